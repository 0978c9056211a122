//! Removing rows and fields.

use super::Draft;
use super::assistant::Edit;
use super::cell::{Cell, Part};

impl Draft {
    /// Removes the row. One that the form always shows is only emptied.
    pub fn remove_row(&mut self, cell: Cell) {
        let key = match cell.part {
            Part::Value(key) | Part::Language(key) => key,
            Part::Line => return self.remove_field(cell),
            Part::Type { row, .. } => return self.edit_types(|draft| draft.remove_type_row(row)),
            Part::Indicator(_) | Part::Position { .. } => return self.set(cell, ""),
        };
        let Some(index) = self.index_of_cell(cell).filter(|&index| index > 0) else {
            return;
        };
        let field = &self.fields[index];
        if field.is_on_one_row() && field.syntax().is_none() {
            return self.remove_field(cell);
        }
        let code = field.slot(key).map(|slot| slot.code);
        let same_code = field.slots.iter().filter(|slot| Some(slot.code) == code);
        let keeps_cell = field.is_on_one_row() && same_code.count() == 1;
        self.set(Cell::of_value(field.key, key), "");
        if keeps_cell {
            return;
        }
        // Emptying a role may have moved its field.
        let Some(index) = self.index_of_cell(cell) else {
            return;
        };
        let field = &mut self.fields[index];
        field.absorb_languages(key);
        let element = field.slot(key).and_then(|slot| slot.element);
        field.slots.retain(|slot| slot.key != key);
        field.before_line = None;
        field.name_slots();
        let is_always_shown = field.group.is_some_and(|group| group.always);
        if !field.is_stored() && (field.slots.is_empty() || !is_always_shown) {
            self.remove_field(cell);
        } else if is_always_shown
            && let Some(element) = element
            && element.always
        {
            self.show_element(index, element);
        }
    }

    /// Removes the field. A blank one takes the place of the last that the form always shows.
    pub fn remove_field(&mut self, cell: Cell) {
        if let Part::Type { row, .. } = cell.part {
            return self.edit_types(|draft| draft.remove_type_row(row));
        }
        let Some(index) = self.index_of_cell(cell).filter(|&index| index > 0) else {
            return;
        };
        self.assist(|assistant, draft| assistant.before_edit(draft, &draft.fields[index]));
        let removed = self.fields.remove(index);
        if let Some(group) = removed.group
            && group.always
            && self.fields.iter().all(|field| field.group != Some(group))
        {
            let blank = self.insert_field_of(group, None);
            self.show_usual_elements(blank);
            self.fields[blank].is_open = false;
        }
        self.assist(|assistant, draft| assistant.after_edit(draft, Edit::Removed(&removed)));
    }
}
