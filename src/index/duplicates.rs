//! Records that may describe the same resource.

use xxhash_rust::xxh3::xxh3_64;

use super::batch_index::Index;
use super::summary::Summary;
use crate::batch::RecordId;
use crate::fold::words;
use crate::rules::KeyKind;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Likeness {
    /// The same 001, ISBN, ISSN, ISMN or EAN.
    #[default]
    Identifier,
    TitleAuthorYear,
}

/// Each set of alike records, in the file's order.
pub fn find(index: &Index, likeness: Likeness) -> Vec<Vec<RecordId>> {
    match likeness {
        Likeness::Identifier => {
            // A record's own ISBN is among its numbers too.
            let keys = index
                .keys()
                .filter(|(key, _)| !key.is_like(KeyKind::OwnIsbn));
            sharing(keys.collect())
        }
        Likeness::TitleAuthorYear => {
            let titled = index
                .iter()
                .filter(|(_, summary)| !summary.title().is_empty());
            sharing(
                titled
                    .map(|(id, summary)| (description_hash(summary), id))
                    .collect(),
            )
        }
    }
}

fn description_hash(summary: &Summary) -> u64 {
    let title = words(summary.title());
    let author = words(summary.author());
    xxh3_64(format!("{title}|{author}|{}", summary.year()).as_bytes())
}

/// The sets of records that have a key in common.
fn sharing<K: Ord>(mut held: Vec<(K, RecordId)>) -> Vec<Vec<RecordId>> {
    held.sort_unstable();
    let shared = held
        .chunk_by(|one, next| one.0 == next.0)
        .filter(|holders| holders.len() > 1);
    let mut sets: Vec<Vec<_>> = shared
        .map(|holders| holders.iter().map(|&(_, id)| id).collect())
        .collect();
    sets.sort_unstable();
    sets.dedup();
    sets
}
