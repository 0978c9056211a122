//! A checked recipe, and its run on one record.

use super::operation::{InReach, Operation};
use super::query::Query;
use super::totals::{Stage, Totals};
use super::warning::Warning;
use crate::i18n::{Message, msg};
use crate::record::Record;

pub struct CompiledStep {
    pub operation: Operation,
    pub condition: Query,
    pub only_matching: bool,
    pub description: Message,
}

/// A recipe whose places and patterns were found sound.
pub struct Program(pub(super) Vec<CompiledStep>);

impl Program {
    /// With every step listed, and nothing counted yet.
    pub fn blank_totals(&self) -> Totals {
        let mut totals = Totals::default();
        for (step, number) in self.0.iter().zip(1..) {
            totals.announce(Stage::Step(number), Some(step.description.clone()));
        }
        totals
    }

    /// Whether it numbers what it meets, so that records must be given to it one by one, in their order.
    pub fn counts(&self) -> bool {
        self.0.iter().any(|step| step.operation.counts())
    }

    pub fn deletes_records(&self) -> bool {
        let is_deletion = |step: &CompiledStep| matches!(step.operation, Operation::DeleteRecord);
        self.0.iter().any(is_deletion)
    }

    /// Counts what each step does in `totals`.
    pub fn run(&self, record: &mut Record, totals: &mut Totals) -> Fate {
        let mut told = Vec::new();
        let mut original = None;
        for (step, number) in self.0.iter().zip(1..) {
            let stage = Stage::Step(number);
            if matches!(step.operation, Operation::DeleteRecord)
                && step.condition.holds(record, None)
            {
                totals.count(stage, record, &Record::new(record.leader, Vec::new()));
                return Fate::Deleted;
            }
            let reach = InReach {
                record,
                condition: &step.condition,
                only_matching: step.only_matching,
            };
            let mut warnings = Vec::new();
            if let Some(after) = step
                .operation
                .apply(reach, &mut warnings)
                .filter(|after| after != record)
            {
                totals.count(stage, record, &after);
                warnings.extend(Warning::between(record, &after));
                original.get_or_insert(std::mem::replace(record, after));
            }
            warnings.sort();
            warnings.dedup();
            for warning in warnings {
                told.push((number, warning.clone()));
                totals.warn(stage, warning);
            }
        }
        // A later step may have undone an earlier one.
        if original.is_some_and(|original| original == *record) {
            told.retain(|(_, warning)| warning.is_on_value_left());
        }
        let worded = |(number, warning): (usize, Warning)| {
            msg!(
                "warning-of-step",
                number = number,
                cause = warning.message()
            )
        };
        Fate::Kept(told.into_iter().map(worded).collect())
    }
}

/// What becomes of a record.
#[derive(Debug, PartialEq)]
pub enum Fate {
    /// Changed or not, with the warnings on it.
    Kept(Vec<Message>),
    Deleted,
}
