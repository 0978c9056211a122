//! A change to many records, worked out in full so that it can be looked at before it is applied.

use crate::batch::{Batch, Change, RecordId, Revision};
use crate::i18n::{Message, msg};
use crate::recipe::totals::Totals;
use crate::record::Record;

/// Whole records to put in a batch, as one undoable step.
#[derive(Clone, Debug, Default)]
pub struct Proposal {
    /// What it was worked out from.
    pub base: Revision,
    /// In the order of their ids.
    pub changes: Vec<(RecordId, Change)>,
    /// New records, for the end of the batch.
    pub added: Vec<Change>,
    /// What is left for a cataloguer to look at, on one record or on them all.
    pub remarks: Vec<(Option<RecordId>, Message)>,
    pub totals: Totals,
}

impl Proposal {
    /// One that changes nothing yet.
    pub fn based_on(base: &Revision) -> Self {
        Self {
            base: base.clone(),
            ..Self::default()
        }
    }

    /// How many records it changes, deletes or adds.
    pub fn count(&self) -> usize {
        self.changes.len() + self.added.len()
    }

    /// What it does to a record. Those that it adds have the ids that follow the last of its base.
    pub fn change_to(&self, id: RecordId) -> Option<&Change> {
        if let Some(rank) = id.0.checked_sub(self.base.snapshot.end()) {
            return self.added.get(rank);
        }
        let found = self
            .changes
            .binary_search_by_key(&id, |(changed, _)| *changed)
            .ok()?;
        Some(&self.changes[found].1)
    }

    /// Whether applying it could erase a change made since it was worked out. Adding records erases none.
    pub fn is_stale_for(&self, batch: &Batch) -> bool {
        !self.changes.is_empty() && self.base.number != batch.revision_number()
    }

    pub(super) fn append(&mut self, later: Self) {
        self.changes.extend(later.changes);
        self.added.extend(later.added);
        self.remarks.extend(later.remarks);
        self.totals.add(later.totals);
    }
}

/// Why a changed record must stay as it was, if it must.
pub fn objection(changed: &Record) -> Option<Message> {
    changed
        .fields
        .is_empty()
        .then(|| msg!("change-leaves-no-field"))
}
