//! Findings that a cataloguer has answered with "as on the source". They are remembered outside the record.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::data::{self, Version2};
use crate::files::atomic::{Backup, store};
use crate::formats::text;
use crate::i18n::{Argument, Message};
use crate::record::Record;
use crate::rules::engine::{Finding, Place};

const FILE: &str = "dismissed.ron";
/// The arguments of a message that may change while the finding stays: they name another record, or propose a wording.
const INCIDENTAL: [&str; 4] = ["record", "number", "title", "right"];

/// As version 1 wrote it: the record's name, the rule's id and the value. It holds in every file.
type BroadDismissal = (String, String, String);

/// One finding. A changed value is checked afresh.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Dismissal {
    record: String,
    /// A hash of the record's fields, where another record of the file has its name.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    content: Option<String>,
    rule: String,
    place: String,
    value: String,
    /// How many times the same value stands in the same place earlier in the record.
    repeat: usize,
    /// One rule may have several things to say about a value.
    message: String,
}

impl Dismissal {
    fn of(record: &Record, finding: &Finding) -> Self {
        let tag = finding.place.tag(record);
        let earlier = |index: usize| {
            record
                .fields
                .iter()
                .take(index)
                .filter(move |field| field.tag == tag)
        };
        let (value, repeat) = match finding.place {
            Place::Value(path) if let Some(subfield) = record.at(path) => {
                let before = earlier(path.field).flat_map(|field| &field.subfields);
                let before = before.chain(&record.fields[path.field].subfields[..path.subfield]);
                (
                    subfield.value.to_string(),
                    before.filter(|other| *other == subfield).count(),
                )
            }
            Place::Field(index) | Place::MissingSubfield(index, _)
                if let Some(field) = record.fields.get(index) =>
            {
                (
                    text::write_field(field),
                    earlier(index).filter(|other| *other == field).count(),
                )
            }
            _ => (String::new(), 0),
        };
        Self {
            record: name_of(record).to_owned(),
            content: None,
            rule: finding.rule.to_string(),
            place: finding
                .place
                .code(record)
                .map_or(tag.to_string(), |code| format!("{tag}${code}")),
            value,
            repeat,
            message: gist(&finding.message),
        }
    }

    fn by_content(self, record: &Record) -> Self {
        let fields: String = record.fields.iter().map(text::write_field).collect();
        Self {
            content: Some(format!(
                "{:016x}",
                xxhash_rust::xxh3::xxh3_64(fields.as_bytes())
            )),
            ..self
        }
    }
}

/// The record's 001, or else its title.
fn name_of(record: &Record) -> &str {
    record.id().or(record.value("200", 'a')).unwrap_or_default()
}

/// What a message says, whatever its wording and language.
fn gist(message: &Message) -> String {
    let mut parts = vec![message.id.to_owned()];
    for (_, argument) in message
        .arguments
        .iter()
        .filter(|(name, _)| !INCIDENTAL.contains(name))
    {
        parts.push(match argument {
            Argument::Text(text) => text.clone(),
            Argument::Number(number) => number.to_string(),
            Argument::Label(label) => label.french().to_owned(),
            Argument::Message(inner) => gist(inner),
        });
    }
    parts.join("|")
}

fn broad_dismissal(record: &Record, finding: &Finding) -> BroadDismissal {
    let value = match finding.place {
        Place::Value(path) => record.at(path).map(|subfield| subfield.value.to_string()),
        Place::Field(index) => record.fields.get(index).map(text::write_field),
        place => Some(place.tag(record).to_string()),
    };
    (
        name_of(record).to_owned(),
        finding.rule.to_string(),
        value.unwrap_or_default(),
    )
}

/// What tells a record from the others of its file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum KnownBy {
    Name,
    /// Its findings come back when it is edited.
    Content,
}

#[derive(Default, Serialize, Deserialize)]
struct Stored {
    version: Version2,
    #[serde(default)]
    findings: BTreeSet<BroadDismissal>,
    /// By the record file's path.
    #[serde(default)]
    files: BTreeMap<String, BTreeSet<Dismissal>>,
}

impl Stored {
    fn read(data: &Path) -> Result<Self, Message> {
        let path = data.join(FILE);
        if path.exists() {
            data::read(&path)
        } else {
            Ok(Self::default())
        }
    }
}

fn key_of(file: &Path) -> String {
    file.canonicalize()
        .unwrap_or_else(|_| file.to_owned())
        .to_string_lossy()
        .into_owned()
}

/// Those that hold in one batch.
#[derive(Clone, Debug, Default)]
pub struct Dismissals {
    broad: BTreeSet<BroadDismissal>,
    /// Until the batch has a file, its own dismissals are only in memory.
    file: Option<PathBuf>,
    own: BTreeSet<Dismissal>,
}

impl Dismissals {
    pub fn load(data: &Path, file: Option<&Path>) -> Result<Self, Message> {
        let mut stored = Stored::read(data)?;
        let own = file
            .and_then(|file| stored.files.remove(&key_of(file)))
            .unwrap_or_default();
        Ok(Self {
            broad: stored.findings,
            file: file.map(Path::to_owned),
            own,
        })
    }

    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    pub fn covers(&self, record: &Record, finding: &Finding) -> bool {
        if !self.broad.is_empty() && self.broad.contains(&broad_dismissal(record, finding)) {
            return true;
        }
        let name = name_of(record);
        let first = Dismissal {
            record: name.to_owned(),
            ..Dismissal::default()
        };
        if self
            .own
            .range(first..)
            .next()
            .is_none_or(|next| next.record != name)
        {
            return false;
        }
        let dismissal = Dismissal::of(record, finding);
        self.own.contains(&dismissal) || self.own.contains(&dismissal.by_content(record))
    }

    pub fn dismiss(
        &mut self,
        record: &Record,
        known_by: KnownBy,
        finding: &Finding,
        data: &Path,
    ) -> Result<(), Message> {
        let dismissal = match known_by {
            KnownBy::Name => Dismissal::of(record, finding),
            KnownBy::Content => Dismissal::of(record, finding).by_content(record),
        };
        self.change(data, |dismissals| {
            dismissals.own.insert(dismissal);
        })
    }

    pub fn bring_back(
        &mut self,
        record: &Record,
        findings: &[Finding],
        data: &Path,
    ) -> Result<(), Message> {
        self.change(data, |dismissals| {
            for finding in findings {
                let dismissal = Dismissal::of(record, finding);
                dismissals.own.remove(&dismissal);
                dismissals.own.remove(&dismissal.by_content(record));
                dismissals.broad.remove(&broad_dismissal(record, finding));
            }
        })
    }

    /// The batch was saved as `file`, which takes its dismissals in place of any that it had.
    pub fn carry_to(&mut self, file: &Path, data: &Path) -> Result<(), Message> {
        self.file = Some(file.to_owned());
        let own = self.own.clone();
        self.change(data, |dismissals| dismissals.own = own)
    }

    /// Makes the change, and saves it with whatever another window has saved.
    fn change(&mut self, data: &Path, change: impl FnOnce(&mut Self)) -> Result<(), Message> {
        let key = self.file().map(key_of);
        let read = Stored::read(data);
        if let Ok(stored) = &read {
            self.broad.clone_from(&stored.findings);
            if let Some(key) = &key {
                self.own = stored.files.get(key).cloned().unwrap_or_default();
            }
        }
        let before = self.clone();
        change(self);
        if self.own == before.own && self.broad == before.broad {
            return Ok(());
        }
        // A file that cannot be read is not written over.
        let mut stored = read?;
        stored.findings.clone_from(&self.broad);
        if let Some(key) = key {
            stored.files.insert(key, self.own.clone());
        }
        stored.files.retain(|_, dismissals| !dismissals.is_empty());
        store(&data.join(FILE), &stored, Backup::None)
    }
}
