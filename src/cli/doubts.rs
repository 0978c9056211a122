//! Doubts about a character set, told once for the file rather than for each of its records.

use crate::formats::Note;
use crate::formats::stream::Position;
use crate::i18n::{Message, msg};

/// One entry for each wording, so no more than there are pairs of sets.
#[derive(Default)]
pub struct Doubts(Vec<Doubt>);

struct Doubt {
    note: Note,
    first: Position,
    records: usize,
}

impl Doubts {
    pub fn add(&mut self, position: Position, note: &Note) {
        self.merge(Doubt {
            note: note.clone(),
            first: position,
            records: 1,
        });
    }

    /// Takes in the doubts of later records.
    pub fn append(&mut self, later: Self) {
        for doubt in later.0 {
            self.merge(doubt);
        }
    }

    fn merge(&mut self, doubt: Doubt) {
        match self.0.iter_mut().find(|known| known.note == doubt.note) {
            Some(known) => known.records += doubt.records,
            None => self.0.push(doubt),
        }
    }

    pub fn messages(&self) -> impl Iterator<Item = Message> {
        self.0.iter().map(|doubt| match doubt.records {
            1 => doubt.first.describe(&doubt.note),
            count => msg!(
                "at-records",
                count = count,
                number = doubt.first.number,
                cause = doubt.note.describe()
            ),
        })
    }
}
