//! Across a file: an identifier that two records share.

use rustc_hash::FxHashSet;

use crate::i18n::msg;
use crate::rda::identifiers::Scheme;
use crate::rules::engine::Scope::Format;
use crate::rules::engine::Severity::{Error, Hint, Warning};
use crate::rules::engine::values::quote;
use crate::rules::engine::{BatchContext, KeyKind, Report, Rule};

/// The most telling comes first, since another record is named only once.
#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::across_records("record-id-repeated", "UNIMARC 001", Error, Format, record_id),
    Rule::across_records("isbn-repeated", "UNIMARC 010", Warning, Format, isbn),
    Rule::across_records("number-repeated", "UNIMARC 011, 013, 073", Warning, Format, number),
];

fn record_id(cx: &mut BatchContext, report: &mut Report) {
    for key in cx.keys {
        if key.kind == KeyKind::RecordId
            && let Some(other) = cx.new_holder(key)
        {
            let record = other.number.to_string();
            report.add(
                key.path,
                msg!(
                    "record-id-repeated",
                    value = quote(&key.value),
                    record = record
                ),
            );
        }
    }
}

fn isbn(cx: &mut BatchContext, report: &mut Report) {
    for key in cx.keys {
        if key.kind == KeyKind::OwnIsbn
            && let Some(other) = cx.new_holder(key)
        {
            let record = other.number.to_string();
            report.add(
                key.path,
                msg!("isbn-repeated", value = quote(&key.value), record = record),
            );
        }
    }
}

fn number(cx: &mut BatchContext, report: &mut Report) {
    // An ISBN, and the EAN that spells one, are for `isbn-repeated` to judge.
    let isbns = cx
        .keys
        .iter()
        .filter(|key| key.kind == KeyKind::Number(Scheme::Isbn));
    let isbns: FxHashSet<_> = isbns.map(|key| key.fingerprint).collect();
    for key in cx.keys {
        if let KeyKind::Number(scheme) = key.kind
            && !isbns.contains(&key.fingerprint)
            && let Some(other) = cx.new_holder(key)
        {
            let title = match other.title {
                Some(title) => msg!("number-repeated-title", title = title),
                None => msg!("verbatim", text = ""),
            };
            let number = other.number.to_string();
            let finding = report.add(
                key.path,
                msg!(
                    "number-repeated",
                    scheme = scheme.name(),
                    number = number,
                    title = title
                ),
            );
            // The discs of a boxed set each have a record, and share its barcode.
            if scheme == Scheme::Ean {
                finding.severity = Hint;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::dialect::Dialect;
    use crate::rules::testing::{assert_across, assert_snapshot};
    use crate::rules::{Key, KeyTable, Profile, Severity, check_across};
    use crate::testing::record;

    /// The rules that fire on each record when all the others have been seen.
    fn fired_under(profile: &Profile, records: &[&str]) -> Vec<String> {
        let keys_of = |lines: &&str| Key::all_of(&record(lines), Dialect::Unimarc);
        let keys: Vec<_> = records.iter().map(keys_of).collect();
        let mut fired = Vec::new();
        for rank in 0..keys.len() {
            let mut others = KeyTable::default();
            for other in (0..keys.len()).filter(|&other| other != rank) {
                others.note(&keys[other], other + 1);
            }
            let findings = check_across(&keys[rank], &others, profile);
            fired.push(findings.into_iter().map(|finding| finding.rule).collect());
        }
        fired
    }

    fn fired(records: &[&str]) -> Vec<String> {
        fired_under(&Profile::named("unimarc").unwrap(), records)
    }

    #[test]
    fn a_repeated_issn_ismn_or_ean_is_found_but_not_in_a_component_part() {
        for number in [
            "011 ## $a0768-0732",
            "013 ## $a979-0-2600-0043-8",
            "073 #0 $a4006381333931",
        ] {
            assert_eq!(fired(&[number; 2]), ["number-repeated"; 2]);
            let part = format!("LDR 00000naa##2200000###450#\n{number}");
            assert_eq!(fired(&[part.as_str(); 2]), ["", ""]);
        }
    }

    #[test]
    fn the_ean_that_spells_an_isbn_is_the_same_number() {
        let isbn = "010 ## $a3-515-11353-3";
        let ean = "073 #0 $a9783515113533";
        assert_eq!(fired(&[isbn, ean]), ["", "number-repeated"]);
        let both = format!("{isbn}\n{ean}");
        assert_eq!(fired(&[both.as_str(); 2]), ["isbn-repeated"; 2]);
    }

    #[test]
    fn number_repeated_is_listed_with_its_source_and_can_be_turned_off() {
        let profile = Profile::named("unimarc").unwrap();
        let entry = profile
            .entries()
            .find(|entry| entry.id == "number-repeated")
            .unwrap();
        assert_eq!(entry.source, "UNIMARC 011, 013, 073");
        assert_eq!(entry.severity, Some(Severity::Warning));

        let file = tempfile::NamedTempFile::new().unwrap();
        let town = r#"(version: 1, id: "town", name: ("Ici", "Here"), extends: "unimarc",
            rules: {"number-repeated": Off})"#;
        std::fs::write(&file, town).unwrap();
        let town = Profile::named(file.path().to_str().unwrap()).unwrap();
        assert_eq!(fired_under(&town, &["011 ## $a0768-0732"; 2]), ["", ""]);
    }

    #[test]
    fn both_lengths_of_an_isbn_are_the_same_number() {
        let records = [
            "001 a\n010 ## $a3-515-11353-3",
            "001 b",
            "001 c\n010 ## $a9783515113533",
        ];
        assert_eq!(fired(&records), ["isbn-repeated", "", "isbn-repeated"]);
    }

    #[test]
    fn a_record_given_twice_has_one_finding() {
        assert_eq!(
            fired(&["001 a\n010 ## $a3-515-11353-3"; 2]),
            ["record-id-repeated"; 2]
        );
    }

    #[test]
    fn the_isbn_of_a_set_and_an_erroneous_one_may_be_shared() {
        for lines in [
            "010 ## $a3-515-11353-3$béd. complète",
            "010 ## $z3-515-11353-3",
        ] {
            assert_eq!(fired(&[lines; 2]), ["", ""]);
        }
        assert_eq!(
            fired(&["010 ## $a3-515-11353-3\n010 ## $a9783515113533"]),
            [""]
        );
    }

    #[test]
    fn each_identifier_belongs_to_one_record() {
        assert_across("record-id-repeated", "001 12", "001 12", "001 13");
        let [one, other] = ["010 ## $a2-07-036822-X", "010 ## $a978-2-07-286201-4"];
        assert_across("isbn-repeated", one, one, other);
        let volume = |number| {
            format!(
                "{one}
200 1# $aHistoire$h{number}"
            )
        };
        assert_across("isbn-repeated", &volume(1), &volume(1), &volume(2));
        assert_across(
            "number-repeated",
            "011 ## $a0768-0732",
            "011 ## $a0768-0732",
            "011 ## $a0317-8471",
        );
        assert_snapshot();
    }
}
