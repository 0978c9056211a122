//! The summaries and findings of a whole batch, kept in step with its changes.

use std::collections::HashSet;
use std::sync::Arc;

use rayon::prelude::*;

use super::dismissals::Dismissals;
use super::holders::{Holders, Number, keys_of, numbers_of};
use super::job::Progress;
use super::snapshot::{RecordId, Snapshot};
use super::summary::{Flag, Summary};
use crate::formats::Parsed;
use crate::i18n::msg;
use crate::rda::identifiers::Scheme;
use crate::record::Record;
use crate::rules::{self, Duplicates, Finding, Fingerprint, Key, Place, Profile, Severity};

/// How many records a thread takes at a time.
const RUN: usize = 256;

/// The rules in force, less the findings that were dismissed.
#[derive(Clone)]
pub struct Checker {
    pub profile: Arc<Profile>,
    pub dismissals: Arc<Dismissals>,
}

impl Checker {
    /// The findings that stand, and those that were dismissed.
    pub fn check(&self, record: &Record) -> (Vec<Finding>, Vec<Finding>) {
        rules::check(record, &self.profile).into_iter().partition(|finding| !self.dismissals.covers(record, finding))
    }

    /// The findings that stand, to be counted or listed but not fixed.
    pub fn report(&self, record: &Record) -> Vec<Finding> {
        let mut findings = rules::check_for_report(record, &self.profile);
        findings.retain(|finding| !self.dismissals.covers(record, finding));
        findings
    }

    /// Those of `findings` that stand, and those on a 001 or an ISBN that another record has.
    fn flags(&self, id: RecordId, record: &Record, findings: &[Finding], keys: &Holders) -> Box<[Flag]> {
        // A flag has no message, so any number will do for the other record.
        let repeats = repeated_keys(id, record, keys, &self.profile, |other| other.0 + 1);
        let standing = findings.iter().chain(&repeats).filter(|finding| !self.dismissals.covers(record, finding));
        let flags: Vec<_> = standing.map(Flag::of).collect();
        flags.as_slice().into()
    }
}

fn repeated_keys(
    id: RecordId,
    record: &Record,
    holders: &Holders,
    profile: &Profile,
    number_of: impl Fn(RecordId) -> usize,
) -> Vec<Finding> {
    let (keys, mut duplicates) = (Key::all_of(record), Duplicates::default());
    for key in &keys {
        holders
            .others(key.fingerprint, id)
            .take(1)
            .for_each(|other| duplicates.note(key.fingerprint, number_of(other)));
    }
    duplicates.findings(&keys, 0, profile).into_iter().map(|(_, finding)| finding).collect()
}

/// The findings of a whole batch, to be added to the index that was built without them.
pub struct Flags(Vec<(RecordId, Box<[Flag]>)>);

/// The summaries of a batch, and the moment of the batch that they describe.
#[derive(Default)]
pub struct Index {
    summaries: Vec<Option<Summary>>,
    keys: Arc<Holders>,
    numbers: Holders,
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
            for (slot, id) in slots.iter_mut().zip((run * RUN..).map(RecordId)).filter(|(_, id)| snapshot.holds(*id)) {
                let parsed = snapshot.parsed(id);
                *slot = Some(Summary::of_parsed(&parsed));
                if let Ok(parsed) = parsed {
                    keys.extend(keys_of(&parsed.record).into_iter().map(|key| (key, id)));
                    numbers.extend(numbers_of(&parsed.record).into_iter().map(|number| (number, id)));
                }
            }
            progress.advance(slots.len() as u64).then_some((keys, numbers))
        };
        let held: Vec<_> = summaries.par_chunks_mut(RUN).enumerate().map(fill).collect::<Option<_>>()?;
        let (keys, numbers): (Vec<_>, Vec<_>) = held.into_iter().unzip();
        let (keys, numbers) = (keys.into_iter().flatten().collect(), numbers.into_iter().flatten().collect());
        Some(Self { summaries, keys: Arc::new(keys), numbers, refreshed: HashSet::new(), of: snapshot })
    }

    /// The work of checking every record, to be done on another thread. It gives `None` if cancelled.
    pub fn checking(&self, checker: Checker) -> impl FnOnce(&Progress) -> Option<Flags> + Send + use<> {
        let (snapshot, keys) = (self.of.clone(), Arc::clone(&self.keys));
        move |progress| {
            let ids: Vec<_> = snapshot.ids().collect();
            let flags = snapshot.map_runs(&ids, rules::RUN, progress, |run| {
                let run: Vec<_> = run.collect();
                let records: Vec<_> = run.iter().map(|(_, record)| record).collect();
                let checked = run.iter().zip(rules::check_run(&records, &checker.profile));
                checked.map(|((id, record), findings)| (*id, checker.flags(*id, record, &findings, &keys))).collect()
            });
            flags.map(Flags)
        }
    }

    /// A record refreshed since `flags` were found has its own already.
    pub fn add(&mut self, Flags(flags): Flags) {
        for (id, flags) in flags.into_iter().filter(|(id, _)| !self.refreshed.contains(id)) {
            if let Some(Some(summary)) = self.summaries.get_mut(id.0) {
                summary.flags = flags;
            }
        }
    }

    /// The records that have changed since their summaries were made.
    pub fn changed(&self, now: &Snapshot) -> Vec<RecordId> {
        now.differing(&self.of)
    }

    /// The `changed` records, and those that have come to share an identifier with one of them or have ceased to.
    pub fn with_partners(&self, now: &Snapshot, changed: &[RecordId]) -> Vec<RecordId> {
        let mut stale = changed.to_vec();
        for &id in changed {
            let [before, after] =
                [&self.of, now].map(|moment| moment.record(id).as_ref().map(keys_of).unwrap_or_default());
            for &key in before.iter().chain(&after).filter(|key| before.contains(key) != after.contains(key)) {
                // Where more hold it, they go on sharing it with each other.
                stale.extend(self.keys.others(key, id).take(changed.len() + 1));
            }
        }
        stale.sort_unstable();
        stale.dedup();
        stale
    }

    /// `ids` must include every changed record and its partners.
    pub fn refresh(&mut self, now: &Snapshot, ids: &[RecordId], checker: &Checker) {
        self.summaries.resize(now.end(), None);
        let records: Vec<_> = ids.iter().map(|&id| (id, now.parsed(id))).collect();
        for &(id, ref parsed) in records.iter().filter(|(id, _)| !now.agrees_with(&self.of, *id)) {
            let earlier = self.of.record(id);
            let versions = [earlier.as_ref(), parsed.as_ref().ok().map(|parsed| &parsed.record)];
            let [before, after] = versions.map(|record| record.map(keys_of).unwrap_or_default());
            if before != after {
                Arc::make_mut(&mut self.keys).replace(id, &before, &after);
            }
            let [before, after] = versions.map(|record| record.map(numbers_of).unwrap_or_default());
            self.numbers.replace(id, &before, &after);
        }
        for (id, parsed) in records {
            let mut summary = Summary::of_parsed(&parsed);
            if let Ok(Parsed { record, .. }) = &parsed {
                let findings = rules::check_for_report(record, &checker.profile);
                summary.flags = checker.flags(id, record, &findings, &self.keys);
            }
            self.summaries[id.0] = now.holds(id).then_some(summary);
        }
        self.refreshed.extend(ids);
        self.of = now.clone();
    }

    /// The findings on a record whose identifier or standard numbers another record has too.
    pub fn repeats(&self, id: RecordId, record: &Record, profile: &Profile) -> Vec<Finding> {
        let number_of = |other| self.of.rank(other) + 1;
        let mut findings = repeated_keys(id, record, &self.keys, profile, number_of);
        let told: Vec<_> = keys_of(record).into_iter().filter_map(|key| self.keys.others(key, id).next()).collect();
        for Number { path, scheme, fingerprint } in
            Number::all_of(record).filter(|number| number.scheme != Scheme::Isbn)
        {
            if let Some(other) = self.numbers.others(fingerprint, id).next().filter(|other| !told.contains(other)) {
                let title = self.get(other).map_or("", Summary::title);
                findings.push(Finding {
                    rule: "number-repeated".into(),
                    source: "".into(),
                    severity: Severity::Warning,
                    place: Place::Value(path),
                    message: msg!("number-repeated", scheme = scheme.name(), number = number_of(other), title = title),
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
        self.summaries.iter().enumerate().filter_map(|(id, summary)| Some((RecordId(id), summary.as_ref()?)))
    }
}
