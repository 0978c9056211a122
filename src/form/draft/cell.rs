//! A cell is one place where the cursor can be: a view of one subfield, indicator or coded position.

use super::Key;
use crate::form::layout::choices::Choices;
use crate::rda::identifiers::Scheme;
use crate::rda::types::Aspect;
use crate::rda::vocabulary::List;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    pub field: Key,
    pub part: Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Value(Key),
    /// The language of the parallel title in this slot.
    Language(Key),
    /// 0 or 1.
    Indicator(usize),
    Position {
        slot: Key,
        start: usize,
        length: usize,
    },
    /// The `row`th content, media or carrier type of the record, whatever field holds it.
    Type {
        row: usize,
        aspect: Aspect,
    },
}

impl Cell {
    pub fn slot(self) -> Option<Key> {
        match self.part {
            Part::Value(slot) | Part::Language(slot) | Part::Position { slot, .. } => Some(slot),
            Part::Indicator(_) | Part::Type { .. } => None,
        }
    }
}

/// How a cell is filled in.
#[derive(Clone, Copy, Debug)]
pub enum InputKind {
    /// Free text, perhaps with terms to pick.
    Text(Option<&'static List>),
    /// Free text of at most so many characters.
    Short(usize),
    /// A standard number, given its standard form when the cursor leaves.
    Number(Scheme),
    /// A code chosen by name.
    Pick(Choices),
}
