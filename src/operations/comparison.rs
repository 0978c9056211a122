//! Two versions of a file, record by record.

use std::collections::{HashMap, VecDeque};

use super::proposal::Proposal;
use crate::batch::{Change, RecordId, Revision, Snapshot};
use crate::formats::text;
use crate::job::Progress;
use crate::recipe::totals::Stage;
use crate::record::Record;

/// A record that is not the same in both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Difference {
    Removed(RecordId),
    /// Its id in the old file, and in the new one.
    Changed(RecordId, RecordId),
    Added(RecordId),
}

struct Entry {
    id: RecordId,
    /// Of all that it holds, but for the lengths in its leader.
    content: u128,
    /// Its 001 or, for want of one, its title.
    name: Option<String>,
}

fn entries(snapshot: &Snapshot, progress: &Progress) -> Option<Vec<Entry>> {
    let entry = |id| {
        let hash = xxhash_rust::xxh3::xxh3_128;
        let Some(mut record) = snapshot.record(id) else {
            let bytes = snapshot.source(id).map_or(&[][..], |source| source.bytes);
            return Entry {
                id,
                content: hash(bytes),
                name: None,
            };
        };
        record.attributes.clear();
        record.leader.set(0, "00000");
        record.leader.set(12, "00000");
        Entry {
            id,
            content: hash(text::write(&record).as_bytes()),
            name: record.id().or(record.value("200", 'a')).map(str::to_owned),
        }
    };
    let ids: Vec<_> = snapshot.ids().collect();
    progress.start(ids.len() as u64);
    progress.map_runs(&ids, 256, |run| run.iter().copied().map(entry).collect())
}

/// Takes out of both lists the entries that have the same key, in their order, and gives them in pairs.
fn pair<K: Eq + std::hash::Hash>(
    old: &mut Vec<Entry>,
    new: &mut Vec<Entry>,
    key: impl Fn(&Entry) -> Option<K>,
) -> Vec<(RecordId, RecordId)> {
    let mut waiting: HashMap<K, VecDeque<RecordId>> = HashMap::new();
    for entry in new.iter() {
        if let Some(key) = key(entry) {
            waiting.entry(key).or_default().push_back(entry.id);
        }
    }
    let mut pairs = Vec::new();
    old.retain(|entry| {
        let partner = key(entry).and_then(|key| waiting.get_mut(&key)?.pop_front());
        pairs.extend(partner.map(|partner| (entry.id, partner)));
        partner.is_none()
    });
    let mut taken: Vec<_> = pairs.iter().map(|(_, partner)| *partner).collect();
    taken.sort_unstable();
    new.retain(|entry| taken.binary_search(&entry.id).is_err());
    pairs
}

/// In the old file's order, then the additions. The order of the records is no difference.
pub fn compare(old: &Snapshot, new: &Snapshot, progress: &Progress) -> Option<Vec<Difference>> {
    let mut old = entries(old, progress)?;
    let mut new = entries(new, progress)?;
    pair(&mut old, &mut new, |entry| Some(entry.content));
    let changed = pair(&mut old, &mut new, |entry| entry.name.clone());
    let mut found: Vec<_> = changed
        .into_iter()
        .map(|(old, new)| (old, Difference::Changed(old, new)))
        .collect();
    found.extend(
        old.iter()
            .map(|entry| (entry.id, Difference::Removed(entry.id))),
    );
    found.sort_by_key(|(id, _)| *id);
    let added = new.iter().map(|entry| Difference::Added(entry.id));
    Some(
        found
            .into_iter()
            .map(|(_, difference)| difference)
            .chain(added)
            .collect(),
    )
}

/// What would give the batch the records of `other`.
pub fn propose_other_version(
    base: &Revision,
    other: &Snapshot,
    progress: &Progress,
) -> Option<Proposal> {
    let mut proposal = Proposal::based_on(base);
    let nothing = Record::default();
    for difference in compare(&base.snapshot, other, progress)? {
        let (own, theirs) = match difference {
            Difference::Removed(own) => (Some(own), None),
            Difference::Changed(own, theirs) => (Some(own), Some(theirs)),
            Difference::Added(theirs) => (None, Some(theirs)),
        };
        let before = own.and_then(|id| base.snapshot.record(id));
        let after = match theirs.map(|id| other.parsed(id)) {
            Some(Ok(parsed)) => Some(parsed.record),
            Some(Err(cause)) => {
                proposal.remarks.push((None, cause.describe()));
                continue;
            }
            None => None,
        };
        proposal.totals.count(
            Stage::Comparison,
            before.as_ref().unwrap_or(&nothing),
            after.as_ref().unwrap_or(&nothing),
        );
        let change = after.as_ref().map_or(Change::Deleted, Change::put);
        match own {
            Some(id) => proposal.changes.push((id, change)),
            None => proposal.added.push(change),
        }
    }
    Some(proposal)
}
