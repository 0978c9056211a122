//! `pave convert`: one or more files into another format or character set.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::builder::PossibleValue;
use clap::{Arg, ArgAction, ArgMatches, Command, ValueEnum, value_parser};

use super::input::{self, Input};
use super::output::{self, RecordFile, export_item};
use super::to_unimarc::Converter;
use super::{Failure, Outcome, tell};
use crate::export::items::ItemCheck;
use crate::export::presets::LibrarySystem;
use crate::export::{Encoding, Export, Imprint, Output, RecordItems};
use crate::formats::Format;
use crate::i18n::{msg, t};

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
            Self::Mrk => "mrk",
            Self::Json => "json",
            Self::JsonLines => "jsonl",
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

impl ValueEnum for Imprint {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Keep, Self::Field210]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(match self {
            Self::Keep => "keep",
            Self::Field210 => "210",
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
        super::selection::argument(),
        Arg::new("split")
            .long("split")
            .value_name("N")
            .value_parser(|text: &str| text.parse::<NonZeroUsize>().map_err(|_| t!("split-size")))
            .help(t!("cli-split")),
        choice("for")
            .value_parser(value_parser!(LibrarySystem))
            .value_name("SYSTEM")
            .help(t!("cli-for")),
        choice("imprint")
            .value_parser(value_parser!(Imprint))
            .value_name("FIELD")
            .help(t!("cli-imprint")),
        Arg::new("libraries")
            .long("libraries")
            .value_name("CODES")
            .help(t!("cli-libraries")),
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
        imprint: arguments.get_one("imprint").copied().unwrap_or_default(),
        strip_non_filing: arguments.get_flag("strip-non-filing"),
        ..Export::default()
    };
    if let Some(conflict) = export.conflict() {
        return Err(conflict.into());
    }
    let extension = path
        .extension()
        .map(|extension| extension.to_ascii_lowercase());
    if extension.is_some_and(|extension| {
        ["csv", "tsv", "xlsx", "ods"]
            .iter()
            .any(|table| extension == *table)
    }) {
        tell(&msg!(
            "convert-no-table",
            file = path,
            format = export.format.label()
        ));
    }
    let libraries = arguments.get_one::<String>("libraries");
    if libraries.is_some() && export.system != Some(LibrarySystem::Koha) {
        return Err(msg!("export-libraries-need-koha").into());
    }
    let mut item_check = export
        .system
        .map(|system| ItemCheck::new(system, libraries.map_or("", String::as_str)));
    let mut out = None;
    let mut outcome = Outcome::Done;
    let mut converter = arguments
        .contains_id("dialect")
        .then(|| Converter::new(&export));
    for file in arguments.get_many::<PathBuf>("file").into_iter().flatten() {
        let mut input = Input::open(file, arguments)?;
        let out = match &mut out {
            Some(out) => out,
            None => out.insert(match arguments.get_one("split") {
                Some(&size) => RecordFile::in_lots(path, &export, size)?,
                None => RecordFile::create(path, &export)?,
            }),
        };
        let mut deliver = |output: Output| {
            if let Some(check) = &mut item_check {
                tell_item_faults(check, file, &output.items);
            }
            out.add(output)
        };
        outcome = outcome.max(match &mut converter {
            Some(converter) => converter.convert(&mut input, &mut deliver)?,
            None => input.process(
                |item, output, remarks| export_item(&export, item, output, remarks),
                deliver,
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

fn tell_item_faults(check: &mut ItemCheck, file: &Path, records: &[RecordItems]) {
    for RecordItems { position, fields } in records {
        let name = msg!("item-record-in-file", number = position.number, file = file);
        for fault in check.faults(fields, &name) {
            tell(&msg!(
                "in-file",
                file = file,
                cause = position.describe(&fault.message.into())
            ));
        }
    }
}
