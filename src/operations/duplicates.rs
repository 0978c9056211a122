//! The duplicates of a batch, each merged into the first record of its kind.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::inbound::links_to;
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

/// A record that stays, and what is known of those that are merged into it.
struct Set {
    kept: Entry,
    merged: Vec<Identity>,
}

/// The sets, by what a later record may share with the first of each.
#[derive(Default)]
struct Sets {
    all: Vec<Set>,
    by_key: FxHashMap<(Clue, u64), Vec<usize>>,
    by_description: FxHashMap<u64, usize>,
}

/// With the index of the set.
enum Standing {
    Unique,
    DuplicateOf(usize),
    Near(usize, Message),
}

impl Set {
    /// A record with no volume number is like both volume 1 and volume 2, and must not bring them together.
    fn judge(&self, identity: &Identity, clue: Clue) -> Likeness {
        match self.kept.identity.judge_as_duplicate(identity, clue) {
            Likeness::Same => (self.merged.iter())
                .find_map(|merged| merged.objection_to_merging(identity))
                .map_or(Likeness::Same, Likeness::Doubtful),
            unsure => unsure,
        }
    }
}

impl Sets {
    fn standing_of(&self, entry: &Entry, which: Merged) -> Standing {
        if let Merged::Identical | Merged::Sure(MatchOn::Any) = which
            && let Some(&index) = self.by_description.get(&entry.description)
            && entry.identity.is_telling(&self.all[index].kept.identity)
        {
            return Standing::DuplicateOf(index);
        }
        let mut standing = Standing::Unique;
        for key in keys_of(entry, which) {
            for &index in self.by_key.get(&key).map_or(&[][..], Vec::as_slice) {
                match self.all[index].judge(&entry.identity, key.0) {
                    Likeness::Same => return Standing::DuplicateOf(index),
                    Likeness::Doubtful(cause) if matches!(standing, Standing::Unique) => {
                        standing = Standing::Near(index, cause);
                    }
                    Likeness::Doubtful(_) | Likeness::Unrelated => {}
                }
            }
        }
        standing
    }

    fn start(&mut self, kept: Entry, which: Merged) {
        let index = self.all.len();
        for key in keys_of(&kept, which) {
            let holders = self.by_key.entry(key).or_default();
            if holders.len() < MOST_COMPARED {
                holders.push(index);
            }
        }
        self.by_description.entry(kept.description).or_insert(index);
        self.all.push(Set {
            kept,
            merged: Vec::new(),
        });
    }

    /// Gives the record that stays.
    fn join(&mut self, index: usize, entry: Entry) -> RecordId {
        let set = &mut self.all[index];
        if entry.description != set.kept.description && set.merged.len() < MOST_COMPARED {
            set.merged.push(entry.identity);
        }
        set.kept.id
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
    let mut sets = Sets::default();
    let mut duplicates = BTreeMap::<RecordId, Vec<RecordId>>::new();
    for entry in entries {
        let entry = match entry {
            Ok(entry) => entry,
            Err(remark) => {
                proposal.remarks.push(remark);
                continue;
            }
        };
        match sets.standing_of(&entry, which) {
            Standing::DuplicateOf(index) => {
                let id = entry.id;
                duplicates
                    .entry(sets.join(index, entry))
                    .or_default()
                    .push(id);
            }
            Standing::Unique => sets.start(entry, which),
            Standing::Near(index, cause) => {
                let number = snapshot.rank(sets.all[index].kept.id) + 1;
                let remark = msg!("merge-doubtful", number = number, cause = cause);
                proposal.remarks.push((Some(entry.id), remark));
                sets.start(entry, which);
            }
        }
    }
    let duplicates: Vec<_> = duplicates.into_iter().collect();
    let merge =
        |(kept, others): &(RecordId, Vec<RecordId>)| merged(base, *kept, others, protection);
    let mut renumbered = Vec::new();
    progress.start(duplicates.len() as u64);
    for part in progress.map_runs(&duplicates, 16, |run| run.iter().map(merge).collect())? {
        proposal.append(part.proposal);
        renumbered.extend(part.renumbered);
    }
    for link in links_to(snapshot, &renumbered, progress)? {
        let remark = msg!("merge-link-broken", number = snapshot.rank(link.to) + 1);
        proposal.remarks.push((Some(link.from), remark));
    }
    proposal.changes.sort_by_key(|(id, _)| *id);
    proposal.remarks.sort_by_key(|(id, _)| *id);
    Some(proposal)
}

#[derive(Default)]
struct MergedSet {
    proposal: Proposal,
    /// The records that go, and had another 001 than the one that stays.
    renumbered: Vec<RecordId>,
}

fn merged(
    base: &Revision,
    kept: RecordId,
    others: &[RecordId],
    protection: &Protection,
) -> MergedSet {
    let snapshot = &base.snapshot;
    let mut set = MergedSet::default();
    let Some(before) = snapshot.record(kept) else {
        return set;
    };
    let part = &mut set.proposal;
    let mut record = before.clone();
    let number = snapshot.rank(kept) + 1;
    for &id in others {
        let Some(other) = snapshot.record(id) else {
            continue;
        };
        if other.id() != before.id() {
            set.renumbered.push(id);
        }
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
        part.changes.push((kept, Change::put(&record)));
    }
    set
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
