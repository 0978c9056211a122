//! Templates: the fields that a new record starts with, and the blank rows that suit its kind.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::library::Library;
use crate::data::{self, DataKind, Version1};
use crate::fold::words;
use crate::formats::text;
use crate::i18n::{Label, Message, msg};
use crate::record::{Field, Record};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Template {
    version: Version1,
    pub id: String,
    pub name: Label,
    fields: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    suits: Option<Suits>,
    #[serde(default)]
    pub show: Vec<String>,
    #[serde(default)]
    pub hide: Vec<String>,
}

/// The existing records that get this template's rows. Whatever is given must fit.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Suits {
    types: String,
    levels: String,
    carriers: Vec<String>,
    contents: Vec<String>,
    tags: Vec<String>,
}

/// The record without what belongs to it alone: its identifiers in catalogues, and its items.
pub fn without_identity(record: &Record) -> Record {
    let is_its_own = |field: &Field| {
        field.tag.is_control()
            || ["035", "090", "099", "995"]
                .iter()
                .any(|tag| field.tag == *tag)
            || field.has('5')
    };
    Record::new(
        record.leader,
        record
            .fields
            .iter()
            .filter(|field| !is_its_own(field))
            .cloned()
            .collect(),
    )
}

impl Template {
    /// The built-in templates and those in the library's folders.
    pub fn all(folders: &[PathBuf]) -> Vec<Self> {
        let (mut templates, problems): (Vec<Self>, _) = DataKind::Templates.load_with(folders);
        for problem in problems {
            data::report(problem);
        }
        templates.retain(|template| match template.record() {
            Ok(_) => true,
            Err(cause) => {
                data::report(msg!(
                    "template-broken",
                    name = &template.name,
                    cause = cause
                ));
                false
            }
        });
        templates
    }

    /// The one whose rows suit an existing record best.
    pub fn suiting<'a>(templates: &'a [Self], record: &Record) -> Option<&'a Self> {
        let fitting = templates
            .iter()
            .rev()
            .filter_map(|template| Some((template.suits.as_ref()?.fit(record)?, template)));
        fitting
            .max_by_key(|(fit, _)| *fit)
            .map(|(_, template)| template)
    }

    pub fn from_record(name: &str, record: &Record, rows_of: Option<&Self>) -> Self {
        let mut model = without_identity(record);
        model.fields.retain(|field| {
            !["010", "011", "013", "073", "801"]
                .iter()
                .any(|tag| field.tag == *tag)
        });
        Self {
            version: Version1,
            // The name is the user's text: only its letters and figures go into the file's name.
            id: format!(
                "own-{}",
                words(name)
                    .replace(' ', "-")
                    .chars()
                    .take(60)
                    .collect::<String>()
            ),
            name: Label::same(name),
            fields: text::write(&model).lines().map(str::to_owned).collect(),
            suits: None,
            show: rows_of
                .map(|template| template.show.clone())
                .unwrap_or_default(),
            hide: rows_of
                .map(|template| template.hide.clone())
                .unwrap_or_default(),
        }
    }

    /// Where one made by [`Self::from_record`] is kept.
    pub fn path(&self, config: &Path) -> PathBuf {
        config
            .join(DataKind::Templates.folder())
            .join(format!("{}.ron", self.id))
    }

    /// With an id that no other template or file has: "Livre jeunesse" and "Livre (jeunesse)" start with the same.
    pub fn with_free_id(mut self, others: &[Self], config: &Path) -> Self {
        let stem = self.id.clone();
        let mut number = 1;
        while self.path(config).exists() || others.iter().any(|other| other.id == self.id) {
            number += 1;
            self.id = format!("{stem}-{number}");
        }
        self
    }

    /// The one among `others` that the user saved under the same name.
    pub fn namesake<'a>(&self, others: &'a [Self], config: &Path) -> Option<&'a Self> {
        let is_in_own_file = |other: &Self| {
            data::read::<Self>(&other.path(config)).is_ok_and(|stored| stored.name == other.name)
        };
        let name = self.name.get().to_lowercase();
        others
            .iter()
            .find(|other| other.name.get().to_lowercase() == name && is_in_own_file(other))
    }

    pub fn is_of_authority(&self) -> bool {
        self.suits.as_ref().is_some_and(|suits| suits.types == "x")
    }

    fn record(&self) -> Result<Record, Message> {
        text::read_record(&self.fields.join("\n"))
    }

    pub fn new_record(&self, library: &Library, id: &str) -> Record {
        let mut record = self.record().unwrap_or_default();
        if self.suits.is_some()
            && !library.country.is_empty()
            && let Some(country) = record.field_mut("102")
        {
            country.set('a', &library.country);
        }
        library.sign(&mut record, id);
        record
    }
}

impl Suits {
    /// How specific it is, the higher the more; `None` if it does not suit the record.
    fn fit(&self, record: &Record) -> Option<usize> {
        let mut score = 0;
        for (letters, position) in [(&self.types, 6), (&self.levels, 7)] {
            if !letters.is_empty() {
                if !letters.contains(record.leader.get(position)) {
                    return None;
                }
                score += 1;
            }
        }
        let has_carrier = |prefix: &String| {
            record
                .values("183", 'a')
                .any(|code| code.starts_with(prefix))
        };
        let has_content = |wanted: &String| record.values("181", 'c').any(|code| code == wanted);
        for (wanted, is_found) in [
            (&self.carriers, self.carriers.iter().any(has_carrier)),
            (&self.contents, self.contents.iter().any(has_content)),
            (&self.tags, self.tags.iter().any(|tag| record.has(tag))),
        ] {
            if !wanted.is_empty() {
                if !is_found {
                    return None;
                }
                score += 2;
            }
        }
        Some(score)
    }
}
