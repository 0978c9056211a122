//! Asks the sources, in their order, about one heading or one number. What a server sends is remembered.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::authority::matching::{self, Fit};
use crate::authority::{AccessPoint, Agency, Entry, Index, Kind, Links, Origin, Shelf, Tally};
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::record::Record;
use crate::remote::authorities::{AuthorityServer, entry_of};

/// After so many failures in a row, a server is not asked again.
const MOST_FAILURES: usize = 3;
/// How many numbers the BnF is asked for at once.
const NUMBERS_AT_ONCE: usize = 25;

pub enum LinkSource {
    Local(Shelf),
    Server(AuthorityServer),
}

struct Server {
    server: AuthorityServer,
    failures_in_a_row: usize,
    /// The last thing that went wrong.
    failure: Option<Message>,
    /// What it gave for each number that it was asked for.
    numbered: FxHashMap<String, Vec<Entry>>,
}

enum Asked {
    Local(Shelf),
    Server(Box<Server>),
}

/// What the sources know of a heading that has no link.
#[derive(Clone, Debug, Default)]
pub struct Candidates {
    /// The best first.
    pub ranked: Vec<(Fit, Entry)>,
    /// Whether the first fits beyond doubt.
    pub is_settled: bool,
    /// Whether a server settled it, which has the whole of its agency's file.
    pub is_from_server: bool,
    /// Why a source that might have known better did not answer.
    pub failure: Option<Message>,
}

pub struct Finder {
    sources: Vec<Asked>,
    /// Takes what the servers send, and stands in for one that does not answer.
    remembered: Option<Arc<Index>>,
}

/// Whether it is a subject from a vocabulary that neither agency keeps.
fn is_of_other_system(point: &AccessPoint) -> bool {
    let system = point
        .heading
        .system
        .as_ref()
        .map(|system| system.to_lowercase());
    point.role.is_subject() && system.is_some_and(|system| system != "rameau" && system != "fmesh")
}

impl Server {
    fn ask(
        &mut self,
        remembered: Option<&Index>,
        question: impl FnOnce(&AuthorityServer) -> Result<Vec<Record>, Message>,
    ) -> Result<Vec<Entry>, Message> {
        if let Some(failure) = &self.failure
            && self.failures_in_a_row >= MOST_FAILURES
        {
            return Err(failure.clone());
        }
        let records = question(&self.server).map_err(|cause| {
            self.failures_in_a_row += 1;
            let failure = msg!(
                "link-source-failed",
                source = &self.server.name,
                cause = cause
            );
            self.failure.insert(failure).clone()
        })?;
        self.failures_in_a_row = 0;
        // Failing to remember them takes nothing from this run.
        let _ = remembered.map(|index| index.remember(Tally::of_authorities(&records)));
        Ok(records.iter().filter_map(entry_of).collect())
    }

    /// Those of `entries` that came from its agency.
    fn own_among(&self, mut entries: Vec<Entry>) -> Vec<Entry> {
        entries.retain(|entry| {
            let agency = entry.heading.links().number.as_deref().and_then(Agency::of);
            entry.authority.is_some()
                && entry.own_number().is_none()
                && agency == self.server.agency()
        });
        entries
    }

    fn numbered(
        &mut self,
        number: &str,
        remembered: Option<&Index>,
        progress: &Progress,
    ) -> Vec<Entry> {
        if Agency::of(number).is_none_or(|agency| Some(agency) != self.server.agency()) {
            return Vec::new();
        }
        if let Some(entries) = self.numbered.get(number) {
            return entries.clone();
        }
        let asked = self.ask(remembered, |server| server.numbered(&[number], progress));
        let entries = asked.unwrap_or_else(|_| {
            let earlier = remembered.and_then(|index| index.numbered(number).ok());
            self.own_among(earlier.unwrap_or_default())
        });
        self.numbered.insert(number.to_owned(), entries.clone());
        entries
    }
}

impl Finder {
    pub fn new(sources: Vec<LinkSource>, remembered: Option<Arc<Index>>) -> Self {
        let asked = |source| match source {
            LinkSource::Local(shelf) => Asked::Local(shelf),
            LinkSource::Server(server) => Asked::Server(Box::new(Server {
                server,
                failures_in_a_row: 0,
                failure: None,
                numbered: FxHashMap::default(),
            })),
        };
        Self {
            sources: sources.into_iter().map(asked).collect(),
            remembered,
        }
    }

    /// For each server that did not always answer, the last cause.
    pub fn failures(&self) -> Vec<Message> {
        let failure = |source: &Asked| match source {
            Asked::Local(_) => None,
            Asked::Server(server) => server.failure.clone(),
        };
        self.sources.iter().filter_map(failure).collect()
    }

    /// Asks the BnF for many numbers in each request. One that does not come back is asked for later, alone.
    pub(super) fn fetch_ahead(&mut self, mut numbers: Vec<&str>, progress: &Progress) {
        numbers.retain(|number| Agency::of(number) == Some(Agency::Bnf));
        for source in &mut self.sources {
            match source {
                Asked::Local(shelf) if shelf.origin == Origin::Remembered => {}
                Asked::Local(shelf) => numbers.retain(|number| {
                    let entries = shelf.index.numbered(number).unwrap_or_default();
                    !entries
                        .iter()
                        .any(|entry| entry.numbers().any(|own| own == *number))
                }),
                Asked::Server(server)
                    if server.server.agency() == Some(Agency::Bnf) && numbers.len() > 1 =>
                {
                    progress.start(numbers.len() as u64);
                    for run in numbers.chunks(NUMBERS_AT_ONCE) {
                        let asked = server.ask(self.remembered.as_deref(), |server| {
                            server.numbered(run, progress)
                        });
                        for entry in asked.unwrap_or_default() {
                            if let Some(number) = &entry.heading.links().number {
                                server
                                    .numbered
                                    .insert(number.to_string(), vec![entry.clone()]);
                            }
                        }
                        if !progress.advance(run.len() as u64) {
                            return;
                        }
                    }
                }
                Asked::Server(_) => {}
            }
        }
    }

    /// The authority that an element with these numbers is linked to.
    pub(super) fn authority(&mut self, links: &Links, progress: &Progress) -> Option<Entry> {
        // What is remembered may be out of date, so a server is asked first.
        let mut sources: Vec<_> = self.sources.iter_mut().collect();
        sources.sort_by_key(
            |source| matches!(source, Asked::Local(shelf) if shelf.origin == Origin::Remembered),
        );
        for source in sources {
            for number in links.numbers() {
                let mut entries = match source {
                    Asked::Local(shelf) => shelf.index.numbered(number).unwrap_or_default(),
                    Asked::Server(server) => {
                        server.numbered(number, self.remembered.as_deref(), progress)
                    }
                };
                entries.retain(|entry| matching::is_linked_to(links, entry));
                entries.sort_by_key(|entry| entry.numbers().all(|own| own != number));
                if let Some(entry) = entries.into_iter().next() {
                    return Some(entry);
                }
            }
        }
        None
    }

    /// The first source in which anything fits beyond doubt decides. If several do there, none is chosen.
    pub(super) fn candidates(&mut self, point: &AccessPoint, progress: &Progress) -> Candidates {
        let remembered = self.remembered.as_deref();
        let mut offered = Vec::new();
        let mut failure = None;
        for source in &mut self.sources {
            let found = match source {
                Asked::Local(shelf) => shelf.index.named_like(&point.heading),
                // A search by title gives a series' volumes too, and so many that it may not be among them.
                Asked::Server(_) if point.heading.kind == Kind::Series => continue,
                Asked::Server(server)
                    if is_of_other_system(point) || !server.server.has(&[point.heading.kind]) =>
                {
                    continue;
                }
                Asked::Server(server) => {
                    let asked = server.ask(remembered, |server| server.named_like(point, progress));
                    asked.or_else(|cause| {
                        let earlier =
                            remembered.and_then(|index| index.named_like(&point.heading).ok());
                        failure = Some(cause);
                        Ok(server.own_among(earlier.unwrap_or_default()))
                    })
                }
            };
            let entries = found.unwrap_or_else(|cause| {
                failure = Some(cause);
                Vec::new()
            });
            let ranked = matching::ranked(point, entries);
            if ranked.first().is_some_and(|(fit, _)| fit.is_sure()) {
                return Candidates {
                    is_settled: matching::is_settled(&ranked),
                    is_from_server: matches!(source, Asked::Server(_)) && failure.is_none(),
                    ranked,
                    failure: None,
                };
            }
            offered.extend(ranked.into_iter().map(|(_, entry)| entry));
        }
        Candidates {
            ranked: matching::ranked(point, offered),
            failure,
            ..Candidates::default()
        }
    }
}
