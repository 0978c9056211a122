//! What a recipe's step did as it was told, but may not have been meant to.

use std::collections::{BTreeMap, BTreeSet};

use crate::dialect::Dialect;
use crate::i18n::{Message, msg};
use crate::record::{Record, Tag};
use crate::unimarc::items;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Warning {
    CreatesItem(Tag),
    MergesItems,
    /// The field was left, since its repeated subfields are not alike.
    HasParts(Tag),
    RepeatsField(Tag),
    RepeatsSubfield(Tag, char),
    RemovesUnmatchedField(Tag),
    RemovesUnmatchedSubfield(Tag, char),
    /// At this place, as is the next.
    PatternUnfilled(String),
    DoesNotFit(String),
    /// This value.
    NotInTable(String),
}

impl Warning {
    /// Those that show in the record itself.
    pub fn between(before: &Record, after: &Record) -> BTreeSet<Self> {
        let earlier = occasions(before);
        let grown = occasions(after)
            .into_iter()
            .filter(|(warning, count)| earlier.get(warning) < Some(count));
        grown.map(|(warning, _)| warning).collect()
    }

    /// Whether it tells of a value that was left, and so holds even if the record ends as it was.
    pub fn is_on_value_left(&self) -> bool {
        matches!(
            self,
            Self::PatternUnfilled(_)
                | Self::DoesNotFit(_)
                | Self::NotInTable(_)
                | Self::HasParts(_)
        )
    }

    pub fn message(&self) -> Message {
        match *self {
            Self::PatternUnfilled(ref place) => msg!("warning-pattern-unfilled", place = place),
            Self::DoesNotFit(ref place) => msg!("warning-does-not-fit", place = place),
            Self::NotInTable(ref value) => msg!("warning-not-in-table", value = value),
            Self::CreatesItem(tag) => msg!("warning-creates-item", tag = tag),
            Self::MergesItems => msg!("warning-merges-items"),
            Self::HasParts(tag) => msg!("warning-has-parts", tag = tag),
            Self::RepeatsField(tag) => msg!("warning-repeats", place = tag),
            Self::RepeatsSubfield(tag, code) => {
                msg!("warning-repeats", place = format!("{tag} ${code}"))
            }
            Self::RemovesUnmatchedField(tag) => msg!("warning-unmatched", place = tag),
            Self::RemovesUnmatchedSubfield(tag, code) => {
                msg!("warning-unmatched", place = format!("{tag} ${code}"))
            }
        }
    }
}

/// How many items the record has, and how many repeats that the format forbids.
fn occasions(record: &Record) -> BTreeMap<Warning, usize> {
    let mut found: Vec<_> = items::of(record)
        .iter()
        .map(|item| Warning::CreatesItem(item.field.tag))
        .collect();
    found.extend(forbidden_repeats(record));
    let mut counts = BTreeMap::new();
    for warning in found {
        *counts.entry(warning).or_default() += 1;
    }
    counts
}

fn forbidden_repeats(record: &Record) -> Vec<Warning> {
    let schema = Dialect::of(record).schema();
    let mut found = Vec::new();
    let mut tags = BTreeSet::new();
    for field in &record.fields {
        let Some(definition) = schema.field(field.tag) else {
            continue;
        };
        if !definition.repeatable && !tags.insert(field.tag) {
            found.push(Warning::RepeatsField(field.tag));
        }
        let mut codes = BTreeSet::new();
        for subfield in &field.subfields {
            if definition
                .subfield(subfield.code)
                .is_some_and(|known| !known.repeatable)
                && !codes.insert(subfield.code)
            {
                found.push(Warning::RepeatsSubfield(field.tag, subfield.code));
            }
        }
    }
    found
}
