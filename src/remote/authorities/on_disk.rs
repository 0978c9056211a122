//! The indexes of headings that last from one day to the next: those of reference files, and the remembered one.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rusqlite::Connection;

use crate::authority::{Index, Origin, Shelf, Tally, index};
use crate::dialect::Dialect;
use crate::files::atomic::cannot_write;
use crate::formats::Reader;
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::record::Record;
use crate::remote::source::{Location, SourceSettings};
use crate::remote::store::{Layout, Store};

const REMEMBERED: &str = "headings.sqlite";

struct Headings;

impl Layout for Headings {
    const NAME: &str = "headings";
    const VERSION: u32 = index::VERSION;
    const TABLES: &str = index::TABLES;
    const FINISH: &str = index::FINISH;

    type Entry = Vec<index::Row>;

    fn entry(record: Record) -> Option<Self::Entry> {
        let mut tally = Tally::default();
        tally.add(&record);
        Some(index::rows(tally))
    }

    fn insert(database: &Connection, _: i64, rows: Self::Entry) -> rusqlite::Result<()> {
        rows.iter()
            .try_for_each(|row| row.add_to(database).map(drop))
    }
}

/// The headings of a reference file: those that its records use, or that its authorities establish.
pub struct ReferenceHeadings {
    pub shelf: Shelf,
    store: Store,
}

impl ReferenceHeadings {
    /// Indexes the file first, if that was not done since it last changed.
    pub fn open(
        file: &Path,
        name: &str,
        data: &Path,
        progress: &Progress,
    ) -> Result<Self, Message> {
        let store = Store::open::<Headings>(file, data, progress)?;
        let index = Index::at(Path::new(store.database.path().unwrap_or_default()))
            .map_err(|cause| msg!("index-failed", file = file, cause = cause))?;
        let shelf = Shelf {
            origin: Origin::Reference(name.to_owned()),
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

/// The files whose headings the library uses, each with its name: its authority file, and the sources that are on.
pub fn reference_files(sources: &SourceSettings, authority_file: &Path) -> Vec<(PathBuf, String)> {
    let mut files = Vec::new();
    for source in sources.turned_on() {
        if let Location::File(file) = &source.location {
            files.push((file.clone(), source.name.clone()));
        }
    }
    if files.iter().all(|(file, _)| file != authority_file) {
        let name = authority_file
            .file_name()
            .unwrap_or_default()
            .to_string_lossy();
        files.insert(0, (authority_file.to_owned(), name.into_owned()));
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
    for (file, name) in reference_files(sources, authority_file) {
        if holds_authorities(&file) {
            let opened = ReferenceHeadings::open(&file, &name, data, &Progress::default());
            shelves.extend(opened.map(|headings| headings.shelf).map_err(&mut tell));
        }
    }
    if has_remembered(data) {
        shelves.extend(remembered(data).map_err(&mut tell));
    }
    shelves
}

/// Going by its first records, so that a whole catalogue is not indexed for nothing.
fn holds_authorities(file: &Path) -> bool {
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
