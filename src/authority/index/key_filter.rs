//! A bit for each key of an index's authorities. Checking a file asks for every heading, and most are not there: the
//! bit says so with no lock and no query.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// One megabyte.
const WORDS: usize = 1 << 17;

#[derive(Debug, Default)]
pub struct KeyFilter(OnceLock<Box<[AtomicU64]>>);

/// The word and the bit of a key, which is a hash.
fn place(key: i64) -> (usize, u64) {
    let hash = key.cast_unsigned();
    ((hash >> 6) as usize % WORDS, 1 << (hash % 64))
}

impl KeyFilter {
    pub fn add(&self, key: i64) {
        let words = self
            .0
            .get_or_init(|| (0..WORDS).map(|_| AtomicU64::new(0)).collect());
        let (word, bit) = place(key);
        words[word].fetch_or(bit, Relaxed);
    }

    /// Never false for a key that was added.
    pub fn may_have(&self, key: i64) -> bool {
        let (word, bit) = place(key);
        self.0
            .get()
            .is_some_and(|words| words[word].load(Relaxed) & bit != 0)
    }

    pub fn is_empty(&self) -> bool {
        self.0.get().is_none()
    }
}
