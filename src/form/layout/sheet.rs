//! A draft laid out: cards, each with a block for each field, each with its rows.

use crate::form::choices::Choices;
use crate::form::definition::{Element, Group, Kind, Section};
use crate::form::draft::cell::{Cell, Part};
use crate::form::draft::{Draft, DraftField, Key};
use crate::i18n::Label;
use crate::rda::identifiers::Scheme;
use crate::rda::types::Aspect;
use crate::rda::vocabulary::List;
use crate::record::{Subfield, Tag};
use crate::unimarc::links;

/// One section of the form.
#[derive(Clone, Debug)]
pub struct Card {
    /// `None` for the fields that no form covers.
    pub section: Option<&'static Section>,
    pub blocks: Vec<Block>,
}

/// The rows of one field, or those of the types.
#[derive(Clone, Debug)]
pub struct Block {
    /// `None` for the types.
    pub field: Option<Key>,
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
    /// The group, if the row is a whole field.
    pub compact: Option<&'static Group>,
}

/// How a cell is filled in.
#[derive(Clone, Copy, Debug)]
pub enum InputKind {
    /// Free text, perhaps with terms to pick.
    Text(Option<&'static List>),
    /// Free text of at most so many characters.
    Short(usize),
    /// A standard number, given its standard form when the cursor leaves.
    Number(Scheme),
    /// A code chosen by name.
    Pick(Choices),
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
            Part::Value(_) | Part::Line | Part::Language(_) => format!("{}{code}", self.tag),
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
            field.group.is_none() && !(has_types && self.type_cell_of(field).is_some())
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
                let fields = self.fields_in(section, group.tag);
                blocks.extend(fields.into_iter().map(|field| self.block(field)));
            }
        }
        blocks
    }

    /// In the record's order, but a field in another script stands next to its twin.
    fn fields_in(&self, section: &Section, tag: Tag) -> Vec<&DraftField> {
        let mut fields: Vec<&DraftField> = Vec::new();
        for field in &self.fields {
            if field.tag != tag || !field.group.is_some_and(|own| section.groups.contains(own)) {
                continue;
            }
            let is_twin =
                |other: &&DraftField| links::are_paired(&other.as_field(), &field.as_field());
            if field.value('6').is_some()
                && let Some(twin) = fields.iter().rposition(is_twin)
            {
                fields.insert(twin + 1, field);
            } else {
                fields.push(field);
            }
        }
        fields
    }

    fn types_block(&self, group: &'static Group) -> Block {
        let cell = |row, aspect: Aspect| {
            let media = self.type_code(row, Aspect::Media);
            let input = InputKind::Pick(
                match media.and_then(|code| Aspect::Media.list().term(&code)) {
                    Some(media) if aspect == Aspect::Carrier => {
                        Choices::Group(aspect.list(), &media.code)
                    }
                    _ => Choices::List(aspect.list()),
                },
            );
            (Cell::of_type(row, aspect), input)
        };
        let row = |row| Row {
            name: Some(&group.name),
            element: group.elements.first(),
            tag: group.tag,
            code: None,
            cells: Aspect::ALL.map(|aspect| cell(row, aspect)).into(),
            compact: None,
        };
        Block {
            field: None,
            tag: group.tag,
            group: Some(group),
            name: Some(&group.name),
            embedded: 0,
            rows: (0..self.type_rows()).map(row).collect(),
        }
    }

    fn block(&self, field: &DraftField) -> Block {
        let name = match field.group {
            Some(group) => Some(&group.name),
            None => self
                .definition(field.tag)
                .map(|definition| &definition.name),
        };
        Block {
            field: Some(field.key),
            tag: field.tag,
            group: field.group,
            name,
            embedded: field.embedded.len(),
            rows: self.rows(field),
        }
    }
}
