//! `pave isbd`: the description of each record.

use clap::{Arg, ArgMatches, Command};

use super::input::{self, Input};
use super::output::print;
use super::{Failure, Outcome};
use crate::dialect::Dialect;
use crate::i18n::{msg, t};
use crate::isbd::Isbd;

const AREAS: [&str; 9] = ["0", "1", "2", "3", "4", "5", "6", "7", "8"];

pub fn command() -> Command {
    let area = Arg::new("area")
        .long("area")
        .value_name("N")
        .value_parser(AREAS)
        .hide_possible_values(true)
        .help(t!("cli-area"));
    Command::new("isbd")
        .about(t!("cli-isbd"))
        .args(input::arguments())
        .arg(area)
}

pub fn run(arguments: &ArgMatches) -> Result<Outcome, Failure> {
    let area = arguments
        .get_one::<String>("area")
        .and_then(|area| area.parse::<usize>().ok());
    Input::from_arguments(arguments)?.process(
        |item, text: &mut String, remarks| {
            let isbd = item.parsed.and_then(|parsed| {
                Isbd::of(&parsed.record).or_else(|| {
                    remarks.notes.push(
                        msg!(
                            "no-isbd",
                            dialect = Dialect::of(&parsed.record).as_reported().label()
                        )
                        .into(),
                    );
                    None
                })
            });
            // With --area, every record has its line, so that lines can be counted.
            match (area, isbd) {
                (Some(area), isbd) => {
                    *text += &(isbd.unwrap_or_default().areas[area].text() + "\n");
                }
                (None, Some(isbd)) => *text += &(isbd.text() + "\n\n"),
                (None, None) => {}
            }
        },
        print,
    )
}
