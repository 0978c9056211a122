//! Batch changes, and recipes: sequences of them, kept in RON to run again on another file.

mod compile;
mod marks;
mod operation;
mod program;
pub mod query;
mod substitution;
#[cfg(test)]
mod tests;
pub mod totals;
mod warning;

use std::path::Path;

pub use program::Program;
use serde::{Deserialize, Serialize, Serializer};

use crate::data::{self, Version1};
use crate::i18n::{Message, msg};

/// Steps as they are typed and stored, not yet checked: [`Recipe::compile`] does that.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Recipe {
    version: Version1,
    #[serde(serialize_with = "write_steps")]
    pub steps: Vec<Step>,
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
}

/// One change. Each action reads the keys that it needs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Step {
    pub action: StepAction,
    /// `214$c`, `995`, `7XX$a`. Replace takes several, parted by commas, or none for every data field.
    pub place: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub find: String,
    /// The replacement, or what is added: a subfield's value, or a field's `$a…$b…`.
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

impl Step {
    fn without_unread_keys(&self) -> Self {
        let common = Self {
            action: self.action,
            place: self.place.clone(),
            when: self.when.clone(),
            ..Self::default()
        };
        match self.action {
            StepAction::Replace => Self {
                to: String::new(),
                ..self.clone()
            },
            StepAction::Add => Self {
                text: self.text.clone(),
                ..common
            },
            StepAction::Delete => common,
            StepAction::Copy | StepAction::Move => Self {
                to: self.to.clone(),
                ..common
            },
        }
    }
}
