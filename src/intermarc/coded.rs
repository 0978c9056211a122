//! The leader and the coded fields of UNIMARC, from the leader, 008 and 009.

use super::condition::{all_hold, fixed_data};
use super::draft::Draft;
use super::mapping::{CodedMapping, mapping};
use super::unmapped::{Tally, Unmapped};
use crate::record::{Indicator, Leader, Record, Tag};
use crate::unimarc::coded;

#[derive(Default)]
pub struct CodedData {
    pub leader: Leader,
    pub drafts: Vec<Draft>,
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
            let mut draft = Draft::new(line.to, Indicator::pair(&line.indicators), None);
            draft.supply(0, &line.after);
            if !value.trim().is_empty() {
                draft.supply(0, &[(line.code.unwrap_or('a'), value)]);
            }
            draft.supply(0, &line.before);
            data.drafts.extend((!draft.is_empty()).then_some(draft));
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

    /// Counts what is left of the control field at `index`, unless none of it was read.
    pub fn account_for(&self, record: &Record, index: usize, tally: &mut Tally) -> bool {
        let field = &record.fields[index];
        let is_first = || {
            record
                .fields
                .iter()
                .position(|other| other.tag == field.tag)
                == Some(index)
        };
        let was_read = self.read.iter().any(|(tag, _)| *tag == field.tag) && is_first();
        let mut letters = field.data().unwrap_or_default().chars().enumerate();
        if was_read
            && letters
                .any(|(at, letter)| known(letter) != ' ' && !self.read.contains(&(field.tag, at)))
        {
            tally.count(Unmapped::Positions(field.tag));
        }
        was_read
    }
}
