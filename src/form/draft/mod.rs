//! A record with the blank rows of its form around it. Blank rows are never stored, and looking changes nothing.

pub mod cell;
pub mod editing;
pub mod filing;
pub mod languages;
pub mod locate;
pub mod moving;
pub mod removal;
pub mod structure;

use std::collections::HashMap;

use super::definition::template::Template;
use super::definition::{self, Element, Group, Input, Kind};
use crate::dialect::Dialect;
use crate::record::{Field, Indicator, Leader, Path, Record, Subfield, Tag};
use crate::unimarc::links;
use cell::Part;

/// Names a field or a slot for as long as its draft lives, wherever it moves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Key(u32);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Forms,
    /// Every field as it is stored, in its order.
    Fields,
}

/// A subfield, or the place for one.
#[derive(Clone, Debug)]
pub struct Slot {
    pub key: Key,
    pub code: char,
    pub value: String,
    pub element: Option<&'static Element>,
    /// Came empty in the record, and stays there until it is touched.
    pub stored_empty: bool,
    /// Its leading article was marked by us, not by the cataloguer or the record.
    pub guessed_article: bool,
    /// A coded value that came with a wrong length: its positions mean nothing, so it is edited as one text.
    pub shown_whole: bool,
    /// Used once its field's languages are `absorbed`.
    pub language: String,
}

#[derive(Clone, Debug)]
pub struct DraftField {
    pub key: Key,
    pub tag: Tag,
    pub indicators: [Indicator; 2],
    pub slots: Vec<Slot>,
    pub group: Option<&'static Group>,
    /// Indicators and coded positions that were asked for.
    pub revealed: Vec<&'static Element>,
    /// The indicators and positions that came with a code that the dictionary does not have. They are always shown.
    pub faulty: Vec<Part>,
    pub shows_indicators: bool,
    pub absorbed: bool,
    pub(in crate::form) embedded: Vec<Record>,
    /// Came with no subfield in the record.
    pub(in crate::form) stored_bare: bool,
}

#[derive(Clone, Debug)]
pub struct Draft {
    pub(in crate::form) dialect: Dialect,
    pub(in crate::form) view: View,
    /// The leader first, as a field of one value, then the fields in the record's order.
    pub(in crate::form) fields: Vec<DraftField>,
    /// Rows of types beyond those that the record fills.
    pub(in crate::form) blank_type_rows: usize,
    pub(in crate::form) memory: super::assist::bibliographic::derived::Memory,
    attributes: Vec<(String, String)>,
    keys: u32,
}

/// A draft's record, and the slot that each of its values came from.
#[derive(Clone, Debug, Default)]
pub struct Bound {
    pub record: Record,
    fields: Vec<(Key, Vec<Key>)>,
}

impl Bound {
    pub fn field_key(&self, index: usize) -> Option<Key> {
        self.fields.get(index).map(|field| field.0)
    }

    pub fn slot_key(&self, path: Path) -> Option<Key> {
        self.fields.get(path.field)?.1.get(path.subfield).copied()
    }

    pub fn path_of(&self, field: Key, slot: Key) -> Option<Path> {
        let index = self.fields.iter().position(|entry| entry.0 == field)?;
        Some(Path {
            field: index,
            subfield: self.fields[index].1.iter().position(|key| *key == slot)?,
        })
    }
}

impl Slot {
    pub fn is_stored(&self) -> bool {
        !self.value.is_empty() || self.stored_empty
    }
}

impl DraftField {
    pub fn slot(&self, key: Key) -> Option<&Slot> {
        self.slots.iter().find(|slot| slot.key == key)
    }

    pub fn is_stored(&self) -> bool {
        self.stored_bare || !self.embedded.is_empty() || self.slots.iter().any(Slot::is_stored)
    }

    pub fn value(&self, code: char) -> Option<&str> {
        self.slots
            .iter()
            .find(|slot| slot.code == code && !slot.value.is_empty())
            .map(|slot| slot.value.as_str())
    }

    /// Blank slots and all, for the functions that read a field.
    pub(in crate::form) fn as_field(&self) -> Field {
        Field::new(
            self.tag,
            self.indicators,
            self.slots
                .iter()
                .map(|slot| Subfield::new(slot.code, &slot.value))
                .collect(),
        )
    }

    /// Gives each filled slot the element that names it where it now stands.
    pub(in crate::form) fn name_slots(&mut self) {
        let Some(group) = self.group else { return };
        let embedding = self
            .slots
            .iter()
            .any(|slot| slot.code == '1')
            .then(|| self.as_field());
        let mut before = Vec::new();
        for (index, slot) in self.slots.iter_mut().enumerate() {
            // Behind a $1, codes are those of the embedded field.
            let is_embedded = slot.code != '1'
                && embedding
                    .as_ref()
                    .is_some_and(|field| links::governing_tag(field, index) != field.tag);
            if !slot.value.is_empty() || slot.element.is_none() {
                slot.element = group
                    .name(slot.code, &slot.value, &before)
                    .filter(|_| !is_embedded);
            }
            before.push(slot.code);
        }
    }
}

impl Draft {
    /// `template` says which blank rows to add to the ones that every record gets.
    pub fn new(record: &Record, view: View, template: Option<&Template>) -> Self {
        let dialect = Dialect::of(record);
        let mut draft = Self {
            dialect,
            view,
            fields: Vec::new(),
            blank_type_rows: 0,
            memory: Default::default(),
            attributes: record.attributes.clone(),
            keys: 0,
        };
        let mut by_tag: HashMap<Tag, Vec<&Group>> = HashMap::new();
        draft
            .groups()
            .for_each(|group| by_tag.entry(group.tag).or_default().push(group));
        for field in std::iter::once(&Field::control(Tag::LEADER, record.leader.as_str()))
            .chain(&record.fields)
        {
            let mut claiming = by_tag
                .get(&field.tag)
                .into_iter()
                .flatten()
                .filter(|group| group.claims(field.tag, field.indicators));
            let is_data = field.data().is_none() || draft.fields.is_empty();
            let mut added = draft.blank_field(
                field.tag,
                field.indicators,
                claiming.next().copied().filter(|_| is_data),
            );
            added.slots = field
                .subfields
                .iter()
                .map(|subfield| Slot {
                    value: subfield.value.to_string(),
                    stored_empty: subfield.value.is_empty(),
                    ..draft.blank_slot(subfield.code, None)
                })
                .collect();
            (added.embedded, added.stored_bare) =
                (field.embedded.clone(), field.subfields.is_empty());
            added.name_slots();
            if dialect == Dialect::Unimarc {
                added.note_faulty_codes();
            }
            draft.fields.push(added);
        }
        draft.add_blank_rows(template);
        draft
    }

    fn add_blank_rows(&mut self, template: Option<&Template>) {
        let (shown, hidden) = template.map_or((&[][..], &[][..]), |template| {
            (&template.show, &template.hide)
        });
        let lists = |list: &[String], group: &Group, element: Option<&Element>| {
            list.iter().any(|entry| {
                entry
                    .split_once('/')
                    .map_or((entry.as_str(), None), |(group, element)| {
                        (group, Some(element))
                    })
                    == (
                        group.id.as_str(),
                        element.map(|element| element.id.as_str()),
                    )
            })
        };
        for group in self.groups().filter(|group| group.kind == Kind::Field) {
            let is_shown = lists(shown, group, None)
                || group
                    .elements
                    .iter()
                    .any(|element| lists(shown, group, Some(element)));
            let is_there = self
                .fields
                .iter()
                .any(|field| field.group == Some(group) || group.yields_to.contains(&field.tag));
            if !is_there && (is_shown || (group.always && !lists(hidden, group, None))) {
                self.insert_blank_field(
                    group.tag,
                    Indicator::pair(&group.indicators),
                    Some(group),
                    None,
                );
            }
        }
        for index in 0..self.fields.len() {
            let Some(group) = self.fields[index].group else {
                continue;
            };
            // A filled field of a kind that is not always there is taken as complete, but for its core.
            let is_complete = self.fields[index].is_stored()
                && !group.always
                && group.yields_to.is_empty()
                && !group.legacy;
            let is_wanted = |element: &&Element| {
                let is_coded = matches!(element.input, Input::Position(_) | Input::Indicator(_));
                let always = element.always
                    && (is_coded || !is_complete || (element.core && group.tag != "214"));
                (always && !lists(hidden, group, Some(element)))
                    || lists(shown, group, Some(element))
            };
            for element in group.elements.iter().filter(is_wanted) {
                self.show_element(index, element);
            }
        }
    }

    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    pub(in crate::form) fn sections(
        &self,
    ) -> impl Iterator<Item = &'static definition::Section> + Clone + use<> {
        let view = self.view;
        definition::sections(self.dialect).filter(move |_| view == View::Forms)
    }

    pub(in crate::form) fn groups(&self) -> impl Iterator<Item = &'static Group> + Clone + use<> {
        self.sections().flat_map(|section| &section.groups)
    }

    pub fn field(&self, key: Key) -> Option<&DraftField> {
        self.fields.iter().find(|field| field.key == key)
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

    pub(in crate::form) fn next_key(&mut self) -> Key {
        self.keys += 1;
        Key(self.keys)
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
            shown_whole: false,
            language: String::new(),
        }
    }

    pub(in crate::form) fn blank_field(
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
            embedded: Vec::new(),
            stored_bare: false,
        }
    }

    pub fn bind(&self) -> Bound {
        let mut leader = Leader::default();
        leader.set(0, &format!("{:24}", self.fields[0].slots[0].value));
        let mut bound = Bound {
            record: Record {
                leader,
                fields: Vec::new(),
                attributes: self.attributes.clone(),
            },
            fields: Vec::new(),
        };
        for field in self.fields[1..].iter().filter(|field| field.is_stored()) {
            let (keys, subfields) = field.stored_subfields().into_iter().unzip();
            bound.record.fields.push(Field {
                embedded: field.embedded.clone(),
                ..Field::new(field.tag, field.indicators, subfields)
            });
            bound.fields.push((field.key, keys));
        }
        bound
    }
}
