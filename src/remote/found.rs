//! What the sources had for one request.

use crate::i18n::{Message, msg};
use crate::record::Record;

/// A record as a source gave it.
#[derive(Clone, Debug, PartialEq)]
pub struct Hit {
    pub record: Record,
    /// The source's name.
    pub source: String,
    /// The day of retrieval, as YYYYMMDD.
    pub day: String,
    /// It comes from the library's own catalogue.
    pub is_own: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Found {
    pub hits: Vec<Hit>,
    /// A source has more records for these words than were asked for.
    pub has_more: bool,
    /// Why `hits` may not be all that there is.
    pub gaps: Vec<Message>,
    /// Why a source could not be asked.
    pub failures: Vec<Message>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    One,
    Several,
    /// Every source answered, and none has it.
    NotFound,
    /// A source has something, and not all of it came.
    Partly,
    CouldNotAsk,
}

impl Found {
    pub fn failure(cause: Message) -> Self {
        Self {
            failures: vec![cause],
            ..Self::default()
        }
    }

    pub fn verdict(&self) -> Verdict {
        match self.hits.len() {
            _ if !self.gaps.is_empty() => Verdict::Partly,
            0 if self.failures.is_empty() => Verdict::NotFound,
            0 => Verdict::CouldNotAsk,
            1 => Verdict::One,
            _ => Verdict::Several,
        }
    }

    /// Whether asking again would be of no use.
    pub fn is_final(&self) -> bool {
        !matches!(self.verdict(), Verdict::Partly | Verdict::CouldNotAsk)
    }

    /// The verdict in a few words.
    pub fn summary(&self) -> Message {
        match self.verdict() {
            Verdict::One | Verdict::Several => msg!("found-records", count = self.hits.len()),
            Verdict::NotFound => msg!("found-none"),
            Verdict::Partly => msg!("found-partly"),
            Verdict::CouldNotAsk => msg!("found-could-not-ask"),
        }
    }

    pub fn problems(&self) -> impl Iterator<Item = &Message> {
        self.gaps.iter().chain(&self.failures)
    }
}
