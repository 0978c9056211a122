//! The index itself: how it is built, checked and brought up to date.

use std::collections::HashSet;
use std::sync::Arc;

use rayon::prelude::*;

use super::checker::Checker;
use super::identifiers::{Gathered, IdentifierIndex};
use super::summary::{Flag, Summary};
use super::update::Update;
use crate::batch::{RecordId, Snapshot};
use crate::job::Progress;
use crate::record::Record;
use crate::rules::{self, Finding, Fingerprint, FormTable, Holder, Lookup, Profile};

/// How many records a thread takes at a time.
const RUN: usize = 256;

/// The findings of a whole batch, to be added to the index that was built without them.
pub struct Flags(Vec<(RecordId, Box<[Flag]>)>);

/// A summary of each record of a batch, and who holds each key.
///
/// Both describe the snapshot `of`, which may lag behind the batch until an [`Update`] is applied. `summaries` is
/// indexed by [`RecordId`], with `None` for a record that has gone.
#[derive(Default)]
pub struct Index {
    summaries: Vec<Option<Summary>>,
    keys: Arc<IdentifierIndex>,
    /// The records checked one by one since it was built.
    refreshed: HashSet<RecordId>,
    of: Snapshot,
}

impl Index {
    /// With no findings yet, so that searching can start sooner. `None` if cancelled.
    pub fn build(snapshot: Snapshot, profile: &Profile, progress: &Progress) -> Option<Self> {
        progress.start(snapshot.end() as u64);
        let mut summaries = vec![None; snapshot.end()];
        let fill = |(run, slots): (usize, &mut [Option<Summary>])| {
            let mut keys = Gathered::default();
            for (slot, id) in slots
                .iter_mut()
                .zip((run * RUN..).map(RecordId))
                .filter(|(_, id)| snapshot.holds(*id))
            {
                let parsed = snapshot.parsed(id);
                *slot = Some(Summary::of_parsed(&parsed));
                if let Ok(parsed) = parsed {
                    profile.note_link_target(&parsed.record);
                    keys.add(id, &profile.keys_of(&parsed.record));
                }
            }
            progress.advance(slots.len() as u64).then_some(keys)
        };
        let gathered = summaries
            .par_chunks_mut(RUN)
            .enumerate()
            .map(fill)
            .try_reduce(Gathered::default, |earlier, later| {
                Some(earlier.merged(later))
            })?;
        Some(Self {
            summaries,
            keys: Arc::new(gathered.into()),
            refreshed: HashSet::new(),
            of: snapshot,
        })
    }

    /// The work of checking every record, to be done on another thread. It gives `None` if cancelled.
    pub fn checking(
        &self,
        checker: Checker,
    ) -> impl FnOnce(&Progress) -> Option<Flags> + Send + use<> {
        let snapshot = self.of.clone();
        let keys = Arc::clone(&self.keys);
        move |progress| {
            let ids: Vec<_> = snapshot.ids().collect();
            progress.start(ids.len() as u64);
            let flags = progress.map_runs(&ids, rules::RUN, |run| {
                let run: Vec<_> = run
                    .iter()
                    .filter_map(|&id| Some((id, snapshot.record(id)?)))
                    .collect();
                checker.flags(
                    &run.iter()
                        .map(|(id, record)| (*id, record))
                        .collect::<Vec<_>>(),
                    &keys,
                )
            });
            flags.map(Flags)
        }
    }

    /// A record refreshed since `flags` were found has its own already.
    pub fn add(&mut self, Flags(flags): Flags) {
        for (id, flags) in flags
            .into_iter()
            .filter(|(id, _)| !self.refreshed.contains(id))
        {
            if let Some(Some(summary)) = self.summaries.get_mut(id.0) {
                summary.flags = flags;
            }
        }
    }

    /// The records that have changed since their summaries were made.
    pub fn changed(&self, now: &Snapshot) -> Vec<RecordId> {
        now.differing(&self.of)
    }

    /// The work of following `ids`, which include every changed record, on another thread. It gives `None` if
    /// cancelled, and its result holds for as long as nothing else is applied.
    pub fn updating(
        &self,
        now: Snapshot,
        ids: Vec<RecordId>,
        checker: Checker,
    ) -> impl FnOnce(&Progress) -> Option<Update> + Send + use<> {
        let earlier = self.of.clone();
        let keys = Arc::clone(&self.keys);
        move |progress| Update::between(&earlier, now, ids, keys, &checker, progress)
    }

    /// The same at once. It borrows the keys until it is applied, since a copy at each keystroke would be felt.
    pub fn update(
        &mut self,
        now: Snapshot,
        ids: Vec<RecordId>,
        checker: &Checker,
    ) -> Option<Update> {
        Update::between(
            &self.of,
            now,
            ids,
            std::mem::take(&mut self.keys),
            checker,
            &Progress::default(),
        )
    }

    pub fn apply(&mut self, update: Update) {
        self.of = update.of;
        self.keys = update.keys;
        self.summaries.resize(self.of.end(), None);
        for (id, summary) in update.summaries {
            if let Some(slot) = self.summaries.get_mut(id.0) {
                *slot = summary;
            }
            self.refreshed.insert(id);
        }
    }

    /// The findings on a record whose identifier or standard numbers another record has too.
    pub fn repeats(&self, id: RecordId, record: &Record, profile: &Profile) -> Vec<Finding> {
        let others = OtherRecords { index: self, id };
        rules::check_across(&profile.keys_of(record), &others, profile)
    }

    /// The fingerprint of every key, with a record that holds it.
    pub fn keys(&self) -> impl Iterator<Item = (Fingerprint, RecordId)> {
        self.keys.iter()
    }

    pub fn get(&self, id: RecordId) -> Option<&Summary> {
        self.summaries.get(id.0)?.as_ref()
    }

    pub fn iter(&self) -> impl Iterator<Item = (RecordId, &Summary)> {
        self.summaries
            .iter()
            .enumerate()
            .filter_map(|(id, summary)| Some((RecordId(id), summary.as_ref()?)))
    }
}

/// The batch as seen from record `id`.
struct OtherRecords<'a> {
    index: &'a Index,
    id: RecordId,
}

impl Lookup for OtherRecords<'_> {
    fn forms(&self) -> &FormTable {
        &self.index.keys.forms
    }

    fn other_holder(&self, fingerprint: Fingerprint) -> Option<Holder<'_>> {
        let other = self.index.keys.others(fingerprint, self.id).next()?;
        Some(Holder {
            number: self.index.of.rank(other) + 1,
            title: self
                .index
                .get(other)
                .map(Summary::title)
                .filter(|title| !title.is_empty()),
        })
    }
}
