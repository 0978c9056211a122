//! The indexes of the library's reference files and of its authority file.

use std::path::Path;
use std::time::Duration;

use super::News;
use crate::authority::Shelf;
use crate::data;
use crate::i18n::Message;
use crate::job::{Job, Waker, on_background_pool};
use crate::remote::authorities::on_disk::{HeadingFile, ReferenceHeadings, reference_files};
use crate::session::indexer::next_result;
use crate::session::settings::Settings;

struct Reference {
    file: HeadingFile,
    headings: Option<ReferenceHeadings>,
    is_due: bool,
    opening: Option<Job<Result<ReferenceHeadings, Message>>>,
    /// A fault is reported once.
    has_failed: bool,
}

#[derive(Default)]
pub struct References(Vec<Reference>);

impl Reference {
    fn news(&self) -> News {
        self.headings
            .as_ref()
            .map_or(News::None, |headings| News::of(&headings.shelf.index))
    }

    fn poll(&mut self, data: &Path, waker: &Waker, timeout: Duration) -> News {
        // One that is missing is told when it is searched for a record, and the authority file may be yet to be made.
        if self.opening.is_none() && std::mem::take(&mut self.is_due) && self.file.path.is_file() {
            let file = self.file.clone();
            let data = data.to_owned();
            self.opening = Some(Job::spawn(waker, move |progress| {
                Some(on_background_pool(|| {
                    ReferenceHeadings::open(&file, &data, progress)
                }))
            }));
        }
        match next_result(&mut self.opening, timeout) {
            Some(Ok(headings)) => self.headings = Some(headings),
            Some(Err(cause)) if !self.has_failed => {
                self.has_failed = true;
                data::report(cause);
            }
            _ => return News::None,
        }
        self.news()
    }
}

impl References {
    pub fn is_working(&self) -> bool {
        self.0.iter().any(|reference| reference.opening.is_some())
    }

    pub fn shelves(&self) -> impl Iterator<Item = Shelf> {
        let opened = self
            .0
            .iter()
            .filter_map(|reference| reference.headings.as_ref());
        opened.map(|headings| headings.shelf.clone())
    }

    /// Has each file that has changed, or has come, indexed again.
    pub fn look_for_changes(&mut self) {
        for reference in &mut self.0 {
            let is_current = reference
                .headings
                .as_ref()
                .is_some_and(|headings| headings.store().is_current());
            reference.is_due |= !is_current && !reference.has_failed && reference.opening.is_none();
        }
    }

    pub fn poll(
        &mut self,
        settings: &Settings,
        data: &Path,
        waker: &Waker,
        timeout: Duration,
    ) -> News {
        let mut earlier = std::mem::take(&mut self.0);
        for file in reference_files(&settings.sources, &settings.library.authority_file(data)) {
            let same = earlier.iter().position(|other| other.file == file);
            self.0.push(match same {
                Some(rank) => earlier.remove(rank),
                None => Reference {
                    file,
                    headings: None,
                    is_due: true,
                    opening: None,
                    has_failed: false,
                },
            });
        }
        let gone = earlier
            .iter()
            .map(Reference::news)
            .fold(News::None, News::max);
        let polled = self
            .0
            .iter_mut()
            .map(|reference| reference.poll(data, waker, timeout));
        polled.fold(gone, News::max)
    }
}
