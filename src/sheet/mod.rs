//! Spreadsheets as rows of text: CSV, TSV, xlsx, xls and ods in; CSV and xlsx out. Knows nothing of records.

pub mod csv;
pub mod damage;
mod delimited;
mod excel;
mod ods;
#[cfg(test)]
mod tests;
mod writer;

use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;
use std::path::Path;

pub use writer::{SheetFormat, SheetWriter};

use crate::formats::{Charset, ReadError};
use crate::i18n::{Message, msg};

/// Those of the files that are read as tables.
pub const EXTENSIONS: &[&str] = &["csv", "tsv", "xlsx", "xlsm", "xls", "ods", "tab", "txt"];
/// What a cell reads as when it holds a formula whose result was not saved.
const NO_RESULT: &str = "#FORMULA!";
/// More than any catalogue has, and few enough to hold in memory.
const MOST_CELLS: usize = 20_000_000;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row {
    /// As a spreadsheet numbers it, from 1.
    pub number: usize,
    pub cells: Vec<String>,
}

impl Row {
    /// Without the spaces round it. Empty past the end of the row.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| trimmed(cell))
    }

    /// Each cell that holds something, with its column.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        (0..self.cells.len())
            .map(|column| (column, self.cell(column)))
            .filter(|(_, text)| !text.is_empty())
    }

    /// Up to its last cell that holds something.
    pub fn width(&self) -> usize {
        self.filled().last().map_or(0, |(column, _)| column + 1)
    }
}

/// Also drops the invisible characters that come with text pasted from the web.
pub fn trimmed(text: &str) -> &str {
    text.trim_matches(|letter: char| {
        letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}' | '\u{1a}' | '\0')
    })
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sheet {
    /// Empty for a text file.
    pub name: String,
    /// None is empty.
    pub rows: Vec<Row>,
    /// What parts the cells of a text file.
    pub separator: Option<char>,
    /// How many cells most rows of a text file have, empty ones included.
    pub usual_length: Option<usize>,
    /// The columns in which a workbook holds numbers or dates.
    pub typed_columns: BTreeSet<usize>,
    /// What the user should know of how it was read.
    pub remarks: Vec<Message>,
}

impl Sheet {
    /// Whether a spreadsheet may have taken the column's text for numbers or dates.
    pub fn may_be_rewritten(&self, column: usize) -> bool {
        self.separator.is_some() || self.typed_columns.contains(&column)
    }
}

/// A, B… Z, AA: as a spreadsheet names the column of this index.
pub fn column_name(index: usize) -> String {
    let letter = char::from(b'A' + (index % 26) as u8);
    match index / 26 {
        0 => letter.to_string(),
        before => format!("{}{letter}", column_name(before - 1)),
    }
}

/// Whether a file that is opened should be imported instead. A `.txt` may as well hold records, and so may a
/// misnamed `.csv`.
pub fn is_table(path: &Path) -> bool {
    let extension = path
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let head = || {
        let mut head = Vec::new();
        let read =
            std::fs::File::open(path).and_then(|file| file.take(2000).read_to_end(&mut head));
        String::from_utf8_lossy(&head[..read.unwrap_or(0)]).into_owned()
    };
    match extension.as_str() {
        "txt" => head().contains("publication_title\t"),
        "csv" | "tsv" | "tab" => !head().contains('\u{1e}'),
        other => EXTENSIONS.contains(&other),
    }
}

/// The file's visible sheets that hold something: at least one. `-` is standard input.
pub fn read(path: &Path, charset: Option<Charset>) -> Result<Vec<Sheet>, Message> {
    let mut bytes = Vec::new();
    let read = if path == "-" {
        std::io::stdin().read_to_end(&mut bytes)
    } else {
        std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    read.map_err(|error| ReadError::Io(error).about(path))?;
    parse(&bytes, charset).map_err(|cause| msg!("in-file", file = path, cause = cause))
}

/// The kind of file is told from its bytes, since its extension is often false.
pub fn parse(bytes: &[u8], charset: Option<Charset>) -> Result<Vec<Sheet>, Message> {
    let mut sheets = if ods::is_ods(bytes) {
        ods::read(bytes)?
    } else if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        excel::read(bytes)?
    } else {
        vec![delimited::read(bytes, charset)?]
    };
    for sheet in &mut sheets {
        sheet.rows.retain(|row| row.width() > 0);
    }
    sheets.retain(|sheet| !sheet.rows.is_empty());
    if sheets.is_empty() {
        return Err(msg!("sheet-empty"));
    }
    Ok(sheets)
}

/// The cells of a workbook's sheet, which may come in any order.
#[derive(Default)]
struct Grid {
    rows: BTreeMap<usize, Vec<String>>,
    typed_columns: BTreeSet<usize>,
    cells: usize,
}

impl Grid {
    /// Both indexes count from 0.
    fn set(&mut self, row: usize, column: usize, text: String) -> Result<(), Message> {
        if text.is_empty() {
            return Ok(());
        }
        let cells = self.rows.entry(row).or_default();
        if column >= cells.len() {
            self.cells = self.cells.saturating_add(column - cells.len()) + 1;
            if self.cells > MOST_CELLS {
                return Err(msg!("sheet-too-large"));
            }
            cells.resize(column + 1, String::new());
        }
        cells[column] = text;
        Ok(())
    }

    /// A cell that is merged with those under it holds for each of their rows that has other cells.
    fn spread_down(&mut self, row: usize, column: usize, last_row: usize) -> Result<(), Message> {
        let cell = self.rows.get(&row).and_then(|cells| cells.get(column));
        let text = cell.cloned().unwrap_or_default();
        let spanned = self.rows.range(row..=last_row.max(row));
        for below in spanned.map(|(&row, _)| row).collect::<Vec<_>>() {
            self.set(below, column, text.clone())?;
        }
        Ok(())
    }

    fn into_sheet(self, name: String) -> Sheet {
        let row = |(index, cells): (usize, _)| Row {
            number: index.saturating_add(1),
            cells,
        };
        Sheet {
            name,
            rows: self.rows.into_iter().map(row).collect(),
            typed_columns: self.typed_columns,
            ..Sheet::default()
        }
    }
}

/// With the fifteen significant figures that a spreadsheet keeps, so that 0.1 + 0.2 is 0.3.
fn number_text(number: f64) -> String {
    if number.abs() >= 1e15 {
        // Its last figures are lost, and must not read as zeros.
        return format!("{number:.14E}").replace('E', "E+");
    }
    let rounded = format!("{number:.14e}").parse().unwrap_or(number);
    rounded.to_string()
}

fn unreadable(cause: impl ToString) -> Message {
    msg!("sheet-unreadable", cause = cause.to_string())
}
