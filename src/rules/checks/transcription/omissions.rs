//! What the cataloguer adds or leaves out, and how that is marked.

use regex::Captures;

use super::shared::{AREAS, if_modern, statements, titles_and_statements, transcribed};
use crate::i18n::msg;
use crate::rda::imprint::is_continuing;
use crate::rda::omitted_names::{self, ET_AL};
use crate::rda::pattern::Pattern;
use crate::rules::engine::Scope::{Description, Wording};
use crate::rules::engine::Severity::{Error, Hint, Warning};
use crate::rules::engine::applies::{UNIMARC, UNIMARC_AND_VIEW};
use crate::rules::engine::removals;
use crate::rules::engine::rewording::{flag, mend, propose, quoting};
use crate::rules::engine::values::values_of;
use crate::rules::engine::{Context, Report, Rule};
use crate::unimarc::non_filing;

const STATEMENTS: &[&str] = &["200", "205", "225"];

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("title-brackets", "RDA-FR 2.2.4", Warning, Description, brackets).on(UNIMARC, AREAS),
    Rule::new("title-correction", "RDA-FR 1.7.10", Warning, Wording, correction)
        .on(UNIMARC_AND_VIEW, AREAS),
    Rule::new("title-supplied-abbreviation", "RDA-FR 1.7.9", Hint, Wording, supplied_abbreviation)
        .on(UNIMARC_AND_VIEW, AREAS),
    Rule::new("names-omitted", "RDA-FR 2.4.1.5", Warning, Wording, names_omitted)
        .on(UNIMARC_AND_VIEW, STATEMENTS).removing(removals::ET_AL),
    Rule::new("names-omitted-form", "RDA-FR 2.4.1.5", Hint, Wording, names_omitted_form)
        .on(UNIMARC_AND_VIEW, STATEMENTS),
    Rule::new("names-all-omitted", "RDA-FR 2.4.1.5", Error, Description, names_all_omitted)
        .on(UNIMARC, STATEMENTS),
    Rule::new("responsibility-shortened", "RDA-FR 2.4.1.4", Warning, Wording, shortened)
        .on(UNIMARC_AND_VIEW, STATEMENTS),
    Rule::new("responsibility-ellipsis", "RDA-FR 2.4.1.4", Hint, Wording, bare_ellipsis)
        .on(UNIMARC_AND_VIEW, STATEMENTS),
    Rule::new("omission-in-parentheses", "RDA-FR 2.3.1.4, 2.4.1.4", Hint, Wording, in_parentheses)
        .on(UNIMARC_AND_VIEW, AREAS),
    Rule::new("title-cut-early", "RDA-FR 2.3.1.4", Warning, Wording, cut_early)
        .on(UNIMARC_AND_VIEW, &["200"]),
];

// One pair may span several elements (2.4.1.4), so the whole field is counted.
fn brackets(cx: &Context, report: &mut Report) {
    for (index, field) in cx
        .record
        .fields
        .iter()
        .enumerate()
        .filter(|(_, field)| field.tag == "200" || field.tag == "225")
    {
        let mut opened = Vec::new();
        let mut stray = None;
        for value in values_of(index, field) {
            for at in memchr::memchr2_iter(b'[', b']', value.text.as_bytes()) {
                if value.text.as_bytes()[at] == b'[' {
                    opened.push(value);
                } else if opened.pop().is_none() {
                    stray = stray.or(Some(value));
                }
            }
        }
        if let Some(value) = stray.or(opened.first().copied()) {
            let finding = quoting(report, (value.path, value.text), msg!("title-brackets"));
            let count = |bracket| {
                field
                    .subfields
                    .iter()
                    .map(|all| all.value.matches(bracket).count())
                    .sum::<usize>()
            };
            match (stray, opened.len()) {
                (None, 1) => {
                    finding.unsafe_fix(value.replaced(format!("{}]", value.text.trim_end())));
                }
                (Some(_), 0) if count(']') == count('[') + 1 && !value.text.starts_with('=') => {
                    finding.unsafe_fix(value.replaced(format!("[{}", value.text.trim_start())));
                }
                _ => {}
            }
        }
    }
}

fn correction(cx: &Context, report: &mut Report) {
    static REMARK: Pattern = Pattern::new(
        &["["],
        r" *\[(?:sic|!|(?:i\. ?e\.|c\.-(?:à|a\x{300})-d\.)[^\]]*)\]",
    );
    let reword = |text: &str| REMARK.replace(text, "").filter(|right| !right.is_empty());
    propose(
        report,
        titles_and_statements(cx),
        if_modern(cx, reword),
        msg!("title-correction"),
    );
}

fn supplied_abbreviation(cx: &Context, report: &mut Report) {
    static SHORT: Pattern = Pattern::new(
        &["["],
        r"\[(?:[^\]]*[ '])?(?:(?:é|É)d|[Rr]ev|augm|[Tt]rad|[Ii]ll|[Pp]réf|publ|dir)\.[^\]]*\]",
    );
    let is_wrong = |text: &str| text.contains('.') && SHORT.is_in(text);
    flag(
        report,
        titles_and_statements(cx),
        is_wrong,
        msg!("title-supplied-abbreviation"),
    );
}

fn names_omitted(cx: &Context, report: &mut Report) {
    mend(
        report,
        statements(cx),
        omitted_names::in_french,
        msg!("names-omitted"),
    );
}

fn names_omitted_form(cx: &Context, report: &mut Report) {
    static AFTER_DOTS: Pattern =
        Pattern::new(&["autre"], r",? *(?:\.\.\.|…) *(\[et (?:\w+ )?autres?\])");
    static BARE: Pattern = Pattern::new(&["autres"], r"^([^\[]+) (et \d+ autres)$");
    let reword = |text: &str| {
        AFTER_DOTS
            .replace(text, " $1")
            .or_else(|| BARE.replace(text, "$1 [$2]"))
    };
    propose(report, statements(cx), reword, msg!("names-omitted-form"));
}

fn names_all_omitted(cx: &Context, report: &mut Report) {
    static ALONE: Pattern = Pattern::new(&["[et "], r"^\[et (?:(?:\w+ )?autres?|al\.)\]$");
    // After another statement, it stands for further statements.
    let is_first = |(path, _): &(crate::record::Path, &str)| {
        cx.record.at(*path).is_some_and(|found| found.code == 'f')
    };
    flag(
        report,
        statements(cx).filter(is_first),
        |text| ALONE.is_in(text.trim()),
        msg!("names-all-omitted"),
    );
}

/// `text` with its ellipses of the kind `dots` in brackets. Those before a summary of names have their own rules.
fn bracketed(text: &str, dots: &Pattern) -> Option<String> {
    let right = dots.replace(text, |found: &Captures| {
        let rest = &text[found.get_match().end()..];
        let is_enclosed = text[..found.get_match().start()].ends_with(['[', '(']);
        if is_enclosed || rest.trim_start().starts_with("[et") || ET_AL.is_in(rest) {
            return found[0].to_owned();
        }
        let space = |is_needed| if is_needed { " " } else { "" };
        format!(
            "{}[…]{}",
            space(found.get_match().start() > 0),
            space(rest.starts_with(char::is_alphanumeric))
        )
    });
    right.filter(|right| right != "[…]")
}

static COMMA_AND_DOTS: Pattern = Pattern::new(&["...", "…"], r", ?(?:\.\.\.\.?|…)");

fn shortened(cx: &Context, report: &mut Report) {
    let reword = if_modern(cx, |text| bracketed(text, &COMMA_AND_DOTS));
    propose(
        report,
        statements(cx),
        reword,
        msg!("responsibility-shortened"),
    );
}

fn bare_ellipsis(cx: &Context, report: &mut Report) {
    // The dots of "1928-...." are a date.
    static DOTS: Pattern = Pattern::new(&["...", "…"], r" *(?:\.\.\.\.?|…)");
    let is_plain =
        |text: &str| !COMMA_AND_DOTS.is_in(text) && !text.contains("-...") && !text.contains("***");
    let reword = if_modern(cx, |text| {
        let right = bracketed(text, &DOTS)?;
        is_plain(text).then_some(right)
    });
    propose(
        report,
        statements(cx),
        reword,
        msg!("responsibility-shortened"),
    );
}

fn in_parentheses(cx: &Context, report: &mut Report) {
    static MARK: Pattern = Pattern::new(&["(.", "(…"], r"\((?:\.\.\.|…)\)");
    propose(
        report,
        titles_and_statements(cx),
        |text| MARK.replace(text, "[…]"),
        msg!("omission-in-parentheses"),
    );
}

fn cut_early(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let is_wrong = |title: &str| {
        let Some(at) = title.find("[…]").or_else(|| title.find("[...]")) else {
            return false;
        };
        let kept = non_filing::filing(&title[..at]);
        let words =
            kept.split(|letter: char| letter.is_whitespace() || matches!(letter, '-' | '\'' | '’'));
        // In a serial or a set, the mark stands for what varies.
        words
            .filter(|word| word.contains(char::is_alphanumeric))
            .count()
            < 5
            && !is_continuing(record)
            && record.leader.get(8) != '1'
            && !record.has("462")
    };
    flag(
        report,
        transcribed(cx, "a", "").take(1),
        is_wrong,
        msg!("title-cut-early"),
    );
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_flags, assert_passes, assert_rewords, assert_snapshot};

    const TITLE: &str = "200 1# $a_";
    const STATEMENT: &str = "200 1# $aTitre$f_";

    #[test]
    fn brackets_are_closed_within_the_field() {
        let mended = [
            ("[par J. Barnabé", "[par J. Barnabé]"),
            ("par J. Barnabé]", "[par J. Barnabé]"),
        ];
        assert_rewords(
            "title-brackets",
            STATEMENT,
            &mended,
            &["[préface de A$gintroduction de B]"],
        );
        assert_snapshot();
    }

    #[test]
    fn a_misprint_is_transcribed_without_remark() {
        let mended = [
            ("The wolrd [sic] of TV", "The wolrd of TV"),
            ("Paul [i.e. Pierre]", "Paul"),
        ];
        assert_rewords(
            "title-correction",
            TITLE,
            &mended,
            &["Croix [rayé d’un X]", "[sic]"],
        );
        assert_passes(
            "title-correction",
            "100 ## $a20261221d1702####m##y0frey50######ba\n200 1# $aAvs [sic]",
        );
        assert_snapshot();
    }

    #[test]
    fn supplied_words_are_written_out() {
        let right = [
            "éd. par X",
            "[édité par] X",
            "[op. 12]",
            "[par] J. Bill. [et autres]",
        ];
        assert_flags(
            "title-supplied-abbreviation",
            STATEMENT,
            &["[éd. par] X", "[texte trad. par X]"],
            &right,
        );
        assert_snapshot();
    }

    #[test]
    fn omitted_names_are_summed_up_in_french() {
        let mended = [
            ("Joseph Abram... [et al.]", "Joseph Abram [et autres]"),
            ("Hoban, Jr.,… [and 3 others]", "Hoban, Jr. [et 3 autres]"),
            ("[Bon... et al.]", "[Bon et autres]"),
            ("Dupont J.... [et al.]", "Dupont J. [et autres]"),
        ];
        assert_rewords(
            "names-omitted",
            STATEMENT,
            &mended,
            &["Abram et al.", "[et al.]"],
        );
        let mended = [
            ("Nardin... [et 3 autres]", "Nardin [et 3 autres]"),
            ("Nardin et 3 autres", "Nardin [et 3 autres]"),
        ];
        assert_rewords(
            "names-omitted-form",
            STATEMENT,
            &mended,
            &["Nardin […] [et 3 autres]", "A et trois autres"],
        );
        let right = [
            "Colbourne [et 4 autres]",
            "par plusieurs personnes illustres",
            "A$g[et 4 autres]",
        ];
        assert_flags("names-all-omitted", STATEMENT, &["[et 4 autres]"], &right);
        assert_snapshot();
    }

    #[test]
    fn a_shortened_statement_has_its_dots_in_brackets() {
        let mended = [
            ("Hoban, Jr.,...", "Hoban, Jr. […]"),
            ("A,... B,...", "A […] B […]"),
        ];
        assert_rewords(
            "responsibility-shortened",
            STATEMENT,
            &mended,
            &["A,... [et al.]", "A... et B"],
        );
        let right = [
            "A,...",
            "A [...]",
            "A (...)",
            "A... [et al.]",
            "A (1928-....)",
        ];
        assert_rewords(
            "responsibility-ellipsis",
            STATEMENT,
            &[("A... et B", "A […] et B")],
            &right,
        );
        assert_rewords(
            "omission-in-parentheses",
            TITLE,
            &[("Orchester (...)", "Orchester […]")],
            &["Et puis..."],
        );
        assert_snapshot();
    }

    #[test]
    fn a_shortened_title_keeps_five_words() {
        let wrong = [
            "Dictionnaire universel […]",
            "{U+0098}Le {U+009C}grand livre des fées [...]",
        ];
        let right = ["Dictionnaire-répertoire universel typo-ondographique français […]"];
        assert_flags("title-cut-early", TITLE, &wrong, &right);
        assert_passes(
            "title-cut-early",
            "LDR 00000nas0#2200000###450#\n200 1# $aAnnuaire […] des hispanistes",
        );
        assert_snapshot();
    }
}
