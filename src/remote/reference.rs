//! A reference file: bibliographic records on disk, found by their numbers and their words with no network.

use std::path::Path;

use rusqlite::{Connection, Params};
use xxhash_rust::xxh3::xxh3_64;

use super::store::{Layout, Store};
use crate::dialect::Dialect;
use crate::fold;
use crate::formats::Parsed;
use crate::i18n::Message;
use crate::job::Progress;
use crate::rda::number::Number;
use crate::record::Record;
use crate::unimarc::non_filing;

/// The places whose words find a record: its titles, names, publisher, date and series.
const WORDS: [(&str, &str); 6] = [
    ("200", "acdefghi"),
    ("210", "cd"),
    ("214", "cd"),
    ("225", "a"),
    ("461", "t"),
    ("7XX", "ab"),
];

pub struct ReferenceFile(Store);

impl ReferenceFile {
    /// Indexes the file first, if that was not done since it last changed.
    pub fn open(file: &Path, data: &Path, progress: &Progress) -> Result<Self, Message> {
        Store::open::<Records>(file, data, progress).map(Self)
    }

    pub fn store(&self) -> &Store {
        &self.0
    }

    /// How many UNIMARC bibliographic records it has.
    pub fn count(&self) -> Result<usize, Message> {
        let sql = "SELECT records FROM totals";
        let count = self
            .0
            .database
            .query_row(sql, [], |row| row.get::<_, i64>(0));
        Ok(count.map_err(|error| self.0.failure(&error))? as usize)
    }

    /// In the file's order.
    pub fn with_number(&self, number: &Number, most: usize) -> Result<Vec<Parsed>, Message> {
        self.select(
            "SELECT packed, doubtful FROM numbers JOIN records ON id = record WHERE hash = ? ORDER BY record LIMIT ?",
            (hash(number), most as i64),
        )
    }

    /// The first records that have all the words.
    pub fn with_words(&self, text: &str, most: usize) -> Result<Vec<Parsed>, Message> {
        let words = fold::words(text);
        if words.is_empty() {
            return Ok(Vec::new());
        }
        // Quoted, none is an operator.
        let query = format!("\"{}\"", words.replace(' ', "\" \""));
        self.select(
            "SELECT packed, doubtful FROM records WHERE id IN (SELECT rowid FROM words WHERE words MATCH ? LIMIT ?)",
            (query, most as i64),
        )
    }

    fn select(&self, sql: &str, parameters: impl Params) -> Result<Vec<Parsed>, Message> {
        let run = || {
            let mut statement = self.0.database.prepare_cached(sql)?;
            let rows = statement.query_map(parameters, |row| {
                let packed: Vec<u8> = row.get(0)?;
                Ok(Parsed {
                    record: unpack(&packed).ok_or(rusqlite::Error::InvalidQuery)?,
                    doubtful: row.get(1)?,
                    ..Parsed::default()
                })
            })?;
            rows.collect::<rusqlite::Result<_>>()
        };
        run().map_err(|error| self.0.failure(&error))
    }
}

fn hash(number: &Number) -> i64 {
    xxh3_64(number.key().as_bytes()).cast_signed()
}

fn pack(record: &Record) -> Option<Vec<u8>> {
    Some(lz4_flex::compress_prepend_size(
        &postcard::to_allocvec(record).ok()?,
    ))
}

fn unpack(packed: &[u8]) -> Option<Record> {
    let bytes = lz4_flex::decompress_size_prepended(packed).ok()?;
    let mut record: Record = postcard::from_bytes(&bytes).ok()?;
    record.file_dialect = Dialect::Unimarc.of_file();
    Some(record)
}

struct Records;

struct RecordEntry {
    packed: Vec<u8>,
    doubtful: bool,
    numbers: Vec<i64>,
    words: String,
}

impl Layout for Records {
    const NAME: &str = "records";
    const VERSION: u32 = 3;
    const TABLES: &str = "
        CREATE TABLE records (id INTEGER PRIMARY KEY, packed BLOB, doubtful INTEGER);
        CREATE TABLE numbers (hash INTEGER, record INTEGER);
        CREATE VIRTUAL TABLE words USING fts5(text, content='', detail=none, columnsize=0, tokenize=ascii)";
    const FINISH: &str = "
        CREATE INDEX by_hash ON numbers (hash, record);
        CREATE TABLE totals AS SELECT count(*) AS records FROM records";
    type Entry = RecordEntry;

    fn entry(
        Parsed {
            record, doubtful, ..
        }: Parsed,
    ) -> Option<RecordEntry> {
        if Dialect::of(&record) != Dialect::Unimarc {
            return None;
        }
        let mut text = String::new();
        for (tag, codes) in WORDS {
            for subfield in record.tagged(tag).flat_map(|(_, field)| &field.subfields) {
                if codes.contains(subfield.code) {
                    text += &non_filing::unmarked(&subfield.value);
                    text.push(' ');
                }
            }
        }
        let mut numbers = Number::all_of(&record);
        numbers.extend(record.id().and_then(Number::ppn));
        let mut numbers: Vec<_> = numbers.iter().map(hash).collect();
        numbers.sort_unstable();
        numbers.dedup();
        Some(RecordEntry {
            packed: pack(&record)?,
            doubtful,
            numbers,
            words: fold::words(&text),
        })
    }

    fn insert(database: &Connection, id: i64, entry: RecordEntry) -> rusqlite::Result<()> {
        let insert = |sql| database.prepare_cached(sql);
        insert("INSERT INTO records VALUES (?, ?, ?)")?.execute((
            id,
            entry.packed,
            entry.doubtful,
        ))?;
        insert("INSERT INTO words (rowid, text) VALUES (?, ?)")?.execute((id, entry.words))?;
        for hash in entry.numbers {
            insert("INSERT INTO numbers VALUES (?, ?)")?.execute((hash, id))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{BOOK, record};

    #[test]
    fn records_are_found_by_number_and_by_words_and_the_index_follows_the_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("delivery.txt");
        let open = || ReferenceFile::open(&path, folder.path(), &Progress::default()).unwrap();
        let indexes = || -> Vec<_> {
            let entries = folder.path().join("references").read_dir().unwrap();
            entries.map(|entry| entry.unwrap().path()).collect()
        };
        let isbn = Number::parse("2072862019").unwrap();
        std::fs::write(&path, BOOK).unwrap();
        let file = open();
        assert_eq!(
            file.with_number(&isbn, 5).unwrap()[0].record.fields,
            record(BOOK).fields
        );
        assert_eq!(
            file.with_words("HUGO, contemplations\"", 5).unwrap().len(),
            1
        );
        assert!(file.with_words("hugo OR zola", 5).unwrap().is_empty());

        std::fs::write(&path, format!("{BOOK}\n{BOOK}")).unwrap();
        assert!(!file.store().is_current());
        drop(file);
        assert_eq!(open().with_number(&isbn, 5).unwrap().len(), 2);
        assert_eq!(indexes().len(), 1);

        std::fs::write(&indexes()[0], "damaged").unwrap();
        assert_eq!(open().count().unwrap(), 2);
    }
}
