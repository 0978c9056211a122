//! Finds the cell that stands for a field, a value, a finding's place, or a cell of an earlier draft.

use super::sheet::Row;
use crate::form::definition::Element;
use crate::form::draft::cell::{Cell, Part};
use crate::form::draft::{Bound, Draft, DraftField, Key, Slot, View};
use crate::rda::types::Aspect;
use crate::rules::{Finding, Place};

/// The slot of `new` with the code and the rank that `key` has in `old`, or else its last of that code.
fn corresponding_slot<'a>(old: &DraftField, key: Key, new: &'a DraftField) -> Option<&'a Slot> {
    let code = old.slot(key)?.code;
    let has_code = |slot: &&Slot| slot.code == code;
    let rank = old
        .slots
        .iter()
        .filter(has_code)
        .position(|slot| slot.key == key)?;
    new.slots.iter().filter(has_code).take(rank + 1).last()
}

/// Whether two parts are the same but for their slots.
fn are_alike(one: Part, other: Part) -> bool {
    match (one, other) {
        (Part::Position { start, .. }, Part::Position { start: other, .. }) => start == other,
        (Part::Indicator(index), Part::Indicator(other)) => index == other,
        _ => std::mem::discriminant(&one) == std::mem::discriminant(&other),
    }
}

impl Draft {
    fn find_cell(&self, field: Key, wanted: impl Fn(&Row, Cell) -> bool) -> Option<Cell> {
        let rows = self.rows(self.field(field)?);
        rows.iter().find_map(|row| {
            row.cells
                .iter()
                .map(|(cell, _)| *cell)
                .find(|&cell| wanted(row, cell))
        })
    }

    pub fn first_cell(&self, field: Key) -> Option<Cell> {
        if self.view == View::Forms
            && let Some(cell) = self.type_cell_of(self.field(field)?)
        {
            return Some(cell);
        }
        self.find_cell(field, |_, _| true)
    }

    pub(super) fn cell_of_element(&self, field: Key, element: &Element) -> Option<Cell> {
        self.find_cell(field, |row, _| row.element == Some(element))
            .or_else(|| self.first_cell(field))
    }

    pub(super) fn cell_of_slot(&self, field: Key, slot: Key) -> Option<Cell> {
        let first = self.first_cell(field)?;
        if matches!(first.part, Part::Type { .. }) {
            return Some(first);
        }
        match self.field(field)?.title_of_language(slot) {
            Some(title) => Some(Cell::of(field, Part::Language(title))),
            None => self
                .find_cell(field, |_, cell| cell.slot() == Some(slot))
                .or(Some(first)),
        }
    }

    /// The first cell with an unknown code in `slot`, or among the indicators if there is no slot.
    fn faulty_cell(&self, key: Key, slot: Option<Key>) -> Option<Cell> {
        let field = self.field(key)?;
        if field.faulty.is_empty() || self.type_cell_of(field).is_some() {
            return None;
        }
        self.find_cell(key, |_, cell| {
            cell.slot() == slot && field.faulty.contains(&cell.part)
        })
    }

    /// The cell of subfield `code` if the field has a row for it, else its first.
    fn cell_of_code(&self, field: &DraftField, code: Option<char>) -> Option<Cell> {
        match code.and_then(|code| field.first_slot(code)) {
            Some(slot) => self.cell_of_slot(field.key, slot.key),
            None => self.first_cell(field.key),
        }
    }

    /// The cell of the coded position that starts at `position` of the leader or of a value.
    fn cell_of_position(&self, place: Place, position: usize, bound: &Bound) -> Option<Cell> {
        let (field, slot) = match place {
            Place::Leader => (self.fields[0].key, self.fields[0].slots.first()?.key),
            Place::Value(path) => (bound.field_key(path.field)?, bound.slot_key(path)?),
            _ => return None,
        };
        self.find_cell(field, |_, cell| {
            cell.slot() == Some(slot)
                && matches!(cell.part, Part::Position { start, .. } if start == position)
        })
    }

    /// The cell beside which a finding belongs.
    pub fn cell_of_finding(&self, finding: &Finding, bound: &Bound) -> Option<Cell> {
        finding
            .position
            .and_then(|position| self.cell_of_position(finding.place, position, bound))
            .or_else(|| self.cell_at(finding.place, bound))
    }

    /// The cell that stands for `place`, a place in the record of `bound`.
    pub fn cell_at(&self, place: Place, bound: &Bound) -> Option<Cell> {
        match place {
            Place::Leader => {
                let leader = &self.fields[0];
                self.faulty_cell(leader.key, leader.slots.first().map(|slot| slot.key))
                    .or_else(|| self.first_cell(leader.key))
            }
            Place::Field(index) => {
                let field = bound.field_key(index)?;
                self.faulty_cell(field, None)
                    .or_else(|| self.first_cell(field))
            }
            Place::Value(path) => {
                let field = bound.field_key(path.field)?;
                let slot = bound.slot_key(path)?;
                self.faulty_cell(field, Some(slot))
                    .or_else(|| self.cell_of_slot(field, slot))
            }
            Place::MissingSubfield(index, code) => {
                self.cell_of_code(self.field(bound.field_key(index)?)?, Some(code))
            }
            Place::MissingField(tag, code) => {
                if self.view == View::Forms
                    && let Some(aspect) = Aspect::of_tag(tag)
                {
                    return Some(Cell::of_type(0, aspect));
                }
                let blank = self.tagged(tag.as_str()).find(|field| !field.is_stored())?;
                self.cell_of_code(blank, code)
            }
        }
    }

    /// The cell of this draft that stands where `cell` stood in `earlier`, a draft of much the same record.
    pub fn counterpart(&self, earlier: &Self, cell: Cell) -> Option<Cell> {
        if matches!(cell.part, Part::Type { .. }) {
            return (self.view == View::Forms).then_some(cell);
        }
        let old = earlier.field_of(cell)?;
        let tag = old.tag.as_str();
        let rank = earlier.tagged(tag).position(|field| field.key == old.key)?;
        let field = self.tagged(tag).take(rank + 1).last()?;
        let slot = cell
            .slot()
            .and_then(|key| corresponding_slot(old, key, field))
            .map(|slot| slot.key);
        self.find_cell(field.key, |_, other| {
            other.slot() == slot && are_alike(cell.part, other.part)
        })
        .or_else(|| self.first_cell(field.key))
    }
}
