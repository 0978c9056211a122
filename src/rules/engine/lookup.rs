//! What a rule may ask about the other records of a file.

use rustc_hash::FxHashMap;

use super::keys::{Fingerprint, Key};

/// The other records, as seen from the one that is being checked.
pub trait Lookup {
    /// The first of them that has a key with this fingerprint.
    fn other_holder(&self, fingerprint: Fingerprint) -> Option<Holder<'_>>;
}

/// A record that holds a key.
pub struct Holder<'a> {
    /// Its place in the file, from 1.
    pub number: usize,
    /// `None` where only keys are remembered.
    pub title: Option<&'a str>,
}

/// The lookup of a file that is read once, in order: the first record in which each key was seen. A record is noted
/// after it has been checked, so it never finds itself.
#[derive(Default)]
pub struct KeyTable(FxHashMap<Fingerprint, usize>);

impl KeyTable {
    /// `number` counts from 1.
    pub fn note(&mut self, keys: &[Key], number: usize) {
        for key in keys {
            self.0.entry(key.fingerprint).or_insert(number);
        }
    }
}

impl Lookup for KeyTable {
    fn other_holder(&self, fingerprint: Fingerprint) -> Option<Holder<'_>> {
        let number = *self.0.get(&fingerprint)?;
        Some(Holder {
            number,
            title: None,
        })
    }
}
