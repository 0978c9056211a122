//! Asks one source, and sorts what it sends.

use std::path::Path;
use std::time::{Duration, Instant};

use crate::dialect::Dialect;
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::rda::number::Number;
use crate::remote::found::{Found, Hit};
use crate::remote::http::{Client, Fault, HttpError};
use crate::remote::reference::ReferenceFile;
use crate::remote::source::{Endpoint, Source};
use crate::remote::sru::{Page, Server, SruError};
use crate::remote::wanted::Wanted;
use crate::unimarc::general_data::today;

/// How many records are taken from one source for a number, and for words.
const MOST_FOR_A_NUMBER: usize = 50;
const MOST_FOR_WORDS: usize = 20;
/// After so many time-outs in a row, a server is left alone for a while: each would cost half a minute.
const MOST_TIME_OUTS: u32 = 3;
const REST: Duration = Duration::from_secs(120);

/// A source, with what is kept from one request to the next.
pub struct OpenSource {
    pub source: Source,
    file: Option<ReferenceFile>,
    time_outs: u32,
    resting: Option<(Instant, Message)>,
}

impl OpenSource {
    pub fn new(source: Source) -> Self {
        Self {
            source,
            file: None,
            time_outs: 0,
            resting: None,
        }
    }

    /// Indexes a reference file if it needs it.
    pub fn open_file(&mut self, data_folder: &Path, progress: &Progress) -> Result<(), Message> {
        if let Some(path) = self.source.file() {
            self.file = Some(ReferenceFile::open(path, data_folder, progress)?);
        }
        Ok(())
    }

    pub fn blamed(&self, cause: Message) -> Message {
        msg!("at-source", source = &self.source.name, cause = cause)
    }

    /// `None` if the source cannot be searched for that kind of thing.
    pub fn ask(
        &mut self,
        wanted: &Wanted,
        client: &Client,
        data_folder: &Path,
        progress: &Progress,
    ) -> Result<Option<Page>, Message> {
        let source = self.source.clone();
        let (service, url) = match source.endpoint()? {
            Endpoint::File(path) => {
                return self.ask_file(wanted, path, data_folder, progress).map(Some);
            }
            Endpoint::Server { service, url } => (service, url),
        };
        let Some(sru) = service.sru() else {
            return Ok(None);
        };
        let (queries, most) = match wanted.number() {
            Some(number) => (sru.number_queries(number), MOST_FOR_A_NUMBER),
            None => (sru.word_queries(&wanted.to_string()), MOST_FOR_WORDS),
        };
        if queries.is_empty() {
            return Ok(None);
        }
        if let Some((since, cause)) = &self.resting
            && since.elapsed() < REST
        {
            return Err(cause.clone());
        }
        let server = Server {
            client,
            url,
            sru,
            progress,
        };
        let outcome = server.search(&queries, most);
        self.count_time_outs(&outcome);
        Ok(Some(outcome?))
    }

    fn count_time_outs(&mut self, outcome: &Result<Page, SruError>) {
        match outcome {
            Err(SruError::Http(
                error @ HttpError {
                    fault: Fault::TimedOut,
                    ..
                },
            )) => {
                self.time_outs += 1;
                if self.time_outs >= MOST_TIME_OUTS {
                    self.resting = Some((Instant::now(), error.clone().into()));
                }
            }
            _ => self.time_outs = 0,
        }
    }

    fn ask_file(
        &mut self,
        wanted: &Wanted,
        path: &Path,
        data_folder: &Path,
        progress: &Progress,
    ) -> Result<Page, Message> {
        // It is put back only if it answers, so that a damaged index is made anew.
        let file = match self.file.take() {
            Some(file) if file.store().is_current() => file,
            _ => ReferenceFile::open(path, data_folder, progress)?,
        };
        let (mut records, most) = match wanted.number() {
            Some(number) => (
                file.with_number(number, MOST_FOR_A_NUMBER + 1)?,
                MOST_FOR_A_NUMBER,
            ),
            None => (
                file.with_words(&wanted.to_string(), MOST_FOR_WORDS + 1)?,
                MOST_FOR_WORDS,
            ),
        };
        self.file = Some(file);
        let total = records.len();
        records.truncate(most);
        Ok(Page::new(total, records, Vec::new()))
    }

    /// The UNIMARC records of the page, each once.
    pub fn usable(&self, page: Page) -> Found {
        let mut found = Found::default();
        let mut faults = page.faults;
        for record in page.records {
            let dialect = Dialect::of(&record);
            let is_deleted = record.leader.get(5) == 'd';
            if dialect != Dialect::Unimarc {
                faults.push(msg!("hit-not-unimarc", dialect = dialect.label()));
            } else if !is_deleted && found.hits.iter().all(|hit| hit.record != record) {
                found.hits.push(Hit {
                    record,
                    source: self.source.name.clone(),
                    day: today(),
                    is_own: self.source.is_own_catalogue,
                });
            }
        }
        if page.is_doubtful {
            faults.push(msg!("hit-charset-doubtful"));
        }
        faults.dedup();
        found.gaps = faults.into_iter().map(|fault| self.blamed(fault)).collect();
        found
    }

    /// Those that have the number themselves.
    pub fn verified(&self, number: &Number, page: Page) -> Found {
        let is_cut = page.total > page.received() && page.faults.is_empty();
        let is_alone = page.total == 1;
        let mut found = self.usable(page);
        // For a record that was merged into another, the agencies send that other.
        if number.is_record_id()
            && is_alone
            && found.hits.iter().any(|hit| !number.is_in(&hit.record))
        {
            found.gaps.push(self.blamed(msg!("hit-other-record")));
            return found;
        }
        found.hits.retain(|hit| number.is_in(&hit.record));
        if is_cut {
            found
                .gaps
                .push(self.blamed(msg!("hits-too-many", most = MOST_FOR_A_NUMBER)));
        }
        found
    }
}
