//! LibreOffice's workbooks. `calamine` gives a number without the text that its cell shows, and so loses the zeros
//! of `00012345`.

use std::io::{Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::{Grid, NO_RESULT, Sheet, number_text, unreadable};
use crate::i18n::{Message, msg};

const LARGEST_CONTENT: u64 = 1 << 30;

pub fn is_ods(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
        && ZipArchive::new(Cursor::new(bytes))
            .is_ok_and(|archive| archive.index_for_name("content.xml").is_some())
}

pub fn read(bytes: &[u8]) -> Result<Vec<Sheet>, Message> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let content = archive.by_name("content.xml").map_err(unreadable)?;
    let mut xml = String::new();
    let read = content.take(LARGEST_CONTENT).read_to_string(&mut xml);
    read.map_err(|_| msg!("sheet-not-a-workbook"))?;
    let mut reader = quick_xml::Reader::from_str(&xml);
    reader.config_mut().expand_empty_elements = true;
    let mut sheets = Vec::new();
    loop {
        match reader.read_event().map_err(unreadable)? {
            Event::Start(table) if table.name().as_ref() == "table:table" => {
                let name = attribute(&table, "table:name").unwrap_or_default();
                sheets.push(grid(&mut reader)?.into_sheet(name));
            }
            Event::Eof => return Ok(sheets),
            _ => {}
        }
    }
}

type Xml<'a> = quick_xml::Reader<&'a [u8]>;

/// The next event of an element that must still be closed.
fn next<'a>(reader: &mut Xml<'a>) -> Result<Event<'a>, Message> {
    match reader.read_event().map_err(unreadable)? {
        Event::Eof => Err(msg!("sheet-not-a-workbook")),
        event => Ok(event),
    }
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found = element.try_get_attribute(name).ok()??;
    Some(html_escape::decode_html_entities(&found.value).into_owned())
}

fn count(element: &BytesStart, name: &str) -> usize {
    let count = attribute(element, name).and_then(|count| count.parse::<u32>().ok());
    count.map_or(1, |count| count.max(1) as usize)
}

fn grid(reader: &mut Xml) -> Result<Grid, Message> {
    let mut grid = Grid::default();
    let mut merged = Vec::new();
    let mut rows = 0..0;
    let mut columns = 0..0;
    loop {
        let element = match next(reader)? {
            Event::Start(element) => element,
            Event::End(element) if element.name().as_ref() == "table:table" => break,
            _ => continue,
        };
        match element.name().as_ref() {
            "table:table-row" => {
                rows = rows.end..rows.end + count(&element, "table:number-rows-repeated");
                columns = 0..0;
            }
            "table:table-cell" | "table:covered-table-cell" => {
                let repeats = count(&element, "table:number-columns-repeated");
                columns = columns.end..columns.end + repeats;
                let text = value_of(&element, shown_text(reader, &element)?);
                if text.is_empty() {
                    continue;
                }
                for row in rows.clone() {
                    for column in columns.clone() {
                        grid.set(row, column, text.clone())?;
                    }
                }
                if attribute(&element, "office:value-type").is_some_and(|kind| kind != "string") {
                    grid.typed_columns.extend(columns.clone());
                }
                let span = count(&element, "table:number-rows-spanned");
                if span > 1 {
                    merged.push((rows.start, columns.start, rows.start + span - 1));
                }
            }
            _ => {}
        }
    }
    for (row, column, last_row) in merged {
        grid.spread_down(row, column, last_row)?;
    }
    Ok(grid)
}

/// Reads to the end of `cell`.
fn shown_text(reader: &mut Xml, cell: &BytesStart) -> Result<String, Message> {
    let mut paragraphs: Vec<String> = Vec::new();
    let mut is_in_paragraph = false;
    loop {
        let text = match next(reader)? {
            Event::End(element) if element.name() == cell.name() => {
                return Ok(paragraphs.join("\n"));
            }
            Event::End(element) if element.name().as_ref() == "text:p" => {
                is_in_paragraph = false;
                continue;
            }
            Event::Text(text) => text.xml10_content().into_owned(),
            Event::GeneralRef(name) => {
                html_escape::decode_html_entities(&format!("&{};", &*name)).into_owned()
            }
            Event::Start(element) => match element.name().as_ref() {
                "text:p" => {
                    is_in_paragraph = true;
                    paragraphs.push(String::new());
                    continue;
                }
                "text:s" => " ".repeat(count(&element, "text:c").min(1000)),
                "text:tab" => "\t".to_owned(),
                "text:line-break" => "\n".to_owned(),
                "office:annotation" | "draw:frame" => {
                    reader.read_to_end(element.name()).map_err(unreadable)?;
                    continue;
                }
                _ => continue,
            },
            _ => continue,
        };
        if is_in_paragraph && let Some(paragraph) = paragraphs.last_mut() {
            *paragraph += &text;
        }
    }
}

fn value_of(cell: &BytesStart, shown: String) -> String {
    if let Some(date) = attribute(cell, "office:date-value") {
        return date.chars().take_while(|&letter| letter != 'T').collect();
    }
    let number = attribute(cell, "office:value").and_then(|value| value.parse::<f64>().ok());
    match number {
        _ if shown.starts_with(['#', 'E']) && !shown.starts_with("##") => shown,
        Some(number) => {
            let figures = shown.replace(',', ".");
            let is_plain = figures
                .chars()
                .all(|sign| sign.is_ascii_digit() || sign == '.');
            if is_plain && number < 1e15 && figures.parse() == Ok(number) {
                figures
            } else {
                number_text(number)
            }
        }
        None if !shown.is_empty() => shown,
        None => match attribute(cell, "office:string-value") {
            Some(text) => text,
            None if attribute(cell, "table:formula").is_some() => {
                let has_result = attribute(cell, "office:value-type").is_some();
                if has_result {
                    shown
                } else {
                    NO_RESULT.to_owned()
                }
            }
            None => shown,
        },
    }
}
