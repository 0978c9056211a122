//! Which record a document shows, and which are listed and selected.

use std::collections::BTreeSet;

use super::{Document, Repeats};
use crate::batch::RecordId;
use crate::form::definition::template::Template;
use crate::form::{Draft, View};
use crate::i18n::t;
use crate::session::editor::Editor;
use crate::session::list::Narrowing;

/// Which records a batch operation or an export takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecordSet {
    All,
    Listed,
    Selected,
    Changed,
}

impl RecordSet {
    pub fn label(self, document: &Document) -> String {
        let list = document.list();
        match self {
            Self::All => t!("scope-all", count = list.total),
            Self::Listed => t!("scope-listed", count = list.visible.len()),
            Self::Selected => t!("scope-selected", count = list.selection.len()),
            Self::Changed => t!("scope-changed", count = document.batch.now().edited_count()),
        }
    }
}

/// What going to a record does to the selection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selecting {
    Alone,
    /// The records passed over join it.
    Range,
    /// The record joins it, or leaves it.
    Toggle,
}

impl Document {
    /// Several selected records, else those of a narrowed list, else all.
    pub fn usual_set(&self) -> RecordSet {
        if self.list.selection.len() > 1 {
            RecordSet::Selected
        } else if self.list.is_narrowed() {
            RecordSet::Listed
        } else {
            RecordSet::All
        }
    }

    pub fn ids_in(&self, set: RecordSet) -> Vec<RecordId> {
        match set {
            RecordSet::All => self.batch.now().ids().collect(),
            RecordSet::Listed => self.list.visible.clone(),
            RecordSet::Selected => self.list.selection.iter().copied().collect(),
            RecordSet::Changed => self.batch.now().edited().collect(),
        }
    }

    pub fn select(&mut self, id: RecordId, selecting: Selecting) {
        let mut selection = match selecting {
            Selecting::Alone => BTreeSet::new(),
            Selecting::Range | Selecting::Toggle => self.list.selection.clone(),
        };
        if selecting == Selecting::Range
            && let Some(from) = self.current.and_then(|current| self.list.position(current))
            && let Some(to) = self.list.position(id)
        {
            selection.extend(&self.list.visible[from.min(to)..=from.max(to)]);
        } else if !selection.insert(id) && selection.len() > 1 {
            self.list.selection.remove(&id);
            return;
        }
        if self.current != Some(id) {
            self.show(Some(id), None);
        }
        self.list.selection = selection;
    }

    pub fn select_all(&mut self) {
        self.list.selection = self.list.visible.iter().copied().collect();
    }

    /// The listed record `steps` after the current one, or the last on that side.
    pub fn listed_after(&self, steps: isize) -> Option<RecordId> {
        let from = self.current.and_then(|id| self.list.position(id));
        let rank = from.map_or(0, |rank| rank.saturating_add_signed(steps));
        self.list
            .visible
            .get(rank)
            .or(self.list.visible.last())
            .copied()
    }

    /// Changes the search, the filter or the order. The current record stays, even if it is no longer listed.
    pub fn narrow(&mut self, narrowing: Narrowing) {
        self.list.narrow(narrowing);
        self.refresh_list();
    }

    pub fn set_view(&mut self, view: View) {
        self.view = view;
        self.reload();
    }

    /// Puts a record on show, alone in the selection. A `template` is that of a record just made from it.
    pub(super) fn show(&mut self, id: Option<RecordId>, template: Option<&Template>) {
        self.catch_up();
        if let Some(left) = self.editor.take()
            && self.batch.is_changed(left.id)
        {
            self.indexer.completions.learn(left.record());
            let saved = self.batch.saved().record(left.id).unwrap_or_default();
            if let Some((_, item)) = left.record().tagged("995").last()
                && !saved.fields.contains(item)
            {
                self.last_item = Some(item.clone());
            }
        }
        self.current = id;
        self.unreadable = None;
        self.repeats = None;
        self.list.selection = id.into_iter().collect();
        let Some(id) = id else { return };
        match self.batch.now().parsed(id) {
            Ok(parsed) => {
                let rows = template.or_else(|| Template::suiting(&self.templates, &parsed.record));
                let mut editor = Editor::new(
                    id,
                    Draft::in_house(&parsed.record, self.view, rows, self.house()),
                    parsed.notes,
                );
                if template.is_some() {
                    editor.reached = Some(0);
                }
                self.editor = Some(editor);
                self.refresh_editor();
            }
            Err(cause) => self.unreadable = Some(cause),
        }
    }

    /// Shows the current record afresh with the cursor where it was, or the nearest record if that one has gone.
    pub(super) fn reload(&mut self) {
        let earlier = self.editor.take();
        let mut selection = std::mem::take(&mut self.list.selection);
        self.show(self.current_or_nearest(), None);
        if let Some(editor) = &mut self.editor
            && let Some(earlier) = earlier
            && editor.id == earlier.id
        {
            editor.focus = earlier
                .focus
                .and_then(|cell| editor.draft.counterpart(&earlier.draft, cell));
            editor.reached = earlier.reached;
            editor.refresh_cursor();
            selection.retain(|&id| self.batch.now().holds(id));
            if !selection.is_empty() {
                self.list.selection = selection;
            }
        }
    }

    fn current_or_nearest(&self) -> Option<RecordId> {
        let listed = &self.list.visible;
        match self.current {
            Some(id) if self.batch.now().holds(id) => Some(id),
            Some(id) => listed
                .iter()
                .find(|other| **other > id)
                .or(listed.last())
                .copied(),
            None => listed.last().copied(),
        }
    }

    /// Works out again all that the editor shows of its record.
    pub(super) fn refresh_editor(&mut self) {
        if self.editor.as_ref().is_some_and(|editor| editor.is_behind) {
            self.refresh_index(None);
        }
        let Some(editor) = &mut self.editor else {
            return;
        };
        // The other records are looked at again only when a key changes.
        let keys = self.checker.profile.keys_of(editor.record());
        self.repeats.take_if(|repeats| repeats.keys != keys);
        let repeats = self.repeats.get_or_insert_with(|| Repeats {
            keys,
            findings: self.indexer.index().repeats(
                editor.id,
                editor.record(),
                &self.checker.profile,
            ),
        });
        editor.refresh(&self.checker, &repeats.findings);
    }
}
