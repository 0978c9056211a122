//! Keeps a batch's index in step with it: at once for a few changed records, on other threads for more.

use std::collections::HashMap;
use std::time::Duration;

use super::SHORT_WAIT;
use crate::batch::{RecordId, Snapshot};
use crate::form::Completions;
use crate::index::checker::Checker;
use crate::index::summary::{RuleKey, Summary};
use crate::index::update::Update;
use crate::index::{Flags, Index};
use crate::job::{Job, Poll, Waker, on_background_pool};
use crate::rules::Profile;

/// Up to this many changed records are indexed again at once, on the window's thread.
const FEW: usize = 40;
/// Above this, indexing is never over at once, so the window does not wait for it.
const LARGE: usize = 1_000;
/// How many of the latest records lend their publishers and series: they are the likeliest to suit the next one.
const LEARNT_FROM: usize = 20_000;

/// How many records of the batch are in each state.
#[derive(Default)]
pub struct Totals {
    pub to_review: usize,
    pub repaired: usize,
    pub doubtful: usize,
    pub unreadable: usize,
    /// For each rule, how many records it can fix.
    pub fixable: HashMap<RuleKey, usize>,
}

impl Totals {
    /// Calls `step` on each total that counts this record.
    fn visit(&mut self, summary: &Summary, step: fn(&mut usize)) {
        for (total, counts_it) in [
            (&mut self.to_review, summary.needs_review()),
            (&mut self.repaired, summary.has_notes),
            (&mut self.doubtful, summary.doubtful),
            (&mut self.unreadable, summary.unreadable),
        ] {
            if counts_it {
                step(total);
            }
        }
        for (rank, flag) in summary.flags.iter().enumerate() {
            let is_repeated = || {
                summary.flags[..rank]
                    .iter()
                    .any(|earlier| earlier.is_fixable() && earlier.rule == flag.rule)
            };
            if flag.is_fixable() && !is_repeated() {
                step(self.fixable.entry(flag.rule).or_default());
            }
        }
    }

    fn add(&mut self, summary: &Summary) {
        self.visit(summary, |total| *total += 1);
    }

    fn remove(&mut self, summary: &Summary) {
        self.visit(summary, |total| *total = total.saturating_sub(1));
    }
}

/// What comes from the other threads.
enum Delivery {
    /// The first part of a whole indexing, with which the list can be searched and sorted.
    Summaries(Index),
    /// Its second part.
    Findings(Flags, Completions),
    Update(Update, Completions),
}

/// Which summaries have changed, for those who keep something worked out from them.
pub enum Renewed {
    Records(Vec<RecordId>),
    All,
}

#[derive(Default)]
pub struct Indexer {
    index: Index,
    totals: Totals,
    pub completions: Completions,
    /// Builds the whole index.
    building: Option<Job<Delivery>>,
    /// Works out an update, which holds only for the index as it is now.
    updating: Option<Job<Delivery>>,
}

impl Indexer {
    pub fn new(profile: &Profile) -> Self {
        Self {
            completions: Completions::beside(profile.authorities.clone()),
            ..Self::default()
        }
    }

    pub fn index(&self) -> &Index {
        &self.index
    }

    pub fn totals(&self) -> &Totals {
        &self.totals
    }

    /// How far the work under way has come, if there is any.
    pub fn progress(&self) -> Option<f32> {
        let job = self.building.as_ref().or(self.updating.as_ref())?;
        Some(job.progress.fraction())
    }

    pub fn is_up_to_date(&self) -> bool {
        self.building.is_none() && self.updating.is_none()
    }

    pub fn rebuild(&mut self, now: &Snapshot, checker: &Checker, waker: &Waker) {
        let snapshot = now.clone();
        let checker = checker.clone();
        self.updating = None;
        self.building = Some(Job::spawn_in_parts(waker, move |progress, deliver| {
            let index =
                on_background_pool(|| Index::build(snapshot.clone(), &checker.profile, progress))?;
            let completions = Completions::beside(checker.profile.authorities.clone());
            let checking = index.checking(checker);
            deliver(Delivery::Summaries(index));
            let flags = on_background_pool(|| checking(progress))?;
            Some(Delivery::Findings(flags, learnt(completions, &snapshot)))
        }));
    }

    /// Brings the index up to `now`, and checks `also` again although it has not changed.
    pub fn follow(
        &mut self,
        now: &Snapshot,
        also: Option<RecordId>,
        checker: &Checker,
        waker: &Waker,
    ) -> Renewed {
        let mut changed = self.index.changed(now);
        changed.extend(also);
        if changed.len() <= FEW {
            self.updating = None;
            if let Some(update) = self.index.update(now.clone(), changed, checker) {
                return Renewed::Records(self.apply(update));
            }
        } else if !self.is_up_to_date() {
            // Work under way is let finish, or typing would keep starting it again. `poll` follows it up.
        } else if changed.len() > now.end() / 2 {
            self.rebuild(now, checker, waker);
        } else {
            let snapshot = now.clone();
            let updating = self
                .index
                .updating(snapshot.clone(), changed, checker.clone());
            let completions = Completions::beside(checker.profile.authorities.clone());
            self.updating = Some(Job::spawn(waker, move |progress| {
                let update = on_background_pool(|| updating(progress))?;
                Some(Delivery::Update(update, learnt(completions, &snapshot)))
            }));
        }
        Renewed::Records(Vec::new())
    }

    /// Gives the records whose summaries it replaced.
    fn apply(&mut self, update: Update) -> Vec<RecordId> {
        let ids = update.ids();
        for summary in ids.iter().filter_map(|&id| self.index.get(id)) {
            self.totals.remove(summary);
        }
        self.index.apply(update);
        for summary in ids.iter().filter_map(|&id| self.index.get(id)) {
            self.totals.add(summary);
        }
        ids
    }

    /// Takes in what the other threads have made. `None` if they have made nothing.
    pub fn poll(
        &mut self,
        now: &Snapshot,
        checker: &Checker,
        waker: &Waker,
        timeout: Duration,
    ) -> Option<Renewed> {
        let timeout = if now.end() > LARGE {
            timeout.min(SHORT_WAIT / 20)
        } else {
            timeout
        };
        let mut renewed = None;
        while let Some(delivery) = next_result(&mut self.updating, timeout)
            .or_else(|| next_result(&mut self.building, timeout))
        {
            match delivery {
                Delivery::Summaries(index) => {
                    self.index = index;
                    self.recount();
                }
                Delivery::Findings(flags, completions) => {
                    self.index.add(flags);
                    self.completions = completions;
                    self.recount();
                }
                Delivery::Update(update, completions) => {
                    self.apply(update);
                    self.completions = completions;
                }
            }
            self.follow(now, None, checker, waker);
            renewed = Some(Renewed::All);
        }
        renewed
    }

    fn recount(&mut self) {
        self.totals = Totals::default();
        for (_, summary) in self.index.iter() {
            self.totals.add(summary);
        }
    }
}

/// The job's next result. A job that has ended is taken out.
pub fn next_result<T: Send + 'static>(job: &mut Option<Job<T>>, timeout: Duration) -> Option<T> {
    let last = match job.as_ref()?.poll(timeout) {
        Poll::Running => return None,
        Poll::Part(part) => return Some(part),
        Poll::Done(last) => Some(last),
        Poll::Cancelled | Poll::Lost => None,
    };
    *job = None;
    last
}

fn learnt(mut completions: Completions, snapshot: &Snapshot) -> Completions {
    for record in snapshot
        .ids()
        .rev()
        .take(LEARNT_FROM)
        .filter_map(|id| snapshot.record(id))
    {
        completions.learn(&record);
    }
    completions
}
