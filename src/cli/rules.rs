//! `pave rules`: every rule, with its severity in a profile.

use clap::{ArgMatches, Command};

use super::output::print;
use super::{Failure, Outcome, check};
use crate::i18n::t;
use crate::rules::{Entry, Severity};

pub fn command() -> Command {
    Command::new("rules")
        .about(t!("cli-rules"))
        .arg(check::profile_argument())
}

pub fn run(arguments: &ArgMatches) -> Result<Outcome, Failure> {
    let line = |entry: Entry| {
        let cells = [
            entry.id.as_str(),
            &entry.source,
            entry.severity.map_or("off", Severity::name),
            &entry.summary,
        ];
        cells
            .map(|cell| cell.replace(char::is_control, " "))
            .join("\t")
            + "\n"
    };
    print(
        check::profile(arguments)?
            .entries()
            .map(line)
            .collect::<String>(),
    )?;
    Ok(Outcome::Done)
}
