//! Moving rows and fields.

use super::cell::Cell;
use super::{Draft, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Up,
    Down,
}

impl Draft {
    /// Moves the row within its field; from the field's edge, moves the field among those of its tag.
    pub fn move_row(&mut self, cell: Cell, direction: Direction) {
        let Some(index) = self.index_of_cell(cell) else {
            return;
        };
        if self.fields[index].is_on_one_row() {
            return self.move_field(index, direction);
        }
        let field = &mut self.fields[index];
        if let Some(slot) = cell.slot() {
            field.absorb_languages(slot);
        }
        let rows: Vec<_> = (0..field.slots.len())
            .filter(|&slot| field.title_of_language(field.slots[slot].key).is_none())
            .collect();
        let row = rows
            .iter()
            .position(|&slot| Some(field.slots[slot].key) == cell.slot());
        if let Some(row) = row
            && let Some(other) = neighbour(row, direction, rows.len())
        {
            field.slots.swap(rows[row], rows[other]);
            field.name_slots();
        } else {
            self.move_field(index, direction);
        }
    }

    /// The leader is no field's peer, so it stays first.
    fn move_field(&mut self, index: usize, direction: Direction) {
        let moves_freely = self.view == View::Fields;
        let peers: Vec<_> = (1..self.fields.len())
            .filter(|&other| moves_freely || self.fields[other].tag == self.fields[index].tag)
            .collect();
        if let Some(other) = peers
            .iter()
            .position(|&peer| peer == index)
            .and_then(|rank| neighbour(rank, direction, peers.len()))
        {
            self.fields.swap(index, peers[other]);
        }
    }
}

fn neighbour(rank: usize, direction: Direction, count: usize) -> Option<usize> {
    match direction {
        Direction::Up => rank.checked_sub(1),
        Direction::Down => Some(rank + 1).filter(|&next| next < count),
    }
}
