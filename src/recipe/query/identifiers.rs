//! A list of identifiers to look for: record numbers, barcodes and standard numbers.

use std::collections::HashMap;

use crate::dialect::Dialect;
use crate::fold::fold;
use crate::rda::identifiers::Scheme;
use crate::record::Record;

/// The name that stands for them in a search: `id=0001234,0001235`.
pub const NAME: &str = "id";

#[derive(Clone, Debug)]
pub struct Identifiers {
    pub typed: Vec<String>,
    /// By its key, the rank of each among `typed`.
    ranks: HashMap<String, usize>,
}

/// The two forms of an ISBN have one key.
fn key(identifier: &str) -> String {
    match Scheme::Isbn.parse(identifier) {
        Ok(isbn) => isbn.key(),
        Err(_) => fold(identifier.trim()).replace('-', ""),
    }
}

impl Identifiers {
    /// Parted by commas, semicolons, spaces or line breaks.
    pub fn parse(list: &str) -> Self {
        let mut typed = Vec::new();
        let mut ranks = HashMap::new();
        for identifier in split(list) {
            ranks.entry(key(identifier)).or_insert_with(|| {
                typed.push(identifier.to_owned());
                typed.len() - 1
            });
        }
        Self { typed, ranks }
    }

    /// The ranks of those that the record has.
    pub fn found_in(&self, record: &Record) -> Vec<usize> {
        let schema = Dialect::of(record).schema();
        let mut own = Vec::from_iter(record.id());
        own.extend(schema.standard_numbers(record).map(|number| number.text));
        for kind in &schema.items {
            own.extend(
                kind.barcode
                    .into_iter()
                    .flat_map(|code| record.values(kind.tag.as_str(), code)),
            );
        }
        own.into_iter()
            .filter_map(|identifier| self.ranks.get(&key(identifier)).copied())
            .collect()
    }

    /// Those whose ranks are not among `found`.
    pub fn missing(&self, found: impl IntoIterator<Item = usize>) -> Vec<String> {
        let mut left: Vec<_> = self.typed.iter().map(Some).collect();
        for rank in found {
            left[rank] = None;
        }
        left.into_iter().flatten().cloned().collect()
    }
}

fn split(list: &str) -> impl Iterator<Item = &str> {
    let is_gap =
        |letter: char| letter.is_whitespace() || matches!(letter, ',' | ';' | '"' | '\u{feff}');
    list.split(is_gap)
        .filter(|identifier| !identifier.is_empty())
}

/// The term that looks for those of a pasted list.
pub fn term_for(list: &str) -> String {
    format!("{NAME}={}", split(list).collect::<Vec<_>>().join(","))
}
