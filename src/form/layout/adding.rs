//! Adding rows and fields. Each function gives the cell that the cursor should go to.

use crate::form::definition::{Element, Group, Kind};
use crate::form::draft::cell::{Cell, Part};
use crate::form::draft::offer::Offer;
use crate::form::draft::{Draft, Key};
use crate::rda::types::Aspect;
use crate::record::{Indicator, Subfield, Tag};

impl Draft {
    /// Adds a blank field of this group with its usual rows, after `model` if that is of the group.
    /// A field that is still blank, or that cannot be repeated, is used instead.
    pub fn add_field(&mut self, group: &'static Group, model: Option<Key>) -> Option<Cell> {
        if group.kind == Kind::Types {
            self.blank_type_rows += 1;
            return Some(Cell::of_type(self.type_rows() - 1, Aspect::Content));
        }
        let reusable = self.fields.iter().position(|field| {
            field.group == Some(group) && (!field.is_stored() || !group.repeatable)
        });
        let after = model
            .and_then(|key| self.index_of(key))
            .filter(|&index| self.fields[index].group == Some(group));
        let index = reusable.unwrap_or_else(|| self.insert_field_of(group, after));
        self.show_usual_elements(index);
        if reusable.is_none() {
            self.close(index);
        }
        self.first_cell(self.fields[index].key)
    }

    /// The field of this group that the cursor is in, else the last one, else a new one.
    pub fn field_for(&mut self, group: &'static Group, near: Option<Cell>) -> Option<Key> {
        let at_cursor = near
            .and_then(|cell| self.field_of(cell))
            .filter(|field| field.group == Some(group));
        let last = self.fields.iter().rfind(|field| field.group == Some(group));
        match at_cursor.or(last) {
            Some(field) => Some(field.key),
            None => self.add_field(group, None)?.field,
        }
    }

    /// Gives the cell in which to enter `element`: a blank one that is there, or a new one.
    pub fn add_element(
        &mut self,
        group: &'static Group,
        element: &'static Element,
        near: Option<Cell>,
    ) -> Option<Cell> {
        if group.kind == Kind::Types {
            let aspect = *Aspect::ALL.get(group.rank(element)?)?;
            return Some(Cell::of_type(0, aspect));
        }
        let field = self.field_for(group, near)?;
        let index = self.index_of(field)?;
        if !element.has_own_subfield() {
            self.show_element(index, element);
            return self.cell_of_element(field, element);
        }
        let existing = self.fields[index].slots.iter().find(|slot| {
            slot.element == Some(element) && (slot.value.is_empty() || !element.repeatable)
        });
        let main = group.elements.iter().find(|element| element.always);
        let opens_field = group.repeatable && main.or(group.elements.first()) == Some(element);
        let cursor = near.and_then(Cell::slot);
        let slot = match existing {
            Some(slot) if opens_field && !slot.value.is_empty() => {
                return self.add_field(group, Some(field));
            }
            // A blank row further up is not where the text has got to.
            Some(slot)
                if element.repeatable
                    && self.fields[index].has_value_between(slot.key, cursor)
                    && group.ordered =>
            {
                self.insert_slot(index, element, cursor)?
            }
            Some(slot) => slot.key,
            None => self.insert_slot(index, element, cursor)?,
        };
        Some(Cell::of_value(field, slot))
    }

    /// Adds a field that no form draws, with its usual first subfield.
    pub fn add_plain_field(&mut self, tag: Tag, after: Option<Key>) -> Cell {
        let model = after
            .and_then(|key| self.index_of(key))
            .filter(|&index| self.fields[index].tag == tag);
        let index = self.insert_blank_field(tag, [Indicator::BLANK; 2], None, model);
        let code = if tag.is_control() {
            Subfield::NO_CODE
        } else {
            self.definition(tag)
                .and_then(|field| field.subfield('a').or(field.subfields.first()))
                .map_or('a', |subfield| subfield.code)
        };
        let slot = self.blank_slot(code, None);
        let cell = Cell::of_value(self.fields[index].key, slot.key);
        self.fields[index].slots.push(slot);
        cell
    }

    /// Adds a subfield by its code, after the row of `near`. `None` in a control field.
    pub fn add_subfield(&mut self, near: Cell, code: char) -> Option<Cell> {
        let index = self.index_of_cell(near)?;
        if self.fields[index].is_control() {
            return None;
        }
        let slot = self.blank_slot(code, None);
        let key = slot.key;
        let field = &mut self.fields[index];
        let place = near
            .slot()
            .and_then(|near| field.position(near))
            .map_or(field.slots.len(), |index| index + 1);
        field.slots.insert(place, slot);
        field.before_line = None;
        field.name_slots();
        self.cell_of_slot(near.field?, key)
    }

    pub fn show_indicators(&mut self, field: Key) -> Option<Cell> {
        let index = self.index_of(field)?;
        self.fields[index].shows_indicators = true;
        Some(Cell::of(field, Part::Indicator(0)))
    }

    /// Adds the field offered at `from`, and gives the cell in it that is left to fill in or check.
    pub fn accept(&mut self, offer: &Offer, from: Cell) -> Option<Cell> {
        if let Some(indicator) = offer.indicator
            && let Some(index) = self.index_of_cell(from)
        {
            self.fields[index].indicators[0] = Indicator(indicator);
        }
        self.fields
            .retain(|field| field.is_stored() || !field.tag.is(offer.replaces_blank.as_str()));
        let index = self.insert_filled(&offer.field);
        self.show_subfield(index, offer.next)?;
        self.close(index);
        let field = &self.fields[index];
        self.cell_of_slot(field.key, field.first_slot(offer.next)?.key)
    }
}
