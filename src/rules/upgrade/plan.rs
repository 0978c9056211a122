//! What an upgrade will change, and what it must leave.

use crate::formats::Note;
use crate::i18n::Message;
use crate::record::{Edit, Record};
use crate::rules::engine::guard::{self, Removal};

#[derive(Default)]
pub struct Plan {
    pub edits: Vec<Edit>,
    pub left: Vec<Note>,
}

impl Plan {
    /// Takes the edits, unless the guard finds that they do more than remove what is `declared`.
    pub fn add(
        &mut self,
        record: &Record,
        edits: &[Edit],
        declared: &[Removal],
    ) -> Result<(), Message> {
        match guard::harm(record, edits, declared) {
            Some(harm) => Err(harm.message()),
            None => {
                self.edits.extend_from_slice(edits);
                Ok(())
            }
        }
    }
}
