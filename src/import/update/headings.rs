//! Which place each column of a corrected table stands for.

use crate::batch::Snapshot;
use crate::form::definition::library::Library;
use crate::i18n::{Message, msg};
use crate::import::guess::ROWS_TO_SEARCH;
use crate::import::plan::Plan;
use crate::import::target::Target;
use crate::report::columns::Column;
use crate::sheet::{Row, Sheet, column_name};

pub struct Corrections<'a> {
    pub(super) sheet: &'a Sheet,
    pub(super) header: &'a Row,
    pub(super) rows: &'a [Row],
    /// Each with its index in the sheet.
    pub(super) columns: Vec<(usize, Column)>,
    pub(super) identifier: Option<usize>,
    pub(super) barcode: Option<usize>,
}

impl<'a> Corrections<'a> {
    /// From the first row of any sheet that heads a column of identifiers or barcodes.
    pub fn find(sheets: &'a [Sheet], library: &Library, file: &Snapshot) -> Result<Self, Message> {
        let column = |heading: &str| match Column::of_heading(heading) {
            Some(column) if has_stray_capital(&column, file) => None,
            Some(column) => Some(column),
            None => column_for(Target::of_heading(heading, library)?),
        };
        for sheet in sheets {
            for (index, row) in sheet.rows.iter().enumerate().take(ROWS_TO_SEARCH) {
                let columns = row
                    .filled()
                    .filter_map(|(at, heading)| Some((at, column(heading)?)));
                if let Some(corrections) = Self::under(sheet, Some(index), columns.collect()) {
                    return Ok(corrections);
                }
            }
        }
        Err(msg!("update-no-key"))
    }

    pub fn of_plan(sheets: &'a [Sheet], plan: &Plan) -> Result<Self, Message> {
        let targets = plan.targets.iter().enumerate();
        let columns = targets.filter_map(|(at, &target)| Some((at, column_for(target)?)));
        Self::under(&sheets[plan.sheet], plan.header, columns.collect())
            .ok_or_else(|| msg!("update-no-key"))
    }

    fn under(
        sheet: &'a Sheet,
        header: Option<usize>,
        columns: Vec<(usize, Column)>,
    ) -> Option<Self> {
        let header = header?;
        let first = |is_it: fn(&Column) -> bool| {
            let found = columns.iter().find(|(_, column)| is_it(column));
            found.map(|(at, _)| *at)
        };
        let identifier = first(Column::is_identifier);
        let barcode = first(Column::is_barcode);
        if identifier.or(barcode).is_none() || columns.len() < 2 {
            return None;
        }
        Some(Self {
            sheet,
            header: &sheet.rows[header],
            rows: &sheet.rows[header + 1..],
            columns,
            identifier,
            barcode,
        })
    }

    /// How the file was decoded, and the columns that are not read.
    pub fn remarks(&self) -> Vec<Message> {
        let mut remarks = self.sheet.remarks.clone();
        for (at, heading) in self.header.filled() {
            if self.columns.iter().all(|(other, _)| *other != at) {
                remarks.push(msg!(
                    "update-column-ignored",
                    column = column_name(at),
                    name = heading
                ));
            }
        }
        remarks
    }

    /// Its 001 and its barcode. Either may be empty.
    pub(super) fn key_of<'r>(&self, row: &'r Row) -> (&'r str, &'r str) {
        let cell = |column: Option<usize>| column.map_or("", |column| row.cell(column));
        (cell(self.identifier), cell(self.barcode))
    }
}

/// `995$K` is a slip for `995$k` unless the file has that subfield, and would add one to every item.
fn has_stray_capital(column: &Column, file: &Snapshot) -> bool {
    let Column::Other(column) = column else {
        return false;
    };
    column.places().iter().any(|place| {
        let mut records = file.ids().filter_map(|id| file.record(id));
        place.code.is_some_and(char::is_uppercase)
            && !records.any(|record| place.values(&record).next().is_some())
    })
}

/// A name takes several subfields, and is not read back.
fn column_for(target: Target) -> Option<Column> {
    match target {
        Target::At(place) => Some(Column::Other(place.into())),
        Target::Publisher => Some(Column::Publisher),
        Target::Date => Some(Column::Date),
        _ => None,
    }
}
