//! Records that may describe the same resource.

use super::Index;
use super::summary::Summary;
use crate::batch::RecordId;
use crate::fold::words;
use crate::rules::Fingerprint;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Likeness {
    /// The same 001, ISBN, ISSN, ISMN or EAN.
    #[default]
    Identifier,
    TitleAuthorYear,
}

/// Each set of alike records, in the file's order.
pub fn find(index: &Index, likeness: Likeness) -> Vec<Vec<RecordId>> {
    let key = |summary: &Summary| match likeness {
        Likeness::Identifier => Some(summary.identifier())
            .filter(|id| !id.is_empty())
            .map(|id| Fingerprint::of(1, id)),
        Likeness::TitleAuthorYear => (!summary.title().is_empty()).then(|| {
            Fingerprint::of(
                200,
                &format!(
                    "{}|{}|{}",
                    words(summary.title()),
                    words(summary.author()),
                    summary.year()
                ),
            )
        }),
    };
    let mut held: Vec<_> = index
        .iter()
        .filter_map(|(id, summary)| Some((key(summary)?, id)))
        .collect();
    if likeness == Likeness::Identifier {
        held.extend(index.numbers());
    }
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
