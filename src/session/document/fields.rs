//! Editing the record on show by whole fields: as tagged lines, by pasting, and by changing a tag.

use super::editing::letters_removed;
use super::{Document, Transaction};
use crate::form::{Cell, Draft, View, definition};
use crate::record::{Field, Indicator, Tag};
use crate::rules::Place;

impl Document {
    /// Takes the new text of the fields view. Typing in one line, from one pause to the next, makes one step.
    pub fn type_lines(&mut self, text: String, caret: usize) {
        let house = self.house();
        let Some(editor) = &mut self.editor else {
            return;
        };
        let Some(before) = editor.tagged.take() else {
            return;
        };
        if letters_removed(before.text(), &text) > 1 {
            self.batch.end_typing();
        }
        let typed = before.retyped(text);
        let line = typed.line_number(caret) as u64;
        let new = Draft::in_house(typed.record(), View::Fields, None, house);
        editor.hold_new_findings();
        editor.tagged = Some(typed);
        self.edit_draft(Some(line), |draft| *draft = new);
        self.follow_caret(caret);
    }

    /// Puts the cursor on the value that holds the caret of the fields view.
    pub fn follow_caret(&mut self, caret: usize) {
        if let Some(editor) = &mut self.editor
            && let Some(place) = editor.tagged.as_ref().and_then(|text| text.place_at(caret))
        {
            let cell = editor.draft.cell_at(place, &editor.bound);
            if cell != editor.focus {
                editor.focus = cell;
                editor.visited = None;
            }
        }
    }

    fn first_cell_of_field(&self, index: usize) -> Option<Cell> {
        let editor = self.editor.as_ref()?;
        editor.draft.cell_at(Place::Field(index), &editor.bound)
    }

    /// Adds those that the record does not have already, each where its tag belongs. Gives how many, and a cell of the last.
    pub fn add_fields(&mut self, fields: Vec<Field>) -> Option<(usize, Cell)> {
        let mut record = self.editor.as_ref()?.record().clone();
        let before = record.fields.len();
        let new: Vec<_> = fields
            .into_iter()
            .filter(|field| !record.fields.contains(field))
            .collect();
        let mut last = None;
        for field in new {
            last = Some(record.insert(field));
        }
        let count = record.fields.len() - before;
        self.apply(Transaction::Replace(record)).ok()?;
        Some((count, self.first_cell_of_field(last?)?))
    }

    /// Moves the cursor's field to where `tag` belongs. Its subfields stay, and so does each
    /// indicator that the new tag allows; another becomes the usual one.
    pub fn change_tag(&mut self, tag: Tag) -> Option<Cell> {
        let editor = self.editor.as_ref()?;
        let dialect = editor.draft.dialect();
        let mut record = editor.record().clone();
        let mut field = record.fields.remove(editor.focused_field()?);
        field.tag = tag;
        if let Some(defined) = dialect.schema().field(tag) {
            let group = definition::groups(dialect).find(|group| group.tag == tag);
            let usual = Indicator::pair(group.map_or("", |group| &group.indicators));
            for (index, indicator) in field.indicators.iter_mut().enumerate() {
                let is_it = |code: &String| code.starts_with(indicator.notation());
                let is_allowed = defined.indicator(index).is_some_and(|listed| {
                    listed.codes.is_empty() || listed.codes.iter().any(|(code, _)| is_it(code))
                });
                if !is_allowed {
                    *indicator = usual[index];
                }
            }
        }
        let index = record.insert(field);
        self.apply(Transaction::Replace(record)).ok()?;
        self.first_cell_of_field(index)
    }
}
