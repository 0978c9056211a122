//! Counts of entries, gathered from records before an index stores them.

use rustc_hash::FxHashMap;

use super::Entry;
use crate::dialect::Dialect;
use crate::record::Record;

/// How the use of one entry changes.
#[derive(Debug, Default)]
pub struct Count {
    pub uses: i64,
    /// An authority's record, packed.
    pub record: Option<Vec<u8>>,
}

/// Entries on their way into an index, or out of it.
#[derive(Debug, Default)]
pub struct Tally {
    pub(super) entries: FxHashMap<Entry, Count>,
    /// Other text that is offered as it is typed, such as publishers, each after the name of its pool.
    pub(super) values: Vec<(String, String)>,
}

impl Tally {
    /// Of a server's reply, in which the headings that a bibliographic record uses are of no interest.
    pub fn of_authorities(records: &[Record]) -> Self {
        let mut tally = Self::default();
        for record in records {
            if Dialect::of(record) == Dialect::UnimarcAuthority {
                tally.add(record);
            }
        }
        tally
    }

    pub fn add(&mut self, record: &Record) {
        for entry in Entry::all_of(record) {
            let is_authority = entry.authority.is_some();
            let count = self.entries.entry(entry).or_default();
            count.uses += 1;
            if is_authority {
                count.record = postcard::to_allocvec(record).ok();
            }
        }
    }

    pub fn of_entry(entry: Entry) -> Self {
        let mut tally = Self::default();
        tally.entries.entry(entry).or_default().uses = 1;
        tally
    }

    pub fn add_value(&mut self, pool: String, value: &str) {
        self.values.push((pool, value.to_owned()));
    }

    pub fn remove(&mut self, record: &Record) {
        for entry in Entry::all_of(record) {
            self.entries.entry(entry).or_default().uses -= 1;
        }
    }

    pub fn merge(&mut self, other: Self) {
        self.values.extend(other.values);
        for (entry, more) in other.entries {
            let count = self.entries.entry(entry).or_default();
            count.uses += more.uses;
            count.record = more.record.or(count.record.take());
        }
    }

    /// How many different entries it holds.
    pub fn size(&self) -> usize {
        self.entries.len()
    }
}
