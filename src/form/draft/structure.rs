//! Adding and repeating rows and fields.

use super::cell::{Cell, Part};
use super::{Draft, Key, Slot};
use crate::dialect::Dialect;
use crate::form::definition::{Element, Group, Input, Kind};
use crate::rda::types::Aspect;
use crate::record::{Field, Indicator, Subfield, Tag, place_for};

impl Draft {
    /// After the field `after` if there is one, else where the tag belongs.
    pub(in crate::form) fn insert_blank_field(
        &mut self,
        tag: Tag,
        indicators: [Indicator; 2],
        group: Option<&'static Group>,
        after: Option<usize>,
    ) -> usize {
        let mut index = after.map_or_else(
            || 1 + place_for(tag, self.fields[1..].iter().map(|field| field.tag)),
            |after| after + 1,
        );
        // Fields of one tag go in their groups' order: the publication before the copyright.
        let rank = |group: Option<&Group>| self.groups().position(|other| Some(other) == group);
        while after.is_none()
            && group.is_some()
            && self.fields[index - 1].tag == tag
            && rank(self.fields[index - 1].group) > rank(group)
        {
            index -= 1;
        }
        let field = self.blank_field(tag, indicators, group);
        self.fields.insert(index, field);
        index
    }

    /// Adds a field with its values, where its tag belongs.
    pub(in crate::form) fn insert_filled(&mut self, field: &Field) -> usize {
        let group = self
            .groups()
            .find(|group| group.claims(field.tag, field.indicators));
        let index = self.insert_blank_field(field.tag, field.indicators, group, None);
        for subfield in &field.subfields {
            let slot = Slot {
                value: subfield.value.to_string(),
                ..self.blank_slot(subfield.code, None)
            };
            self.fields[index].slots.push(slot);
        }
        self.fields[index].name_slots();
        index
    }

    /// Gives the field a row for `element`, unless it has one.
    pub(in crate::form) fn show_element(&mut self, field: usize, element: &'static Element) {
        let slots = &self.fields[field].slots;
        let has_slot = slots.iter().any(|slot| {
            slot.element == Some(element)
                || (Some(slot.code) == element.code
                    && (element.always || !element.has_own_subfield()))
        });
        let is_embedding =
            self.dialect == Dialect::Unimarc && slots.iter().any(|slot| slot.code == '1');
        if matches!(element.input, Input::Indicator(_) | Input::Position(_))
            && !self.fields[field].revealed.contains(&element)
        {
            self.fields[field].revealed.push(element);
        }
        if !has_slot && !is_embedding && element.aid.is_none() && element.code.is_some() {
            self.insert_slot(field, element, None);
        }
    }

    /// Adds a blank slot where its element belongs, among the rows of the title that `near` belongs to.
    fn insert_slot(
        &mut self,
        field: usize,
        element: &'static Element,
        near: Option<Key>,
    ) -> Option<Key> {
        let slot = self.blank_slot(
            element.code?,
            Some(element).filter(|element| element.has_own_subfield()),
        );
        let (key, target) = (slot.key, &mut self.fields[field]);
        let group = target.group?;
        let rank = |slot: &Slot| group.rank(slot.element?);
        let anchor = target
            .slots
            .iter()
            .position(|slot| Some(slot.key) == near)
            .filter(|_| group.ordered);
        // A title by another author starts the list afresh.
        let restarts = |&index: &usize| {
            target.slots[index]
                .element
                .is_some_and(|element| element.id == "other-author-title")
        };
        let start = (0..=anchor.unwrap_or(0))
            .rev()
            .find(|index| *index < target.slots.len() && restarts(index));
        let end = (anchor.unwrap_or(0) + 1..target.slots.len())
            .find(restarts)
            .unwrap_or(target.slots.len());
        let precedes = |&index: &usize| {
            rank(&target.slots[index]).is_some_and(|other| Some(other) <= group.rank(element))
        };
        let leading_links = target
            .slots
            .iter()
            .take_while(|slot| slot.element.is_none() && slot.code.is_ascii_digit())
            .count();
        let place = (start.unwrap_or(0)..end)
            .rev()
            .find(precedes)
            .or(start)
            .map_or(leading_links, |index| index + 1);
        target.slots.insert(place, slot);
        Some(key)
    }

    /// Adds a blank field of this group, after `model` if that is one of them, with its usual rows.
    pub fn add_field(&mut self, group: &'static Group, model: Option<Key>) -> Option<Cell> {
        if group.kind == Kind::Types {
            self.blank_type_rows += 1;
            return Some(Cell {
                field: Key::default(),
                part: Part::Type {
                    row: self.type_rows() - 1,
                    aspect: Aspect::Content,
                },
            });
        }
        let of_group = |index: &usize| self.fields[*index].group == Some(group);
        let reusable = (0..self.fields.len())
            .filter(of_group)
            .find(|&index| !self.fields[index].is_stored() || !group.repeatable);
        let after = model.and_then(|key| self.index_of(key)).filter(of_group);
        let index = reusable.unwrap_or_else(|| {
            self.insert_blank_field(
                group.tag,
                Indicator::pair(&group.indicators),
                Some(group),
                after,
            )
        });
        let usual: Vec<_> = group
            .elements
            .iter()
            .filter(|element| element.always)
            .collect();
        for element in if usual.is_empty() {
            group.elements.iter().take(1).collect()
        } else {
            usual
        } {
            self.show_element(index, element);
        }
        self.first_cell(self.fields[index].key)
    }

    /// The field of this group that the cursor is in, else the last one, else a new one.
    pub fn field_for(&mut self, group: &'static Group, near: Option<Cell>) -> Option<Key> {
        let of_group = || {
            self.fields
                .iter()
                .filter(|field| field.group == Some(group))
        };
        let found = of_group()
            .find(|field| Some(field.key) == near.map(|cell| cell.field))
            .or(of_group().next_back());
        found
            .map(|field| field.key)
            .or_else(|| self.add_field(group, None).map(|cell| cell.field))
    }

    /// Gives the cell in which to enter `element`: a blank one that is there, or a new one.
    pub fn add_element(
        &mut self,
        group: &'static Group,
        element: &'static Element,
        near: Option<Cell>,
    ) -> Option<Cell> {
        if group.kind == Kind::Types {
            return Some(Cell {
                field: Key::default(),
                part: Part::Type {
                    row: 0,
                    aspect: *Aspect::ALL.get(group.rank(element)?)?,
                },
            });
        }
        let field = self.field_for(group, near)?;
        let index = self.index_of(field)?;
        if !element.has_own_subfield() {
            self.show_element(index, element);
            return self.cell_of_element(field, element);
        }
        let mut existing = self.fields[index]
            .slots
            .iter()
            .filter(|slot| slot.element == Some(element));
        let slot = match existing.find(|slot| slot.value.is_empty() || !element.repeatable) {
            Some(slot)
                if !slot.value.is_empty()
                    && group.repeatable
                    && group.elements.first() == Some(element) =>
            {
                return self.add_field(group, Some(field));
            }
            Some(slot) => slot.key,
            None => self.insert_slot(index, element, near.and_then(Cell::slot))?,
        };
        Some(Cell {
            field,
            part: Part::Value(slot),
        })
    }

    /// Adds a field that no form draws, with its usual first subfield.
    pub fn add_plain_field(&mut self, tag: Tag, after: Option<Key>) -> Cell {
        let model = after
            .and_then(|key| self.index_of(key))
            .filter(|&index| self.fields[index].tag == tag);
        let index = self.insert_blank_field(tag, [Indicator::BLANK; 2], None, model);
        let definition = self.definition(tag);
        let usual = definition
            .and_then(|field| field.subfield('a').or(field.subfields.first()))
            .map_or('a', |subfield| subfield.code);
        let slot = self.blank_slot(
            if tag.is_control() {
                Subfield::NO_CODE
            } else {
                usual
            },
            None,
        );
        let cell = Cell {
            field: self.fields[index].key,
            part: Part::Value(slot.key),
        };
        self.fields[index].slots.push(slot);
        cell
    }

    /// Adds a subfield by its code, after the row of `near`.
    pub fn add_subfield(&mut self, near: Cell, code: char) -> Option<Cell> {
        let index = self.index_of(near.field).filter(|&index| {
            self.fields[index]
                .slots
                .iter()
                .all(|slot| slot.code != Subfield::NO_CODE)
        })?;
        let slot = self.blank_slot(code, None);
        let (key, field) = (slot.key, &mut self.fields[index]);
        let place = field
            .slots
            .iter()
            .position(|slot| Some(slot.key) == near.slot())
            .map_or(field.slots.len(), |index| index + 1);
        field.slots.insert(place, slot);
        field.name_slots();
        self.cell_of_slot(near.field, key)
    }

    /// Adds a blank copy of a field, tied to it by $6, and gives the cell in which to choose its script.
    pub fn add_twin(&mut self, field: Key) -> Option<Cell> {
        let index = self.index_of(field)?;
        let is_free = |link: &String| {
            self.fields.iter().all(|field| {
                field
                    .value('6')
                    .is_none_or(|used| !used.starts_with(link.as_str()))
            })
        };
        let link = self.fields[index]
            .value('6')
            .map(str::to_owned)
            .or_else(|| (1..100).map(|number| format!("a{number:02}")).find(is_free))?;
        // The first field is taken to be in Latin script, which its row shows and lets be changed.
        for (code, value) in [('6', link.as_str()), ('7', "ba")] {
            if self.fields[index].value(code).is_none() {
                let slot = Slot {
                    value: value.to_owned(),
                    ..self.blank_slot(code, None)
                };
                let slots = &mut self.fields[index].slots;
                slots.insert(
                    slots
                        .iter()
                        .position(|slot| slot.code == '6')
                        .filter(|_| code == '7')
                        .map_or(0, |link| link + 1),
                    slot,
                );
            }
        }
        let model = self.fields[index].clone();
        let twin = self.insert_blank_field(model.tag, model.indicators, model.group, Some(index));
        for slot in model
            .slots
            .iter()
            .filter(|slot| slot.is_stored() && model.title_of_language(slot.key).is_none())
        {
            let value = if slot.code == '6' {
                link.clone()
            } else {
                String::new()
            };
            let slot = Slot {
                value,
                ..self.blank_slot(slot.code, slot.element)
            };
            self.fields[twin].slots.push(slot);
        }
        let script = self.fields[twin]
            .slots
            .iter()
            .find(|slot| slot.code == '7')?;
        Some(Cell {
            field: self.fields[twin].key,
            part: Part::Value(script.key),
        })
    }

    pub fn show_indicators(&mut self, field: Key) -> Option<Cell> {
        let index = self.index_of(field)?;
        self.fields[index].shows_indicators = true;
        Some(Cell {
            field,
            part: Part::Indicator(0),
        })
    }

    /// Another row like this one; or, when the row cannot be repeated, another field like its own.
    pub fn repeat_row(&mut self, cell: Cell) -> Option<Cell> {
        let field = self.field(cell.field);
        let Some((field, slot)) = field.zip(cell.slot().and_then(|key| field?.slot(key))) else {
            return self.repeat_field(cell);
        };
        let is_repeatable = match slot.element {
            Some(element) => element.repeatable || element.first,
            None => {
                let definition = self
                    .definition(field.tag)
                    .and_then(|field| field.subfield(slot.code));
                slot.code != Subfield::NO_CODE
                    && definition.is_none_or(|subfield| subfield.repeatable)
            }
        };
        // A second statement of responsibility for the same title is a later one.
        let code = if slot.code == 'f'
            && (field.tag == "200" || field.tag == "205")
            && self.dialect == Dialect::Unimarc
        {
            'g'
        } else {
            slot.code
        };
        let (element, index) = (
            slot.element
                .filter(|element| !element.first && element.code == Some(code)),
            self.index_of(cell.field)?,
        );
        if !is_repeatable {
            return self.repeat_field(cell);
        }
        let added = self.add_subfield(cell, code)?;
        self.change_slot(index, added.slot()?, |slot| {
            slot.element = element.or(slot.element)
        });
        Some(added)
    }

    pub fn repeat_field(&mut self, cell: Cell) -> Option<Cell> {
        let group = match cell.part {
            Part::Type { .. } => self.groups().find(|group| group.kind == Kind::Types),
            _ => self.field(cell.field)?.group,
        };
        match group {
            // 700 and 710 do not repeat: the next author goes in 701 or 711.
            Some(group) if !group.repeatable && group.tag.is("7X0") => self.add_field(
                self.groups().find(|next| {
                    next.tag.number() == group.tag.number().map(|number| number + 1)
                })?,
                None,
            ),
            Some(group) => self.add_field(
                Some(group).filter(|group| group.repeatable)?,
                Some(cell.field),
            ),
            None => self
                .field(cell.field)
                .map(|field| field.tag)
                .filter(|&tag| tag != Tag::LEADER)
                .map(|tag| self.add_plain_field(tag, Some(cell.field))),
        }
    }

    /// Fills the blank rows of a field that was just added, such as an item, with the library's defaults.
    pub fn fill_defaults(&mut self, cell: Cell, defaults: &[(char, &str)]) -> Option<Cell> {
        let index = self.index_of(cell.field)?;
        for &(code, value) in defaults.iter().filter(|(_, value)| !value.is_empty()) {
            let element = self.fields[index].group?.name(code, "", &[])?;
            self.show_element(index, element);
            self.fields[index]
                .slots
                .iter_mut()
                .filter(|slot| slot.code == code && slot.value.is_empty())
                .for_each(|slot| value.clone_into(&mut slot.value));
        }
        let blank = self.fields[index]
            .slots
            .iter()
            .find(|slot| slot.value.is_empty())?;
        Some(Cell {
            field: cell.field,
            part: Part::Value(blank.key),
        })
    }
}
