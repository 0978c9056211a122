//! The summaries and findings of a whole batch, kept in step with its changes.

pub mod checker;
pub mod duplicates;
pub mod filter;
mod identifiers;
pub mod summary;
pub mod update;

use std::collections::HashSet;
use std::sync::Arc;

use rayon::prelude::*;

use crate::batch::{RecordId, Snapshot};
use crate::i18n::msg;
use crate::job::Progress;
use crate::rda::identifiers::Scheme;
use crate::record::Record;
use crate::rules::{self, Finding, Fingerprint, Place, Profile, Severity};
use checker::{Checker, repeated_keys};
use identifiers::{IdentifierIndex, Number, keys_of, numbers_of};
use summary::{Flag, Summary};
use update::{IdentifierChange, Update};

/// How many records a thread takes at a time.
const RUN: usize = 256;

/// The findings of a whole batch, to be added to the index that was built without them.
pub struct Flags(Vec<(RecordId, Box<[Flag]>)>);

/// The summaries of a batch, and the moment of the batch that they describe.
#[derive(Default)]
pub struct Index {
    summaries: Vec<Option<Summary>>,
    keys: Arc<IdentifierIndex>,
    numbers: IdentifierIndex,
    /// The records checked one by one since it was built.
    refreshed: HashSet<RecordId>,
    of: Snapshot,
}

impl Index {
    /// With no findings yet, so that searching can start sooner. `None` if cancelled.
    pub fn build(snapshot: Snapshot, progress: &Progress) -> Option<Self> {
        progress.start(snapshot.end() as u64);
        let mut summaries = vec![None; snapshot.end()];
        let fill = |(run, slots): (usize, &mut [Option<Summary>])| {
            let (mut keys, mut numbers) = (Vec::new(), Vec::new());
            for (slot, id) in slots
                .iter_mut()
                .zip((run * RUN..).map(RecordId))
                .filter(|(_, id)| snapshot.holds(*id))
            {
                let parsed = snapshot.parsed(id);
                *slot = Some(Summary::of_parsed(&parsed));
                if let Ok(parsed) = parsed {
                    keys.extend(keys_of(&parsed.record).into_iter().map(|key| (key, id)));
                    numbers.extend(
                        numbers_of(&parsed.record)
                            .into_iter()
                            .map(|number| (number, id)),
                    );
                }
            }
            progress
                .advance(slots.len() as u64)
                .then_some((keys, numbers))
        };
        let held: Vec<_> = summaries
            .par_chunks_mut(RUN)
            .enumerate()
            .map(fill)
            .collect::<Option<_>>()?;
        let (keys, numbers): (Vec<_>, Vec<_>) = held.into_iter().unzip();
        let (keys, numbers) = (
            keys.into_iter().flatten().collect(),
            numbers.into_iter().flatten().collect(),
        );
        Some(Self {
            summaries,
            keys: Arc::new(keys),
            numbers,
            refreshed: HashSet::new(),
            of: snapshot,
        })
    }

    /// The work of checking every record, to be done on another thread. It gives `None` if cancelled.
    pub fn checking(
        &self,
        checker: Checker,
    ) -> impl FnOnce(&Progress) -> Option<Flags> + Send + use<> {
        let (snapshot, keys) = (self.of.clone(), Arc::clone(&self.keys));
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
        let (earlier, keys) = (self.of.clone(), Arc::clone(&self.keys));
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
        (self.of, self.keys) = (update.of, update.keys);
        for IdentifierChange { id, before, after } in update.numbers {
            self.numbers.replace(id, &before, &after);
        }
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
        let number_of = |other| self.of.rank(other) + 1;
        let mut findings = repeated_keys(id, record, &self.keys, profile, number_of);
        let told: Vec<_> = keys_of(record)
            .into_iter()
            .filter_map(|key| self.keys.others(key, id).next())
            .collect();
        for Number {
            path,
            scheme,
            fingerprint,
        } in Number::all_of(record).filter(|number| number.scheme != Scheme::Isbn)
        {
            if let Some(other) = self
                .numbers
                .others(fingerprint, id)
                .next()
                .filter(|other| !told.contains(other))
            {
                let title = self.get(other).map_or("", Summary::title);
                findings.push(Finding {
                    rule: "number-repeated".into(),
                    source: "".into(),
                    severity: Severity::Warning,
                    place: Place::Value(path),
                    message: msg!(
                        "number-repeated",
                        scheme = scheme.name(),
                        number = number_of(other),
                        title = title
                    ),
                    fix: None,
                });
            }
        }
        findings
    }

    /// Every valid standard number, with a record that holds it.
    pub fn numbers(&self) -> impl Iterator<Item = (Fingerprint, RecordId)> {
        self.numbers.iter()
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
