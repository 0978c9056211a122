//! The entries of one file, in SQLite: found by the start of their text, by their name and by their numbers.

mod key_filter;
mod row;

use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use rusqlite::{Connection, OptionalExtension, params};

use super::kind::Class;
use super::{Entry, Heading, Tally};
use crate::fold::fold;
use crate::i18n::{Message, msg};
use crate::record::Record;
use key_filter::KeyFilter;
pub use row::{Row, rows};
use row::{hash, id_of, keys_of, name_keys, run};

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
    authority_keys: KeyFilter,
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
        let authority_keys = KeyFilter::default();
        if number("SELECT EXISTS (SELECT 1 FROM records)")? == 1 {
            let read = || {
                let mut keys = connection.prepare("SELECT key FROM keys")?;
                for key in keys.query_map([], |row| row.get(0))? {
                    authority_keys.add(key?);
                }
                Ok(())
            };
            read().map_err(failure)?;
        }
        Ok(Self {
            connection: Mutex::new(connection),
            authority_keys,
        })
    }

    fn lock(&self) -> MutexGuard<'_, Connection> {
        self.connection
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    pub fn has_authorities(&self) -> bool {
        !self.authority_keys.is_empty()
    }

    /// Whether a heading could be linked to any of its entries.
    pub fn has_linkable(&self) -> Result<bool, Message> {
        let search = || {
            let connection = self.lock();
            let mut statement = connection.prepare("SELECT entry FROM entries")?;
            for packed in statement.query_map([], |row| row.get::<_, Vec<u8>>(0))? {
                if postcard::from_bytes::<Entry>(&packed?).is_ok_and(|entry| entry.is_linkable()) {
                    return Ok(true);
                }
            }
            Ok(false)
        };
        search().map_err(failure)
    }

    /// Counts the entries in or out, all or none. One that is no longer used is removed.
    pub fn apply(&self, mut tally: Tally) -> Result<(), Message> {
        let values = std::mem::take(&mut tally.values);
        let rows = rows(tally);
        let mut connection = self.lock();
        let transaction = connection.transaction().map_err(failure)?;
        for row in rows {
            row.count_in(&transaction).map_err(failure)?;
            if row.record.is_some() {
                for key in keys_of(&row.entry) {
                    self.authority_keys.add(key);
                }
            }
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
        self.lock().execute_batch(emptying).map_err(failure)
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

    /// False if no authority has this [`Heading::name_key`].
    pub fn may_establish(&self, name: &str) -> bool {
        self.authority_keys.may_have(hash("name ", name))
    }

    /// The authorities that have this number, or had it, or know it as the other agency's.
    pub fn numbered(&self, number: &str) -> Result<Vec<Entry>, Message> {
        let key = hash("number ", number);
        if !self.authority_keys.may_have(key) {
            return Ok(Vec::new());
        }
        self.with_key(key)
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
