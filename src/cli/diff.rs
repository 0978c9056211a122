//! `pave diff`: what differs between two versions of a file.

use std::path::PathBuf;

use clap::{Arg, ArgMatches, Command, value_parser};

use super::dry_run::changed_lines;
use super::output::print;
use super::{Failure, Outcome, tell};
use crate::batch::{self, Loaded, RecordId, Snapshot};
use crate::formats::text;
use crate::i18n::{msg, t};
use crate::job::Progress;
use crate::operations::comparison::{Difference, compare};

pub fn command() -> Command {
    let file = |name: &'static str| {
        Arg::new(name)
            .required(true)
            .value_parser(value_parser!(PathBuf))
    };
    Command::new("diff").about(t!("cli-diff")).args([
        file("old").value_name("OLD").help(t!("cli-diff-old")),
        file("new").value_name("NEW").help(t!("cli-diff-new")),
    ])
}

fn load(arguments: &ArgMatches, name: &str) -> Result<Snapshot, Failure> {
    let path = arguments
        .get_one::<PathBuf>(name)
        .cloned()
        .unwrap_or_default();
    let Some(Loaded {
        snapshot, remark, ..
    }) = batch::load(&path, None, &Progress::default())?
    else {
        return Err(msg!("cancelled").into());
    };
    if let Some(remark) = remark {
        tell(&msg!("in-file", file = path.as_path(), cause = remark));
    }
    Ok(snapshot)
}

fn name(snapshot: &Snapshot, id: RecordId) -> String {
    let record = snapshot.record(id).unwrap_or_default();
    t!(
        "diff-record",
        number = id.0 + 1,
        id = record.id().unwrap_or("–").replace(char::is_control, " ")
    )
}

/// Every line of a record that only one file has.
fn whole(snapshot: &Snapshot, id: RecordId, sign: char) -> String {
    let lines = match snapshot.parsed(id) {
        Ok(parsed) => text::write(&parsed.record),
        Err(cause) => t!("record-unreadable", cause = cause.describe()),
    };
    lines
        .lines()
        .map(|line| format!("{sign} {line}\n"))
        .collect()
}

pub fn run(arguments: &ArgMatches) -> Result<Outcome, Failure> {
    let old = load(arguments, "old")?;
    let new = load(arguments, "new")?;
    let differences = compare(&old, &new, &Progress::default()).unwrap_or_default();
    let [mut removed, mut changed, mut added] = [0_usize; 3];
    for &difference in &differences {
        let (heading, lines) = match difference {
            Difference::Removed(id) => {
                removed += 1;
                (
                    t!("diff-removed", record = name(&old, id)),
                    whole(&old, id, '-'),
                )
            }
            Difference::Changed(before, after) => {
                changed += 1;
                let lines = changed_lines(
                    &old.record(before).unwrap_or_default(),
                    &new.record(after).unwrap_or_default(),
                );
                (t!("diff-changed", record = name(&old, before)), lines)
            }
            Difference::Added(id) => {
                added += 1;
                (
                    t!("diff-added", record = name(&new, id)),
                    whole(&new, id, '+'),
                )
            }
        };
        match print(format!("{heading}\n{lines}\n")) {
            Err(Failure::PipeClosed) => return Ok(Outcome::Faults),
            printed => printed?,
        }
    }
    tell(&msg!(
        "diff-totals",
        same = old.count() - removed - changed,
        changed = changed,
        removed = removed,
        added = added
    ));
    Ok(if differences.is_empty() {
        Outcome::Done
    } else {
        Outcome::Faults
    })
}
