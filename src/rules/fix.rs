//! Changes a record as a profile has it: by its fixes, or by the upgrade.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::engine::{Finding, Fix};
use super::profile::Profile;
use super::run::check_run;
use super::upgrade::{self, Upgraded};
use crate::record::{Edit, Path, Record, Tag};

/// Brings a record made under the older rules into RDA-FR's form.
pub fn upgrade(record: &Record, profile: &Profile) -> Upgraded {
    upgrade::upgrade(record, profile.options)
}

/// What one edit changes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reach {
    Value(Path),
    Field(usize),
    /// The leader, or the place of a new field.
    Record,
}

/// The fixes that are applied together, before the record is checked again. One rule may mend any number of values in
/// a block of tags, such as 21X; another rule must wait, since what it saw there may change.
#[derive(Default)]
struct Round {
    edits: Vec<Edit>,
    blocks: FxHashMap<[u8; 2], Cow<'static, str>>,
    reached: FxHashSet<Reach>,
    /// The fields of which a value changes.
    entered: FxHashSet<usize>,
}

impl Round {
    /// Takes the fix of `finding`, unless it meets one that was taken before.
    fn take(&mut self, finding: &Finding, fix: &Fix, record: &Record) -> bool {
        let edits = fix.edits(record);
        let reached = || edits.iter().map(|edit| reach_of(edit, record));
        let is_free = |(reach, block): (Reach, [u8; 2])| {
            let Some(rule) = self.blocks.get(&block) else {
                return true;
            };
            *rule == finding.rule
                && !self.reached.contains(&reach)
                && match reach {
                    Reach::Value(path) => !self.reached.contains(&Reach::Field(path.field)),
                    Reach::Field(index) => !self.entered.contains(&index),
                    Reach::Record => false,
                }
        };
        if !reached().all(is_free) {
            return false;
        }
        for (reach, block) in reached() {
            self.blocks.insert(block, finding.rule.clone());
            self.reached.insert(reach);
            if let Reach::Value(path) = reach {
                self.entered.insert(path.field);
            }
        }
        self.edits.extend_from_slice(&edits);
        true
    }
}

/// With the first two characters of its tag.
fn reach_of(edit: &Edit, record: &Record) -> (Reach, [u8; 2]) {
    let tag_at = |index: usize| {
        record
            .fields
            .get(index)
            .map_or(Tag::UNKNOWN, |field| field.tag)
    };
    let (reach, tag) = match edit {
        Edit::SetValue(path, _) | Edit::RemoveSubfield(path) => {
            (Reach::Value(*path), tag_at(path.field))
        }
        Edit::ReplaceField(index, _) | Edit::RemoveField(index) => {
            (Reach::Field(*index), tag_at(*index))
        }
        Edit::InsertField(field) => (Reach::Record, field.tag),
        Edit::SetLeader(..) => (Reach::Record, Tag::LEADER),
    };
    let [hundreds, tens, _] = tag.bytes();
    (reach, [hundreds, tens])
}

/// Applies every fix that `wanted` accepts, and gives the findings that were mended.
pub fn apply_fixes(
    record: &mut Record,
    profile: &Profile,
    wanted: impl Fn(&Finding, &Fix) -> bool,
) -> Vec<Finding> {
    apply_fixes_in(record, profile, |_, finding, fix| wanted(finding, fix))
}

/// The same, where `wanted` is also given the record as it was checked.
pub fn apply_fixes_in(
    record: &mut Record,
    profile: &Profile,
    wanted: impl Fn(&Record, &Finding, &Fix) -> bool,
) -> Vec<Finding> {
    let mut mended = apply_fixes_to_run(&mut [record], profile, wanted);
    mended.pop().unwrap_or_default()
}

/// [`apply_fixes_in`] on each record, which is quicker than one at a time: see [`check_run`].
pub fn apply_fixes_to_run(
    records: &mut [&mut Record],
    profile: &Profile,
    wanted: impl Fn(&Record, &Finding, &Fix) -> bool,
) -> Vec<Vec<Finding>> {
    let bounds: Vec<_> = records.iter().map(|record| most_fixes(record)).collect();
    let mut mended = vec![Vec::new(); records.len()];
    // A fix changes what other rules see, so a record is checked again after each round that changes it.
    let mut unsettled: Vec<_> = (0..records.len()).collect();
    while !unsettled.is_empty() {
        let checked: Vec<_> = unsettled.iter().map(|&rank| &*records[rank]).collect();
        let findings = check_run(&checked, profile);
        for (rank, findings) in std::mem::take(&mut unsettled).into_iter().zip(findings) {
            let taken = apply_round(records[rank], findings, &wanted);
            if !taken.is_empty() && mended[rank].len() + taken.len() < bounds[rank] {
                unsettled.push(rank);
            }
            mended[rank].extend(taken);
        }
    }
    mended
}

/// Stops two fixes that undo each other.
fn most_fixes(record: &Record) -> usize {
    let values = record.fields.iter().map(|field| field.subfields.len());
    16 + 4 * values.sum::<usize>()
}

/// Gives the findings that it has mended.
fn apply_round(
    record: &mut Record,
    mut findings: Vec<Finding>,
    wanted: impl Fn(&Record, &Finding, &Fix) -> bool,
) -> Vec<Finding> {
    let mut round = Round::default();
    findings.retain(|finding| {
        let fix = finding.fix.as_ref();
        fix.is_some_and(|fix| wanted(record, finding, fix) && round.take(finding, fix, record))
    });
    if !findings.is_empty() {
        record.apply(&round.edits);
    }
    findings
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::testing::{BOOK, record};

    #[test]
    fn a_thousand_faults_are_mended_in_a_few_rounds() {
        let notes = |note: &str| -> String {
            (0..500)
                .map(|rank| note.replace('_', &rank.to_string()))
                .collect()
        };
        let mut faulty = record(&format!("{BOOK}{}", notes("300 ## $aNote  _$u\n")));
        let asked = Cell::new(0);
        let mended = apply_fixes(
            &mut faulty,
            &Profile::named("unimarc").unwrap(),
            |_, fix| {
                asked.set(asked.get() + 1);
                fix.safe
            },
        );
        assert_eq!(
            faulty,
            record(&format!("{BOOK}{}", notes("300 ## $aNote _\n")))
        );
        assert_eq!(mended.len(), 1000);
        assert!(asked.get() < 3000, "{asked:?}");
    }
}
