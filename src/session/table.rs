//! The table view of a document: its lines in their order, its cursor, and the values of the cursor's column.

use std::cmp::Reverse;
use std::ops::RangeInclusive;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use compact_str::CompactString;

use super::indexer::next_result;
use super::list::ListState;
use crate::batch::{Batch, RecordId, Snapshot};
use crate::fold::shelf_key;
use crate::job::{Job, Progress, Waker};
use crate::recipe::cells::{Column, Row, Rows};
use crate::recipe::query::Query;
use crate::record::Record;
use crate::report::spellings::{self, Spellings};
use crate::report::values::{Count, Values};

/// By all tables, since the panel that shows the values outlives each of them.
static COUNTS_MADE: AtomicU64 = AtomicU64::new(0);

/// One row of one record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Line {
    pub id: RecordId,
    /// Among the record's rows.
    pub rank: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Sorted {
    Up(Column),
    Down(Column),
}

/// What the lines answer.
#[derive(Clone, PartialEq)]
struct Question {
    rows: Rows,
    sorted: Option<Sorted>,
    search: String,
    listing: u64,
    revision: u64,
}

pub struct ColumnValues {
    pub column: Column,
    /// No other count has the same.
    pub stamp: u64,
    /// The records that were counted.
    pub ids: Arc<[RecordId]>,
    pub lacking: usize,
    /// Commonest first.
    pub values: Vec<(CompactString, Count)>,
    pub spellings: Vec<Spellings>,
}

/// A value that was clicked to narrow the search. The values go on being those of the records listed before.
struct Chosen {
    search_before: String,
    search: String,
    ids: Arc<[RecordId]>,
}

pub struct Table {
    /// Never empty.
    pub columns: Vec<Column>,
    pub rows: Rows,
    pub sorted: Option<Sorted>,
    pub lines: Vec<Line>,
    /// Indexes into `lines` and `columns`.
    pub line: usize,
    pub column: usize,
    /// The other end of the selected lines.
    anchor: usize,
    values: Option<ColumnValues>,
    chosen: Option<Chosen>,
    /// The record to put the cursor on, once there are lines.
    sought: Option<RecordId>,
    asked: Option<Question>,
    counted: Option<(Column, u64, u64)>,
    listing: Option<Job<Vec<Line>>>,
    counting: Option<Job<ColumnValues>>,
}

impl Sorted {
    pub fn column(&self) -> &Column {
        let (Self::Up(column) | Self::Down(column)) = self;
        column
    }
}

impl Table {
    pub fn new(columns: Vec<Column>, rows: Rows, current: Option<RecordId>) -> Self {
        Self {
            columns,
            rows,
            sorted: None,
            lines: Vec::new(),
            line: 0,
            column: 0,
            anchor: 0,
            values: None,
            chosen: None,
            sought: current,
            asked: None,
            counted: None,
            listing: None,
            counting: None,
        }
    }

    pub fn cursor_column(&self) -> &Column {
        &self.columns[self.column]
    }

    /// Those of the cursor's column, once they are counted.
    pub fn values(&self) -> Option<&ColumnValues> {
        self.values
            .as_ref()
            .filter(|values| values.column == *self.cursor_column())
    }

    pub fn selection(&self) -> RangeInclusive<usize> {
        self.line.min(self.anchor)..=self.line.max(self.anchor)
    }

    pub fn selected(&self) -> &[Line] {
        self.lines.get(self.selection()).unwrap_or_default()
    }

    pub fn go_to(&mut self, line: usize) {
        self.extend_to(line);
        self.anchor = self.line;
    }

    pub fn extend_to(&mut self, line: usize) {
        self.line = line.min(self.lines.len().saturating_sub(1));
    }

    /// Upwards, then downwards, then as the list has them.
    pub fn sort_by_cursor(&mut self) {
        let column = self.cursor_column().clone();
        self.sorted = match self.sorted.take() {
            Some(Sorted::Up(own)) if own == column => Some(Sorted::Down(column)),
            Some(Sorted::Down(own)) if own == column => None,
            _ => Some(Sorted::Up(column)),
        };
    }

    /// The search that adds `value` of the cursor's column to `search`, in place of the value chosen before.
    pub fn search_for(&mut self, value: &str, search: &str) -> String {
        let search_before = match self.chosen.take() {
            Some(chosen)
                if chosen.search == search
                    && self
                        .values
                        .as_ref()
                        .is_some_and(|values| values.ids == chosen.ids) =>
            {
                chosen.search_before
            }
            _ => search.to_owned(),
        };
        let term = Query::term_for_value(self.cursor_column().places(), value);
        let search = format!("{search_before} {term}").trim().to_owned();
        self.chosen = self.values.as_ref().map(|values| Chosen {
            search_before,
            search: search.clone(),
            ids: Arc::clone(&values.ids),
        });
        search
    }

    pub fn progress(&self) -> Option<f32> {
        let listing = self.listing.as_ref().map(|job| job.progress.fraction());
        listing.or(self.counting.as_ref().map(|job| job.progress.fraction()))
    }

    /// Starts the work that a change calls for, and takes in what has ended. Says whether there are other lines.
    pub(super) fn follow(
        &mut self,
        batch: &Batch,
        list: &ListState,
        waker: &Waker,
        timeout: Duration,
    ) -> bool {
        if list.progress().is_some() {
            return false;
        }
        self.ask_for_lines(batch, list, waker);
        self.ask_for_values(batch, list, waker);
        if let Some(values) = next_result(&mut self.counting, timeout) {
            self.values = Some(values);
        }
        let Some(lines) =
            next_result(&mut self.listing, timeout).filter(|lines| *lines != self.lines)
        else {
            return false;
        };
        let before = self.lines.get(self.line).copied();
        let sought = self.sought.take().map(|id| Line { id, rank: 0 }).or(before);
        self.lines = lines;
        let found = self.lines.iter().position(|line| Some(*line) == sought);
        self.go_to(found.unwrap_or(self.line));
        true
    }

    fn ask_for_lines(&mut self, batch: &Batch, list: &ListState, waker: &Waker) {
        let question = Question {
            rows: self.rows,
            sorted: self.sorted.clone(),
            search: list.search.clone(),
            listing: list.generation(),
            revision: batch.revision_number(),
        };
        let Some(before) = self.asked.replace(question.clone()) else {
            return self.start_listing(question, Vec::new(), batch, list, waker);
        };
        if before == question {
            return;
        }
        // A line stays where it is when its cell is edited.
        let keeps_order = question.sorted.is_some()
            && before.sorted == question.sorted
            && before.rows == question.rows;
        if before.search != question.search || before.sorted != question.sorted {
            self.lines.clear();
            self.go_to(0);
        }
        let earlier = if keeps_order {
            self.lines.clone()
        } else {
            Vec::new()
        };
        self.start_listing(question, earlier, batch, list, waker);
    }

    fn start_listing(
        &mut self,
        question: Question,
        earlier: Vec<Line>,
        batch: &Batch,
        list: &ListState,
        waker: &Waker,
    ) {
        let snapshot = batch.now().clone();
        let ids = list.visible.clone();
        self.listing = Some(Job::spawn(waker, move |progress| {
            let lines = lines(&snapshot, &ids, &question, progress)?;
            let [mut old, mut new] = [earlier.clone(), lines.clone()];
            old.sort_unstable();
            new.sort_unstable();
            Some(if old == new { earlier } else { lines })
        }));
    }

    fn ask_for_values(&mut self, batch: &Batch, list: &ListState, waker: &Waker) {
        let column = self.cursor_column().clone();
        let is_same_column = self
            .counted
            .as_ref()
            .is_some_and(|(counted, ..)| *counted == column);
        self.chosen
            .take_if(|chosen| chosen.search != list.search || !is_same_column);
        let listing = match (&self.chosen, &self.counted) {
            (Some(_), Some((_, listing, _))) => *listing,
            _ => list.generation(),
        };
        let question = Some((column.clone(), listing, batch.revision_number()));
        if question == self.counted {
            return;
        }
        self.counted = question;
        self.values.take_if(|values| values.column != column);
        let snapshot = batch.now().clone();
        let ids = match &self.chosen {
            Some(chosen) => Arc::clone(&chosen.ids),
            None => list.visible.as_slice().into(),
        };
        self.counting = Some(Job::spawn(waker, move |progress| {
            count(&snapshot, ids, column, progress)
        }));
    }
}

impl Line {
    pub fn row(self, rows: Rows, record: &Record) -> Option<Row> {
        rows.of(record).get(self.rank).copied()
    }
}

/// Empty cells come last, either way; equals keep the list's order.
fn lines(
    snapshot: &Snapshot,
    ids: &[RecordId],
    question: &Question,
    progress: &Progress,
) -> Option<Vec<Line>> {
    if question.rows == Rows::Records && question.sorted.is_none() {
        return Some(ids.iter().map(|&id| Line { id, rank: 0 }).collect());
    }
    let query = Query::parse(&question.search);
    let of_record = |id, record: Record| {
        let mut lines = Vec::new();
        for (rank, row) in question.rows.of(&record).into_iter().enumerate() {
            if row
                .item
                .is_none_or(|item| query.fits_item(&record, &record.fields[item]))
            {
                let text = question
                    .sorted
                    .as_ref()
                    .map(|sorted| sorted.column().filing_text(&record, row));
                lines.push((
                    CompactString::from(shelf_key(&text.unwrap_or_default())),
                    Line { id, rank },
                ));
            }
        }
        Some(lines)
    };
    let mut keyed = snapshot.filter_map(ids, progress, of_record)?.concat();
    match question.sorted {
        Some(Sorted::Up(_)) => keyed
            .sort_by(|(one, _), (other, _)| (one.is_empty(), one).cmp(&(other.is_empty(), other))),
        Some(Sorted::Down(_)) => {
            keyed.sort_by(|(one, _), (other, _)| Reverse(one).cmp(&Reverse(other)));
        }
        None => {}
    }
    Some(keyed.into_iter().map(|(_, line)| line).collect())
}

fn count(
    snapshot: &Snapshot,
    ids: Arc<[RecordId]>,
    column: Column,
    progress: &Progress,
) -> Option<ColumnValues> {
    let count_run = |run: &[RecordId]| {
        let mut values = Values::default();
        for record in run.iter().filter_map(|&id| snapshot.record(id)) {
            values.count(&column, &record);
        }
        vec![values]
    };
    progress.start(ids.len() as u64);
    let mut all = Values::default();
    for part in progress.map_runs(&ids, 2048, count_run)? {
        all.add(part);
    }
    let lacking = all.lacking;
    let values = all.commonest_first();
    let spellings = spellings::groups(values.iter().map(|(value, _)| value.as_str()));
    Some(ColumnValues {
        column,
        stamp: COUNTS_MADE.fetch_add(1, Ordering::Relaxed),
        ids,
        lacking,
        values,
        spellings,
    })
}
