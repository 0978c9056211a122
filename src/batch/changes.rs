//! The changes made to a batch, in pages that snapshots share: typing copies one page, however much else has changed.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::snapshot::{Change, RecordId};

const PAGE: usize = 512;

#[derive(Clone, Debug, Default)]
struct Page {
    changes: BTreeMap<RecordId, Change>,
    /// How many of them are deletions, so that counting records does not go through every change.
    deleted: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Changes(Vec<Arc<Page>>);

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
        page.deleted += usize::from(change == Some(Change::Deleted));
        let before = match change {
            Some(change) => page.changes.insert(id, change),
            None => page.changes.remove(&id),
        };
        page.deleted -= usize::from(before == Some(Change::Deleted));
        before
    }

    pub fn iter(&self) -> impl Iterator<Item = (RecordId, &Change)> {
        self.0
            .iter()
            .flat_map(|page| page.changes.iter().map(|(id, change)| (*id, change)))
    }

    /// The changes to the records before this one.
    pub fn before(&self, id: RecordId) -> Count {
        let whole = self
            .0
            .iter()
            .take(id.0 / PAGE)
            .map(|page| (page.changes.len(), page.deleted));
        let rest = self
            .0
            .get(id.0 / PAGE)
            .into_iter()
            .flat_map(|page| page.changes.range(..id));
        let parts =
            whole.chain(rest.map(|(_, change)| (1, usize::from(*change == Change::Deleted))));
        parts.fold(Count::default(), |count, (all, deleted)| Count {
            put: count.put + all - deleted,
            deleted: count.deleted + deleted,
        })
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
