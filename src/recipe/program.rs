//! A checked recipe, and its run on one record.

use super::operation::Operation;
use super::query::Query;
use super::totals::{Stage, Totals};
use super::warning::Warning;
use crate::i18n::{Message, msg};
use crate::record::Record;

pub struct CompiledStep {
    pub operation: Operation,
    pub condition: Query,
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

    /// Counts what each step does in `totals`, and gives the warnings.
    pub fn run(&self, record: &mut Record, totals: &mut Totals) -> Vec<Message> {
        let mut told = Vec::new();
        let mut original = None;
        for (step, number) in self.0.iter().zip(1..) {
            let edits = step.operation.edits(record, &step.condition);
            if edits.is_empty() {
                continue;
            }
            let before = record.clone();
            record.apply(&edits);
            totals.count(Stage::Step(number), &before, record);
            let mut warnings = Warning::between(&before, record);
            warnings.extend(step.operation.unmatched(&edits, &before, &step.condition));
            for warning in warnings {
                totals.warn(Stage::Step(number), warning);
                told.push(msg!(
                    "warning-of-step",
                    number = number,
                    cause = warning.message()
                ));
            }
            original.get_or_insert(before);
        }
        // A later step may have undone an earlier one.
        if original.is_some_and(|original| original == *record) {
            Vec::new()
        } else {
            told
        }
    }
}
