//! The part of a listing that may be done on any thread: checking records, and putting their findings into words.

use std::borrow::Cow;

use super::row::{ListingFormat, Row, text_line};
use super::{csv, html, json};
use crate::dialect::Dialect;
use crate::record::{Record, Tag};
use crate::rules::engine::values::quote;
use crate::rules::{self, Finding, Key, Place, Profile, Severity, Spot, Target};

/// What a [`Listing`](super::Listing) needs of a record once the record has gone.
pub enum Checked {
    Record(CheckedRecord),
    /// Its dialect has no rules.
    Skipped(Dialect),
}

impl Checked {
    /// Checks a run of records, each with its number in the file, from 1. `stands` chooses the findings to list.
    pub fn run(
        run: &[(usize, &Record)],
        format: ListingFormat,
        profile: &Profile,
        stands: impl Fn(&Record, &Finding) -> bool,
    ) -> impl Iterator<Item = Self> {
        let records: Vec<_> = run.iter().map(|(_, record)| *record).collect();
        let findings = rules::check_run(&records, profile);
        run.iter()
            .zip(findings)
            .map(move |(&(number, record), findings)| {
                let dialect = Dialect::of(record);
                if Target::of(dialect).is_none() && findings.is_empty() {
                    return Self::Skipped(dialect);
                }
                let mut checked = CheckedRecord::new(format, number, record, profile);
                for finding in findings.iter().filter(|finding| stands(record, finding)) {
                    checked.add(
                        finding,
                        finding.place.tag(record),
                        finding.place.code(record),
                    );
                }
                Self::Record(checked)
            })
    }
}

/// One finding, in the listing's format.
pub(super) struct Line {
    pub rule: Cow<'static, str>,
    pub severity: Severity,
    pub spot: Spot,
    pub has_safe_fix: bool,
    pub text: String,
}

pub struct CheckedRecord {
    format: ListingFormat,
    pub(super) number: usize,
    pub(super) id: Option<String>,
    pub(super) title: String,
    pub(super) keys: Vec<Key>,
    pub(super) lines: Vec<Line>,
}

impl CheckedRecord {
    fn new(format: ListingFormat, number: usize, record: &Record, profile: &Profile) -> Self {
        let title = match format {
            ListingFormat::Json => None,
            _ => {
                let mut places = Dialect::of(record).schema().description.title.iter();
                places.find_map(|place| place.at.located(record).next())
            }
        };
        Self {
            format,
            number,
            id: record.id().map(str::to_owned),
            title: title.map(|(_, title)| quote(title)).unwrap_or_default(),
            keys: profile.keys_of(record),
            lines: Vec::new(),
        }
    }

    /// Adds a finding across records, which is always about one of the keys.
    pub(super) fn add_on_key(&mut self, finding: &Finding) {
        if let Some(key) = self
            .keys
            .iter()
            .find(|key| finding.place == Place::Value(key.path))
        {
            self.add(finding, key.tag, key.code);
        }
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
        let text = match self.format {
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
        self.lines.push(Line {
            rule: finding.rule.clone(),
            severity: finding.severity,
            spot: Spot::new(tag, subfield, finding.position),
            has_safe_fix: finding.has_safe_fix(),
            text,
        });
    }
}
