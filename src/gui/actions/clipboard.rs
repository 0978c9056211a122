//! Copying fields, and what becomes of pasted text: records, fields, or the words of one value.

use egui::{Context, Event};

use super::Actions;
use super::questions::Question;
use crate::batch::load_bytes;
use crate::form::tagged::lines_of;
use crate::formats::{NoteKind, text};
use crate::gui::input::one_line;
use crate::gui::panels::FormPanel;
use crate::gui::request::Zone;
use crate::gui::widgets;
use crate::i18n::{msg, t};
use crate::recipe::query::term_for;
use crate::record::Field;

/// Which fields are copied.
#[derive(Clone, Copy)]
pub enum Copied {
    Field,
    /// All those of the cursor's card: the subjects, the names.
    Section,
}

/// The fields of tagged lines in any notation. `None` if they are whole records.
fn pasted_fields(pasted: &str) -> Option<Vec<Field>> {
    let lines = pasted.lines().filter(|line| !line.trim().is_empty());
    let ours: Result<Vec<_>, _> = lines.clone().map(text::read_field_line).collect();
    let titles = lines.filter(|line| line.starts_with("200 ")).count();
    if let Ok(fields) = ours
        && (titles < 2 || !pasted.trim().contains("\n\n"))
    {
        return Some(fields);
    }
    let snapshot = load_bytes(pasted.as_bytes())?.snapshot;
    let [only] = snapshot.ids().collect::<Vec<_>>()[..] else {
        return None;
    };
    let parsed = snapshot.parsed(only).ok()?;
    let lacks_leader = parsed
        .notes
        .iter()
        .any(|note| note.kind == NoteKind::LeaderMissing);
    lacks_leader.then_some(parsed.record.fields)
}

fn as_lines<'a>(fields: impl IntoIterator<Item = &'a Field>) -> String {
    let lines: Vec<_> = fields.into_iter().map(lines_of).collect();
    lines.join("\n")
}

impl Actions<'_> {
    /// Takes a paste that is not for an entry to handle. What is left becomes one line.
    pub(super) fn handle_clipboard(&mut self, context: &Context) {
        let cursor = self.document().focus().map(FormPanel::id_of);
        if let Some(id) = cursor
            && context.memory(|memory| memory.has_focus(id))
            && widgets::selection(context, id).is_none_or(|range| range.is_empty())
            && context.input(|input| input.events.contains(&Event::Copy))
        {
            context.input_mut(|input| input.events.retain(|event| *event != Event::Copy));
            self.copy_fields(Copied::Field);
        }
        let is_in_record = self.tab().zone == Zone::Form && self.editor().is_some();
        let is_in_lines = is_in_record && self.tagged().is_some();
        let is_in_search = self.tab().zone == Zone::Search;
        let is_in_cell = self.tab().table.grid.entry.is_some();
        if self.tab().zone == Zone::List && self.table().is_some() {
            self.refuse_several_cells(context);
        }
        let taken = context.input_mut(|input| {
            let (index, pasted) =
                input
                    .events
                    .iter_mut()
                    .enumerate()
                    .find_map(|(index, event)| match event {
                        Event::Paste(pasted) => Some((index, pasted)),
                        _ => None,
                    })?;
            let is_for_search = is_in_search && pasted.trim().lines().count() < 2;
            if text::looks_tagged(pasted.as_bytes()) && !is_for_search && !is_in_cell {
                Some(input.events.remove(index))
            } else {
                *pasted = if is_in_lines {
                    plain_lines(pasted)
                } else if is_in_search && is_list_of_identifiers(pasted) {
                    term_for(pasted)
                } else {
                    one_line(pasted)
                };
                None
            }
        });
        match taken {
            Some(Event::Paste(pasted)) if is_in_lines => self.paste_in_lines(&pasted),
            Some(Event::Paste(pasted)) if is_in_record => self.paste_in_form(pasted),
            Some(Event::Paste(pasted)) => self.paste_records(&pasted),
            _ => {}
        }
    }

    /// A spreadsheet's cells would be run together as one value.
    fn refuse_several_cells(&mut self, context: &Context) {
        let takes_records = self.tab().table.grid.entry.is_none();
        let is_several = |event: &mut Event| match event {
            Event::Paste(pasted) => {
                pasted.trim().contains(['\n', '\t'])
                    && !(takes_records && text::looks_tagged(pasted.as_bytes()))
            }
            _ => false,
        };
        if context.input_mut(|input| input.events.extract_if(.., is_several).count()) > 0 {
            self.set_status(msg!("cell-paste-many"));
        }
    }

    /// Over a selection, the text is taken as it is. Elsewhere, fields get lines of their own.
    fn paste_in_lines(&mut self, pasted: &str) {
        let fields = pasted_fields(pasted).map(|fields| as_lines(&fields));
        match fields {
            _ if !self.tagged_panel().selection.is_empty() => {
                self.type_over_selection(&fields.unwrap_or_else(|| plain_lines(pasted)));
            }
            Some(lines) => self.retype(|text, caret| Some(text.adding_lines(caret, &lines))),
            None => self.paste_records(pasted),
        }
    }

    fn paste_in_form(&mut self, pasted: String) {
        self.commit_entry();
        let Some(fields) = pasted_fields(&pasted) else {
            return self.paste_records(&pasted);
        };
        // Catalogues' screens show a whole record with no leader.
        let may_be_record = fields.len() > 1
            && fields.iter().any(|field| field.tag == "200")
            && self
                .editor()
                .is_some_and(|editor| editor.record().has("200"));
        if !may_be_record {
            return self.add_fields(fields);
        }
        let question = Question::new(t!("pasted-text"), t!("paste-has-title"))
            .or(t!("paste-as-record"), move |actions| {
                actions.paste_records(&pasted);
            })
            .or(t!("paste-as-fields"), |actions| actions.add_fields(fields));
        self.ask(question.dismissed_by(t!("cancel")));
    }

    fn add_fields(&mut self, fields: Vec<Field>) {
        let pasted = fields.len();
        let added = self.document_mut().add_fields(fields);
        let count = added.map_or(0, |(count, _)| count);
        self.go_to(added.map(|(_, cell)| cell));
        self.set_status(msg!("fields-pasted", count = count, known = pasted - count));
    }

    pub(super) fn copy_fields(&mut self, copied: Copied) {
        let Some(editor) = self.editor() else { return };
        let indexes = match copied {
            Copied::Field => Vec::from_iter(editor.focused_field()),
            Copied::Section => editor.fields_of_card_at_hand(),
        };
        let lines = as_lines(indexes.iter().map(|&index| &editor.record().fields[index]));
        if !indexes.is_empty() {
            self.state.context.copy_text(lines);
        }
        self.set_status(msg!("fields-copied", count = indexes.len()));
    }
}

fn is_list_of_identifiers(pasted: &str) -> bool {
    let is_one = |line: &str| {
        !line.trim().contains(' ') && line.contains(|letter: char| letter.is_ascii_digit())
    };
    let lines: Vec<_> = pasted
        .lines()
        .filter(|line| !line.trim().is_empty())
        .collect();
    lines.len() > 1 && lines.into_iter().all(is_one)
}

/// Each line without its control characters.
fn plain_lines(pasted: &str) -> String {
    let lines: Vec<_> = pasted.lines().map(one_line).collect();
    let ending = if pasted.ends_with('\n') { "\n" } else { "" };
    lines.join("\n") + ending
}
