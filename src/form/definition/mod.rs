//! The forms of `forms/*.ron`: a section holds groups, one for each kind of field, and a group holds elements.

mod item_table;
pub mod library;
pub mod template;
mod validate;
mod version;

use std::collections::HashMap;
use std::sync::LazyLock;

use serde::Deserialize;

use crate::data::{self, DataKind};
use crate::dialect::Dialect;
use crate::dialect::dictionary::Codes;
use crate::form::heading::Syntax;
use crate::i18n::{Label, Message, msg};
use crate::rda::identifiers::Scheme;
use crate::record::{Indicator, Tag};

static SECTIONS: LazyLock<Vec<Section>> = LazyLock::new(|| {
    let mut sections: Vec<Section> = DataKind::Forms.load();
    for problem in complete(&mut sections) {
        data::report(problem);
    }
    sections
});

/// Brings the sections to the current version, gives each group the elements of the one that it is
/// `like`, and takes out the groups that cannot work. Returns why each was taken out.
pub fn complete(sections: &mut [Section]) -> Vec<Message> {
    for section in sections.iter_mut() {
        version::migrate(section);
    }
    let models: HashMap<_, _> = sections
        .iter()
        .flat_map(|section| &section.groups)
        .map(|group| (group.id.clone(), group.elements.clone()))
        .collect();
    let mut problems = Vec::new();
    let mut dialects_with_leader = Vec::new();
    for section in sections {
        for mut group in std::mem::take(&mut section.groups) {
            let is_leader = group.tag == Tag::LEADER;
            // A record has one leader, so only one group can draw it.
            let fault = if is_leader && dialects_with_leader.contains(&section.dialect) {
                Some(msg!("form-no-subfields", tag = group.tag))
            } else {
                group
                    .inherit(&models)
                    .err()
                    .or_else(|| validate::fault(&group))
            };
            if let Some(cause) = fault {
                problems.push(msg!(
                    "form-group-ignored",
                    form = &section.id,
                    group = &group.id,
                    cause = cause
                ));
                continue;
            }
            if is_leader {
                dialects_with_leader.push(section.dialect);
            }
            section.groups.push(group);
        }
    }
    problems
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
enum FormDialect {
    #[default]
    Unimarc,
    Intermarc,
    Authority,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Section {
    version: version::Version,
    #[serde(default)]
    dialect: FormDialect,
    pub id: String,
    pub tab: Label,
    pub name: Label,
    #[serde(default)]
    pub source: String,
    /// Its tab is among the first to go into the menu when they do not all fit.
    #[serde(default)]
    pub minor: bool,
    /// Its card is one line of values until the cursor enters it, or a fault is found in it.
    #[serde(default)]
    pub folded: bool,
    /// Its card has the link that opens the table of contained works.
    #[serde(default)]
    pub offers_works: bool,
    pub groups: Vec<Group>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub enum Kind {
    #[default]
    Field,
    /// Content, media and carrier side by side, written to 181, 182 and 183.
    Types,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Group {
    pub id: String,
    pub tag: Tag,
    pub name: Label,
    /// Other words by which cataloguers look for it.
    #[serde(default)]
    pub aliases: Vec<String>,
    #[serde(default)]
    pub rule: String,
    /// Those of a new field.
    #[serde(default)]
    pub indicators: String,
    match_ind1: Option<String>,
    match_ind2: Option<String>,
    #[serde(default)]
    pub repeatable: bool,
    #[serde(default)]
    pub always: bool,
    pub quick: Option<Label>,
    /// Shown when the record has it, never offered.
    #[serde(default)]
    pub legacy: bool,
    #[serde(default)]
    pub yields_to: Vec<Tag>,
    /// The order of the rows has a meaning of its own, so a repeated row stays next to its model.
    #[serde(default)]
    pub ordered: bool,
    /// Its text is entered on one line.
    pub line: Option<Syntax>,
    /// The subfields that stand side by side, after the line if it has one.
    #[serde(default)]
    pub columns: String,
    /// Its fields are the rows of a table, with the library's columns.
    #[serde(default)]
    pub holds_items: bool,
    /// Its name when it takes one row.
    pub short: Option<Label>,
    #[serde(default)]
    pub kind: Kind,
    like: Option<String>,
    #[serde(default)]
    pub elements: Vec<Element>,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
pub enum Input {
    #[default]
    Text,
    Title,
    Code(String),
    Terms(String),
    Isbn,
    Issn,
    Ismn,
    Ean,
    Indicator(usize),
    Position(usize),
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Element {
    pub id: String,
    pub code: Option<char>,
    pub name: Label,
    /// Other words by which cataloguers look for it.
    pub aliases: Vec<String>,
    pub rule: String,
    pub core: bool,
    pub always: bool,
    pub repeatable: bool,
    /// Names only the first subfield with its code.
    pub first: bool,
    /// Names the subfield only just after one of these codes.
    pub after: String,
    /// Names the subfield when its value starts so. The row hides the prefix.
    pub prefix: String,
    /// The subfield that holds the language of each of these values, last and in step.
    pub language: Option<char>,
    /// Opens another work in an `ordered` group: the order of the elements starts afresh after it.
    pub starts_work: bool,
    /// In an `ordered` group, may also come after these codes, which rank later: a second part
    /// after the title of the first.
    pub restarts_after: String,
    /// Is offered one unit of the record's carrier, such as "1 volume".
    pub counts_carrier: bool,
    pub indent: bool,
    pub quick: Option<Label>,
    pub input: Input,
    /// An indicator's choices, where no dictionary gives them.
    pub codes: Codes,
    pub complete: bool,
    pub doubtful: bool,
    pub example: String,
    pub help: Label,
    pub aid: Option<Aid>,
}

/// How an element with no subfield of its own adds its text to another's.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Aid {
    pub join: String,
    pub pattern: Option<String>,
    /// Prefixes of the carrier codes that it suits; empty for all.
    pub carriers: Vec<String>,
}

pub fn sections(dialect: Dialect) -> impl Iterator<Item = &'static Section> + Clone {
    SECTIONS
        .iter()
        .filter(move |section| match section.dialect {
            FormDialect::Unimarc => dialect == Dialect::Unimarc,
            FormDialect::Authority => dialect == Dialect::UnimarcAuthority,
            FormDialect::Intermarc => dialect == Dialect::Intermarc,
        })
}

pub fn groups(dialect: Dialect) -> impl Iterator<Item = &'static Group> + Clone {
    sections(dialect).flat_map(|section| &section.groups)
}

impl Group {
    /// Puts the elements of the group that this one is `like` before its own.
    fn inherit(&mut self, models: &HashMap<String, Vec<Element>>) -> Result<(), Message> {
        if let Some(id) = &self.like {
            let model = models
                .get(id)
                .ok_or_else(|| msg!("form-unknown-model", id = id))?;
            self.elements.splice(0..0, model.iter().cloned());
        }
        Ok(())
    }

    /// Whether it draws a field with this tag and these indicators.
    pub fn claims(&self, tag: Tag, indicators: [Indicator; 2]) -> bool {
        let fits = |wanted: &Option<String>, found: Indicator| {
            wanted
                .as_ref()
                .is_none_or(|wanted| wanted.contains(found.notation()))
        };
        self.tag == tag
            && self.kind == Kind::Field
            && fits(&self.match_ind1, indicators[0])
            && fits(&self.match_ind2, indicators[1])
    }

    /// Whether a field of it can take one row.
    pub fn is_compact(&self) -> bool {
        self.line.is_some() || !self.columns.is_empty() || self.holds_items
    }

    pub fn rank(&self, element: &Element) -> Option<usize> {
        self.elements.iter().position(|other| other == element)
    }

    /// The element that names a subfield most exactly. `before` are the codes that precede it.
    pub fn name(&self, code: char, value: &str, before: &[char]) -> Option<&Element> {
        let fitting = self.elements.iter().rev().filter(|element| {
            element.code == Some(code)
                && element.has_own_subfield()
                && value.starts_with(&element.prefix)
                && (!element.first || !before.contains(&code))
                && (element.after.is_empty()
                    || before
                        .last()
                        .is_some_and(|last| element.after.contains(*last)))
        });
        fitting.max_by_key(|element| {
            (
                !element.prefix.is_empty(),
                !element.after.is_empty(),
                element.first,
            )
        })
    }

    /// The element of a new subfield with this code.
    pub fn element_for(&self, code: char) -> Option<&Element> {
        self.name(code, "", &[])
    }

    /// The codes of a value that has a language, and of that language.
    pub fn language_codes(&self) -> Option<(char, char)> {
        self.elements
            .iter()
            .find_map(|element| element.code.zip(element.language))
    }
}

impl Element {
    /// Whether it is an indicator or a position of a coded value.
    pub fn is_coded(&self) -> bool {
        matches!(self.input, Input::Indicator(_) | Input::Position(_))
    }

    pub fn has_own_subfield(&self) -> bool {
        self.aid.is_none() && self.code.is_some() && !self.is_coded()
    }
}

impl Input {
    pub fn scheme(&self) -> Option<Scheme> {
        match self {
            Self::Isbn => Some(Scheme::Isbn),
            Self::Issn => Some(Scheme::Issn),
            Self::Ismn => Some(Scheme::Ismn),
            Self::Ean => Some(Scheme::Ean),
            _ => None,
        }
    }
}

// Definitions are loaded once, so being the same one is being at the same address.
impl PartialEq for Group {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
