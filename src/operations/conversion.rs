//! Every INTERMARC record of a batch in UNIMARC.

use super::proposal::Proposal;
use crate::batch::{Change, Revision};
use crate::dialect::Dialect;
use crate::intermarc::{self, Tally};
use crate::job::Progress;
use crate::recipe::totals::Stage;

/// Sub-records go into their parent.
pub fn propose_unimarc(base: &Revision, progress: &Progress) -> Option<Proposal> {
    let snapshot = &base.snapshot;
    let mut proposal = Proposal::based_on(base);
    let mut unmapped = Tally::default();
    progress.start(snapshot.count() as u64);
    let mut records = snapshot
        .ids()
        .filter_map(|id| Some((id, snapshot.record(id)?)))
        .peekable();
    while let Some((id, parent)) = records.next() {
        let (ids, parts): (Vec<_>, Vec<_>) = std::iter::from_fn(|| {
            records.next_if(|(_, part)| intermarc::is_part_of(part, &parent))
        })
        .unzip();
        if !progress.advance(1 + ids.len() as u64) {
            return None;
        }
        if Dialect::of(&parent) == Dialect::Intermarc {
            let conversion = intermarc::to_unimarc(&parent, &parts);
            proposal
                .totals
                .count(Stage::Conversion, &parent, &conversion.record);
            proposal.changes.push((id, Change::put(&conversion.record)));
            proposal
                .changes
                .extend(ids.into_iter().map(|id| (id, Change::Deleted)));
            unmapped.add(conversion.unmapped);
        }
    }
    proposal.remarks = unmapped.lines().map(|line| (None, line)).collect();
    Some(proposal)
}
