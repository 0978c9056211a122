//! The long work that the user has asked for, any number at a time.

use std::sync::Arc;
use std::time::Duration;

use super::document::DocumentId;
use crate::job::{Job, Poll, Progress};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Its document waits for it. The others do not.
    Blocking,
    /// Its document can be edited meanwhile.
    Background,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct JobId(u64);

/// A job under way, as the window shows it.
pub struct Activity {
    pub id: JobId,
    pub document: DocumentId,
    pub label: String,
    pub mode: Mode,
    pub progress: Arc<Progress>,
}

type Source<Outcome> = Box<dyn FnMut(Duration) -> Poll<Outcome>>;

/// The jobs under way. Each turns its results into an `Outcome`, which the caller of [`Self::poll`] acts on.
///
/// A job stays in the list until its end has been polled, even once it is cancelled.
pub struct Jobs<Outcome> {
    running: Vec<(Activity, Source<Outcome>)>,
    started: u64,
}

impl<Outcome> Default for Jobs<Outcome> {
    fn default() -> Self {
        Self {
            running: Vec::new(),
            started: 0,
        }
    }
}

impl<Outcome> Jobs<Outcome> {
    /// `outcome` is called on the polling thread, for each result in turn.
    pub fn add<T: Send + 'static>(
        &mut self,
        document: DocumentId,
        label: String,
        mode: Mode,
        job: Job<T>,
        mut outcome: impl FnMut(T) -> Outcome + 'static,
    ) -> JobId {
        self.started += 1;
        let id = JobId(self.started);
        let activity = Activity {
            id,
            document,
            label,
            mode,
            progress: Arc::clone(&job.progress),
        };
        self.running.push((
            activity,
            Box::new(move |timeout| job.poll(timeout).map(&mut outcome)),
        ));
        id
    }

    pub fn all(&self) -> impl Iterator<Item = &Activity> {
        self.running.iter().map(|(activity, _)| activity)
    }

    pub fn of(&self, document: DocumentId) -> impl Iterator<Item = &Activity> {
        self.all()
            .filter(move |activity| activity.document == document)
    }

    /// The job that `document` is waiting for.
    pub fn blocking(&self, document: DocumentId) -> Option<&Activity> {
        self.of(document)
            .find(|activity| activity.mode == Mode::Blocking)
    }

    pub fn cancel(&self, id: JobId) {
        if let Some(activity) = self.all().find(|activity| activity.id == id) {
            activity.progress.cancel();
        }
    }

    /// What the job has to tell within `timeout`, with its document. `None` if nothing.
    pub fn poll(&mut self, id: JobId, timeout: Duration) -> Option<(DocumentId, Poll<Outcome>)> {
        let position = self.all().position(|activity| activity.id == id)?;
        let (activity, source) = &mut self.running[position];
        let document = activity.document;
        let event = source(timeout);
        match event {
            Poll::Running => return None,
            Poll::Part(_) => {}
            Poll::Done(_) | Poll::Cancelled | Poll::Lost => {
                drop(self.running.remove(position));
            }
        }
        Some((document, event))
    }
}
