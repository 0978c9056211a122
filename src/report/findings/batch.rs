//! The report on an open file.

use super::checked::Checked;
use super::listing::Listing;
use super::row::ListingFormat;
use crate::batch::Snapshot;
use crate::index::checker::Checker;
use crate::job::Progress;
use crate::record::Record;
use crate::rules::{self, Finding};

impl Snapshot {
    /// The same report as `pave check` gives, less the findings that were dismissed. `None` if cancelled.
    pub fn report(
        &self,
        format: ListingFormat,
        name: &str,
        checker: &Checker,
        progress: &Progress,
    ) -> Option<String> {
        let ids: Vec<_> = self.ids().collect();
        let stands =
            |record: &Record, finding: &Finding| !checker.dismissals.covers(record, finding);
        progress.start(ids.len() as u64);
        let checked = progress.map_runs(&ids, rules::RUN, |run| {
            let records: Vec<_> = run
                .iter()
                .filter_map(|&id| Some((ids.binary_search(&id).ok()? + 1, self.record(id)?)))
                .collect();
            let run: Vec<_> = records
                .iter()
                .map(|(number, record)| (*number, record))
                .collect();
            Checked::run(&run, format, &checker.profile, stands).collect()
        })?;

        let stands_at = |number: usize, finding: &Finding| {
            self.record(ids[number - 1])
                .is_some_and(|record| stands(&record, finding))
        };
        let mut listing = Listing::new(format, &checker.profile, name);
        let mut text = listing.header();
        for record in checked {
            listing.add(record, stands_at, &mut text);
        }
        Some(text + &listing.footer())
    }
}
