//! Across a file: a 001 or an ISBN that two records share.

use std::collections::HashMap;

use compact_str::CompactString;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::dialect::Dialect;
use crate::fold;
use crate::i18n::msg;
use crate::rda::identifiers::Scheme;
use crate::record::{Path, Record, Tag};
use crate::rules::Scope::Format;
use crate::rules::Severity::{Error, Warning};
use crate::rules::engine::values::{Value, quote, values_in, values_of};
use crate::rules::{Finding, Profile, Report, Rule};

/// One record alone cannot break these: [`Duplicates`] reports them.
pub const RULES: &[Rule] = &[
    Rule::new(
        "record-id-repeated",
        "UNIMARC 001",
        Error,
        Format,
        &["001"],
        |_, _| {},
    ),
    Rule::new(
        "isbn-repeated",
        "UNIMARC 010",
        Warning,
        Format,
        &["010"],
        |_, _| {},
    ),
];

/// All that must be kept of a key to know it again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fingerprint(u64);

impl Fingerprint {
    /// The same text gives another fingerprint under another `kind`.
    pub fn of(kind: u16, text: &str) -> Self {
        Self(xxh3_64_with_seed(text.as_bytes(), kind.into()))
    }
}

/// A value that no other record should have.
#[derive(Clone, Debug)]
pub struct Key {
    pub fingerprint: Fingerprint,
    pub tag: Tag,
    path: Path,
    value: CompactString,
}

impl Key {
    /// The record's 001, then its ISBNs.
    pub fn all_of(record: &Record) -> Vec<Self> {
        let key = |value: Value, normal: &str| Self {
            fingerprint: Fingerprint::of(value.field.tag.number().unwrap_or(0), normal),
            tag: value.field.tag,
            path: value.path,
            value: value.text.into(),
        };
        let ids = record
            .tagged("001")
            .flat_map(|(index, field)| values_of(index, field))
            .take(1);
        let mut keys: Vec<_> = ids
            .filter(|id| !id.text.trim().is_empty())
            .map(|id| key(id, id.text.trim()))
            .collect();
        // The parts of a book carry its ISBN, and the volumes of a set carry that of the set beside their own.
        let is_a_part = record.leader.get(7) == 'a'
            || (record.has("461") && record.values("010", 'a').count() > 1);
        if !is_a_part && Dialect::of(record) == Dialect::Unimarc {
            let isbns =
                values_in(record, 10, "a").filter(|isbn| !isbn.field.values('b').any(names_a_set));
            keys.extend(
                isbns
                    .filter_map(|isbn| Some(key(isbn, &Scheme::Isbn.parse(isbn.text).ok()?.key()))),
            );
        }
        keys
    }
}

fn names_a_set(qualifier: &str) -> bool {
    let is_telling = |word| {
        matches!(
            word,
            "complete" | "complet" | "coffret" | "ensemble" | "serie" | "set"
        )
    };
    qualifier.len() > 2
        && !matches!(qualifier, "br." | "rel.")
        && fold::words(qualifier).split(' ').any(is_telling)
}

/// The numbers of the first two records in which each key was seen; 0 for none.
#[derive(Default)]
pub struct Duplicates(HashMap<Fingerprint, [u32; 2]>);

impl Duplicates {
    /// `number` counts from 1.
    pub fn note(&mut self, fingerprint: Fingerprint, number: usize) {
        let number = u32::try_from(number).unwrap_or(u32::MAX);
        let seen = self.0.entry(fingerprint).or_insert([number, 0]);
        if seen[0] != number && seen[1] == 0 {
            seen[1] = number;
        }
    }

    /// A record other than `number` in which the key was seen.
    pub fn elsewhere(&self, fingerprint: Fingerprint, number: usize) -> Option<usize> {
        self.0
            .get(&fingerprint)?
            .iter()
            .map(|&seen| seen as usize)
            .find(|&seen| seen != 0 && seen != number)
    }

    /// The findings on record `number`, each with its key. A record given twice is one fault, so it has one finding.
    pub fn findings<'a>(
        &self,
        keys: &'a [Key],
        number: usize,
        profile: &Profile,
    ) -> Vec<(&'a Key, Finding)> {
        let (mut found, mut told) = (Vec::new(), Vec::new());
        for key in keys {
            let Some(other) = self
                .elsewhere(key.fingerprint, number)
                .filter(|other| !told.contains(other))
            else {
                continue;
            };
            let (value, record) = (quote(&key.value), other.to_string());
            let (rule, message) = if key.tag == "001" {
                (
                    &RULES[0],
                    msg!("record-id-repeated", value = value, record = record),
                )
            } else {
                (
                    &RULES[1],
                    msg!("isbn-repeated", value = value, record = record),
                )
            };
            if let Some(severity) = profile.severity(rule.id) {
                let mut findings = Vec::new();
                Report::new(rule, severity, &mut findings).add(key.path, message);
                found.extend(findings.into_iter().map(|finding| (key, finding)));
                told.push(other);
            }
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::record;

    /// The rules that fire on each record once the whole file has been seen.
    fn fired(records: &[&str]) -> Vec<String> {
        let keys: Vec<_> = records
            .iter()
            .map(|lines| Key::all_of(&record(lines)))
            .collect();
        let (mut duplicates, profile) = (Duplicates::default(), Profile::named("unimarc").unwrap());
        for (keys, number) in keys.iter().zip(1..) {
            keys.iter()
                .for_each(|key| duplicates.note(key.fingerprint, number));
        }
        let rules = |(keys, number): (&Vec<Key>, usize)| {
            duplicates
                .findings(keys, number, &profile)
                .into_iter()
                .map(|(_, finding)| finding.rule)
                .collect()
        };
        keys.iter().zip(1..).map(rules).collect()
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
}
