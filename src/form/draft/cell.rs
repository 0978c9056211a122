//! A cell is one place where the cursor can be: a view of one subfield, indicator or coded position.

use super::Key;
use crate::rda::types::Aspect;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    /// `None` for a [`Part::Type`], whose row stands for several fields or for none yet.
    pub field: Option<Key>,
    pub part: Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Value(Key),
    /// The text of a name or a subject, whatever subfields hold it.
    Line,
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
    pub fn of(field: Key, part: Part) -> Self {
        Self {
            field: Some(field),
            part,
        }
    }

    pub fn of_value(field: Key, slot: Key) -> Self {
        Self::of(field, Part::Value(slot))
    }

    pub fn of_type(row: usize, aspect: Aspect) -> Self {
        Self {
            field: None,
            part: Part::Type { row, aspect },
        }
    }

    pub fn slot(self) -> Option<Key> {
        match self.part {
            Part::Value(slot) | Part::Language(slot) | Part::Position { slot, .. } => Some(slot),
            Part::Line | Part::Indicator(_) | Part::Type { .. } => None,
        }
    }
}
