//! How a save or an export ends.

use crate::batch::RecordId;
use crate::formats::Note;
use crate::i18n::Message;

/// What was, or would be, adjusted or left out.
#[derive(Debug, Default)]
pub struct SaveReport {
    pub written: usize,
    pub adjusted: Vec<(RecordId, Note)>,
    pub unwritable: Vec<(RecordId, Note)>,
    /// Where the records that were not written are kept, and whether the file was left alone for want of any.
    pub told: Vec<Message>,
}

#[derive(Debug)]
pub enum Stop {
    Cancelled,
    Failed(Message),
    /// Nothing was saved, since these records do not fit the format or the character set.
    Unwritable(Vec<(RecordId, Note)>),
    /// Nothing was saved, since these edited records would lose comments or foreign markup.
    WouldLose(Vec<(RecordId, Note)>),
    /// Nothing was saved, since the file is no longer as its stamp says.
    ChangedOnDisk,
}

impl From<Message> for Stop {
    fn from(cause: Message) -> Self {
        Self::Failed(cause)
    }
}
