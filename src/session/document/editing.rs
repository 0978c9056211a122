//! Editing the record on show: the cursor, typing, and answers to findings.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

use super::{Document, Transaction};
use crate::batch::RecordId;
use crate::form::layout::additions::Addition;
use crate::form::{Cell, Draft, InputKind};
use crate::i18n::{Message, msg};
use crate::index::summary::Summary;
use crate::record::{Field, Record};
use crate::rules::profile::dismissals::KnownBy;
use crate::rules::{Finding, Place};

/// In fields.
const LONG_RECORD: usize = 200;

impl Document {
    pub fn focus(&self) -> Option<Cell> {
        self.editor.as_ref()?.focus
    }

    pub fn set_focus(&mut self, cell: Cell) {
        if self.focus() != Some(cell) {
            self.commit_entry();
        }
        if let Some(editor) = &mut self.editor {
            editor.focus = Some(cell);
            editor.visited = None;
            editor.refresh_cursor();
        }
    }

    /// Changes the draft, as a step of its own if that changes the record. `None` if no record is on show.
    pub fn edit<T>(&mut self, change: impl FnOnce(&mut Draft) -> T) -> Option<T> {
        self.edit_draft(None, change)
    }

    /// Changes with the same `typing`, from one pause to the next, make one step.
    pub(super) fn edit_draft<T>(
        &mut self,
        typing: Option<u64>,
        change: impl FnOnce(&mut Draft) -> T,
    ) -> Option<T> {
        let editor = self.editor.as_mut()?;
        let result = change(&mut editor.draft);
        let before = std::mem::replace(&mut editor.bound, editor.draft.bind());
        if before.record == editor.bound.record {
            self.refresh_editor();
        } else if let Some(typing) = typing
            && editor.is_being_typed_in()
            && checks_can_wait(&before.record, editor.record())
        {
            self.apply(Transaction::Keystroke(typing)).ok()?;
        } else {
            self.apply(Transaction::Draft { typing }).ok()?;
        }
        Some(result)
    }

    /// Takes the new text of a free cell, after a keystroke.
    pub fn type_in(&mut self, cell: Cell, text: &str) {
        let Some(editor) = &mut self.editor else {
            return;
        };
        editor.hold_new_findings();
        editor.typed_in = Some(cell);
        // Undo must be able to bring back words that are typed over or cut.
        if letters_removed(&editor.draft.text(cell), text) > 1 {
            self.batch.end_typing();
        }
        self.edit_draft(Some(typing_in(cell)), |draft| draft.set(cell, text));
    }

    /// The typist has paused: the value can be judged, and the next keystroke starts another step.
    pub fn pause_typing(&mut self) {
        self.batch.end_typing();
        self.catch_up();
        if let Some(editor) = &mut self.editor
            && editor.already_told.take().is_some()
        {
            editor.refresh_cursor();
        }
    }

    /// Does what was put off while a long record was typed in.
    pub(super) fn catch_up(&mut self) {
        if self.editor.as_ref().is_some_and(|editor| editor.is_behind) {
            self.refresh_editor();
        }
    }

    /// Ends the entry in hand: a standard number that was typed gets its hyphens.
    pub fn commit_entry(&mut self) {
        if let Some(editor) = &mut self.editor
            && let Some(cell) = editor.typed_in.take()
            && let Some(InputKind::Number(scheme)) = editor.input_kind(cell)
            && let Ok(number) = scheme.parse(&editor.draft.text(cell))
        {
            self.edit_draft(Some(typing_in(cell)), |draft| {
                draft.set(cell, &number.hyphenated());
            });
        }
        self.pause_typing();
    }

    /// Puts the cursor on the editor's finding of this index. One on something missing gets the row to enter it in.
    pub fn visit_finding(&mut self, index: usize) {
        let Some(editor) = &self.editor else { return };
        let Some(placed) = editor.findings.get(index) else {
            return;
        };
        let finding = placed.finding.clone();
        let mut cell = placed.cell;
        let lacking_row = match finding.place {
            _ if editor.tagged.is_some() => None,
            Place::MissingField(tag, _) if cell.is_none() => Some(editor.draft.addition_of(tag)),
            Place::MissingSubfield(_, code)
                if cell
                    .and_then(|cell| editor.row_of(cell))
                    .is_some_and(|row| row.code != Some(code)) =>
            {
                let group = cell.and_then(|cell| editor.draft.field_of(cell)?.group);
                let element = group
                    .and_then(|group| Some(Addition::Element(group, group.name(code, "", &[])?)));
                Some(element.unwrap_or(Addition::Subfield(code)))
            }
            _ => None,
        };
        if let Some(addition) = lacking_row {
            cell = self.edit(|draft| draft.add(addition, cell)).flatten();
        }
        if let Some(cell) = cell {
            self.set_focus(cell);
        }
        if let Some(editor) = &mut self.editor {
            editor.visited = editor
                .findings
                .iter()
                .position(|placed| placed.finding == finding);
        }
    }

    /// Applies the finding's fix, and says whether it did: the record may have changed since it was worked out.
    pub fn fix(&mut self, finding: &Finding) -> Result<bool, Message> {
        self.catch_up();
        let Some(editor) = &self.editor else {
            return Ok(false);
        };
        if self.summary(editor.id).doubtful {
            return Err(msg!("doubtful-not-fixed"));
        }
        let stands = editor
            .findings
            .iter()
            .any(|placed| placed.finding == *finding);
        match &finding.fix {
            Some(fix) if stands => {
                let mut record = editor.record().clone();
                fix.apply(&mut record);
                self.apply(Transaction::Replace(record))?;
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    /// The finding is hidden even if that cannot be saved.
    pub fn dismiss(&mut self, finding: &Finding) -> Result<(), Message> {
        let Some(editor) = &self.editor else {
            return Ok(());
        };
        let known_by = if self.has_namesake(editor.id) {
            KnownBy::Content
        } else {
            KnownBy::Name
        };
        let dismissals = Arc::make_mut(&mut self.checker.dismissals);
        let outcome = dismissals.dismiss(editor.record(), known_by, finding, &self.data_folder);
        self.check_again();
        outcome
    }

    /// Shows again what was dismissed on the record on show.
    pub fn undismiss(&mut self) -> Result<(), Message> {
        let Some(editor) = &self.editor else {
            return Ok(());
        };
        let dismissals = Arc::make_mut(&mut self.checker.dismissals);
        let outcome = dismissals.bring_back(editor.record(), &editor.dismissed, &self.data_folder);
        self.check_again();
        outcome
    }

    fn check_again(&mut self) {
        self.refresh_index(self.current);
        self.refresh_editor();
    }

    /// Whether an item of the batch has it.
    pub fn has_barcode(&self, barcode: &str) -> bool {
        let now = self.batch.now();
        // The index keeps the figures of a barcode as they are, and spares reading most records.
        let figures = barcode
            .rsplit(|letter: char| !letter.is_ascii_digit())
            .next()
            .unwrap_or_default();
        let finder = memchr::memmem::Finder::new(figures);
        let has_it = |record: Record| {
            record
                .tagged("995")
                .any(|(_, item)| item.value('f') == Some(barcode))
        };
        now.ids().any(|id| {
            finder.find(self.summary(id).searchable()).is_some()
                && now.record(id).is_some_and(has_it)
        })
    }

    /// Whether another record has its 001 or, for want of one, its title.
    fn has_namesake(&self, id: RecordId) -> bool {
        let own = self.summary(id);
        let is_namesake = |other: &Summary| {
            other.identifier() == own.identifier()
                && (!own.identifier().is_empty() || other.title() == own.title())
        };
        self.batch
            .now()
            .ids()
            .any(|other| other != id && is_namesake(&self.summary(other)))
    }
}

/// Whether the record is too long to check at each keystroke, and the places of its findings still hold.
fn checks_can_wait(before: &Record, after: &Record) -> bool {
    let shape = |field: &Field| (field.tag, field.subfields.len());
    after.fields.len() > LONG_RECORD
        && before
            .fields
            .iter()
            .map(shape)
            .eq(after.fields.iter().map(shape))
}

fn typing_in(cell: Cell) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(cell)
}

/// How many letters of `before` are neither at the start nor at the end of `after`.
pub(super) fn letters_removed(before: &str, after: &str) -> usize {
    let same = |(one, other): &(u8, u8)| one == other;
    let at_start = before.bytes().zip(after.bytes()).take_while(same).count();
    let backwards = before.bytes().rev().zip(after.bytes().rev());
    let at_end = backwards.take_while(same).count();
    let start = before.floor_char_boundary(at_start);
    let end = before.ceil_char_boundary(before.len() - at_end);
    before
        .get(start..end)
        .map_or(0, |removed| removed.chars().count())
}
