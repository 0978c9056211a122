//! The findings on a file as a document: text, JSON, CSV or HTML. Memory does not grow with the file.

pub mod csv;
mod html;
mod json;

use std::borrow::Cow;
use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::i18n::t;
use crate::record::{Record, Tag};
use crate::rules::engine::values::quote;
use crate::rules::{Finding, Key, Profile, Severity};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListingFormat {
    Text,
    Json,
    Csv,
    Html,
}

impl ListingFormat {
    pub const ALL: [Self; 4] = [Self::Text, Self::Json, Self::Csv, Self::Html];

    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Html => "html",
        }
    }
}

/// One finding with all that a reader needs.
struct Row<'a> {
    record: usize,
    id: Option<&'a str>,
    rule: &'a str,
    source: &'a str,
    severity: &'static str,
    tag: Tag,
    subfield: Option<char>,
    message: String,
    fixable: bool,
}

impl Row<'_> {
    fn place(&self) -> String {
        self.subfield.map_or_else(
            || self.tag.to_string(),
            |code| format!("{} ${code}", self.tag),
        )
    }
}

/// The findings on one record, already put into words, which is the slow part and may be done on any thread.
pub struct Checked {
    format: ListingFormat,
    number: usize,
    id: Option<String>,
    title: String,
    lines: Vec<(Cow<'static, str>, Severity, String)>,
}

impl Checked {
    /// `number` counts from 1.
    pub fn new(
        format: ListingFormat,
        number: usize,
        record: &Record,
        findings: &[Finding],
    ) -> Self {
        let title = record
            .value("200", 'a')
            .or_else(|| record.value("245", 'a'));
        let title = title
            .filter(|_| format != ListingFormat::Json)
            .map(quote)
            .unwrap_or_default();
        let mut checked = Self {
            format,
            number,
            id: record.id().map(str::to_owned),
            title,
            lines: Vec::new(),
        };
        for finding in findings {
            checked.add(
                finding,
                finding.place.tag(record),
                finding.place.code(record),
            );
        }
        checked
    }

    pub fn number(&self) -> usize {
        self.number
    }

    /// Adds a finding that was made after the record had gone.
    pub fn add_duplicate(&mut self, key: &Key, finding: &Finding) {
        self.add(finding, key.tag, (!key.tag.is_control()).then_some('a'));
    }

    fn add(&mut self, finding: &Finding, tag: Tag, subfield: Option<char>) {
        let row = Row {
            record: self.number,
            id: self.id.as_deref(),
            rule: &finding.rule,
            source: &finding.source,
            severity: finding.severity.name(),
            tag,
            subfield,
            message: finding.message.to_string(),
            fixable: finding.fix.is_some(),
        };
        let line = match self.format {
            ListingFormat::Text => {
                let source = if row.source.is_empty() {
                    String::new()
                } else {
                    format!(", {}", row.source)
                };
                let severity = finding.severity.label().to_string();
                text_line(&format!(
                    "  {:6}  {severity:13}  {} [{}{source}]",
                    row.place(),
                    row.message,
                    row.rule
                ))
            }
            ListingFormat::Json => json::row(&row),
            ListingFormat::Csv => csv::row(&row, &self.title, finding.severity),
            ListingFormat::Html => html::row(&row, &self.title),
        };
        self.lines
            .push((finding.rule.clone(), finding.severity, line));
    }
}

/// A record's control characters must not reach the terminal.
fn text_line(text: &str) -> String {
    text.replace(char::is_control, " ") + "\n"
}

/// The findings of one rule at one severity.
#[derive(Default)]
struct Group {
    findings: usize,
    /// For HTML, the first of them.
    rows: String,
}

/// Write [`Self::header`], then what [`Self::add`] gives for each record in order, then [`Self::footer`].
pub struct Listing<'a> {
    format: ListingFormat,
    profile: &'a Profile,
    file: String,
    records: usize,
    records_with_findings: usize,
    groups: FxHashMap<(Cow<'static, str>, Severity), Group>,
}

impl<'a> Listing<'a> {
    /// `file` is the name under which the file is shown.
    pub fn new(format: ListingFormat, profile: &'a Profile, file: &str) -> Self {
        Self {
            format,
            profile,
            file: file.to_owned(),
            records: 0,
            records_with_findings: 0,
            groups: FxHashMap::default(),
        }
    }

    pub fn header(&self) -> String {
        if self.format == ListingFormat::Csv {
            csv::header()
        } else {
            String::new()
        }
    }

    pub fn add(&mut self, checked: Checked, out: &mut String) {
        self.records += 1;
        self.records_with_findings += usize::from(!checked.lines.is_empty());
        if self.format == ListingFormat::Text && !checked.lines.is_empty() {
            let (number, id) = (
                checked.number.to_string(),
                checked.id.as_deref().unwrap_or("–"),
            );
            *out += &text_line(
                t!(
                    "listing-record",
                    number = number,
                    id = id,
                    title = &checked.title
                )
                .trim_end(),
            );
        }
        for (rule, severity, line) in checked.lines {
            let group = self.groups.entry((rule, severity)).or_default();
            group.findings += 1;
            match self.format {
                ListingFormat::Html if group.findings > html::ROWS_OF_A_RULE => {}
                ListingFormat::Html => group.rows += &line,
                _ => *out += &line,
            }
        }
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.groups
            .iter()
            .filter(|(key, _)| key.1 == severity)
            .map(|(_, group)| group.findings)
            .sum()
    }

    pub fn footer(&self) -> String {
        match self.format {
            ListingFormat::Text => self.totals_as_text(),
            ListingFormat::Html => html::page(self),
            ListingFormat::Json | ListingFormat::Csv => String::new(),
        }
    }

    /// The gravest first, then the most frequent.
    fn sorted_groups(&self) -> Vec<(&str, Severity, &Group)> {
        let mut groups: Vec<_> = self
            .groups
            .iter()
            .map(|((rule, severity), group)| (rule.as_ref(), *severity, group))
            .collect();
        groups.sort_by_key(|&(rule, severity, group)| (Reverse((severity, group.findings)), rule));
        groups
    }

    fn total(&self) -> String {
        t!(
            "listing-total",
            records = self.records,
            faulty = self.records_with_findings,
            errors = self.count(Severity::Error),
            warnings = self.count(Severity::Warning),
            hints = self.count(Severity::Hint)
        )
    }

    fn totals_as_text(&self) -> String {
        let groups = self.sorted_groups();
        let width = groups
            .iter()
            .map(|(rule, ..)| rule.chars().count())
            .max()
            .unwrap_or(0);
        let line = |&(rule, severity, group): &(&str, Severity, &Group)| {
            let (severity, summary) = (severity.label().to_string(), self.profile.summary(rule));
            text_line(&format!(
                "{:7}  {severity:13}  {rule:width$}  {summary}",
                group.findings
            ))
        };
        let by_rule: String = groups.iter().map(line).collect();
        let by_rule = if groups.is_empty() {
            by_rule
        } else {
            format!("\n{}\n{by_rule}\n", t!("listing-by-rule"))
        };
        by_rule + &text_line(&self.total())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::check;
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
        for (record, number) in std::iter::once(&record(BOOK))
            .chain(std::iter::repeat_n(&faulty, copies))
            .zip(1..)
        {
            listing.add(
                Checked::new(format, number, record, &check(record, &profile)),
                &mut out,
            );
        }
        out + &listing.footer()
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
