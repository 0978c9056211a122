//! Reading and writing one cell.

use std::ops::Range;

use super::assistant::Edit;
use super::cell::{Cell, Part};
use super::filing::{DEFAULT_LANGUAGE, Marking, Shown, article};
use super::{Draft, Key, Slot};
use crate::form::definition::{Element, Input};
use crate::record::Indicator;
use crate::unimarc::coded;

impl Draft {
    fn shown(&self, cell: Cell) -> Option<Shown> {
        Some(Shown::of(
            self.slot_of(cell)?,
            Marking::of(self.dialect, self.field_of(cell)?.tag),
        ))
    }

    /// The text of a free cell, or the code of a picked one.
    pub fn text(&self, cell: Cell) -> String {
        let text = match cell.part {
            Part::Type { row, aspect } => self.type_code(row, aspect),
            Part::Value(_) => self.shown(cell).map(|shown| shown.text().to_owned()),
            Part::Line => self.field_of(cell).and_then(|field| self.line_text(field)),
            Part::Language(title) => self
                .field_of(cell)
                .map(|field| field.language_of(title).to_owned()),
            Part::Indicator(index) => self
                .field_of(cell)
                .map(|field| field.indicators[index].0.to_string().trim().to_owned()),
            Part::Position { start, length, .. } => self
                .slot_of(cell)
                .map(|slot| coded::get(&slot.value, start, length).trim_end().to_owned()),
        };
        text.unwrap_or_default()
    }

    /// The bytes of [`Draft::text`] that do not file.
    pub fn non_filing(&self, cell: Cell) -> Option<Range<usize>> {
        match cell.part {
            Part::Value(_) => self.shown(cell)?.skipped(),
            _ => None,
        }
    }

    /// Gives the cell this text or code, then lets the assistant make what follows from it.
    pub fn set(&mut self, cell: Cell, text: &str) {
        let before = self.text(cell);
        if text == before {
            return;
        }
        if let Part::Type { row, aspect } = cell.part {
            return self.edit_types(|draft| draft.set_type(row, aspect, text));
        }
        let Some(index) = self.index_of_cell(cell) else {
            return;
        };
        self.assist(|assistant, draft| assistant.before_edit(draft, &draft.fields[index]));
        if cell.part != Part::Line {
            self.fields[index].before_line = None;
        }
        let covers = self.covers(index);
        match cell.part {
            Part::Value(slot) => self.set_value(index, slot, text),
            Part::Line => self.set_line(index, text),
            Part::Language(title) => {
                self.fields[index].absorb_languages(title);
                self.change_slot(index, title, |slot| text.clone_into(&mut slot.language));
            }
            Part::Indicator(which) => {
                self.fields[index].indicators[which] = text
                    .chars()
                    .next()
                    .map_or(Indicator::BLANK, Indicator::from_notation);
            }
            Part::Position {
                slot,
                start,
                length,
            } => {
                let uncoded = self.uncoded_value(cell).unwrap_or_default();
                self.change_slot(index, slot, |slot| {
                    let whole = if slot.value.is_empty() {
                        &uncoded
                    } else {
                        &slot.value
                    };
                    slot.value = coded::set(whole, start, length, text);
                });
            }
            Part::Type { .. } => {}
        }
        self.drop_stale_links(index, cell, &covers);
        let edit = Edit::Set {
            cell,
            before: &before,
        };
        self.assist(|assistant, draft| assistant.after_edit(draft, edit));
    }

    /// What a new coded value starts as: the fill character, "not coded", at every position.
    fn uncoded_value(&self, cell: Cell) -> Option<String> {
        let tag = self.field_of(cell)?.tag;
        let length = self
            .definition(tag)?
            .subfield(self.slot_of(cell)?.code)?
            .length?;
        let filler = if tag == "100" { " " } else { "|" };
        Some(filler.repeat(length))
    }

    pub(in crate::form) fn change_slot(
        &mut self,
        field: usize,
        key: Key,
        change: impl FnOnce(&mut Slot),
    ) {
        if let Some(slot) = self.fields[field]
            .slots
            .iter_mut()
            .find(|slot| slot.key == key)
        {
            change(slot);
        }
    }

    pub(super) fn set_value(&mut self, field: usize, key: Key, text: &str) {
        let marking = Marking::of(self.dialect, self.fields[field].tag);
        let language = self.title_language();
        if text.is_empty()
            || self.fields[field]
                .slot(key)
                .is_some_and(|slot| !slot.is_stored())
        {
            self.fields[field].absorb_languages(key);
        }
        self.fields[field].stored_bare = false;
        self.change_slot(field, key, |slot| {
            let mut shown = Shown::of(slot, marking);
            // An article that stood unmarked was left so by the record or by the cataloguer.
            let was_left_unmarked =
                shown.skipped().is_none() && article(shown.text(), &language).is_some();
            let is_title = slot
                .element
                .is_some_and(|element| element.input == Input::Title);
            slot.guessed_article |= is_title && shown.text().is_empty();
            shown.set_text(text);
            if is_title && shown.skipped().is_none() && !was_left_unmarked {
                shown.skip(article(text, &language));
            }
            slot.value = shown.stored();
            slot.stored_empty = false;
        });
    }

    pub(in crate::form) fn title_language(&self) -> String {
        self.assistant
            .title_language(self)
            .unwrap_or_else(|| DEFAULT_LANGUAGE.to_owned())
    }

    /// Marks the text before `cursor` (a byte offset) as non-filing, or else its first word; or unmarks it.
    pub fn toggle_non_filing(&mut self, cell: Cell, cursor: usize) {
        let (Part::Value(key), Some(field)) = (cell.part, self.index_of_cell(cell)) else {
            return;
        };
        let marking = Marking::of(self.dialect, self.fields[field].tag);
        // Subfields coded with a figure are links and codes.
        if marking.is_none()
            || self.fields[field]
                .slot(key)
                .is_none_or(|slot| !slot.code.is_alphabetic())
        {
            return;
        }
        self.change_slot(field, key, |slot| {
            let mut shown = Shown::of(slot, marking);
            if shown.text().is_empty() {
                return;
            }
            match shown.skipped() {
                Some(_) => shown.skip(None),
                None => shown.skip(length_to_skip(shown.text(), cursor)),
            }
            slot.value = shown.stored();
            slot.guessed_article = false;
        });
    }

    /// Adds what was entered for an aid to the subfield that it shares, and gives that subfield's cell.
    pub fn compose(&mut self, field: Key, element: &'static Element, text: &str) -> Option<Cell> {
        let index = self.index_of(field)?;
        let aid = element.aid.as_ref()?;
        let code = element.code?;
        let host = self.show_subfield(index, code)?;
        let mut slots = self.fields[index]
            .slots
            .iter()
            .filter(|slot| slot.code == code);
        let slot = if host.first {
            slots.next()
        } else {
            slots.next_back()
        };
        let cell = Cell::of_value(field, slot?.key);
        let added = match &aid.pattern {
            Some(pattern) => pattern.replace("{}", text),
            None => text.to_owned(),
        };
        let before = self.text(cell);
        let before = before.trim_end();
        let joined = match before
            .strip_suffix(aid.join.trim_end())
            .unwrap_or(before)
            .trim_end()
        {
            "" => added,
            before => format!("{before}{}{added}", aid.join),
        };
        self.set(cell, &joined);
        Some(cell)
    }
}

/// The bytes before `cursor` if a word starts there, else those of the first word. `None` if the
/// text is one word.
fn length_to_skip(text: &str, cursor: usize) -> Option<usize> {
    let starts_a_word = |at: usize| {
        at < text.len()
            && text
                .get(..at)
                .is_some_and(|before| before.ends_with([' ', '\'', '’', '-']))
    };
    if starts_a_word(cursor) {
        Some(cursor)
    } else {
        (1..text.len()).find(|&at| starts_a_word(at))
    }
}
