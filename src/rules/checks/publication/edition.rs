//! The edition statement. It is transcribed, so nothing that may stand on the source is changed unasked.

use crate::fold;
use crate::i18n::msg;
use crate::rda::imprint::is_continuing;
use crate::rda::pattern::{Pattern, rewrite};
use crate::rda::words::{key, opens_with_small_numeral};
use crate::record::{Edit, Record};
use crate::rules::engine::Scope::{Description, Wording};
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::{UNIMARC, UNIMARC_AND_VIEW};
use crate::rules::engine::rewording::{Text, flag, mend, propose, quoting};
use crate::rules::engine::values::{is_filled, values_in, values_of, without_parallel_sign};
use crate::rules::engine::{Context, Place, Report, Rule};

const EDITION: &[&str] = &["205"];

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("edition-designation-missing", "RDA-FR 2.5.4.3, 2.5.6.1", Warning, Description, designation_missing)
        .on(UNIMARC, EDITION),
    Rule::new("edition-bare-number", "RDA-FR 2.5.2.3", Warning, Wording, bare_number)
        .on(UNIMARC_AND_VIEW, EDITION),
    Rule::new("edition-supplied-abbreviation", "RDA-FR 1.7.9", Warning, Wording, supplied_abbreviation)
        .on(UNIMARC_AND_VIEW, EDITION),
    Rule::new("edition-abbreviation", "RDA-FR 1.7.9, 2.5.1.4", Hint, Wording, abbreviation)
        .on(UNIMARC_AND_VIEW, EDITION),
    Rule::new("edition-capital", "RDA-FR 1.7.2.2", Warning, Wording, capital)
        .on(UNIMARC_AND_VIEW, EDITION).mending(),
    Rule::new("edition-first-responsibility", "RDA-FR 2.5.4.3", Warning, Wording, first_responsibility)
        .on(UNIMARC_AND_VIEW, EDITION),
    Rule::new("edition-reprint", "RDA-FR 2.5.6.3", Hint, Wording, reprint)
        .on(UNIMARC_AND_VIEW, EDITION),
    Rule::new("edition-copies", "RDA-FR 2.5.2.1", Warning, Wording, copies)
        .on(UNIMARC_AND_VIEW, EDITION),
    Rule::new("edition-in-title", "RDA-FR 2.5.2.6", Warning, Wording, in_title)
        .on(UNIMARC_AND_VIEW, EDITION),
    Rule::new("edition-numbering", "RDA-FR 2.5.2.5", Hint, Wording, numbering)
        .on(UNIMARC_AND_VIEW, EDITION),
    Rule::new("edition-parallel-same", "RDA-FR 2.5.3.1, 3.52.3.1", Warning, Description, parallel_same)
        .on(UNIMARC, &["205", "208"]),
    Rule::new("music-format-missing", "RDA-FR 3.52.3.1", Warning, Description, music_format_missing)
        .on(UNIMARC, &["208"]),
];

static ABBREVIATIONS: [(Pattern, &str); 8] = [
    (
        Pattern::new(&["ouv."], r"\b([Nn])ouv\. (éd|Éd|ed|version|présentation)"),
        "${1}ouvelle $2",
    ),
    (
        Pattern::new(&["ouv."], r"\b([Nn])ouv\. tirage"),
        "${1}ouveau tirage",
    ),
    (Pattern::new(&["d."], r"\b(é|É)d\."), "${1}dition"),
    (Pattern::new(&["d."], r"\b([Ee])d\."), "${1}dition"),
    (
        Pattern::new(&["rev."], r"(édition|Édition) rev\."),
        "$1 revue",
    ),
    (
        Pattern::new(&["augm."], r"(édition|Édition|revue)(,| et)? augm\."),
        "$1$2 augmentée",
    ),
    (
        Pattern::new(&["eprod."], r"\b([Rr])eprod\."),
        "${1}eproduction",
    ),
    (
        Pattern::new(&["-sim."], r"\b([Ff])ac-sim\."),
        "${1}ac-similé",
    ),
];

fn subfields<'a>(cx: &'a Context, codes: &'static str) -> impl Iterator<Item = Text<'a>> {
    values_in(cx.record, 205, codes).map(|value| (value.path, value.text.trim()))
}

/// A statement whose subfields all hang on a main designation ($a) that it lacks.
fn without_main(
    record: &Record,
    tag: &str,
    promoted: char,
    report: &mut Report,
    message: fn(&str) -> crate::i18n::Message,
) {
    for (index, field) in record
        .tagged(tag)
        .filter(|(_, field)| !is_filled(field, 'a'))
    {
        if let Some(first) = values_of(index, field)
            .find(|value| value.code.is_ascii_lowercase() && !value.text.trim().is_empty())
        {
            let finding = report.add(Place::MissingSubfield(index, 'a'), message(first.text));
            if first.code == promoted && !field.has('a') {
                finding.unsafe_fix(first.recoded('a'));
            }
        }
    }
}

fn designation_missing(cx: &Context, report: &mut Report) {
    without_main(cx.record, "205", 'b', report, |value| {
        msg!("edition-designation-missing", value = value)
    });
}

fn music_format_missing(cx: &Context, report: &mut Report) {
    without_main(cx.record, "208", 'd', report, |value| {
        msg!("music-format-missing", value = value)
    });
}

fn bare_number(cx: &Context, report: &mut Report) {
    static ORDINAL: Pattern = Pattern::new(&["e"], r"^(\d+ ?(?:e|re|ère|ème))$");
    let is_bare =
        |designation: &str| !designation.is_empty() && !designation.contains(char::is_alphabetic);
    flag(
        report,
        subfields(cx, "a"),
        is_bare,
        msg!("edition-bare-number"),
    );
    propose(
        report,
        subfields(cx, "a"),
        |ordinal| ORDINAL.replace(ordinal, "$1 [édition]"),
        msg!("edition-bare-ordinal"),
    );
}

fn supplied_abbreviation(cx: &Context, report: &mut Report) {
    static SUPPLIED: Pattern = Pattern::new(&["["], r"\[[^\]]*\]");
    let spell = |found: &regex::Captures| {
        rewrite(&found[0], &ABBREVIATIONS).unwrap_or_else(|| found[0].to_owned())
    };
    propose(
        report,
        subfields(cx, "abd"),
        |value| SUPPLIED.replace(value, spell),
        msg!("edition-supplied-abbreviation"),
    );
}

fn abbreviation(cx: &Context, report: &mut Report) {
    let is_abbreviated =
        |value: &str| !value.contains('[') && rewrite(value, &ABBREVIATIONS).is_some();
    flag(
        report,
        subfields(cx, "ab"),
        is_abbreviated,
        msg!("edition-abbreviation"),
    );
}

fn capital(cx: &Context, report: &mut Report) {
    let capitalised = |designation: &str| {
        let bracket = usize::from(designation.starts_with('['));
        let mut letters = designation[bracket..].chars();
        // Georgian has capitals that its text does not use, and "iPad" is spelt so.
        let first = letters
            .next()
            .filter(|first| first.is_lowercase() && *first < '\u{530}')?;
        let rest = letters.as_str();
        (!rest.starts_with(char::is_uppercase)
            && !opens_with_small_numeral(&designation[bracket..]))
        .then(|| format!("{}{}{rest}", &designation[..bracket], first.to_uppercase()))
    };
    mend(
        report,
        subfields(cx, "a"),
        capitalised,
        msg!("edition-capital"),
    );
}

fn first_responsibility(cx: &Context, report: &mut Report) {
    const FIRST: [&str; 8] = [
        "1reedition",
        "1ereedition",
        "premiereedition",
        "1reed",
        "1ereed",
        "1stedition",
        "1sted",
        "firstedition",
    ];
    for value in values_in(cx.record, 205, "f") {
        if !value.field.has('b')
            && value
                .field
                .value('a')
                .is_some_and(|designation| FIRST.contains(&key(designation).as_str()))
        {
            quoting(
                report,
                (value.path, value.text),
                msg!("edition-first-responsibility"),
            );
        }
    }
}

fn reprint(cx: &Context, report: &mut Report) {
    static REPRINT: Pattern = Pattern::new(
        &["impr", "irage"],
        r"(?i)^\[?(?:\d+ ?(?:e|ème) |nouve(?:au|lle) )?(?:réimpr(?:ession|\.)|tirage)\]?$",
    );
    flag(
        report,
        subfields(cx, "b"),
        |value| REPRINT.is_in(value),
        msg!("edition-reprint"),
    );
}

/// Offers to remove a designation that nothing else in its field hangs on.
fn unwanted(cx: &Context, report: &mut Report, designation: Text, message: crate::i18n::Message) {
    let finding = quoting(report, designation, message);
    if cx.record.fields[designation.0.field].subfields.len() == 1 {
        finding.unsafe_fix([Edit::RemoveSubfield(designation.0)]);
    }
}

fn copies(cx: &Context, report: &mut Report) {
    static COPIES: Pattern = Pattern::new(
        &[" ex"],
        r"(?i)^(?:tir(?:é|age)(?: limité)? (?:à|a\x{300}|de) )?\d[\d ]* ex(?:emplaires|\.)(?: numérotés)?$",
    );
    for designation in subfields(cx, "a").filter(|(_, value)| COPIES.is_in(value)) {
        unwanted(cx, report, designation, msg!("edition-copies"));
    }
}

fn in_title(cx: &Context, report: &mut Report) {
    for designation in subfields(cx, "a").filter(|(_, value)| value.contains(' ')) {
        let words = format!(" {} ", fold::words(designation.1));
        // "revue pour la 2e édition par X" speaks of the edition without being its designation.
        let holds = |title: &str| {
            title.len() >= designation.1.len()
                && format!(" {} ", fold::words(title)).contains(&words)
        };
        if words.trim().contains(' ')
            && values_in(cx.record, 200, "ae").any(|title| holds(title.text))
        {
            unwanted(cx, report, designation, msg!("edition-in-title"));
        }
    }
}

fn numbering(cx: &Context, report: &mut Report) {
    static NUMBERING: Pattern = Pattern::new(
        &["d", "jour"],
        r"(?i)^(?:(?:é|e)d(?:ition|\.) \d{4}|(?:\d+\w{0,3}|première) (?:é|e)d(?:ition|\.)|mises? (?:à|a\x{300}) jour (?:régulière|annuelle|mensuelle)s?|édition révisée tous .*)$",
    );
    if is_continuing(cx.record) {
        flag(
            report,
            subfields(cx, "a"),
            |value| NUMBERING.is_in(value),
            msg!("edition-numbering"),
        );
    }
}

fn parallel_same(cx: &Context, report: &mut Report) {
    for value in values_in(cx.record, 205, "d").chain(values_in(cx.record, 208, "d")) {
        if value
            .field
            .value('a')
            .is_some_and(|main| main.trim() == without_parallel_sign(value.text).trim())
        {
            let finding = quoting(
                report,
                (value.path, value.text),
                msg!("edition-parallel-same"),
            );
            if value.later().next().is_none() {
                finding.unsafe_fix([Edit::RemoveSubfield(value.path)]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fixes, assert_flags, assert_rewords, assert_snapshot};

    const DESIGNATION: &str = "205 ## $a_";

    #[test]
    fn other_elements_hang_on_a_designation() {
        assert_flags(
            "edition-designation-missing",
            "205 ## _",
            &["$frevue par X"],
            &["$a[Retirage]$f[Gilles Rochon]"],
        );
        assert_fixes(
            "edition-designation-missing",
            "205 ## $btirage corrigé",
            "205 ## $atirage corrigé",
        );
        assert_fixes("music-format-missing", "208 ## $dScore", "208 ## $aScore");
        assert_rewords(
            "edition-parallel-same",
            "208 ## $aPartition_",
            &[("$d= Partition", "")],
            &["$dScore"],
        );
        assert_snapshot();
    }

    #[test]
    fn a_designation_has_a_word_and_a_capital() {
        assert_rewords(
            "edition-bare-number",
            DESIGNATION,
            &[("3e", "3e [édition]")],
            &["[Version] 1.1", "[Édition] ***"],
        );
        assert_flags(
            "edition-bare-number",
            DESIGNATION,
            &["1.1", "***"],
            &["Version 1.0", "第2版"],
        );
        let wrong = [
            ("nouvelle édition", "Nouvelle édition"),
            ("[édition] 2016", "[Édition] 2016"),
        ];
        assert_rewords(
            "edition-capital",
            DESIGNATION,
            &wrong,
            &["2e édition$bédition 2009", "מהד' 2", "iPad edition"],
        );
        assert_snapshot();
    }

    #[test]
    fn only_what_the_cataloguer_supplied_is_written_out() {
        let wrong = [
            (
                "[Nouv. éd. rev. et augm.]",
                "[Nouvelle édition revue et augmentée]",
            ),
            ("[Reprod. en fac-sim.]", "[Reproduction en fac-similé]"),
            ("[2nd ed.]", "[2nd edition]"),
        ];
        assert_rewords(
            "edition-supplied-abbreviation",
            DESIGNATION,
            &wrong,
            &["4e éd. [à jour]"],
        );
        assert_flags(
            "edition-abbreviation",
            DESIGNATION,
            &["2e éd."],
            &["2e édition", "[Nouv. éd.]"],
        );
        assert_snapshot();
    }

    #[test]
    fn what_is_no_edition_is_pointed_out() {
        assert_flags(
            "edition-first-responsibility",
            "205 ## $a_$fpar X",
            &["Première édition"],
            &["Première édition illustrée"],
        );
        assert_flags(
            "edition-reprint",
            "205 ## $a2e édition$b_",
            &["3e réimpression"],
            &["nouveau tirage revu et corrigé"],
        );
        assert_flags(
            "edition-copies",
            DESIGNATION,
            &["Tiré à 500 exemplaires"],
            &["Édition luxe", "8e tirage"],
        );
        let line = "200 1# $aThe compact edition of the Oxford dictionary 2010\n205 ## $a_";
        assert_flags(
            "edition-in-title",
            line,
            &["Compact edition"],
            &["Edition 2010", "Compact"],
        );
        let serial = "LDR 00000nas0#2200000###450#\n205 ## $a_";
        assert_flags(
            "edition-numbering",
            serial,
            &["Édition 2010", "Mises à jour régulières"],
            &["Édition canadienne"],
        );
        assert_flags("edition-numbering", DESIGNATION, &[], &["Édition 2010"]);
        assert_snapshot();
    }
}
