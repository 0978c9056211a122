//! Which records hold each identifier, so that a repeated one is found without a look through the batch.

use std::collections::BTreeSet;

use crate::batch::RecordId;
use crate::dialect::Dialect;
use crate::rda::identifiers::Scheme;
use crate::record::{Path, Record};
use crate::rules::{Fingerprint, Key};

/// A valid ISBN, ISSN, ISMN or EAN. An ISBN and the EAN that spells it have one fingerprint.
pub struct Number {
    pub path: Path,
    pub scheme: Scheme,
    pub fingerprint: Fingerprint,
}

impl Number {
    pub fn all_of(record: &Record) -> impl Iterator<Item = Self> {
        let numbers = Dialect::of(record).schema().standard_numbers(record);
        numbers.filter_map(|number| {
            Some(Self {
                path: number.path,
                scheme: number.scheme,
                fingerprint: Fingerprint::of(0, &number.scheme.parse(number.text).ok()?.key()),
            })
        })
    }
}

/// Those that the rules across a batch know.
pub fn keys_of(record: &Record) -> Vec<Fingerprint> {
    Key::all_of(record)
        .iter()
        .map(|key| key.fingerprint)
        .collect()
}

pub fn numbers_of(record: &Record) -> Vec<Fingerprint> {
    Number::all_of(record)
        .map(|number| number.fingerprint)
        .collect()
}

#[derive(Clone, Default)]
pub struct IdentifierIndex(BTreeSet<(Fingerprint, RecordId)>);

impl IdentifierIndex {
    /// The records other than `id` that hold it, in the file's order.
    pub fn others(&self, fingerprint: Fingerprint, id: RecordId) -> impl Iterator<Item = RecordId> {
        let held = self
            .0
            .range((fingerprint, RecordId(0))..=(fingerprint, RecordId(usize::MAX)));
        held.map(|&(_, holder)| holder)
            .filter(move |&holder| holder != id)
    }

    pub fn replace(&mut self, id: RecordId, before: &[Fingerprint], after: &[Fingerprint]) {
        for &fingerprint in before {
            self.0.remove(&(fingerprint, id));
        }
        self.0
            .extend(after.iter().map(|&fingerprint| (fingerprint, id)));
    }

    pub fn iter(&self) -> impl Iterator<Item = (Fingerprint, RecordId)> {
        self.0.iter().copied()
    }
}

impl FromIterator<(Fingerprint, RecordId)> for IdentifierIndex {
    fn from_iter<I: IntoIterator<Item = (Fingerprint, RecordId)>>(held: I) -> Self {
        Self(held.into_iter().collect())
    }
}
