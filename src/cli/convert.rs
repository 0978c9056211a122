//! `pave convert`: one or more files into another format or character set.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Command};

use super::input::{self, Input};
use super::output::{self, RecordFile, export_item};
use super::to_unimarc::Converter;
use super::{Failure, Outcome};
use crate::export::presets::LibrarySystem;
use crate::export::{Encoding, Export};
use crate::formats::Format;
use crate::i18n::t;

const FORMATS: [(&str, Format); 4] = [
    ("iso2709", Format::Iso2709),
    ("marcxml", Format::MarcXml),
    ("marcxchange", Format::MarcXchange),
    ("text", Format::Text),
];
const ENCODINGS: [(&str, Encoding); 3] = [
    ("utf-8", Encoding::Utf8),
    ("iso5426", Encoding::Iso5426),
    ("keep", Encoding::Keep),
];
const SYSTEMS: [(&str, LibrarySystem); 2] =
    [("koha", LibrarySystem::Koha), ("pmb", LibrarySystem::Pmb)];

pub fn command() -> Command {
    let [file, from_encoding] = input::arguments();
    let choice = |name: &'static str, values: Vec<&'static str>| {
        Arg::new(name)
            .long(name)
            .value_parser(values)
            .ignore_case(true)
    };
    Command::new("convert").about(t!("cli-convert")).args([
        file.num_args(1..),
        output::argument().required(true),
        choice("to", FORMATS.map(|entry| entry.0).into())
            .value_name("FORMAT")
            .help(t!("cli-to")),
        choice("encoding", ENCODINGS.map(|entry| entry.0).into())
            .value_name("NAME")
            .default_value("utf-8")
            .help(t!("cli-encoding")),
        from_encoding,
        choice("for", SYSTEMS.map(|entry| entry.0).into())
            .value_name("SYSTEM")
            .help(t!("cli-for")),
        choice("dialect", vec!["unimarc"])
            .value_name("NAME")
            .help(t!("cli-dialect")),
        Arg::new("strip-non-filing")
            .long("strip-non-filing")
            .action(ArgAction::SetTrue)
            .help(t!("cli-strip-non-filing")),
    ])
}

fn chosen<T: Copy>(arguments: &ArgMatches, name: &str, choices: &[(&str, T)]) -> Option<T> {
    let value = arguments.get_one::<String>(name)?;
    choices
        .iter()
        .find(|choice| choice.0.eq_ignore_ascii_case(value))
        .map(|choice| choice.1)
}

pub fn run(arguments: &ArgMatches) -> Result<Outcome, Failure> {
    let path = arguments
        .get_one::<PathBuf>("output")
        .map_or(Path::new("-"), PathBuf::as_path);
    let export = Export {
        format: chosen(arguments, "to", &FORMATS)
            .unwrap_or_else(|| Format::for_path(path, Format::Iso2709)),
        encoding: chosen(arguments, "encoding", &ENCODINGS).unwrap_or_default(),
        system: chosen(arguments, "for", &SYSTEMS),
        strip_non_filing: arguments.get_flag("strip-non-filing"),
        ..Export::default()
    };
    if let Some(conflict) = export.conflict() {
        return Err(conflict.into());
    }
    let (mut out, mut outcome) = (None, Outcome::Done);
    let mut converter = arguments
        .contains_id("dialect")
        .then(|| Converter::new(&export));
    for file in arguments.get_many::<PathBuf>("file").into_iter().flatten() {
        let mut input = Input::open(file, arguments)?;
        let out = match &mut out {
            Some(out) => out,
            None => out.insert(RecordFile::create(path, &export)?),
        };
        outcome = outcome.max(match &mut converter {
            Some(converter) => converter.convert(&mut input, out)?,
            None => input.process(
                |item, output, remarks| export_item(&export, item, false, output, remarks),
                |output| out.add(output),
            )?,
        });
    }
    converter.iter().for_each(Converter::report);
    // Every input is closed by now: OUT may be one of them, and Windows replaces no open file.
    out.map(RecordFile::commit).transpose()?;
    Ok(outcome)
}
