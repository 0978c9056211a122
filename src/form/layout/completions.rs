//! Publishers, places, series and names that the open batch has or that were saved before, offered as they are typed.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Bound;
use std::sync::LazyLock;

use crate::authority::{Known, Tally};
use crate::dialect::Dialect;
use crate::fold::fold;
use crate::form::definition;
use crate::record::{Record, Tag};
use crate::unimarc::non_filing;

const MOST: usize = 6;

static COMPLETED: LazyLock<HashSet<(Tag, char)>> = LazyLock::new(|| {
    let groups = definition::groups(Dialect::Unimarc).chain(definition::groups(Dialect::Intermarc));
    groups
        .flat_map(|group| {
            group
                .elements
                .iter()
                .filter(|element| element.complete)
                .filter_map(|element| Some((group.tag, element.code?)))
        })
        .collect()
});

/// Values of one kind, wherever they stand.
type Pool = (Tag, char);

fn pool(tag: Tag, code: char) -> Pool {
    match (tag.number(), code) {
        (Some(210 | 219), _) => (Tag::of("214"), code),
        (Some(600 | 701..=703), _) => (Tag::of("700"), code),
        (Some(601 | 711..=713), _) => (Tag::of("710"), code),
        (Some(410 | 461), 't') => (Tag::of("225"), 'a'),
        _ => (tag, code),
    }
}

/// By their folded text: each value, and how often it is used.
type Values = BTreeMap<Box<str>, (Box<str>, u32)>;

/// As the index of what is remembered names it.
fn name_of((tag, code): Pool) -> String {
    format!("{tag}{code}")
}

/// The values of `record` that are offered again, each with its pool.
fn completed(record: &Record) -> impl Iterator<Item = (Pool, Cow<'_, str>)> {
    record.fields.iter().flat_map(|field| {
        let subfields = field.subfields.iter();
        subfields
            .filter(|subfield| COMPLETED.contains(&(field.tag, subfield.code)))
            .map(|subfield| {
                (
                    pool(field.tag, subfield.code),
                    non_filing::shown(&subfield.value),
                )
            })
    })
}

#[derive(Debug, Default)]
pub struct Completions {
    of_batch: HashMap<Pool, Values>,
    known: Known,
}

impl Completions {
    /// With what `known` remembers, and nothing of a batch yet.
    pub fn beside(known: Known) -> Self {
        Self {
            of_batch: HashMap::new(),
            known,
        }
    }

    pub fn learn(&mut self, record: &Record) {
        for (pool, value) in completed(record) {
            let values = self.of_batch.entry(pool).or_default();
            let (_, count) = values
                .entry(fold(&value).into())
                .or_insert_with(|| (value.into(), 0));
            *count += 1;
        }
    }

    /// Adds the values of a record that was saved to what is to be remembered.
    pub fn remember(record: &Record, tally: &mut Tally) {
        for (pool, value) in completed(record) {
            tally.add_value(name_of(pool), &value);
        }
    }

    /// The values that start with what was typed: those of the batch, then those that are remembered, each the most
    /// used first.
    pub fn of(&self, tag: Tag, code: char, typed: &str) -> Vec<String> {
        let start = fold(typed.trim_start());
        if start.len() < 2 {
            return Vec::new();
        }
        let pool = pool(tag, code);
        let mut found = Vec::new();
        if let Some(values) = self.of_batch.get(&pool) {
            let following =
                values.range::<str, _>((Bound::Included(start.as_str()), Bound::Unbounded));
            let fitting = following.take_while(|(key, _)| key.starts_with(&start));
            found.extend(fitting.take(200).map(|(_, value)| value));
        }
        found.sort_by_key(|(_, count)| Reverse(*count));
        let mut values: Vec<_> = found
            .into_iter()
            .map(|(value, _)| value.to_string())
            .collect();
        if COMPLETED.contains(&(tag, code)) {
            let mut remembered = self.known.values(&name_of(pool), &start);
            remembered.retain(|value| !values.contains(value));
            values.extend(remembered);
        }
        values.retain(|value| value != typed);
        values.truncate(MOST);
        values
    }
}
