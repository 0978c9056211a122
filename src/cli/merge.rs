//! `pave merge`: merges the duplicates of a file, or lays another file's descriptions over its records.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use super::dry_run::print_proposal;
use super::progress::with_bar;
use super::whole_file::WholeFile;
use super::{Failure, Outcome, input, output, sources, tell};
use crate::batch::Change;
use crate::copying::identity::MatchOn;
use crate::copying::overlay::{Manner, Overlay};
use crate::copying::protection::Protection;
use crate::dialect::Dialect;
use crate::i18n::{Message, msg, t};
use crate::operations::{Counting, Merged, OtherFile, Proposal, propose_merges, propose_overlay};
use crate::record::Record;

pub fn command() -> Command {
    let flag = |name: &'static str| Arg::new(name).long(name).action(ArgAction::SetTrue);
    Command::new("merge")
        .about(t!("cli-merge"))
        .args(input::arguments())
        .args([
            Arg::new("with")
                .long("with")
                .value_name("OTHER")
                .value_parser(value_parser!(PathBuf))
                .help(t!("cli-merge-with")),
            Arg::new("on")
                .long("on")
                .value_name("isbn|id|title")
                .value_parser(["isbn", "id", "title"])
                .hide_possible_values(true)
                .help(t!("cli-merge-on")),
            flag("fill").help(t!("cli-merge-fill")),
            Arg::new("protect")
                .long("protect")
                .value_name("PLACES")
                .action(ArgAction::Append)
                .help(t!("cli-merge-protect")),
            output::argument().required_unless_present("dry-run"),
            flag("dry-run").help(t!("cli-fix-dry-run")),
        ])
}

pub fn run(arguments: &ArgMatches) -> Result<Outcome, Failure> {
    let mut places = vec![sources::settings()?.deriving.protected];
    places.extend(arguments.get_many("protect").unwrap_or_default().cloned());
    let overlay = Overlay {
        manner: if arguments.get_flag("fill") {
            Manner::Fill
        } else {
            Manner::Replace
        },
        protection: Protection::of(&places.join(","))?,
    };
    let on = match arguments.get_one::<String>("on").map(String::as_str) {
        Some("isbn") => MatchOn::StandardNumber,
        Some("id") => MatchOn::Identifier,
        Some(_) => MatchOn::Title,
        None => MatchOn::Any,
    };
    let out = if arguments.get_flag("dry-run") {
        None
    } else {
        arguments.get_one::<PathBuf>("output")
    };
    if let Some(other) = arguments.get_one::<PathBuf>("with") {
        output::refuse_to_replace(other, arguments)?;
    }
    let counting = out.map_or(Counting::Totals, |_| Counting::Nothing);
    let mut file = unimarc_only(WholeFile::from_arguments(arguments)?)?;
    let (mut proposal, summary) = match arguments.get_one::<PathBuf>("with") {
        Some(other) => overlaid(&mut file, other, on, &overlay, counting)?,
        None => merged(&file, on, &overlay.protection)?,
    };
    let remarks = std::mem::take(&mut proposal.remarks).into_iter();
    file.tell_remarks(remarks.filter_map(|(id, remark)| Some((id?, remark))));
    let mut outcome = file.outcome;
    match out {
        Some(out) => {
            file.batch.apply(proposal.changes, Vec::new());
            outcome = outcome.max(file.write(out)?);
        }
        None => print_proposal(&proposal, "merge")?,
    }
    tell(&summary);
    Ok(outcome)
}

/// In a file that mixes dialects, the other records are only passed over.
fn unimarc_only(file: WholeFile) -> Result<WholeFile, Message> {
    let now = file.batch.now();
    let is_unimarc = |record: Record| Dialect::of(&record) == Dialect::Unimarc;
    if now.ids().any(|id| now.record(id).is_some_and(is_unimarc)) {
        return Ok(file);
    }
    let cause = msg!("merge-not-unimarc", dialect = file.batch.dialect.label());
    Err(msg!("in-file", file = file.path(), cause = cause))
}

/// The proposal, and what it comes to.
fn merged(
    file: &WholeFile,
    on: MatchOn,
    protection: &Protection,
) -> Result<(Proposal, Message), Message> {
    let base = file.batch.revision();
    let proposal =
        with_bar(|progress| propose_merges(&base, Merged::Sure(on), protection, progress));
    let proposal = proposal.ok_or_else(|| msg!("cancelled"))?;
    let gone = proposal
        .changes
        .iter()
        .filter(|(_, change)| *change == Change::Deleted);
    let summary = msg!(
        "merge-done",
        merged = gone.count(),
        read = base.snapshot.count()
    );
    Ok((proposal, summary))
}

fn overlaid(
    file: &mut WholeFile,
    other: &Path,
    on: MatchOn,
    overlay: &Overlay,
    counting: Counting,
) -> Result<(Proposal, Message), Message> {
    let mut other = unimarc_only(WholeFile::read(other, None)?)?;
    let indexed = with_bar(|progress| OtherFile::index(other.batch.now().clone(), on, progress));
    let mut indexed = indexed.ok_or_else(|| msg!("cancelled"))?;
    other.tell_remarks(std::mem::take(&mut indexed.passed_over));
    file.outcome = file.outcome.max(other.outcome);
    let base = file.batch.revision();
    let ids: Vec<_> = base.snapshot.ids().collect();
    let overlaid = with_bar(|progress| {
        propose_overlay(&base, &ids, overlay, counting, progress, |_, ours| {
            indexed.match_of(ours)
        })
    });
    let overlaid = overlaid.ok_or_else(|| msg!("cancelled"))?;
    let summary = overlaid.summary();
    Ok((overlaid.into_proposal(), summary))
}
