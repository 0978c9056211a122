//! Writes a table row by row, in little memory. Every cell is text.

use std::io::{self, Write};
use std::path::Path;

use rust_xlsxwriter::{Format, IgnoreError, Workbook, Worksheet, XlsxError};

use super::csv;
use crate::i18n::{Message, msg};

/// The first of an xlsx sheet holds the headings.
const MOST_ROWS: u32 = 1_048_575;
const LONGEST_CELL: usize = 32_767;
/// So many rows tell how wide each column should be.
const ROWS_TO_MEASURE: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SheetFormat {
    Xlsx,
    Csv,
}

impl SheetFormat {
    pub const ALL: [Self; 2] = [Self::Xlsx, Self::Csv];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Xlsx => "xlsx",
            Self::Csv => "csv",
        }
    }

    /// Fails for any other extension: a CSV named `.ods` would mislead.
    pub fn for_path(path: &Path) -> Result<Self, Message> {
        let extension = path.extension().unwrap_or_default();
        let mut formats = Self::ALL.into_iter();
        formats
            .find(|format| extension.eq_ignore_ascii_case(format.extension()))
            .ok_or_else(|| msg!("sheet-extension", file = path))
    }
}

pub struct SheetWriter<W> {
    out: W,
    /// `None` for CSV, which goes straight to `out`.
    xlsx: Option<Box<Xlsx>>,
}

impl<W: Write + Send> SheetWriter<W> {
    pub fn new(format: SheetFormat, mut out: W, headings: &[String]) -> io::Result<Self> {
        let xlsx = match format {
            SheetFormat::Xlsx => Some(Box::new(Xlsx::new(headings).map_err(failure)?)),
            SheetFormat::Csv => {
                out.write_all((csv::BYTE_ORDER_MARK.to_owned() + &csv::line(headings)).as_bytes())?;
                None
            }
        };
        Ok(Self { out, xlsx })
    }

    pub fn add(&mut self, rows: Vec<Vec<String>>) -> io::Result<()> {
        match &mut self.xlsx {
            Some(xlsx) => rows.into_iter().try_for_each(|row| xlsx.add(row)),
            None => {
                let lines: String = rows.iter().map(csv::line).collect();
                self.out.write_all(lines.as_bytes())
            }
        }
    }

    pub fn finish(mut self) -> io::Result<W> {
        if let Some(xlsx) = self.xlsx {
            xlsx.save(&mut self.out).map_err(failure)?;
        }
        self.out.flush()?;
        Ok(self.out)
    }
}

struct Xlsx {
    workbook: Workbook,
    sheet: Worksheet,
    /// In characters.
    widths: Vec<usize>,
    last_row: u32,
}

impl Xlsx {
    fn new(headings: &[String]) -> Result<Self, XlsxError> {
        let mut workbook = Workbook::new();
        workbook.set_zip_compression_level(1);
        let mut sheet = workbook.new_worksheet_with_constant_memory()?;
        // What is typed in a column of text keeps its zeros, and is never taken for a date or a formula.
        let text = Format::new().set_num_format_index(49);
        let heading_format = text.clone().set_bold();
        for (column, heading) in (0..).zip(headings) {
            sheet.set_column_format(column, &text)?;
            sheet.write_string_with_format(0, column, heading, &heading_format)?;
        }
        sheet.set_freeze_panes(1, 0)?;
        Ok(Self {
            workbook,
            sheet,
            widths: headings.iter().map(|text| text.chars().count()).collect(),
            last_row: 0,
        })
    }

    fn add(&mut self, row: Vec<String>) -> io::Result<()> {
        if self.last_row == MOST_ROWS {
            return Err(io::Error::other(msg!("sheet-too-many-rows")));
        }
        self.last_row += 1;
        for ((column, cell), width) in (0..).zip(row).zip(&mut self.widths) {
            if self.last_row as usize <= ROWS_TO_MEASURE {
                *width = cell.chars().count().max(*width);
            }
            if cell.len() > LONGEST_CELL && cell.chars().count() > LONGEST_CELL {
                let row = u64::from(self.last_row) + 1;
                return Err(io::Error::other(msg!("sheet-cell-too-long", row = row)));
            }
            let written = self.sheet.write_string(self.last_row, column, cell);
            written.map_err(failure)?;
        }
        Ok(())
    }

    fn save(mut self, out: impl Write + Send) -> Result<(), XlsxError> {
        for (column, width) in (0..).zip(&self.widths) {
            let width = (width + 3).clamp(10, 50) as f64;
            self.sheet.set_column_width(column, width)?;
        }
        let last_column = self.widths.len().saturating_sub(1) as u16;
        let ignored = IgnoreError::NumberStoredAsText;
        self.sheet.autofilter(0, 0, self.last_row, last_column)?;
        self.sheet
            .ignore_error_range(0, 0, self.last_row, last_column, ignored)?;
        self.workbook.push_worksheet(self.sheet);
        self.workbook.save_to_writer(out)
    }
}

fn failure(error: XlsxError) -> io::Error {
    match error {
        XlsxError::IoError(error) => error,
        other => io::Error::other(other),
    }
}
