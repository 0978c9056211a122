//! Which rows of a table make one record.

use std::cmp::Ordering;
use std::collections::HashMap;

use super::plan::Plan;
use super::remark::Remark;
use super::target::Target;
use super::values;
use crate::fold::words;
use crate::i18n::{Message, msg};
use crate::rda::number::Number;
use crate::sheet::{Row, Sheet, damage};

/// A column that has one value in every row must not make the work grow as its square.
const MOST_NAMESAKES: usize = 100;
/// Among so many, a title that stands alone more likely heads a part of the list.
const MANY_COLUMNS: usize = 5;

/// The rows of one record, each of which may give items.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Indexes among the sheet's rows. There is at least one.
    pub rows: Vec<usize>,
    pub number: Option<Number>,
    /// Its 001, if the table gives one that no earlier record has.
    pub id: Option<String>,
    pub remarks: Vec<Remark>,
}

#[derive(Clone, Debug, Default)]
pub struct Entries {
    pub list: Vec<Entry>,
    /// The rows that give no record, and why.
    pub left_out: Vec<Remark>,
}

impl Entries {
    /// Rows with one ISBN, or one 001, are one record unless their titles differ.
    pub fn of(sheet: &Sheet, plan: &Plan) -> Self {
        let mut entries = Self::default();
        let mut by_key = HashMap::<String, Vec<usize>>::new();
        let header = plan.header.map(|header| &sheet.rows[header]);
        let rows = sheet.rows.iter().enumerate();
        for (index, row) in rows.skip(sheet.rows.len() - plan.rows(sheet).len()) {
            let is_ruling = !row
                .filled()
                .any(|(_, cell)| cell.contains(char::is_alphanumeric));
            if is_ruling || header.is_some_and(|header| header.filled().eq(row.filled())) {
                continue;
            }
            if let Some(cause) = objection(sheet, header, row) {
                entries.left_out.push(Remark::on_row(row.number, cause));
                continue;
            }
            let mut entry = Entry::of(index, row, plan);
            let keys = entry.keys();
            // With no number, neither another row nor a source can give it a title.
            if keys.is_empty() && lacks_title(row, plan) {
                let cause = msg!("import-no-title");
                entries.left_out.push(Remark::on_row(row.number, cause));
                continue;
            }
            if let Some(cause) = header.and_then(|header| doubt(sheet, header, row, plan)) {
                entry.remarks.push(Remark::on_row(row.number, cause));
            }
            let namesakes = keys.iter().filter_map(|key| by_key.get(key)).flatten();
            let namesakes: Vec<usize> = namesakes.copied().collect();
            let first_row = |other: usize| &sheet.rows[entries.list[other].rows[0]];
            let same = namesakes
                .iter()
                .find(|&&other| is_same_title(first_row(other), row, plan));
            if let Some(&same) = same {
                entries.list[same].rows.push(index);
                entries.list[same].remarks.append(&mut entry.remarks);
                continue;
            }
            if let Some(&other) = namesakes.first() {
                let cause = msg!("import-same-number", row = first_row(other).number);
                entry.remarks.push(Remark::on_row(row.number, cause));
            }
            if namesakes
                .iter()
                .any(|&other| entries.list[other].id == entry.id)
            {
                entry.id = None;
            }
            for key in keys {
                let holders = by_key.entry(key).or_default();
                if holders.len() < MOST_NAMESAKES {
                    holders.push(entries.list.len());
                }
            }
            entries.list.push(entry);
        }
        entries
    }
}

impl Entry {
    fn of(index: usize, row: &Row, plan: &Plan) -> Self {
        let cells = |target| plan.columns_of(target).map(|column| row.cell(column));
        let mut numbers = cells(Target::at("010", 'a')).chain(cells(Target::at("073", 'a')));
        let mut ids = cells(Target::identifier()).map(|id| values::code(&values::cleaned(id)));
        Self {
            rows: vec![index],
            number: numbers.find_map(values::product_number),
            id: ids.find(|id| !values::is_nothing(id) && values::damage_in(id).is_none()),
            remarks: Vec::new(),
        }
    }

    fn keys(&self) -> Vec<String> {
        let mut keys = Vec::new();
        keys.extend(self.id.as_ref().map(|id| format!("001 {id}")));
        keys.extend(self.number.as_ref().map(Number::key));
        keys
    }
}

fn lacks_title(row: &Row, plan: &Plan) -> bool {
    let mut titles = plan.columns_of(Target::at("200", 'a'));
    plan.has_titles() && titles.all(|column| row.cell(column).is_empty())
}

/// Why the record that a row gives should be looked at.
fn doubt(sheet: &Sheet, header: &Row, row: &Row, plan: &Plan) -> Option<Message> {
    let has_only_title = plan.has_titles() && !lacks_title(row, plan) && row.filled().count() == 1;
    if has_only_title && header.filled().count() >= MANY_COLUMNS {
        Some(msg!("import-row-lone"))
    } else if length_against(sheet, header, row).is_lt() {
        Some(msg!("import-row-short"))
    } else {
        None
    }
}

/// The volumes of a set may share its ISBN.
fn is_same_title(first: &Row, other: &Row, plan: &Plan) -> bool {
    let text = |row: &Row, code| -> String {
        let columns = plan.columns_of(Target::at("200", code));
        columns.map(|column| words(row.cell(column))).collect()
    };
    ['a', 'h', 'i'].into_iter().all(|code| {
        let theirs = text(other, code);
        let ours = text(first, code);
        theirs.is_empty() || ours.is_empty() || ours == theirs
    })
}

/// Equal unless most rows have as many cells as the headings, and this one has not.
fn length_against(sheet: &Sheet, header: &Row, row: &Row) -> Ordering {
    if sheet.usual_length == Some(header.cells.len()) {
        row.cells.len().cmp(&header.cells.len())
    } else {
        Ordering::Equal
    }
}

/// Why a row cannot be read at all.
pub fn objection(sheet: &Sheet, header: Option<&Row>, row: &Row) -> Option<Message> {
    const TOTALS: [&str; 5] = [
        "total",
        "totaux",
        "sous total",
        "total general",
        "grand total",
    ];
    // Its cells are no longer under their headings.
    if let Some(header) = header
        && let Some(separator) = sheet.separator
        && (row.width() > header.cells.len()
            || length_against(sheet, header, row) == Ordering::Greater)
    {
        let separator = separator.escape_debug().to_string();
        return Some(msg!("import-row-too-wide", separator = separator));
    }
    let mut texts = row
        .filled()
        .filter(|(_, cell)| cell.contains(char::is_alphabetic) && !damage::is_error(cell));
    let is_total = texts
        .next()
        .is_some_and(|(_, cell)| TOTALS.contains(&words(cell).as_str()));
    (is_total && texts.next().is_none()).then(|| msg!("import-row-total"))
}
