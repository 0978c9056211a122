//! Which records the list shows, and in what order. The file's own order never changes.

use memchr::memmem::Finder;

use super::index::Index;
use super::open::Batch;
use super::query::{Query, plain_number};
use super::snapshot::RecordId;
use super::summary::{RuleKey, Summary};
use crate::fold::fold;
use crate::rules::Severity;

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
    let rule = if let Filter::Rule(id, _) = filter { Some(RuleKey::of(id)) } else { None };
    let passes = |id, summary: &Summary| match filter {
        Filter::All => true,
        Filter::ToReview => summary.needs_review(),
        Filter::Changed => batch.is_changed(id),
        Filter::Repaired => summary.has_notes,
        Filter::Rule(_, severity) => {
            summary.flags.iter().any(|flag| Some(flag.rule) == rule && flag.severity == *severity)
        }
        Filter::Type(kind) => summary.kind[0] == *kind,
        Filter::Level(level) => summary.kind[1] == *level,
    };
    let fits = |&id: &RecordId| match index.get(id) {
        Some(summary) => {
            passes(id, summary)
                && words.iter().all(|word| word.iter().any(|form| form.find(summary.searchable()).is_some()))
        }
        // Not indexed yet.
        None => words.is_empty() && (*filter == Filter::All || (*filter == Filter::Changed && batch.is_changed(id))),
    };
    candidates.filter(fits).collect()
}

pub fn sort(ids: &mut [RecordId], index: &Index, order: Order) {
    let key = |summary: &Summary| match order {
        Order::File => String::new(),
        Order::Title => fold(summary.filing_title().trim_start_matches(|letter: char| !letter.is_alphanumeric())),
        Order::Author => fold(summary.author()),
        Order::Year => summary.year().to_string(),
        // Padded, so that 9 comes before 10.
        Order::Identifier => format!("{:>32}", summary.identifier()).trim_end().to_owned(),
    };
    if order != Order::File {
        ids.sort_by_cached_key(|&id| {
            let key = index.get(id).map(key).unwrap_or_default();
            (key.is_empty(), key)
        });
    }
}
