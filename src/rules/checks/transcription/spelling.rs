//! Accents on capitals, initials and acronyms (RDA-FR 1.7.4, 1.7.7).

use regex::Captures;

use super::shared::{AREAS, if_modern, is_french, statements, titles_and_statements, transcribed};
use crate::i18n::msg;
use crate::rda::pattern::{Pattern, rewrite};
use crate::rules::engine::Scope::Wording;
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC_AND_VIEW;
use crate::rules::engine::rewording::propose;
use crate::rules::engine::{Context, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("capital-accent", "RDA-FR 1.7.4.1", Warning, Wording, capital_accent)
        .on(UNIMARC_AND_VIEW, AREAS),
    Rule::new("initials-spaced", "RDA-FR 1.7.7.1", Warning, Wording, initials_spaced)
        .on(UNIMARC_AND_VIEW, &["200", "205", "225"]),
    Rule::new("acronym-dotted", "RDA-FR 1.7.7.2", Hint, Wording, acronym_dotted)
        .on(UNIMARC_AND_VIEW, AREAS),
];

fn capital_accent(cx: &Context, report: &mut Report) {
    // Only forms that are no word of English, which French titles often quote.
    static ACCENTS: [(Pattern, &str); 2] = [
        (
            Pattern::new(&["A "], r"^A (la |l'|propos d|travers )"),
            "À $1",
        ),
        (
            Pattern::new(
                &["Et", "Ec", "Eg", "Ed"],
                r"\bE((?:tude|cole|tat|glise|conomie)s?\b|ditions? d(?:e|u|es|')\b)",
            ),
            "É$1",
        ),
    ];
    let reword = |text: &str| {
        if !text.contains(['A', 'E']) {
            return None;
        }
        let right = rewrite(text, &ACCENTS)?;
        is_french(cx.record).then_some(right)
    };
    propose(
        report,
        transcribed(cx, "acefgi", "aefi"),
        if_modern(cx, reword),
        msg!("capital-accent"),
    );
}

/// Whether a capital and a full stop stand twice in a row, with `gap` bytes from one stop to the next.
fn has_dotted_capitals(text: &str, gap: usize) -> bool {
    let bytes = text.as_bytes();
    memchr::memchr_iter(b'.', bytes)
        .any(|at| bytes.get(at + gap) == Some(&b'.') && bytes[at + gap - 1].is_ascii_uppercase())
}

fn initials_spaced(cx: &Context, report: &mut Report) {
    static INITIALS: Pattern = Pattern::new(
        &[". "],
        r"(^|[ \[(,'])((?:[A-Z]\. ?)+[A-Z]\.)( [A-Z\x{c0}-\x{de}][a-zß-ÿ'])",
    );
    let closed_up = |found: &Captures| {
        // M., MM., P., R. P. and D. may stand for Monsieur, Père and Dom.
        let is_a_title = ["M.", "P.", "D.", "R. P.", "R.P."]
            .iter()
            .any(|title| found[2].starts_with(title));
        let initials = if is_a_title {
            found[2].to_owned()
        } else {
            found[2].replace(char::is_whitespace, "")
        };
        format!("{}{initials}{}", &found[1], &found[3])
    };
    let reword =
        |text: &str| has_dotted_capitals(text, 3).then(|| INITIALS.replace(text, closed_up))?;
    propose(
        report,
        statements(cx),
        if_modern(cx, reword),
        msg!("initials-spaced"),
    );
}

fn acronym_dotted(cx: &Context, report: &mut Report) {
    static DOTTED: Pattern = Pattern::new(
        &["."],
        r"(^|[ \[(,'\x{9c}])((?:[A-Z]\.){3,})( ?[A-Z\x{c0}-\x{de}a-z]|$|[ ,)\]])",
    );
    let bare = |found: &Captures| {
        // Before a capital or a particle, they are a person's initials.
        let is_a_name =
            found[3].ends_with(char::is_uppercase) || found[3].starts_with(char::is_alphabetic);
        if is_a_name {
            found[0].to_owned()
        } else {
            format!("{}{}{}", &found[1], found[2].replace('.', ""), &found[3])
        }
    };
    let reword = |text: &str| has_dotted_capitals(text, 2).then(|| DOTTED.replace(text, bare))?;
    propose(
        report,
        titles_and_statements(cx),
        if_modern(cx, reword),
        msg!("acronym-dotted"),
    );
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_rewords, assert_snapshot};

    #[test]
    fn french_capitals_take_their_accent() {
        let mended = [
            ("A la rencontre de l'Etat", "À la rencontre de l'État"),
            ("Etudes", "Études"),
        ];
        let right = [
            "A + U",
            "A l",
            "E\u{301}tudes",
            "Etienne",
            "Limited Edition",
            "Ecologia",
        ];
        assert_rewords(
            "capital-accent",
            "101 0# $afre\n200 1# $a_",
            &mended,
            &right,
        );
        assert_rewords(
            "capital-accent",
            "101 0# $aspa\n200 1# $a_",
            &[],
            &["A la orilla"],
        );
        assert_snapshot();
    }

    #[test]
    fn initials_are_closed_up_and_acronyms_lose_their_stops() {
        let mended = [
            ("J. S. Bach", "J.S. Bach"),
            ("par J. M. G. Le Clézio", "par J.M.G. Le Clézio"),
        ];
        let right = [
            "par M. A. Clerget",
            "JS Bach",
            "J.-J. Mouret",
            "J.-P. A. Martin",
        ];
        assert_rewords("initials-spaced", "200 1# $aTitre$f_", &mended, &right);
        let mended = [
            ("T.U.E.I. occasional papers", "TUEI occasional papers"),
            ("La R.A.F.", "La RAF"),
        ];
        assert_rewords(
            "acronym-dotted",
            "200 1# $a_",
            &mended,
            &["J.M.G. Le Clézio", "52 avant J.-C.", "BnF"],
        );
        assert_snapshot();
    }
}
