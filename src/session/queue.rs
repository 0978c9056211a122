//! The numbers and words that a document is looking for, asked one after the other behind the window.

use std::path::Path;
use std::time::Duration;

use crate::batch::RecordId;
use crate::i18n::msg;
use crate::job::{Job, Poll, Waker};
use crate::remote::finder::Finder;
use crate::remote::found::Found;
use crate::remote::source::{Source, SourceSettings};
use crate::remote::wanted::Wanted;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LookUpId(u64);

#[derive(Clone, Debug, PartialEq)]
pub enum Stage {
    Waiting,
    /// The source that is being asked, once that is known.
    Asking(Option<Source>),
    /// The answer has come, and has not been looked at.
    Arrived(Found),
    /// The user must say what to do with it.
    Undecided(Found),
    /// The batch has a record of it.
    Held(RecordId),
}

#[derive(Debug)]
pub struct LookUp {
    pub id: LookUpId,
    pub wanted: Wanted,
    pub stage: Stage,
    /// The user wants a new record, whatever the batch has.
    pub ignores_batch: bool,
}

impl LookUp {
    pub fn awaits_user(&self) -> bool {
        matches!(self.stage, Stage::Undecided(_) | Stage::Held(_))
    }

    pub fn holder(&self) -> Option<RecordId> {
        match self.stage {
            Stage::Held(holder) => Some(holder),
            _ => None,
        }
    }

    /// Whether asking again may give more.
    pub fn has_failed(&self) -> bool {
        matches!(&self.stage, Stage::Undecided(found) if !found.is_final())
    }
}

enum Report {
    Asking(Source),
    Answer(Box<Finder>, Found),
}

/// A look-up leaves the queue only when it has become a record or an item, or the user has removed it.
#[derive(Default)]
pub struct Queue {
    entries: Vec<LookUp>,
    made: u64,
    running: Option<(LookUpId, Job<Report>)>,
    /// Between two look-ups, with its open files. It is lent to the one that runs.
    finder: Option<Box<Finder>>,
    /// Those that the finder was made from.
    settings: SourceSettings,
}

impl Queue {
    pub fn entries(&self) -> &[LookUp] {
        &self.entries
    }

    pub fn get(&self, id: LookUpId) -> Option<&LookUp> {
        self.entries.iter().find(|entry| entry.id == id)
    }

    pub fn awaiting_user(&self) -> impl Iterator<Item = &LookUp> {
        self.entries.iter().filter(|entry| entry.awaits_user())
    }

    /// How many are still on their way.
    pub fn under_way(&self) -> usize {
        self.entries.len() - self.awaiting_user().count()
    }

    /// How far the indexing of a reference file has come, while a look-up waits for it.
    pub fn indexing(&self) -> Option<f32> {
        let fraction = self.running.as_ref()?.1.progress.fraction();
        (fraction > 0.0 && fraction < 1.0).then_some(fraction)
    }

    /// What a recovery file keeps.
    pub(super) fn texts(&self) -> Vec<String> {
        self.entries
            .iter()
            .map(|entry| entry.wanted.to_string())
            .collect()
    }

    pub(super) fn push(&mut self, wanted: Wanted) {
        self.made += 1;
        self.entries.push(LookUp {
            id: LookUpId(self.made),
            wanted,
            stage: Stage::Waiting,
            ignores_batch: false,
        });
    }

    pub(super) fn get_mut(&mut self, id: LookUpId) -> Option<&mut LookUp> {
        self.entries.iter_mut().find(|entry| entry.id == id)
    }

    pub(super) fn set_stage(&mut self, id: LookUpId, stage: Stage) {
        if let Some(entry) = self.get_mut(id) {
            entry.stage = stage;
        }
    }

    pub(super) fn remove(&mut self, id: LookUpId) {
        self.entries.retain(|entry| entry.id != id);
        self.running.take_if(|(running, _)| *running == id);
    }

    /// A server that was left to rest is asked again too.
    pub(super) fn retry(&mut self, id: LookUpId) {
        self.running.take_if(|(running, _)| *running == id);
        self.finder = None;
        self.set_stage(id, Stage::Waiting);
    }

    pub(super) fn retry_those(&mut self, is_wanted: impl Fn(&LookUp) -> bool) {
        let wanted = self.entries.iter().filter(|entry| is_wanted(entry));
        for id in wanted.map(|entry| entry.id).collect::<Vec<_>>() {
            self.retry(id);
        }
    }

    /// The next to ask for, if none is being asked.
    pub(super) fn next_to_ask(&self) -> Option<&LookUp> {
        if self.running.is_some() {
            return None;
        }
        self.entries
            .iter()
            .find(|entry| entry.stage == Stage::Waiting)
    }

    pub(super) fn ask(
        &mut self,
        id: LookUpId,
        settings: &SourceSettings,
        data: &Path,
        waker: &Waker,
    ) {
        let Some(wanted) = self.get(id).map(|entry| entry.wanted.clone()) else {
            return;
        };
        if self.settings != *settings {
            self.settings = settings.clone();
            self.finder = None;
        }
        let finder = match self.finder.take() {
            Some(finder) => Ok(finder),
            None => Finder::of_those_on(settings, data).map(Box::new),
        };
        let mut finder = match finder {
            Ok(finder) => finder,
            Err(cause) => return self.set_stage(id, Stage::Undecided(Found::failure(cause))),
        };
        let job = Job::spawn_in_parts(waker, move |progress, report| {
            let found = finder.find(&wanted, progress, &|source| {
                report(Report::Asking(source.clone()));
            });
            Some(Report::Answer(finder, found))
        });
        self.running = Some((id, job));
        self.set_stage(id, Stage::Asking(None));
    }

    /// Takes in what the look-up that runs has to tell, waiting for `timeout` at most.
    pub(super) fn poll(&mut self, timeout: Duration) {
        while let Some((id, job)) = &self.running {
            let id = *id;
            let stage = match job.poll(timeout) {
                Poll::Running => return,
                Poll::Part(Report::Asking(source)) => {
                    self.set_stage(id, Stage::Asking(Some(source)));
                    continue;
                }
                Poll::Done(Report::Answer(finder, found)) => {
                    self.finder = Some(finder);
                    Stage::Arrived(found)
                }
                _ => Stage::Undecided(Found::failure(msg!("task-lost"))),
            };
            self.running = None;
            self.set_stage(id, stage);
        }
    }
}
