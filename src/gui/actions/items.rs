//! New items, with the library's defaults and its next barcodes.

use super::Actions;
use crate::dialect::Dialect;
use crate::form::{Cell, Draft, definition};
use crate::gui::command::Command;
use crate::gui::dialogs::Prompt;
use crate::i18n::{msg, t};

const MOST_AT_ONCE: usize = 500;

impl Actions<'_> {
    /// If the cursor is in a blank item, gives it its first values.
    pub(super) fn start_item(&mut self) {
        if let Some(editor) = self.editor()
            && let Some(cell) = editor.focus
            && editor.draft.is_blank_item(cell)
        {
            self.make_items(1, |_| Some(cell));
        }
    }

    pub fn add_items(&mut self, count: usize) {
        let items = definition::groups(Dialect::Unimarc).find(|group| group.holds_items);
        self.make_items(count, |draft| draft.add_field(items?, None));
    }

    pub(super) fn ask_how_many_items(&mut self) {
        let prompt = Prompt::new(Command::AddItems.title(), t!("items-how-many"));
        self.ask_for_text(prompt, |actions, answer| match answer.trim().parse() {
            Ok(count @ 1..=MOST_AT_ONCE) => actions.add_items(count),
            _ => actions.set_status(msg!(
                "items-not-a-count",
                text = answer,
                most = MOST_AT_ONCE
            )),
        });
    }

    /// One step to undo. `blank_item` gives a cell of the item to fill in.
    fn make_items(&mut self, count: usize, blank_item: impl Fn(&mut Draft) -> Option<Cell>) {
        let barcodes = self.take_barcodes(count);
        let model = self.document().last_item_entered().cloned();
        self.edit_and_go(|draft| {
            let mut first = None;
            for rank in 0..count {
                let cell = blank_item(draft)?;
                let barcode = barcodes.get(rank).map_or("", String::as_str);
                let started = draft.start_item(cell, barcode).unwrap_or(cell);
                if let Some(model) = &model {
                    draft.shelve_like(cell, model);
                }
                first.get_or_insert(started);
            }
            first
        });
    }

    /// Those that no open record has, from the library's counter, which then moves on.
    /// Fewer if its figures are used up, and none if it has no counter or cannot reach it.
    pub(super) fn take_barcodes(&mut self, count: usize) -> Vec<String> {
        let workspace = &mut self.state.workspace;
        let documents = workspace.documents();
        let is_used = |barcode: &str| documents.iter().any(|open| open.has_barcode(barcode));
        let taken = workspace.counter().take(count, is_used);
        workspace.note_barcodes_taken(&taken);
        match taken {
            Ok(barcodes) if barcodes.is_empty() => barcodes,
            Ok(barcodes) => {
                self.state.last_warning = None;
                if self.state.workspace.next_barcode() == Ok("") {
                    self.warn(msg!("barcodes-used-up"));
                }
                barcodes
            }
            Err(cause) => {
                self.warn(msg!("barcodes-not-given", cause = cause));
                Vec::new()
            }
        }
    }
}
