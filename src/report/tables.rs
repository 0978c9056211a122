//! A selection as a document: a CSV list with chosen columns, its ISBD, or its findings.

use super::columns::Column;
use super::findings::csv;
use super::findings::{Checked, Listing, ListingFormat};
use crate::batch::{RecordId, Snapshot};
use crate::dialect::Dialect;
use crate::i18n::Language;
use crate::index::checker::Checker;
use crate::isbd::Isbd;
use crate::job::Progress;
use crate::record::Record;
use crate::rules::{Duplicates, Key};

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

    /// The same report as `pave check` gives, less the findings that were dismissed.
    pub fn report(
        &self,
        format: ListingFormat,
        name: &str,
        checker: &Checker,
        progress: &Progress,
    ) -> Option<String> {
        let ids: Vec<_> = self.ids().collect();
        let number = |id| ids.binary_search(&id).unwrap_or_default() + 1;
        let check = |id, record: Record| {
            Some((
                Checked::new(format, number(id), &record, &checker.report(&record)),
                Key::all_of(&record),
            ))
        };
        let (mut listing, mut duplicates) = (
            Listing::new(format, &checker.profile, name),
            Duplicates::default(),
        );
        let mut text = listing.header();
        for (mut checked, keys) in self.filter_map(&ids, progress, check)? {
            for (key, finding) in duplicates.findings(&keys, checked.number(), &checker.profile) {
                checked.add_duplicate(key, &finding);
            }
            keys.iter()
                .for_each(|key| duplicates.note(key.fingerprint, checked.number()));
            listing.add(checked, &mut text);
        }
        Some(text + &listing.footer())
    }
}
