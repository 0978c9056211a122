//! The tables of `assets/intermarc`. docs/manual/intermarc.md describes their keys.

use std::collections::{BTreeMap, HashMap};
use std::sync::LazyLock;

use serde::Deserialize;

use super::condition::Condition;
use super::title::TitleTable;
use crate::data::{DataKind, Version1};
use crate::record::Tag;

static MAPPING: LazyLock<Mapping> = LazyLock::new(|| Mapping::of(DataKind::Intermarc.load()));

pub fn mapping() -> &'static Mapping {
    &MAPPING
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct File {
    #[serde(rename = "version")]
    _version: Version1,
    fields: Vec<FieldMapping>,
    coded: Vec<CodedMapping>,
    /// Each UNIMARC role, with the INTERMARC roles that become it.
    roles: BTreeMap<String, String>,
    scripts: BTreeMap<String, String>,
    title: Option<TitleTable>,
}

#[derive(Default)]
pub struct Mapping {
    fields: Vec<FieldMapping>,
    by_tag: HashMap<Tag, Vec<usize>>,
    pub coded: Vec<CodedMapping>,
    pub roles: HashMap<String, String>,
    /// UNIMARC's script for a script code of $w, or for a language when that says more.
    pub scripts: BTreeMap<String, String>,
    pub title: TitleTable,
}

impl Mapping {
    fn of(files: Vec<File>) -> Self {
        let mut mapping = Self::default();
        for file in files {
            mapping.fields.extend(file.fields);
            mapping.coded.extend(file.coded);
            mapping.scripts.extend(file.scripts);
            mapping.title = file.title.unwrap_or(mapping.title);
            for (unimarc, codes) in file.roles {
                mapping.roles.extend(
                    codes
                        .split_whitespace()
                        .map(|code| (code.to_owned(), unimarc.clone())),
                );
            }
        }
        for (index, line) in mapping.fields.iter().enumerate() {
            for tag in &line.from {
                mapping.by_tag.entry(*tag).or_default().push(index);
            }
        }
        mapping
    }

    /// The lines written for `purpose` if the tag has some, else its ordinary ones.
    pub fn lines(&self, tag: Tag, purpose: Purpose) -> impl Iterator<Item = &FieldMapping> {
        let lines = self
            .by_tag
            .get(&tag)
            .into_iter()
            .flatten()
            .map(|&index| &self.fields[index]);
        let has_own = lines.clone().any(|line| line.only == purpose);
        lines.filter(move |line| {
            if has_own {
                line.only == purpose
            } else {
                purpose.borrows(line)
            }
        })
    }
}

/// What the UNIMARC fields are made for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub enum Purpose {
    #[default]
    Record,
    /// An analytical sub-record, whose fields go into its parent.
    Part,
    /// The description alone, for the ISBD and the wording rules.
    View,
}

impl Purpose {
    fn borrows(self, line: &FieldMapping) -> bool {
        let block = line.to.bytes()[0];
        line.only == Self::Record
            && match self {
                Self::Record => true,
                // The rest would be read as describing the parent.
                Self::Part => {
                    matches!(block, b'3' | b'5'..=b'7')
                        || matches!(line.to.number(), Some(123 | 206))
                }
                Self::View => matches!(block, b'0'..=b'3') && !line.to.is_control(),
            }
    }
}

/// One way in which a field becomes a UNIMARC field. Every line whose conditions hold is applied.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FieldMapping {
    pub from: Vec<Tag>,
    /// `70X`, `71X` and `72X` get their last figure from the level of responsibility.
    pub to: Tag,
    #[serde(default)]
    pub only: Purpose,
    #[serde(default)]
    pub when: Vec<Condition>,
    /// `<` copies the first indicator.
    #[serde(default)]
    pub indicators: String,
    /// Subfields that keep their code.
    #[serde(default)]
    pub keep: String,
    #[serde(default)]
    pub recode: BTreeMap<char, char>,
    /// Subfields added to the end of the value before them, in a pattern such as `" ({})"`.
    #[serde(default)]
    pub attach: BTreeMap<char, String>,
    #[serde(default)]
    pub build: BTreeMap<char, SubfieldMapping>,
    /// Opens the first value.
    #[serde(default)]
    pub label: String,
    /// Kept values go between square brackets.
    #[serde(default)]
    pub supplied: bool,
    /// A second subfield of this UNIMARC code starts a new field.
    pub split: Option<char>,
    /// Continues a field of the same tag, if one is already made.
    pub merge: Option<Merge>,
    /// Fixed subfields.
    #[serde(default)]
    pub before: Vec<(char, String)>,
    #[serde(default)]
    pub after: Vec<(char, String)>,
    /// Twins in two scripts get no $6 and $7.
    #[serde(default)]
    pub unpaired: bool,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub enum Merge {
    First,
    Last,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SubfieldMapping {
    pub to: char,
    /// The code when `to` is already taken.
    pub again: Option<char>,
    /// Added to the last subfield of one of these codes, after `join`, if there is one.
    #[serde(default)]
    pub onto: String,
    #[serde(default)]
    pub join: String,
    /// A pattern such as `"[{}]"`.
    pub text: Option<String>,
    pub read: Option<Reading>,
}

/// What a coded value means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Reading {
    Role,
    /// The language in $w.
    Language,
    /// The words of a chronological subdivision, without its filing form.
    Period,
    CountryCode,
    CountryName,
}

/// The leader, or a field with one value of fixed length.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CodedMapping {
    pub to: Tag,
    #[serde(default)]
    pub when: Vec<Condition>,
    #[serde(default)]
    pub indicators: String,
    /// The subfield, when it is not $a.
    pub code: Option<char>,
    /// The value before any position is filled.
    pub template: String,
    /// A later one writes over an earlier one.
    pub positions: Vec<PositionMapping>,
    #[serde(default)]
    pub before: Vec<(char, String)>,
    #[serde(default)]
    pub after: Vec<(char, String)>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PositionMapping {
    pub at: usize,
    /// Tag, first position and length.
    pub from: (Tag, usize, usize),
    #[serde(default)]
    pub when: Vec<Condition>,
    /// The new code for each old one; `|` separates old ones. With none, the characters are copied.
    #[serde(default)]
    pub codes: BTreeMap<String, String>,
    #[serde(default)]
    pub capitals: bool,
}
