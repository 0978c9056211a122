//! One line of a spreadsheet for each finding.

use super::row::Row;
use crate::i18n::t;
use crate::report::csv::{BYTE_ORDER_MARK, line};
use crate::rules::Severity;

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
