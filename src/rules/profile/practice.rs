//! What one rule finds in one place. Where much of a file has it, it is a habit, which a house may accept as its practice.

use std::borrow::Cow;

use serde::Deserialize;

use crate::i18n::Message;
use crate::record::{Portion, Record, Selector, Tag};
use crate::rules::engine::Finding;

/// Whether what is found in `records` of a file's `total` is a habit: a tenth of them, and enough to be tedious.
pub fn is_a_habit(records: usize, total: usize) -> bool {
    records >= 20 && records * 10 >= total
}

/// In a file, `("subfield-unknown", "608$k")`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "(String, String)")]
pub struct Practice {
    pub rule: Cow<'static, str>,
    pub spot: Spot,
}

/// A place in any record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Spot {
    /// `X` stands for any digit.
    pub tag: Tag,
    /// `None` for the whole field. A byte, since the index keeps one for each finding.
    code: Option<u8>,
    /// As in a [`Finding`].
    position: Option<u8>,
}

impl Spot {
    pub fn new(tag: Tag, code: Option<char>, position: Option<usize>) -> Self {
        Self {
            tag,
            code: code.map(|code| u8::try_from(code).unwrap_or(b'?')),
            position: position.and_then(|position| position.try_into().ok()),
        }
    }

    pub fn of(finding: &Finding, record: &Record) -> Self {
        Self::new(
            finding.place.tag(record),
            finding.place.code(record),
            finding.position,
        )
    }

    pub fn code(self) -> Option<char> {
        self.code.map(char::from)
    }

    /// Whether `other` is this place or a part of it.
    pub fn covers(self, other: Self) -> bool {
        other.tag.matches(self.tag)
            && (self.code.is_none() || self.code == other.code)
            && (self.position.is_none() || self.position == other.position)
    }
}

/// As a profile writes it: `608$k`, `700/ind2`, `LDR/6`.
impl std::fmt::Display for Spot {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}", self.tag)?;
        if let Some(code) = self.code() {
            write!(f, "${code}")?;
        }
        match self.position {
            Some(rank) if self.code.is_none() && self.tag != Tag::LEADER => {
                write!(f, "/ind{}", u16::from(rank) + 1)
            }
            Some(start) => write!(f, "/{start}"),
            None => Ok(()),
        }
    }
}

impl TryFrom<(String, String)> for Practice {
    type Error = Message;

    fn try_from((rule, place): (String, String)) -> Result<Self, Message> {
        let selector = Selector::parse_with_any_tag(&place)?;
        let position = match selector.portion {
            Portion::Whole => None,
            Portion::Indicator(start) | Portion::Positions { start, .. } => Some(start),
        };
        Ok(Self {
            rule: rule.into(),
            spot: Spot::new(selector.tag, selector.code, position),
        })
    }
}

impl Practice {
    pub fn covers(&self, rule: &str, spot: Spot) -> bool {
        self.spot.covers(spot) && self.rule == rule
    }

    /// Whether `finding` is of this rule, in this very place.
    pub fn is(&self, finding: &Finding, record: &Record) -> bool {
        self.rule == finding.rule && self.spot == Spot::of(finding, record)
    }
}
