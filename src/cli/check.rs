//! `pave check`: the findings on each record.

use std::path::Path;

use clap::{Arg, ArgMatches, Command};
use rayon::prelude::*;

use super::input::{self, Input};
use super::output::print;
use super::{Failure, Outcome, tell};
use crate::folders::Folders;
use crate::i18n::{msg, t};
use crate::remote::link_targets;
use crate::report::findings::{Checked, Listing, ListingFormat};
use crate::rules::{self, Profile, Severity};

const SEVERITIES: [Severity; 3] = [Severity::Error, Severity::Warning, Severity::Hint];

pub fn profile_argument() -> Arg {
    Arg::new("profile")
        .long("profile")
        .value_name("NAME|FILE")
        .default_value(Profile::DEFAULT)
        .help(t!("cli-profile"))
}

pub fn profile(arguments: &ArgMatches) -> Result<Profile, Failure> {
    let name = arguments.get_one::<String>("profile");
    let mut profile = Profile::named(name.map_or(Profile::DEFAULT, String::as_str))?;
    let settings = super::sources::settings_or_usual();
    profile.item_codes = settings.library.item_lists();
    Ok(profile)
}

pub fn command() -> Command {
    let format = Arg::new("format")
        .long("format")
        .value_name("FORMAT")
        .value_parser(ListingFormat::ALL.map(ListingFormat::name))
        .default_value("text")
        .help(t!("cli-listing-format"));
    let severity = Arg::new("severity")
        .long("severity")
        .value_name("LEVEL")
        .value_parser(SEVERITIES.map(Severity::name))
        .default_value(Severity::Hint.name())
        .help(t!("cli-severity"));
    Command::new("check")
        .about(t!("cli-check"))
        .args(input::arguments())
        .arg(profile_argument())
        .arg(super::selection::argument())
        .arg(format)
        .arg(severity)
}

/// A link may lead to a later record, so the file is read once beforehand. Standard input and pipes cannot be.
fn note_link_targets(
    path: &Path,
    arguments: &ArgMatches,
    profile: &Profile,
) -> Result<(), Failure> {
    let Some(targets) = &profile.link_targets else {
        return Ok(());
    };
    let folders = Folders::of_user();
    let settings = super::sources::settings_or_usual();
    link_targets::look_in(
        &link_targets::reference_files(&settings.sources),
        &folders.data,
        targets,
    );
    if path.is_file() {
        let mut reader = Input::open(path, arguments)?.reader;
        let decoder = reader.decoder();
        // The second reading tells what cannot be read.
        while let Ok(Some(chunk)) = reader.next_chunk() {
            chunk.pieces.par_iter().for_each(|piece| {
                if let Ok(parsed) = decoder.decode(&chunk.bytes, piece) {
                    profile.note_link_target(&parsed.record);
                }
            });
        }
    }
    Ok(())
}

pub fn run(arguments: &ArgMatches) -> Result<Outcome, Failure> {
    let mut profile = profile(arguments)?;
    profile.authorities = super::link::authorities_on_disk();
    let is_asked = |format: &ListingFormat| {
        arguments
            .get_one::<String>("format")
            .is_some_and(|name| name == format.name())
    };
    let format = ListingFormat::ALL
        .into_iter()
        .find(is_asked)
        .unwrap_or(ListingFormat::Text);
    let level = arguments.get_one::<String>("severity");
    let least = SEVERITIES
        .into_iter()
        .find(|severity| level.is_some_and(|name| name == severity.name()));
    let least = least.unwrap_or(Severity::Hint);
    let mut input = Input::from_arguments(arguments)?;
    note_link_targets(&input.path, arguments, &profile)?;
    let mut listing = Listing::new(
        format,
        &profile,
        &input.path.file_name().unwrap_or_default().to_string_lossy(),
    );
    print(listing.header())?;
    let outcome = input.process_runs(
        rules::RUN,
        |run, part: &mut Vec<Checked>, _| {
            let records: Vec<_> = run
                .as_slice()
                .iter()
                .filter_map(|item| Some((item.position.number, &item.parsed.as_ref()?.record)))
                .collect();
            part.extend(Checked::run(&records, format, &profile, |_, finding| {
                finding.severity >= least
            }));
        },
        |part| {
            let mut out = String::new();
            for checked in part {
                listing.add(checked, |_, finding| finding.severity >= least, &mut out);
            }
            print(out)
        },
    )?;
    print(listing.footer())?;
    for cause in listing.skipped() {
        tell(&msg!("in-file", file = input.path.as_path(), cause = cause));
    }
    if listing.checked() == 0 {
        let cause = msg!("check-nothing-checked");
        tell(&msg!("in-file", file = input.path.as_path(), cause = cause));
    }
    Ok(if listing.count(Severity::Error) > 0 {
        Outcome::Faults
    } else {
        outcome
    })
}
