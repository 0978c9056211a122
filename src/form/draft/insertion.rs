//! Where a new field or slot goes. Fields are named by their index, which an insertion may shift.

use super::{Draft, DraftField, Key, Slot};
use crate::dialect::Dialect;
use crate::form::definition::{Element, Group};
use crate::record::{Field, Indicator, Tag, place_for};

impl DraftField {
    /// The index at which `element` goes on from the row `cursor`, in reading order. `None` if it
    /// may not stand there.
    fn place_after(&self, group: &Group, element: &Element, cursor: Key) -> Option<usize> {
        // A blank row is not yet part of the text.
        let start = self.slots[..=self.position(cursor)?]
            .iter()
            .rposition(Slot::is_stored)?;
        let rank_of = |slot: &Slot| match slot.element? {
            other if other.starts_work => Some(0),
            other => group.rank(other),
        };
        let wanted = group.rank(element)?;
        let mut reached = rank_of(&self.slots[start])?;
        let restarts = wanted < reached;
        if restarts && !element.restarts_after.contains(self.slots[start].code) {
            return None;
        }
        // It must not come between the row and what goes with that row.
        let mut place = start + 1;
        while let Some(next) = self.slots.get(place)
            && let Some(other) = next.element
            && let Some(rank) = rank_of(next)
        {
            let goes_first = if restarts {
                next.is_stored() && other.indent
            } else {
                rank < wanted || (rank == wanted && next.is_stored() && reached < wanted)
            };
            if !goes_first || rank < reached || other.starts_work {
                break;
            }
            if rank < wanted || restarts {
                reached = rank;
            }
            place += 1;
        }
        Some(place)
    }

    /// The index at which a slot for `element` belongs, within the work that `near` is part of.
    fn place_for(&self, group: &Group, element: &Element, near: Option<Key>) -> usize {
        if group.ordered
            && let Some(cursor) = near
            && let Some(place) = self.place_after(group, element, cursor)
        {
            return place;
        }
        let anchor = match near {
            Some(key) if group.ordered => self.position(key).unwrap_or(0),
            _ => 0,
        };
        let starts_work = |slot: &Slot| slot.element.is_some_and(|element| element.starts_work);
        let work_start = self.slots.iter().take(anchor + 1).rposition(starts_work);
        let work_end = (anchor + 1..self.slots.len())
            .find(|&index| starts_work(&self.slots[index]))
            .unwrap_or(self.slots.len());
        let comes_before = |slot: &Slot| {
            let rank = slot.element.and_then(|other| group.rank(other));
            rank.is_some() && rank <= group.rank(element)
        };
        let previous = (work_start.unwrap_or(0)..work_end)
            .rfind(|&index| comes_before(&self.slots[index]))
            .or(work_start);
        match previous {
            Some(index) => index + 1,
            // Links such as $6 stay first.
            None => self
                .slots
                .iter()
                .take_while(|slot| slot.element.is_none() && slot.code.is_ascii_digit())
                .count(),
        }
    }
}

impl Draft {
    /// Adds a field with no slot after the field `after`, or else where its tag belongs.
    pub(in crate::form) fn insert_blank_field(
        &mut self,
        tag: Tag,
        indicators: [Indicator; 2],
        group: Option<&'static Group>,
        after: Option<usize>,
    ) -> usize {
        let index = match after {
            Some(after) => after + 1,
            None => self.place_for(tag, group),
        };
        let field = self.blank_field(tag, indicators, group);
        self.fields.insert(index, field);
        index
    }

    /// Fields of one tag go in their groups' order: the publication before the copyright.
    fn place_for(&self, tag: Tag, group: Option<&Group>) -> usize {
        let rank = |group: Option<&Group>| self.groups().position(|other| Some(other) == group);
        let mut index = 1 + place_for(tag, self.fields[1..].iter().map(|field| field.tag));
        while group.is_some()
            && self.fields[index - 1].tag == tag
            && rank(self.fields[index - 1].group) > rank(group)
        {
            index -= 1;
        }
        index
    }

    pub(in crate::form) fn insert_field_of(
        &mut self,
        group: &'static Group,
        after: Option<usize>,
    ) -> usize {
        let indicators = Indicator::pair(&group.indicators);
        self.insert_blank_field(group.tag, indicators, Some(group), after)
    }

    /// Adds a field with its values, where its tag belongs.
    pub(in crate::form) fn insert_filled(&mut self, field: &Field) -> usize {
        let group = self
            .groups()
            .find(|group| group.claims(field.tag, field.indicators));
        let index = self.insert_blank_field(field.tag, field.indicators, group, None);
        for subfield in &field.subfields {
            let slot = self.filled_slot(subfield.code, &subfield.value);
            self.fields[index].slots.push(slot);
        }
        self.fields[index].name_slots();
        index
    }

    /// Makes the field one of `group`, and moves it to where that belongs.
    pub(in crate::form) fn regroup(&mut self, index: usize, group: &'static Group) {
        let mut field = self.fields.remove(index);
        field.tag = group.tag;
        field.group = Some(group);
        field.revealed.clear();
        for slot in &mut field.slots {
            slot.element = None;
        }
        field.name_slots();
        let place = self.place_for(group.tag, Some(group));
        self.fields.insert(place, field);
    }

    /// Gives the field the rows that its group always shows, or else its first.
    pub(in crate::form) fn show_usual_elements(&mut self, field: usize) {
        let elements = self.fields[field].elements();
        let has_usual = elements.iter().any(|element| element.always);
        if !has_usual && let Some(first) = elements.first() {
            self.show_element(field, first);
        }
        for element in elements.iter().filter(|element| element.always) {
            self.show_element(field, element);
        }
    }

    /// Gives the field a row for `element`, unless it has one.
    pub(in crate::form) fn show_element(&mut self, field: usize, element: &'static Element) {
        let target = &mut self.fields[field];
        let has_slot = target.slots.iter().any(|slot| {
            slot.element == Some(element)
                || (Some(slot.code) == element.code
                    && (element.always || !element.has_own_subfield()))
        });
        let embeds_fields = self.dialect == Dialect::Unimarc && target.first_slot('1').is_some();
        if element.is_coded() && !target.revealed.contains(&element) {
            target.revealed.push(element);
        }
        if !has_slot && !embeds_fields && element.aid.is_none() {
            self.insert_slot(field, element, None);
        }
    }

    /// Gives the field a row for subfield `code`, and returns its element. `None` if the form has none.
    pub(in crate::form) fn show_subfield(
        &mut self,
        field: usize,
        code: char,
    ) -> Option<&'static Element> {
        let element = self.fields[field].group?.element_for(code)?;
        self.show_element(field, element);
        Some(element)
    }

    /// Gives the field's first subfield `code` this value, in a new row if it has none.
    pub(in crate::form) fn fill(&mut self, field: usize, code: char, value: &str) {
        self.show_subfield(field, code);
        let slots = &mut self.fields[field].slots;
        if let Some(slot) = slots.iter_mut().find(|slot| slot.code == code) {
            value.clone_into(&mut slot.value);
        }
    }

    /// Adds a blank slot where its element belongs. `None` for an element that has no subfield code.
    pub(in crate::form) fn insert_slot(
        &mut self,
        field: usize,
        element: &'static Element,
        near: Option<Key>,
    ) -> Option<Key> {
        let group = self.fields[field].group?;
        let slot = self.blank_slot(element.code?, element.has_own_subfield().then_some(element));
        let key = slot.key;
        let target = &mut self.fields[field];
        let place = target.place_for(group, element, near);
        target.slots.insert(place, slot);
        target.before_line = None;
        Some(key)
    }
}
