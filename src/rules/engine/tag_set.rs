//! The tags that a record has or that a rule needs, compared in a few instructions.

use crate::record::{Record, Tag};

#[derive(Clone, Debug, Default)]
pub struct TagSet([u64; 16]);

impl TagSet {
    /// Stands for every tag that is not a number. Every record has it, so a rule that needs one always runs.
    const OTHER: u16 = 1000;

    pub fn of(record: &Record) -> Self {
        record
            .fields
            .iter()
            .filter_map(|field| field.tag.number())
            .chain([Self::OTHER])
            .collect()
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn has(&self, number: u16) -> bool {
        self.0[usize::from(number / 64)] >> (number % 64) & 1 == 1
    }
}

/// The tags of which a rule needs one: the words of a [`TagSet`] that are not empty, each with its rank.
#[derive(Clone, Debug)]
pub struct Needs(Vec<(usize, u64)>);

impl Needs {
    /// The tags that fit one of `patterns`, such as `7XX`. No pattern at all stands for any record.
    pub fn of(patterns: &[&str]) -> Self {
        let numbers = |pattern: &&str| -> Vec<u16> {
            match Tag::of(pattern).number() {
                Some(number) => vec![number],
                None if pattern.contains('X') => (0..1000)
                    .filter(|&number| tag(number).is(pattern))
                    .collect(),
                None => vec![TagSet::OTHER],
            }
        };
        let set: TagSet = patterns
            .iter()
            .flat_map(numbers)
            .chain(patterns.is_empty().then_some(TagSet::OTHER))
            .collect();
        Self(
            set.0
                .into_iter()
                .enumerate()
                .filter(|(_, word)| *word != 0)
                .collect(),
        )
    }

    pub fn are_met_by(&self, present: &TagSet) -> bool {
        self.0
            .iter()
            .any(|&(rank, word)| present.0[rank] & word != 0)
    }
}

fn tag(number: u16) -> Tag {
    Tag::from_bytes(&[number / 100, number / 10 % 10, number % 10].map(|digit| b'0' + digit as u8))
        .unwrap_or(Tag::UNKNOWN)
}

impl FromIterator<u16> for TagSet {
    fn from_iter<I: IntoIterator<Item = u16>>(numbers: I) -> Self {
        let mut set = Self::default();
        for number in numbers {
            set.0[usize::from(number / 64)] |= 1 << (number % 64);
        }
        set
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::record;

    #[test]
    fn a_rule_runs_when_the_record_has_one_of_its_tags() {
        let present = TagSet::of(&record("200 1# $aA\n712 02 $aB"));
        for (patterns, runs) in [
            (&[][..], true),
            (&["7XX"], true),
            (&["225", "200"], true),
            (&["70X", "201"], false),
            (&["LDR"], true),
        ] {
            assert_eq!(
                Needs::of(patterns).are_met_by(&present),
                runs,
                "{patterns:?}"
            );
        }
    }
}
