//! One unsaved change as a recovery file holds it, and how it finds its record again in a file that may have changed.

use std::cell::LazyCell;
use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use crate::batch::Batch;
use crate::batch::{Change, RecordId, Snapshot};
use crate::formats::{Charset, text};
use crate::record::{Leader, Record};
use crate::unimarc::general_data;

#[derive(Debug, Serialize, Deserialize)]
pub struct Line {
    pub entry: usize,
    /// The saved record that this one replaces: its number in the file, and its fingerprint.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    replaces: Option<(usize, RecordHash)>,
    /// Tagged lines. With none, the record is deleted; with no `replaces` either, the entry is withdrawn.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    record: Vec<String>,
}

impl Line {
    /// `rank` is the record's among those of `saved`, if it is one of them.
    pub fn of(id: RecordId, rank: Option<usize>, now: &Snapshot, saved: &Snapshot) -> Self {
        let mut line = Self {
            entry: id.0,
            replaces: None,
            record: Vec::new(),
        };
        if !now.agrees_with(saved, id) {
            line.replaces = rank.map(|rank| (rank + 1, RecordHash::at(saved, id)));
            if let Some(record) = now.record(id) {
                line.record = text::write(&record).lines().map(str::to_owned).collect();
            }
        }
        line
    }

    pub fn is_withdrawn(&self) -> bool {
        self.replaces.is_none() && self.record.is_empty()
    }
}

#[derive(Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct RecordHash(String);

impl RecordHash {
    /// Leaves out what a save may restate: lengths, character sets, Unicode form and XML's attributes.
    fn of(record: Record) -> Self {
        let mut plain = Record::new(Leader::default(), record.fields);
        let leader = record.leader.as_str();
        for kept in [5..9, 17..20] {
            plain
                .leader
                .set(kept.start, leader.get(kept).unwrap_or_default());
        }
        general_data::declare_charset(&mut plain, Charset::Utf8);
        Self::of_bytes(composed(&text::write(&plain)).as_bytes())
    }

    fn of_bytes(bytes: &[u8]) -> Self {
        Self(format!("{:016x}", xxhash_rust::xxh3::xxh3_64(bytes)))
    }

    fn at(snapshot: &Snapshot, id: RecordId) -> Self {
        let unreadable = || Self::of_bytes(snapshot.source(id).map_or(&[], |source| source.bytes));
        snapshot.record(id).map_or_else(unreadable, Self::of)
    }
}

/// `text` in Unicode's form C. Only the words that may change go through the tables, which are slow.
fn composed(text: &str) -> String {
    // Every character from U+0300 on opens with such a byte; those below are composed already.
    let may_change = |text: &str| text.bytes().any(|byte| byte >= 0xCC);
    let mut composed = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        if !may_change(line) {
            composed += line;
            continue;
        }
        for word in line.split_inclusive(' ') {
            if may_change(word) {
                composed.extend(word.nfc());
            } else {
                composed += word;
            }
        }
    }
    composed
}

/// How the file stands to the one that the changes were made to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileState {
    Same,
    /// The same, but its last save added or left out records, as ISO 2709 does with embedded ones.
    Renumbered,
    Changed,
}

#[derive(Debug, Default)]
pub struct Restored {
    pub touched: Vec<RecordId>,
    /// How many edited records went to the end, because the one that they replaced is no longer in the file.
    pub orphans: usize,
    /// How many deletions were not made again.
    pub undeleted: usize,
    /// How many changes could not be read.
    pub unread: usize,
}

pub fn restore(lines: &[Line], state: FileState, batch: &mut Batch) -> Restored {
    let snapshot = batch.now().clone();
    let in_file = LazyCell::new(|| by_fingerprint(&snapshot));
    let mut changes = BTreeMap::new();
    let mut added = Vec::new();
    let mut restored = Restored::default();
    for line in lines {
        let record = text::read_record(&line.record.join("\n")).ok();
        if record.is_none() && !line.record.is_empty() {
            restored.unread += 1;
            continue;
        }
        if state == FileState::Changed {
            // The deletion may have been made since, and would then take the last copy of a duplicate.
            let Some(own) = record.clone().map(RecordHash::of) else {
                restored.undeleted += 1;
                continue;
            };
            let was_saved = in_file.contains_key(&own)
                && line.replaces.as_ref().is_none_or(|other| other.1 != own);
            if was_saved {
                continue;
            }
        }
        let replaced = line.replaces.as_ref().and_then(|(number, wanted)| {
            let is_free = |id: &RecordId| snapshot.holds(*id) && !changes.contains_key(id);
            let in_place = Some(RecordId(number.wrapping_sub(1))).filter(is_free);
            in_place
                .filter(|&id| RecordHash::at(&snapshot, id) == *wanted)
                .or_else(|| in_file.get(wanted)?.iter().copied().find(is_free))
                // The last save had to adjust it.
                .or(if state == FileState::Same {
                    in_place
                } else {
                    None
                })
        });
        match (replaced, record) {
            (Some(id), Some(record)) => {
                changes.insert(id, snapshot.small_change(id, &record));
            }
            (Some(id), None) => {
                changes.insert(id, Change::Deleted);
            }
            (None, Some(record)) => {
                if line.replaces.is_some() {
                    restored.orphans += 1;
                }
                added.push(Change::put(&record));
            }
            (None, None) => restored.undeleted += 1,
        }
    }
    restored.touched.extend(changes.keys());
    restored
        .touched
        .extend(batch.apply(changes.into_iter().collect(), added));
    restored
}

fn by_fingerprint(snapshot: &Snapshot) -> HashMap<RecordHash, Vec<RecordId>> {
    let mut found: HashMap<_, Vec<_>> = HashMap::new();
    for id in snapshot.ids() {
        found
            .entry(RecordHash::at(snapshot, id))
            .or_default()
            .push(id);
    }
    found
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn composing_word_by_word_is_composing_the_whole(text in "[ea\n \u{301}\u{327}\u{344}é\u{212b}\u{1100}\u{1161}]{0,12}") {
            prop_assert_eq!(composed(&text), text.nfc().collect::<String>());
        }
    }
}
