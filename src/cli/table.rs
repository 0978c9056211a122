//! `pave table`: the records, or their items, as the rows of a spreadsheet.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Command};

use super::input::{self, Input};
use super::{Failure, Outcome, output, tell};
use crate::dialect::Dialect;
use crate::files::atomic::{AtomicFile, Backup, cannot_write, is_same_file};
use crate::i18n::{Message, msg, t};
use crate::recipe::cells::Rows;
use crate::report::columns::Column;
use crate::report::tables::TableShape;
use crate::sheet::SheetFormat;

pub fn command() -> Command {
    Command::new("table")
        .about(t!("cli-table"))
        .args(input::arguments())
        .args([
            Arg::new("columns")
                .long("columns")
                .value_name("PLACES")
                .action(ArgAction::Append)
                .help(t!("cli-table-columns")),
            Arg::new("per")
                .long("per")
                .value_name("record|item")
                .value_parser(["record", "item"])
                .hide_possible_values(true)
                .help(t!("cli-table-per")),
            super::selection::argument(),
            output::argument()
                .required(true)
                .help(t!("cli-table-output")),
        ])
}

pub fn run(arguments: &ArgMatches) -> Result<Outcome, Failure> {
    let path = arguments.get_one::<PathBuf>("output");
    let path = path.map_or(Path::new("-"), PathBuf::as_path);
    let mut input = Input::from_arguments(arguments)?;
    let shape = shape(arguments, &input)?;
    if path == "-" {
        let (outcome, _) = write(&mut input, &shape, SheetFormat::Csv, io::stdout(), path)?;
        return Ok(outcome);
    }
    let format = SheetFormat::for_path(path)?;
    if is_same_file(&input.path, path) {
        return Err(msg!("table-over-input", file = path).into());
    }
    let file = AtomicFile::of(path).map_err(|error| cannot_write(path, &error))?;
    let (outcome, file) = write(&mut input, &shape, format, file, path)?;
    file.commit(Backup::None)
        .map_err(|error| cannot_write(path, &error))?;
    if !shape.can_come_back() {
        tell(&msg!("table-one-way"));
    }
    Ok(outcome)
}

fn shape(arguments: &ArgMatches, input: &Input) -> Result<TableShape, Message> {
    let asked: Vec<_> = arguments
        .get_many::<String>("columns")
        .unwrap_or_default()
        .cloned()
        .collect();
    let mut columns = Column::parse_list(&asked.join(","))?;
    if columns.is_empty() {
        columns = usual_places(
            Dialect::in_file(input.reader.decoder().dialect).unwrap_or(Dialect::Unimarc),
        );
    }
    let rows = match arguments.get_one::<String>("per").map(String::as_str) {
        Some("item") => Rows::Items,
        _ => Rows::Records,
    };
    Ok(TableShape { columns, rows })
}

/// Those of the usual elements, less the fields that few files have.
fn usual_places(dialect: Dialect) -> Vec<Column> {
    let mut columns = Vec::new();
    for place in Column::ELEMENTS
        .iter()
        .flat_map(|it| it.places(dialect.schema()))
    {
        let column = Column::Other(place.into());
        if place.tag != "219" && !columns.contains(&column) {
            columns.push(column);
        }
    }
    columns
}

fn write<W: Write + Send>(
    input: &mut Input,
    shape: &TableShape,
    format: SheetFormat,
    out: W,
    path: &Path,
) -> Result<(Outcome, W), Failure> {
    let failure = |error: io::Error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::PipeClosed,
        _ => cannot_write(path, &error).into(),
    };
    let mut writer = shape.writer(format, out).map_err(failure)?;
    let outcome = input.process(
        |item, rows: &mut Vec<Vec<String>>, _| {
            if let Some(parsed) = item.parsed {
                rows.append(&mut shape.rows_of(&parsed.record));
            }
        },
        |rows| writer.add(rows).map_err(failure),
    )?;
    Ok((outcome, writer.finish().map_err(failure)?))
}
