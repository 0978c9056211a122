//! Which records the list shows and which are selected, with the index that is built behind it.

use std::collections::{BTreeSet, HashMap};
use std::time::Duration;

use super::desk::Waker;
use crate::batch::{Batch, RecordId, Snapshot};
use crate::form::Completions;
use crate::index::checker::Checker;
use crate::index::filter::{self, Filter, Order, Sorting};
use crate::index::summary::RuleKey;
use crate::index::update::Update;
use crate::index::{Flags, Index};
use crate::job::{Job, Poll, on_background_pool};
use crate::recipe::query::Query;

/// Up to this many changed records are indexed again at once, on the window's thread.
const FEW: usize = 40;
/// Above this, indexing is never over at once, so the window does not wait for it.
const LARGE: usize = 1_000;
/// How long the window waits for work that may be over at once, to spare a flicker.
pub const SHORT_WAIT: Duration = Duration::from_millis(60);

#[derive(Default)]
pub struct Totals {
    pub to_review: usize,
    pub repaired: usize,
    pub doubtful: usize,
    pub unreadable: usize,
    /// For each rule, how many records it can fix.
    pub fixable: HashMap<RuleKey, usize>,
}

/// The two passes over a batch.
enum Indexed {
    Summaries(Index),
    Findings(Flags, Completions),
}

#[derive(Default)]
pub struct List {
    pub search: String,
    pub filter: Filter,
    pub order: Order,
    pub visible: Vec<RecordId>,
    pub selection: BTreeSet<RecordId>,
    /// How many records the batch has.
    pub total: usize,
    pub totals: Totals,
    pub index: Index,
    pub completions: Completions,
    /// The search and the filter that `visible` answers.
    answered: Option<(String, Filter)>,
    /// The selection, while a new search is under way.
    set_aside: BTreeSet<RecordId>,
    sorting: Sorting,
    indexing: Option<Job<Option<Indexed>>>,
    updating: Option<Job<Option<(Update, Completions)>>>,
    searching: Option<Job<Option<Vec<RecordId>>>>,
}

impl List {
    /// How far the work behind the list has come, if there is any.
    pub fn progress(&self) -> Option<f32> {
        self.searching
            .as_ref()
            .map(|job| job.progress.fraction())
            .or(self.indexing.as_ref().map(|job| job.progress.fraction()))
            .or(self.updating.as_ref().map(|job| job.progress.fraction()))
    }

    pub fn is_indexed(&self) -> bool {
        self.indexing.is_none() && self.updating.is_none()
    }

    pub fn is_narrowed(&self) -> bool {
        self.filter != Filter::All || !self.search.trim().is_empty()
    }

    pub fn reindex(&mut self, batch: &Batch, waker: &Waker) {
        let snapshot = batch.now().clone();
        self.updating = None;
        self.indexing = Some(Job::spawn(
            |progress| {
                on_background_pool(|| Index::build(snapshot, progress)).map(Indexed::Summaries)
            },
            waker.once(),
        ));
    }

    fn check(&mut self, batch: &Batch, checker: &Checker, waker: &Waker) {
        let (snapshot, checking) = (batch.now().clone(), self.index.checking(checker.clone()));
        let check = move |progress: &_| {
            let flags = on_background_pool(|| checking(progress))?;
            Some(Indexed::Findings(flags, completions_of(&snapshot)))
        };
        self.indexing = Some(Job::spawn(check, waker.once()));
    }

    /// Brings the index up to date with the batch, and with `also`, whose findings may have changed.
    pub fn follow(
        &mut self,
        batch: &Batch,
        also: Option<RecordId>,
        checker: &Checker,
        waker: &Waker,
    ) {
        let changed: Vec<_> = self
            .index
            .changed(batch.now())
            .into_iter()
            .chain(also)
            .collect();
        if changed.len() <= FEW {
            // It was worked out for the index as it is before this.
            self.updating = None;
            let update = self.index.update(batch.now().clone(), changed, checker);
            update.into_iter().for_each(|update| self.apply(update));
        } else if !self.is_indexed() {
            // Work under way is let finish, or typing would keep starting it again. It is followed up then.
        } else if changed.len() > batch.now().end() / 2 {
            self.reindex(batch, waker);
        } else {
            let snapshot = batch.now().clone();
            let updating = self
                .index
                .updating(snapshot.clone(), changed, checker.clone());
            let work = move |progress: &_| {
                Some((
                    on_background_pool(|| updating(progress))?,
                    completions_of(&snapshot),
                ))
            };
            self.updating = Some(Job::spawn(work, waker.once()));
        }
    }

    fn apply(&mut self, update: Update) {
        let stale = update.ids();
        stale.iter().for_each(|&id| self.count(id, false));
        self.index.apply(update);
        self.sorting.forget(&stale);
        stale.iter().for_each(|&id| self.count(id, true));
    }

    fn count(&mut self, id: RecordId, adds: bool) {
        let Some(summary) = self.index.get(id) else {
            return;
        };
        let step = |total: &mut usize, applies: bool| {
            *total = if adds {
                *total + usize::from(applies)
            } else {
                total.saturating_sub(usize::from(applies))
            }
        };
        step(&mut self.totals.to_review, summary.needs_review());
        step(&mut self.totals.repaired, summary.has_notes);
        step(&mut self.totals.doubtful, summary.doubtful);
        step(&mut self.totals.unreadable, summary.unreadable);
        for (rank, flag) in summary
            .flags
            .iter()
            .enumerate()
            .filter(|(_, flag)| flag.fixable)
        {
            let is_first = !summary.flags[..rank]
                .iter()
                .any(|earlier| earlier.fixable && earlier.rule == flag.rule);
            step(self.totals.fixable.entry(flag.rule).or_default(), is_first);
        }
    }

    /// Takes in finished work. Says whether there is a new index.
    pub fn poll(
        &mut self,
        batch: &Batch,
        checker: &Checker,
        waker: &Waker,
        timeout: Duration,
    ) -> bool {
        if let Some(found) = finished(&mut self.searching, timeout) {
            self.narrow(batch, found.into_iter().filter(|&id| batch.now().holds(id)));
        }
        let timeout = if batch.now().end() > LARGE {
            timeout.min(SHORT_WAIT / 20)
        } else {
            timeout
        };
        let mut is_new = false;
        if let Some((update, completions)) = finished(&mut self.updating, timeout) {
            self.apply(update);
            (self.completions, self.sorting) = (completions, Sorting::default());
            self.follow(batch, None, checker, waker);
            is_new = true;
        }
        while let Some(pass) = finished(&mut self.indexing, timeout) {
            match pass {
                Indexed::Summaries(index) => {
                    (self.index, self.sorting) = (index, Sorting::default());
                    self.check(batch, checker, waker);
                }
                Indexed::Findings(flags, completions) => {
                    self.index.add(flags);
                    self.completions = completions;
                }
            }
            self.totals = Totals::default();
            (0..batch.now().end()).for_each(|id| self.count(RecordId(id), true));
            self.follow(batch, None, checker, waker);
            is_new = true;
        }
        if !is_new {
            return false;
        }
        if self.is_narrowed() || self.order != Order::File {
            self.refresh(batch, waker);
        }
        true
    }

    /// Works out again which records are shown. A search within fields reads every record, so it runs behind.
    pub fn refresh(&mut self, batch: &Batch, waker: &Waker) {
        let (query, snapshot) = (Query::parse(&self.search), batch.now().clone());
        self.total = snapshot.count();
        self.searching = None;
        self.selection.retain(|&id| snapshot.holds(id));
        if !query.looks_in_fields() {
            return self.narrow(batch, snapshot.ids());
        }
        if self
            .answered
            .as_ref()
            .is_some_and(|(search, filter)| *search == self.search && *filter == self.filter)
        {
            self.visible.retain(|&id| snapshot.holds(id));
        } else {
            // The earlier list must not be deleted, changed or exported as if it were what was searched for.
            (self.visible, self.answered) = (Vec::new(), None);
            self.set_aside.append(&mut self.selection);
        }
        let search = move |progress: &_| {
            snapshot.filter_map(
                &snapshot.ids().collect::<Vec<_>>(),
                progress,
                |id, record| query.fields_fit(&record).then_some(id),
            )
        };
        self.searching = Some(Job::spawn(search, waker.once()));
    }

    fn narrow(&mut self, batch: &Batch, candidates: impl Iterator<Item = RecordId>) {
        self.visible = filter::select(
            candidates,
            batch,
            &self.index,
            &Query::parse(&self.search),
            &self.filter,
        );
        self.answered = Some((self.search.clone(), self.filter.clone()));
        let set_aside = std::mem::take(&mut self.set_aside);
        if self.selection.is_empty() {
            self.selection = set_aside;
        }
        // What is done to the selection must not reach records that are out of sight.
        self.selection
            .retain(|id| self.visible.binary_search(id).is_ok());
        self.sorting
            .sort(&mut self.visible, &self.index, self.order);
    }

    pub fn position(&self, id: RecordId) -> Option<usize> {
        if self.order == Order::File {
            self.visible.binary_search(&id).ok()
        } else {
            self.visible.iter().position(|other| *other == id)
        }
    }
}

fn finished<T: Send + 'static>(job: &mut Option<Job<Option<T>>>, timeout: Duration) -> Option<T> {
    let result = match job.as_ref()?.poll(timeout) {
        Poll::Running => return None,
        Poll::Done(result) => result,
        Poll::Lost => None,
    };
    *job = None;
    result
}

/// The latest records are the likeliest to share a publisher with the next one.
fn completions_of(snapshot: &Snapshot) -> Completions {
    let mut completions = Completions::default();
    let latest = snapshot
        .ids()
        .rev()
        .take(20_000)
        .filter_map(|id| snapshot.record(id));
    latest.for_each(|record| completions.learn(&record));
    completions
}
