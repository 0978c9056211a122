//! The duplicates of a batch, each merged into the first record of its kind.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::overlay::comparable;
use super::proposal::Proposal;
use crate::batch::{Change, RecordId, Revision};
use crate::copying::identity::{Clue, Identity, Likeness, MatchOn};
use crate::copying::merge::{Merge, description_hash};
use crate::copying::protection::Protection;
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::recipe::totals::Stage;

/// How many different records with one number each later record is compared with.
const MOST_COMPARED: usize = 100;

/// Which records are merged without a look at each pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Merged {
    /// Those that differ only in their numbers, local fields and items.
    Identical,
    Sure(MatchOn),
}

struct Entry {
    id: RecordId,
    identity: Identity,
    description: u64,
}

/// The records that stay, by what a later one may share with them.
#[derive(Default)]
struct Keepers {
    entries: Vec<Entry>,
    by_key: FxHashMap<(Clue, u64), Vec<usize>>,
    by_description: FxHashMap<u64, usize>,
}

enum Standing {
    Unique,
    DuplicateOf(RecordId),
    Near(RecordId, Message),
}

impl Keepers {
    fn standing_of(&self, entry: &Entry, which: Merged) -> Standing {
        if let Merged::Identical | Merged::Sure(MatchOn::Any) = which
            && let Some(&index) = self.by_description.get(&entry.description)
            && entry.identity.is_telling(&self.entries[index].identity)
        {
            return Standing::DuplicateOf(self.entries[index].id);
        }
        let mut standing = Standing::Unique;
        for key in keys_of(entry, which) {
            for &index in self.by_key.get(&key).map_or(&[][..], Vec::as_slice) {
                let keeper = &self.entries[index];
                match keeper.identity.judge_as_duplicate(&entry.identity, key.0) {
                    Likeness::Same => return Standing::DuplicateOf(keeper.id),
                    Likeness::Doubtful(cause) if matches!(standing, Standing::Unique) => {
                        standing = Standing::Near(keeper.id, cause);
                    }
                    Likeness::Doubtful(_) | Likeness::Unrelated => {}
                }
            }
        }
        standing
    }

    fn add(&mut self, entry: Entry, which: Merged) {
        let index = self.entries.len();
        for key in keys_of(&entry, which) {
            let holders = self.by_key.entry(key).or_default();
            if holders.len() < MOST_COMPARED {
                holders.push(index);
            }
        }
        self.by_description
            .entry(entry.description)
            .or_insert(index);
        self.entries.push(entry);
    }
}

fn keys_of(entry: &Entry, which: Merged) -> Vec<(Clue, u64)> {
    let mut keys = Vec::new();
    if let Merged::Sure(on) = which {
        for &clue in on.clues() {
            keys.extend(entry.identity.keys(clue).into_iter().map(|key| (clue, key)));
        }
    }
    keys
}

pub fn propose_merges(
    base: &Revision,
    which: Merged,
    protection: &Protection,
    progress: &Progress,
) -> Option<Proposal> {
    let snapshot = &base.snapshot;
    let ids: Vec<_> = snapshot.ids().collect();
    let entry = |&id: &RecordId| {
        let record = comparable(snapshot, id).map_err(|cause| (Some(id), cause))?;
        Ok(Entry {
            id,
            identity: Identity::of(&record),
            description: description_hash(&record),
        })
    };
    progress.start(ids.len() as u64);
    let entries = progress.map_runs(&ids, 256, |run| run.iter().map(entry).collect())?;
    let mut proposal = Proposal::based_on(base);
    let mut keepers = Keepers::default();
    let mut sets = BTreeMap::<RecordId, Vec<RecordId>>::new();
    for entry in entries {
        let entry = match entry {
            Ok(entry) => entry,
            Err(remark) => {
                proposal.remarks.push(remark);
                continue;
            }
        };
        match keepers.standing_of(&entry, which) {
            Standing::DuplicateOf(keeper) => sets.entry(keeper).or_default().push(entry.id),
            Standing::Unique => keepers.add(entry, which),
            Standing::Near(keeper, cause) => {
                let number = snapshot.rank(keeper) + 1;
                let remark = msg!("merge-doubtful", number = number, cause = cause);
                proposal.remarks.push((Some(entry.id), remark));
                keepers.add(entry, which);
            }
        }
    }
    let sets: Vec<_> = sets.into_iter().collect();
    let merge =
        |(keeper, others): &(RecordId, Vec<RecordId>)| merged(base, *keeper, others, protection);
    progress.start(sets.len() as u64);
    for part in progress.map_runs(&sets, 16, |run| run.iter().map(merge).collect())? {
        proposal.append(part);
    }
    proposal.changes.sort_by_key(|(id, _)| *id);
    proposal.remarks.sort_by_key(|(id, _)| *id);
    Some(proposal)
}

fn merged(
    base: &Revision,
    keeper: RecordId,
    others: &[RecordId],
    protection: &Protection,
) -> Proposal {
    let snapshot = &base.snapshot;
    let mut part = Proposal::default();
    let Some(before) = snapshot.record(keeper) else {
        return part;
    };
    let mut record = before.clone();
    let number = snapshot.rank(keeper) + 1;
    for &id in others {
        let Some(other) = snapshot.record(id) else {
            continue;
        };
        let merge = Merge::new(record, other, protection);
        record = merge.result();
        part.changes.push((id, Change::Deleted));
        for loss in merge.losses() {
            part.remarks
                .push((Some(id), msg!("merge-into", number = number, loss = loss)));
        }
    }
    if record != before {
        part.totals.count(Stage::Merge, &before, &record);
        part.changes.push((keeper, Change::put(&record)));
    }
    part
}

/// One pair, as the user has prepared it.
pub fn propose_merge(base: &Revision, kept: RecordId, other: RecordId, merge: &Merge) -> Proposal {
    let mut proposal = Proposal::based_on(base);
    let record = merge.result();
    if record != merge.kept {
        proposal.changes.push((kept, Change::put(&record)));
    }
    proposal.changes.push((other, Change::Deleted));
    proposal.changes.sort_by_key(|(id, _)| *id);
    proposal
}
