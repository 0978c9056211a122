//! A field shown on one line. An edit of the line changes only the subfields whose text it changed.

use super::cell::{Cell, Part};
use super::filing::{Marking, Shown};
use super::{Draft, DraftField, Key, Slot};
use crate::form::heading::{
    Piece, SUBDIVISION, SUBDIVISIONS, Syntax, has_subdivisions, is_local, is_on_line,
};
use crate::record::Field;

impl DraftField {
    /// `None` if it has a row for each subfield.
    pub fn syntax(&self) -> Option<Syntax> {
        if self.is_open { None } else { self.group?.line }
    }

    /// Whether its text can be written on a line, and read back from it.
    pub(in crate::form) fn fits_line(&self) -> bool {
        let Some(syntax) = self.group.and_then(|group| group.line) else {
            return false;
        };
        let stored = self.slots.iter().filter(|slot| slot.is_stored());
        let field = Field::of(
            self.tag.as_str(),
            "##",
            stored.map(|slot| (slot.code, &slot.value)),
        );
        let has_text = field
            .subfields
            .iter()
            .any(|subfield| is_on_line(self.tag, subfield.code));
        !has_text || syntax.line_of(&field).is_some()
    }

    /// The slots that the line stands for. Its $a is among them even while it is blank.
    pub(in crate::form) fn line_slots(&self) -> impl Iterator<Item = &Slot> {
        self.slots.iter().filter(|slot| {
            is_on_line(self.tag, slot.code) && (slot.is_stored() || slot.code == 'a')
        })
    }

    /// Whether each authority number stands before the element that it identifies, as the
    /// agencies write it.
    fn links_lead(&self) -> bool {
        let last = self.slots.iter().rfind(|slot| {
            slot.is_stored() && (slot.code == '3' || is_on_line(self.tag, slot.code))
        });
        last.is_none_or(|slot| slot.code != '3')
    }
}

impl Draft {
    fn pieces(&self, field: &DraftField) -> Vec<Piece> {
        let marking = Marking::of(self.dialect, field.tag);
        let piece = |slot: &Slot| Piece {
            code: slot.code,
            text: Shown::of(slot, marking).text().to_owned(),
        };
        field.line_slots().map(piece).collect()
    }

    pub(super) fn line_text(&self, field: &DraftField) -> Option<String> {
        match &field.typed_line {
            Some(typed) => Some(typed.clone()),
            None => Some(field.syntax()?.write(field.tag, &self.pieces(field))),
        }
    }

    /// The subdivisions of the line in `cell`, with their kinds.
    pub fn subdivisions(&self, cell: Cell) -> Vec<Piece> {
        let mut pieces = match self.field_of(cell) {
            Some(field) if cell.part == Part::Line && has_subdivisions(field.tag) => {
                self.pieces(field)
            }
            _ => Vec::new(),
        };
        pieces.retain(|piece| SUBDIVISIONS.contains(&piece.code));
        pieces
    }

    /// The local subfields that the line in `cell` leaves out.
    pub fn beside_line(&self, cell: Cell) -> Vec<Piece> {
        let Some(field) = self.field_of(cell) else {
            return Vec::new();
        };
        let is_left_out = |slot: &&Slot| {
            cell.part == Part::Line && slot.is_stored() && is_local(field.tag, slot.code)
        };
        let piece = |slot: &Slot| Piece {
            code: slot.code,
            text: slot.value.clone(),
        };
        field.slots.iter().filter(is_left_out).map(piece).collect()
    }

    pub(super) fn set_line(&mut self, index: usize, text: &str) {
        let field = &self.fields[index];
        let Some(syntax) = field.syntax() else { return };
        if field.first_slot('a').is_none() {
            self.show_subfield(index, 'a');
        }
        if self.returns_to_start(index, text) {
            return;
        }
        let field = &self.fields[index];
        let new = syntax.read(field.tag, text);
        let old = self.pieces(field);
        let keys: Vec<_> = field.line_slots().map(|slot| slot.key).collect();
        let Some(&entry) = keys.first() else { return };
        let sources = sources(&old, &new);
        for (rank, &key) in keys.iter().enumerate() {
            if !sources.contains(&Some(rank)) {
                self.fields[index].slots.retain(|slot| slot.key != key);
            }
        }
        let mut previous = entry;
        for (piece, source) in new.iter().zip(sources) {
            previous = match source {
                Some(rank) => keys[rank],
                None => self.insert_piece(index, piece, previous),
            };
            if source.is_none_or(|rank| old[rank].text != piece.text) {
                self.set_value(index, previous, &piece.text);
            }
        }
        let field = &mut self.fields[index];
        // With its whole text gone, what is typed next names someone else.
        if text.trim().is_empty() {
            field
                .slots
                .retain(|slot| !matches!(slot.code, '3' | '9' | 'o'));
        }
        field.typed_line = Some(text.to_owned());
        field.name_slots();
    }

    /// A line that comes back to what it was gives its field back as it was, whatever the keys
    /// between did to its subfields.
    fn returns_to_start(&mut self, index: usize, text: &str) -> bool {
        let line = self.line_text(&self.fields[index]).unwrap_or_default();
        let field = &mut self.fields[index];
        let (start, slots) = field
            .before_line
            .get_or_insert_with(|| (line, field.slots.clone()));
        if start != text {
            return false;
        }
        field.slots.clone_from(slots);
        field.typed_line = Some(text.to_owned());
        true
    }

    fn insert_piece(&mut self, index: usize, piece: &Piece, after: Key) -> Key {
        let is_subdivision = piece.code == SUBDIVISION;
        let mut slot = self.blank_slot(if is_subdivision { 'x' } else { piece.code }, None);
        slot.guessed_kind = is_subdivision;
        let key = slot.key;
        let field = &mut self.fields[index];
        field
            .slots
            .retain(|other| other.is_stored() || other.code != slot.code);
        let mut place = field.position(after).map_or(0, |at| at + 1);
        while !field.links_lead() && field.slots.get(place).is_some_and(|next| next.code == '3') {
            place += 1;
        }
        field.slots.insert(place, slot);
        key
    }

    /// Gives the next kind to the subdivision at byte `caret` of the line, or else to its last.
    /// Says whether there is one.
    pub fn change_kind(&mut self, cell: Cell, caret: usize) -> bool {
        let Some(index) = self.index_of_cell(cell) else {
            return false;
        };
        let text = self.text(cell);
        let field = &self.fields[index];
        let Some(syntax) = field.syntax() else {
            return false;
        };
        let before = syntax.read(field.tag, text.get(..caret).unwrap_or(&text));
        let rank = before
            .iter()
            .filter(|piece| piece.code == SUBDIVISION)
            .count();
        let kinds: Vec<_> = SUBDIVISIONS
            .into_iter()
            .filter(|&code| {
                field
                    .group
                    .is_some_and(|group| group.element_for(code).is_some())
            })
            .collect();
        let subdivisions: Vec<_> = field
            .line_slots()
            .filter(|slot| SUBDIVISIONS.contains(&slot.code))
            .map(|slot| (slot.key, slot.code))
            .collect();
        let at_caret = rank.checked_sub(1).and_then(|rank| subdivisions.get(rank));
        let Some(&(key, old)) = at_caret.or(subdivisions.last()) else {
            return false;
        };
        let next = kinds
            .iter()
            .position(|&code| code == old)
            .map_or(0, |at| at + 1);
        let Some(&code) = kinds.get(next).or(kinds.first()) else {
            return false;
        };
        self.change_slot(index, key, |slot| {
            slot.code = code;
            slot.guessed_kind = false;
        });
        self.fields[index].before_line = None;
        self.fields[index].name_slots();
        true
    }

    /// Gives the field a row for each subfield.
    pub(in crate::form) fn open(&mut self, index: usize) {
        let field = &mut self.fields[index];
        if !field.is_open && field.group.is_some_and(|group| group.is_compact()) {
            field.is_open = true;
            field.typed_line = None;
            field.before_line = None;
            self.show_usual_elements(index);
        }
    }
}

/// For each new piece, the rank of the old one that it replaces. Pieces that did not change keep
/// their subfields, from both ends; those between are paired in order.
fn sources(old: &[Piece], new: &[Piece]) -> Vec<Option<usize>> {
    let is_same = |(old, new): &(&Piece, &Piece)| new.suits(old.code) && old.text == new.text;
    let at_start = 1 + old[1..].iter().zip(&new[1..]).take_while(is_same).count();
    let at_end = old[at_start..]
        .iter()
        .rev()
        .zip(new[at_start..].iter().rev())
        .take_while(is_same)
        .count();
    let old_end = old.len() - at_end;
    let mut sources: Vec<_> = (0..at_start).map(Some).collect();
    let mut next = at_start;
    for piece in &new[at_start..new.len() - at_end] {
        let source = (next..old_end).find(|&rank| piece.suits(old[rank].code));
        next = source.map_or(next, |rank| rank + 1);
        sources.push(source);
    }
    sources.extend((old_end..old.len()).map(Some));
    sources
}
