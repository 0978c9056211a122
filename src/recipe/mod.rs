//! Batch changes, and recipes: sequences of them, kept in RON to run again on another file.

pub mod cells;
mod compile;
mod marks;
mod operation;
pub mod pattern;
mod program;
pub mod query;
mod rewrite;
mod substitution;
#[cfg(test)]
mod tests;
pub mod totals;
mod warning;
mod writer;

use std::path::Path;

pub use program::{Fate, Program};
use serde::{Deserialize, Serialize, Serializer};

use crate::data::{self, Version2};
use crate::i18n::{Message, msg};

/// Steps as they are typed and stored, not yet checked: [`Recipe::compile`] does that.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Stored")]
pub struct Recipe {
    version: Version2,
    #[serde(serialize_with = "write_steps")]
    pub steps: Vec<Step>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    version: u32,
    steps: Vec<Step>,
}

impl TryFrom<Stored> for Recipe {
    type Error = Message;

    fn try_from(Stored { version, mut steps }: Stored) -> Result<Self, Message> {
        if version == 1 {
            for step in &mut steps {
                step.when = query::Query::with_first_meaning(&step.when);
            }
        }
        Ok(Self {
            version: version.try_into()?,
            steps,
        })
    }
}

fn write_steps<S: Serializer>(steps: &[Step], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(steps.iter().map(Step::without_unread_keys))
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum StepAction {
    #[default]
    Replace,
    Add,
    Delete,
    Copy,
    Move,
    Set,
    Map,
    Split,
    Join,
    Sort,
    RemoveRepeats,
    DeleteRecord,
}

/// One change. Each action reads the keys that it needs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Step {
    pub action: StepAction,
    /// `214$c`, `995`, `7XX$a`. Several are parted by commas. Replace and Sort take none for every field.
    pub place: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub find: String,
    /// The replacement, or what is added: a subfield's value, or a field's `$a…$b…`. For Set, a pattern;
    /// for Split and Join, the separator.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub text: String,
    /// Where Copy and Move put what they take.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub to: String,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub regex: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub ignore_case: bool,
    /// A search that the record, or the field itself, must fit.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub when: String,
    /// Of a field's repeated subfields, only those that fit `when` themselves.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub only_matching: bool,
    /// For Map: each old value, and its new one.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub table: Vec<(String, String)>,
}

impl Recipe {
    pub fn read(path: &Path) -> Result<Self, Message> {
        let recipe: Self = data::read(path)?;
        // A Delete with a `find` would delete far more than its author meant.
        match recipe
            .steps
            .iter()
            .position(|step| *step != step.without_unread_keys())
        {
            Some(index) => Err(msg!("recipe-unread-key", file = path, number = index + 1)),
            None => Ok(recipe),
        }
    }
}

impl StepAction {
    /// Whether `only_matching` has a meaning for it.
    pub fn takes_values(self) -> bool {
        matches!(
            self,
            Self::Replace
                | Self::Delete
                | Self::Copy
                | Self::Move
                | Self::Set
                | Self::Map
                | Self::Split
        )
    }
}

impl Step {
    fn without_unread_keys(&self) -> Self {
        let mut step = Self {
            action: self.action,
            place: self.place.clone(),
            when: self.when.clone(),
            only_matching: self.only_matching && self.action.takes_values(),
            ..Self::default()
        };
        match self.action {
            StepAction::Replace => {
                step.find.clone_from(&self.find);
                step.text.clone_from(&self.text);
                step.regex = self.regex;
                step.ignore_case = self.ignore_case;
            }
            StepAction::Add | StepAction::Set | StepAction::Split | StepAction::Join => {
                step.text.clone_from(&self.text);
            }
            StepAction::Copy | StepAction::Move => step.to.clone_from(&self.to),
            StepAction::Map => step.table.clone_from(&self.table),
            StepAction::DeleteRecord => step.place.clear(),
            StepAction::Delete | StepAction::Sort | StepAction::RemoveRepeats => {}
        }
        step
    }
}
