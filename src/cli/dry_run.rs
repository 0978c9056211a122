//! What `pave fix --dry-run` prints: the totals, then each changed field before and after.

use std::io::{self, BufRead, BufReader, Seek, Write};

use tempfile::SpooledTempFile;

use super::Failure;
use super::output::print;
use crate::batch::Change;
use crate::formats::text;
use crate::i18n::{explain, msg, t};
use crate::operations::Proposal;
use crate::recipe::totals::{Counts, Totals};
use crate::record::Record;
use crate::record::diff::differences;

/// Past this, the comparisons wait for the totals in a temporary file.
const IN_MEMORY: usize = 8 << 20;

pub struct DryRun(SpooledTempFile);

impl DryRun {
    pub fn new() -> Self {
        Self(SpooledTempFile::new(IN_MEMORY))
    }

    pub fn add(&mut self, comparisons: &str) -> Result<(), Failure> {
        self.0
            .write_all(comparisons.as_bytes())
            .map_err(spool_failure)
    }

    pub fn print(mut self, totals: &Totals) -> Result<(), Failure> {
        print(table(totals))?;
        self.0.rewind().map_err(spool_failure)?;
        let mut comparisons = BufReader::new(self.0);
        loop {
            let bytes = comparisons.fill_buf().map_err(spool_failure)?;
            let length = bytes.len();
            if length == 0 {
                return Ok(());
            }
            print(bytes)?;
            comparisons.consume(length);
        }
    }
}

/// `cause` is named beside each record that changes.
pub fn print_proposal(proposal: &Proposal, cause: &str) -> Result<(), Failure> {
    let mut dry_run = DryRun::new();
    for (id, change) in &proposal.changes {
        let before = proposal.base.snapshot.record(*id).unwrap_or_default();
        let (after, cause) = match change {
            Change::Put(packed) => (packed.record().unwrap_or_default(), cause.to_owned()),
            Change::Deleted => (Record::new(before.leader, Vec::new()), t!("review-merged")),
        };
        dry_run.add(&comparison(id.0 + 1, &before, &after, &[cause]))?;
    }
    dry_run.print(&proposal.totals)
}

fn spool_failure(error: io::Error) -> Failure {
    msg!(
        "cannot-write",
        file = std::env::temp_dir().as_path(),
        cause = explain(&error)
    )
    .into()
}

fn table(totals: &Totals) -> String {
    let mut lines = vec![t!("totals")];
    for (stage, totals) in totals.stages() {
        lines.push(
            totals
                .heading(stage)
                .to_string()
                .replace(char::is_control, " "),
        );
        for (tag, row) in &totals.tags {
            let mut line = format!(
                "  {tag}  {}",
                t!("totals-of-fields", counts = in_words(row.fields))
            );
            if row.subfields != Counts::default() {
                line = t!(
                    "totals-and-subfields",
                    fields = line,
                    counts = in_words(row.subfields)
                );
            }
            lines.push(line);
        }
        lines.extend(
            totals
                .warnings()
                .map(|warning| format!("  {}", t!("totals-warning", cause = warning))),
        );
    }
    lines.join("\n") + "\n\n"
}

fn in_words(counts: Counts) -> String {
    let mut parts = Vec::new();
    if counts.added > 0 {
        parts.push(t!("totals-count-added", count = counts.added));
    }
    if counts.changed > 0 {
        parts.push(t!("totals-count-changed", count = counts.changed));
    }
    if counts.removed > 0 {
        parts.push(t!("totals-count-removed", count = counts.removed));
    }
    parts.join(", ")
}

/// The fields that differ, marked as in a patch.
pub fn comparison(number: usize, before: &Record, after: &Record, causes: &[String]) -> String {
    let mut causes = causes.to_vec();
    causes.sort();
    causes.dedup();
    let id = before.id().unwrap_or("–").replace(char::is_control, " ");
    let heading = t!(
        "fix-record",
        number = number,
        id = id,
        causes = causes.join(", ")
    );
    format!("{heading}\n{}\n", changed_lines(before, after))
}

pub fn changed_lines(before: &Record, after: &Record) -> String {
    let mut shown = String::new();
    for difference in differences(before, after) {
        for (sign, field) in [('-', difference.before), ('+', difference.after)] {
            shown.extend(field.map(|field| format!("{sign} {}\n", text::write_field(&field))));
        }
    }
    shown
}
