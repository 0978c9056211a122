//! Changes to the record on show.

use std::sync::Arc;

use crate::form::definition::{Element, Group};
use crate::form::layout::additions::Addition;
use crate::form::{Cell, Choice, Direction, Draft, InputKind, Opening};
use crate::gui::app::App;
use crate::gui::dialogs;
use crate::gui::panels::FormPanel;
use crate::gui::widgets::{self, ChoiceList};
use crate::i18n::{msg, t};
use crate::rules::Finding;
use crate::rules::profile::dismissals::KnownBy;

impl App {
    fn focus(&self) -> Option<Cell> {
        self.desk.editor.as_ref()?.focus
    }

    /// The new text of a free cell, after a keystroke.
    pub fn type_in(&mut self, cell: Cell, text: &str) {
        let Some(editor) = &mut self.desk.editor else {
            return;
        };
        if editor.already_told.is_none() {
            editor.already_told = Some(
                editor
                    .shown_findings()
                    .map(|(_, placed)| (placed.finding.rule.to_string(), placed.cell))
                    .collect(),
            );
        }
        (editor.typed_in, self.status) = (Some(cell), None);
        // Undo must be able to bring back words that are typed over or cut.
        let before = editor.draft.text(cell);
        let same = |(one, other): &(char, char)| one == other;
        let kept = before.chars().zip(text.chars()).take_while(same).count()
            + before
                .chars()
                .rev()
                .zip(text.chars().rev())
                .take_while(same)
                .count();
        if before.chars().count() > kept + 1 {
            self.desk.batch.end_typing();
        }
        self.desk.edit(Some(cell), |draft| draft.set(cell, text));
        self.form.note_keystroke(&self.context);
        self.open_choices(false);
    }

    /// The typist has paused: the value can be judged.
    pub fn end_pause(&mut self) {
        self.desk.batch.end_typing();
        if let Some(editor) = &mut self.desk.editor {
            editor.already_told = None;
            editor.refresh_cursor(&self.desk.checker);
        }
    }

    /// Opens the list under the cursor's cell. Unless `asked`, it opens only if it has something to offer.
    /// Nothing new is highlighted, since leaving the cell takes what is.
    pub fn open_choices(&mut self, asked: bool) {
        let Some((editor, cell)) = self.desk.editor.as_ref().zip(self.focus()) else {
            return;
        };
        let Some(row) = editor.row_of(cell) else {
            return;
        };
        self.form.choices = match row
            .cells
            .iter()
            .find(|other| other.0 == cell)
            .map(|cell| cell.1)
        {
            Some(InputKind::Pick(choices)) => {
                let (options, value) = (choices.matching(""), editor.draft.text(cell));
                Some(ChoiceList::new(
                    cell,
                    None,
                    options
                        .iter()
                        .position(|option| option.value.trim_end() == value),
                    options,
                ))
            }
            _ => {
                let opening = if asked {
                    Opening::Asked
                } else {
                    Opening::WhileTyping
                };
                let options =
                    editor
                        .draft
                        .suggestions(row, cell, &self.desk.list.completions, opening);
                (!options.is_empty()).then(|| ChoiceList::new(cell, None, None, options))
            }
        };
    }

    /// What is typed in a picker narrows its list.
    pub fn narrow_choices(&mut self, cell: Cell, choices: crate::form::Choices, typed: String) {
        if typed == " " {
            return self.open_choices(true);
        }
        let mut options = choices.matching(&typed);
        let code = typed.trim();
        if code.is_empty() {
            options.insert(
                0,
                Choice {
                    value: String::new(),
                    name: t!("choice-none"),
                    aside: String::new(),
                },
            );
        } else if options.is_empty() && code.len() <= 4 {
            options.push(Choice {
                value: code.to_owned(),
                name: t!("choice-keep", code = code),
                aside: String::new(),
            });
        }
        self.form.choices = Some(ChoiceList::new(
            cell,
            Some(typed),
            (!options.is_empty()).then_some(0),
            options,
        ));
    }

    pub fn pick_highlighted(&mut self) {
        let Some(choices) = self.form.choices.take() else {
            return;
        };
        if let Some(choice) = choices
            .highlighted
            .and_then(|index| choices.options.get(index))
        {
            self.desk
                .edit(None, |draft| draft.set(choices.cell, &choice.value));
            self.form.reveal();
        }
    }

    /// Changes the rows round the cursor, which then goes to the cell that `change` gives.
    pub fn at_cursor(&mut self, change: impl FnOnce(&mut Draft, Cell) -> Option<Cell>) {
        let next = self
            .focus()
            .and_then(|cell| self.desk.edit(None, |draft| change(draft, cell)))
            .flatten();
        if next.is_none() {
            self.status = Some(msg!("not-repeatable"));
        }
        self.go_to(next);
    }

    pub fn repeat_field(&mut self) {
        self.at_cursor(Draft::repeat_field);
        self.start_item();
    }

    /// A new item starts with the library's defaults.
    fn start_item(&mut self) {
        let is_new_item = |cell: &Cell| {
            self.desk
                .editor
                .as_ref()
                .and_then(|editor| editor.draft.field_of(*cell))
                .is_some_and(|field| field.tag == "995" && !field.is_stored())
        };
        if let Some(cell) = self.focus().filter(is_new_item) {
            let library = self.desk.settings.library.clone();
            let next = self
                .desk
                .edit(None, |draft| {
                    draft.fill_defaults(cell, &library.item_defaults())
                })
                .flatten();
            self.go_to(next);
        }
    }

    pub fn move_row(&mut self, direction: Direction) {
        self.at_cursor(|draft, cell| {
            draft.move_row(cell, direction);
            Some(cell)
        });
    }

    pub fn remove(&mut self, whole_field: bool) {
        let Some(cell) = self.focus() else { return };
        self.desk.edit(None, |draft| {
            if whole_field {
                draft.remove_field(cell)
            } else {
                draft.remove_row(cell)
            }
        });
        self.go_to(self.focus());
    }

    pub fn add(&mut self, addition: Addition) {
        self.commit_entry();
        if let Addition::Element(group, element @ Element { aid: Some(_), .. }) = addition {
            return self.open_dialog(dialogs::aid(group, element));
        }
        let near = self.focus();
        let cell = self
            .desk
            .edit(None, |draft| draft.add(addition, near))
            .flatten();
        self.go_to(cell);
        self.start_item();
    }

    pub fn compose(&mut self, group: &'static Group, element: &'static Element, text: &str) {
        let near = self.focus();
        let cell = self
            .desk
            .edit(None, |draft| {
                draft
                    .field_for(group, near)
                    .and_then(|field| draft.compose(field, element, text))
            })
            .flatten();
        self.go_to(cell);
    }

    pub fn accept_offer(&mut self, index: usize) {
        self.commit_entry();
        if let Some(offer) = self
            .desk
            .editor
            .as_ref()
            .and_then(|editor| editor.offers.get(index))
            .cloned()
        {
            // The cursor stays among the titles, where more is to be typed, but goes on to a link's missing number.
            self.at_cursor(|draft, cell| {
                draft
                    .accept(&offer, cell)
                    .map(|made| if offer.is_link() { made } else { cell })
            });
            self.status = Some(msg!("offer-made", field = offer.line()));
        }
    }

    pub fn toggle_non_filing(&mut self) {
        let context = self.context.clone();
        let is_picker = |editor: &crate::session::editor::Editor| {
            editor
                .rows()
                .flat_map(|row| &row.cells)
                .any(|cell| Some(cell.0) == editor.focus && matches!(cell.1, InputKind::Pick(_)))
        };
        if self.desk.editor.as_ref().is_some_and(is_picker) {
            return;
        }
        self.at_cursor(|draft, cell| {
            let caret =
                widgets::selection(&context, FormPanel::id_of(cell)).map_or(0, |range| range.end);
            draft.toggle_non_filing(
                cell,
                draft
                    .text(cell)
                    .chars()
                    .take(caret)
                    .map(char::len_utf8)
                    .sum(),
            );
            Some(cell)
        });
    }

    /// Types `text` where the caret is.
    pub fn insert_text(&mut self, text: &str) {
        let Some((editor, cell)) = self.desk.editor.as_ref().zip(self.focus()) else {
            return;
        };
        if editor.row_of(cell).is_some_and(|row| {
            row.cells
                .iter()
                .any(|other| other.0 == cell && !matches!(other.1, InputKind::Pick(_)))
        }) {
            let (id, before) = (FormPanel::id_of(cell), editor.draft.text(cell));
            let range = widgets::selection(&self.context, id).unwrap_or(0..0);
            let after: String = before
                .chars()
                .take(range.start)
                .chain(text.chars())
                .chain(before.chars().skip(range.end))
                .collect();
            let caret = range.start + text.chars().count();
            self.type_in(cell, &after);
            widgets::select(&self.context, id, caret..caret);
        }
    }

    /// F9 and Shift+F9, on the finding at hand.
    pub fn answer_finding(&mut self, fixes: bool) {
        match self
            .desk
            .editor
            .as_ref()
            .and_then(|editor| editor.finding_at_hand())
            .cloned()
        {
            Some(finding) if fixes => self.fix(&finding),
            Some(finding) => self.dismiss(&finding),
            None => {}
        }
    }

    pub fn fix(&mut self, finding: &Finding) {
        self.commit_entry();
        if self
            .desk
            .current
            .is_some_and(|id| self.desk.summary(id).doubtful)
        {
            self.status = Some(msg!("doubtful-not-fixed"));
            return;
        }
        // Settling may have changed the record, and the fix with it.
        let standing = self.desk.editor.as_ref().filter(|editor| {
            editor
                .findings
                .iter()
                .any(|placed| placed.finding == *finding)
        });
        if let Some((editor, fix)) = standing.zip(finding.fix.as_ref()) {
            let mut record = editor.record().clone();
            fix.apply(&mut record);
            self.desk.replace(&record);
            self.form.choices = None;
            self.status = Some(msg!("fixed"));
        }
    }

    pub fn dismiss(&mut self, finding: &Finding) {
        let desk = &mut self.desk;
        let Some(editor) = &desk.editor else { return };
        let known_by = if desk.has_namesake(editor.id) {
            KnownBy::Content
        } else {
            KnownBy::Name
        };
        let dismissals = Arc::make_mut(&mut desk.checker.dismissals);
        self.status = dismissals
            .dismiss(editor.record(), known_by, finding, &desk.folders.data)
            .err();
        self.show_dismissals();
    }

    pub fn undismiss(&mut self) {
        let desk = &mut self.desk;
        let Some(editor) = &desk.editor else { return };
        let dismissals = Arc::make_mut(&mut desk.checker.dismissals);
        self.status = dismissals
            .bring_back(editor.record(), &editor.dismissed, &desk.folders.data)
            .err();
        self.show_dismissals();
    }

    fn show_dismissals(&mut self) {
        let desk = &mut self.desk;
        desk.list
            .follow(&desk.batch, desk.current, &desk.checker, &desk.waker);
        desk.refresh_editor();
    }
}
