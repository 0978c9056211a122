//! The fields of a draft and their slots.

use super::Key;
use super::cell::Part;
use super::links::LostLink;
use crate::form::definition::{Element, Group};
use crate::record::{Field, Indicator, Record, Subfield, Tag};
use crate::unimarc::links;

/// A subfield, or the place for one.
#[derive(Clone, Debug)]
pub struct Slot {
    pub key: Key,
    pub code: char,
    pub value: String,
    pub element: Option<&'static Element>,
    /// Came empty in the record, and stays there until it is touched.
    pub stored_empty: bool,
    /// Its leading article was marked by us, not by the cataloguer or the record.
    pub guessed_article: bool,
    /// A subdivision typed on a line, whose code follows its text until the cataloguer sets it.
    pub guessed_kind: bool,
    /// Did not come with the record or with a pick, so it neither is nor has an established link.
    pub is_typed: bool,
    /// A coded value that came with a wrong length: its positions mean nothing, so it is edited as one text.
    pub shown_whole: bool,
    /// Used once its field's languages are `absorbed`.
    pub language: String,
}

/// A field, or the place for one.
#[derive(Clone, Debug)]
pub struct DraftField {
    pub key: Key,
    pub tag: Tag,
    pub indicators: [Indicator; 2],
    pub slots: Vec<Slot>,
    /// `None` for a field that no form draws.
    pub group: Option<&'static Group>,
    /// Indicators and coded positions that were asked for.
    pub revealed: Vec<&'static Element>,
    /// The indicators and positions that came with a code that the dictionary does not have. They are always shown.
    pub faulty: Vec<Part>,
    pub shows_indicators: bool,
    /// Its parallel titles carry their languages, which have no slots of their own any more.
    pub absorbed: bool,
    /// Has a row for each subfield, although its group could show it on one.
    pub(in crate::form) is_open: bool,
    /// Its line as it was typed, with the spaces and marks that no subfield keeps.
    pub(in crate::form) typed_line: Option<String>,
    /// Its line and its slots before the line was edited, while nothing else in it has been.
    pub(in crate::form) before_line: Option<(String, Vec<Slot>)>,
    pub(in crate::form) lost_links: Vec<LostLink>,
    /// Was not in the record when the draft was made.
    pub(in crate::form) is_new: bool,
    /// A new subject that has no text yet.
    pub(in crate::form) awaits_system: bool,
    /// A new name whose tag was not chosen.
    pub(in crate::form) follows_role: bool,
    pub(in crate::form) embedded: Vec<Record>,
    /// Came with no subfield in the record.
    pub(in crate::form) stored_bare: bool,
}

impl Slot {
    pub fn is_stored(&self) -> bool {
        !self.value.is_empty() || self.stored_empty
    }
}

impl DraftField {
    pub fn slot(&self, key: Key) -> Option<&Slot> {
        self.slots.iter().find(|slot| slot.key == key)
    }

    pub fn position(&self, key: Key) -> Option<usize> {
        self.slots.iter().position(|slot| slot.key == key)
    }

    /// Whether a value stands after the slot `first`, and no later than the slot `last`.
    pub(in crate::form) fn has_value_between(&self, first: Key, last: Option<Key>) -> bool {
        let (Some(first), Some(last)) = (
            self.position(first),
            last.and_then(|key| self.position(key)),
        ) else {
            return false;
        };
        self.slots
            .get(first + 1..=last)
            .is_some_and(|slots| slots.iter().any(Slot::is_stored))
    }

    /// Blank or not.
    pub fn first_slot(&self, code: char) -> Option<&Slot> {
        self.slots.iter().find(|slot| slot.code == code)
    }

    pub fn is_on_one_row(&self) -> bool {
        !self.is_open && self.group.is_some_and(Group::is_compact)
    }

    /// Those of its group.
    pub fn elements(&self) -> &'static [Element] {
        self.group.map_or(&[], |group| &group.elements)
    }

    /// Whether it is the leader or a control field, which have one value and no subfield code.
    pub fn is_control(&self) -> bool {
        self.first_slot(Subfield::NO_CODE).is_some()
    }

    /// Whether it goes into the record.
    pub fn is_stored(&self) -> bool {
        self.stored_bare || !self.embedded.is_empty() || self.slots.iter().any(Slot::is_stored)
    }

    /// The first value with this code that is not blank.
    pub fn value(&self, code: char) -> Option<&str> {
        self.slots
            .iter()
            .find(|slot| slot.code == code && !slot.value.is_empty())
            .map(|slot| slot.value.as_str())
    }

    /// Blank slots and all, for the functions that read a field.
    pub(in crate::form) fn as_field(&self) -> Field {
        Field::new(
            self.tag,
            self.indicators,
            self.slots
                .iter()
                .map(|slot| Subfield::new(slot.code, &slot.value))
                .collect(),
        )
    }

    /// For each slot, the tag that defines its code: behind a $1, that of the embedded field.
    pub(in crate::form) fn governing_tags(&self) -> Vec<Tag> {
        if self.first_slot('1').is_none() {
            return vec![self.tag; self.slots.len()];
        }
        let whole = self.as_field();
        self.slots
            .iter()
            .enumerate()
            .map(|(index, slot)| match slot.code {
                '1' => self.tag,
                _ => links::governing_tag(&whole, index),
            })
            .collect()
    }

    /// Gives each filled slot the element that names it where it now stands.
    pub(in crate::form) fn name_slots(&mut self) {
        let Some(group) = self.group else { return };
        let tags = self.governing_tags();
        let mut before = Vec::new();
        for (slot, tag) in self.slots.iter_mut().zip(tags) {
            if !slot.value.is_empty() || slot.element.is_none() {
                slot.element = if tag == self.tag {
                    group.name(slot.code, &slot.value, &before)
                } else {
                    None
                };
            }
            before.push(slot.code);
        }
    }
}
