//! Moving about: from cell to cell, section to section, finding to finding and record to record.

use super::Actions;
use crate::batch::RecordId;
use crate::form::Cell;
use crate::form::layout::additions::Addition;
use crate::gui::dialogs;
use crate::gui::panels::scan_id;
use crate::gui::request::Zone;
use crate::session::list::Narrowing;
use crate::session::{SHORT_WAIT, Selecting};

impl Actions<'_> {
    /// Puts the cursor in a cell and brings it into view.
    pub fn go_to(&mut self, cell: Option<Cell>) {
        if let Some(cell) = cell {
            self.note_focus(cell);
            self.tab().form.reveal();
        }
    }

    /// The cursor is in this cell now, by a click or by a key.
    pub(super) fn note_focus(&mut self, cell: Cell) {
        self.leave_table();
        self.tab().zone = Zone::Form;
        if self.document().focus() != Some(cell) {
            self.pick_highlighted();
        }
        self.document_mut().set_focus(cell);
    }

    /// After the rows were made afresh: the cursor goes back where it was.
    pub(super) fn resume(&mut self) {
        self.tab().form.choices = None;
        if self.tab().zone == Zone::Form {
            self.go_to_zone(Zone::Form);
        }
    }

    /// Without a record to edit, the form's place is taken by the list.
    pub(super) fn go_to_zone(&mut self, zone: Zone) {
        if zone == Zone::Scan {
            self.tab().zone = zone;
            if self.is_in_front() && self.state.is_free(self.id) {
                self.state
                    .context
                    .memory_mut(|memory| memory.request_focus(scan_id()));
            }
            return;
        }
        let cell = self
            .editor()
            .and_then(|editor| editor.focus.or(editor.stops.first().copied()));
        if zone == Zone::Form && cell.is_some() {
            return self.go_to(cell);
        }
        let tab = self.tab();
        tab.zone = if zone == Zone::Search {
            Zone::Search
        } else {
            Zone::List
        };
        tab.list.take_keyboard(tab.zone);
    }

    /// Ends the entry in hand: a name half typed in a picker is chosen, and a number gets its hyphens.
    pub fn commit_entry(&mut self) {
        self.commit_cell();
        self.pick_highlighted();
        self.document_mut().commit_entry();
    }

    pub(super) fn step_cell(&mut self, steps: isize) {
        self.commit_entry();
        self.go_to(self.editor().and_then(|editor| editor.cell_after(steps)));
    }

    pub(super) fn step_row(&mut self, steps: isize) {
        self.commit_entry();
        self.go_to(self.editor().and_then(|editor| editor.row_after(steps)));
    }

    pub(super) fn step_section(&mut self, step: isize) {
        if let Some(card) = self.editor().and_then(|editor| editor.card_after(step)) {
            self.go_to_section(card);
        }
    }

    pub(super) fn go_to_section(&mut self, card: usize) {
        match self.editor().and_then(|editor| editor.first_cell_of(card)) {
            Some(cell) => self.go_to(Some(cell)),
            None => self.enter_empty_section(card),
        }
        self.tab().form.scroll_to_card(card);
    }

    /// What is typed next must not go to a row that has scrolled out of sight.
    fn enter_empty_section(&mut self, card: usize) {
        let Some(editor) = self.editor() else { return };
        let Some(section) = editor.cards.get(card).and_then(|card| card.section) else {
            return;
        };
        match editor.draft.quick_additions(section).first() {
            // A blank row changes nothing, but a new item would take a barcode.
            Some(&(usual @ Addition::Field(group), _)) if !group.holds_items => self.add(usual),
            _ => self.open_dialog(dialogs::elements(Some(Some(section)))),
        }
    }

    pub(super) fn step_finding(&mut self, step: isize) {
        if let Some(index) = self.editor().and_then(|editor| editor.finding_after(step)) {
            self.go_to_finding(index);
        }
    }

    pub(super) fn go_to_finding(&mut self, index: usize) {
        self.leave_table();
        self.document_mut().visit_finding(index);
        let has_cursor = self.document().focus().is_some();
        let tab = self.tab();
        tab.side.reveal_finding();
        if has_cursor {
            tab.zone = Zone::Form;
            tab.form.reveal();
        }
    }

    pub(super) fn step_record(&mut self, steps: isize, selecting: Selecting) {
        if let Some(id) = self.document().listed_after(steps) {
            self.select(id, selecting);
        }
    }

    pub(super) fn select(&mut self, id: RecordId, selecting: Selecting) {
        self.commit_entry();
        let before = self.document().current();
        self.document_mut().change_table(|table| {
            if let Some(line) = table.lines.iter().position(|line| line.id == id) {
                table.go_to(line);
            }
        });
        self.document_mut().select(id, selecting);
        let current = self.document().current();
        if current != before {
            self.tab().form.start_over();
        }
        // A record taken out of the selection is not gone to.
        if current == Some(id) {
            self.tab().list.reveal();
            self.resume();
        }
    }

    /// Changes the search, the filter or the order, and shows the first record found unless the current one is.
    pub fn narrow_list(&mut self, narrowing: Narrowing) {
        self.document_mut().narrow(narrowing);
        self.document_mut().poll(SHORT_WAIT / 4);
        if self.document().table().is_some() {
            return;
        }
        let list = self.document().list();
        let is_listed = self
            .document()
            .current()
            .is_some_and(|id| list.position(id).is_some());
        match list.visible.first() {
            Some(&first) if !is_listed => self.select(first, Selecting::Alone),
            _ => self.tab().list.reveal(),
        }
    }
}
