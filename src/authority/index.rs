//! The entries of one file, in SQLite: found by the start of their text, by their name and by their numbers.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use rusqlite::{Connection, OptionalExtension, params};
use xxhash_rust::xxh3::xxh3_64;

use super::kind::Class;
use super::tally::Count;
use super::{Entry, Heading, Kind, Tally};
use crate::fold::{fold, words};
use crate::i18n::{Message, msg};
use crate::record::Record;

/// Of the tables, and of the serialised [`Entry`].
pub const VERSION: u32 = 1;
pub const TABLES: &str = "
    PRAGMA user_version = 1;
    CREATE TABLE IF NOT EXISTS entries (id INTEGER PRIMARY KEY, uses INTEGER, entry BLOB);
    CREATE TABLE IF NOT EXISTS records (id INTEGER PRIMARY KEY, record BLOB);
    CREATE TABLE IF NOT EXISTS forms (class INTEGER, text TEXT, id INTEGER, way INTEGER, uses INTEGER,
        PRIMARY KEY (class, text, id)) WITHOUT ROWID;
    CREATE INDEX IF NOT EXISTS common_forms ON forms (class, text, uses, way) WHERE uses >= 5;
    CREATE TABLE IF NOT EXISTS keys (key INTEGER, id INTEGER, PRIMARY KEY (key, id)) WITHOUT ROWID;
    CREATE TABLE IF NOT EXISTS completions (pool TEXT, folded TEXT, text TEXT, uses INTEGER,
        PRIMARY KEY (pool, folded)) WITHOUT ROWID;";
/// Ends a filling by [`Row::add_to`] alone, which counts the uses of entries but not those of their forms.
pub const FINISH: &str = "UPDATE forms SET uses = (SELECT uses FROM entries WHERE id = forms.id)";
/// Of the forms that start with what was typed, so many are ranked. It bounds the time of a keystroke.
const MOST_RANKED: i64 = 2_500;
/// Bounds the namesakes that are read for one name.
const MOST_NAMESAKES: i64 = 300;

/// How what was typed leads to an entry, the most direct first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Way {
    Heading,
    /// The forename first, or a word further on.
    Inside,
    Variant,
}

pub struct Hit {
    pub entry: Entry,
    pub way: Way,
    /// How many records use it.
    pub uses: usize,
}

#[derive(Debug)]
pub struct Index {
    connection: Mutex<Connection>,
    has_authorities: AtomicBool,
}

fn hash(prefix: &str, text: &str) -> i64 {
    xxh3_64([prefix, text].concat().as_bytes()) as i64
}

/// Rows are found by the content of their entry, so that taking one out needs no search.
fn id_of(packed: &[u8]) -> i64 {
    xxh3_64(packed) as i64
}

fn name_keys(heading: &Heading) -> [i64; 2] {
    [heading.name_key(), heading.direct_key()].map(|name| hash("name ", &name))
}

fn keys_of(entry: &Entry) -> Vec<i64> {
    let forms = std::iter::once(&entry.heading).chain(entry.other_forms());
    let mut keys: Vec<_> = forms.flat_map(name_keys).collect();
    if let Some(authority) = &entry.authority {
        let others = authority.former.iter().chain(&authority.equivalents);
        let numbers = entry.numbers().chain(others.map(|number| number.as_str()));
        keys.extend(numbers.map(|number| hash("number ", number)));
    }
    keys.sort_unstable();
    keys.dedup();
    keys
}

/// The folded texts under which it is suggested.
fn forms_of(entry: &Entry) -> Vec<(String, Way)> {
    let heading = &entry.heading;
    let text = words(&heading.text());
    let mut forms = vec![(text.clone(), Way::Heading)];
    if heading.elements.len() == 1 {
        let name = match heading.kind {
            Kind::Person => words(heading.head().value('a').unwrap_or_default()),
            _ => heading.name_key(),
        };
        let later_words = name.split(' ').skip(1).filter(|word| word.len() > 3);
        for word in later_words.take(3) {
            let start = text.find(&format!(" {word}"));
            forms.extend(start.map(|start| (text[start + 1..].to_owned(), Way::Inside)));
        }
        if heading.kind == Kind::Person && heading.head().value('b').is_some() {
            forms.push((heading.direct_key(), Way::Inside));
        }
    }
    forms.extend(
        entry
            .other_forms()
            .map(|form| (words(&form.text()), Way::Variant)),
    );
    forms.sort();
    forms.dedup_by(|later, earlier| later.0 == earlier.0);
    forms
}

fn failure(error: rusqlite::Error) -> Message {
    msg!("verbatim", text = error.to_string())
}

impl Index {
    /// One that lasts as long as the value. SQLite moves it to a temporary file if it grows.
    pub fn temporary() -> Result<Self, Message> {
        let index = Self::at(Path::new(""))?;
        let unjournalled = "PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF;";
        index.lock().execute_batch(unjournalled).map_err(failure)?;
        Ok(index)
    }

    /// Makes the file if there is none.
    pub fn at(path: &Path) -> Result<Self, Message> {
        let connection = Connection::open(path).map_err(failure)?;
        connection
            .busy_timeout(Duration::from_secs(2))
            .map_err(failure)?;
        let number = |query| {
            connection
                .query_row(query, [], |row| row.get::<_, i64>(0))
                .map_err(failure)
        };
        match number("PRAGMA user_version")? {
            0 => {
                let setup = format!("BEGIN; {TABLES} COMMIT;");
                connection.execute_batch(&setup).map_err(failure)?;
            }
            version if version == i64::from(VERSION) => {}
            later => return Err(msg!("format-version", version = later.unsigned_abs())),
        }
        connection
            .execute_batch("PRAGMA cache_size = -16000")
            .map_err(failure)?;
        let has_authorities = number("SELECT EXISTS (SELECT 1 FROM records)")? == 1;
        Ok(Self {
            connection: Mutex::new(connection),
            has_authorities: has_authorities.into(),
        })
    }

    fn lock(&self) -> MutexGuard<'_, Connection> {
        self.connection
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    pub fn has_authorities(&self) -> bool {
        self.has_authorities.load(Relaxed)
    }

    /// Counts the entries in or out, all or none. One that is no longer used is removed.
    pub fn apply(&self, mut tally: Tally) -> Result<(), Message> {
        let values = std::mem::take(&mut tally.values);
        let rows = rows(tally);
        let mut connection = self.lock();
        let transaction = connection.transaction().map_err(failure)?;
        for row in rows {
            row.count_in(&transaction).map_err(failure)?;
            self.has_authorities.fetch_or(row.record.is_some(), Relaxed);
        }
        for (pool, text) in values {
            let count = "INSERT INTO completions VALUES (?1, ?2, ?3, 1) ON CONFLICT DO UPDATE SET text = ?3, uses = uses + 1";
            run(&transaction, count, (pool, fold(&text), &text)).map_err(failure)?;
        }
        transaction.commit().map_err(failure)
    }

    /// Adds the entries. An authority takes the place of earlier states of itself, and of those merged into it.
    pub fn remember(&self, mut tally: Tally) -> Result<(), Message> {
        let mut outdated = Vec::new();
        for entry in tally.entries.keys() {
            let Some(authority) = &entry.authority else {
                continue;
            };
            let former = authority.former.iter().map(|number| number.as_str());
            for number in entry.numbers().chain(former) {
                let mut earlier = self.numbered(number)?;
                earlier.retain(|other| other != entry && other.numbers().any(|own| own == number));
                outdated.extend(earlier);
            }
        }
        for entry in outdated {
            tally.entries.entry(entry).or_default().uses = i64::from(i32::MIN);
        }
        self.apply(tally)
    }

    pub fn clear(&self) -> Result<(), Message> {
        let emptying =
            "BEGIN; DELETE FROM entries; DELETE FROM records; DELETE FROM forms; DELETE FROM keys;
            DELETE FROM completions; COMMIT; VACUUM;";
        self.lock().execute_batch(emptying).map_err(failure)?;
        self.has_authorities.store(false, Relaxed);
        Ok(())
    }

    /// The entries that have a form which starts with the folded words `start`: an exact one, then the most used.
    pub fn starting_with(
        &self,
        class: Class,
        start: &str,
        most: usize,
    ) -> Result<Vec<Hit>, Message> {
        // The much used are read apart, since they may come late in the alphabet.
        let query = "SELECT entry, way, best.uses FROM (
                SELECT * FROM (
                    SELECT * FROM (SELECT text, id, way, uses FROM forms
                        WHERE class = ?1 AND text >= ?2 AND text < ?3 LIMIT ?4)
                    UNION ALL
                    SELECT * FROM (SELECT text, id, way, uses FROM forms INDEXED BY common_forms
                        WHERE class = ?1 AND text >= ?2 AND text < ?3 AND uses >= 5 LIMIT ?4)
                ) ORDER BY text != ?2, uses DESC, way, length(text) LIMIT ?5
            ) AS best JOIN entries USING (id)";
        let end = format!("{start}{}", char::MAX);
        let read = |row: &rusqlite::Row| {
            Ok((
                row.get::<_, Vec<u8>>(0)?,
                row.get::<_, i64>(1)?,
                row.get::<_, i64>(2)?,
            ))
        };
        let connection = self.lock();
        let mut statement = connection.prepare_cached(query).map_err(failure)?;
        let rows = statement.query_map(
            params![class as i64, start, end, MOST_RANKED, most as i64],
            read,
        );
        let mut hits = Vec::new();
        for row in rows.map_err(failure)? {
            let (packed, way, uses) = row.map_err(failure)?;
            if let Ok(entry) = postcard::from_bytes::<Entry>(&packed)
                && hits.iter().all(|hit: &Hit| hit.entry != entry)
            {
                hits.push(Hit {
                    way: [Way::Heading, Way::Inside]
                        .into_iter()
                        .find(|own| *own as i64 == way)
                        .unwrap_or(Way::Variant),
                    uses: if entry.authority.is_some() {
                        0
                    } else {
                        uses as usize
                    },
                    entry,
                });
            }
        }
        Ok(hits)
    }

    /// The most used values of `pool` that start with the folded text `start`.
    pub fn values(&self, pool: &str, start: &str) -> Result<Vec<String>, Message> {
        let query = "SELECT text FROM completions WHERE pool = ? AND folded >= ? AND folded < ? ORDER BY uses DESC LIMIT 8";
        let connection = self.lock();
        let mut statement = connection.prepare_cached(query).map_err(failure)?;
        let rows = statement.query_map((pool, start, format!("{start}{}", char::MAX)), |row| {
            row.get(0)
        });
        rows.and_then(Iterator::collect).map_err(failure)
    }

    fn with_key(&self, key: i64) -> Result<Vec<Entry>, Message> {
        let query = "SELECT entry FROM (SELECT id FROM keys WHERE key = ?1 LIMIT ?2) JOIN entries USING (id) ORDER BY uses DESC";
        let connection = self.lock();
        let mut statement = connection.prepare_cached(query).map_err(failure)?;
        let rows =
            statement.query_map(params![key, MOST_NAMESAKES], |row| row.get::<_, Vec<u8>>(0));
        let mut entries = Vec::new();
        for packed in rows.map_err(failure)? {
            entries.extend(postcard::from_bytes::<Entry>(&packed.map_err(failure)?));
        }
        Ok(entries)
    }

    /// The entries that have a form with the name of `heading`, in either order, the most used first.
    pub fn named_like(&self, heading: &Heading) -> Result<Vec<Entry>, Message> {
        let [name, direct] = name_keys(heading);
        let mut entries = self.with_key(name)?;
        if direct != name {
            let mut others = self.with_key(direct)?;
            others.retain(|other| !entries.contains(other));
            entries.extend(others);
        }
        Ok(entries)
    }

    /// The authorities that have this number, or had it, or know it as the other agency's.
    pub fn numbered(&self, number: &str) -> Result<Vec<Entry>, Message> {
        if !self.has_authorities() {
            return Ok(Vec::new());
        }
        self.with_key(hash("number ", number))
    }

    /// The authority record that gave `entry`.
    pub fn record_of(&self, entry: &Entry) -> Option<Record> {
        let id = id_of(&postcard::to_allocvec(entry).ok()?);
        let query = "SELECT record FROM records WHERE id = ?1";
        let packed: Vec<u8> = self
            .lock()
            .query_row(query, [id], |row| row.get(0))
            .optional()
            .ok()??;
        postcard::from_bytes(&lz4_flex::decompress_size_prepended(&packed).ok()?).ok()
    }
}

/// A change to the uses of one entry, ready to be stored.
pub struct Row {
    id: i64,
    entry: Entry,
    packed: Vec<u8>,
    change: i64,
    record: Option<Vec<u8>>,
}

/// In the order in which they are quickest to store.
pub fn rows(tally: Tally) -> Vec<Row> {
    let row = |(entry, count): (Entry, Count)| {
        let packed = postcard::to_allocvec(&entry).unwrap_or_default();
        Row {
            id: id_of(&packed),
            entry,
            packed,
            change: count.uses,
            record: count
                .record
                .map(|record| lz4_flex::compress_prepend_size(&record)),
        }
    };
    let changed = tally
        .entries
        .into_iter()
        .filter(|(_, count)| count.uses != 0 || count.record.is_some());
    let mut rows: Vec<_> = changed.map(row).collect();
    rows.sort_unstable_by_key(|row| row.id);
    rows
}

fn run(
    connection: &Connection,
    query: &str,
    values: impl rusqlite::Params,
) -> rusqlite::Result<()> {
    connection.prepare_cached(query)?.execute(values).map(drop)
}

impl Row {
    /// Gives the uses that its entry now has.
    pub fn add_to(&self, connection: &Connection) -> rusqlite::Result<i64> {
        let mut earlier = connection.prepare_cached("SELECT uses FROM entries WHERE id = ?")?;
        let earlier: Option<i64> = earlier.query_row([self.id], |row| row.get(0)).optional()?;
        let uses = earlier.unwrap_or(0) + self.change;
        if earlier.is_some() {
            run(
                connection,
                "UPDATE entries SET uses = ? WHERE id = ?",
                (uses, self.id),
            )?;
        } else {
            run(
                connection,
                "INSERT INTO entries VALUES (?, ?, ?)",
                (self.id, uses, &self.packed),
            )?;
            self.write_forms(connection, uses)?;
            for key in keys_of(&self.entry) {
                run(
                    connection,
                    "INSERT OR IGNORE INTO keys VALUES (?, ?)",
                    (key, self.id),
                )?;
            }
        }
        if let Some(record) = &self.record {
            run(
                connection,
                "INSERT OR REPLACE INTO records VALUES (?, ?)",
                (self.id, record),
            )?;
        }
        Ok(uses)
    }

    fn class(&self) -> i64 {
        self.entry.heading.kind.class() as i64
    }

    fn write_forms(&self, connection: &Connection, uses: i64) -> rusqlite::Result<()> {
        for (text, way) in forms_of(&self.entry) {
            let values = (self.class(), text, self.id, way as i64, uses);
            run(
                connection,
                "INSERT OR REPLACE INTO forms VALUES (?, ?, ?, ?, ?)",
                values,
            )?;
        }
        Ok(())
    }

    fn count_in(&self, connection: &Connection) -> rusqlite::Result<()> {
        match self.add_to(connection)? {
            ..=0 => self.remove_from(connection),
            uses if uses == self.change => Ok(()),
            uses => self.write_forms(connection, uses),
        }
    }

    fn remove_from(&self, connection: &Connection) -> rusqlite::Result<()> {
        run(connection, "DELETE FROM entries WHERE id = ?", [self.id])?;
        run(connection, "DELETE FROM records WHERE id = ?", [self.id])?;
        for (text, _) in forms_of(&self.entry) {
            let values = (self.class(), text, self.id);
            run(
                connection,
                "DELETE FROM forms WHERE class = ? AND text = ? AND id = ?",
                values,
            )?;
        }
        for key in keys_of(&self.entry) {
            run(
                connection,
                "DELETE FROM keys WHERE key = ? AND id = ?",
                (key, self.id),
            )?;
        }
        Ok(())
    }
}
