//! One fault gives one finding: where two rules see the same fault, the more precise one speaks.

use crate::rules::Finding;

/// A rule, and those that keep quiet about a field on which it has spoken.
const SAME_FIELD: &[(&str, &[&str])] = &[
    ("image-titles-too-many", &["works-too-many-titles"]),
    (
        "title-proper-missing",
        &["responsibility-missing", "responsibility-first-missing"],
    ),
];

/// A rule, and those that keep quiet about a value on which it has spoken.
const SAME_VALUE: &[(&str, &[&str])] = &[
    (
        "character-invisible",
        &[
            "stray-space",
            "double-space",
            "coded-value",
            "language-code",
            "country-code",
        ],
    ),
    ("double-space", &["stray-space"]),
    ("language-code", &["stray-space"]),
    ("country-code", &["stray-space"]),
    (
        "typed-punctuation",
        &["stray-space", "series-issn-invalid", "dimensions-form"],
    ),
    ("series-parentheses", &["series-issn-invalid"]),
    ("series-issn-layout", &["stray-space"]),
    (
        "text-encoded-twice",
        &["title-capital", "title-all-capitals"],
    ),
    ("title-all-capitals", &["capital-accent"]),
    ("parallel-language-count", &["parallel-language-not-last"]),
    ("date-entered", &["coded-blank"]),
    ("coded-value", &["coded-blank"]),
];

/// Their fixes copy a title into a new field, and so wait until damaged text is mended.
const COPYING: [&str; 3] = [
    "parallel-title-access",
    "series-link-missing",
    "works-title-access",
];

pub fn drop_overlapping(findings: &mut Vec<Finding>) {
    if findings
        .iter()
        .any(|finding| finding.rule == "text-encoded-twice")
    {
        findings
            .iter_mut()
            .filter(|finding| COPYING.contains(&&*finding.rule))
            .for_each(|finding| finding.fix = None);
    }
    // What is empty and is wanted is told once, as missing.
    let lacking: Vec<_> = findings
        .iter()
        .map(|finding| finding.place)
        .filter(|place| place.is_missing())
        .collect();
    findings.retain(|finding| {
        !matches!(finding.rule.as_ref(), "field-empty" | "subfield-empty")
            || lacking
                .iter()
                .all(|place| place.field() != finding.place.field())
    });
    let mut quiet = Vec::new();
    for finding in findings.iter() {
        let silenced = |table: &'static [(&str, &'static [&'static str])]| {
            table
                .iter()
                .find(|(rule, _)| *rule == finding.rule)
                .map(|(_, others)| *others)
        };
        quiet.extend(
            silenced(SAME_VALUE).map(|others| (others, finding.place, false, finding.severity)),
        );
        quiet.extend(
            silenced(SAME_FIELD).map(|others| (others, finding.place, true, finding.severity)),
        );
    }
    findings.retain(|finding| {
        !quiet.iter().any(|&(others, place, whole_field, severity)| {
            let is_there = if whole_field {
                place.field() == finding.place.field()
            } else {
                place == finding.place
            };
            // A graver finding is never hidden behind a lighter one.
            is_there && finding.severity <= severity && others.contains(&finding.rule.as_ref())
        })
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::{Profile, built_in_rules, check};
    use crate::testing::{BOOK, record};

    #[test]
    fn the_tables_name_rules_that_exist() {
        for id in SAME_FIELD
            .iter()
            .chain(SAME_VALUE)
            .flat_map(|(rule, others)| others.iter().chain([rule]))
            .chain(&COPYING)
        {
            assert!(built_in_rules().any(|rule| rule.id == *id), "{id}");
        }
    }

    #[test]
    fn one_fault_in_a_sound_record_gives_one_finding() {
        let profile = Profile::named("rda-fr").unwrap();
        let fired = |lines: &str| {
            check(&record(lines), &profile)
                .into_iter()
                .map(|found| found.rule)
                .collect::<Vec<_>>()
        };
        assert_eq!(fired(BOOK), [""; 0]);
        for (right, wrong, rule) in [
            (
                "$a{U+0098}Les {U+009C}contemplations",
                "",
                "title-proper-missing",
            ),
            (
                "contemplations$f",
                "contemplations / $f",
                "typed-punctuation",
            ),
            ("Victor Hugo", "Victor Hugo,... [et al.]", "names-omitted"),
            ("Victor Hugo", "Victor  Hugo ", "double-space"),
            ("Victor Hugo", "VictorÂ\u{a0}Hugo", "text-encoded-twice"),
            ("$a[Paris]", "$a[Paris] :", "typed-punctuation"),
            ("$a[Paris]", "$a[S.l.]", "place-unknown"),
            ("Gallimard", "Gallimard,", "typed-punctuation"),
            ("(534 pages)", "(534 pages) ;", "typed-punctuation"),
            (
                "1 volume (534 pages)",
                "1 vol. (534 p.)",
                "extent-abbreviation",
            ),
            (
                "####m##y0frey50######ba",
                "#m#y0frey50#ba",
                "general-data-length",
            ),
            ("$aFolio$v6678", "$a(Folio$v6678)", "series-parentheses"),
            ("$4070", "$4", "role-missing"),
            ("$anga", "$anxx", "type-code"),
            ("$ctxt", "$ctexte", "type-code"),
            ("101 0# $afre", "101 0# $a", "language-missing"),
            (
                "410 #0 $tFolio$x0768-0732$v6678\n",
                "",
                "series-link-missing",
            ),
        ] {
            assert_eq!(fired(&BOOK.replacen(right, wrong, 1)), [rule], "{wrong}");
        }
    }
}
