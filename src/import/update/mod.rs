//! Reads a corrected table back into its records. Only the cells that differ change anything.

mod cells;
mod headings;
mod matching;

use std::collections::BTreeMap;

pub use headings::Corrections;
use matching::{Keys, Match};

use super::entries::objection;
use super::remark::Remark;
use crate::batch::{RecordId, Snapshot};
use crate::job::Progress;
use crate::record::Record;
use crate::sheet::Row;

/// What a table does to a file.
#[derive(Debug, Default)]
pub struct Update {
    /// Each record that changes, as it would be, in the order of their ids.
    pub changed: Vec<(RecordId, Record)>,
    /// The cells that differ and were not taken.
    pub refused: Vec<(RecordId, Remark)>,
    /// The rows that matched nothing.
    pub unmatched: Vec<Remark>,
    pub rows: usize,
}

impl Corrections<'_> {
    /// `None` if it is cancelled.
    pub fn work_out(&self, snapshot: &Snapshot, progress: &Progress) -> Option<Update> {
        let keys = Keys::of(snapshot, progress)?;
        let mut update = Update::default();
        let mut by_key = BTreeMap::<(&str, &str), Vec<&Row>>::new();
        for row in self.rows {
            if self.header.filled().eq(row.filled()) {
                continue;
            }
            update.rows += 1;
            match objection(self.sheet, Some(self.header), row) {
                Some(cause) => update.unmatched.push(Remark::on_row(row.number, cause)),
                None => by_key.entry(self.key_of(row)).or_default().push(row),
            }
        }
        let groups: Vec<_> = by_key.into_values().collect();
        progress.start(groups.len() as u64);
        let outcomes = progress.map_runs(&groups, 256, |run| {
            let matched = run
                .iter()
                .flat_map(|rows| self.matches(rows, &keys, snapshot));
            matched.collect()
        })?;
        let mut by_record = BTreeMap::<RecordId, Vec<Match>>::new();
        for outcome in outcomes {
            match outcome {
                Ok(found) => by_record.entry(found.id).or_default().push(found),
                Err(remark) => update.unmatched.push(remark),
            }
        }
        update.unmatched.sort_by_key(|remark| remark.row);
        for (id, matches) in by_record {
            let before = snapshot.record(id).unwrap_or_default();
            let mut refused = Vec::new();
            let after = self.corrected(&before, &matches, &mut refused);
            update
                .refused
                .extend(refused.into_iter().map(|remark| (id, remark)));
            if after != before {
                update.changed.push((id, after));
            }
        }
        (!progress.is_cancelled()).then_some(update)
    }
}
