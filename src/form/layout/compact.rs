//! Fields that take one row: a heading with its role or its system, a class number, an item.

use super::sheet::{InputKind, Row};
use crate::form::draft::cell::{Cell, Part};
use crate::form::draft::{Draft, DraftField, Slot};

/// A name shows this many of its roles; one with more has a row for each subfield.
const MOST_BESIDE: usize = 3;

impl Draft {
    /// The codes of the subfields that have a cell of their own in the one row.
    pub(in crate::form) fn columns_of(&self, field: &DraftField) -> Vec<char> {
        match field.group {
            Some(group) if group.holds_items => self.house.library.item_columns(),
            Some(group) => group.columns.chars().collect(),
            None => Vec::new(),
        }
    }

    fn column_slots<'a>(&self, field: &'a DraftField) -> Vec<&'a Slot> {
        let with_code = |code| field.slots.iter().filter(move |slot| slot.code == code);
        self.columns_of(field)
            .into_iter()
            .flat_map(with_code)
            .collect()
    }

    /// Whether one row can show the field, with nothing that matters out of sight.
    fn fits_one_row(&self, field: &DraftField) -> bool {
        let Some(group) = field.group else {
            return false;
        };
        let cells = self.column_slots(field).len();
        let columns = self.columns_of(field);
        if !field.embedded.is_empty() || field.slots.iter().any(|slot| slot.stored_empty) {
            false
        } else if group.line.is_some() {
            field.fits_line() && cells <= MOST_BESIDE
        } else {
            let is_shown = |slot: &Slot| columns.contains(&slot.code) || slot.code.is_ascii_digit();
            cells == columns.len() && (group.holds_items || field.slots.iter().all(is_shown))
        }
    }

    /// Puts the field on one row if its form has one that fits it, and says whether it did.
    pub(in crate::form) fn close(&mut self, index: usize) -> bool {
        if !self.fields[index]
            .group
            .is_some_and(|group| group.is_compact())
        {
            return false;
        }
        for code in self.columns_of(&self.fields[index]) {
            if self.fields[index].first_slot(code).is_none()
                && self.show_subfield(index, code).is_none()
            {
                let slot = self.blank_slot(code, None);
                let slots = &mut self.fields[index].slots;
                let place = slots
                    .iter()
                    .rposition(|other| other.code < code)
                    .map_or(0, |at| at + 1);
                slots.insert(place, slot);
            }
        }
        self.fields[index].is_open = !self.fits_one_row(&self.fields[index]);
        !self.fields[index].is_open
    }

    /// From one row to a row for each subfield, or back. `None` if the field has no other way.
    pub fn toggle_subfields(&mut self, cell: Cell) -> Option<Cell> {
        let index = self.index_of_cell(cell)?;
        let field = self.fields[index].key;
        if self.fields[index].is_on_one_row() {
            self.open(index);
        } else if !self.close(index) {
            return None;
        }
        let entry = self.fields[index].first_slot('a').map(|slot| slot.key);
        match cell.slot().or(entry) {
            Some(slot) => self.cell_of_slot(field, slot),
            None => self.first_cell(field),
        }
    }

    /// A cell for what `cell` stands for, among those on show: its field is opened if need be.
    pub(in crate::form) fn reach(&mut self, cell: Cell) -> Option<Cell> {
        let Some(index) = self
            .index_of_cell(cell)
            .filter(|&index| self.fields[index].is_on_one_row())
        else {
            return Some(cell);
        };
        let field = &self.fields[index];
        if field.syntax().is_some()
            && self.slot_of(cell).is_some_and(|slot| {
                slot.code == 'a'
                    && field
                        .first_slot('a')
                        .is_some_and(|first| first.key == slot.key)
            })
        {
            return Some(Cell::of(field.key, Part::Line));
        }
        let rows = self.rows(field);
        let is_shown = rows
            .iter()
            .flat_map(|row| &row.cells)
            .any(|(shown, _)| *shown == cell);
        let has_room = field.syntax().is_some() || self.fits_one_row(field);
        if !is_shown || !has_room {
            self.open(index);
        }
        Some(cell)
    }

    /// `None` if the field has a row for each subfield.
    pub(super) fn compact_row(&self, field: &DraftField) -> Option<Row> {
        if !field.is_on_one_row() {
            return None;
        }
        let group = field.group?;
        let mut cells = Vec::new();
        if group.line.is_some() {
            cells.push((Cell::of(field.key, Part::Line), InputKind::Text(None)));
        }
        for slot in self.column_slots(field) {
            cells.push(self.value_row(field, slot, field.tag).cells[0]);
        }
        if cells.is_empty() {
            return None;
        }
        Some(Row {
            name: Some(group.short.as_ref().unwrap_or(&group.name)),
            element: if group.holds_items {
                None
            } else {
                group.element_for('a')
            },
            tag: field.tag,
            code: None,
            cells,
            compact: Some(group),
        })
    }

    /// The row that says what `cell` of `row` holds: in a whole field's row, the one that it would
    /// have if the field were opened.
    pub fn row_of_cell(&self, row: &Row, cell: Cell) -> Row {
        match (self.field_of(cell), self.slot_of(cell)) {
            (Some(field), Some(slot)) if row.compact.is_some() => {
                self.value_row(field, slot, field.tag)
            }
            _ => row.clone(),
        }
    }
}
