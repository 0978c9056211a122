//! SRU's `searchRetrieve`: queries made from a service's patterns, and the pages that come back.

mod reply;
#[cfg(test)]
mod tests;

pub use reply::{Page, whole_records};
use serde::Deserialize;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::authorities::HeadingQueries;
use super::http::{self, Client, HttpError};
use crate::fold::fold;
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::rda::number::Number;

/// More would only make the query longer.
const MAX_WORDS: usize = 12;

/// How one kind of server is asked.
///
/// Each list holds patterns of CQL, where `{}` stands for one form of a number or one word. If the server refuses the
/// first pattern, the next is tried. With none, the server is not asked for that kind of number.
#[derive(Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Sru {
    version: String,
    schema: String,
    strips_accents: bool,
    isbn: Vec<String>,
    ean: Vec<String>,
    issn: Vec<String>,
    ark: Vec<String>,
    ppn: Vec<String>,
    words: Vec<String>,
    pub headings: HeadingQueries,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SruError {
    Http(HttpError),
    /// The server's diagnostic on the query.
    Refused(String),
    /// What came is no SRU reply, or not a whole one.
    Malformed(Message),
}

impl From<SruError> for Message {
    fn from(error: SruError) -> Self {
        match error {
            SruError::Http(error) => error.into(),
            SruError::Refused(diagnostic) => msg!("sru-refused", diagnostic = diagnostic),
            SruError::Malformed(cause) => cause,
        }
    }
}

impl Sru {
    /// The queries to try in turn, each for every form of the number.
    pub fn number_queries(&self, number: &Number) -> Vec<String> {
        let patterns = match number {
            Number::Isbn(_) => &self.isbn,
            Number::Ean(_) => &self.ean,
            Number::Issn(_) => &self.issn,
            Number::Ark(_) => &self.ark,
            Number::Ppn(_) => &self.ppn,
        };
        let forms = number.forms();
        let query = |pattern: &String| {
            let clauses: Vec<_> = forms
                .iter()
                .map(|form| pattern.replace("{}", form))
                .collect();
            clauses.join(" or ")
        };
        patterns.iter().map(query).collect()
    }

    /// The queries to try in turn, each for all the words. None if the text has no word.
    pub fn word_queries(&self, text: &str) -> Vec<String> {
        let words = self.words_of(text);
        if words.is_empty() {
            return Vec::new();
        }
        let query = |pattern: &String| {
            let clause = |word: &String| {
                let clause = pattern.replace("{}", word);
                if pattern.contains(" or ") {
                    format!("({clause})")
                } else {
                    clause
                }
            };
            words.iter().map(clause).collect::<Vec<_>>().join(" and ")
        };
        self.words.iter().map(query).collect()
    }

    /// Letters and figures only: servers do not agree on how to escape the rest.
    pub fn words_of(&self, text: &str) -> Vec<String> {
        let text: String = if self.strips_accents {
            fold(text)
        } else {
            text.nfc().collect()
        };
        let parts =
            text.split(|letter: char| !letter.is_alphanumeric() && !is_combining_mark(letter));
        let mut words: Vec<_> = parts.filter(|word| !word.is_empty()).collect();
        // An elided article is not indexed by itself.
        if words.iter().any(|word| word.len() > 1) {
            words.retain(|word| word.len() > 1 || word.parse::<u8>().is_ok());
        }
        words
            .into_iter()
            .take(MAX_WORDS)
            .map(str::to_owned)
            .collect()
    }
}

/// One server, and the means to ask it.
pub struct Server<'a> {
    pub client: &'a Client,
    pub url: &'a str,
    pub sru: &'a Sru,
    pub progress: &'a Progress,
}

impl Server<'_> {
    /// Up to `most` records from position `start`, which counts from 1. A server may send fewer than it has.
    pub fn page(&self, query: &str, start: usize, most: usize) -> Result<Page, SruError> {
        let url = http::with_parameters(
            self.url,
            &[
                ("version", &self.sru.version),
                ("operation", "searchRetrieve"),
                ("recordSchema", &self.sru.schema),
                ("recordPacking", "xml"),
                ("maximumRecords", &most.to_string()),
                ("startRecord", &start.to_string()),
                ("query", query),
            ],
        );
        let body = self.client.get(&url, self.progress);
        Page::read(&body.map_err(SruError::Http)?)
    }

    /// The first `most` records of the first query that the server takes, over as many pages as need be.
    pub fn search(&self, queries: &[String], most: usize) -> Result<Page, SruError> {
        let mut outcome = Ok(Page::default());
        for query in queries {
            outcome = self.all_pages(query, most);
            if !matches!(outcome, Err(SruError::Refused(_))) {
                break;
            }
        }
        outcome
    }

    fn all_pages(&self, query: &str, most: usize) -> Result<Page, SruError> {
        let mut found = self.page(query, 1, most)?;
        // The Sudoc gives no `nextRecordPosition`.
        while found.received() < found.total.min(most) {
            let received = found.received();
            let fault = match self.page(query, received + 1, most - received) {
                // A server that ignores `startRecord` sends the same page again.
                Ok(page) if page.received() > 0 && !page.repeats(&found) => {
                    found.records.extend(page.records);
                    found.faults.extend(page.faults);
                    found.is_doubtful |= page.is_doubtful;
                    continue;
                }
                Ok(_) => msg!("sru-records-withheld", count = found.total - received),
                Err(error) => error.into(),
            };
            found.faults.push(fault);
            break;
        }
        Ok(found)
    }
}
