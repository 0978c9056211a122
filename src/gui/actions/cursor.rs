//! Moving about: from cell to cell, section to section, finding to finding and record to record.

use egui::{Event, Key, Modifiers};

use crate::batch::RecordId;
use crate::form::layout::additions::Addition;
use crate::form::{Cell, InputKind};
use crate::gui::app::{App, Zone};
use crate::gui::command::Command;
use crate::gui::input::{take, take_once, take_plain};
use crate::gui::panels::ListPanel;
use crate::rules::Place;

impl App {
    /// Puts the cursor in a cell and brings it into view.
    pub fn go_to(&mut self, cell: Option<Cell>) {
        if cell.is_some() {
            self.note_focus(cell);
            self.form.reveal();
        }
    }

    /// The cursor is in this cell now, by a click or by a key.
    pub fn note_focus(&mut self, cell: Option<Cell>) {
        self.zone = Zone::Form;
        if self
            .desk
            .editor
            .as_ref()
            .is_some_and(|editor| editor.focus != cell)
        {
            self.commit_entry();
        }
        if let Some(editor) = &mut self.desk.editor {
            (editor.focus, editor.visited) = (cell, None);
            editor.refresh_cursor(&self.desk.checker);
        }
    }

    /// After the rows were made afresh: the cursor goes back where it was.
    pub fn resume(&mut self) {
        self.form.choices = None;
        if self.zone == Zone::Form {
            self.go_to_zone(Zone::Form);
        }
    }

    pub fn go_to_zone(&mut self, zone: Zone) {
        let cell = self
            .desk
            .editor
            .as_ref()
            .and_then(|editor| editor.focus.or(editor.stops.first().copied()));
        match cell.filter(|_| zone == Zone::Form) {
            Some(cell) => self.go_to(Some(cell)),
            None => {
                self.zone = if zone == Zone::Search {
                    zone
                } else {
                    Zone::List
                };
                self.list.take_keyboard(self.zone == Zone::Search);
            }
        }
    }

    /// Ends the entry in hand: a name half typed in a picker is chosen, and a number gets its hyphens.
    pub fn commit_entry(&mut self) {
        self.pick_highlighted();
        let Some(editor) = &mut self.desk.editor else {
            return;
        };
        let (typed_in, was_holding) =
            (editor.typed_in.take(), editor.already_told.take().is_some());
        let standard = typed_in.and_then(|cell| match editor.row_of(cell)?.cells[0].1 {
            InputKind::Number(scheme) => Some((
                cell,
                scheme.parse(&editor.draft.text(cell)).ok()?.hyphenated(),
            )),
            _ => None,
        });
        match standard {
            Some((cell, number)) => {
                self.desk.edit(Some(cell), |draft| draft.set(cell, &number));
            }
            None if was_holding => editor.refresh_cursor(&self.desk.checker),
            None => {}
        }
        self.desk.batch.end_typing();
    }

    pub fn handle_form_keys(&mut self) {
        let context = self.context.clone();
        let plain = |key| take_plain(&context, key);
        if let Some(choices) = &mut self.form.choices {
            if choices.steer(&context) {
                return;
            }
            if plain(Key::Escape) {
                self.form.choices = None;
                return self.form.reveal();
            }
            // A name that matches nothing is not dropped without a word.
            if choices.is_unanswered() && (plain(Key::Tab) || plain(Key::Enter)) {
                return;
            }
            if choices.typed.is_none() && choices.highlighted.is_some() && plain(Key::Enter) {
                return self.pick_highlighted();
            }
        }
        let (at_top, at_bottom) = self.form.caret_at_edges;
        if plain(Key::Tab) || plain(Key::Enter) {
            self.step_cell(1);
        } else if take(&context, Modifiers::SHIFT, Key::Tab)
            || take(&context, Modifiers::SHIFT, Key::Enter)
        {
            self.step_cell(-1);
        } else if at_bottom && plain(Key::ArrowDown) {
            self.step_row(1);
        } else if at_top && plain(Key::ArrowUp) {
            self.step_row(-1);
        } else if plain(Key::PageDown) {
            self.step_row(12);
        } else if plain(Key::PageUp) {
            self.step_row(-12);
        } else if plain(Key::Escape) {
            self.commit_entry();
            self.go_to_zone(Zone::List);
        }
    }

    fn step_cell(&mut self, step: isize) {
        self.commit_entry();
        let next = self.desk.editor.as_ref().and_then(|editor| {
            let rank = editor.rank(editor.focus?)? as isize + step;
            editor
                .stops
                .get(rank.rem_euclid(editor.stops.len() as isize) as usize)
                .copied()
        });
        self.go_to(next);
    }

    fn step_row(&mut self, step: isize) {
        self.commit_entry();
        let next = self.desk.editor.as_ref().and_then(|editor| {
            let rank = editor
                .rows()
                .position(|row| row.cells.iter().any(|cell| Some(cell.0) == editor.focus))?;
            editor
                .rows()
                .take(rank.saturating_add_signed(step) + 1)
                .last()
                .map(|row| row.cells[0].0)
        });
        self.go_to(next);
    }

    pub fn step_section(&mut self, forward: bool) {
        let Some(editor) = &self.desk.editor else {
            return;
        };
        let count = editor.cards.len();
        let from = editor
            .card_at_hand()
            .unwrap_or(if forward { count - 1 } else { 0 });
        let mut others = (1..=count).map(|step| if forward { from + step } else { from + count - step } % count);
        others
            .find(|&card| !editor.cards[card].blocks.is_empty())
            .into_iter()
            .for_each(|card| self.go_to_section(card));
    }

    pub fn go_to_section(&mut self, card: usize) {
        let first = self.desk.editor.as_ref().and_then(|editor| {
            Some(editor.cards.get(card)?.blocks.first()?.rows.first()?.cells[0].0)
        });
        self.go_to(first);
        self.form.scroll_to_card(card);
    }

    pub fn step_finding(&mut self, forward: bool) {
        let Some(editor) = &self.desk.editor else {
            return;
        };
        let mut shown: Vec<_> = editor.shown_findings().map(|(index, _)| index).collect();
        if !forward {
            shown.reverse();
        }
        let next = shown
            .iter()
            .position(|index| Some(*index) == editor.visited)
            .map_or(0, |rank| (rank + 1) % shown.len());
        shown
            .get(next)
            .into_iter()
            .for_each(|&index| self.go_to_finding(index));
    }

    /// A finding on something missing gets the row in which to enter it.
    pub fn go_to_finding(&mut self, index: usize) {
        let Some((editor, placed)) = self
            .desk
            .editor
            .as_ref()
            .and_then(|editor| Some((editor, editor.findings.get(index)?)))
        else {
            return;
        };
        let (finding, mut cell) = (placed.finding.clone(), placed.cell);
        match finding.place {
            Place::MissingField(tag, _) if cell.is_none() => {
                let addition = editor.draft.addition_of(tag);
                cell = self
                    .desk
                    .edit(None, |draft| draft.add(addition, None))
                    .flatten();
            }
            Place::MissingSubfield(_, code)
                if cell
                    .and_then(|cell| editor.row_of(cell))
                    .is_some_and(|row| row.code != Some(code)) =>
            {
                let group = cell.and_then(|cell| editor.draft.field_of(cell)?.group);
                let addition = group
                    .and_then(|group| Some(Addition::Element(group, group.name(code, "", &[])?)))
                    .unwrap_or(Addition::Subfield(code));
                cell = self
                    .desk
                    .edit(None, |draft| draft.add(addition, cell))
                    .flatten();
            }
            _ => {}
        }
        self.go_to(cell);
        if let Some(editor) = &mut self.desk.editor {
            editor.visited = editor
                .findings
                .iter()
                .position(|placed| placed.finding == finding);
        }
        self.side.reveal_finding();
    }

    pub fn handle_list_keys(&mut self) {
        let context = self.context.clone();
        let in_list = !context.memory(|memory| memory.has_focus(ListPanel::search_id()));
        let steps = [
            (Key::ArrowDown, 1),
            (Key::ArrowUp, -1),
            (Key::PageDown, 12),
            (Key::PageUp, -12),
            (Key::End, isize::MAX),
            (Key::Home, isize::MIN),
        ];
        for (key, step) in steps.into_iter().take(if in_list { 6 } else { 4 }) {
            let extends = take(&context, Modifiers::SHIFT, key);
            if extends || take_plain(&context, key) {
                self.step_record(step, extends);
            }
        }
        if take_plain(&context, Key::Enter) || take_plain(&context, Key::Tab) {
            self.go_to_zone(Zone::Form);
        } else if take_plain(&context, Key::Escape) {
            self.narrow_list(|list| list.search.clear());
            self.go_to_zone(Zone::List);
        } else if in_list && take_once(&context, Key::Delete) {
            self.perform(Command::Delete);
        } else if in_list && take(&context, Modifiers::COMMAND, Key::A) {
            self.perform(Command::SelectAll);
        } else if in_list && context.input(|input| input.events.contains(&Event::Copy)) {
            self.perform(Command::CopyRecords);
        }
    }

    /// With `extends`, the records passed over join the selection.
    pub fn step_record(&mut self, step: isize, extends: bool) {
        let list = &self.desk.list;
        let from = self.desk.current.and_then(|id| list.position(id));
        let rank = from
            .map_or(0, |rank| rank.saturating_add_signed(step))
            .min(list.visible.len().saturating_sub(1));
        list.visible.get(rank).copied().into_iter().for_each(|id| {
            self.select(
                id,
                if extends {
                    Modifiers::SHIFT
                } else {
                    Modifiers::NONE
                },
            )
        });
    }

    /// Shows a record. Shift selects up to it, and Ctrl adds it to the selection or takes it out.
    pub fn select(&mut self, id: RecordId, modifiers: Modifiers) {
        self.commit_entry();
        let list = &self.desk.list;
        let mut selection = if modifiers.shift || modifiers.command {
            list.selection.clone()
        } else {
            Default::default()
        };
        if let Some((from, to)) = self
            .desk
            .current
            .and_then(|current| list.position(current))
            .zip(list.position(id))
            .filter(|_| modifiers.shift)
        {
            selection.extend(&list.visible[from.min(to)..=from.max(to)]);
        } else if !selection.insert(id) && selection.len() > 1 {
            selection.remove(&id);
            self.desk.list.selection = selection;
            return;
        }
        if self.desk.current != Some(id) {
            self.desk.show(Some(id), None);
            self.form.start_over();
        }
        self.desk.list.selection = selection;
        self.list.reveal();
        self.resume();
    }

    /// Changes the search, the filter or the order, and shows the first record found unless the current one is.
    pub fn narrow_list(&mut self, change: impl FnOnce(&mut crate::session::list::List)) {
        change(&mut self.desk.list);
        self.desk.list.refresh(&self.desk.batch, &self.desk.waker);
        self.desk.poll(crate::session::list::SHORT_WAIT / 4);
        let list = &self.desk.list;
        match list.visible.first().filter(|_| {
            self.desk
                .current
                .is_none_or(|id| list.position(id).is_none())
        }) {
            Some(&first) => self.select(first, Modifiers::NONE),
            None => self.list.reveal(),
        }
    }
}
