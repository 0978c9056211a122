//! A corrected table, as a proposal.

use super::proposal::Proposal;
use crate::batch::{Change, Revision};
use crate::i18n::{Message, msg};
use crate::import::update::Corrections;
use crate::job::Progress;
use crate::recipe::totals::Stage;

pub struct Corrected {
    /// Its remarks on no record name the columns that are not read, then the rows that matched nothing.
    pub proposal: Proposal,
    pub summary: Message,
    /// Every row found its record, and every cell that differs was taken.
    pub is_whole: bool,
}

pub fn propose_corrections(
    base: &Revision,
    corrections: &Corrections,
    progress: &Progress,
) -> Option<Corrected> {
    let update = corrections.work_out(&base.snapshot, progress)?;
    let mut proposal = Proposal::based_on(base);
    for (id, after) in &update.changed {
        let before = base.snapshot.record(*id).unwrap_or_default();
        proposal.totals.count(Stage::Table, &before, after);
        proposal.changes.push((*id, Change::put(after)));
    }
    let remarks = &mut proposal.remarks;
    remarks.extend(
        corrections
            .remarks()
            .into_iter()
            .map(|remark| (None, remark)),
    );
    remarks.extend(
        update
            .unmatched
            .iter()
            .map(|remark| (None, remark.message())),
    );
    remarks.extend(
        update
            .refused
            .iter()
            .map(|(id, remark)| (Some(*id), remark.message())),
    );
    Some(Corrected {
        summary: msg!(
            "update-summary",
            rows = update.rows,
            changed = update.changed.len(),
            unmatched = update.unmatched.len(),
            refused = update.refused.len()
        ),
        is_whole: update.unmatched.is_empty() && update.refused.is_empty(),
        proposal,
    })
}
