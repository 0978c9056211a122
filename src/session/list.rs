//! Which records the list shows, in what order, and which are selected.

use std::collections::BTreeSet;
use std::time::Duration;

use super::indexer::{Renewed, next_result};
use crate::batch::{Batch, RecordId, Snapshot};
use crate::i18n::{Message, msg};
use crate::index::Index;
use crate::index::filter::{self, Filter, Order, Sorting};
use crate::job::{Job, Progress, Waker};
use crate::recipe::query::Query;

/// A change to what the list shows.
#[derive(Clone, Debug, PartialEq)]
pub enum Narrowing {
    Search(String),
    Filter(Filter),
    /// A filter, with no search beside it.
    Only(Filter),
    Order(Order),
}

/// The state of a document's list.
///
/// What is done to the listed or the selected records must reach none that is out of sight. So a new search drops
/// from the selection what it hides, and both are empty while its answer is awaited.
#[derive(Default)]
pub struct ListState {
    pub search: String,
    pub filter: Filter,
    pub order: Order,
    pub visible: Vec<RecordId>,
    pub selection: BTreeSet<RecordId>,
    /// How many records the batch has.
    pub total: usize,
    /// Why a term of the search is taken for a word, or which of its identifiers no record has.
    pub remark: Option<Message>,
    /// Grows each time that `visible` is worked out.
    generation: u64,
    /// The search and the filter that `visible` answers.
    answered: Option<(String, Filter)>,
    /// The selection, while a new search is under way.
    set_aside: BTreeSet<RecordId>,
    sorting: Sorting,
    searching: Option<Job<(Vec<RecordId>, Option<Message>)>>,
}

impl ListState {
    /// How far the search under way has come, if there is one.
    pub fn progress(&self) -> Option<f32> {
        Some(self.searching.as_ref()?.progress.fraction())
    }

    pub fn generation(&self) -> u64 {
        self.generation
    }

    pub fn is_narrowed(&self) -> bool {
        self.filter != Filter::All || !self.search.trim().is_empty()
    }

    pub fn position(&self, id: RecordId) -> Option<usize> {
        if self.order == Order::File {
            self.visible.binary_search(&id).ok()
        } else {
            self.visible.iter().position(|other| *other == id)
        }
    }

    /// To be followed by [`Self::refresh`].
    pub(super) fn narrow(&mut self, narrowing: Narrowing) {
        match narrowing {
            Narrowing::Search(search) => self.search = search,
            Narrowing::Filter(filter) => self.filter = filter,
            Narrowing::Only(filter) => {
                self.filter = filter;
                self.search.clear();
            }
            Narrowing::Order(order) => self.order = order,
        }
    }

    pub(super) fn forget_order_of(&mut self, renewed: &Renewed) {
        match renewed {
            Renewed::Records(ids) => self.sorting.forget(ids),
            Renewed::All => self.sorting = Sorting::default(),
        }
    }

    /// Works out again which records are shown. A search within fields reads every record, so it runs behind.
    pub(super) fn refresh(&mut self, batch: &Batch, index: &Index, waker: &Waker) {
        let query = Query::parse(&self.search);
        let snapshot = batch.now().clone();
        self.total = snapshot.count();
        self.searching = None;
        self.remark.clone_from(&query.problem);
        self.selection.retain(|&id| snapshot.holds(id));
        if !query.looks_in_fields() {
            return self.show_among(snapshot.ids(), batch, index);
        }
        let is_answered =
            |(search, filter): &(String, Filter)| *search == self.search && *filter == self.filter;
        if self.answered.as_ref().is_some_and(is_answered) {
            self.visible.retain(|&id| snapshot.holds(id));
        } else {
            self.visible.clear();
            self.answered = None;
            self.set_aside.append(&mut self.selection);
        }
        self.searching = Some(Job::spawn(waker, move |progress| {
            search(&snapshot, &query, progress)
        }));
    }

    /// Takes in the answer to a search, if it has come.
    pub(super) fn poll(&mut self, batch: &Batch, index: &Index, timeout: Duration) {
        if let Some((found, remark)) = next_result(&mut self.searching, timeout) {
            self.remark = self.remark.take().or(remark);
            self.show_among(
                found.into_iter().filter(|&id| batch.now().holds(id)),
                batch,
                index,
            );
        }
    }

    fn show_among(
        &mut self,
        candidates: impl Iterator<Item = RecordId>,
        batch: &Batch,
        index: &Index,
    ) {
        self.visible = filter::select(
            candidates,
            batch,
            index,
            &Query::parse(&self.search),
            &self.filter,
        );
        self.generation += 1;
        self.answered = Some((self.search.clone(), self.filter.clone()));
        let set_aside = std::mem::take(&mut self.set_aside);
        if self.selection.is_empty() {
            self.selection = set_aside;
        }
        self.selection
            .retain(|id| self.visible.binary_search(id).is_ok());
        self.sorting.sort(&mut self.visible, index, self.order);
    }
}

/// The records whose fields fit, and a remark on the listed identifiers that none has.
fn search(
    snapshot: &Snapshot,
    query: &Query,
    progress: &Progress,
) -> Option<(Vec<RecordId>, Option<Message>)> {
    let ids: Vec<_> = snapshot.ids().collect();
    let Some(identifiers) = query.identifiers() else {
        let found = snapshot.filter_map(&ids, progress, |id, record| {
            query.fields_fit(&record).then_some(id)
        });
        return Some((found?, None));
    };
    let answers = snapshot.filter_map(&ids, progress, |id, record| {
        Some((
            query.fields_fit(&record).then_some(id),
            identifiers.found_in(&record),
        ))
    })?;
    let (found, ranks): (Vec<_>, Vec<_>) = answers.into_iter().unzip();
    let missing = identifiers.missing(ranks.concat());
    let remark = (!missing.is_empty()).then(|| {
        msg!(
            "search-not-found",
            count = missing.len(),
            list = missing.join(", ")
        )
    });
    Some((found.into_iter().flatten().collect(), remark))
}
