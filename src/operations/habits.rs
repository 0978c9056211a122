//! The two ways of mending a file's habit: by its rule's fixes, or with one value.

use rustc_hash::FxHashSet;

use super::proposal::Proposal;
use super::rewriting::{Author, propose};
use crate::batch::{RecordId, Revision};
use crate::i18n::msg;
use crate::index::checker::Checker;
use crate::job::Progress;
use crate::recipe::Fate;
use crate::recipe::totals::Stage;
use crate::record::Record;
use crate::rules::{self, Finding, Practice};

fn findings_of(habit: &Practice, record: &Record, checker: &Checker) -> Vec<Finding> {
    let (mut standing, _) = checker.check(record);
    standing.retain(|finding| habit.is(finding, record));
    standing
}

/// Whether the fixes are safe or only offered: the proposal is what offers them.
pub fn propose_habit_fixes(
    base: &Revision,
    ids: &[RecordId],
    habit: &Practice,
    checker: &Checker,
    progress: &Progress,
) -> Option<Proposal> {
    propose(
        Proposal::based_on(base),
        ids,
        Author::Rules,
        progress,
        |_, record, totals| {
            let before = record.clone();
            rules::apply_fixes_in(record, &checker.profile, |record, finding, _| {
                habit.is(finding, record) && !checker.dismissals.covers(record, finding)
            });
            totals.count(Stage::Fixes, &before, record);
            Fate::Kept(Vec::new())
        },
    )
}

/// A record in which the value does not mend the finding, or is itself at fault, is left as it was.
pub fn propose_habit_value(
    base: &Revision,
    ids: &[RecordId],
    habit: &Practice,
    value: &str,
    checker: &Checker,
    progress: &Progress,
) -> Option<Proposal> {
    propose(
        Proposal::based_on(base),
        ids,
        Author::Rules,
        progress,
        |_, record, totals| {
            let findings = findings_of(habit, record, checker);
            if findings.is_empty() {
                return Fate::Kept(Vec::new());
            }
            let mut changed = record.clone();
            // One edit for each field, since each replaces it whole.
            let mut fields = FxHashSet::default();
            let firsts = findings
                .iter()
                .filter(|finding| fields.insert(finding.place.field()));
            let edits: Vec<_> = firsts
                .filter_map(|finding| rules::set_value(finding, record, value))
                .flatten()
                .collect();
            changed.apply(&edits);
            let faults_in_place = |record: &Record| {
                let (standing, _) = checker.check(record);
                standing
                    .iter()
                    .filter(|finding| habit.spot.covers(rules::Spot::of(finding, record)))
                    .count()
            };
            if faults_in_place(&changed) >= faults_in_place(record) {
                return Fate::Kept(vec![msg!(
                    "habit-value-refused",
                    value = value,
                    place = habit.spot.to_string()
                )]);
            }
            totals.count(Stage::Fixes, record, &changed);
            *record = changed;
            Fate::Kept(Vec::new())
        },
    )
}
