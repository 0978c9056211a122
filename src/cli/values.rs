//! `pave values`: how much each field is used, or the values of one place.

use clap::{Arg, ArgAction, ArgMatches, Command};

use super::input::{self, Input};
use super::output::print;
use super::{Failure, Outcome, selection};
use crate::i18n::t;
use crate::recipe::cells::Column;
use crate::report::values::{Count, FieldUse, Values};

pub fn command() -> Command {
    Command::new("values")
        .about(t!("cli-values"))
        .args(input::arguments())
        .args([
            Arg::new("place")
                .value_name("PLACE")
                .help(t!("cli-values-place")),
            Arg::new("json")
                .long("json")
                .action(ArgAction::SetTrue)
                .help(t!("cli-values-json")),
            selection::argument(),
        ])
}

pub fn run(arguments: &ArgMatches) -> Result<Outcome, Failure> {
    let column = arguments
        .get_one::<String>("place")
        .map(|place| place.parse::<Column>())
        .transpose()?;
    let mut input = Input::from_arguments(arguments)?;
    let mut values = Values::default();
    let mut fields = FieldUse::default();
    let outcome = input.process(
        |item, (values, fields): &mut (Values, FieldUse), _| match (item.parsed, &column) {
            (Some(parsed), Some(column)) => values.count(column, &parsed.record),
            (Some(parsed), None) => fields.count(&parsed.record),
            (None, _) => {}
        },
        |part| {
            values.add(part.0);
            fields.add(part.1);
            Ok(())
        },
    )?;
    let (key, heading, counted) = if column.is_some() {
        ("value", t!("values-value"), values.commonest_first())
    } else {
        let places = fields.places().into_iter();
        (
            "place",
            t!("values-place"),
            places
                .map(|(place, count)| (place.to_string().into(), count))
                .collect(),
        )
    };
    let is_json = arguments.get_flag("json");
    if !is_json {
        print(format!(
            "{:>11} {:>8}  {heading}\n",
            t!("values-times"),
            t!("values-records")
        ))?;
    }
    for run in counted.chunks(4096) {
        let mut lines = String::new();
        for (text, Count { times, records }) in run {
            lines += &if is_json {
                let text = serde_json::Value::from(text.as_str());
                format!("{{\"{key}\":{text},\"count\":{times},\"records\":{records}}}\n")
            } else {
                format!(
                    "{times:>11} {records:>8}  {}\n",
                    text.replace(char::is_control, " ")
                )
            };
        }
        print(lines)?;
    }
    Ok(outcome)
}
