//! The one place where what the user asks for is applied.

mod authorities;
mod batch;
mod chooser;
mod clipboard;
mod commands;
mod cursor;
mod exports;
mod habits;
mod items;
mod jobs;
mod keys;
mod look_ups;
mod merging;
mod opening;
mod picking;
mod questions;
mod records;
mod recovery;
mod requests;
mod rows;
mod saving;
mod sequels;
mod sharing;
mod sheets;
mod state;
mod table;
mod table_keys;
mod tabs;
mod tagged;
mod transfer;

use std::rc::Rc;

pub use state::{State, Tab};

use super::dialogs::Answer;
use crate::batch::RecordId;
use crate::form::definition::library::{Library, LibrarySystem};
use crate::i18n::{Message, msg, t};
use crate::rules::Profile;
use crate::session::editor::Editor;
use crate::session::settings::Settings;
use crate::session::{Document, DocumentId, Transaction};

/// What to do once a job has ended or a file is chosen.
type Deferred = Box<dyn FnOnce(&mut Actions)>;
/// What to do once the document is saved, by whichever way that comes about.
type Sequel = Rc<dyn Fn(&mut Actions)>;
type Reply = Box<dyn FnOnce(&mut Actions, Answer)>;

/// What can be done to one document, which need not be the one in front.
///
/// `id` is always that of an open document: an action that closes its own goes on with the active one.
pub struct Actions<'a> {
    state: &'a mut State,
    id: DocumentId,
}

impl State {
    /// `None` if the document has been closed.
    pub fn on(&mut self, id: DocumentId) -> Option<Actions<'_>> {
        self.workspace
            .holds(id)
            .then_some(Actions { state: self, id })
    }

    pub fn on_active(&mut self) -> Actions<'_> {
        let id = self.workspace.active().id();
        Actions { state: self, id }
    }
}

impl Actions<'_> {
    fn document(&self) -> &Document {
        self.state.workspace.document(self.id)
    }

    fn document_mut(&mut self) -> &mut Document {
        self.state.workspace.document_mut(self.id)
    }

    fn editor(&self) -> Option<&Editor> {
        self.document().editor()
    }

    fn tab(&mut self) -> &mut Tab {
        self.state.tabs.entry(self.id).or_default()
    }

    fn is_in_front(&self) -> bool {
        self.state.workspace.active().id() == self.id
    }

    fn set_status(&mut self, message: Message) {
        self.tab().status = Some(message);
    }

    /// For a fault that may come back at each key or scan: a dialog the first time, then the status bar alone.
    fn warn(&mut self, cause: Message) {
        if self.state.last_warning.as_ref() != Some(&cause) {
            self.state.last_warning = Some(cause.clone());
            self.state.warnings.push(cause.clone());
            self.state.context.request_repaint();
        }
        self.set_status(cause);
    }

    /// Gives the records that it touched, or says why it was refused.
    fn change(&mut self, transaction: Transaction) -> Option<Vec<RecordId>> {
        self.document_mut()
            .apply(transaction)
            .map_err(|cause| self.fail(&cause))
            .ok()
    }

    pub fn change_settings(&mut self, change: impl FnOnce(&mut Settings)) {
        let before = self.state.workspace.settings().clone();
        if let Err(cause) = self.state.workspace.change_settings(change) {
            self.warn(msg!("settings-not-kept", cause = cause));
        }
        let settings = self.state.workspace.settings();
        if settings.language != before.language {
            self.state.language = None;
        }
        if *settings != before {
            self.state.apply_settings();
        }
    }

    /// The library's system also decides what an export starts with, and which profile checks its records.
    fn introduce(&mut self, library: Library) {
        let profile = match library.system {
            LibrarySystem::Koha => "koha",
            LibrarySystem::Pmb => "pmb",
            LibrarySystem::Other => Profile::DEFAULT,
        };
        self.change_settings(|settings| {
            settings.is_introduced = true;
            settings.library = library;
            settings.export.system = settings.system_to_export_for().or(settings.export.system);
        });
        let workspace = &self.state.workspace;
        if workspace.profile().id == Profile::DEFAULT
            && workspace.profiles.iter().any(|(id, _)| id == profile)
        {
            self.use_profile(profile);
        }
        self.set_status(msg!("welcome-kept"));
    }

    fn copy(&mut self, text: String) {
        self.state.context.copy_text(text);
        self.set_status(msg!("copied"));
    }
}

/// At most `limit` lines, and one that counts the rest.
fn first_lines(lines: impl ExactSizeIterator<Item = String>, limit: usize) -> Vec<String> {
    let rest = lines.len().saturating_sub(limit);
    let mut shown: Vec<_> = lines.take(limit).collect();
    if rest > 0 {
        shown.push(t!("and-more", count = rest));
    }
    shown
}
