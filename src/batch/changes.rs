//! The changes made to a batch, in pages that snapshots share: typing copies one page, however much else has changed.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::packed::Packed;
use crate::record::Record;

const PAGE: usize = 512;

/// A record's place in its batch. It never changes: new records go last, and a deleted one leaves a gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RecordId(pub usize);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    Put(Packed),
    Deleted,
}

impl Change {
    pub fn put(record: &Record) -> Self {
        Self::Put(Packed::of(record))
    }
}

#[derive(Clone, Debug, Default)]
struct ChangePage {
    changes: BTreeMap<RecordId, Change>,
    /// How many of them are deletions, so that counting records does not go through every change.
    deleted: usize,
}

/// At most one change for each record. Page `n` holds the ids from `n * PAGE` on.
#[derive(Clone, Debug, Default)]
pub struct Changes(Vec<Arc<ChangePage>>);

#[derive(Clone, Copy, Debug, Default)]
pub struct Count {
    pub put: usize,
    pub deleted: usize,
}

impl Changes {
    pub fn get(&self, id: RecordId) -> Option<&Change> {
        self.0.get(id.0 / PAGE)?.changes.get(&id)
    }

    /// Gives the change that was there.
    pub fn set(&mut self, id: RecordId, change: Option<Change>) -> Option<Change> {
        self.0
            .resize_with(self.0.len().max(id.0 / PAGE + 1), Arc::default);
        let page = Arc::make_mut(&mut self.0[id.0 / PAGE]);
        if change == Some(Change::Deleted) {
            page.deleted += 1;
        }
        let before = match change {
            Some(change) => page.changes.insert(id, change),
            None => page.changes.remove(&id),
        };
        if before == Some(Change::Deleted) {
            page.deleted -= 1;
        }
        before
    }

    pub fn iter(&self) -> impl Iterator<Item = (RecordId, &Change)> {
        self.0
            .iter()
            .flat_map(|page| page.changes.iter().map(|(id, change)| (*id, change)))
    }

    /// The changes to the records before this one.
    pub fn before(&self, id: RecordId) -> Count {
        let mut count = Count::default();
        for page in self.0.iter().take(id.0 / PAGE) {
            count.put += page.changes.len() - page.deleted;
            count.deleted += page.deleted;
        }
        if let Some(page) = self.0.get(id.0 / PAGE) {
            for (_, change) in page.changes.range(..id) {
                match change {
                    Change::Put(_) => count.put += 1,
                    Change::Deleted => count.deleted += 1,
                }
            }
        }
        count
    }

    /// The records whose change is another in `other`, in order.
    pub fn differing(&self, other: &Self) -> Vec<RecordId> {
        let mut ids = Vec::new();
        for index in 0..self.0.len().max(other.0.len()) {
            let pages = [self.0.get(index), other.0.get(index)];
            if !matches!(pages, [Some(one), Some(other)] if Arc::ptr_eq(one, other)) {
                ids.extend(
                    pages
                        .into_iter()
                        .flatten()
                        .flat_map(|page| page.changes.keys())
                        .filter(|&&id| self.get(id) != other.get(id)),
                );
            }
        }
        ids.sort_unstable();
        ids.dedup();
        ids
    }
}
