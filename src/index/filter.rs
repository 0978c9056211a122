//! Which records the list shows, and in what order. The file's own order never changes.

use std::collections::BTreeSet;

use memchr::memmem::Finder;

use super::batch_index::Index;
use super::summary::{RuleKey, Summary};
use crate::batch::Batch;
use crate::batch::RecordId;
use crate::fold::fold;
use crate::recipe::query::{Query, plain_number};
use crate::rules::{Practice, Severity};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Filter {
    #[default]
    All,
    ToReview,
    Changed,
    /// Repaired or guessed at when the file was read.
    Repaired,
    /// The same rule may give a warning on one record and a hint on an older one.
    Rule(String, Severity),
    /// One rule in one place.
    Habit(Practice),
    /// Leader position 6.
    Type(char),
    /// Leader position 7.
    Level(char),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    #[default]
    File,
    Title,
    Author,
    Year,
    Identifier,
}

/// Among `candidates`, those that have the query's words and pass the filter.
pub fn select(
    candidates: impl Iterator<Item = RecordId>,
    batch: &Batch,
    index: &Index,
    query: &Query,
    filter: &Filter,
) -> Vec<RecordId> {
    // "1914-1918" is in titles as it stands; an ISBN is indexed without its hyphens.
    let forms = |word: &String| {
        [Some(word.clone()), plain_number(word)]
            .into_iter()
            .flatten()
            .map(|form| Finder::new(&form).into_owned())
            .collect()
    };
    let words: Vec<Vec<_>> = query.words.iter().map(forms).collect();
    let rule = match filter {
        Filter::Rule(id, _) => Some(RuleKey::of(id)),
        Filter::Habit(habit) => Some(RuleKey::of(&habit.rule)),
        _ => None,
    };
    let passes = |id, summary: &Summary| match filter {
        Filter::All => true,
        Filter::ToReview => summary.needs_review(),
        Filter::Changed => batch.is_changed(id),
        Filter::Repaired => summary.has_notes,
        Filter::Rule(_, severity) => summary
            .flags
            .iter()
            .any(|flag| Some(flag.rule) == rule && flag.severity == *severity),
        Filter::Habit(habit) => summary
            .flags
            .iter()
            .any(|flag| Some(flag.rule) == rule && flag.spot == habit.spot),
        Filter::Type(kind) => summary.kind[0] == *kind,
        Filter::Level(level) => summary.kind[1] == *level,
    };
    let fits = |&id: &RecordId| match index.get(id) {
        Some(summary) => {
            passes(id, summary)
                && words.iter().all(|word| {
                    word.iter()
                        .any(|form| form.find(summary.searchable()).is_some())
                })
        }
        // Not indexed yet.
        None => {
            words.is_empty()
                && (*filter == Filter::All || (*filter == Filter::Changed && batch.is_changed(id)))
        }
    };
    candidates.filter(fits).collect()
}

/// Records with nothing to sort by come last, and equals keep the file's order.
fn sort_key(id: RecordId, index: &Index, order: Order) -> (bool, String, RecordId) {
    let key = |summary: &Summary| match order {
        Order::File => String::new(),
        Order::Title => {
            let title = summary
                .filing_title()
                .trim_start_matches(|letter: char| !letter.is_alphanumeric());
            let mut figures = summary
                .part()
                .split(|letter: char| !letter.is_ascii_digit());
            match figures.find(|number| !number.is_empty()) {
                // Padded, so that volume 9 comes before volume 10.
                Some(number) => format!("{}\0{number:0>6}", fold(title)),
                None => fold(title),
            }
        }
        Order::Author => fold(summary.author()),
        Order::Year => summary.year().to_owned(),
        // Padded, so that 9 comes before 10.
        Order::Identifier => format!("{:>32}", summary.identifier())
            .trim_end()
            .to_owned(),
    };
    let key = index.get(id).map(key).unwrap_or_default();
    (key.is_empty(), key, id)
}

/// The whole index in the last order asked for, so that a search does not sort again at each letter.
#[derive(Default)]
pub struct Sorting {
    order: Order,
    sorted: Vec<RecordId>,
    /// Their places in `sorted` may be wrong.
    moved: BTreeSet<RecordId>,
}

impl Sorting {
    /// For records whose summaries have changed.
    pub fn forget(&mut self, ids: &[RecordId]) {
        self.moved.extend(ids);
    }

    /// `ids` come in the file's order. Those that are not indexed yet go last.
    pub fn sort(&mut self, ids: &mut Vec<RecordId>, index: &Index, order: Order) {
        if order == Order::File {
            return;
        }
        let key = |&id: &RecordId| sort_key(id, index, order);
        let moved = std::mem::take(&mut self.moved);
        if order != self.order {
            self.order = order;
            self.sorted = index.iter().map(|(id, _)| id).collect();
            self.sorted.sort_by_cached_key(key);
        } else if !moved.is_empty() {
            self.sorted.retain(|id| !moved.contains(id));
            for id in moved {
                let own = key(&id);
                self.sorted
                    .insert(self.sorted.partition_point(|other| key(other) < own), id);
            }
        }
        let mut is_left = vec![false; ids.last().map_or(0, |last| last.0 + 1)];
        for id in ids.iter() {
            is_left[id.0] = true;
        }
        let in_order = self.sorted.iter().chain(&*ids);
        *ids = in_order
            .filter(|id| is_left.get_mut(id.0).is_some_and(std::mem::take))
            .copied()
            .collect();
    }
}
