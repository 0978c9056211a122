//! CSV and TSV, in any character set and with any of the usual separators.

use std::collections::HashMap;
use std::io::Read;

use super::{Row, Sheet, csv, damage, unreadable};
use crate::formats::charset::RecordCharset;
use crate::formats::{Charset, CharsetHint, without_utf16};
use crate::i18n::{Message, msg};

/// The first wins a tie.
const SEPARATORS: [char; 4] = ['\t', ';', ',', '|'];
const ROWS_TO_JUDGE: usize = 200;

pub fn read(bytes: &[u8], charset: Option<Charset>) -> Result<Sheet, Message> {
    let mut remarks = Vec::new();
    let text = decoded(bytes, charset, &mut remarks)?;
    let text = text.trim_start_matches(csv::BYTE_ORDER_MARK);
    if is_something_else(text) {
        return Err(msg!("sheet-not-a-table"));
    }
    let (separator, text) = declared_separator(text).unwrap_or_else(|| (separator_of(text), text));
    let rows: Vec<_> = rows(text, separator).collect();
    Ok(Sheet {
        usual_length: usual_length(&rows),
        rows,
        separator: Some(separator),
        remarks,
        ..Sheet::default()
    })
}

fn usual_length(rows: &[Row]) -> Option<usize> {
    let filled = rows.iter().filter(|row| row.width() > 0);
    let mut lengths: Vec<_> = filled.map(|row| row.cells.len()).collect();
    lengths.sort_unstable();
    let median = *lengths.get(lengths.len() / 2)?;
    let alike = lengths.iter().filter(|&&length| length == median).count();
    (2 * alike > lengths.len()).then_some(median)
}

fn decoded(
    bytes: &[u8],
    forced: Option<Charset>,
    remarks: &mut Vec<Message>,
) -> Result<String, Message> {
    let mut plain = Vec::new();
    let (mut source, from_utf16) = without_utf16(bytes).map_err(unreadable)?;
    source.read_to_end(&mut plain).map_err(unreadable)?;
    let hint = CharsetHint {
        forced: from_utf16.map(|_| Charset::Utf8).or(forced),
        ..CharsetHint::default()
    };
    let bytes = plain.strip_prefix(csv::BYTE_ORDER_MARK.as_bytes());
    let bytes = bytes.unwrap_or(&plain);
    let charset = RecordCharset::of(bytes, hint, |byte| byte == b'\n');
    let text = charset.decode(bytes, b'\n', |remark| remarks.push(remark));
    remarks.truncate(3);
    remarks.extend(charset.remark().map(|note| note.message));
    Ok(text.into_owned())
}

/// Records, markup, or no text at all.
fn is_something_else(text: &str) -> bool {
    let head: String = text.trim_start().chars().take(2000).collect();
    let head = head.trim_end_matches('\0').to_ascii_lowercase();
    head.contains(['\0', '\u{1e}', '\u{1f}'])
        || ["<?xml", "<!doctype", "<html", "<table", "%pdf-"]
            .iter()
            .any(|opening| head.starts_with(opening))
}

/// Excel takes a first line `sep=;`, and does not count it as a row.
fn declared_separator(text: &str) -> Option<(char, &str)> {
    let (line, rest) = text.split_once('\n')?;
    let declared = line.trim_start_matches('"').strip_prefix("sep=")?;
    Some((declared.chars().next()?, rest))
}

/// The one that parts the most rows, and the most of them into the same number of cells.
fn separator_of(text: &str) -> char {
    let score = |separator: char| {
        let mut widths = HashMap::<usize, usize>::new();
        let mut count = 0;
        let judged = rows(text, separator).filter(|row| row.cells.len() > 1 || row.width() > 0);
        for row in judged.take(ROWS_TO_JUDGE) {
            count += 1;
            if row.cells.len() > 1 && !damage::is_scientific(&row.cells.join(",")) {
                *widths.entry(row.cells.len()).or_default() += 1;
            }
        }
        let parted: usize = widths.values().sum();
        let alike = widths.into_values().max().unwrap_or(0);
        match separator {
            // No one types a tab in a cell.
            '\t' if 2 * parted >= count => usize::MAX,
            // In a list of one column, these are text.
            ',' | '|' if 2 * parted <= count && alike < 2 => 0,
            ',' | '|' if 3 * parted <= count => 0,
            _ => parted + alike,
        }
    };
    let best = SEPARATORS.into_iter().rev().max_by_key(|&it| score(it));
    best.unwrap_or('\t')
}

/// The `csv` crate would take the quotes out of `"Nana" de Zola`, and let one that is not closed swallow the rows
/// after it. Here a cell is quoted only if it is so from end to end.
fn rows(mut text: &str, separator: char) -> impl Iterator<Item = Row> {
    (1..).map_while(move |number| {
        if text.is_empty() {
            return None;
        }
        let mut cells = Vec::new();
        loop {
            let (cell, rest) = quoted(text, separator).unwrap_or_else(|| {
                let end = text.find([separator, '\r', '\n']).unwrap_or(text.len());
                (text[..end].to_owned(), &text[end..])
            });
            cells.push(as_text(cell));
            if let Some(next) = rest.strip_prefix(separator) {
                text = next;
                continue;
            }
            let ends = ["\r\r\n", "\r\n", "\n", "\r"].iter();
            text = ends
                .filter_map(|end| rest.strip_prefix(end))
                .next()
                .unwrap_or(rest);
            return Some(Row { number, cells });
        }
    })
}

/// The quoted cell that opens `text`, and what follows it.
fn quoted(text: &str, separator: char) -> Option<(String, &str)> {
    let mut rest = text.trim_start_matches(' ').strip_prefix('"')?;
    let mut cell = String::new();
    loop {
        let (inside, after) = rest.split_once('"')?;
        cell += inside;
        let Some(after) = after.strip_prefix('"') else {
            let after = after.trim_start_matches(' ');
            let is_closed = after.is_empty() || after.starts_with([separator, '\r', '\n']);
            return is_closed.then_some((cell, after));
        };
        cell.push('"');
        rest = after;
    }
}

/// Without what programs add so that a spreadsheet keeps a cell as text: `="00123"`, or an apostrophe.
fn as_text(cell: String) -> String {
    let in_formula = cell
        .strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'));
    let text = match in_formula {
        Some(text) if !text.contains('"') => text,
        _ => csv::without_apostrophe(&cell),
    };
    if text.len() == cell.len() {
        cell
    } else {
        text.to_owned()
    }
}
