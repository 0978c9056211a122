//! Which records hold each identifier, so that a repeated one is found without a look through the batch.

use std::collections::BTreeSet;

use crate::batch::RecordId;
use crate::rules::Fingerprint;

/// A pair for each key of each record that can be read.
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
