//! The index of one open file's headings.

use std::sync::Arc;
use std::time::Duration;

use super::News;
use crate::authority::{Index, Origin, Shelf, Tally};
use crate::batch::{RecordId, Snapshot};
use crate::data;
use crate::dialect::Dialect;
use crate::form::Completions;
use crate::i18n::{Message, msg};
use crate::job::{Job, Progress, Waker, on_background_pool};
use crate::record::Record;
use crate::session::Document;
use crate::session::indexer::next_result;

/// Up to this many changed records are indexed again at once, on the window's thread.
const FEW: usize = 20;
/// How many records are read, and how many entries are held, before those are stored.
const RECORDS_AT_ONCE: usize = 4_096;
const ENTRIES_AT_ONCE: usize = 50_000;
/// Of the records that one save changes, the latest so many are remembered.
const MOST_REMEMBERED: usize = 500;

pub struct OpenFile {
    name: String,
    index: Option<Arc<Index>>,
    /// What `index` describes or, while there is a job, what it will.
    of: Snapshot,
    building: Option<Job<Result<Index, Message>>>,
    /// The file as it was last seen saved.
    saved: Snapshot,
}

fn build(snapshot: &Snapshot, progress: &Progress) -> Option<Result<Index, Message>> {
    let index = match Index::temporary() {
        Ok(index) => index,
        Err(cause) => return Some(Err(cause)),
    };
    let ids: Vec<_> = snapshot.ids().collect();
    let mut tally = Tally::default();
    for part in ids.chunks(RECORDS_AT_ONCE) {
        for run in progress.map_runs(part, 512, |run| vec![tally_of(snapshot, run)])? {
            tally.merge(run);
        }
        if tally.size() > ENTRIES_AT_ONCE
            && let Err(cause) = index.apply(std::mem::take(&mut tally))
        {
            return Some(Err(cause));
        }
    }
    Some(index.apply(tally).map(|()| index))
}

/// A record whose character set is doubtful would teach garbled headings.
fn records_of(snapshot: &Snapshot, ids: &[RecordId]) -> impl Iterator<Item = Record> {
    let read = ids.iter().filter_map(|&id| snapshot.parsed(id).ok());
    read.filter(|parsed| !parsed.doubtful)
        .map(|parsed| parsed.record)
}

fn tally_of(snapshot: &Snapshot, ids: &[RecordId]) -> Tally {
    let mut tally = Tally::default();
    for record in records_of(snapshot, ids) {
        tally.add(&record);
    }
    tally
}

/// An authority record is not among it: it stays in its file, where it may change.
fn to_remember(saved: &Snapshot, ids: &[RecordId]) -> Tally {
    let mut tally = Tally::default();
    for record in records_of(saved, ids) {
        if Dialect::of(&record) != Dialect::UnimarcAuthority {
            tally.add(&record);
            Completions::remember(&record, &mut tally);
        }
    }
    tally
}

impl OpenFile {
    pub fn new(document: &Document) -> Self {
        Self {
            name: String::new(),
            index: None,
            of: Snapshot::default(),
            building: None,
            saved: document.batch().saved().clone(),
        }
    }

    pub fn is_working(&self) -> bool {
        self.building.is_some()
    }

    pub fn shelf(&self) -> Option<Shelf> {
        Some(Shelf {
            origin: Origin::OpenFile(self.name.clone()),
            index: Arc::clone(self.index.as_ref()?),
        })
    }

    /// The work of reading the records that were changed and saved since the last call, if there are any.
    pub fn newly_saved(&mut self, document: &Document) -> Option<impl FnOnce() -> Tally + use<>> {
        let saved = document.batch().saved();
        let is_same_batch = saved.has_base_of(&self.saved);
        let mut ids = if is_same_batch {
            saved.differing(&self.saved)
        } else {
            Vec::new()
        };
        if !is_same_batch || !ids.is_empty() {
            self.saved = saved.clone();
        }
        ids.drain(..ids.len().saturating_sub(MOST_REMEMBERED));
        if ids.is_empty() {
            return None;
        }
        let saved = saved.clone();
        Some(move || to_remember(&saved, &ids))
    }

    /// A change to the record `in_hand` alone waits until the cataloguer has left it.
    pub fn poll(
        &mut self,
        document: &Document,
        in_hand: Option<RecordId>,
        waker: &Waker,
        timeout: Duration,
    ) -> News {
        let mut news = News::None;
        // The list and the findings come first.
        if self.building.is_none() && document.is_indexed() {
            news = self.follow(document.batch().now(), in_hand, waker);
        }
        match next_result(&mut self.building, timeout) {
            Some(Ok(index)) => {
                let earlier = self.index.replace(Arc::new(index));
                let both = earlier.iter().chain(&self.index);
                news = both.map(|index| News::of(index)).fold(news, News::max);
            }
            Some(Err(cause)) => {
                self.index = None;
                data::report(msg!(
                    "headings-not-indexed",
                    file = document.name(),
                    cause = cause
                ));
            }
            None => {}
        }
        let name = document.name();
        if name != self.name {
            self.name = name;
            news = news.max(News::Headings);
        }
        news
    }

    fn follow(&mut self, now: &Snapshot, in_hand: Option<RecordId>, waker: &Waker) -> News {
        if now.has_base_of(&self.of) {
            let changed = now.differing(&self.of);
            if changed.iter().all(|&id| Some(id) == in_hand) {
                return News::None;
            }
            if let Some(index) = &self.index
                && changed.len() <= FEW
            {
                let mut tally = tally_of(now, &changed);
                for record in records_of(&self.of, &changed) {
                    tally.remove(&record);
                }
                if index.apply(tally).is_ok() {
                    self.of = now.clone();
                    return News::of(index);
                }
            }
        } else if now.end() == 0 {
            self.of = now.clone();
            return self
                .index
                .take()
                .map_or(News::None, |index| News::of(&index));
        }
        self.of = now.clone();
        let snapshot = now.clone();
        self.building = Some(Job::spawn(waker, move |progress| {
            on_background_pool(|| build(&snapshot, progress))
        }));
        News::None
    }
}
