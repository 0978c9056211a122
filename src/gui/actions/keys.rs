//! The keys of a frame, taken before the panels see them.

use egui::{Context, Event, Key, Modifiers};

use super::Actions;
use crate::gui::command::Command;
use crate::gui::input::{take, take_once, take_plain};
use crate::gui::panels::{FormPanel, ListPanel};
use crate::gui::request::Zone;
use crate::session::Selecting;
use crate::session::list::Narrowing;

/// How many rows or records the page keys pass over.
const PAGE: isize = 12;

fn take_command(context: &Context, mut among: impl Iterator<Item = Command>) -> Option<Command> {
    among.find(|command| {
        command
            .keys()
            .iter()
            .any(|&(modifiers, key)| take(context, modifiers, key))
    })
}

impl Actions<'_> {
    /// A dialog in front takes the keys itself.
    pub fn handle_keys(&mut self) {
        let context = self.state.context.clone();
        if let Some(job) = self.state.jobs.blocking(self.id) {
            if take_plain(&context, Key::Escape) {
                job.progress.cancel();
            } else if let Some(command) = take_command(
                &context,
                [Command::NextTab, Command::PreviousTab].into_iter(),
            ) {
                self.perform(command);
            }
        } else if self.tab().dialogs.is_empty() {
            self.handle_scan_keys(&context);
            self.handle_clipboard(&context);
            if let Some(command) = take_command(&context, Command::all()) {
                egui::Popup::close_all(&context);
                self.perform(command);
            } else if !egui::Popup::is_any_open(&context) {
                self.handle_keys_of_zone(&context);
            }
        }
    }

    fn handle_keys_of_zone(&mut self, context: &Context) {
        let focused = context.memory(|memory| memory.focused());
        let cursor = self.editor().and_then(FormPanel::entry_of);
        let is_in_form = cursor.is_some() && (focused.is_none() || focused == cursor);
        let is_in_list = self.document().is_in_use() && focused.is_none_or(ListPanel::owns);
        let zone = self.tab().zone;
        match zone {
            Zone::List | Zone::Search if self.document().table().is_some() => {
                self.handle_table_keys(context);
            }
            Zone::Form if is_in_form && self.tagged().is_some() => self.handle_tagged_keys(context),
            Zone::Form if is_in_form => self.handle_form_keys(context),
            Zone::List | Zone::Search if is_in_list => self.handle_list_keys(context),
            _ => {}
        }
    }

    /// Says whether the open list of choices took a key.
    fn handle_choice_keys(&mut self, context: &Context) -> bool {
        let plain = |key| take_plain(context, key);
        let Some(choices) = &mut self.tab().form.choices else {
            return false;
        };
        // A name that matches nothing is not dropped without a word.
        if choices.steer(context)
            || choices.is_unanswered() && (plain(Key::Tab) || plain(Key::Enter))
        {
            return true;
        }
        if choices.typed.is_none() && choices.highlighted.is_some() && plain(Key::Enter) {
            self.pick_highlighted();
            return true;
        }
        if plain(Key::Escape) {
            self.tab().form.choices = None;
            self.tab().form.reveal();
            return true;
        }
        false
    }

    fn handle_form_keys(&mut self, context: &Context) {
        if self.handle_choice_keys(context) {
            return;
        }
        let plain = |key| take_plain(context, key);
        let shifted = |key| take(context, Modifiers::SHIFT, key);
        let caret = self.tab().form.caret;
        if plain(Key::Tab) || plain(Key::Enter) {
            self.step_cell(1);
        } else if shifted(Key::Tab) || shifted(Key::Enter) {
            self.step_cell(-1);
        } else if caret.is_on_last_line && plain(Key::ArrowDown) {
            self.step_row(1);
        } else if caret.is_on_first_line && plain(Key::ArrowUp) {
            self.step_row(-1);
        } else if plain(Key::PageDown) {
            self.step_row(PAGE);
        } else if plain(Key::PageUp) {
            self.step_row(-PAGE);
        } else if plain(Key::Escape) {
            self.commit_entry();
            self.go_to_zone(Zone::List);
        }
    }

    fn handle_list_keys(&mut self, context: &Context) {
        let is_in_rows = !context.memory(|memory| memory.has_focus(ListPanel::search_id()));
        let mut moves = vec![
            (Key::ArrowDown, 1),
            (Key::ArrowUp, -1),
            (Key::PageDown, PAGE),
            (Key::PageUp, -PAGE),
        ];
        // In the search box, these move the caret.
        if is_in_rows {
            moves.extend([(Key::End, isize::MAX), (Key::Home, isize::MIN)]);
        }
        for (key, steps) in moves {
            if take(context, Modifiers::SHIFT, key) {
                self.step_record(steps, Selecting::Range);
            } else if take_plain(context, key) {
                self.step_record(steps, Selecting::Alone);
            }
        }
        if take_plain(context, Key::Enter) || take_plain(context, Key::Tab) {
            self.go_to_zone(Zone::Form);
        } else if take_plain(context, Key::Escape) {
            self.narrow_list(Narrowing::Search(String::new()));
            self.go_to_zone(Zone::List);
        } else if is_in_rows && take_once(context, Key::Delete) {
            self.perform(Command::Delete);
        } else if is_in_rows && take(context, Modifiers::COMMAND, Key::A) {
            self.perform(Command::SelectAll);
        } else if is_in_rows && context.input(|input| input.events.contains(&Event::Copy)) {
            self.perform(Command::CopyRecords);
        }
    }
}
