//! The headings that are offered for one state of a line: the local ones at once, then those of each server.

use std::time::Duration;

use crate::authority::{Entry, Kind, Origin, Query, Suggestion};
use crate::fold::words;
use crate::i18n::{Message, msg};
use crate::job::{Job, Poll, Progress, Waker};
use crate::record::Record;
use crate::remote::authorities::{AuthorityServer, Hit, Summary, entry_of};
use crate::remote::source::{Source, SourceSettings};

/// A server is asked only once the typist has paused for so long.
const PAUSE: Duration = Duration::from_millis(350);
const SHORTEST: usize = 3;

/// One line of the list.
#[derive(Clone, Debug)]
pub enum Offered {
    /// With its record, if a server has just sent it.
    Ready(Box<Suggestion>, Option<Record>),
    /// Its record must be fetched from this source first.
    ToFetch(Summary, Source),
}

/// What one server has answered.
type Answer = (Source, Result<Vec<Hit>, Message>);

/// Lines are only ever added at the end, so that none moves under the cursor. Dropping it stops the asking.
pub struct Search {
    pub query: Query,
    pub offered: Vec<Offered>,
    /// The names of the servers that are yet to answer.
    pub awaited: Vec<String>,
    pub failures: Vec<Message>,
    job: Option<Job<Option<Answer>>>,
}

/// The kinds that a server is asked for: its search is by words, and would drown these among the others.
fn kinds_for(query: &Query) -> Vec<Kind> {
    let class = query.kind.class();
    Kind::ALL
        .into_iter()
        .filter(|kind| kind.class() == class)
        .collect()
}

fn ask(
    source: &Source,
    proxy: &str,
    query: &Query,
    progress: &Progress,
) -> Result<Vec<Hit>, Message> {
    match AuthorityServer::of(source, proxy)? {
        Some(server) => server.suggest(&kinds_for(query), &query.text, progress),
        None => Ok(Vec::new()),
    }
}

/// The authority of a line that was picked.
pub fn fetch(
    summary: &Summary,
    source: &Source,
    proxy: &str,
    progress: &Progress,
) -> Result<(Entry, Record), Message> {
    let server = AuthorityServer::of(source, proxy)?;
    let records = server
        .map(|server| server.numbered(&[&summary.number], progress))
        .transpose()?;
    let record = records.into_iter().flatten().next();
    record
        .and_then(|record| Some((entry_of(&record)?, record)))
        .ok_or_else(|| msg!("authority-gone", number = &summary.number))
}

/// The sources that are turned on and can be asked for `query`.
fn servers_for(query: &Query, settings: &SourceSettings) -> Vec<Source> {
    if words(&query.text).chars().count() < SHORTEST {
        return Vec::new();
    }
    let kinds = kinds_for(query);
    let able = settings
        .turned_on()
        .filter(|source| AuthorityServer::can_find(source, &kinds));
    able.cloned().collect()
}

impl Search {
    pub fn start(
        query: Query,
        local: Vec<Suggestion>,
        settings: &SourceSettings,
        waker: &Waker,
    ) -> Self {
        let servers = servers_for(&query, settings);
        let awaited = servers.iter().map(|source| source.name.clone()).collect();
        let proxy = settings.proxy.clone();
        let asked = query.clone();
        let job = (!servers.is_empty()).then(|| {
            Job::spawn_in_parts(waker, move |progress, deliver| {
                std::thread::sleep(PAUSE);
                for source in servers {
                    if progress.is_cancelled() {
                        return None;
                    }
                    let hits = ask(&source, &proxy, &asked, progress);
                    deliver(Some((source, hits)));
                }
                Some(None)
            })
        });
        Self {
            query,
            offered: local
                .into_iter()
                .map(|found| Offered::Ready(Box::new(found), None))
                .collect(),
            awaited,
            failures: Vec::new(),
            job,
        }
    }

    /// Takes in what the servers have answered.
    pub fn poll(&mut self) {
        while let Some(job) = &self.job {
            match job.poll(Duration::ZERO) {
                Poll::Running => return,
                Poll::Part(Some((source, hits))) => self.add(&source, hits),
                _ => {
                    self.job = None;
                    self.awaited.clear();
                }
            }
        }
    }

    fn add(&mut self, source: &Source, hits: Result<Vec<Hit>, Message>) {
        self.awaited.retain(|name| *name != source.name);
        let failure = |cause| msg!("link-source-failed", source = &source.name, cause = cause);
        let hits = hits.map_err(|cause| self.failures.push(failure(cause)));
        for hit in hits.unwrap_or_default() {
            if let Some(offered) = self.line_for(hit, source) {
                self.offered.push(offered);
            }
        }
    }

    /// `None` for what cannot stand here, and for what the list has already.
    fn line_for(&self, hit: Hit, source: &Source) -> Option<Offered> {
        let mut listed = self.offered.iter().filter_map(|offered| match offered {
            Offered::Ready(suggestion, _) => Some(&suggestion.entry),
            Offered::ToFetch(..) => None,
        });
        match hit {
            Hit::Summary(summary) => {
                let is_listed = listed.any(|entry| {
                    entry.authority.is_some() && entry.numbers().any(|own| own == summary.number)
                });
                (!is_listed).then(|| Offered::ToFetch(summary, source.clone()))
            }
            Hit::Record(record) => {
                let entry = entry_of(&record).filter(|entry| self.query.takes(entry))?;
                if listed.any(|other| other.heading == entry.heading) {
                    return None;
                }
                let suggestion =
                    Suggestion::found(entry, Origin::Remote(source.name.clone()), &self.query);
                Some(Offered::Ready(Box::new(suggestion), Some(record)))
            }
        }
    }
}
