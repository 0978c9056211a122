//! Keeps the headings that are known in step with the open files, the reference files and what is remembered.

mod open_file;
mod references;
pub mod search;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use open_file::OpenFile;
use references::References;

use super::indexer::next_result;
use super::settings::Settings;
use super::{Document, DocumentId};
use crate::authority::{Index, Known, Shelf, Tally};
use crate::data;
use crate::i18n::{Message, msg};
use crate::job::{Job, Waker};
use crate::remote::authorities::on_disk;

/// How long a closing window waits for what is being remembered.
const LAST_WAIT: Duration = Duration::from_secs(3);

/// What has changed in an index, the least first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum News {
    None,
    Headings,
    /// Findings may have changed with them.
    Authorities,
}

impl News {
    fn of(index: &Index) -> Self {
        if index.has_authorities() {
            Self::Authorities
        } else {
            Self::Headings
        }
    }
}

pub struct Headings {
    known: Known,
    open: BTreeMap<DocumentId, OpenFile>,
    references: References,
    /// `None` until there is something to remember, and if its file cannot be used.
    remembered: Option<Shelf>,
    is_remembered_broken: bool,
    remembering: Vec<Option<Job<Result<(), Message>>>>,
    /// The document that was in front at the last poll.
    in_front: Option<DocumentId>,
    data: PathBuf,
    waker: Waker,
}

impl Headings {
    pub fn new(data: &Path, waker: &Waker) -> Self {
        let mut headings = Self {
            known: Known::default(),
            open: BTreeMap::new(),
            references: References::default(),
            remembered: None,
            is_remembered_broken: false,
            remembering: Vec::new(),
            in_front: None,
            data: data.to_owned(),
            waker: Arc::clone(waker),
        };
        if on_disk::has_remembered(data) {
            headings.remembered();
        }
        headings
    }

    pub fn known(&self) -> &Known {
        &self.known
    }

    /// Makes its file if there is none. A fault is reported once.
    pub fn remembered(&mut self) -> Option<Arc<Index>> {
        if self.remembered.is_none() && !self.is_remembered_broken {
            self.remembered = on_disk::remembered(&self.data).map_err(data::report).ok();
            self.is_remembered_broken = self.remembered.is_none();
            self.publish();
        }
        Some(Arc::clone(&self.remembered.as_ref()?.index))
    }

    /// Works out `tally` and stores it, on another thread.
    pub fn remember(&mut self, tally: impl FnOnce() -> Tally + Send + 'static) {
        if let Some(index) = self.remembered() {
            let job = Job::spawn(&self.waker, move |_| Some(index.remember(tally())));
            self.remembering.push(Some(job));
        }
    }

    pub fn forget(&mut self) -> Result<(), Message> {
        self.finish_remembering(LAST_WAIT);
        match &self.remembered {
            Some(shelf) => shelf.index.clear(),
            None => Ok(()),
        }
    }

    fn finish_remembering(&mut self, timeout: Duration) {
        for job in &mut self.remembering {
            if let Some(Err(cause)) = next_result(job, timeout)
                && !std::mem::replace(&mut self.is_remembered_broken, true)
            {
                data::report(msg!(
                    "remembered-unwritable",
                    folder = self.data.as_path(),
                    cause = cause
                ));
            }
        }
        self.remembering.retain(Option::is_some);
    }

    /// Whether an index is being made or written to.
    pub fn is_working(&self) -> bool {
        !self.remembering.is_empty()
            || self.references.is_working()
            || self.open.values().any(OpenFile::is_working)
    }

    fn publish(&self) {
        let open = self.open.values().filter_map(OpenFile::shelf);
        let shelves = open
            .chain(self.references.shelves())
            .chain(self.remembered.clone());
        self.known.set_shelves(shelves.collect());
    }

    /// Remembers the headings of the records that were saved since the last call.
    pub fn remember_saved(&mut self, document: &Document) {
        let file = self.open.get_mut(&document.id());
        if let Some(tally) = file.and_then(|file| file.newly_saved(document)) {
            self.remember(tally);
        }
    }

    /// Starts the work that is called for, and takes in what has ended, waiting for `timeout` at most for each.
    pub fn poll(
        &mut self,
        documents: &[Document],
        in_front: DocumentId,
        settings: &Settings,
        timeout: Duration,
    ) -> News {
        self.known.set_numbering(settings.library.numbering());
        let mut news = News::None;
        self.open.retain(|id, file| {
            let is_open = documents.iter().any(|document| document.id() == *id);
            if !is_open && let Some(shelf) = file.shelf() {
                news = news.max(News::of(&shelf.index));
            }
            is_open
        });
        for document in documents {
            let file = self
                .open
                .entry(document.id())
                .or_insert_with(|| OpenFile::new(document));
            // What is being typed must not be offered to itself.
            let in_hand = if document.id() == in_front {
                document.current()
            } else {
                None
            };
            news = news.max(file.poll(document, in_hand, &self.waker, timeout));
            self.remember_saved(document);
        }
        if self.in_front.replace(in_front) != Some(in_front) {
            self.references.look_for_changes();
        }
        news = news.max(
            self.references
                .poll(settings, &self.data, &self.waker, timeout),
        );
        self.finish_remembering(timeout);
        if news > News::None {
            self.publish();
        }
        news
    }
}

impl Drop for Headings {
    fn drop(&mut self) {
        self.finish_remembering(LAST_WAIT);
    }
}
