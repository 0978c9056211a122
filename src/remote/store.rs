//! An index of a record file, kept on disk as a SQLite database and made anew when the file changes.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use rusqlite::{Connection, OpenFlags};
use xxhash_rust::xxh3::xxh3_64;

use crate::files::atomic::cannot_write;
use crate::formats::stream::{self, Stopped};
use crate::formats::{Chunk, Parsed, ReadError, Reader};
use crate::i18n::{Message, msg};
use crate::job::Progress;

/// One kind of index. Each kind has a database of its own for each file.
pub trait Layout {
    const NAME: &str;
    /// Raise it when the tables or their content change: indexes are then made anew.
    const VERSION: u32;
    /// SQL that makes the tables.
    const TABLES: &str;
    /// SQL to run once they are filled, such as `CREATE INDEX`.
    const FINISH: &str;
    /// What is kept of one record.
    type Entry;

    /// Runs on every core.
    fn entry(parsed: Parsed) -> Option<Self::Entry>;

    /// Runs in the file's order. `number` is that of the record in the file, from 1.
    fn insert(database: &Connection, number: i64, entry: Self::Entry) -> rusqlite::Result<()>;
}

/// The index of a file as it was at one moment.
pub struct Store {
    pub database: Connection,
    file: PathBuf,
    stamp: u64,
}

impl Store {
    /// Opens the index of `file` in the `data` folder. If there is none for the file as it is now, it is first made,
    /// which takes a while and reports to `progress`.
    pub fn open<L: Layout>(file: &Path, data: &Path, progress: &Progress) -> Result<Self, Message> {
        let stamp = stamp_of(file).map_err(|error| ReadError::Io(error).about(file))?;
        let folder = data.join("references");
        let canonical = fs::canonicalize(file).unwrap_or_else(|_| file.to_owned());
        let name = xxh3_64(canonical.as_os_str().as_encoded_bytes());
        let prefix = format!("{name:016x}-{}-", L::NAME);
        // A new name for each state of the file, since Windows replaces no database that is open.
        let path = folder.join(format!("{prefix}{}-{stamp:016x}.sqlite", L::VERSION));
        // Two threads that want the same index must not both make it.
        static BUILDING: Mutex<()> = Mutex::new(());
        let _turn = (!path.exists()).then(|| BUILDING.lock());
        let database = match open_whole(&path) {
            Ok(database) => database,
            Err(_) => {
                remove_older(&folder, &prefix);
                build::<L>(file, &path, &prefix, progress)?;
                open_whole(&path).map_err(|error| failure(file, &error))?
            }
        };
        Ok(Self {
            database,
            file: file.to_owned(),
            stamp,
        })
    }

    /// Whether the file is still as it was when it was indexed.
    pub fn is_current(&self) -> bool {
        stamp_of(&self.file).is_ok_and(|stamp| stamp == self.stamp)
    }

    /// How many of the file's records could not be read.
    pub fn unreadable(&self) -> usize {
        unreadable_in(&self.database).unwrap_or(0) as usize
    }

    /// Words an error of a query, and drops the index so that it is made anew.
    pub fn failure(&self, error: &rusqlite::Error) -> Message {
        if let Some(path) = self.database.path() {
            let _ = fs::remove_file(path);
        }
        failure(&self.file, error)
    }
}

fn failure(file: &Path, error: &rusqlite::Error) -> Message {
    msg!("index-failed", file = file, cause = error.to_string())
}

pub(super) fn stamp_of(file: &Path) -> std::io::Result<u64> {
    let metadata = fs::metadata(file)?;
    let state = format!("{} {:?}", metadata.len(), metadata.modified()?);
    Ok(xxh3_64(state.as_bytes()))
}

fn unreadable_in(database: &Connection) -> rusqlite::Result<i64> {
    database.query_row("SELECT unreadable FROM about", [], |row| row.get(0))
}

fn open_whole(path: &Path) -> rusqlite::Result<Connection> {
    let database = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_ONLY)?;
    unreadable_in(&database)?;
    Ok(database)
}

/// The indexes of earlier states of the file, and what a build that was killed left behind.
fn remove_older(folder: &Path, prefix: &str) {
    let Ok(entries) = folder.read_dir() else {
        return;
    };
    for entry in entries.flatten() {
        if entry.file_name().to_string_lossy().starts_with(prefix) {
            let _ = fs::remove_file(entry.path());
        }
    }
}

fn build<L: Layout>(
    file: &Path,
    path: &Path,
    prefix: &str,
    progress: &Progress,
) -> Result<(), Message> {
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder).map_err(|error| cannot_write(folder, &error))?;
    let temporary = tempfile::Builder::new().prefix(prefix).tempfile_in(folder);
    let temporary = temporary.map_err(|error| cannot_write(folder, &error))?;
    let mut database = Connection::open(temporary.path()).map_err(|error| failure(file, &error))?;
    fill::<L>(&mut database, file, progress)?;
    drop(database);
    let synced = temporary.as_file().sync_all();
    synced
        .and_then(|()| Ok(temporary.into_temp_path().persist(path)?))
        .map_err(|error| cannot_write(path, &error))
}

fn fill<L: Layout>(
    database: &mut Connection,
    file: &Path,
    progress: &Progress,
) -> Result<(), Message> {
    let failed = |error| failure(file, &error);
    let source = File::open(file).map_err(|error| ReadError::Io(error).about(file))?;
    progress.start(source.metadata().map_or(0, |metadata| metadata.len()));
    let mut reader = Reader::open(source, None).map_err(|error| error.about(file))?;
    let decoder = reader.decoder();
    // Nothing reads it before it is whole and renamed, so it needs no journal.
    let opening =
        "PRAGMA page_size = 16384; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN";
    database.execute_batch(opening).map_err(failed)?;
    database.execute_batch(L::TABLES).map_err(failed)?;
    let entries_of = |chunk: &Chunk| -> Vec<_> {
        let entry = |piece| Some(L::entry(decoder.decode(&chunk.bytes, piece).ok()?));
        chunk.pieces.iter().map(entry).collect()
    };
    let mut unreadable = 0;
    let writer = &mut *database;
    let counted = &mut unreadable;
    let insert = move |chunk: Chunk, entries: Vec<_>| {
        for (entry, number) in entries.into_iter().zip(chunk.first as i64 + 1..) {
            match entry {
                Some(Some(entry)) => L::insert(writer, number, entry).map_err(failed)?,
                Some(None) => {}
                None => *counted += 1,
            }
        }
        if progress.advance(chunk.bytes.len() as u64) {
            Ok(())
        } else {
            Err(msg!("http-cancelled"))
        }
    };
    stream::for_each_chunk(&mut reader, entries_of, insert).map_err(|stopped| match stopped {
        Stopped::Reading(error) => ReadError::Io(error).about(file),
        Stopped::Delivering(cause) => cause,
    })?;
    let closing = format!("CREATE TABLE about AS SELECT {unreadable} AS unreadable; COMMIT");
    database.execute_batch(L::FINISH).map_err(failed)?;
    database.execute_batch(&closing).map_err(failed)
}
