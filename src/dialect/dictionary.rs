//! The fields, indicators, subfields and coded positions of UNIMARC, from `assets/dictionary`.

use std::sync::LazyLock;

use serde::Deserialize;

use crate::data::{DataKind, Version1};
use crate::i18n::Label;
use crate::record::Tag;

static DICTIONARY: LazyLock<Dictionary> = LazyLock::new(|| Dictionary::load(FileDialect::Unimarc));
static AUTHORITIES: LazyLock<Dictionary> =
    LazyLock::new(|| Dictionary::load(FileDialect::Authority));

#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize)]
enum FileDialect {
    #[default]
    Unimarc,
    Authority,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct DictionaryFile {
    #[serde(rename = "version")]
    _version: Version1,
    #[serde(default)]
    dialect: FileDialect,
    fields: Vec<FieldDefinition>,
}

/// Codes and their names. `#` stands for a blank.
pub type Codes = Vec<(String, Label)>;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FieldDefinition {
    pub tag: Tag,
    pub name: Label,
    #[serde(default)]
    pub repeatable: bool,
    #[serde(default)]
    pub mandatory: bool,
    #[serde(default)]
    pub obsolete: bool,
    /// The field whose indicators and subfields this one shares.
    like: Option<Tag>,
    /// `None` when the indicator is undefined, and so blank.
    pub ind1: Option<IndicatorDefinition>,
    pub ind2: Option<IndicatorDefinition>,
    /// Of the leader only.
    #[serde(default)]
    pub positions: Vec<Position>,
    #[serde(default)]
    pub subfields: Vec<SubfieldDefinition>,
    /// The codes of `subfields` side by side, and the ranks of the mandatory ones: both are asked of every field checked.
    #[serde(skip)]
    codes: Vec<char>,
    #[serde(skip)]
    mandatory_ranks: Vec<usize>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct IndicatorDefinition {
    pub name: Label,
    /// Empty when any value is accepted.
    pub codes: Codes,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SubfieldDefinition {
    pub code: char,
    pub name: Label,
    pub repeatable: bool,
    pub mandatory: bool,
    pub obsolete: bool,
    pub length: Option<usize>,
    /// The vocabulary of which the value is a code.
    pub list: Option<String>,
    pub positions: Vec<Position>,
}

/// A run of characters in the leader or in a coded subfield.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Position {
    pub start: usize,
    pub length: usize,
    /// The width of one code, when the position holds several, left-justified.
    pub unit: Option<usize>,
    pub name: Label,
    pub codes: Codes,
    pub list: Option<String>,
}

impl Position {
    /// The width of one code.
    pub fn code_length(&self) -> usize {
        self.unit.unwrap_or(self.length).max(1)
    }

    /// Where each of its codes starts.
    pub fn code_starts(&self) -> impl Iterator<Item = usize> {
        (self.start..self.start + self.length).step_by(self.code_length())
    }
}

impl FieldDefinition {
    pub fn subfield(&self, code: char) -> Option<&SubfieldDefinition> {
        self.subfields
            .get(self.codes.iter().position(|&own| own == code)?)
    }

    pub fn mandatory_subfields(&self) -> impl Iterator<Item = &SubfieldDefinition> {
        self.mandatory_ranks
            .iter()
            .map(|&rank| &self.subfields[rank])
    }

    /// `index` is 0 or 1.
    pub fn indicator(&self, index: usize) -> Option<&IndicatorDefinition> {
        if index == 0 {
            self.ind1.as_ref()
        } else {
            self.ind2.as_ref()
        }
    }

    fn inherit(&mut self, model: &Self) {
        self.ind1 = self.ind1.take().or_else(|| model.ind1.clone());
        self.ind2 = self.ind2.take().or_else(|| model.ind2.clone());
        let own = std::mem::take(&mut self.subfields);
        self.subfields = model
            .subfields
            .iter()
            .filter(|shared| own.iter().all(|other| other.code != shared.code))
            .cloned()
            .collect();
        self.subfields.extend(own);
    }
}

struct Dictionary {
    fields: Vec<FieldDefinition>,
    /// Looked up for every field of every record checked.
    by_number: Vec<Option<usize>>,
}

impl Dictionary {
    fn load(dialect: FileDialect) -> Self {
        let by_tag: std::collections::BTreeMap<_, _> = DataKind::Dictionary
            .load::<DictionaryFile>()
            .into_iter()
            .filter(|file| file.dialect == dialect)
            .flat_map(|file| file.fields)
            .map(|field| (field.tag, field))
            .collect();
        let mut fields: Vec<_> = by_tag.values().cloned().collect();
        let mut by_number = vec![None; 1000];
        for (index, field) in fields.iter_mut().enumerate() {
            let models =
                std::iter::successors(field.like.and_then(|tag| by_tag.get(&tag)), |model| {
                    by_tag.get(&model.like?)
                });
            models.take(4).for_each(|model| field.inherit(model));
            field.codes = field
                .subfields
                .iter()
                .map(|subfield| subfield.code)
                .collect();
            field.mandatory_ranks = (0..field.codes.len())
                .filter(|&rank| field.subfields[rank].mandatory)
                .collect();
            if let Some(number) = field.tag.number() {
                by_number[usize::from(number)] = Some(index);
            }
        }
        Self { fields, by_number }
    }

    #[inline]
    fn field(&self, tag: Tag) -> Option<&FieldDefinition> {
        match tag.number() {
            Some(number) => self.by_number[usize::from(number)].map(|index| &self.fields[index]),
            None => self.fields.iter().find(|field| field.tag == tag),
        }
    }
}

/// The name of `code` at one position of the leader. `None` if it is not listed there.
pub fn leader_code(start: usize, code: char) -> Option<&'static Label> {
    let positions = &field(Tag::LEADER)?.positions;
    let position = positions.iter().find(|position| position.start == start)?;
    let listed = position
        .codes
        .iter()
        .find(|(listed, _)| listed.starts_with(code));
    listed.map(|(_, name)| name)
}

/// In the order of their tags. The leader is among them, as [`Tag::LEADER`].
pub fn fields() -> &'static [FieldDefinition] {
    &DICTIONARY.fields
}

pub fn field(tag: Tag) -> Option<&'static FieldDefinition> {
    DICTIONARY.field(tag)
}

pub(super) fn authority_fields() -> &'static [FieldDefinition] {
    &AUTHORITIES.fields
}

pub(super) fn authority_field(tag: Tag) -> Option<&'static FieldDefinition> {
    AUTHORITIES.field(tag)
}

pub fn subfield(tag: Tag, code: char) -> Option<&'static SubfieldDefinition> {
    field(tag)?.subfield(code)
}
