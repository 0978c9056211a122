//! The records of another file or another tab, added to a batch.

use super::proposal::Proposal;
use crate::batch::{Change, RecordId, Snapshot};
use crate::formats::{Note, NoteKind};
use crate::i18n::msg;
use crate::job::Progress;

pub struct Addition {
    /// Its remarks tell first what could not be read, then what was repaired.
    pub proposal: Proposal,
    /// The ids, in their own batch, of the records that it adds.
    pub taken: Vec<RecordId>,
}

pub fn propose_addition(
    source: &Snapshot,
    ids: &[RecordId],
    progress: &Progress,
) -> Option<Addition> {
    let mut proposal = Proposal::default();
    let mut taken = Vec::new();
    let mut repairs = Vec::new();
    progress.start(ids.len() as u64);
    for &id in ids {
        let remark = |note: &Note| {
            let located = source.position(id).map(|position| position.describe(note));
            (None, located.unwrap_or_else(|| note.describe()))
        };
        match source.parsed(id) {
            Ok(parsed) => {
                proposal.added.push(Change::put(&parsed.record));
                taken.push(id);
                let is_news = |note: &&Note| {
                    !matches!(
                        note.kind,
                        NoteKind::LeaderMissing | NoteKind::PaddingSkipped
                    )
                };
                repairs.extend(parsed.notes.iter().filter(is_news).map(remark));
            }
            Err(cause) => proposal.remarks.push(remark(
                &msg!("record-unreadable", cause = cause.describe()).into(),
            )),
        }
        if !progress.advance(1) {
            return None;
        }
    }
    proposal.remarks.append(&mut repairs);
    Some(Addition { proposal, taken })
}
