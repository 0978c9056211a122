//! `pave convert`: one or more files into another format or character set.

use std::path::{Path, PathBuf};

use clap::builder::PossibleValue;
use clap::{Arg, ArgAction, ArgMatches, Command, ValueEnum, value_parser};

use super::input::{self, Input};
use super::output::{self, RecordFile, export_item};
use super::to_unimarc::Converter;
use super::{Failure, Outcome};
use crate::export::presets::LibrarySystem;
use crate::export::{Encoding, Export};
use crate::formats::Format;
use crate::i18n::t;

impl ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(match self {
            Self::Iso2709 => "iso2709",
            Self::MarcXml => "marcxml",
            Self::MarcXchange => "marcxchange",
            Self::Text => "text",
        }))
    }
}

impl ValueEnum for Encoding {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Utf8, Self::Iso5426, Self::Keep]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(match self {
            Self::Utf8 => "utf-8",
            Self::Iso5426 => "iso5426",
            Self::Keep => "keep",
        }))
    }
}

impl ValueEnum for LibrarySystem {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Koha, Self::Pmb]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(match self {
            Self::Koha => "koha",
            Self::Pmb => "pmb",
        }))
    }
}

pub fn command() -> Command {
    let [file, from_encoding] = input::arguments();
    let choice = |name: &'static str| Arg::new(name).long(name).ignore_case(true);
    Command::new("convert").about(t!("cli-convert")).args([
        file.num_args(1..),
        output::argument().required(true),
        choice("to")
            .value_parser(value_parser!(Format))
            .value_name("FORMAT")
            .help(t!("cli-to")),
        choice("encoding")
            .value_parser(value_parser!(Encoding))
            .value_name("NAME")
            .default_value("utf-8")
            .help(t!("cli-encoding")),
        from_encoding,
        choice("for")
            .value_parser(value_parser!(LibrarySystem))
            .value_name("SYSTEM")
            .help(t!("cli-for")),
        choice("dialect")
            .value_parser(["unimarc"])
            .value_name("NAME")
            .help(t!("cli-dialect")),
        Arg::new("strip-non-filing")
            .long("strip-non-filing")
            .action(ArgAction::SetTrue)
            .help(t!("cli-strip-non-filing")),
    ])
}

pub fn run(arguments: &ArgMatches) -> Result<Outcome, Failure> {
    let path = arguments
        .get_one::<PathBuf>("output")
        .map_or(Path::new("-"), PathBuf::as_path);
    let export = Export {
        format: arguments
            .get_one("to")
            .copied()
            .unwrap_or_else(|| Format::for_path(path, Format::Iso2709)),
        encoding: arguments.get_one("encoding").copied().unwrap_or_default(),
        system: arguments.get_one("for").copied(),
        strip_non_filing: arguments.get_flag("strip-non-filing"),
        ..Export::default()
    };
    if let Some(conflict) = export.conflict() {
        return Err(conflict.into());
    }
    let mut out = None;
    let mut outcome = Outcome::Done;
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
                |item, output, remarks| export_item(&export, item, output, remarks),
                |output| out.add(output),
            )?,
        });
    }
    if let Some(converter) = converter {
        converter.report();
    }
    // Every input is closed by now: OUT may be one of them, and Windows replaces no open file.
    if let Some(out) = out {
        out.commit()?;
    }
    Ok(outcome)
}
