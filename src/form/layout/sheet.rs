//! A draft laid out: cards, each with a block for each field, each with its rows.

use std::sync::LazyLock;

use super::choices::Choices;
use crate::dialect::Dialect;
use crate::form::definition::{Element, Group, Input, Kind, Section};
use crate::form::draft::cell::{Cell, InputKind, Part};
use crate::form::draft::{Draft, DraftField, Key, Slot, View};
use crate::i18n::{Label, msg};
use crate::rda::types::Aspect;
use crate::rda::vocabulary;
use crate::record::{Subfield, Tag};
use crate::unimarc::dictionary::{self, Position};
use crate::unimarc::{coded, links};

/// $6 and $7 may stand in any field, so the dictionary lists them in none.
static SCRIPT_LINKS: LazyLock<[(char, Label); 2]> = LazyLock::new(|| {
    [
        ('6', msg!("subfield-link").label()),
        ('7', msg!("subfield-script").label()),
    ]
});

/// One section of the form.
#[derive(Clone, Debug)]
pub struct Card {
    /// `None` for the fields that no form covers.
    pub section: Option<&'static Section>,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub struct Block {
    pub field: Key,
    pub tag: Tag,
    pub group: Option<&'static Group>,
    pub name: Option<&'static Label>,
    /// How many whole records are nested in the field.
    pub embedded: usize,
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug)]
pub struct Row {
    /// `None` where neither a form nor the dictionary knows the subfield.
    pub name: Option<&'static Label>,
    pub element: Option<&'static Element>,
    /// Where the value is kept: the tag that defines it, and its code.
    pub tag: Tag,
    pub code: Option<char>,
    pub cells: Vec<(Cell, InputKind)>,
}

impl Row {
    /// The quiet aside: "200 $a", "100 $a/8", "181-183".
    pub fn place(&self) -> String {
        let code = self
            .code
            .filter(|&code| code != Subfield::NO_CODE)
            .map_or(String::new(), |code| format!(" ${code}"));
        match self.cells[0].0.part {
            Part::Type { .. } => "181-183".to_owned(),
            Part::Indicator(_) if self.cells.len() > 1 => format!("{} ind.", self.tag),
            Part::Indicator(index) => format!("{} ind{}", self.tag, index + 1),
            Part::Position { start, .. } => format!("{}{code}/{start}", self.tag),
            Part::Value(_) | Part::Language(_) => format!("{}{code}", self.tag),
        }
    }
}

impl Draft {
    pub fn cards(&self) -> Vec<Card> {
        let mut cards: Vec<_> = self
            .sections()
            .map(|section| Card {
                section: Some(section),
                blocks: self.blocks_of(section),
            })
            .collect();
        let has_types = self.groups().any(|group| group.kind == Kind::Types);
        let others = self.fields.iter().filter(|field| {
            field.group.is_none() && !(has_types && self.type_row_of(field).is_some())
        });
        cards.push(Card {
            section: None,
            blocks: others.map(|field| self.block(field)).collect(),
        });
        cards
    }

    fn blocks_of(&self, section: &'static Section) -> Vec<Block> {
        let mut blocks = Vec::new();
        for (rank, group) in section.groups.iter().enumerate() {
            if group.kind == Kind::Types {
                blocks.push(self.types_block(group));
            } else if section.groups[..rank]
                .iter()
                .all(|earlier| earlier.tag != group.tag)
            {
                // Fields of one tag keep the record's order, but for twins in another script, which stand together.
                let mut fields: Vec<&DraftField> = Vec::new();
                for field in self.fields.iter().filter(|field| {
                    field.tag == group.tag
                        && field.group.is_some_and(|own| section.groups.contains(own))
                }) {
                    let twin = field.value('6').and_then(|_| {
                        fields.iter().rposition(|other| {
                            links::are_paired(&other.as_field(), &field.as_field())
                        })
                    });
                    fields.insert(twin.map_or(fields.len(), |twin| twin + 1), field);
                }
                blocks.extend(fields.into_iter().map(|field| self.block(field)));
            }
        }
        blocks
    }

    fn types_block(&self, group: &'static Group) -> Block {
        let cell = |row, aspect: Aspect| {
            (
                Cell {
                    field: Key::default(),
                    part: Part::Type { row, aspect },
                },
                InputKind::Pick(Choices::List(aspect.list())),
            )
        };
        let row = |row| Row {
            name: Some(&group.name),
            element: group.elements.first(),
            tag: group.tag,
            code: None,
            cells: Aspect::ALL.map(|aspect| cell(row, aspect)).into(),
        };
        Block {
            field: Key::default(),
            tag: group.tag,
            group: Some(group),
            name: Some(&group.name),
            embedded: 0,
            rows: (0..self.type_rows()).map(row).collect(),
        }
    }

    /// The dictionary is UNIMARC's, so it says nothing of another dialect's tag.
    pub(in crate::form) fn definition(
        &self,
        tag: Tag,
    ) -> Option<&'static dictionary::FieldDefinition> {
        dictionary::field(tag).filter(|_| self.dialect == Dialect::Unimarc)
    }

    pub(in crate::form) fn block(&self, field: &DraftField) -> Block {
        let embedding = field
            .slots
            .iter()
            .any(|slot| slot.code == '1')
            .then(|| field.as_field());
        let mut rows = Vec::new();
        for (index, slot) in field
            .slots
            .iter()
            .enumerate()
            .filter(|(_, slot)| field.title_of_language(slot.key).is_none())
        {
            let tag = embedding
                .as_ref()
                .filter(|_| slot.code != '1')
                .map_or(field.tag, |whole| links::governing_tag(whole, index));
            let positions = if slot.element.is_none() && tag == field.tag {
                self.position_rows(field, slot)
            } else {
                Vec::new()
            };
            if positions.is_empty() {
                rows.push(self.value_row(field, slot, tag))
            } else {
                rows.extend(positions)
            }
        }
        rows.extend(self.indicator_rows(field, rows.is_empty()));
        let name = field.group.map(|group| &group.name).or(self
            .definition(field.tag)
            .map(|definition| &definition.name));
        Block {
            field: field.key,
            tag: field.tag,
            group: field.group,
            name,
            embedded: field.embedded.len(),
            rows,
        }
    }

    fn value_row(&self, field: &DraftField, slot: &Slot, tag: Tag) -> Row {
        let definition = self
            .definition(tag)
            .and_then(|definition| definition.subfield(slot.code));
        let of_script = SCRIPT_LINKS
            .iter()
            .find(|link| {
                link.0 == slot.code && field.group.is_some() && self.dialect == Dialect::Unimarc
            })
            .map(|link| &link.1);
        let list = |id: &String| vocabulary::list(id);
        let editor = match slot.element.map(|element| &element.input) {
            Some(Input::Code(id)) => InputKind::Pick(Choices::List(list(id))),
            Some(Input::Terms(id)) => InputKind::Text(Some(list(id))),
            Some(input) => input
                .scheme()
                .map_or(InputKind::Text(None), InputKind::Number),
            None if field.tag == Tag::LEADER => InputKind::Short(24),
            None if of_script.is_some() && slot.code == '7' && slot.value.len() <= 2 => {
                InputKind::Pick(Choices::List(vocabulary::list("scripts")))
            }
            None => definition
                .and_then(|subfield| subfield.list.as_ref())
                .filter(|_| self.view == View::Forms)
                .map_or(InputKind::Text(None), |id| {
                    InputKind::Pick(Choices::List(list(id)))
                }),
        };
        let mut cells = vec![(
            Cell {
                field: field.key,
                part: Part::Value(slot.key),
            },
            editor,
        )];
        if slot
            .element
            .is_some_and(|element| element.language.is_some())
        {
            cells.push((
                Cell {
                    field: field.key,
                    part: Part::Language(slot.key),
                },
                InputKind::Pick(Choices::List(vocabulary::list("languages"))),
            ));
        }
        let of_control_field = self
            .definition(tag)
            .filter(|_| slot.code == Subfield::NO_CODE)
            .map(|definition| &definition.name);
        let name = slot
            .element
            .map(|element| &element.name)
            .or(definition.map(|subfield| &subfield.name))
            .or(of_control_field)
            .or(of_script);
        Row {
            name,
            element: slot.element,
            tag,
            code: Some(slot.code),
            cells,
        }
    }

    /// A coded value by its positions: those asked for and those that are wrong, or else all.
    fn position_rows(&self, field: &DraftField, slot: &Slot) -> Vec<Row> {
        let Some(definition) = self
            .definition(field.tag)
            .filter(|_| self.view == View::Forms && !slot.shown_whole)
        else {
            return Vec::new();
        };
        let positions = definition
            .subfield(slot.code)
            .map_or(&definition.positions, |subfield| &subfield.positions);
        let named = |position: &Position| {
            let elements = field.group.into_iter().flat_map(|group| &group.elements);
            elements.into_iter().find(|element| {
                element.input == Input::Position(position.start)
                    && element.code.unwrap_or(Subfield::NO_CODE) == slot.code
            })
        };
        let is_asked = |position: &&Position| {
            named(position).is_some_and(|element| field.revealed.contains(&element))
        };
        let shows_all = !positions.iter().any(|position| is_asked(&position));
        let is_faulty = |position: &Position| {
            field.faulty.iter().any(|part| matches!(*part, Part::Position { slot: key, start, .. } if key == slot.key && start == position.start))
        };
        let row = |position: &'static Position| {
            let unit = position.unit.unwrap_or(position.length).max(1);
            // Of several codes, those that are there and one more.
            let filled = coded::get(&slot.value, position.start, position.length)
                .trim_end_matches([' ', '|'])
                .chars()
                .count();
            let starts = (position.start..position.start + position.length)
                .step_by(unit)
                .take(filled.div_ceil(unit) + 1);
            let editor =
                Choices::of_position(position).map_or(InputKind::Short(unit), InputKind::Pick);
            let cells = starts.map(|start| {
                (
                    Cell {
                        field: field.key,
                        part: Part::Position {
                            slot: slot.key,
                            start,
                            length: unit,
                        },
                    },
                    editor,
                )
            });
            let element = named(position);
            Row {
                name: Some(element.map_or(&position.name, |element| &element.name)),
                element,
                tag: field.tag,
                code: Some(slot.code),
                cells: cells.collect(),
            }
        };
        positions
            .iter()
            .filter(|position| {
                position.length > 0 && (shows_all || is_asked(position) || is_faulty(position))
            })
            .map(row)
            .collect()
    }

    fn indicator_rows(&self, field: &DraftField, has_no_other_row: bool) -> Vec<Row> {
        let definition = |index| {
            self.definition(field.tag)?
                .indicator(index)
                .filter(|indicator| !indicator.codes.is_empty())
        };
        let cell = |index, element: Option<&'static Element>| {
            let codes = element
                .map(|element| &element.codes)
                .filter(|codes| !codes.is_empty())
                .or(definition(index).map(|indicator| &indicator.codes));
            (
                Cell {
                    field: field.key,
                    part: Part::Indicator(index),
                },
                codes.map_or(InputKind::Short(1), |codes| {
                    InputKind::Pick(Choices::Codes(codes))
                }),
            )
        };
        let is_control = field
            .slots
            .iter()
            .any(|slot| slot.code == Subfield::NO_CODE);
        let says_something =
            (0..2).any(|index| !field.indicators[index].is_blank() || definition(index).is_some());
        if !is_control
            && (field.shows_indicators
                || has_no_other_row
                || (field.group.is_none() && says_something))
        {
            return vec![Row {
                name: None,
                element: None,
                tag: field.tag,
                code: None,
                cells: vec![cell(0, None), cell(1, None)],
            }];
        }
        let row = |&element: &&'static Element| match element.input {
            Input::Indicator(number @ (1 | 2)) => Some(Row {
                name: Some(&element.name),
                element: Some(element),
                tag: field.tag,
                code: None,
                cells: vec![cell(number - 1, Some(element))],
            }),
            _ => None,
        };
        field.revealed.iter().filter_map(row).collect()
    }
}
