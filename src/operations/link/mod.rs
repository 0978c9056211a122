//! Links the headings of many records to their authorities.
//!
//! A [`Census`] counts the different headings. A [`Plan`] asks the sources about each, once, and rewrites any record
//! with what is sure and what the cataloguer chose.

mod census;
mod finder;
mod plan;
mod planner;
#[cfg(test)]
mod tests;

pub use census::Census;
pub use finder::{Finder, LinkSource};
pub use plan::{Item, Plan, State};

use super::Proposal;
use super::rewriting::{Author, propose};
use crate::batch::{RecordId, Revision, Snapshot};
use crate::job::Progress;
use crate::recipe::Fate;
use crate::recipe::totals::Stage;

pub fn census_of(snapshot: &Snapshot, ids: &[RecordId], progress: &Progress) -> Option<Census> {
    progress.start(ids.len() as u64);
    let mut census = Census::default();
    // In parts, so that the counts of all the runs are never held at once.
    for part in ids.chunks(1 << 15) {
        let runs = progress.map_runs(part, 1 << 10, |run| {
            let mut census = Census::default();
            for parsed in run.iter().flat_map(|&id| snapshot.parsed(id)) {
                census.add(&parsed);
            }
            vec![census]
        })?;
        for run in runs {
            census.merge(run);
        }
    }
    Some(census)
}

pub fn propose_links(
    base: &Revision,
    ids: &[RecordId],
    plan: &Plan,
    progress: &Progress,
) -> Option<Proposal> {
    propose(
        Proposal::based_on(base),
        ids,
        Author::Rules,
        progress,
        |_, record, totals| {
            if let Some(linked) = plan.linked(record) {
                totals.count(Stage::Links, record, &linked);
                *record = linked;
            }
            Fate::Kept(Vec::new())
        },
    )
}
