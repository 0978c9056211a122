//! The cells of matched rows, written into their record.

use super::headings::Corrections;
use super::matching::Match;
use crate::i18n::{Message, msg};
use crate::import::remark::Remark;
use crate::recipe::cells::{self, Rows, composed};
use crate::record::Record;
use crate::report::columns::Column;
use crate::sheet::{damage, trimmed};

/// A cell without what a spreadsheet does not keep: control characters, spaces at its ends, the form of its accents.
pub fn comparable(text: &str) -> String {
    composed(trimmed(&text.replace(char::is_control, " ")).to_owned())
}

/// One cell that differs from its record.
struct Edit<'a> {
    column: &'a Column,
    /// The rank of the item whose value it is.
    item: Option<usize>,
    text: &'a str,
    row: usize,
    at: usize,
}

impl Corrections<'_> {
    pub(super) fn corrected(
        &self,
        before: &Record,
        matches: &[Match],
        refused: &mut Vec<Remark>,
    ) -> Record {
        let edits = self.edits(before, matches, refused);
        let mut record = before.clone();
        for edit in &edits {
            let is_rival = |other: &&Edit| {
                other.column == edit.column && other.item == edit.item && other.text != edit.text
            };
            let outcome = match edits.iter().find(is_rival) {
                Some(rival) => Err(msg!("update-conflict", row = rival.row)),
                None => edit.written_in(&record),
            };
            match outcome {
                Ok(written) => record = written,
                Err(cause) => refused.push(Remark::on_cell(edit.row, edit.at, cause)),
            }
        }
        refused.sort_by_key(|remark| (remark.row, remark.column));
        record
    }

    fn edits<'a>(
        &'a self,
        record: &Record,
        matches: &[Match<'a>],
        refused: &mut Vec<Remark>,
    ) -> Vec<Edit<'a>> {
        let mut edits = Vec::new();
        for &Match { item, row, .. } in matches {
            let part = part_of(record, item);
            for &(at, ref column) in &self.columns {
                let stored = column.cell(record, part);
                let old = comparable(&stored);
                let text = match row.cell(at) {
                    // In coded data, the blanks at the ends are positions.
                    text if !text.is_empty() && stored != trimmed(&stored) => &row.cells[at],
                    text => text,
                };
                if old == comparable(text) || Some(at) == self.identifier {
                    continue;
                }
                let is_rewritten = damage::is_error(text)
                    || (self.sheet.may_be_rewritten(at) && damage::is_rewritten(&old, text));
                let objection = if is_rewritten {
                    msg!("update-rewritten", old = old, new = text)
                } else if self.sheet.separator.is_some() && at >= row.cells.len() {
                    msg!("update-row-short", old = old)
                } else if has_lost_letters(&old, text) {
                    msg!("update-letters-lost", old = old, new = text)
                } else {
                    let item = if column.is_of(record, part) {
                        item
                    } else {
                        None
                    };
                    edits.push(Edit {
                        column,
                        item,
                        text,
                        row: row.number,
                        at,
                    });
                    continue;
                };
                refused.push(Remark::on_cell(row.number, at, objection));
            }
        }
        edits
    }
}

/// A CSV file saved in a narrower character set has `?` for each letter that the set lacks.
fn has_lost_letters(old: &str, new: &str) -> bool {
    let marks = |text: &str| text.matches(['?', char::REPLACEMENT_CHARACTER]).count();
    let beyond_ascii = |text: &str| {
        text.chars()
            .filter(|it| !it.is_ascii() && *it != char::REPLACEMENT_CHARACTER)
            .count()
    };
    marks(new) > marks(old) && beyond_ascii(new) < beyond_ascii(old)
}

fn part_of(record: &Record, item: Option<usize>) -> cells::Row {
    let part = item.and_then(|rank| Rows::Items.of(record).get(rank).copied());
    part.unwrap_or_default()
}

impl Edit<'_> {
    fn written_in(&self, record: &Record) -> Result<Record, Message> {
        let mut written = record.clone();
        self.column
            .write(&mut written, part_of(record, self.item), self.text)?;
        // The ranks of the other items would no longer hold.
        if Rows::Items.of(&written).len() < Rows::Items.of(record).len()
            || written.fields.is_empty()
        {
            return Err(msg!("update-empties-item"));
        }
        Ok(written)
    }
}
