//! A selection as a document: a table with chosen columns, or its ISBD.

use std::io::{self, Write};

use super::columns::Column;
use crate::batch::{RecordId, Snapshot};
use crate::i18n::Language;
use crate::isbd::Isbd;
use crate::job::Progress;
use crate::recipe::cells::Rows;
use crate::record::Record;
use crate::sheet::{SheetFormat, SheetWriter};

/// What a table of records has.
#[derive(Clone, Debug)]
pub struct TableShape {
    pub columns: Vec<Column>,
    pub rows: Rows,
}

impl TableShape {
    pub fn writer<W: Write + Send>(
        &self,
        format: SheetFormat,
        out: W,
    ) -> io::Result<SheetWriter<W>> {
        let headings: Vec<_> = self
            .columns
            .iter()
            .map(|it| it.heading().to_string())
            .collect();
        SheetWriter::new(format, out, &headings)
    }

    pub fn rows_of(&self, record: &Record) -> Vec<Vec<String>> {
        let cells = |row| {
            self.columns
                .iter()
                .map(|column| column.cell(record, row))
                .collect()
        };
        self.rows.of(record).into_iter().map(cells).collect()
    }

    /// Whether each of its rows could be matched again with its record or its item.
    pub fn can_come_back(&self) -> bool {
        let has = |is_it: fn(&Column) -> bool| self.columns.iter().any(is_it);
        has(Column::is_barcode) || (self.rows == Rows::Records && has(Column::is_identifier))
    }
}

/// Each function gives `None` if it is cancelled.
impl Snapshot {
    pub fn table(
        &self,
        ids: &[RecordId],
        shape: &TableShape,
        format: SheetFormat,
        progress: &Progress,
    ) -> Option<io::Result<Vec<u8>>> {
        let rows = self.filter_map(ids, progress, |_, record| Some(shape.rows_of(&record)))?;
        Some(shape.writer(format, Vec::new()).and_then(|mut writer| {
            rows.into_iter().try_for_each(|rows| writer.add(rows))?;
            writer.finish()
        }))
    }

    pub fn isbd_text(&self, ids: &[RecordId], progress: &Progress) -> Option<String> {
        Some(
            self.filter_map(ids, progress, |_, record| {
                Some(Isbd::of(&record)?.text() + "\n")
            })?
            .join("\n"),
        )
    }

    /// A page to print, in which no description is cut in two.
    pub fn isbd_page(&self, ids: &[RecordId], title: &str, progress: &Progress) -> Option<String> {
        use quick_xml::escape::escape;
        let article = |_, record: Record| {
            let paragraphs: String = Isbd::of(&record)?
                .paragraphs()
                .iter()
                .map(|paragraph| format!("<p>{}</p>", escape(paragraph.text())))
                .collect();
            Some(format!("<article lang=\"fr\">{paragraphs}</article>\n"))
        };
        Some(format!(
            "<!DOCTYPE html>\n<html lang=\"{}\">\n<meta charset=\"utf-8\">\n<title>{}</title>\n<style>\n\
             body {{ font: 11pt/1.4 Georgia, serif; max-width: 42em; margin: 2em auto; }}\n\
             article {{ break-inside: avoid; border-top: 1px solid #bbb; padding: .6em 0; }}\n\
             p {{ margin: .2em 0; }}\n</style>\n{}</html>\n",
            Language::current().code(),
            escape(title),
            self.filter_map(ids, progress, article)?.concat()
        ))
    }
}
