//! Going from tab to tab, closing one and quitting, with a question before unsaved work is dropped.

use std::rc::Rc;

use super::questions::Question;
use super::{Actions, Sequel, Tab};
use crate::gui::command::Command;
use crate::i18n::{msg, t};
use crate::session::{Document, DocumentId};

impl Actions<'_> {
    /// Brings a document to the front, and goes on with it.
    pub(super) fn go_to_tab(&mut self, id: DocumentId) {
        if self.state.workspace.active().id() != id {
            self.state.on_active().commit_entry();
            self.state.workspace.activate(id);
            self.id = id;
            self.enter_tab();
        }
        self.id = id;
    }

    /// The keyboard goes back to where it was in this tab.
    fn enter_tab(&mut self) {
        self.hold_keys();
        let zone = self.tab().zone;
        self.go_to_zone(zone);
    }

    /// Adds an unused document behind the one in front.
    pub(super) fn add_tab(&mut self) -> DocumentId {
        let id = self.state.workspace.add_document();
        self.state.tabs.insert(id, Tab::default());
        id
    }

    pub(super) fn go_to_new_tab(&mut self) {
        let id = self.add_tab();
        self.go_to_tab(id);
    }

    /// Goes on with a tab that a file can be opened in: this one if it is unused, else a new one.
    pub(super) fn go_to_unused_tab(&mut self) {
        if self.document().is_in_use() || !self.state.is_free(self.id) {
            self.go_to_new_tab();
        }
    }

    /// Whatever the document holds is given up.
    pub(super) fn drop_tab(&mut self) {
        let was_in_front = self.is_in_front();
        self.state.workspace.close(self.id);
        self.state.tabs.remove(&self.id);
        self.id = self.state.workspace.active().id();
        if was_in_front {
            self.enter_tab();
        }
    }

    pub(super) fn close_tab(&mut self) {
        if self.state.jobs.of(self.id).next().is_some() {
            self.go_to_tab(self.id);
            self.set_status(msg!("still-working"));
        } else if self.tab().holds_work() {
            self.go_to_tab(self.id);
            self.give_up_dialogs(|actions| actions.close_tab());
        } else if !self.document().queue().entries().is_empty() {
            self.go_to_tab(self.id);
            self.give_up_look_ups(|actions| actions.close_tab());
        } else {
            self.unless_unsaved(|actions| actions.drop_tab());
        }
    }

    /// Does `then` once the document's changes are saved or given up.
    pub(super) fn unless_unsaved(&mut self, then: impl Fn(&mut Actions) + 'static) {
        self.commit_entry();
        let count = self.document().batch().unsaved();
        if count == 0 {
            return then(self);
        }
        self.go_to_tab(self.id);
        let after_saving: Sequel = Rc::new(then);
        let without_saving = Rc::clone(&after_saving);
        let question = Question::new(t!("unsaved-title"), t!("unsaved-question", count = count))
            .or(Command::Save.label(), |actions| {
                actions.save(Some(after_saving));
            })
            .or(t!("dont-save"), move |actions| without_saving(actions));
        self.ask(question.dismissed_by(t!("cancel")));
    }

    fn unsaved_documents(&self) -> Vec<&Document> {
        let documents = self.state.workspace.documents().iter();
        documents
            .filter(|document| document.batch().unsaved() > 0)
            .collect()
    }

    /// Asks once about all that is unsaved.
    pub fn quit(&mut self) {
        let working = self
            .state
            .jobs
            .all()
            .next()
            .map(|activity| activity.document);
        if let Some(id) = working {
            self.go_to_tab(id);
            return self.set_status(msg!("still-working"));
        }
        if let Some((&id, _)) = self.state.tabs.iter().find(|(_, tab)| tab.holds_work()) {
            self.go_to_tab(id);
            return self.give_up_dialogs(|actions| actions.quit());
        }
        self.tab().dialogs.clear();
        let documents = self.state.workspace.documents();
        if let Some(waiting) = documents
            .iter()
            .find(|open| !open.queue().entries().is_empty())
        {
            self.go_to_tab(waiting.id());
            return self.give_up_look_ups(|actions| actions.quit());
        }
        match self.unsaved_documents()[..] {
            [] => self.close_window(),
            [only] => {
                self.go_to_tab(only.id());
                // Another tab may be worked in while this one is being saved, so it is all asked again.
                self.unless_unsaved(|actions| {
                    actions.drop_tab();
                    actions.quit();
                });
            }
            _ => self.ask_about_all_unsaved(),
        }
    }

    fn ask_about_all_unsaved(&mut self) {
        let line = |document: &Document| {
            t!(
                "unsaved-file",
                file = document.name(),
                count = document.batch().unsaved()
            )
        };
        let lines: Vec<_> = self.unsaved_documents().into_iter().map(line).collect();
        let text = format!(
            "{}\n\n{}",
            t!("unsaved-files", count = lines.len()),
            lines.join("\n")
        );
        let question = Question::new(t!("unsaved-title"), text)
            .or(t!("save-all"), |actions| actions.save_all_and_quit())
            .or(t!("save-none"), |actions| actions.close_window());
        self.ask(question.dismissed_by(t!("cancel")));
    }

    /// A save that fails or is cancelled stops the rest, and the window stays open.
    fn save_all_and_quit(&mut self) {
        let Some(id) = self
            .unsaved_documents()
            .first()
            .map(|document| document.id())
        else {
            return self.quit();
        };
        self.go_to_tab(id);
        self.save(Some(Rc::new(|actions| actions.save_all_and_quit())));
    }

    fn close_window(&mut self) {
        for id in self.state.tabs.keys().copied().collect::<Vec<_>>() {
            self.id = id;
            self.drop_tab();
        }
        self.state
            .context
            .send_viewport_cmd(egui::ViewportCommand::Close);
    }
}
