use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::i18n::{Message, msg};
use crate::record::{Edit, Path, Record, Subfield, Tag};

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Severity {
    /// May well be right; worth a look.
    Hint,
    /// Very likely wrong.
    Warning,
    /// Breaks the format or the cataloguing code.
    Error,
}

impl Severity {
    /// The name in reports for programs.
    pub fn name(self) -> &'static str {
        match self {
            Self::Hint => "hint",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }

    pub(crate) fn label(self) -> Message {
        match self {
            Self::Hint => msg!("severity-hint"),
            Self::Warning => msg!("severity-warning"),
            Self::Error => msg!("severity-error"),
        }
    }
}

/// What a finding is about. The window shows the finding beside that row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Leader,
    Field(usize),
    Value(Path),
    /// A subfield that the field at this index lacks.
    MissingSubfield(usize, char),
    /// A field that the record lacks, and the subfield that is wanted in it.
    MissingField(Tag, Option<char>),
}

impl Place {
    pub fn field(self) -> Option<usize> {
        match self {
            Self::Field(index) | Self::MissingSubfield(index, _) => Some(index),
            Self::Value(path) => Some(path.field),
            Self::Leader | Self::MissingField(..) => None,
        }
    }

    pub fn tag(self, record: &Record) -> Tag {
        match self {
            Self::MissingField(tag, _) => tag,
            _ => self
                .field()
                .and_then(|index| record.fields.get(index))
                .map_or(Tag::LEADER, |field| field.tag),
        }
    }

    pub fn code(self, record: &Record) -> Option<char> {
        match self {
            Self::Value(path) => record
                .at(path)
                .map(|subfield| subfield.code)
                .filter(|&code| code != Subfield::NO_CODE),
            Self::MissingSubfield(_, code) => Some(code),
            Self::MissingField(_, code) => code,
            Self::Leader | Self::Field(_) => None,
        }
    }

    /// Whether the finding is about something not entered yet.
    pub fn is_missing(self) -> bool {
        matches!(self, Self::MissingSubfield(..) | Self::MissingField(..))
    }
}

impl From<Path> for Place {
    fn from(path: Path) -> Self {
        Self::Value(path)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub edits: Vec<Edit>,
    /// Right without seeing the resource, so that it may be applied to a whole file unattended.
    pub safe: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub rule: Cow<'static, str>,
    pub source: Cow<'static, str>,
    pub severity: Severity,
    pub place: Place,
    pub message: Message,
    pub fix: Option<Fix>,
}

impl Finding {
    /// Gives the finding a fix that needs no one's judgement.
    pub fn safe_fix(&mut self, edits: impl IntoIterator<Item = Edit>) {
        self.fix = Some(Fix {
            edits: edits.into_iter().collect(),
            safe: true,
        });
    }

    /// Gives the finding a fix that a cataloguer should confirm.
    pub fn unsafe_fix(&mut self, edits: impl IntoIterator<Item = Edit>) {
        self.fix = Some(Fix {
            edits: edits.into_iter().collect(),
            safe: false,
        });
    }
}
