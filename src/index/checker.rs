//! Checks the records of an open batch.

use std::sync::Arc;

use super::identifiers::IdentifierIndex;
use super::summary::Flag;
use crate::batch::RecordId;
use crate::record::Record;
use crate::rules::profile::dismissals::Dismissals;
use crate::rules::{self, Finding, Fingerprint, FormTable, Holder, Lookup, Profile};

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

    /// For each record, the findings that stand, those across records included.
    pub(super) fn flags(
        &self,
        run: &[(RecordId, &Record)],
        keys: &IdentifierIndex,
    ) -> Vec<(RecordId, Box<[Flag]>)> {
        let records: Vec<_> = run.iter().map(|(_, record)| *record).collect();
        let mut flags = Vec::with_capacity(run.len());
        for (&(id, record), findings) in run.iter().zip(rules::check_run(&records, &self.profile)) {
            let across = rules::check_across(
                &self.profile.keys_of(record),
                &OtherIds { keys, id },
                &self.profile,
            );
            let standing: Vec<_> = findings
                .iter()
                .chain(&across)
                .filter(|finding| !self.dismissals.covers(record, finding))
                .map(|finding| Flag::of(finding, record))
                .collect();
            flags.push((id, standing.as_slice().into()));
        }
        flags
    }
}

/// A lookup for flags. They have no message, so a record's id will do for its number.
struct OtherIds<'a> {
    keys: &'a IdentifierIndex,
    id: RecordId,
}

impl Lookup for OtherIds<'_> {
    fn forms(&self) -> &FormTable {
        &self.keys.forms
    }

    fn other_holder(&self, fingerprint: Fingerprint) -> Option<Holder<'_>> {
        let other = self.keys.others(fingerprint, self.id).next()?;
        Some(Holder {
            number: other.0 + 1,
            title: None,
        })
    }
}
