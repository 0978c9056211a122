//! CSV as a French Excel opens it: a byte-order mark, semicolons, and no live formula.

use super::Row;
use crate::i18n::t;
use crate::rules::Severity;

/// Opens the file; without it Excel reads UTF-8 as Windows-1252.
pub const BYTE_ORDER_MARK: &str = "\u{feff}";

/// One line. A cell that a spreadsheet would run as a formula gets an apostrophe before it.
pub fn line<S: AsRef<str>>(cells: impl IntoIterator<Item = S>) -> String {
    let cell = |cell: S| {
        let text = cell.as_ref().replace(char::is_control, " ");
        let text = if text.trim_start().starts_with(['=', '+', '-', '@']) {
            format!("'{text}")
        } else {
            text
        };
        // Commas too, for a spreadsheet that splits on them.
        if text.contains([';', ',', '"']) {
            format!("\"{}\"", text.replace('"', "\"\""))
        } else {
            text
        }
    };
    cells.into_iter().map(cell).collect::<Vec<_>>().join(";") + "\r\n"
}

pub(super) fn header() -> String {
    let names = [
        t!("listing-column-record"),
        t!("listing-column-id"),
        t!("listing-column-title"),
        t!("listing-column-field"),
        t!("listing-column-severity"),
        t!("listing-column-message"),
        t!("listing-column-rule"),
        t!("listing-column-source"),
        t!("listing-column-fixable"),
    ];
    BYTE_ORDER_MARK.to_owned() + &line(names)
}

pub(super) fn row(row: &Row, title: &str, severity: Severity) -> String {
    line([
        &row.record.to_string(),
        row.id.unwrap_or_default(),
        title,
        &row.place(),
        &severity.label().to_string(),
        &row.message,
        row.rule,
        row.source,
        &if row.fixable {
            t!("listing-yes")
        } else {
            t!("listing-no")
        },
    ])
}
