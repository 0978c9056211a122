//! Reading and writing one cell.

use std::ops::Range;

use super::cell::{Cell, Part};
use super::filing::{Marking, Shown, article};
use super::{Draft, Key, Slot};
use crate::dialect::Dialect;
use crate::form::definition::{Element, Input};
use crate::intermarc;
use crate::record::{Indicator, Tag};
use crate::unimarc::{coded, dictionary};

impl Draft {
    fn slot_of(&self, cell: Cell) -> Option<&Slot> {
        self.field(cell.field)?.slot(cell.slot()?)
    }

    fn shown(&self, cell: Cell) -> Option<Shown> {
        Some(Shown::of(
            self.slot_of(cell)?,
            Marking::of(self.dialect, self.field(cell.field)?.tag),
        ))
    }

    /// The text of a free cell, or the code of a picked one.
    pub fn text(&self, cell: Cell) -> String {
        let text = match cell.part {
            Part::Type { row, aspect } => self.type_code(row, aspect),
            Part::Value(_) => self.shown(cell).map(|shown| shown.text().to_owned()),
            Part::Language(title) => self
                .field(cell.field)
                .map(|field| field.language_of(title).to_owned()),
            Part::Indicator(index) => self
                .field(cell.field)
                .map(|field| field.indicators[index].0.to_string().trim().to_owned()),
            Part::Position { start, length, .. } => self
                .slot_of(cell)
                .map(|slot| coded::get(&slot.value, start, length).trim_end().to_owned()),
        };
        text.unwrap_or_default()
    }

    /// The bytes of [`Draft::text`] that do not file.
    pub fn non_filing(&self, cell: Cell) -> Option<Range<usize>> {
        self.shown(cell)
            .filter(|_| matches!(cell.part, Part::Value(_)))?
            .skipped()
    }

    pub fn set(&mut self, cell: Cell, text: &str) {
        let before = self.text(cell);
        if text == before {
            return;
        }
        if let Part::Type { row, aspect } = cell.part {
            return self.set_type(row, aspect, text);
        }
        let Some(index) = self.index_of(cell.field) else {
            return;
        };
        self.remember(index);
        match cell.part {
            Part::Value(slot) => self.set_value(index, slot, text),
            Part::Language(title) => {
                self.fields[index].absorb_languages(title);
                self.change_slot(index, title, |slot| text.clone_into(&mut slot.language));
            }
            Part::Indicator(which) => {
                self.fields[index].indicators[which] = text
                    .chars()
                    .next()
                    .map_or(Indicator::BLANK, Indicator::from_notation)
            }
            Part::Position {
                slot,
                start,
                length,
            } => {
                let tag = self.fields[index].tag;
                self.change_slot(index, slot, |slot| {
                    slot.value = coded::set(&whole(tag, slot), start, length, text)
                });
            }
            Part::Type { .. } => {}
        }
        self.follow(cell, &before);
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

    fn set_value(&mut self, field: usize, key: Key, text: &str) {
        let (marking, language) = (
            Marking::of(self.dialect, self.fields[field].tag),
            self.title_language(),
        );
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
            (slot.value, slot.stored_empty) = (shown.stored(), false);
        });
    }

    pub(in crate::form) fn title_language(&self) -> String {
        let language = if self.dialect == Dialect::Intermarc {
            let view = intermarc::View::of(&self.bind().record).record;
            view.value("101", 'g')
                .or(view.value("101", 'a'))
                .map(str::to_owned)
        } else {
            self.tagged("101")
                .find_map(|field| field.value('g').or(field.value('a')))
                .map(str::to_owned)
        };
        language.unwrap_or_else(|| "fre".to_owned())
    }

    /// Marks the text before `cursor` (a byte offset) as non-filing, or else its first word; or unmarks it.
    pub fn toggle_non_filing(&mut self, cell: Cell, cursor: usize) {
        let (Part::Value(key), Some(field)) = (cell.part, self.index_of(cell.field)) else {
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
            let text = shown.text();
            let ends_a_word = |at: &usize| {
                *at < text.len()
                    && text
                        .get(..*at)
                        .is_some_and(|before| before.ends_with([' ', '\'', '’', '-']))
            };
            let length = Some(cursor)
                .filter(ends_a_word)
                .or_else(|| (1..text.len()).find(ends_a_word));
            shown.skip(length.filter(|_| shown.skipped().is_none()));
            if !shown.text().is_empty() {
                (slot.value, slot.guessed_article) = (shown.stored(), false);
            }
        });
    }

    /// Adds what was entered for an aid to the subfield that it shares, and gives that subfield's cell.
    pub fn compose(&mut self, field: Key, element: &'static Element, text: &str) -> Option<Cell> {
        let (index, aid, code) = (self.index_of(field)?, element.aid.as_ref()?, element.code?);
        let host = self.fields[index].group?.name(code, "", &[])?;
        self.show_element(index, host);
        let mut hosts = self.fields[index]
            .slots
            .iter()
            .filter(|slot| slot.code == code);
        let cell = Cell {
            field,
            part: Part::Value(
                if host.first {
                    hosts.next()
                } else {
                    hosts.next_back()
                }?
                .key,
            ),
        };
        let added = aid
            .pattern
            .as_ref()
            .map_or(text.to_owned(), |pattern| pattern.replace("{}", text));
        let before = self.text(cell);
        let joined = match before
            .trim_end()
            .strip_suffix(aid.join.trim_end())
            .unwrap_or(&before)
            .trim_end()
        {
            "" => added,
            before => format!("{before}{}{added}", aid.join),
        };
        self.set(cell, &joined);
        Some(cell)
    }
}

/// A coded value at its full length. One that is new has the fill character, "not coded", everywhere.
fn whole(tag: Tag, slot: &Slot) -> String {
    let length = dictionary::subfield(tag, slot.code)
        .and_then(|subfield| subfield.length)
        .unwrap_or_default();
    if slot.value.is_empty() {
        if tag == "100" { " " } else { "|" }.repeat(length)
    } else {
        slot.value.clone()
    }
}
