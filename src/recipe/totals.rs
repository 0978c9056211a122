//! What a change to many records comes to: for each stage, the fields and subfields that it touches, by tag.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::warning::Warning;
use crate::i18n::{Message, msg};
use crate::record::diff::differences;
use crate::record::{Field, Record, Subfield, Tag};

/// For one step. A table may lack thousands of values, and each record still has its own.
const MOST_WARNINGS: usize = 60;

/// In the order in which they run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    /// A recipe's step, counted from 1.
    Step(usize),
    Upgrade,
    Fixes,
    Conversion,
    /// Cells that are filled or renamed.
    Table,
    Comparison,
    Overlay,
    Merge,
    Links,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub added: usize,
    pub changed: usize,
    pub removed: usize,
}

impl Counts {
    /// One that went and one that came are one that changed.
    fn of_exchange(went: usize, came: usize) -> Self {
        let changed = went.min(came);
        Self {
            added: came - changed,
            changed,
            removed: went - changed,
        }
    }

    fn add(&mut self, other: Self) {
        self.added += other.added;
        self.changed += other.changed;
        self.removed += other.removed;
    }
}

/// The subfields include those of the fields that are added or removed whole.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TagTotals {
    pub fields: Counts,
    pub subfields: Counts,
}

impl TagTotals {
    fn add(&mut self, other: Self) {
        self.fields.add(other.fields);
        self.subfields.add(other.subfields);
    }
}

#[derive(Clone, Debug, Default)]
pub struct StageTotals {
    /// What a recipe's step does, in words.
    description: Option<Message>,
    pub records: usize,
    pub tags: BTreeMap<Tag, TagTotals>,
    /// With the number of records that each concerns.
    warnings: BTreeMap<Warning, usize>,
}

impl StageTotals {
    pub fn heading(&self, stage: Stage) -> Message {
        let name = match (stage, &self.description) {
            (Stage::Step(number), Some(step)) => msg!(
                "totals-step-described",
                number = number,
                step = step.clone()
            ),
            (Stage::Step(number), None) => msg!("totals-step", number = number),
            (Stage::Upgrade, _) => msg!("totals-upgrade"),
            (Stage::Fixes, _) => msg!("totals-fixes"),
            (Stage::Links, _) => msg!("totals-links"),
            (Stage::Table, _) => msg!("totals-table"),
            (Stage::Comparison, _) => msg!("totals-comparison"),
            (Stage::Conversion, _) => msg!("totals-conversion"),
            (Stage::Overlay, _) => msg!("totals-overlay"),
            (Stage::Merge, _) => msg!("totals-merge"),
        };
        msg!("totals-in-records", what = name, count = self.records)
    }

    pub fn warnings(&self) -> impl Iterator<Item = Message> {
        let told = self
            .warnings
            .iter()
            .take(MOST_WARNINGS)
            .map(|(warning, &count)| {
                msg!("totals-in-records", what = warning.message(), count = count)
            });
        let rest = self
            .warnings
            .len()
            .checked_sub(MOST_WARNINGS)
            .filter(|&rest| rest > 0);
        told.chain(rest.map(|count| msg!("and-more", count = count)))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Totals(BTreeMap<Stage, StageTotals>);

impl Totals {
    /// A stage that is listed even if it changes nothing.
    pub fn announce(&mut self, stage: Stage, description: Option<Message>) {
        self.0.entry(stage).or_default().description = description;
    }

    /// Counts what `stage` did to one record.
    pub fn count(&mut self, stage: Stage, before: &Record, after: &Record) {
        let mut exchanges = BTreeMap::<Tag, Exchange>::new();
        for difference in differences(before, after) {
            if let Some(field) = difference.before {
                exchanges.entry(field.tag).or_default().went.push(field);
            }
            if let Some(field) = difference.after {
                exchanges.entry(field.tag).or_default().came.push(field);
            }
        }
        if exchanges.is_empty() {
            return;
        }
        let totals = self.0.entry(stage).or_default();
        totals.records += 1;
        for (tag, exchange) in exchanges {
            totals.tags.entry(tag).or_default().add(exchange.totals());
        }
    }

    pub fn warn(&mut self, stage: Stage, warning: Warning) {
        *self
            .0
            .entry(stage)
            .or_default()
            .warnings
            .entry(warning)
            .or_default() += 1;
    }

    pub fn add(&mut self, other: Self) {
        for (stage, theirs) in other.0 {
            let ours = self.0.entry(stage).or_default();
            ours.records += theirs.records;
            for (tag, totals) in theirs.tags {
                ours.tags.entry(tag).or_default().add(totals);
            }
            for (warning, count) in theirs.warnings {
                *ours.warnings.entry(warning).or_default() += count;
            }
        }
    }

    /// For a record that ends as it was: a later step may have undone an earlier one.
    pub fn add_warnings(&mut self, mut other: Self) {
        for totals in other.0.values_mut() {
            totals.records = 0;
            totals.tags.clear();
            totals
                .warnings
                .retain(|warning, _| warning.is_on_value_left());
        }
        other.0.retain(|_, totals| !totals.warnings.is_empty());
        self.add(other);
    }

    pub fn stages(&self) -> impl Iterator<Item = (Stage, &StageTotals)> {
        self.0.iter().map(|(stage, totals)| (*stage, totals))
    }

    /// Every warning, each after the number of its step.
    pub fn warnings(&self) -> Vec<Message> {
        let mut all = Vec::new();
        for (stage, totals) in self.stages() {
            if let Stage::Step(number) = stage {
                all.extend(
                    totals
                        .warnings()
                        .map(|cause| msg!("warning-of-step", number = number, cause = cause)),
                );
            }
        }
        all
    }
}

/// The fields of one tag that a record lost, and those that it gained.
#[derive(Default)]
struct Exchange {
    went: Vec<Field>,
    came: Vec<Field>,
}

impl Exchange {
    fn totals(&self) -> TagTotals {
        let mut balances = BTreeMap::<char, BTreeMap<&str, isize>>::new();
        for (fields, sign) in [(&self.went, -1), (&self.came, 1)] {
            for subfield in fields.iter().flat_map(|field| &field.subfields) {
                *balances
                    .entry(subfield.code)
                    .or_default()
                    .entry(&subfield.value)
                    .or_default() += sign;
            }
        }
        balances.remove(&Subfield::NO_CODE);
        let mut subfields = Counts::default();
        for values in balances.values() {
            let sum = |side: Ordering| {
                values
                    .values()
                    .filter(|balance| (**balance).cmp(&0) == side)
                    .map(|balance| balance.unsigned_abs())
                    .sum()
            };
            subfields.add(Counts::of_exchange(
                sum(Ordering::Less),
                sum(Ordering::Greater),
            ));
        }
        TagTotals {
            fields: Counts::of_exchange(self.went.len(), self.came.len()),
            subfields,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::record;

    #[test]
    fn fields_and_subfields_are_counted_by_tag() {
        let before =
            record("001 1\n200 1# $aA$bB$fF\n606 ## $aX\n606 ## $aY$2rameau\n930 ## $aC$bD");
        let after = record("001 2\n200 1# $aa$fF$gG\n214 #0 $aP$cE\n606 ## $2rameau");
        let mut totals = Totals::default();
        totals.count(Stage::Fixes, &before, &after);
        totals.count(Stage::Fixes, &after, &after);
        let (_, stage) = totals.stages().next().unwrap();
        let figures = |counts: Counts| [counts.added, counts.changed, counts.removed];
        let rows: Vec<_> = stage
            .tags
            .iter()
            .map(|(tag, row)| (tag.as_str(), figures(row.fields), figures(row.subfields)))
            .collect();
        let expected = [
            ("001", [0, 1, 0], [0, 0, 0]),
            ("200", [0, 1, 0], [1, 1, 1]),
            ("214", [1, 0, 0], [2, 0, 0]),
            ("606", [0, 1, 1], [0, 0, 2]),
            ("930", [0, 0, 1], [0, 0, 2]),
        ];
        assert_eq!((stage.records, rows), (1, expected.into()));
    }
}
