//! Excel's workbooks. A number is read as its cell shows it, where that has zeros that the number lacks.

use std::collections::HashSet;
use std::io::Cursor;

use calamine::{Data, Dimensions, Reader, SheetType, SheetVisible, Sheets, Xlsx};

use super::{Grid, NO_RESULT, Sheet, number_text, unreadable};
use crate::i18n::{Message, msg};

pub fn read(bytes: &[u8]) -> Result<Vec<Sheet>, Message> {
    let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes))
        .map_err(|_| msg!("sheet-not-a-workbook"))?;
    let mut sheets = Vec::new();
    for sheet in workbook.sheets_metadata().to_vec() {
        if sheet.typ != SheetType::WorkSheet || sheet.visible != SheetVisible::Visible {
            continue;
        }
        let grid = match &mut workbook {
            Sheets::Xlsx(xlsx) => xlsx_grid(xlsx, &sheet.name)?,
            older => older_grid(older, &sheet.name)?,
        };
        sheets.push(grid.into_sheet(sheet.name));
    }
    Ok(sheets)
}

fn xlsx_grid(xlsx: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Result<Grid, Message> {
    let mut grid = Grid::default();
    let mut blanks = HashSet::new();
    let mut cells = xlsx.worksheet_cells_reader(name).map_err(unreadable)?;
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(unreadable)? {
        let (row, column) = cell.get_position();
        let value = Data::from(cell.get_value().clone());
        if value == Data::Empty {
            blanks.insert((row, column));
        }
        let style = cells.styles().get(style);
        let format = style.and_then(|style| style.number_format.as_ref());
        let format = format.map_or("", |format| &format.format_code);
        put(&mut grid, row as usize, column as usize, value, format)?;
    }
    drop(cells);
    if !blanks.is_empty() {
        let mut formulas = xlsx.worksheet_cells_reader(name).map_err(unreadable)?;
        while let Some(cell) = formulas.next_formula().map_err(unreadable)? {
            let (row, column) = cell.get_position();
            if !cell.get_value().is_empty() && blanks.contains(&(row, column)) {
                grid.set(row as usize, column as usize, NO_RESULT.to_owned())?;
            }
        }
    }
    for Dimensions { start, end } in xlsx.merge_cells_by_sheet_name(name).map_err(unreadable)? {
        grid.spread_down(start.0 as usize, start.1 as usize, end.0 as usize)?;
    }
    Ok(grid)
}

fn older_grid(workbook: &mut Sheets<Cursor<&[u8]>>, name: &str) -> Result<Grid, Message> {
    let range = workbook.worksheet_range(name).map_err(unreadable)?;
    let (top, left) = range.start().unwrap_or_default();
    let mut grid = Grid::default();
    for (row, column, value) in range.used_cells() {
        put(
            &mut grid,
            top as usize + row,
            left as usize + column,
            value.clone(),
            "",
        )?;
    }
    Ok(grid)
}

fn put(
    grid: &mut Grid,
    row: usize,
    column: usize,
    value: Data,
    format: &str,
) -> Result<(), Message> {
    if !matches!(value, Data::String(_) | Data::Empty) {
        grid.typed_columns.insert(column);
    }
    grid.set(row, column, text_of(value, format))
}

fn text_of(value: Data, format: &str) -> String {
    match value {
        Data::Int(number) => formatted(number as f64, format),
        Data::Float(number) => formatted(number, format),
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            let seconds = (time.as_f64() * 86_400.0).round() as u64;
            let minutes = seconds / 60;
            format!("{}:{:02}:{:02}", minutes / 60, minutes % 60, seconds % 60)
        }
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{year:04}-{month:02}-{day:02}")
        }
        Data::DateTimeIso(date) => date.chars().take_while(|&letter| letter != 'T').collect(),
        Data::String(text) => text,
        other => other.to_string(),
    }
}

/// Pads as `00000000` or `000.00` does. No figure is rounded away.
fn formatted(number: f64, format: &str) -> String {
    let text = number_text(number);
    let pattern = format.split(';').next().unwrap_or_default();
    if !pattern.starts_with(['0', '#']) || pattern.contains('E') || text.contains(['E', '-']) {
        return text;
    }
    let (before, after) = pattern.split_once('.').unwrap_or((pattern, ""));
    let width = before.matches('0').count();
    let places = after.chars().take_while(|&sign| sign == '0').count();
    match text.split_once('.') {
        Some((whole, decimals)) => format!("{whole:0>width$}.{decimals:0<places$}"),
        None if places == 0 => format!("{text:0>width$}"),
        None => format!("{text:0>width$}.{}", "0".repeat(places)),
    }
}
