//! Publishers, places, series and names that the open batch already has, offered as they are typed.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::LazyLock;

use crate::dialect::Dialect;
use crate::fold::fold;
use crate::form::definition;
use crate::form::heading::Syntax;
use crate::record::{Record, Tag};
use crate::unimarc::non_filing;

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

/// The code under which whole headings are kept.
pub const WHOLE_LINE: char = '\0';

static SYNTAXES: LazyLock<HashMap<Tag, Syntax>> = LazyLock::new(|| {
    let groups = definition::groups(Dialect::Unimarc);
    groups
        .filter_map(|group| Some((group.tag, group.line?)))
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

#[derive(Debug, Default)]
pub struct Completions(HashMap<Pool, Values>);

impl Completions {
    pub fn learn(&mut self, record: &Record) {
        let is_unimarc = Dialect::of(record) == Dialect::Unimarc;
        for field in &record.fields {
            for subfield in field
                .subfields
                .iter()
                .filter(|subfield| COMPLETED.contains(&(field.tag, subfield.code)))
            {
                self.count(
                    field.tag,
                    subfield.code,
                    &non_filing::shown(&subfield.value),
                );
            }
            // In another dialect these tags are not headings, or have other codes.
            if let Some(syntax) = SYNTAXES.get(&field.tag)
                && is_unimarc
                && let Some(line) = syntax.line_of(field)
            {
                self.count(field.tag, WHOLE_LINE, &line);
            }
        }
    }

    fn count(&mut self, tag: Tag, code: char, value: &str) {
        let known = self.0.entry(pool(tag, code)).or_default();
        let (_, count) = known
            .entry(fold(value).into())
            .or_insert_with(|| (value.into(), 0));
        *count += 1;
    }

    /// The values that start with what was typed, the most used first.
    pub fn of(&self, tag: Tag, code: char, typed: &str) -> Vec<&str> {
        let start = fold(typed.trim_start());
        let known = match self.0.get(&pool(tag, code)) {
            Some(known) if start.len() > 1 => known,
            _ => return Vec::new(),
        };
        let following = known.range::<str, _>((
            std::ops::Bound::Included(start.as_str()),
            std::ops::Bound::Unbounded,
        ));
        let mut found: Vec<_> = following
            .take_while(|(key, _)| key.starts_with(&start))
            .take(200)
            .map(|(_, value)| value)
            .collect();
        found.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
        found
            .into_iter()
            .map(|(value, _)| &**value)
            .filter(|value| *value != typed)
            .take(6)
            .collect()
    }
}
