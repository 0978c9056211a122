//! What a rule may ask about the other records of a file.

use rustc_hash::FxHashMap;

use super::forms::FormTable;
use super::keys::{Fingerprint, Key};

/// The other records, as seen from the one that is being checked.
pub trait Lookup {
    /// The first of them that has a key with this fingerprint.
    fn other_holder(&self, fingerprint: Fingerprint) -> Option<Holder<'_>>;

    /// The forms of the file's headings. Those of the record itself may be among them.
    fn forms(&self) -> &FormTable;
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
pub struct KeyTable {
    first_holders: FxHashMap<Fingerprint, usize>,
    forms: FormTable,
}

impl KeyTable {
    /// `number` counts from 1.
    pub fn note(&mut self, keys: &[Key], number: usize) {
        for key in keys {
            if key.kind.has_forms() {
                self.forms.add(key, number);
            } else {
                self.first_holders.entry(key.fingerprint).or_insert(number);
            }
        }
    }
}

impl Lookup for KeyTable {
    fn forms(&self) -> &FormTable {
        &self.forms
    }

    fn other_holder(&self, fingerprint: Fingerprint) -> Option<Holder<'_>> {
        let number = *self.first_holders.get(&fingerprint)?;
        Some(Holder {
            number,
            title: None,
        })
    }
}
