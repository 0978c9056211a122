//! The codes of 105 $a that the description implies: illustrations from 215 $c, a bibliography and an index from 320.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::vocabulary;
use crate::fold;
use crate::record::Record;
use crate::unimarc::coded;

const ILLUSTRATIONS: usize = 0;
const CONTENTS: usize = 4;
const INDEX: usize = 10;
/// The illustrations and the forms of contents each have four positions.
const SLOTS: usize = 4;

static CODES: LazyLock<FxHashMap<String, &'static str>> = LazyLock::new(|| {
    vocabulary::list("illustration-codes")
        .codes_by_alias()
        .collect()
});

/// What the description says. Its silence says nothing: a book may have an index and no note of it.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct TextCodes {
    /// For 105 $a/0-3: at most four letters, in alphabetical order.
    pub illustrations: String,
    pub has_bibliography: bool,
    pub has_index: bool,
}

impl TextCodes {
    pub fn of(record: &Record) -> Self {
        let mut codes = Self {
            illustrations: illustration_codes(record.values("215", 'c')),
            ..Self::default()
        };
        for note in record.values("320", 'a') {
            let note = fold::words(note);
            let has = |opening| note.split(' ').any(|word| word.starts_with(opening));
            if !has("sans") && !has("pas") {
                codes.has_bibliography |= has("bibliogr");
                codes.has_index |= has("index");
            }
        }
        codes
    }

    /// `value`, a 105 $a, with these codes added. No code is taken out but those that deny them: `y`, `0` and `|`.
    pub fn added_to(&self, value: &str) -> String {
        let mut value = with_codes(value, ILLUSTRATIONS, &self.illustrations);
        if self.has_bibliography {
            value = with_codes(&value, CONTENTS, "a");
        }
        if self.has_index {
            value = coded::set(&value, INDEX, 1, "1");
        }
        value
    }
}

fn with_codes(value: &str, start: usize, codes: &str) -> String {
    let mut slots = coded::get(value, start, SLOTS);
    if codes.chars().all(|code| slots.contains(code)) {
        return value.to_owned();
    }
    slots.retain(|code| !matches!(code, ' ' | '#' | '|' | 'y'));
    for code in codes.chars() {
        if !slots.contains(code) {
            slots.push(code);
        }
    }
    coded::set(value, start, SLOTS, &slots)
}

/// An illustrated cover does not make an illustrated book.
fn illustration_codes<'a>(details: impl Iterator<Item = &'a str>) -> String {
    let is_outside =
        |word: &str| word.starts_with("couv") || word.starts_with("jaq") || word == "etui";
    let mut codes = Vec::new();
    for detail in details.flat_map(|details| details.split([',', ';'])) {
        let words = fold::words(detail);
        if !words
            .split(' ')
            .any(|word| is_outside(word) || matches!(word, "sans" | "non"))
        {
            codes.extend(words.split(' ').filter_map(|word| CODES.get(word).copied()));
        }
    }
    codes.sort_unstable();
    codes.dedup();
    codes.truncate(SLOTS);
    codes.concat()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::record;

    #[test]
    fn the_description_adds_its_codes_and_keeps_the_others() {
        for (lines, before, after) in [
            (
                "215 ## $ccartes, ill. en coul.",
                "y   z   000yy",
                "ab  z   000yy",
            ),
            (
                "215 ## $cportraits, fac-similés",
                "a   ||||000yy",
                "ach ||||000yy",
            ),
            (
                "215 ## $ccouverture illustrée en couleurs",
                "y       000yy",
                "y       000yy",
            ),
            (
                "320 ## $aBibliogr. p. 12. Index",
                "||||m   000yy",
                "||||ma  001yy",
            ),
            ("320 ## $aSans index", "y       000yy", "y       000yy"),
        ] {
            assert_eq!(
                TextCodes::of(&record(lines)).added_to(before),
                after,
                "{lines}"
            );
        }
    }
}
