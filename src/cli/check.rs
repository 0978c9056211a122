//! `pave check`: the findings on each record.

use clap::{Arg, ArgMatches, Command};

use super::input::{self, Input};
use super::output::print;
use super::{Failure, Outcome, tell};
use crate::dialect::Dialect;
use crate::i18n::{msg, t};
use crate::report::findings::{Checked, Listing, ListingFormat};
use crate::rules::{self, Duplicates, Key, Profile, Severity};

pub fn profile_argument() -> Arg {
    Arg::new("profile")
        .long("profile")
        .value_name("NAME|FILE")
        .default_value(Profile::DEFAULT)
        .help(t!("cli-profile"))
}

pub fn profile(arguments: &ArgMatches) -> Result<Profile, Failure> {
    Ok(Profile::named(
        arguments
            .get_one::<String>("profile")
            .map_or(Profile::DEFAULT, String::as_str),
    )?)
}

pub fn command() -> Command {
    let format = Arg::new("format")
        .long("format")
        .value_name("FORMAT")
        .value_parser(ListingFormat::ALL.map(ListingFormat::name))
        .default_value("text")
        .help(t!("cli-listing-format"));
    Command::new("check")
        .about(t!("cli-check"))
        .args(input::arguments())
        .arg(profile_argument())
        .arg(format)
}

pub fn run(arguments: &ArgMatches) -> Result<Outcome, Failure> {
    let profile = profile(arguments)?;
    let is_asked = |format: &ListingFormat| {
        arguments
            .get_one::<String>("format")
            .is_some_and(|name| name == format.name())
    };
    let format = ListingFormat::ALL
        .into_iter()
        .find(is_asked)
        .unwrap_or(ListingFormat::Text);
    let mut input = Input::from_arguments(arguments)?;
    let mut listing = Listing::new(
        format,
        &profile,
        &input.path.file_name().unwrap_or_default().to_string_lossy(),
    );
    let (mut duplicates, mut unchecked) = (Duplicates::default(), None);
    print(listing.header())?;
    let outcome = input.process_runs(
        rules::RUN,
        |run, part: &mut Vec<Result<(Checked, Vec<Key>), Dialect>>, _| {
            let (numbers, records): (Vec<_>, Vec<_>) = run
                .as_slice()
                .iter()
                .filter_map(|item| Some((item.position.number, &item.parsed.as_ref()?.record)))
                .unzip();
            for ((number, record), findings) in numbers
                .into_iter()
                .zip(&records)
                .zip(rules::check_run(&records, &profile))
            {
                part.push(match Dialect::of(record) {
                    dialect @ (Dialect::UnimarcAuthority | Dialect::Marc21) => Err(dialect),
                    _ => Ok((
                        Checked::new(format, number, record, &findings),
                        Key::all_of(record),
                    )),
                });
            }
        },
        |part| {
            let mut out = String::new();
            for record in part {
                match record {
                    Ok((mut checked, keys)) => {
                        for (key, finding) in duplicates.findings(&keys, checked.number(), &profile)
                        {
                            checked.add_duplicate(key, &finding);
                        }
                        keys.iter()
                            .for_each(|key| duplicates.note(key.fingerprint, checked.number()));
                        listing.add(checked, &mut out);
                    }
                    Err(dialect) => unchecked.get_or_insert((dialect, 0_usize)).1 += 1,
                }
            }
            print(out)
        },
    )?;
    print(listing.footer())?;
    if let Some((dialect, count)) = unchecked {
        let cause = msg!("check-no-rules", count = count, dialect = dialect.label());
        tell(&msg!("in-file", file = input.path.as_path(), cause = cause));
    }
    Ok(if listing.count(Severity::Error) > 0 {
        Outcome::Faults
    } else {
        outcome
    })
}
