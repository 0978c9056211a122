//! `pave info`: what a file is.

use clap::{Arg, ArgAction, ArgMatches, Command};

use super::input::{self, Input};
use super::output::print;
use super::{Failure, Outcome};
use crate::api;
use crate::dialect::Dialect;
use crate::formats::Charset;
use crate::i18n::t;

pub fn command() -> Command {
    let json = Arg::new("json")
        .long("json")
        .action(ArgAction::SetTrue)
        .help(t!("cli-json"));
    Command::new("info")
        .about(t!("cli-info"))
        .args(input::arguments())
        .arg(json)
}

#[derive(serde::Serialize)]
struct Info {
    format: &'static str,
    dialect: &'static str,
    encoding: String,
    records: usize,
}

pub fn run(arguments: &ArgMatches) -> Result<Outcome, Failure> {
    let mut input = Input::from_arguments(arguments)?;
    let mut dialects = Vec::new();
    let mut charsets = Vec::<Charset>::new();
    let outcome = input.process(
        |item, found: &mut Vec<_>, _| {
            found.extend(
                item.parsed
                    .map(|parsed| (Dialect::of(&parsed.record).as_reported(), parsed.charset)),
            );
        },
        |found| {
            for (dialect, charset) in found {
                dialects.push(dialect);
                if let Some(charset) = charset
                    && !charsets.contains(&charset)
                {
                    charsets.push(charset);
                }
            }
            Ok(())
        },
    )?;
    let decoder = input.reader.decoder();
    let encoding = match charsets.as_slice() {
        _ if decoder.from_utf16 => "utf-16".to_owned(),
        [] => Charset::Utf8.name(),
        [only] => only.name(),
        _ => "mixed".to_owned(),
    };
    let info = Info {
        format: decoder.container.name(),
        records: dialects.len(),
        dialect: api::Dialect::from_inner(Dialect::prevailing(dialects.into_iter())).name(),
        encoding,
    };
    if arguments.get_flag("json") {
        print(serde_json::to_string(&info).unwrap_or_default() + "\n")?;
    } else {
        let lines = [
            t!("info-format", name = info.format),
            t!("info-dialect", name = info.dialect),
            t!("info-encoding", name = info.encoding),
            t!("info-records", count = info.records),
        ];
        print(lines.join("\n") + "\n")?;
    }
    Ok(outcome)
}
