//! What a rule says about a record, and how it may be mended.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::options::ProfileOptions;
use super::precedence::Precedence;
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

/// A change that mends a finding. It holds only for the record as it was checked.
#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    edits: Edits,
    /// Right without seeing the resource, so that it may be applied to a whole file unattended.
    pub safe: bool,
}

type WorkOut = fn(&Record, ProfileOptions) -> Vec<Edit>;

#[derive(Clone, Debug)]
enum Edits {
    Ready(Vec<Edit>),
    /// Too slow to work out for each record of a report, which only says that there is a fix.
    Lazy(WorkOut, ProfileOptions),
}

impl PartialEq for Edits {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Ready(one), Self::Ready(other)) => one == other,
            // The function is that of the finding's rule, which is compared.
            (Self::Lazy(_, one), Self::Lazy(_, other)) => one == other,
            _ => false,
        }
    }
}

impl Fix {
    /// A fix that a cataloguer should confirm.
    pub fn offered(edits: impl IntoIterator<Item = Edit>) -> Self {
        Self {
            edits: Edits::Ready(edits.into_iter().collect()),
            safe: false,
        }
    }

    /// A fix that needs no one's judgement.
    pub fn safe(edits: impl IntoIterator<Item = Edit>) -> Self {
        Self {
            safe: true,
            ..Self::offered(edits)
        }
    }

    /// The same as [`Self::offered`], with edits that are worked out only when they are asked for.
    pub fn lazy(work_out: WorkOut, profile: ProfileOptions) -> Self {
        Self {
            edits: Edits::Lazy(work_out, profile),
            safe: false,
        }
    }

    /// `record` is the one that was checked.
    pub fn edits(&self, record: &Record) -> Cow<'_, [Edit]> {
        match &self.edits {
            Edits::Ready(edits) => Cow::Borrowed(edits),
            Edits::Lazy(work_out, profile) => Cow::Owned(work_out(record, *profile)),
        }
    }

    /// Mends the record that was checked.
    pub fn apply(&self, record: &mut Record) {
        record.apply(&self.edits(record));
    }
}

/// One fault in one record. Its place and its fix refer to fields by index, so they hold until the record changes.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    /// The id of a built-in rule or of a house rule.
    pub rule: Cow<'static, str>,
    pub source: Cow<'static, str>,
    pub severity: Severity,
    pub place: Place,
    /// In the leader or a coded value, where the position at fault starts. In a whole field, the rank of the indicator.
    pub position: Option<usize>,
    pub message: Message,
    pub fix: Option<Fix>,
    pub(in crate::rules) precedence: &'static Precedence,
}

impl Finding {
    pub fn at_position(&mut self, start: usize) -> &mut Self {
        self.position = Some(start);
        self
    }

    pub fn has_safe_fix(&self) -> bool {
        self.fix.as_ref().is_some_and(|fix| fix.safe)
    }

    /// Gives the finding a fix that needs no one's judgement.
    pub fn safe_fix(&mut self, edits: impl IntoIterator<Item = Edit>) {
        self.fix = Some(Fix::safe(edits));
    }

    /// Gives the finding a fix that a cataloguer should confirm.
    pub fn unsafe_fix(&mut self, edits: impl IntoIterator<Item = Edit>) {
        self.fix = Some(Fix::offered(edits));
    }
}
