//! The keys and the commands of the fields view.

use egui::{Context, Key, Modifiers};

use super::Actions;
use crate::form::tagged::{Retyped, TaggedText};
use crate::form::{Direction, Opening};
use crate::gui::command::Command;
use crate::gui::input::{take, take_plain};
use crate::gui::panels::{OpenCompletion, TaggedPanel};
use crate::gui::request::Zone;
use crate::gui::widgets::ChoiceList;

/// How many lines the page keys pass over.
const PAGE: isize = 20;

impl Actions<'_> {
    pub(super) fn tagged(&self) -> Option<&TaggedText> {
        self.editor()?.tagged.as_ref()
    }

    pub(super) fn tagged_panel(&mut self) -> &mut TaggedPanel {
        &mut self.tab().form.tagged
    }

    pub(super) fn type_lines(&mut self, text: String, caret: usize) {
        self.document_mut().type_lines(text, caret);
        let now = self.state.context.input(|input| input.time);
        self.tab().status = None;
        self.tab().form.note_keystroke(now);
        self.offer_completion(Opening::WhileTyping);
    }

    pub(super) fn note_caret(&mut self, caret: usize) {
        self.tab().zone = Zone::Form;
        self.document_mut().pause_typing();
        self.document_mut().follow_caret(caret);
    }

    /// Changes the text as `change` says, which is given the caret. That is a step of its own to undo.
    pub(super) fn retype(&mut self, change: impl FnOnce(&TaggedText, usize) -> Option<Retyped>) {
        let caret = self.tagged_panel().caret;
        let Some(Retyped { text, caret }) = self.tagged().and_then(|text| change(text, caret))
        else {
            return;
        };
        let context = self.state.context.clone();
        context.memory_mut(|memory| memory.request_focus(TaggedPanel::id()));
        self.tagged_panel().put_caret(&context, &text, caret);
        self.document_mut().pause_typing();
        self.type_lines(text, caret);
        self.tagged_panel().completion = None;
    }

    pub(super) fn type_over_selection(&mut self, new: &str) {
        let selection = self.tagged_panel().selection.clone();
        self.retype(|text, _| Some(text.replacing(selection, new)));
    }

    fn offer_completion(&mut self, opening: Opening) {
        let caret = self.tagged_panel().caret;
        let offered = self.editor().and_then(|editor| {
            let known = self.document().completions();
            let text = editor.tagged.as_ref()?;
            let found = text.completion(caret, editor.draft.dialect(), known, opening)?;
            let highlighted = found.is_awaited.then_some(0);
            Some(OpenCompletion {
                range: found.range,
                list: ChoiceList::new(*editor.stops.first()?, None, highlighted, found.options),
            })
        });
        self.tagged_panel().completion = offered;
    }

    /// Takes the highlighted choice.
    pub(super) fn complete(&mut self) {
        if let Some(OpenCompletion { range, list }) = self.tagged_panel().completion.take()
            && let Some(choice) = list.highlighted.and_then(|rank| list.options.get(rank))
        {
            self.retype(|text, _| Some(text.replacing(range, &choice.value)));
        }
    }

    /// The commands that act on lines here, and on rows in the form. Says whether it was one.
    pub(super) fn perform_on_lines(&mut self, command: Command) -> bool {
        self.tagged_panel().completion = None;
        match command {
            Command::OpenList => self.offer_completion(Opening::Asked),
            Command::AddElement | Command::RepeatRow => {
                self.retype(|text, caret| Some(text.adding_lines(caret, "")));
                self.offer_completion(Opening::Asked);
            }
            Command::RepeatField => self.retype(|text, caret| {
                let line = text.text_of(text.line_at(caret));
                let start: String = line[..line.find('$')?].to_owned();
                Some(text.adding_lines(caret, &(start + "$a")))
            }),
            Command::MoveUp => self.retype(|text, caret| text.moving_line(caret, Direction::Up)),
            Command::MoveDown => {
                self.retype(|text, caret| text.moving_line(caret, Direction::Down));
            }
            Command::RemoveField => self.retype(|text, caret| Some(text.removing_line(caret))),
            _ => return false,
        }
        true
    }

    pub(super) fn handle_tagged_keys(&mut self, context: &Context) {
        let plain = |key| take_plain(context, key);
        if let Some(OpenCompletion { list, .. }) = &mut self.tagged_panel().completion {
            if list.steer(context) {
                return;
            }
            if list.highlighted.is_some() && (plain(Key::Enter) || plain(Key::Tab)) {
                return self.complete();
            }
            if plain(Key::Escape) {
                self.tagged_panel().completion = None;
                return;
            }
        }
        if plain(Key::Tab) {
            self.move_caret(|text, caret| text.next_value(caret, Direction::Down));
        } else if take(context, Modifiers::SHIFT, Key::Tab) {
            self.move_caret(|text, caret| text.next_value(caret, Direction::Up));
        } else if plain(Key::PageDown) {
            self.move_caret(|text, caret| Some(start_of_line_after(text, caret, PAGE)));
        } else if plain(Key::PageUp) {
            self.move_caret(|text, caret| Some(start_of_line_after(text, caret, -PAGE)));
        } else if plain(Key::Escape) {
            self.commit_entry();
            self.go_to_zone(Zone::List);
        }
    }

    fn move_caret(&mut self, target: impl FnOnce(&TaggedText, usize) -> Option<usize>) {
        self.retype(|text, caret| Some(text.replacing(target(text, caret).map(|at| at..at)?, "")));
        self.document_mut().pause_typing();
    }
}

fn start_of_line_after(text: &TaggedText, caret: usize, steps: isize) -> usize {
    let number = text.line_number(caret).saturating_add_signed(steps);
    text.lines()[number.min(text.lines().len() - 1)].range.start
}
