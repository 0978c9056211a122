//! $w, which codes the script and language of a field, and the twin fields that say one thing in two scripts.

use std::collections::HashMap;

use super::mapping::mapping;
use crate::record::{Field, Record, Tag};

pub const LENGTH: usize = 10;
const LATIN: char = 'b';

/// Position 4.
pub fn script(field: &Field) -> Option<char> {
    field
        .value('w')?
        .chars()
        .nth(4)
        .filter(char::is_ascii_alphanumeric)
}

/// Positions 6 to 8.
pub fn language(coded: &str) -> Option<&str> {
    coded
        .get(6..9)
        .filter(|code| code.bytes().all(|byte| byte.is_ascii_lowercase()))
}

/// Whether one field is in a non-Latin script and the other its transliteration.
pub fn are_twins(one: &Field, other: &Field) -> bool {
    let scripts = script(one).zip(script(other));
    one.tag == other.tag && scripts.is_some_and(|(one, other)| (one == LATIN) != (other == LATIN))
}

/// For each field that has a twin, the index of the first of the two.
pub(super) fn pairs(record: &Record) -> Vec<Option<usize>> {
    let mut pairs = vec![None; record.fields.len()];
    for (index, pair) in record.fields.windows(2).enumerate() {
        if pairs[index].is_none() && are_twins(&pair[0], &pair[1]) {
            pairs[index..index + 2].fill(Some(index));
        }
    }
    pairs
}

/// Numbers the pairs for $6 within each UNIMARC tag, to which several INTERMARC tags may come.
#[derive(Default)]
pub(super) struct Links(HashMap<Tag, Vec<usize>>);

impl Links {
    /// Pairs must come in the record's order.
    pub fn number(&mut self, tag: Tag, pair: usize) -> usize {
        let numbered = self.0.entry(tag).or_default();
        if numbered.last() != Some(&pair) {
            numbered.push(pair);
        }
        numbered.len()
    }
}

/// The code of the field's script in UNIMARC $7.
pub(super) fn unimarc_code(field: &Field) -> &'static str {
    let scripts = &mapping().scripts;
    let script = script(field);
    if script != Some(LATIN)
        && let Some(language) = field.value('w').and_then(language)
        && let Some(code) = scripts.get(language)
    {
        return code;
    }
    script
        .and_then(|script| scripts.get(&script.to_string()))
        .map_or("zz", String::as_str)
}
