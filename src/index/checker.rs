//! Checks the records of an open batch.

use std::sync::Arc;

use super::identifiers::IdentifierIndex;
use super::summary::Flag;
use crate::batch::RecordId;
use crate::record::Record;
use crate::rules::profile::dismissals::Dismissals;
use crate::rules::{self, Duplicates, Finding, Key, Profile};

/// The rules in force, less the findings that were dismissed.
#[derive(Clone)]
pub struct Checker {
    pub profile: Arc<Profile>,
    pub dismissals: Arc<Dismissals>,
}

impl Checker {
    /// The findings that stand, and those that were dismissed.
    pub fn check(&self, record: &Record) -> (Vec<Finding>, Vec<Finding>) {
        rules::check(record, &self.profile)
            .into_iter()
            .partition(|finding| !self.dismissals.covers(record, finding))
    }

    /// The findings that stand, to be counted or listed but not fixed.
    pub fn report(&self, record: &Record) -> Vec<Finding> {
        let mut findings = rules::check_for_report(record, &self.profile);
        findings.retain(|finding| !self.dismissals.covers(record, finding));
        findings
    }

    /// For each record, those of [`Self::report`], and those on a 001 or an ISBN that another record has.
    pub(super) fn flags(
        &self,
        run: &[(RecordId, &Record)],
        keys: &IdentifierIndex,
    ) -> Vec<(RecordId, Box<[Flag]>)> {
        let records: Vec<_> = run.iter().map(|(_, record)| *record).collect();
        let flag = |(&(id, record), findings): (_, Vec<Finding>)| {
            // A flag has no message, so any number will do for the other record.
            let repeats = repeated_keys(id, record, keys, &self.profile, |other| other.0 + 1);
            let standing = findings
                .iter()
                .chain(&repeats)
                .filter(|finding| !self.dismissals.covers(record, finding));
            (
                id,
                standing.map(Flag::of).collect::<Vec<_>>().as_slice().into(),
            )
        };
        run.iter()
            .zip(rules::check_run(&records, &self.profile))
            .map(flag)
            .collect()
    }
}

pub(super) fn repeated_keys(
    id: RecordId,
    record: &Record,
    holders: &IdentifierIndex,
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
    duplicates
        .findings(&keys, 0, profile)
        .into_iter()
        .map(|(_, finding)| finding)
        .collect()
}
