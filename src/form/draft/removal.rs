//! Removing rows and fields.

use super::Draft;
use super::cell::{Cell, Part};
use crate::form::assist::bibliographic::derived::is_imprint;

impl Draft {
    /// Removes the row. One that the form always shows is only emptied.
    pub fn remove_row(&mut self, cell: Cell) {
        let (Part::Value(key) | Part::Language(key)) = cell.part else {
            return if matches!(cell.part, Part::Type { .. }) {
                self.remove_field(cell)
            } else {
                self.set(cell, "")
            };
        };
        let Some(index) = self.index_of(cell.field).filter(|&index| index > 0) else {
            return;
        };
        self.set(
            Cell {
                part: Part::Value(key),
                ..cell
            },
            "",
        );
        let field = &mut self.fields[index];
        field.absorb_languages(key);
        let element = field.slot(key).and_then(|slot| slot.element);
        field.slots.retain(|slot| slot.key != key);
        field.name_slots();
        let is_always_shown = field.group.is_some_and(|group| group.always);
        if !field.is_stored() && (field.slots.is_empty() || !is_always_shown) {
            self.remove_field(cell);
        } else if let Some(element) = element.filter(|element| element.always && is_always_shown) {
            self.show_element(index, element);
        }
    }

    pub fn remove_field(&mut self, cell: Cell) {
        if let Part::Type { row, .. } = cell.part {
            return self.remove_type_row(row);
        }
        let Some(index) = self.index_of(cell.field).filter(|&index| index > 0) else {
            return;
        };
        self.remember(index);
        let removed = self.fields.remove(index);
        if let Some(group) = removed.group.filter(|group| {
            group.always && self.fields.iter().all(|field| field.group != Some(group))
        }) {
            self.add_field(group, None);
        }
        if is_imprint(&removed) && removed.value('d').is_some() {
            self.follow_imprint();
        }
    }
}
