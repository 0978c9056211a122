//! A document's look-ups: what joins its queue, and what becomes of the answers.

use std::time::Duration;

use memchr::memmem::Finder;

use super::Document;
use crate::batch::RecordId;
use crate::copying::identity::{Identity, Likeness, MatchOn};
use crate::i18n::Message;
use crate::index::summary::Summary;
use crate::rda::number::Number;
use crate::record::Record;
use crate::remote::found::{Hit, Verdict};
use crate::remote::source::SourceSettings;
use crate::remote::wanted::Wanted;
use crate::session::queue::{LookUp, LookUpId, Queue, Stage};

/// What came of the first answer that had not been looked at.
pub enum Arrival {
    /// The one record for a number, which the batch lacks. The look-up waits for [`Document::close_look_up`].
    Record {
        id: LookUpId,
        hit: Box<Hit>,
        /// Why an earlier source could not be asked.
        failure: Option<Message>,
    },
    ForTheUser(LookUpId),
}

impl Document {
    pub fn queue(&self) -> &Queue {
        &self.queue
    }

    pub fn look_up(&mut self, wanted: impl IntoIterator<Item = Wanted>) {
        for wanted in wanted {
            self.queue.push(wanted);
        }
        self.keep_look_ups();
    }

    pub fn retry_look_up(&mut self, id: LookUpId) {
        self.queue.retry(id);
    }

    pub fn retry_failed_look_ups(&mut self) {
        self.queue.retry_those(LookUp::has_failed);
    }

    /// For a book that only shares its number with one of the batch.
    pub fn look_up_anyway(&mut self, id: LookUpId) {
        if let Some(entry) = self.queue.get_mut(id) {
            entry.ignores_batch = true;
        }
        self.queue.retry(id);
    }

    pub fn remove_look_up(&mut self, id: LookUpId) {
        self.queue.remove(id);
        self.keep_look_ups();
    }

    pub fn remove_all_look_ups(&mut self) {
        self.queue = Queue::default();
        self.keep_look_ups();
    }

    /// To be followed by the transaction that adds its record: the recovery file then gets one and loses the other in
    /// one write. Other look-ups for that number are made again, and find the record in the batch.
    pub fn close_look_up(&mut self, id: LookUpId) {
        let key_of = |entry: &LookUp| entry.wanted.number().map(Number::key);
        let key = self.queue.get(id).and_then(key_of);
        self.queue.remove(id);
        self.queue
            .retry_those(|entry| entry.awaits_user() && key.is_some() && key_of(entry) == key);
        self.recovery.set_look_ups(self.queue.texts());
    }

    /// The record that the user chose is one that the batch has.
    pub fn note_held(&mut self, id: LookUpId, holder: RecordId) {
        self.queue.set_stage(id, Stage::Held(holder));
    }

    /// For an answer that could not be made a record.
    pub fn put_off_look_up(&mut self, id: LookUpId, cause: Message) {
        if let Some(entry) = self.queue.get_mut(id)
            && let Stage::Arrived(found) = &mut entry.stage
        {
            found.gaps.push(cause);
            entry.stage = Stage::Undecided(std::mem::take(found));
        }
    }

    fn keep_look_ups(&mut self) {
        self.recovery.set_look_ups(self.queue.texts());
        self.recovery.keep(&self.batch, None);
    }

    /// Takes in the answer that has come, and asks for the next number that the batch lacks.
    pub(in crate::session) fn poll_look_ups(
        &mut self,
        sources: &SourceSettings,
        timeout: Duration,
    ) {
        self.queue.poll(timeout);
        let now = self.batch.now();
        self.queue
            .retry_those(|entry| entry.holder().is_some_and(|holder| !now.holds(holder)));
        while self.is_indexed()
            && let Some(entry) = self.queue.next_to_ask()
        {
            let id = entry.id;
            let holder = match &entry.wanted {
                Wanted::Number(number) if !entry.ignores_batch => self.holder_of_number(number),
                _ => None,
            };
            match holder {
                Some(holder) => self.queue.set_stage(id, Stage::Held(holder)),
                None => self.queue.ask(id, sources, &self.data_folder, &self.waker),
            }
        }
    }

    /// `None` when no answer is left to look at, or the batch is not yet indexed.
    pub fn next_arrival(&mut self) -> Option<Arrival> {
        if !self.is_indexed() {
            return None;
        }
        let (entry, found) = self
            .queue
            .entries()
            .iter()
            .find_map(|entry| match &entry.stage {
                Stage::Arrived(found) => Some((entry, found)),
                _ => None,
            })?;
        let id = entry.id;
        let stage = match (&entry.wanted, found.hits.as_slice()) {
            (Wanted::Number(number), [hit]) if found.verdict() == Verdict::One => {
                // The batch may have been given the book since it was asked for.
                let holder = || {
                    self.holder_of_number(number)
                        .or_else(|| self.holder_of(&hit.record))
                };
                match if entry.ignores_batch { None } else { holder() } {
                    Some(holder) => Stage::Held(holder),
                    None if hit.is_own => Stage::Undecided(found.clone()),
                    None => {
                        let hit = Box::new(hit.clone());
                        let failure = found.failures.first().cloned();
                        return Some(Arrival::Record { id, hit, failure });
                    }
                }
            }
            _ => Stage::Undecided(found.clone()),
        };
        self.queue.set_stage(id, stage);
        Some(Arrival::ForTheUser(id))
    }

    /// The index keeps the figures of standard numbers, and spares reading most records.
    fn holder_of_number(&self, number: &Number) -> Option<RecordId> {
        let forms = number.forms();
        let finders: Vec<_> = forms
            .iter()
            .map(|form| Finder::new(form.trim_end_matches('X')))
            .collect();
        let has_figures = |summary: &Summary| {
            finders
                .iter()
                .any(|finder| finder.find(summary.searchable()).is_some())
        };
        self.first_among(has_figures, |record| number.is_in(record))
    }

    /// The record of the batch that describes the same resource.
    pub fn holder_of(&self, record: &Record) -> Option<RecordId> {
        let identity = Identity::of(record);
        let summary = Summary::of(record);
        let is_same =
            |other: &Record| identity.compare(&Identity::of(other), MatchOn::Any) == Likeness::Same;
        self.first_among(|other| other.title() == summary.title(), is_same)
    }

    fn first_among(
        &self,
        may_fit: impl Fn(&Summary) -> bool,
        fits: impl Fn(&Record) -> bool,
    ) -> Option<RecordId> {
        let candidates = self.index().iter().filter(|(_, summary)| may_fit(summary));
        let mut ids = candidates.map(|(id, _)| id);
        ids.find(|&id| {
            self.batch
                .now()
                .record(id)
                .is_some_and(|record| fits(&record))
        })
    }
}
