//! The copies of some records: for their labels, and as a list of new acquisitions to print.

use quick_xml::escape::escape;

use super::columns::Column;
use crate::batch::{RecordId, Snapshot};
use crate::fold;
use crate::i18n::{Language, t};
use crate::index::summary::Summary;
use crate::job::Progress;
use crate::recipe::cells::{Row, Rows, composed};
use crate::record::Record;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Copy {
    pub title: String,
    pub barcode: String,
    pub call_number: String,
}

/// One line of the list.
struct Acquisition {
    /// Each once.
    call_numbers: Vec<String>,
    title: String,
    responsibility: String,
    imprint: String,
}

fn text(column: &Column, record: &Record, row: Row) -> String {
    composed(column.cell(record, row).trim().to_owned())
}

fn joined(parts: [String; 2], between: &str) -> String {
    let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
    parts.join(between)
}

/// With its volume, since those of a series look alike.
fn title_of(record: &Record) -> String {
    text(&Column::Title, record, Row::default()) + &composed(Summary::of(record).part().to_owned())
}

/// None for a record with no item.
fn copies_of(record: &Record) -> Vec<Copy> {
    let items = Rows::Items.of(record).into_iter();
    let title = title_of(record);
    let copy = |row| Copy {
        title: title.clone(),
        barcode: text(&Column::Barcode, record, row),
        call_number: text(&Column::CallNumber, record, row),
    };
    items.filter(|row| row.item.is_some()).map(copy).collect()
}

impl Acquisition {
    fn of(record: &Record) -> Self {
        let text = |column| text(&column, record, Row::default());
        let mut call_numbers: Vec<_> = copies_of(record)
            .into_iter()
            .map(|it| it.call_number)
            .collect();
        call_numbers.retain(|number| !number.is_empty());
        call_numbers.sort_by_cached_key(|number| fold::shelf_key(number));
        call_numbers.dedup();
        let responsibility = match text(Column::Responsibility) {
            statement if statement.is_empty() => Summary::of(record).author().to_owned(),
            statement => statement,
        };
        Self {
            call_numbers,
            title: title_of(record),
            responsibility,
            imprint: joined([text(Column::Publisher), text(Column::Date)], ", "),
        }
    }

    fn html(&self) -> String {
        let numbers: Vec<_> = self.call_numbers.iter().map(escape).collect();
        let details = [&self.responsibility, &self.imprint].into_iter();
        let details: Vec<_> = details.filter(|it| !it.is_empty()).map(escape).collect();
        format!(
            "<tr><td>{}</td><td lang=\"fr\"><b>{}</b><br>{}</td></tr>\n",
            numbers.join("<br>"),
            escape(&self.title),
            details.join(" — ")
        )
    }
}

/// Each function gives `None` if it is cancelled.
impl Snapshot {
    pub fn copies(&self, ids: &[RecordId], progress: &Progress) -> Option<Vec<Copy>> {
        Some(
            self.filter_map(ids, progress, |_, record| Some(copies_of(&record)))?
                .concat(),
        )
    }

    /// A page to print, in the order of the shelves. Those with no call number come last, by title.
    pub fn acquisitions_page(
        &self,
        ids: &[RecordId],
        title: &str,
        progress: &Progress,
    ) -> Option<String> {
        let mut list =
            self.filter_map(ids, progress, |_, record| Some(Acquisition::of(&record)))?;
        list.sort_by_cached_key(|it| {
            let shelf = it
                .call_numbers
                .first()
                .map(|number| fold::shelf_key(number));
            (shelf.is_none(), shelf, fold::fold(&it.title))
        });
        Some(format!(
            "<!DOCTYPE html>\n<html lang=\"{}\">\n<meta charset=\"utf-8\">\n<title>{title}</title>\n<style>\n\
             body {{ font: 11pt/1.35 Georgia, serif; max-width: 46em; margin: 2em auto; }}\n\
             table {{ border-collapse: collapse; width: 100%; }}\ntr {{ break-inside: avoid; }}\n\
             th, td {{ text-align: left; vertical-align: top; padding: .45em 1.2em .45em 0; border-bottom: 1px solid #bbb; }}\n\
             th, td:first-child {{ font: bold 9.5pt/1.55 sans-serif; white-space: nowrap; }}\n</style>\n\
             <h1>{title}</h1>\n<table>\n<thead><tr><th>{}</th><th>{}</th></tr></thead>\n{}</table>\n</html>\n",
            Language::current().code(),
            t!("column-call-number"),
            t!("column-title"),
            list.iter().map(Acquisition::html).collect::<String>(),
            title = escape(title),
        ))
    }
}
