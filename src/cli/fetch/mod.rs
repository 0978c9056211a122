//! `pave fetch`: the records for a list of numbers, derived as the library's settings say.

mod destination;
mod harvest;
mod missing;

use std::collections::BTreeMap;
use std::io::Read;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use super::output::{self, print};
use super::progress::with_bar;
use super::{Failure, Outcome, sources, tell};
use crate::copying::derive::Deriver;
use crate::folders::Folders;
use crate::formats::{ReadError, text};
use crate::i18n::{Message, msg, t};
use crate::remote::finder::Finder;
use crate::remote::http::Client;
use crate::remote::source::Source;
use crate::remote::wanted::Wanted;
use crate::rules::Profile;
use crate::session::barcodes::Counter;
use crate::session::settings::Settings;
use destination::Destination;
use harvest::Harvest;

/// How long a run that was stopped can be taken up.
const JOURNAL_LIFE: Duration = Duration::from_secs(7 * 24 * 3600);

pub fn command() -> Command {
    Command::new("fetch").about(t!("cli-fetch")).args([
        Arg::new("numbers")
            .value_name("NUMBER")
            .action(ArgAction::Append)
            .help(t!("cli-fetch-numbers")),
        Arg::new("list")
            .long("list")
            .value_name("FILE")
            .value_parser(value_parser!(PathBuf))
            .help(t!("cli-fetch-list")),
        sources::argument(),
        output::argument()
            .help(t!("cli-fetch-output"))
            .required_unless_present("dry-run"),
        Arg::new("dry-run")
            .long("dry-run")
            .action(ArgAction::SetTrue)
            .help(t!("cli-fetch-dry-run")),
    ])
}

pub fn run(arguments: &ArgMatches) -> Result<Outcome, Failure> {
    let folders = Folders::of_user();
    let settings = sources::settings()?;
    let (sources, numbers) = sources_and_numbers(arguments, &settings)?;
    let list = arguments.get_one::<PathBuf>("list");
    if let Some(list) = list.filter(|list| list.as_path() != "-") {
        output::refuse_to_replace(list, arguments)?;
    }
    let wanted = wanted(&numbers, list)?;
    let profile = Arc::new(Profile::named(&settings.profile)?);
    let deriver = Deriver::new(&settings.deriving, &settings.library, profile)?;
    let counter = Counter::new(&folders, &settings);
    let has_counter = !counter.next()?.is_empty();
    let out = if arguments.get_flag("dry-run") {
        None
    } else {
        arguments.get_one::<PathBuf>("output")
    };
    sources::check(&sources, out.map(PathBuf::as_path))?;
    let mut finder = Finder::new(
        sources,
        Client::new(&settings.sources.proxy)?,
        &folders.data,
    );
    if let Some(cause) = with_bar(|progress| finder.open_files(progress))
        .into_iter()
        .next()
    {
        return Err(cause.into());
    }
    // Made first, so that a wrong OUT is told before an hour of asking.
    let destination = out.map(|path| Destination::create(path)).transpose()?;
    if let Some(journal) = destination.as_ref().and_then(|it| it.beside(".partial")) {
        let count = finder.keep_journal(&journal, JOURNAL_LIFE)?;
        if count > 0 {
            tell(&msg!("fetch-resumed", count = count));
        }
    }
    let harvest = with_bar(|progress| Harvest::gather(&wanted, &mut finder, progress));
    // The barcodes are spent before the file holds them, so that none is ever given twice.
    let items = harvest.items(&settings);
    let barcodes = match destination {
        Some(_) => counter.take(items, |_| false)?,
        None => counter.foresee(items, |_| false)?,
    };
    if has_counter && barcodes.len() < items {
        tell(&msg!("barcodes-used-up"));
    }
    let records = harvest.records(&deriver, &settings, &barcodes);
    let mut outcome = if harvest.missing.is_empty() {
        Outcome::Done
    } else {
        Outcome::Faults
    };
    for missing in &harvest.missing {
        tell(&missing.message());
    }
    let count = records.len();
    if let Some(destination) = destination {
        outcome = outcome.max(destination.write(records, &harvest.missing)?);
        if !harvest.can_be_improved {
            finder.remove_journal();
        }
    } else {
        for record in &records {
            print(text::write(record) + "\n")?;
        }
    }
    tell(&msg!(
        "fetch-done",
        records = count,
        missing = harvest.missing.len()
    ));
    Ok(outcome)
}

/// `--source` takes several values, and so also the numbers that follow it on the line.
fn sources_and_numbers(
    arguments: &ArgMatches,
    settings: &Settings,
) -> Result<(Vec<Source>, Vec<String>), Message> {
    let positions = |name| arguments.indices_of(name).unwrap_or_default();
    let given = arguments.get_many::<String>("numbers").unwrap_or_default();
    let mut numbers: BTreeMap<_, _> = positions("numbers").zip(given.cloned()).collect();
    let mut sources = Vec::new();
    let named = arguments.get_many::<PathBuf>("source").unwrap_or_default();
    for (position, value) in positions("source").zip(named) {
        let text = value.to_string_lossy();
        match settings.sources.named(value) {
            Ok(source) => sources.push(source),
            Err(cause)
                if sources.is_empty()
                    || text.contains('=')
                    || matches!(Wanted::of(&text), Wanted::Words(_)) =>
            {
                return Err(cause);
            }
            Err(_) => {
                numbers.insert(position, text.into_owned());
            }
        }
    }
    Ok((sources, numbers.into_values().collect()))
}

fn wanted(numbers: &[String], list: Option<&PathBuf>) -> Result<Vec<Wanted>, Message> {
    let mut wanted: Vec<_> = numbers
        .iter()
        .flat_map(|text| Wanted::all_in(text))
        .collect();
    if let Some(path) = list {
        let mut bytes = Vec::new();
        let read = if path == "-" {
            std::io::stdin().read_to_end(&mut bytes)
        } else {
            std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
        };
        read.map_err(|error| ReadError::Io(error).about(path))?;
        let (list, _, _) = encoding_rs::UTF_8.decode(&bytes);
        let lines = list.lines().filter(|line| !line.starts_with('#'));
        wanted.extend(lines.flat_map(Wanted::all_in));
    }
    if wanted.is_empty() {
        return Err(msg!("fetch-no-number"));
    }
    Ok(wanted)
}
