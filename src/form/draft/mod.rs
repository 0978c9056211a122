//! A record with the blank rows of its form around it, and the edits that can be made to it.

pub mod assistant;
mod blank_rows;
pub mod cell;
mod editing;
mod field;
pub mod filing;
mod insertion;
mod invalid_codes;
mod languages;
mod line;
pub mod links;
pub mod moving;
pub mod offer;
mod removal;
mod type_rows;

use std::collections::HashMap;
use std::sync::Arc;

use super::definition::library::Library;
use super::definition::{self, Element, Group, Section};
use crate::authority::Known;
use crate::dialect::Dialect;
use crate::dialect::dictionary::FieldDefinition;
use crate::record::{Field, FileDialect, Indicator, Leader, Path, Record, Tag};
use assistant::Assistant;
use cell::Cell;
pub use field::{DraftField, Slot};
use offer::Translators;

/// Names a field or a slot for as long as its draft lives, wherever it moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key(u32);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Forms,
    /// Every field as it is stored, in its order: what the tagged lines are a view of.
    Fields,
}

/// The library's ways, which decide what a new field starts with.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct House {
    pub library: Arc<Library>,
    pub translators: Translators,
    pub headings: Known,
}

/// A record being edited, with blank fields and slots where its form shows an empty row.
///
/// - [`Draft::bind`] gives the record back. Until a cell is set, that is the very record that the
///   draft was made from: showing a row, or adding a blank one, stores nothing.
/// - `fields[0]` is the leader, as a field with one slot. It is never moved or removed.
/// - The other fields are in the record's order, and none is left out, whether a form draws it or not.
/// - A [`Key`] is never used twice in a draft, and means nothing in another one:
///   [`Draft::counterpart`] carries the cursor over.
/// - The dialect, and so the forms and the assistant, are those of the record when the draft was made.
#[derive(Clone, Debug)]
pub struct Draft {
    pub(in crate::form) dialect: Dialect,
    pub(in crate::form) view: View,
    pub(in crate::form) fields: Vec<DraftField>,
    /// Rows of types beyond those that the record fills.
    pub(in crate::form) blank_type_rows: usize,
    pub(in crate::form) assistant: Box<dyn Assistant>,
    pub(in crate::form) house: House,
    attributes: Vec<(String, String)>,
    file_dialect: FileDialect,
    last_key: u32,
}

/// A draft's record, and the slot that each of its values came from.
#[derive(Clone, Debug, Default)]
pub struct Bound {
    pub record: Record,
    fields: Vec<FieldKeys>,
}

#[derive(Clone, Debug)]
struct FieldKeys {
    field: Key,
    slots: Vec<Key>,
}

impl Bound {
    pub fn field_key(&self, index: usize) -> Option<Key> {
        self.fields.get(index).map(|keys| keys.field)
    }

    pub fn slot_key(&self, path: Path) -> Option<Key> {
        self.fields
            .get(path.field)?
            .slots
            .get(path.subfield)
            .copied()
    }

    /// `None` for the leader, and for a field that is still blank.
    pub fn index_of(&self, field: Key) -> Option<usize> {
        self.fields.iter().position(|keys| keys.field == field)
    }

    pub fn path_of(&self, field: Key, slot: Key) -> Option<Path> {
        let index = self.index_of(field)?;
        Some(Path {
            field: index,
            subfield: self.fields[index]
                .slots
                .iter()
                .position(|key| *key == slot)?,
        })
    }
}

impl Draft {
    /// A draft with no blank row yet.
    pub(in crate::form) fn of_record(
        record: &Record,
        dialect: Dialect,
        view: View,
        assistant: Box<dyn Assistant>,
    ) -> Self {
        let mut draft = Self {
            dialect,
            view,
            fields: Vec::new(),
            blank_type_rows: 0,
            assistant,
            house: House::default(),
            attributes: record.attributes.clone(),
            file_dialect: record.file_dialect,
            last_key: 0,
        };
        let mut by_tag: HashMap<Tag, Vec<&Group>> = HashMap::new();
        for group in draft.groups() {
            by_tag.entry(group.tag).or_default().push(group);
        }
        let group_of = |field: &Field| {
            let mut groups = by_tag.get(&field.tag)?.iter().copied();
            groups.find(|group| group.claims(field.tag, field.indicators))
        };
        let leader = Field::control(Tag::LEADER, record.leader.as_str());
        draft.push_stored(&leader, group_of(&leader));
        for field in &record.fields {
            // No form draws a control field, whatever its tag.
            let group = if field.data().is_none() {
                group_of(field)
            } else {
                None
            };
            draft.push_stored(field, group);
        }
        draft
    }

    fn push_stored(&mut self, field: &Field, group: Option<&'static Group>) {
        let mut added = self.blank_field(field.tag, field.indicators, group);
        for subfield in &field.subfields {
            let mut slot = self.filled_slot(subfield.code, &subfield.value);
            slot.stored_empty = subfield.value.is_empty();
            added.slots.push(slot);
        }
        added.is_new = false;
        added.awaits_system = false;
        added.follows_role = false;
        added.embedded.clone_from(&field.embedded);
        added.stored_bare = field.subfields.is_empty();
        added.name_slots();
        if let Some(definition) = self.definition(field.tag) {
            added.note_faulty_codes(definition);
        }
        self.fields.push(added);
    }

    /// What the dialect's dictionary says of a field.
    pub(in crate::form) fn definition(&self, tag: Tag) -> Option<&'static FieldDefinition> {
        self.dialect.schema().field(tag)
    }

    /// For the fields that are added from now on.
    pub fn set_house(&mut self, house: House) {
        self.house = house;
    }

    pub fn view(&self) -> View {
        self.view
    }

    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    /// None in the field editor.
    pub(in crate::form) fn sections(
        &self,
    ) -> impl Iterator<Item = &'static Section> + Clone + use<> {
        let sections = match self.view {
            View::Forms => Some(definition::sections(self.dialect)),
            View::Fields => None,
        };
        sections.into_iter().flatten()
    }

    pub(in crate::form) fn groups(&self) -> impl Iterator<Item = &'static Group> + Clone + use<> {
        self.sections().flat_map(|section| &section.groups)
    }

    pub fn field(&self, key: Key) -> Option<&DraftField> {
        self.fields.iter().find(|field| field.key == key)
    }

    pub fn field_of(&self, cell: Cell) -> Option<&DraftField> {
        self.field(cell.field?)
    }

    pub(in crate::form) fn slot_of(&self, cell: Cell) -> Option<&Slot> {
        self.field_of(cell)?.slot(cell.slot()?)
    }

    pub(in crate::form) fn index_of_cell(&self, cell: Cell) -> Option<usize> {
        self.index_of(cell.field?)
    }

    pub(in crate::form) fn index_of(&self, key: Key) -> Option<usize> {
        self.fields.iter().position(|field| field.key == key)
    }

    pub(in crate::form) fn tagged<'a>(
        &'a self,
        tag: &'a str,
    ) -> impl Iterator<Item = &'a DraftField> {
        self.fields.iter().filter(move |field| field.tag == tag)
    }

    fn next_key(&mut self) -> Key {
        self.last_key += 1;
        Key(self.last_key)
    }

    pub(in crate::form) fn blank_slot(
        &mut self,
        code: char,
        element: Option<&'static Element>,
    ) -> Slot {
        Slot {
            key: self.next_key(),
            code,
            value: String::new(),
            element,
            stored_empty: false,
            guessed_article: false,
            guessed_kind: false,
            is_typed: true,
            shown_whole: false,
            language: String::new(),
        }
    }

    pub(in crate::form) fn filled_slot(&mut self, code: char, value: &str) -> Slot {
        Slot {
            value: value.to_owned(),
            is_typed: false,
            ..self.blank_slot(code, None)
        }
    }

    fn blank_field(
        &mut self,
        tag: Tag,
        indicators: [Indicator; 2],
        group: Option<&'static Group>,
    ) -> DraftField {
        DraftField {
            key: self.next_key(),
            tag,
            indicators,
            slots: Vec::new(),
            group,
            revealed: Vec::new(),
            faulty: Vec::new(),
            shows_indicators: false,
            absorbed: false,
            is_open: true,
            typed_line: None,
            before_line: None,
            lost_links: Vec::new(),
            is_new: true,
            awaits_system: true,
            // A co-author stays one, whatever the role.
            follows_role: tag.is("7X0") || tag.is("7X2"),
            embedded: Vec::new(),
            stored_bare: false,
        }
    }

    /// The record as it now stands, without the blank fields and slots.
    pub fn bind(&self) -> Bound {
        self.bind_fields(|_| true)
    }

    /// The same without the block 9XX, which no assistant reads and which may hold thousands of items.
    pub(in crate::form) fn description(&self) -> Record {
        self.bind_fields(|field| !field.tag.is("9XX")).record
    }

    fn bind_fields(&self, is_wanted: impl Fn(&DraftField) -> bool) -> Bound {
        let mut leader = Leader::default();
        leader.set(0, &format!("{:24}", self.fields[0].slots[0].value));
        let mut bound = Bound {
            record: Record {
                leader,
                fields: Vec::new(),
                attributes: self.attributes.clone(),
                file_dialect: self.file_dialect,
            },
            fields: Vec::new(),
        };
        let wanted = self.fields[1..].iter().filter(|field| is_wanted(field));
        for field in wanted.filter(|field| field.is_stored()) {
            let (slots, subfields) = field.stored_subfields().into_iter().unzip();
            bound.record.fields.push(Field {
                embedded: field.embedded.clone(),
                ..Field::new(field.tag, field.indicators, subfields)
            });
            bound.fields.push(FieldKeys {
                field: field.key,
                slots,
            });
        }
        bound
    }
}
