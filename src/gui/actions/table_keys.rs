//! The keys of the table view.

use egui::{Context, Event, Key, Modifiers};

use super::Actions;
use crate::gui::input::{take, take_once, take_plain};
use crate::gui::panels::{ListPanel, ValuesPanel};
use crate::gui::request::Zone;
use crate::session::Selecting;
use crate::session::list::Narrowing;

const PAGE: isize = 20;

impl Actions<'_> {
    fn step_line(&mut self, steps: isize, selecting: Selecting) {
        self.move_cursor(|line| line.saturating_add_signed(steps), selecting);
    }

    fn step_column(&mut self, steps: isize) {
        self.document_mut().change_table(|table| {
            table.column = table
                .column
                .saturating_add_signed(steps)
                .min(table.columns.len() - 1);
        });
    }

    pub(super) fn select_all_lines(&mut self) {
        self.step_line(isize::MAX, Selecting::Alone);
        self.step_line(isize::MIN, Selecting::Range);
    }

    pub(super) fn handle_table_keys(&mut self, context: &Context) {
        let focused = context.memory(|memory| memory.focused());
        let plain = |key| take_plain(context, key);
        if self.tab().table.grid.entry.is_some() {
            self.handle_cell_keys(context);
        } else if focused.is_none() || focused == Some(ListPanel::rows_id()) {
            self.handle_grid_keys(context);
        } else if focused == Some(ListPanel::search_id())
            && (plain(Key::Enter) || plain(Key::ArrowDown))
        {
            self.go_to_zone(Zone::List);
        } else if plain(Key::Escape) {
            if focused == Some(ListPanel::search_id()) {
                self.narrow_list(Narrowing::Search(String::new()));
            }
            self.go_to_zone(Zone::List);
        }
    }

    fn handle_cell_keys(&mut self, context: &Context) {
        if take_plain(context, Key::Escape) {
            self.tab().table.grid.entry = None;
            self.tab().status = None;
            return self.go_to_zone(Zone::List);
        }
        let moves = [
            (Key::Enter, 1, 0),
            (Key::ArrowDown, 1, 0),
            (Key::ArrowUp, -1, 0),
            (Key::Tab, 0, 1),
        ];
        let is_alone = self
            .table()
            .is_some_and(|table| table.selected().len() == 1);
        for (key, lines, columns) in moves {
            if take_plain(context, key) && self.commit_cell() && is_alone {
                self.step_line(lines, Selecting::Alone);
                self.step_column(columns);
                self.go_to_zone(Zone::List);
            }
        }
    }

    fn handle_grid_keys(&mut self, context: &Context) {
        let plain = |key| take_plain(context, key);
        let moves = [
            (Key::ArrowDown, 1),
            (Key::ArrowUp, -1),
            (Key::PageDown, PAGE),
            (Key::PageUp, -PAGE),
            (Key::End, isize::MAX),
            (Key::Home, isize::MIN),
        ];
        for (key, steps) in moves {
            if take(context, Modifiers::SHIFT, key) {
                self.step_line(steps, Selecting::Range);
            } else if plain(key) {
                self.step_line(steps, Selecting::Alone);
            }
        }
        let typed: String = context.input_mut(|input| {
            let texts = input.events.extract_if(.., |event| {
                matches!(event, Event::Text(_) | Event::Paste(_))
            });
            texts
                .filter_map(|event| match event {
                    Event::Text(text) | Event::Paste(text) => Some(text),
                    _ => None,
                })
                .collect()
        });
        // A stray space would blank the cell.
        if !typed.trim().is_empty() {
            self.start_cell(Some(typed));
        } else if plain(Key::ArrowRight) || plain(Key::Tab) {
            self.step_column(1);
        } else if plain(Key::ArrowLeft) || take(context, Modifiers::SHIFT, Key::Tab) {
            self.step_column(-1);
        } else if plain(Key::Enter) {
            self.go_to_zone(Zone::Form);
        } else if take_once(context, Key::Delete) {
            self.start_cell(Some(String::new()));
            self.commit_cell();
        } else if take(context, Modifiers::COMMAND, Key::A) {
            self.select_all_lines();
        } else if plain(Key::Escape) {
            self.narrow_list(Narrowing::Search(String::new()));
        } else if context.input(|input| input.events.contains(&Event::Copy)) {
            self.copy_cells();
        }
    }

    /// The selected cells of the cursor's column, one on each line.
    fn copy_cells(&mut self) {
        let Some(table) = self.table() else { return };
        let now = self.document().batch().now();
        let texts: Vec<_> = table
            .selected()
            .iter()
            .filter_map(|line| {
                let record = now.record(line.id)?;
                Some(
                    table
                        .cursor_column()
                        .read(&record, line.row(table.rows, &record)?),
                )
            })
            .collect();
        self.copy(texts.join("\n"));
    }

    pub(super) fn go_to_values(&mut self) {
        if self
            .state
            .context
            .memory(|memory| memory.has_focus(ListPanel::rows_id()))
        {
            self.state
                .context
                .memory_mut(|memory| memory.request_focus(ValuesPanel::search_id()));
        } else {
            self.go_to_zone(Zone::List);
        }
    }
}
