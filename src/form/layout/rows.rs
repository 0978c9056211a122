//! The rows of one field: its values, the positions of its coded values, and its indicators.

use std::sync::LazyLock;

use super::sheet::{InputKind, Row};
use crate::dialect::Dialect;
use crate::dialect::dictionary::{Codes, Position, SubfieldDefinition};
use crate::form::choices::Choices;
use crate::form::definition::{Element, Input};
use crate::form::draft::cell::{Cell, Part};
use crate::form::draft::{Draft, DraftField, Slot, View};
use crate::i18n::{Label, msg};
use crate::rda::vocabulary;
use crate::record::{Subfield, Tag};
use crate::unimarc::coded;

static LINK_NAME: LazyLock<Label> = LazyLock::new(|| msg!("subfield-link").label());
static SCRIPT_NAME: LazyLock<Label> = LazyLock::new(|| msg!("subfield-script").label());

fn pick_from(list: &str) -> InputKind {
    InputKind::Pick(Choices::List(vocabulary::list(list)))
}

/// The element that the form has for a position of `slot`.
fn element_at(field: &DraftField, slot: &Slot, position: &Position) -> Option<&'static Element> {
    field.elements().iter().find(|element| {
        element.input == Input::Position(position.start)
            && element.code.unwrap_or(Subfield::NO_CODE) == slot.code
    })
}

/// A position that holds several codes gets a cell for each that is there, and one more.
fn position_row(field: &DraftField, slot: &Slot, position: &'static Position) -> Row {
    let length = position.code_length();
    let filled = coded::get(&slot.value, position.start, position.length)
        .trim_end_matches([' ', '|'])
        .chars()
        .count();
    let input = Choices::of_position(position).map_or(InputKind::Short(length), InputKind::Pick);
    let cells = position
        .code_starts()
        .take(filled.div_ceil(length) + 1)
        .map(|start| {
            let part = Part::Position {
                slot: slot.key,
                start,
                length,
            };
            (Cell::of(field.key, part), input)
        });
    let element = element_at(field, slot, position);
    Row {
        name: Some(element.map_or(&position.name, |element| &element.name)),
        element,
        tag: field.tag,
        code: Some(slot.code),
        cells: cells.collect(),
        compact: None,
    }
}

fn indicator_cell(
    field: &DraftField,
    index: usize,
    codes: Option<&'static Codes>,
) -> (Cell, InputKind) {
    let input = match codes {
        Some(codes) => InputKind::Pick(Choices::Codes(codes)),
        None => InputKind::Short(1),
    };
    (Cell::of(field.key, Part::Indicator(index)), input)
}

impl Draft {
    /// Never empty: a field with no subfield shows its indicators.
    pub(super) fn rows(&self, field: &DraftField) -> Vec<Row> {
        let mut rows = match self.compact_row(field) {
            Some(row) => vec![row],
            None => self.subfield_rows(field),
        };
        if !field.is_control() && (rows.is_empty() || self.shows_both_indicators(field)) {
            rows.push(self.row_of_both_indicators(field));
        } else {
            rows.extend(
                field
                    .revealed
                    .iter()
                    .filter_map(|element| self.indicator_row(field, element)),
            );
        }
        rows
    }

    fn subfield_rows(&self, field: &DraftField) -> Vec<Row> {
        let mut rows = Vec::new();
        for (slot, tag) in field.slots.iter().zip(field.governing_tags()) {
            if field.title_of_language(slot.key).is_some() {
                continue;
            }
            let count = rows.len();
            if slot.element.is_none() && tag == field.tag {
                rows.extend(self.position_rows(field, slot));
            }
            if rows.len() == count {
                rows.push(self.value_row(field, slot, tag));
            }
        }
        rows
    }

    /// Whether $6 and $7 tie this field to its twin in another script. They may stand in any field
    /// of UNIMARC, so the dictionary lists them in none.
    pub(super) fn takes_script_links(&self, field: &DraftField) -> bool {
        field.group.is_some() && self.dialect == Dialect::Unimarc
    }

    /// `tag` is the one that defines the slot's code.
    pub(super) fn value_row(&self, field: &DraftField, slot: &Slot, tag: Tag) -> Row {
        let definition = self.definition(tag);
        let subfield = definition.and_then(|definition| definition.subfield(slot.code));
        let mut name = match (slot.element, subfield, slot.code) {
            (Some(element), ..) => Some(&element.name),
            (None, Some(subfield), _) => Some(&subfield.name),
            (None, None, Subfield::NO_CODE) => definition.map(|definition| &definition.name),
            (None, None, '6') if self.takes_script_links(field) => Some(&*LINK_NAME),
            (None, None, '7') if self.takes_script_links(field) => Some(&*SCRIPT_NAME),
            _ => None,
        };
        let mut input = self.input_kind(field, slot, subfield);
        if field.group.is_some_and(|group| group.holds_items) {
            let library = &self.house.library;
            name = library.system.item_label(slot.code).or(name);
            if let Some(own) = library.own_column(slot.code) {
                if !own.name.get().is_empty() {
                    name = Some(&own.name);
                }
                if !own.codes.is_empty() {
                    input = InputKind::Pick(Choices::Codes(&own.codes));
                }
            }
        }
        let mut cells = vec![(Cell::of_value(field.key, slot.key), input)];
        if slot
            .element
            .is_some_and(|element| element.language.is_some())
        {
            cells.push((
                Cell::of(field.key, Part::Language(slot.key)),
                pick_from("languages"),
            ));
        }
        Row {
            name,
            element: slot.element,
            tag,
            code: Some(slot.code),
            cells,
            compact: None,
        }
    }

    fn input_kind(
        &self,
        field: &DraftField,
        slot: &Slot,
        definition: Option<&SubfieldDefinition>,
    ) -> InputKind {
        let is_script = slot.code == '7' && slot.value.len() <= 2 && self.takes_script_links(field);
        match slot.element.map(|element| &element.input) {
            Some(Input::Code(list)) => pick_from(list),
            Some(Input::Terms(list)) => InputKind::Text(Some(vocabulary::list(list))),
            Some(input) => input
                .scheme()
                .map_or(InputKind::Text(None), InputKind::Number),
            None if field.tag == Tag::LEADER => InputKind::Short(24),
            None if is_script => pick_from("scripts"),
            None => match definition.and_then(|subfield| subfield.list.as_ref()) {
                Some(list) if self.view == View::Forms => pick_from(list),
                _ => InputKind::Text(None),
            },
        }
    }

    /// A coded value by its positions: those asked for and those that are wrong, or else all.
    /// Empty for any other value.
    fn position_rows(&self, field: &DraftField, slot: &Slot) -> Vec<Row> {
        let definition = match self.definition(field.tag) {
            Some(definition) if self.view == View::Forms && !slot.shown_whole => definition,
            _ => return Vec::new(),
        };
        let positions = definition
            .subfield(slot.code)
            .map_or(&definition.positions, |subfield| &subfield.positions);
        let is_asked = |position: &Position| {
            element_at(field, slot, position)
                .is_some_and(|element| field.revealed.contains(&element))
        };
        let is_faulty = |position: &Position| {
            field.faulty.contains(&Part::Position {
                slot: slot.key,
                start: position.start,
                length: position.code_length(),
            })
        };
        let shows_all = !positions.iter().any(is_asked);
        // In an authority's 103 $a, only the BnF has a second date.
        let is_in_use =
            |position: &Position| field.tag != "103" || position.start < slot.value.len().max(2);
        positions
            .iter()
            .filter(|position| position.length > 0)
            .filter(|position| {
                (shows_all && is_in_use(position)) || is_asked(position) || is_faulty(position)
            })
            .map(|position| position_row(field, slot, position))
            .collect()
    }

    /// The dictionary's codes for an indicator, if it lists some.
    fn indicator_codes(&self, tag: Tag, index: usize) -> Option<&'static Codes> {
        let codes = &self.definition(tag)?.indicator(index)?.codes;
        (!codes.is_empty()).then_some(codes)
    }

    /// A field that no form draws shows its indicators unless they are blank and undefined.
    fn shows_both_indicators(&self, field: &DraftField) -> bool {
        let has_meaning = |index: usize| {
            !field.indicators[index].is_blank() || self.indicator_codes(field.tag, index).is_some()
        };
        field.shows_indicators || (field.group.is_none() && (0..2).any(has_meaning))
    }

    fn row_of_both_indicators(&self, field: &DraftField) -> Row {
        let cell = |index| indicator_cell(field, index, self.indicator_codes(field.tag, index));
        Row {
            name: None,
            element: None,
            tag: field.tag,
            code: None,
            cells: vec![cell(0), cell(1)],
            compact: None,
        }
    }

    /// `None` if `element` is no indicator.
    fn indicator_row(&self, field: &DraftField, element: &'static Element) -> Option<Row> {
        let Input::Indicator(number @ (1 | 2)) = element.input else {
            return None;
        };
        let codes = if element.codes.is_empty() {
            self.indicator_codes(field.tag, number - 1)
        } else {
            Some(&element.codes)
        };
        Some(Row {
            name: Some(&element.name),
            element: Some(element),
            tag: field.tag,
            code: None,
            cells: vec![indicator_cell(field, number - 1, codes)],
            compact: None,
        })
    }
}
