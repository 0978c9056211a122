//! A selection as a document: a CSV list with chosen columns, or its ISBD.

use super::columns::Column;
use super::csv;
use crate::batch::{RecordId, Snapshot};
use crate::dialect::Dialect;
use crate::i18n::Language;
use crate::isbd::Isbd;
use crate::job::Progress;
use crate::record::Record;

/// Each function gives `None` if it is cancelled.
impl Snapshot {
    /// `columns` each come with their heading.
    pub fn table(
        &self,
        ids: &[RecordId],
        columns: &[(String, Column)],
        progress: &Progress,
    ) -> Option<String> {
        let lines = self.filter_map(ids, progress, |_, record| {
            let schema = Dialect::of(&record).schema();
            Some(csv::line(
                columns
                    .iter()
                    .map(|(_, column)| column.cell(&record, schema)),
            ))
        })?;
        Some(
            csv::BYTE_ORDER_MARK.to_owned()
                + &csv::line(columns.iter().map(|(heading, _)| heading))
                + &lines.concat(),
        )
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
