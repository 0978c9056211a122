//! Counts over a file: the values of one column, and the fields and subfields in use.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use compact_str::CompactString;
use rustc_hash::FxHashMap;

use crate::recipe::cells::{Column, Row, composed};
use crate::record::{Record, Selector, Subfield, Tag};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Count {
    pub times: usize,
    pub records: usize,
}

impl Count {
    fn add(&mut self, other: Self) {
        self.times += other.times;
        self.records += other.records;
    }
}

/// Each distinct one of a record's `keys`, with how often the record has it.
fn of_one_record<K: Ord + Clone>(mut keys: Vec<K>) -> Vec<(K, Count)> {
    keys.sort_unstable();
    let runs = keys.chunk_by(|one, other| one == other);
    runs.map(|run| {
        (
            run[0].clone(),
            Count {
                times: run.len(),
                records: 1,
            },
        )
    })
    .collect()
}

#[derive(Debug, Default)]
pub struct Values {
    counts: FxHashMap<CompactString, Count>,
    /// How many records were counted, and how many of them have no value.
    pub records: usize,
    pub lacking: usize,
}

impl Values {
    pub fn count(&mut self, column: &Column, record: &Record) {
        let values = column.values(record, Row::default());
        self.records += 1;
        if values.is_empty() {
            self.lacking += 1;
        }
        let values = values
            .into_iter()
            .map(|value| CompactString::from(composed(value)));
        for (value, count) in of_one_record(values.collect()) {
            self.counts.entry(value).or_default().add(count);
        }
    }

    pub fn add(&mut self, other: Self) {
        self.records += other.records;
        self.lacking += other.lacking;
        for (value, count) in other.counts {
            self.counts.entry(value).or_default().add(count);
        }
    }

    pub fn commonest_first(self) -> Vec<(CompactString, Count)> {
        let mut values: Vec<_> = self.counts.into_iter().collect();
        values.sort_unstable_by(|one, other| {
            (Reverse(one.1.times), &one.0).cmp(&(Reverse(other.1.times), &other.0))
        });
        values
    }
}

#[derive(Debug, Default)]
pub struct FieldUse {
    /// A field's own count has no code.
    counts: FxHashMap<(Tag, Option<char>), Count>,
    pub records: usize,
}

impl FieldUse {
    pub fn count(&mut self, record: &Record) {
        let mut places = Vec::with_capacity(128);
        for field in &record.fields {
            places.push((field.tag, None));
            let coded = field
                .subfields
                .iter()
                .filter(|subfield| subfield.code != Subfield::NO_CODE);
            places.extend(coded.map(|subfield| (field.tag, Some(subfield.code))));
        }
        self.records += 1;
        for (place, count) in of_one_record(places) {
            self.counts.entry(place).or_default().add(count);
        }
    }

    pub fn add(&mut self, other: Self) {
        self.records += other.records;
        for (place, count) in other.counts {
            self.counts.entry(place).or_default().add(count);
        }
    }

    /// By tag, each field before its subfields.
    pub fn places(&self) -> Vec<(Selector, Count)> {
        let sorted: BTreeMap<_, _> = self.counts.iter().collect();
        let place = |(&(tag, code), &count)| {
            (
                Selector {
                    code,
                    ..Selector::of_tag(tag)
                },
                count,
            )
        };
        sorted.into_iter().map(place).collect()
    }
}
