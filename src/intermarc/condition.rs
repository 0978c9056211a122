//! When a line of the mapping applies.

use serde::Deserialize;

use crate::record::{Field, Record, Tag};
use crate::unimarc::coded;

#[derive(Debug, Deserialize)]
pub enum Condition {
    /// The field's indicator is one of these; `#` is a blank.
    Ind1(String),
    Ind2(String),
    /// The field has this subfield.
    Holds(char),
    /// The record has a field of this tag that meets the conditions.
    Has(Tag, Vec<Condition>),
    /// The leader or a control field has, from this position on, one of the codes that `|` separates.
    At(Tag, usize, String),
    All(Vec<Condition>),
    Not(Box<Condition>),
}

pub fn all_hold(conditions: &[Condition], record: &Record, field: Option<&Field>) -> bool {
    conditions
        .iter()
        .all(|condition| condition.holds(record, field))
}

/// The leader, or the first control field of that tag.
pub fn fixed_data(record: &Record, tag: Tag) -> Option<&str> {
    if tag == Tag::LEADER {
        Some(record.leader.as_str())
    } else {
        record.field(tag.as_str())?.data()
    }
}

impl Condition {
    fn holds(&self, record: &Record, field: Option<&Field>) -> bool {
        let indicator = |index: usize, codes: &str| {
            field.is_some_and(|field| codes.contains(field.indicators[index].notation()))
        };
        match self {
            Self::Ind1(codes) => indicator(0, codes),
            Self::Ind2(codes) => indicator(1, codes),
            Self::Holds(code) => field.is_some_and(|field| field.has(*code)),
            Self::Has(tag, conditions) => record
                .tagged(tag.as_str())
                .any(|(_, other)| all_hold(conditions, record, Some(other))),
            Self::At(tag, start, codes) => fixed_data(record, *tag).is_some_and(|data| {
                codes
                    .split('|')
                    .any(|code| coded::get(data, *start, code.len()) == code)
            }),
            Self::All(conditions) => all_hold(conditions, record, field),
            Self::Not(condition) => !condition.holds(record, field),
        }
    }
}
