//! The indexes of headings that last from one day to the next: those of reference files, and the remembered one.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rusqlite::Connection;

use crate::authority::{Agency, Index, Kind, Origin, Shelf, Tally, index, number};
use crate::dialect::Dialect;
use crate::files::atomic::cannot_write;
use crate::formats::{Parsed, Reader};
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::record::Record;
use crate::remote::source::{Location, SourceSettings};
use crate::remote::store::{Layout, Store};

const REMEMBERED: &str = "headings.sqlite";

/// Whose local numbers a file's bibliographic records have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Library,
    /// They would lead to other authorities in the library's system, so only the agencies' numbers are learnt.
    Other,
}

/// A file whose headings the library uses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HeadingFile {
    pub path: PathBuf,
    pub name: String,
    pub owner: Owner,
}

struct Headings;

impl Layout for Headings {
    const NAME: &str = "headings";
    const VERSION: u32 = index::VERSION;
    const TABLES: &str = index::TABLES;
    const FINISH: &str = index::FINISH;

    type Entry = Vec<index::Row>;

    fn entry(parsed: Parsed) -> Option<Self::Entry> {
        if parsed.doubtful {
            return None;
        }
        let mut tally = Tally::default();
        tally.add(&parsed.record);
        Some(index::rows(tally))
    }

    fn insert(database: &Connection, _: i64, rows: Self::Entry) -> rusqlite::Result<()> {
        rows.iter()
            .try_for_each(|row| row.add_to(database).map(drop))
    }
}

struct ForeignHeadings;

impl Layout for ForeignHeadings {
    const NAME: &str = "foreign-headings";
    const VERSION: u32 = Headings::VERSION;
    const TABLES: &str = Headings::TABLES;
    const FINISH: &str = Headings::FINISH;

    type Entry = Vec<index::Row>;

    fn entry(mut parsed: Parsed) -> Option<Self::Entry> {
        if Dialect::of(&parsed.record) == Dialect::Unimarc {
            remove_local_numbers(&mut parsed.record);
        }
        Headings::entry(parsed)
    }

    fn insert(database: &Connection, number: i64, rows: Self::Entry) -> rusqlite::Result<()> {
        Headings::insert(database, number, rows)
    }
}

fn remove_local_numbers(record: &mut Record) {
    let is_local =
        |number: &str| Agency::of(number.trim()).is_none() && number::of_agency(number).is_none();
    // The 001 of a series is what a link to it would hold.
    if record.id().is_some_and(is_local) {
        record.fields.retain(|field| field.tag != "001");
    }
    for field in &mut record.fields {
        if let Some(kind) = Kind::in_resource(field.tag) {
            let (link, _) = kind.link_codes();
            field
                .subfields
                .retain(|it| it.code != '9' && !(it.code == link && is_local(&it.value)));
        }
    }
}

/// The headings of a reference file: those that its records use, or that its authorities establish.
pub struct ReferenceHeadings {
    pub shelf: Shelf,
    store: Store,
}

impl ReferenceHeadings {
    /// Indexes the file first, if that was not done since it last changed.
    pub fn open(source: &HeadingFile, data: &Path, progress: &Progress) -> Result<Self, Message> {
        let file = source.path.as_path();
        let store = match source.owner {
            Owner::Library => Store::open::<Headings>(file, data, progress)?,
            Owner::Other => Store::open::<ForeignHeadings>(file, data, progress)?,
        };
        let index = Index::at(Path::new(store.database.path().unwrap_or_default()))
            .map_err(|cause| msg!("index-failed", file = file, cause = cause))?;
        let shelf = Shelf {
            origin: Origin::Reference(source.name.clone()),
            index: Arc::new(index),
        };
        Ok(Self { shelf, store })
    }

    pub fn store(&self) -> &Store {
        &self.store
    }
}

/// What was fetched, picked or saved on this computer.
pub fn remembered(data: &Path) -> Result<Shelf, Message> {
    let path = data.join(REMEMBERED);
    std::fs::create_dir_all(data).map_err(|error| cannot_write(data, &error))?;
    let index = Index::at(&path).map_err(|cause| {
        msg!(
            "remembered-unreadable",
            file = path.as_path(),
            cause = cause
        )
    })?;
    Ok(Shelf {
        origin: Origin::Remembered,
        index: Arc::new(index),
    })
}

pub fn has_remembered(data: &Path) -> bool {
    data.join(REMEMBERED).exists()
}

/// The library's authority file, and the sources that are on.
pub fn reference_files(sources: &SourceSettings, authority_file: &Path) -> Vec<HeadingFile> {
    let mut files = Vec::new();
    for source in sources.turned_on() {
        if let Location::File(path) = &source.location {
            files.push(HeadingFile {
                path: path.clone(),
                name: source.name.clone(),
                owner: if source.is_own_catalogue {
                    Owner::Library
                } else {
                    Owner::Other
                },
            });
        }
    }
    if files.iter().all(|file| file.path != authority_file) {
        let name = authority_file.file_name().unwrap_or_default();
        let own = HeadingFile {
            path: authority_file.to_owned(),
            name: name.to_string_lossy().into_owned(),
            owner: Owner::Library,
        };
        files.insert(0, own);
    }
    files
}

/// What a command checks links against: the reference files that are on, and what is remembered. A file that cannot
/// be used is told and passed over.
pub fn shelves(
    sources: &SourceSettings,
    authority_file: &Path,
    data: &Path,
    mut tell: impl FnMut(Message),
) -> Vec<Shelf> {
    let mut shelves = Vec::new();
    for file in reference_files(sources, authority_file) {
        if holds_authorities(&file.path) {
            let opened = ReferenceHeadings::open(&file, data, &Progress::default());
            shelves.extend(opened.map(|headings| headings.shelf).map_err(&mut tell));
        }
    }
    if has_remembered(data) {
        shelves.extend(remembered(data).map_err(&mut tell));
    }
    shelves
}

/// Going by its first records, so that a whole catalogue is not indexed for nothing.
pub fn holds_authorities(file: &Path) -> bool {
    let reader = File::open(file)
        .ok()
        .and_then(|file| Reader::open(file, None).ok());
    reader.is_some_and(|reader| {
        reader
            .sample()
            .iter()
            .any(|parsed| Dialect::of(&parsed.record) == Dialect::UnimarcAuthority)
    })
}
