//! Asks the sources in turn, and keeps only the records that answer the request.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::found::{Found, Hit};
use super::http::{Client, Fault, HttpError};
use super::journal::Journal;
use super::reference::ReferenceFile;
use super::source::{Endpoint, Source, SourceSettings};
use super::sru::{Page, Server, SruError};
use super::wanted::Wanted;
use crate::dialect::Dialect;
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::rda::number::Number;
use crate::unimarc::general_data::today;

/// How many records are taken from one source for a number, and for words.
const MOST_FOR_A_NUMBER: usize = 50;
const MOST_FOR_WORDS: usize = 20;
/// After so many time-outs in a row, a server is left alone for a while: each would cost half a minute.
const MOST_TIME_OUTS: u32 = 3;
const REST: Duration = Duration::from_secs(120);

/// A source, with what is kept from one request to the next.
struct OpenSource {
    source: Source,
    file: Option<ReferenceFile>,
    time_outs: u32,
    resting: Option<(Instant, Message)>,
}

pub struct Finder {
    sources: Vec<OpenSource>,
    client: Client,
    data_folder: PathBuf,
    journal: Option<Journal>,
}

impl Finder {
    /// The library's own catalogue is asked first, and the others in their order. Those that have no bibliographic
    /// records are left out.
    pub fn new(mut sources: Vec<Source>, client: Client, data_folder: &Path) -> Self {
        sources.retain(Source::has_records);
        sources.sort_by_key(|source| !source.is_own_catalogue);
        let open = |source| OpenSource {
            source,
            file: None,
            time_outs: 0,
            resting: None,
        };
        Self {
            sources: sources.into_iter().map(open).collect(),
            client,
            data_folder: data_folder.to_owned(),
            journal: None,
        }
    }

    pub fn of_those_on(settings: &SourceSettings, data_folder: &Path) -> Result<Self, Message> {
        let sources = settings.turned_on().cloned().collect();
        Ok(Self::new(
            sources,
            Client::new(&settings.proxy)?,
            data_folder,
        ))
    }

    /// Keeps the answers in the file at `path`, and takes up those of a run that was stopped. Gives how many those are.
    pub fn keep_journal(&mut self, path: &Path, life: Duration) -> Result<usize, Message> {
        let sources: Vec<_> = self.sources.iter().map(|open| &open.source).collect();
        // Files answer as quickly as a journal would.
        if sources.iter().all(|source| source.file().is_some()) {
            return Ok(0);
        }
        Ok(self
            .journal
            .insert(Journal::open(path, &sources, life)?)
            .count())
    }

    /// Indexes the files that need it, rather than at the first request. Gives what went wrong.
    pub fn open_files(&mut self, progress: &Progress) -> Vec<Message> {
        let mut failures = Vec::new();
        for open in &mut self.sources {
            match open
                .source
                .file()
                .map(|path| ReferenceFile::open(path, &self.data_folder, progress))
            {
                Some(Ok(file)) => open.file = Some(file),
                Some(Err(cause)) => failures.push(cause),
                None => {}
            }
        }
        failures
    }

    /// Whether any source can be searched for that kind of number.
    pub fn can_find(&self, number: &Number) -> bool {
        self.sources
            .iter()
            .any(|open| match open.source.endpoint() {
                Ok(Endpoint::Server { service, .. }) => service
                    .sru()
                    .is_some_and(|sru| !sru.number_queries(number).is_empty()),
                Ok(Endpoint::File(_)) | Err(_) => true,
            })
    }

    /// Once nothing is left to ask again.
    pub fn remove_journal(&mut self) {
        if let Some(journal) = self.journal.take() {
            journal.remove();
        }
    }

    /// `asking` is told of each source before it is asked.
    pub fn find(
        &mut self,
        wanted: &Wanted,
        progress: &Progress,
        asking: &dyn Fn(&Source),
    ) -> Found {
        match wanted {
            Wanted::Mistyped(_) => Found::default(),
            _ if self.sources.is_empty() => Found::failure(msg!("no-source-on")),
            Wanted::Words(_) => self.find_words(wanted, progress, asking),
            Wanted::Number(number) if !self.can_find(number) => {
                Found::failure(msg!("no-source-for-number"))
            }
            Wanted::Number(number) => {
                if let Some(found) = self.journal.as_ref().and_then(|it| it.answer_to(number)) {
                    return found;
                }
                let found = self.find_number(number, progress, asking);
                if let Some(journal) = &mut self.journal {
                    journal.add(number, &found);
                }
                found
            }
        }
    }

    /// The first source that has it gives the answer.
    fn find_number(
        &mut self,
        number: &Number,
        progress: &Progress,
        asking: &dyn Fn(&Source),
    ) -> Found {
        let wanted = Wanted::Number(number.clone());
        let mut found = Found::default();
        let mut earlier_gaps = Vec::new();
        for open in &mut self.sources {
            asking(&open.source);
            match open.ask(&wanted, &self.client, &self.data_folder, progress) {
                Ok(None) => {}
                Ok(Some(page)) => {
                    let mut answer = open.verified(number, page);
                    if !answer.hits.is_empty() {
                        found.gaps.append(&mut answer.gaps);
                        found.hits = answer.hits;
                        return found;
                    }
                    if open.source.is_own_catalogue {
                        found.gaps.append(&mut answer.gaps);
                    }
                    earlier_gaps.append(&mut answer.gaps);
                }
                // Without its answer, the library might get a second record for a book that it has.
                Err(cause) if open.source.is_own_catalogue => found.gaps.push(open.blamed(cause)),
                Err(cause) => found.failures.push(open.blamed(cause)),
            }
        }
        // With nothing found anywhere, the own catalogue's silence is one more failure.
        found
            .failures
            .splice(0..0, std::mem::replace(&mut found.gaps, earlier_gaps));
        found
    }

    /// Every source gives its first records.
    fn find_words(
        &mut self,
        words: &Wanted,
        progress: &Progress,
        asking: &dyn Fn(&Source),
    ) -> Found {
        let mut found = Found::default();
        for open in &mut self.sources {
            asking(&open.source);
            match open.ask(words, &self.client, &self.data_folder, progress) {
                Ok(None) => {}
                Ok(Some(page)) => {
                    found.has_more |= page.total > page.received();
                    let answer = open.usable(page);
                    found.hits.extend(answer.hits);
                    found.gaps.extend(answer.gaps);
                }
                Err(cause) => found.failures.push(open.blamed(cause)),
            }
        }
        found
    }
}

impl OpenSource {
    fn blamed(&self, cause: Message) -> Message {
        msg!("at-source", source = &self.source.name, cause = cause)
    }

    /// `None` if the source cannot be searched for that kind of thing.
    fn ask(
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
        Ok(Page {
            total,
            records,
            faults: Vec::new(),
        })
    }

    /// The UNIMARC records of the page, each once.
    fn usable(&self, page: Page) -> Found {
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
        faults.dedup();
        found.gaps = faults.into_iter().map(|fault| self.blamed(fault)).collect();
        found
    }

    /// Those that have the number themselves.
    fn verified(&self, number: &Number, page: Page) -> Found {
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
