//! The report on a file, for the command line and the window alike.

use rustc_hash::FxHashMap;

use super::checked::{Checked, CheckedRecord};
use super::row::{ListingFormat, text_line};
use super::totals::Totals;
use super::{csv, html};
use crate::dialect::Dialect;
use crate::i18n::{Message, msg, t};
use crate::rules::{self, Finding, KeyTable, Profile, Severity};

/// Write [`Self::header`], then what [`Self::add`] gives for each record in the file's order, then [`Self::footer`].
/// Of the records that it has seen it keeps only counts and the fingerprints of their keys.
pub struct Listing<'a> {
    format: ListingFormat,
    totals: Totals<'a>,
    earlier: KeyTable,
    skipped: FxHashMap<Dialect, usize>,
}

impl<'a> Listing<'a> {
    /// `file` is the name under which the file is shown.
    pub fn new(format: ListingFormat, profile: &'a Profile, file: &str) -> Self {
        Self {
            format,
            totals: Totals {
                profile,
                file: file.to_owned(),
                records: 0,
                records_with_findings: 0,
                groups: FxHashMap::default(),
                places: FxHashMap::default(),
            },
            earlier: KeyTable::default(),
            skipped: FxHashMap::default(),
        }
    }

    pub fn header(&self) -> String {
        if self.format == ListingFormat::Csv {
            csv::header()
        } else {
            String::new()
        }
    }

    /// Compares a record with the earlier ones, and writes its findings to `out`. `stands` chooses among the findings
    /// across records, and is given the record's number.
    pub fn add(
        &mut self,
        checked: Checked,
        stands: impl Fn(usize, &Finding) -> bool,
        out: &mut String,
    ) {
        let mut record = match checked {
            Checked::Record(record) => record,
            Checked::Skipped(dialect) => {
                *self.skipped.entry(dialect).or_default() += 1;
                return;
            }
        };
        for finding in rules::check_across(&record.keys, &self.earlier, self.totals.profile) {
            if stands(record.number, &finding) {
                record.add_on_key(&finding);
            }
        }
        self.earlier.note(&record.keys, record.number);
        self.totals.records += 1;
        if !record.lines.is_empty() {
            self.totals.records_with_findings += 1;
            self.write(record, out);
        }
    }

    fn write(&mut self, record: CheckedRecord, out: &mut String) {
        if self.format == ListingFormat::Text {
            let number = record.number.to_string();
            let id = record.id.as_deref().unwrap_or("–");
            let heading = t!(
                "listing-record",
                number = number,
                id = id,
                title = &record.title
            );
            *out += &text_line(heading.trim_end());
        }
        for line in record.lines {
            self.totals.count_in_place(&line, record.number);
            let group = self
                .totals
                .groups
                .entry((line.rule, line.severity))
                .or_default();
            group.findings += 1;
            match self.format {
                ListingFormat::Html if group.findings > html::ROWS_OF_A_RULE => {}
                ListingFormat::Html => group.rows += &line.text,
                _ => *out += &line.text,
            }
        }
    }

    pub fn footer(&self) -> String {
        match self.format {
            ListingFormat::Text => self.totals.as_text(),
            ListingFormat::Html => html::page(&self.totals),
            ListingFormat::Json | ListingFormat::Csv => String::new(),
        }
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.totals.count(severity)
    }

    /// How many records the rules were run on.
    pub fn checked(&self) -> usize {
        self.totals.records
    }

    /// For each dialect that has no rules, how many were passed over.
    pub fn skipped(&self) -> impl Iterator<Item = Message> {
        Dialect::ALL.into_iter().filter_map(|dialect| {
            let count = *self.skipped.get(&dialect)?;
            Some(msg!(
                "check-no-rules",
                count = count,
                dialect = dialect.label()
            ))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::i18n::Language;
    use crate::testing::{BOOK, record};

    /// A sound record, then `copies` of one with a wrong ISBN and hostile text.
    fn listing(format: ListingFormat, copies: usize) -> String {
        let profile = Profile::named("unimarc").unwrap();
        let faulty = BOOK
            .replace("pave-1", "=1+1;\"x\"")
            .replace("286201-4", "286201-5");
        let faulty = record(&faulty.replace("contemplations", "<script>&"));
        let mut listing = Listing::new(format, &profile, "<a>.mrc");
        let mut out = listing.header();
        let sound = record(BOOK);
        let records = std::iter::once(&sound).chain(std::iter::repeat_n(&faulty, copies));
        let run: Vec<_> = (1..).zip(records).collect();
        for checked in Checked::run(&run, format, &profile, |_, _| true) {
            // The copies have one 001, which is not what is tested.
            listing.add(checked, |_, _| false, &mut out);
        }
        out + &listing.footer()
    }

    #[test]
    fn records_with_no_rules_are_counted_by_kind_and_not_as_checked() {
        let intermarc_authority = format!(
            "LDR 00000c0##p2200000###45##\n008 {}\n100 ## $aHugo",
            "0".repeat(65)
        );
        let records = [
            "LDR 00000nam##2200000#a#4500\n100 1# $aHugo, Victor\n245 10 $aPoems",
            &intermarc_authority,
            BOOK,
            &intermarc_authority,
        ]
        .map(record);
        let profile = Profile::named("unimarc").unwrap();
        let mut listing = Listing::new(ListingFormat::Text, &profile, "a.mrc");
        let run: Vec<_> = (1..).zip(&records).collect();
        for checked in Checked::run(&run, ListingFormat::Text, &profile, |_, _| true) {
            listing.add(checked, |_, _| true, &mut String::new());
        }
        assert_eq!(listing.totals.records, 1);
        let told: Vec<_> = listing
            .skipped()
            .map(|message| message.in_language(Language::English))
            .collect();
        assert_eq!(
            told,
            [
                "2 records were not checked: there are no rules for INTERMARC authorities",
                "1 record was not checked: there are no rules for MARC 21",
            ]
        );
    }

    #[test]
    fn json_has_one_object_for_each_finding() {
        let mut object: serde_json::Value =
            serde_json::from_str(&listing(ListingFormat::Json, 1)).unwrap();
        assert!(
            object["message"]
                .take()
                .as_str()
                .unwrap()
                .contains("978-2-07-286201-5")
        );
        let expected = serde_json::json!({"record": 2, "id": "=1+1;\"x\"", "rule": "isbn-check-digit",
            "source": "UNIMARC 010", "severity": "error", "tag": "010", "subfield": "a", "message": null, "fixable": true});
        assert_eq!(object, expected);
    }

    #[test]
    fn csv_suits_a_french_spreadsheet_and_holds_no_formula() {
        let text = listing(ListingFormat::Csv, 2);
        assert!(text.starts_with('\u{feff}') && text.ends_with("\r\n"));
        let mut reader = ::csv::ReaderBuilder::new()
            .delimiter(b';')
            .from_reader(text.as_bytes());
        let rows: Vec<_> = reader.records().map(Result::unwrap).collect();
        assert_eq!(rows.len(), 2);
        assert_eq!(
            rows[1].iter().take(4).collect::<Vec<_>>(),
            ["3", "'=1+1;\"x\"", "Les <script>&", "010 $a"]
        );
    }

    #[test]
    fn text_ends_with_the_count_of_each_rule() {
        let text = listing(ListingFormat::Text, 3);
        assert_eq!(text.matches("[isbn-check-digit, UNIMARC 010]").count(), 3);
        assert!(
            text.lines().any(
                |line| line.trim_start().starts_with("3 ") && line.contains("isbn-check-digit")
            )
        );
    }

    #[test]
    fn html_keeps_text_as_text_and_stops_growing() {
        let page = listing(ListingFormat::Html, html::ROWS_OF_A_RULE + 7);
        assert!(!page.contains("<script") && !page.contains("<a>") && !page.contains("http"));
        assert_eq!(
            page.matches("Les &lt;script&gt;&amp;").count(),
            html::ROWS_OF_A_RULE
        );
        assert!(page.contains(&format!(">{}<", html::ROWS_OF_A_RULE + 7)));
    }
}
