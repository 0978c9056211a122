//! Every INTERMARC record of a batch in UNIMARC.

use super::proposal::Proposal;
use crate::batch::{Change, RecordId, Revision};
use crate::dialect::Dialect;
use crate::intermarc::{Family, Tally};
use crate::job::Progress;
use crate::recipe::totals::Stage;

/// Sub-records go into their parent.
pub fn propose_unimarc(base: &Revision, progress: &Progress) -> Option<Proposal> {
    let snapshot = &base.snapshot;
    let mut proposal = Proposal::based_on(base);
    let mut unmapped = Tally::default();
    progress.start(snapshot.count() as u64);
    let mut open = None;
    for id in snapshot.ids() {
        if !progress.advance(1) {
            return None;
        }
        let complete = match snapshot.record(id) {
            Some(record) if Dialect::of(&record) == Dialect::Intermarc => {
                Family::gather(&mut open, id, record)
            }
            _ => open.take(),
        };
        if let Some(family) = complete {
            convert(family, &mut proposal, &mut unmapped);
        }
    }
    if let Some(family) = open {
        convert(family, &mut proposal, &mut unmapped);
    }
    proposal
        .remarks
        .extend(unmapped.lines().map(|line| (None, line)));
    Some(proposal)
}

fn convert(family: Family<RecordId>, proposal: &mut Proposal, unmapped: &mut Tally) {
    let conversion = family.convert();
    proposal
        .totals
        .count(Stage::Conversion, &family.parent, &conversion.record);
    proposal
        .changes
        .push((family.id, Change::put(&conversion.record)));
    if let Some(remark) = family.remark() {
        proposal.remarks.push((Some(family.id), remark));
    }
    for part in family.part_ids {
        proposal.changes.push((part, Change::Deleted));
    }
    unmapped.add(conversion.unmapped);
}
