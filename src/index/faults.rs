//! The findings of a batch, counted for its report: each habit by itself, and the rest by rule.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Index;
use super::summary::{Flag, Remedy, RuleKey};
use crate::batch::RecordId;
use crate::rules::{Practice, Profile, Severity, Spot, is_a_habit};

/// How many records, each counted once. They must come one after the other.
#[derive(Clone, Copy, Debug, Default)]
struct Count {
    records: usize,
    last: Option<RecordId>,
}

impl Count {
    fn add(&mut self, id: RecordId) {
        if self.last.replace(id) != Some(id) {
            self.records += 1;
        }
    }
}

#[derive(Default)]
struct Tally {
    all: Count,
    fixable: Count,
    can_be_set: bool,
    /// A rule may weigh less on older records.
    severities: BTreeMap<Severity, usize>,
}

impl Tally {
    fn add(&mut self, id: RecordId, flag: Flag) {
        self.all.add(id);
        if flag.is_fixable() {
            self.fixable.add(id);
        }
        self.can_be_set |= flag.can_be_set;
        *self.severities.entry(flag.severity).or_default() += 1;
    }
}

/// One line of the report.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub rule: String,
    /// Where, if it is a habit of the file.
    pub spot: Option<Spot>,
    /// That of most of its findings.
    pub severity: Severity,
    pub records: usize,
    /// How many of them have a fix.
    pub fixable: usize,
    pub can_be_set: bool,
}

impl Fault {
    pub fn habit(&self) -> Option<Practice> {
        Some(Practice {
            rule: self.rule.clone().into(),
            spot: self.spot?,
        })
    }
}

/// The gravest first, then the most frequent.
pub fn of(index: &Index, profile: &Profile) -> Vec<Fault> {
    let flags = || {
        index
            .iter()
            .flat_map(|(id, summary)| summary.flags.iter().map(move |flag| (id, *flag)))
    };
    let mut by_place: FxHashMap<_, Tally> = FxHashMap::default();
    for (id, flag) in flags() {
        by_place
            .entry((flag.rule, flag.spot))
            .or_default()
            .add(id, flag);
    }
    let total = index.iter().count();
    by_place.retain(|_, tally| is_a_habit(tally.all.records, total));
    let mut by_rule: FxHashMap<_, Tally> = FxHashMap::default();
    for (id, flag) in flags().filter(|(_, flag)| !by_place.contains_key(&(flag.rule, flag.spot))) {
        by_rule
            .entry((flag.rule, flag.severity))
            .or_default()
            .add(id, flag);
    }

    let ids: FxHashMap<_, _> = profile
        .entries()
        .map(|entry| (RuleKey::of(&entry.id), entry.id))
        .collect();
    let habits = by_place
        .iter()
        .map(|((rule, spot), tally)| (rule, Some(*spot), tally));
    let others = by_rule.iter().map(|((rule, _), tally)| (rule, None, tally));
    let fault = |(rule, spot, tally): (_, _, &Tally)| {
        Some(Fault {
            rule: ids.get(rule)?.clone(),
            spot,
            severity: *tally.severities.iter().max_by_key(|(_, count)| **count)?.0,
            records: tally.all.records,
            fixable: tally.fixable.records,
            can_be_set: tally.can_be_set,
        })
    };
    let mut faults: Vec<_> = habits.chain(others).filter_map(fault).collect();
    faults.sort_by_cached_key(|fault| {
        (
            Reverse((fault.severity, fault.records)),
            fault.rule.clone(),
            fault.spot,
        )
    });
    faults
}

/// How many records have a finding that a safe fix mends.
pub fn with_safe_fixes(index: &Index) -> usize {
    let is_safe = |flag: &Flag| flag.remedy == Remedy::Safe;
    index
        .iter()
        .filter(|(_, summary)| summary.flags.iter().any(is_safe))
        .count()
}
