//! Which records hold each identifier, so that a repeated one is found without a look through the batch.

use std::collections::BTreeSet;

use crate::batch::RecordId;
use crate::rules::{Fingerprint, FormTable, Key};

/// The keys of some records, on their way into an index.
#[derive(Default)]
pub struct Gathered {
    held: Vec<(Fingerprint, RecordId)>,
    forms: FormTable,
}

impl Gathered {
    pub fn add(&mut self, id: RecordId, keys: &[Key]) {
        for key in keys {
            if key.kind.has_forms() {
                self.forms.add(key, id.0);
            } else {
                self.held.push((key.fingerprint, id));
            }
        }
    }

    pub fn merged(mut self, later: Self) -> Self {
        self.held.extend(later.held);
        self.forms.merge(later.forms);
        self
    }
}

/// A pair for each identifier of each record that can be read, and the forms of their headings.
#[derive(Clone, Default)]
pub struct IdentifierIndex {
    held: BTreeSet<(Fingerprint, RecordId)>,
    pub forms: FormTable,
}

impl IdentifierIndex {
    /// The records other than `id` that hold it, in the file's order.
    pub fn others(&self, fingerprint: Fingerprint, id: RecordId) -> impl Iterator<Item = RecordId> {
        let held = self
            .held
            .range((fingerprint, RecordId(0))..=(fingerprint, RecordId(usize::MAX)));
        held.map(|&(_, holder)| holder)
            .filter(move |&holder| holder != id)
    }

    pub fn replace(&mut self, id: RecordId, before: &[Key], after: &[Key]) {
        for key in before {
            self.held.remove(&(key.fingerprint, id));
            self.forms.remove(key);
        }
        let mut added = Gathered::default();
        added.add(id, after);
        self.held.extend(added.held);
        self.forms.merge(added.forms);
    }

    pub fn iter(&self) -> impl Iterator<Item = (Fingerprint, RecordId)> {
        self.held.iter().copied()
    }
}

impl From<Gathered> for IdentifierIndex {
    fn from(Gathered { held, forms }: Gathered) -> Self {
        Self {
            held: held.into_iter().collect(),
            forms,
        }
    }
}
