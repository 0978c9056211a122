//! The leader and the coded fields of UNIMARC, from the leader, 008 and 009.

use super::condition::{all_hold, fixed_data};
use super::mapping::{CodedMapping, mapping};
use super::traced::TracedField;
use crate::record::{Field, Indicator, Leader, Record, Tag};
use crate::unimarc::coded;

#[derive(Default)]
pub struct CodedData {
    pub leader: Leader,
    pub targets: Vec<TracedField>,
    /// The positions that were converted.
    read: Vec<(Tag, usize)>,
}

/// INTERMARC writes a full stop or a question mark for what is not known, and UNIMARC a blank.
fn known(letter: char) -> char {
    if letter.is_ascii_alphanumeric() {
        letter
    } else {
        ' '
    }
}

impl CodedData {
    pub fn of(record: &Record) -> Self {
        let mut data = Self::default();
        for line in mapping()
            .coded
            .iter()
            .filter(|line| all_hold(&line.when, record, None))
        {
            let value = data.value(line, record);
            if line.to == Tag::LEADER {
                data.leader.set(0, &value);
                continue;
            }
            let mut target = TracedField::new(line.to, Indicator::pair(&line.indicators), None);
            target.supply(0, &line.after);
            if !value.trim().is_empty() {
                target.supply(0, &[(line.code.unwrap_or('a'), value)]);
            }
            target.supply(0, &line.before);
            if !target.is_empty() {
                data.targets.push(target);
            }
        }
        data
    }

    fn value(&mut self, line: &CodedMapping, record: &Record) -> String {
        let mut value = line.template.clone();
        for position in line
            .positions
            .iter()
            .filter(|position| all_hold(&position.when, record, None))
        {
            let (tag, start, length) = position.from;
            let Some(data) = fixed_data(record, tag) else {
                continue;
            };
            let old = coded::get(data, start, length);
            let new = if position.codes.is_empty() {
                let copied: String = old.chars().map(known).collect();
                Some(if position.capitals {
                    copied.to_ascii_uppercase()
                } else {
                    copied
                })
            } else {
                let listed = position
                    .codes
                    .iter()
                    .find(|(codes, _)| codes.split('|').any(|code| code == old));
                listed.map(|(_, new)| new.clone())
            };
            if let Some(new) = new {
                value = coded::set(&value, position.at, new.chars().count(), &new);
                self.read
                    .extend((start..).take(length).map(|position| (tag, position)));
            }
        }
        value
    }

    /// Whether some position of the control field at `index` was converted. Only the first of a tag is.
    pub fn has_read(&self, record: &Record, index: usize) -> bool {
        let tag = record.fields[index].tag;
        self.read.iter().any(|(read, _)| *read == tag)
            && record.fields[..index]
                .iter()
                .all(|earlier| earlier.tag != tag)
    }

    /// Whether the field has a code at a position that was not converted.
    pub fn leaves_codes(&self, field: &Field) -> bool {
        let mut letters = field.data().unwrap_or_default().chars().enumerate();
        letters.any(|(at, letter)| known(letter) != ' ' && !self.read.contains(&(field.tag, at)))
    }
}
