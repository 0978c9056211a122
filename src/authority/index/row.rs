//! What an index stores for one entry: its packed self, the texts that suggest it and the keys that find it.

use rusqlite::{Connection, OptionalExtension};
use xxhash_rust::xxh3::xxh3_64;

use super::Way;
use crate::authority::tally::Count;
use crate::authority::{Entry, Heading, Kind, Tally};
use crate::fold::words;

pub(super) fn hash(prefix: &str, text: &str) -> i64 {
    xxh3_64([prefix, text].concat().as_bytes()) as i64
}

/// Rows are found by the content of their entry, so that taking one out needs no search.
pub(super) fn id_of(packed: &[u8]) -> i64 {
    xxh3_64(packed) as i64
}

pub(super) fn name_keys(heading: &Heading) -> [i64; 2] {
    [heading.name_key(), heading.direct_key()].map(|name| hash("name ", &name))
}

pub(super) fn keys_of(entry: &Entry) -> Vec<i64> {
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

/// A change to the uses of one entry, ready to be stored.
pub struct Row {
    id: i64,
    pub(super) entry: Entry,
    packed: Vec<u8>,
    change: i64,
    pub(super) record: Option<Vec<u8>>,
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

pub(super) fn run(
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

    pub(super) fn count_in(&self, connection: &Connection) -> rusqlite::Result<()> {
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
