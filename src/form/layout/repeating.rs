//! Repeating rows and fields. Each function gives the cell that the cursor should go to.

use crate::form::definition::Kind;
use crate::form::draft::cell::Cell;
use crate::form::draft::{Draft, DraftField, Key, Slot};
use crate::record::{Subfield, Tag};

/// The code of the Latin script in $7.
const LATIN: &str = "ba";

impl Draft {
    /// Another row like this one; or, when the row cannot be repeated, another field like its own.
    pub fn repeat_row(&mut self, cell: Cell) -> Option<Cell> {
        let (Some(field), Some(slot)) = (self.field_of(cell), self.slot_of(cell)) else {
            return self.repeat_field(cell);
        };
        let is_columns = field.is_on_one_row() && field.syntax().is_none();
        if is_columns || !self.is_repeatable(field, slot) {
            return self.repeat_field(cell);
        }
        let code = self.assistant.code_of_repetition(field.tag, slot.code);
        let element = slot
            .element
            .filter(|element| !element.first && element.code == Some(code));
        let index = self.index_of_cell(cell)?;
        let added = self.add_subfield(cell, code)?;
        if element.is_some() {
            self.change_slot(index, added.slot()?, |slot| slot.element = element);
        }
        self.reach(added)
    }

    fn is_repeatable(&self, field: &DraftField, slot: &Slot) -> bool {
        if let Some(element) = slot.element {
            return element.repeatable || element.first;
        }
        let definition = self
            .definition(field.tag)
            .and_then(|field| field.subfield(slot.code));
        slot.code != Subfield::NO_CODE && definition.is_none_or(|subfield| subfield.repeatable)
    }

    pub fn repeat_field(&mut self, cell: Cell) -> Option<Cell> {
        let Some(key) = cell.field else {
            let types = self.groups().find(|group| group.kind == Kind::Types)?;
            return if types.repeatable {
                self.add_field(types, None)
            } else {
                None
            };
        };
        let field = self.field(key)?;
        match field.group {
            Some(group) if group.repeatable => {
                let follows_role = field.tag.is("7XX");
                let cell = self.add_field(group, Some(key))?;
                let index = self.index_of_cell(cell)?;
                self.fields[index].follows_role = follows_role && self.fields[index].is_new;
                Some(cell)
            }
            // 700 and 710 do not repeat: the next author goes in 701 or 711.
            Some(group) if group.tag.is("7X0") => {
                let number = group.tag.number()? + 1;
                let next = self
                    .groups()
                    .find(|next| next.tag.number() == Some(number))?;
                let cell = self.add_field(next, None)?;
                let index = self.index_of_cell(cell)?;
                self.fields[index].follows_role = self.fields[index].is_new;
                Some(cell)
            }
            None if field.tag != Tag::LEADER => Some(self.add_plain_field(field.tag, Some(key))),
            _ => None,
        }
    }

    /// Adds a blank copy of a field, tied to it by $6, and gives the cell in which to choose its script.
    pub fn repeat_in_other_script(&mut self, field: Key) -> Option<Cell> {
        let index = self.index_of(field)?;
        let link = match self.fields[index].value('6') {
            Some(link) => link.to_owned(),
            None => {
                let link = self.unused_script_link()?;
                let slot = self.filled_slot('6', &link);
                self.fields[index].slots.insert(0, slot);
                link
            }
        };
        // The first field is taken to be in Latin script, which its row shows and lets be changed.
        if self.fields[index].value('7').is_none() {
            let script = self.filled_slot('7', LATIN);
            let slots = &mut self.fields[index].slots;
            let link_at = slots.iter().position(|slot| slot.code == '6')?;
            slots.insert(link_at + 1, script);
        }
        let model = self.fields[index].clone();
        let copy = self.insert_blank_field(model.tag, model.indicators, model.group, Some(index));
        for slot in &model.slots {
            if slot.is_stored() && model.title_of_language(slot.key).is_none() {
                let mut blank = self.blank_slot(slot.code, slot.element);
                if slot.code == '6' {
                    blank.value.clone_from(&link);
                }
                self.fields[copy].slots.push(blank);
            }
        }
        let copy = &self.fields[copy];
        Some(Cell::of_value(copy.key, copy.first_slot('7')?.key))
    }

    fn unused_script_link(&self) -> Option<String> {
        let is_used = |link: &str| {
            let mut used = self.fields.iter().filter_map(|field| field.value('6'));
            used.any(|used| used.starts_with(link))
        };
        (1..100)
            .map(|number| format!("a{number:02}"))
            .find(|link| !is_used(link))
    }
}
