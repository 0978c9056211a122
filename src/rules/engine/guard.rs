//! The last check on a change that is applied unattended: it loses no word, and garbles none.
//!
//! A rule declares what its fix may take away. Any other word, figure or sign that the fix removes must still stand
//! in the same block of fields. A fix that fails is only offered, and a part of the upgrade that fails is left out.

use std::sync::LazyLock;

use compact_str::CompactString;
use regex::Regex;
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use crate::i18n::{Message, msg};
use crate::rda::words::{self, Kind, Token};
use crate::record::{Edit, Field, Record};

/// What a change may take out of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Removal {
    /// These words, figures and signs, parted by spaces, in lower case and without accents.
    Words(&'static str),
    /// A word or a number that opens or closes a new one: `vol` for `volume`, `72` for `1972`.
    Shortened,
    /// A word that comes back in another number or gender.
    Inflected,
    /// The letters of a roman numeral.
    RomanNumerals,
    /// Characters beyond ASCII that stand for other characters.
    Garbled,
    /// The tags and entities of HTML.
    Markup,
    /// Codes of a fixed-length value, which has no words. It keeps its length.
    Codes,
}

/// Why a change cannot be trusted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Harm {
    Loses(String),
    /// Leaves a bracket or a parenthesis without its partner.
    Unbalances,
    /// Runs a number and a word together.
    Joins,
}

impl Harm {
    pub fn message(&self) -> Message {
        match self {
            Self::Loses(word) => msg!("harm-loses", word = word),
            Self::Unbalances => msg!("harm-unbalances"),
            Self::Joins => msg!("harm-joins"),
        }
    }
}

/// What `edits` would do to `record` beyond the `declared` removals, if anything.
pub fn harm(record: &Record, edits: &[Edit], declared: &[Removal]) -> Option<Harm> {
    Guard::of(record).harm(edits, declared)
}

type WordCounts = FxHashMap<CompactString, usize>;

/// Judges any number of changes to one record, and reads each of its blocks once at most.
pub struct Guard<'a> {
    record: &'a Record,
    words_by_block: FxHashMap<[u8; 2], WordCounts>,
}

impl<'a> Guard<'a> {
    pub fn of(record: &'a Record) -> Self {
        Self {
            record,
            words_by_block: FxHashMap::default(),
        }
    }

    pub fn harm(&mut self, edits: &[Edit], declared: &[Removal]) -> Option<Harm> {
        let record = self.record;
        let change = Change::of(record, edits);
        // Most often only an indicator or a code changes, or something is added.
        if change.old.is_empty() || change.old == change.new {
            return None;
        }
        if declared.contains(&Removal::Garbled) && change.keeps_plain_letters() {
            return None;
        }
        if declared.contains(&Removal::Markup) && change.keeps_letters_outside_markup() {
            return None;
        }
        let lengths = |texts: &[&str]| texts.iter().map(|text| text.len()).collect::<Vec<_>>();
        if declared.contains(&Removal::Codes) && lengths(&change.old) == lengths(&change.new) {
            return None;
        }
        if change.unbalances(record) {
            return Some(Harm::Unbalances);
        }
        if count_joins(&change.new) > count_joins(&change.old) {
            return Some(Harm::Joins);
        }
        let missing = change.missing_words(declared);
        if missing.is_empty() {
            return None;
        }
        let taken_out = count_words(&change.old);
        let blocks: FxHashSet<_> = change.touched(record).map(block).collect();
        let lost = missing.into_iter().find(|word| {
            let word = key(word);
            let present: usize = blocks.iter().map(|&block| self.count(block, &word)).sum();
            present <= taken_out[&word]
        })?;
        Some(Harm::Loses(lost.text.to_owned()))
    }

    /// How many times `word` stands in the fields whose tag opens with `opening`.
    fn count(&mut self, opening: [u8; 2], word: &str) -> usize {
        let words = self.words_by_block.entry(opening).or_insert_with(|| {
            let fields = self
                .record
                .fields
                .iter()
                .filter(|field| block(field) == opening);
            count_words(&fields.flat_map(texts).collect::<Vec<_>>())
        });
        words.get(word).copied().unwrap_or(0)
    }
}

fn count_words(texts: &[&str]) -> WordCounts {
    let mut counts = WordCounts::default();
    for word in words_of(texts) {
        *counts.entry(key(&word)).or_default() += 1;
    }
    counts
}

/// The values that some edits take out and put in.
#[derive(Default)]
struct Change<'a> {
    old: Vec<&'a str>,
    new: Vec<&'a str>,
    /// The indices of the fields that change.
    fields: Vec<usize>,
}

impl<'a> Change<'a> {
    fn of(record: &'a Record, edits: &'a [Edit]) -> Self {
        let mut change = Self::default();
        for edit in edits {
            match edit {
                Edit::SetValue(path, _) | Edit::RemoveSubfield(path) => {
                    change
                        .old
                        .extend(record.at(*path).map(|subfield| subfield.value.as_str()));
                    change.fields.push(path.field);
                }
                Edit::ReplaceField(index, _) | Edit::RemoveField(index) => {
                    change
                        .old
                        .extend(record.fields.get(*index).into_iter().flat_map(texts));
                    change.fields.push(*index);
                }
                Edit::InsertField(_) | Edit::SetLeader(..) => {}
            }
            match edit {
                Edit::SetValue(_, value) => change.new.push(value),
                Edit::ReplaceField(_, field) | Edit::InsertField(field) => {
                    change.new.extend(texts(field));
                }
                Edit::RemoveSubfield(_) | Edit::RemoveField(_) | Edit::SetLeader(..) => {}
            }
        }
        change.fields.sort_unstable();
        change.fields.dedup();
        change
    }

    fn touched(&self, record: &'a Record) -> impl Iterator<Item = &'a Field> {
        self.fields
            .iter()
            .filter_map(|&index| record.fields.get(index))
    }

    /// A plain letter may gain the accent that stood garbled before it.
    fn keeps_plain_letters(&self) -> bool {
        let base_letters = self.new.iter().flat_map(|text| text.nfd());
        plain_letters(&self.old).eq(plain_letters(&self.new))
            || plain_letters(&self.old)
                .map(char::from)
                .eq(base_letters.filter(char::is_ascii_alphanumeric))
    }

    fn keeps_letters_outside_markup(&self) -> bool {
        static MARKUP: LazyLock<Regex> = LazyLock::new(|| {
            Regex::new("(<|&lt;)/?[A-Za-z].*?(>|&gt;)|&(amp;)*#?[A-Za-z0-9]+;")
                .expect("a valid pattern")
        });
        let mut new = self.new.iter().flat_map(|text| text.chars());
        self.old
            .iter()
            .flat_map(|text| MARKUP.split(text))
            .flat_map(str::chars)
            .filter(|letter| letter.is_alphanumeric())
            .all(|letter| new.any(|kept| kept == letter))
    }

    /// A pair may span subfields, so whole fields are counted.
    fn unbalances(&self, record: &'a Record) -> bool {
        [('(', ')'), ('[', ']')].into_iter().any(|pair| {
            let surplus = |text: &str| words::surplus(text, pair);
            let old: i32 = self.old.iter().copied().map(surplus).sum();
            let new: i32 = self.new.iter().copied().map(surplus).sum();
            new != old
                && self
                    .touched(record)
                    .flat_map(texts)
                    .map(surplus)
                    .sum::<i32>()
                    - old
                    + new
                    != 0
        })
    }

    /// The words of the old values that the new ones lack and that are not declared.
    fn missing_words(&self, declared: &[Removal]) -> Vec<Token<'a>> {
        let new: Vec<_> = words_of(&self.new).map(|word| key(&word)).collect();
        let kept: FxHashSet<_> = new.iter().collect();
        let is_accounted_for = |key: CompactString| {
            kept.contains(&key) || declared.iter().any(|removal| removal.covers(&key, &new))
        };
        let missing: Vec<_> = words_of(&self.old)
            .filter(|word| !is_accounted_for(key(word)))
            .collect();
        if !missing.is_empty() && self.only_regroups(declared, &new) {
            return Vec::new();
        }
        missing
    }

    /// Spaces and hyphens may move: an ISBN is the same number however it is grouped.
    fn only_regroups(&self, declared: &[Removal], new_words: &[CompactString]) -> bool {
        let mut old = String::new();
        for word in words_of(&self.old).map(|word| key(&word)) {
            if !declared.iter().any(|removal| removal.lists(&word)) {
                old += &word;
            }
        }
        old.bytes().eq(new_words.iter().flat_map(|key| key.bytes()))
    }
}

impl Removal {
    fn lists(self, word: &str) -> bool {
        matches!(self, Self::Words(list) if words::is_among(word, list))
    }

    fn covers(self, word: &str, new_words: &[CompactString]) -> bool {
        match self {
            Self::Words(_) => self.lists(word),
            Self::Shortened => new_words
                .iter()
                .any(|new| new.starts_with(word) || new.ends_with(word)),
            Self::Inflected => new_words.iter().any(|new| stem(new) == stem(word)),
            Self::RomanNumerals => words::roman(word).is_some(),
            Self::Garbled | Self::Markup | Self::Codes => false,
        }
    }
}

fn stem(word: &str) -> &str {
    word.trim_end_matches(['s', 'x']).trim_end_matches('e')
}

fn block(field: &Field) -> [u8; 2] {
    let [hundreds, tens, _] = field.tag.bytes();
    [hundreds, tens]
}

fn texts(field: &Field) -> impl Iterator<Item = &str> {
    field
        .subfields
        .iter()
        .map(|subfield| subfield.value.as_str())
}

/// Words, numbers, and the signs that mean something by themselves, such as `©` and `?`.
fn words_of<'a>(texts: &[&'a str]) -> impl Iterator<Item = Token<'a>> {
    let is_punctuation = |token: &Token| {
        let is_usual = || {
            token.text.starts_with([
                '.', ',', ';', ':', '/', '=', '+', '(', ')', '[', ']', '…', '\'', '’', '"',
            ])
        };
        token.kind == Kind::Mark && (is_usual() || token.is_dash())
    };
    texts
        .iter()
        .flat_map(|text| words::tokens(text))
        .filter(move |token| !is_punctuation(token))
}

fn key(word: &Token) -> CompactString {
    match word.kind {
        Kind::Word => words::key(word.text),
        Kind::Number | Kind::Mark => word.text.into(),
    }
}

fn plain_letters(texts: &[&str]) -> impl Iterator<Item = u8> {
    texts
        .iter()
        .flat_map(|text| text.bytes())
        .filter(u8::is_ascii_alphanumeric)
}

/// How many times a figure and a letter touch.
fn count_joins(texts: &[&str]) -> usize {
    let touch = |pair: &&[u8]| {
        pair.iter().any(u8::is_ascii_digit) && pair.iter().any(u8::is_ascii_alphabetic)
    };
    texts
        .iter()
        .map(|text| text.as_bytes().windows(2).filter(touch).count())
        .sum()
}

#[cfg(test)]
mod tests {
    use super::Removal::{Garbled, Inflected, Shortened, Words};
    use super::*;
    use crate::record::Path;
    use crate::testing::record;

    fn rewording(line: &str, new: &str, declared: &[Removal]) -> Option<Harm> {
        let first = Path {
            field: 0,
            subfield: 0,
        };
        harm(
            &record(line),
            &[Edit::SetValue(first, new.into())],
            declared,
        )
    }

    fn loses(word: &str) -> Option<Harm> {
        Some(Harm::Loses(word.into()))
    }

    #[test]
    fn a_word_goes_only_if_it_is_declared() {
        assert_eq!(rewording("215 ## $a1 vol.", "1 volume", &[]), loses("vol"));
        assert_eq!(rewording("215 ## $a1 vol.", "1 volume", &[Shortened]), None);
        assert_eq!(
            rewording("215 ## $a1 vol. rel.", "1 volume", &[Shortened]),
            loses("rel")
        );
        assert_eq!(
            rewording("215 ## $a1 volumes", "1 volume", &[Inflected]),
            None
        );
        assert_eq!(
            rewording("215 ## $d17,2 cm", "18 cm", &[Shortened]),
            loses("17")
        );
        assert_eq!(
            rewording("210 ## $d[MDCC ?]", "[1700]", &[Removal::RomanNumerals]),
            loses("?")
        );
        assert_eq!(rewording("330 ## $a©Éditeur", "Éditeur", &[]), loses("©"));
        assert_eq!(
            rewording(
                "010 ## $aISBN 207036822X",
                "2-07-036822-X",
                &[Words("isbn")]
            ),
            None
        );
        assert_eq!(rewording("200 1# $aÃ©tÃ© 42", "été 42", &[Garbled]), None);
        assert_eq!(
            rewording("200 1# $aÃ©tÃ© 42", "été", &[Garbled]),
            loses("Ã")
        );
    }

    #[test]
    fn markup_goes_but_not_its_text() {
        let untagged = |new| rewording("330 ## $a<p>Un r&eacute;cit</p>", new, &[Removal::Markup]);
        assert_eq!(untagged("Un récit"), None);
        assert!(untagged("récit").is_some());
    }

    #[test]
    fn a_word_may_go_if_a_neighbouring_field_has_it() {
        let removal = |lines| harm(&record(lines), &[Edit::RemoveField(0)], &[]);
        assert_eq!(removal("210 ## $aParis\n214 #0 $a[Paris]"), None);
        assert_eq!(
            removal("210 ## $aParis\n214 #0 $aLyon\n607 ## $aParis"),
            loses("Paris")
        );
    }

    #[test]
    fn brackets_keep_their_partners_and_numbers_their_spaces() {
        let declared = [Words("s l")];
        assert_eq!(
            rewording("210 ## $a(S. l.$d2020)", "[Lieu]", &declared),
            Some(Harm::Unbalances)
        );
        assert_eq!(
            rewording("210 ## $a(S. l.$d2020", "[Lieu]", &declared),
            None
        );
        assert_eq!(
            rewording("010 ## $d15€50", "15 EUR50", &[Words("€")]),
            Some(Harm::Joins)
        );
    }
}
