//! What a conversion left behind.

use std::collections::BTreeMap;

use crate::i18n::{Message, msg};
use crate::record::Tag;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unmapped {
    /// With no code, the whole field.
    Data(Tag, Option<char>),
    /// A control field of which only some positions were converted.
    Positions(Tag),
    /// A role that is not in the table, and became "undetermined".
    Role(String),
    /// A language code that is not ISO's, and became "uncoded".
    Language(String),
    /// An invalid standard number, moved to $z of this UNIMARC field.
    WrongNumber(Tag),
}

/// How many times each thing was left behind.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally(BTreeMap<Unmapped, usize>);

impl Tally {
    pub(super) fn count(&mut self, unmapped: Unmapped) {
        *self.0.entry(unmapped).or_default() += 1;
    }

    pub fn add(&mut self, other: Self) {
        for (unmapped, count) in other.0 {
            *self.0.entry(unmapped).or_default() += count;
        }
    }

    /// One line for each, in the order of the tags.
    pub fn lines(&self) -> impl Iterator<Item = Message> {
        self.0.iter().map(|(unmapped, &count)| match unmapped {
            Unmapped::Data(tag, None) => {
                msg!("intermarc-unmapped-field", tag = *tag, count = count)
            }
            Unmapped::Data(tag, Some(code)) => {
                msg!(
                    "intermarc-unmapped-subfield",
                    tag = *tag,
                    code = *code,
                    count = count
                )
            }
            Unmapped::Positions(tag) => {
                msg!("intermarc-unmapped-positions", tag = *tag, count = count)
            }
            Unmapped::WrongNumber(tag) => msg!("intermarc-wrong-number", tag = *tag, count = count),
            Unmapped::Language(code) => msg!(
                "intermarc-unmapped-language",
                code = code.as_str(),
                count = count
            ),
            Unmapped::Role(code) => msg!(
                "intermarc-unmapped-role",
                code = code.as_str(),
                count = count
            ),
        })
    }

    #[cfg(test)]
    pub(super) fn counts(&self) -> Vec<(Unmapped, usize)> {
        self.0.clone().into_iter().collect()
    }
}
