//! Finds the cell that stands for a field, a value, a finding's place, or a cell of an earlier draft.

use super::cell::{Cell, Part};
use super::{Bound, Draft, DraftField, Key, View};
use crate::form::definition::Element;
use crate::form::layout::sheet::Row;
use crate::rda::types::Aspect;
use crate::rules::Place;

impl Draft {
    fn find_cell(&self, field: Key, wanted: impl Fn(&Row, Cell) -> bool) -> Option<Cell> {
        let rows = self.block(self.field(field)?).rows;
        rows.iter().find_map(|row| {
            row.cells
                .iter()
                .map(|cell| cell.0)
                .find(|&cell| wanted(row, cell))
        })
    }

    pub fn first_cell(&self, field: Key) -> Option<Cell> {
        match self
            .field(field)
            .filter(|_| self.view == View::Forms)
            .and_then(|field| self.type_row_of(field))
        {
            Some((row, aspect)) => Some(Cell {
                field: Key::default(),
                part: Part::Type { row, aspect },
            }),
            None => self.find_cell(field, |_, _| true),
        }
    }

    pub(in crate::form) fn cell_of_element(&self, field: Key, element: &Element) -> Option<Cell> {
        self.find_cell(field, |row, _| row.element == Some(element))
            .or_else(|| self.first_cell(field))
    }

    pub(in crate::form) fn cell_of_slot(&self, field: Key, slot: Key) -> Option<Cell> {
        let first = self.first_cell(field)?;
        match self.field(field)?.title_of_language(slot) {
            _ if matches!(first.part, Part::Type { .. }) => Some(first),
            Some(title) => Some(Cell {
                field,
                part: Part::Language(title),
            }),
            None => self
                .find_cell(field, |_, cell| cell.slot() == Some(slot))
                .or(Some(first)),
        }
    }

    /// The cell beside which a finding belongs, or to which a click on the ISBD leads.
    pub fn cell_at(&self, place: Place, bound: &Bound) -> Option<Cell> {
        let blank = |field: &DraftField, code| {
            field
                .slots
                .iter()
                .find(|slot| Some(slot.code) == code)
                .and_then(|slot| self.cell_of_slot(field.key, slot.key))
        };
        let faulty = |key: Key, slot: Option<Key>| {
            let field = self
                .field(key)
                .filter(|field| !field.faulty.is_empty() && self.type_row_of(field).is_none())?;
            self.find_cell(key, |_, cell| {
                cell.slot() == slot && field.faulty.contains(&cell.part)
            })
        };
        match place {
            Place::Leader => faulty(
                self.fields[0].key,
                self.fields[0].slots.first().map(|slot| slot.key),
            )
            .or_else(|| self.first_cell(self.fields[0].key)),
            Place::Field(index) => faulty(bound.field_key(index)?, None)
                .or_else(|| self.first_cell(bound.field_key(index)?)),
            Place::Value(path) => {
                let (field, slot) = (bound.field_key(path.field)?, bound.slot_key(path)?);
                faulty(field, Some(slot)).or_else(|| self.cell_of_slot(field, slot))
            }
            Place::MissingSubfield(index, code) => {
                blank(self.field(bound.field_key(index)?)?, Some(code))
                    .or_else(|| self.first_cell(bound.field_key(index)?))
            }
            Place::MissingField(tag, code) => match Aspect::of_tag(tag)
                .filter(|_| self.view == View::Forms)
            {
                Some(aspect) => Some(Cell {
                    field: Key::default(),
                    part: Part::Type { row: 0, aspect },
                }),
                None => self
                    .fields
                    .iter()
                    .find(|field| field.tag == tag && !field.is_stored())
                    .and_then(|field| blank(field, code).or_else(|| self.first_cell(field.key))),
            },
        }
    }

    /// The cell of this draft that stands where `cell` stood in `earlier`, a draft of much the same record.
    pub fn counterpart(&self, earlier: &Self, cell: Cell) -> Option<Cell> {
        if matches!(cell.part, Part::Type { .. }) {
            return Some(cell).filter(|_| self.view == View::Forms);
        }
        let old = earlier.field(cell.field)?;
        let rank = earlier
            .fields
            .iter()
            .filter(|field| field.tag == old.tag)
            .position(|field| field.key == old.key)?;
        let field = self
            .fields
            .iter()
            .filter(|field| field.tag == old.tag)
            .take(rank + 1)
            .last()?;
        let slot = cell.slot().and_then(|key| {
            let code = old.slot(key)?.code;
            let rank = old
                .slots
                .iter()
                .filter(|slot| slot.code == code)
                .position(|slot| slot.key == key)?;
            field
                .slots
                .iter()
                .filter(|slot| slot.code == code)
                .take(rank + 1)
                .last()
        });
        let same_part = |other: Cell| match (cell.part, other.part) {
            (Part::Position { start, .. }, Part::Position { start: other, .. }) => start == other,
            (Part::Indicator(index), Part::Indicator(other)) => index == other,
            (one, other) => std::mem::discriminant(&one) == std::mem::discriminant(&other),
        };
        self.find_cell(field.key, |_, other| {
            other.slot() == slot.map(|slot| slot.key) && same_part(other)
        })
        .or_else(|| self.first_cell(field.key))
    }
}
