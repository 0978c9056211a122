//! Capitals (RDA-FR 1.7.2).

use unicode_normalization::char::is_combining_mark;

use super::shared::{AREAS, if_modern, is_early, is_french, transcribed};
use crate::fold;
use crate::i18n::msg;
use crate::rda::pattern::Pattern;
use crate::rda::words::{Kind, key, roman, tokens};
use crate::rules::engine::Scope::Wording;
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC_AND_VIEW;
use crate::rules::engine::rewording::{flag, propose};
use crate::rules::engine::values::values;
use crate::rules::engine::{Context, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("title-capital", "RDA-FR 1.7.2.1.1", Warning, Wording, title_capital)
        .on(UNIMARC_AND_VIEW, AREAS),
    Rule::new("alternative-title-capital", "RDA-FR 1.7.2.1.1", Hint, Wording, alternative_title)
        .on(UNIMARC_AND_VIEW, &["200"]),
    Rule::new("other-title-capital", "RDA-FR 1.7.2.1.1", Hint, Wording, other_title)
        .on(UNIMARC_AND_VIEW, &["200"]),
    Rule::new("responsibility-capital", "RDA-FR 1.7.2", Hint, Wording, responsibility)
        .on(UNIMARC_AND_VIEW, &["200"]),
    Rule::new("title-all-capitals", "RDA-FR 1.7.2", Warning, Wording, title_all_capitals)
        .on(UNIMARC_AND_VIEW, AREAS).supersedes(&["capital-accent"]),
    Rule::new("responsibility-all-capitals", "RDA-FR 1.7.2", Hint, Wording, responsibility_all_capitals)
        .on(UNIMARC_AND_VIEW, &["200"]),
    Rule::new("note-capital", "RDA-FR 1.7.2.5", Hint, Wording, note_capital)
        .on(UNIMARC_AND_VIEW, &["30X", "31X", "320"]),
];

/// What stands before the first word, and the rest.
fn split_opening(text: &str) -> (&str, &str) {
    let rest =
        text.trim_start_matches(['[', '=', ' ', '<', '\u{88}', '\u{89}', '\u{98}', '\u{9c}']);
    text.split_at(text.len() - rest.len())
}

/// The text with a capital, if it opens with an ordinary word wholly in small letters.
pub(super) fn capitalised(text: &str) -> Option<String> {
    let (opening, rest) = split_opening(text);
    // Latin and Cyrillic: a lone Greek letter is a symbol, and Georgian has no capitals.
    let first = rest
        .chars()
        .next()
        .filter(|first| first.is_lowercase() && matches!(first, ..'ɐ' | 'а'..='џ'))?;
    let word = rest
        .split([' ', '\'', '’', '\u{a0}'])
        .next()?
        .trim_end_matches([',', '.', ']', '°']);
    // eBay, e-commerce, www.bnf.fr, and the al- or ha- of a romanised title.
    let is_plain = word
        .chars()
        .all(|letter| letter.is_lowercase() || is_combining_mark(letter));
    is_plain.then(|| {
        format!(
            "{opening}{}{}",
            first.to_uppercase(),
            &rest[first.len_utf8()..]
        )
    })
}

pub(super) fn uncapitalised(text: &str) -> Option<String> {
    let (opening, rest) = split_opening(text);
    let first = rest.chars().next().filter(|first| first.is_uppercase())?;
    Some(format!(
        "{opening}{}{}",
        first.to_lowercase(),
        &rest[first.len_utf8()..]
    ))
}

fn title_capital(cx: &Context, report: &mut Report) {
    let codes = |tag| if matches!(tag, 200 | 225) { "adhi" } else { "" };
    // A further title may open with words that link it to the first.
    let titles = cx
        .survey
        .transcribed_values(codes)
        .filter(|value| value.code != 'a' || value.earlier().all(|other| other.code != 'a'));
    let titles = titles.map(|value| (value.path, value.text));
    propose(
        report,
        titles,
        if_modern(cx, capitalised),
        msg!("title-capital"),
    );
}

fn alternative_title(cx: &Context, report: &mut Report) {
    static SECOND: Pattern = Pattern::new(&[" ou"], r"( ou,? )l((?:e|a|es) |')");
    let reword = |title: &str| {
        let right = SECOND.replace(title, "${1}L$2")?;
        // "La bourse ou la vie" is one title.
        let has_article = tokens(title)
            .find(|token| token.kind == Kind::Word)
            .is_some_and(|word| is_article(word.text));
        (!has_article && is_french(cx.record)).then_some(right)
    };
    propose(
        report,
        transcribed(cx, "a", ""),
        reword,
        msg!("alternative-title-capital"),
    );
}

fn is_article(word: &str) -> bool {
    matches!(key(word).as_str(), "le" | "la" | "les" | "l")
}

fn other_title(cx: &Context, report: &mut Report) {
    let reword = |text: &str| {
        let (_, rest) = split_opening(text);
        let mut words = tokens(rest)
            .filter(|token| token.kind == Kind::Word)
            .map(|token| token.text);
        let first = words
            .next()
            .filter(|first| first.starts_with(char::is_uppercase) && rest.starts_with(first))?;
        let is_common = match key(first).as_str() {
            "roman" | "recit" | "essai" | "actes" | "nouvelles" | "poemes" | "guide" | "un"
            | "une" => true,
            _ => {
                is_article(first)
                    && words
                        .next()
                        .is_some_and(|second| second.starts_with(char::is_lowercase))
            }
        };
        let is_in_capitals = first.chars().nth(1).is_some_and(char::is_uppercase);
        (is_common && !is_in_capitals && is_french(cx.record)).then(|| uncapitalised(text))?
    };
    propose(
        report,
        transcribed(cx, "e", ""),
        if_modern(cx, reword),
        msg!("other-title-capital"),
    );
}

fn responsibility(cx: &Context, report: &mut Report) {
    static ROLE: Pattern = Pattern::new(
        &["Par ", "Sous ", "Trad", "Pr", "Illu"],
        r"^\[?(?:Par|Sous la direction|Traduite?s?|Traduction|Préface|Illustrations) ",
    );
    let reword = |text: &str| ROLE.is_in(text).then(|| uncapitalised(text))?;
    propose(
        report,
        transcribed(cx, "fg", ""),
        if_modern(cx, reword),
        msg!("responsibility-capital"),
    );
}

/// Two long words at least, and twelve letters: fewer may be acronyms.
fn is_in_capitals(text: &str) -> bool {
    if text.chars().any(char::is_lowercase)
        || text.chars().filter(|letter| letter.is_uppercase()).count() < 12
    {
        return false;
    }
    let is_a_word = |word: &str| {
        let vowels = fold::fold(word)
            .chars()
            .filter(|letter| !letter.is_ascii() || "aeiouy".contains(*letter))
            .count();
        word.chars().count() >= 3 && vowels > 0 && roman(word).is_none()
    };
    let words = || tokens(text).filter(|token| token.kind == Kind::Word && is_a_word(token.text));
    words().count() >= 2
        && words().any(|word| word.text.chars().count() >= 7 || words().count() >= 3)
}

fn title_all_capitals(cx: &Context, report: &mut Report) {
    // No fix: the accents and the proper names are not in the record.
    let is_wrong = |text: &str| is_in_capitals(text) && !is_early(cx.record);
    flag(
        report,
        transcribed(cx, "acdei", "adi"),
        is_wrong,
        msg!("all-capitals"),
    );
}

fn responsibility_all_capitals(cx: &Context, report: &mut Report) {
    // Commas and hyphens part the acronyms of several bodies.
    let is_wrong = |text: &str| is_in_capitals(text) && text.contains(' ') && !text.contains(',');
    flag(
        report,
        transcribed(cx, "fg", ""),
        is_wrong,
        msg!("all-capitals"),
    );
}

fn note_capital(cx: &Context, report: &mut Report) {
    let notes = values(cx.record, |tag| {
        if matches!(tag, 300..=308 | 310..=315 | 320) {
            "a"
        } else {
            ""
        }
    });
    propose(
        report,
        notes.map(|value| (value.path, value.text)),
        capitalised,
        msg!("note-capital"),
    );
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_flags, assert_rewords, assert_snapshot};

    const FRENCH: &str = "101 0# $afre\n200 1# $a_";

    #[test]
    fn a_title_and_its_parts_open_with_a_capital() {
        let mended = [
            (
                "{U+0098}les {U+009C}misérables",
                "{U+0098}Les {U+009C}misérables",
            ),
            ("Iliade$htome 2", "Iliade$hTome 2"),
            ("A$d= [l'été]", "A$d= [L'été]"),
        ];
        let right = [
            "eBay bargain",
            "e-Commerce",
            "www.culturesciences.fr",
            "λ-calculus",
            "40 randonnées",
            "… and master of none",
            "'n Droë wit seisoen",
            "Les matinaux$asuivi de La parole",
            "{U+0098}al-{U+009C}Kitāb",
            "ქართული ენა",
        ];
        assert_rewords("title-capital", FRENCH, &mended, &right);
        let mended = [(
            "Maître Eckhart ou la joie errante",
            "Maître Eckhart ou La joie errante",
        )];
        assert_rewords(
            "alternative-title-capital",
            FRENCH,
            &mended,
            &["La bourse ou la vie"],
        );
        assert_snapshot();
    }

    #[test]
    fn other_title_information_and_roles_do_not() {
        let mended = [
            ("A$eRoman", "A$eroman"),
            ("A$eLe salafisme mondialisé", "A$ele salafisme mondialisé"),
        ];
        assert_rewords(
            "other-title-capital",
            FRENCH,
            &mended,
            &["A$eLe Havre", "A$eVenise", "A$eFrench arias"],
        );
        assert_rewords(
            "other-title-capital",
            "101 0# $aeng\n200 1# $a_",
            &[],
            &["A$eRoman Britain"],
        );
        assert_rewords(
            "responsibility-capital",
            FRENCH,
            &[("A$fTraduit par B", "A$ftraduit par B")],
            &["A$fParis 8"],
        );
        assert_snapshot();
    }

    #[test]
    fn the_capitals_of_the_source_are_not_copied() {
        let right = [
            "ISBD (CM)",
            "IFLA CD",
            "HBJO",
            "XVIII-XXXVIII MDCCLXXX",
            "CNRS SNCF RATP",
        ];
        assert_flags(
            "title-all-capitals",
            FRENCH,
            &["LES MISERABLES", "ВОЙНА И ЛЮБОВЬ ГЕРОЕВ"],
            &right,
        );
        assert_flags(
            "responsibility-all-capitals",
            FRENCH,
            &["A$fGUSTAVE FLAUBERT"],
            &["A$fIFREMER, UNESCO"],
        );
        assert_snapshot();
    }

    #[test]
    fn a_note_opens_with_a_capital() {
        let right = ["http://www.bnf.fr", "« et cetera »", "iTV en est l'éditeur"];
        assert_rewords(
            "note-capital",
            "300 ## $a_",
            &[("titre de couverture", "Titre de couverture")],
            &right,
        );
        assert_snapshot();
    }
}
