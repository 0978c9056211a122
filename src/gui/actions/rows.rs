//! Changes to the record on show.

use super::Actions;
use crate::form::assist::bibliographic::contents;
use crate::form::definition::{Element, Group};
use crate::form::layout::additions::Addition;
use crate::form::tagged::lines_of;
use crate::form::{Cell, Choice, Choices, Direction, Draft, InputKind, Opening};
use crate::gui::dialogs;
use crate::gui::panels::FormPanel;
use crate::gui::widgets::{self, ChoiceList};
use crate::i18n::{msg, t};
use crate::record::{Record, Tag};
use crate::rules::Finding;
use crate::session::Transaction;
use crate::session::editor::Editor;

/// A code that no list has is kept as typed, if it is no longer than this.
const LONGEST_CODE: usize = 4;

impl Actions<'_> {
    pub(super) fn cursor(&self) -> Option<(&Editor, Cell)> {
        let editor = self.editor()?;
        Some((editor, editor.focus?))
    }

    /// The cursor's cell, unless it is a picker.
    fn cursor_in_text(&self) -> Option<(&Editor, Cell)> {
        self.cursor().filter(|(editor, cell)| {
            !matches!(editor.input_kind(*cell), None | Some(InputKind::Pick(_)))
        })
    }

    pub(super) fn type_in(&mut self, cell: Cell, text: &str) {
        self.document_mut().type_in(cell, text);
        let now = self.state.context.input(|input| input.time);
        let suggestions = self.suggestions(Opening::WhileTyping);
        let is_unlinked = self
            .editor()
            .is_some_and(|editor| editor.draft.has_lost_link(cell));
        let tab = self.tab();
        tab.status = is_unlinked.then(|| msg!("unlinked-by-typing"));
        tab.form.note_keystroke(now);
        tab.form.choices = suggestions;
    }

    /// What a free cell offers, if anything. None is highlighted, since leaving the cell takes what is.
    fn suggestions(&self, opening: Opening) -> Option<ChoiceList> {
        if let Some(headings) = self.heading_suggestions(opening) {
            return Some(headings);
        }
        let (editor, cell) = self.cursor()?;
        let options = editor.draft.suggestions(
            editor.row_of(cell)?,
            cell,
            self.document().completions(),
            opening,
        );
        (!options.is_empty()).then(|| ChoiceList::new(cell, None, None, options))
    }

    /// Opens the list under the cursor's cell.
    pub(super) fn open_choices(&mut self) {
        let Some((editor, cell)) = self.cursor() else {
            return;
        };
        self.tab().form.choices = if let Some(InputKind::Pick(choices)) = editor.input_kind(cell) {
            let options = choices.matching("");
            let value = editor.draft.text(cell);
            let current = options
                .iter()
                .position(|option| option.value.trim_end() == value);
            Some(ChoiceList::new(cell, None, current, options))
        } else {
            self.suggestions(Opening::Asked)
        };
    }

    /// What is typed in a picker narrows its list.
    pub(super) fn narrow_choices(&mut self, cell: Cell, choices: Choices, typed: String) {
        if typed == " " {
            return self.open_choices();
        }
        let mut options = choices.matching(&typed);
        let code = typed.trim();
        let choice = |name| Choice {
            value: code.to_owned(),
            name,
            aside: String::new(),
        };
        if code.is_empty() {
            options.insert(0, choice(t!("choice-none")));
        } else if options.is_empty() && code.len() <= LONGEST_CODE {
            options.push(choice(t!("choice-keep", code = code)));
        }
        let highlighted = (!options.is_empty()).then_some(0);
        self.tab().form.choices = Some(ChoiceList::new(cell, Some(typed), highlighted, options));
    }

    pub(super) fn pick_highlighted(&mut self) {
        let Some(choices) = self.tab().form.choices.take() else {
            return;
        };
        if let Some((headings, line)) = choices.headings.zip(choices.highlighted) {
            return self.pick_heading(choices.cell, &headings, line);
        }
        if let Some(choice) = choices
            .highlighted
            .and_then(|index| choices.options.get(index))
        {
            self.document_mut()
                .edit(|draft| draft.set(choices.cell, &choice.value));
            self.tab().form.reveal();
        }
    }

    /// Changes the draft. The cursor then goes to the cell that `change` gives; says whether it gave one.
    pub(super) fn edit_and_go(&mut self, change: impl FnOnce(&mut Draft) -> Option<Cell>) -> bool {
        let next = self.document_mut().edit(change).flatten();
        self.go_to(next);
        next.is_some()
    }

    /// Changes the rows round the cursor. `change` gives no cell if the row cannot be repeated.
    pub(super) fn at_cursor(&mut self, change: impl FnOnce(&mut Draft, Cell) -> Option<Cell>) {
        if let Some(cell) = self.document().focus()
            && !self.edit_and_go(|draft| change(draft, cell))
        {
            self.set_status(msg!("not-repeatable"));
        }
    }

    pub(super) fn repeat_field(&mut self) {
        self.at_cursor(Draft::repeat_field);
        self.start_item();
    }

    pub(super) fn repeat_row(&mut self) {
        self.at_cursor(Draft::repeat_row);
        self.start_item();
    }

    pub(super) fn toggle_subfields(&mut self) {
        if let Some(cell) = self.document().focus()
            && !self.edit_and_go(|draft| draft.toggle_subfields(cell))
        {
            self.set_status(msg!("no-single-line"));
        }
    }

    pub(super) fn change_kind(&mut self) {
        if let Some((cell, caret)) = self.caret() {
            self.document_mut()
                .edit(|draft| draft.change_kind(cell, caret));
        }
    }

    /// The cursor's cell, unless it is a picker, and the byte of its text at which the caret is.
    pub(super) fn caret(&self) -> Option<(Cell, usize)> {
        let (editor, cell) = self.cursor_in_text()?;
        let letters = widgets::selection(&self.state.context, FormPanel::id_of(cell))
            .map_or(0, |range| range.end);
        let text = editor.draft.text(cell);
        Some((cell, text.chars().take(letters).map(char::len_utf8).sum()))
    }

    pub(super) fn move_row(&mut self, direction: Direction) {
        self.at_cursor(|draft, cell| {
            draft.move_row(cell, direction);
            Some(cell)
        });
    }

    pub(super) fn remove(&mut self, removal: fn(&mut Draft, Cell)) {
        let Some(cell) = self.document().focus() else {
            return;
        };
        self.document_mut().edit(|draft| removal(draft, cell));
        self.go_to(self.document().focus());
    }

    pub(super) fn add(&mut self, addition: Addition) {
        self.commit_entry();
        if let Addition::Element(group, element @ Element { aid: Some(_), .. }) = addition {
            return self.open_dialog(dialogs::aid(group, element));
        }
        let near = self.document().focus();
        self.edit_and_go(|draft| draft.add(addition, near));
        self.start_item();
    }

    pub(super) fn compose(&mut self, group: &'static Group, element: &'static Element, text: &str) {
        let near = self.document().focus();
        self.edit_and_go(|draft| {
            let field = draft.field_for(group, near)?;
            draft.compose(field, element, text)
        });
    }

    pub(super) fn accept_offer(&mut self, index: usize) {
        self.commit_entry();
        let Some(offer) = self
            .editor()
            .and_then(|editor| editor.offers.get(index))
            .cloned()
        else {
            return;
        };
        let is_at_cursor = self
            .editor()
            .is_some_and(|editor| index < editor.offers_at_cursor);
        let cursor = self
            .editor()
            .and_then(|editor| editor.focus.or(editor.stops.first().copied()));
        self.edit_and_go(|draft| {
            let cell = cursor?;
            let made = draft.accept(&offer, cell)?;
            // The cursor stays among the titles, where more is to be typed, but goes on to a link's missing number.
            Some(if is_at_cursor && !offer.is_link() {
                cell
            } else {
                made
            })
        });
        self.set_status(msg!("offer-made", field = offer.line()));
    }

    /// In one step. Each name's level depends on those before it.
    pub(super) fn accept_names(&mut self) {
        self.commit_entry();
        let Some(editor) = self.editor() else { return };
        let count = editor.draft.proposed_names().len();
        let first = editor.stops[0];
        self.edit_and_go(|draft| {
            let mut last = None;
            for _ in 0..count {
                if let Some(name) = draft.proposed_names().first() {
                    last = draft.accept(name, first);
                }
            }
            draft.first_cell(last?.field?)
        });
        self.set_status(msg!("names-added", count = count));
    }

    pub(super) fn toggle_non_filing(&mut self) {
        let Some((cell, byte)) = self.caret() else {
            return;
        };
        self.edit_and_go(|draft| {
            draft.toggle_non_filing(cell, byte);
            Some(cell)
        });
    }

    /// Types `text` where the caret is.
    pub(super) fn insert_text(&mut self, text: &str) {
        if self.tagged().is_some() {
            return self.type_over_selection(text);
        }
        let Some((editor, cell)) = self.cursor_in_text() else {
            return;
        };
        let id = FormPanel::id_of(cell);
        let before = editor.draft.text(cell);
        let range = widgets::selection(&self.state.context, id).unwrap_or(0..0);
        let after: String = before
            .chars()
            .take(range.start)
            .chain(text.chars())
            .chain(before.chars().skip(range.end))
            .collect();
        let caret = range.start + text.chars().count();
        self.type_in(cell, &after);
        widgets::select(&self.state.context, id, caret..caret);
    }

    pub(super) fn change_tag(&mut self, tag: Tag) {
        let cell = self.document_mut().change_tag(tag);
        self.go_to(cell);
        if let Some(editor) = self.editor()
            && let Some(index) = editor.focused_field()
        {
            let line = lines_of(&editor.record().fields[index]);
            self.set_status(msg!("tag-changed", field = line));
        }
    }

    pub(super) fn write_works(&mut self, record: Record) {
        // The 464 fields are in neither the ISBD nor the part of the form that is in view.
        self.set_status(msg!(
            "works-written",
            count = contents::listed(&record).len()
        ));
        self.change(Transaction::Replace(record));
        self.resume();
    }

    /// F9 and Shift+F9, on the finding at hand.
    pub(super) fn answer_finding(&mut self, answer: fn(&mut Self, &Finding)) {
        if let Some(finding) = self.editor().and_then(Editor::finding_at_hand).cloned() {
            answer(self, &finding);
        } else {
            self.set_status(msg!("no-finding-here"));
        }
    }

    pub(super) fn fix(&mut self, finding: &Finding) {
        self.commit_entry();
        match self.document_mut().fix(finding) {
            Ok(true) => self.set_status(msg!("fixed")),
            Ok(false) => self.set_status(msg!("no-fix")),
            Err(cause) => self.set_status(cause),
        }
    }

    pub fn dismiss(&mut self, finding: &Finding) {
        self.tab().status = self.document_mut().dismiss(finding).err();
    }
}
