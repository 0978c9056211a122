//! Offers back, each in a tab of its own, the work that a crash left.

use std::cell::Cell;

use super::Actions;
use super::questions::Question;
use crate::batch::Batch;
use crate::batch::recovery::Recovered;
use crate::data;
use crate::gui::command::Command;
use crate::gui::dialogs;
use crate::i18n::{Message, msg, t};
use crate::job::Progress;
use crate::session::jobs::Mode;
use crate::session::{DocumentId, Selecting};

impl Actions<'_> {
    pub fn look_for_recoveries(&mut self) {
        for found in Recovered::find(&self.state.workspace.folders.data) {
            match found {
                Ok(recovered) => self.state.recoveries.push_back(recovered),
                Err(problem) => data::report(problem),
            }
        }
    }

    /// For work that was put off.
    pub(super) fn look_for_recoveries_again(&mut self) {
        self.look_for_recoveries();
        if self.state.recoveries.is_empty() {
            self.show_message(Command::Recover.title(), t!("recovery-none"));
        }
        self.offer_next_recovery();
    }

    /// Each offer waits until the one before is answered, and until every file being opened has its tab.
    pub fn offer_next_recovery(&mut self) {
        let is_opening = self.state.tabs.values().any(|tab| tab.opening.is_some());
        if !is_opening
            && self.state.is_free(self.id)
            && let Some(recovered) = self.state.recoveries.pop_front()
        {
            self.open_dialog(dialogs::Recovery::new(recovered));
        }
    }

    pub(super) fn discard_recovery(&mut self, recovered: Recovered) {
        let text = match recovered.count() {
            0 if recovered.recipe.is_none() => t!(
                "look-ups-give-up-question",
                count = recovered.look_ups.len()
            ),
            0 => t!("recovery-discard-recipe"),
            count => t!("recovery-discard-question", count = count),
        };
        let question =
            Question::new(t!("recovery-discard"), text).dismissed_by(t!("recovery-later"));
        self.ask(question.or(t!("recovery-discard-confirm"), |_| recovered.discard()));
    }

    /// A file is open in one tab only, so other unsaved changes to it are saved or given up first.
    pub(super) fn recover(&mut self, recovered: Recovered) {
        let origin = self.id;
        match recovered.file.as_deref().and_then(|path| self.tab_of(path)) {
            Some(id) => self.go_to_tab(id),
            None => self.go_to_unused_tab(),
        }
        if self.state.is_busy(self.id) {
            return self.set_status(msg!("still-working"));
        }
        let waiting = Cell::new(Some(recovered));
        self.unless_unsaved(move |actions| {
            if let Some(recovered) = waiting.take() {
                actions.load_recovered(recovered, origin);
            }
        });
    }

    fn load_recovered(&mut self, recovered: Recovered, origin: DocumentId) {
        let Some(path) = recovered.file.clone() else {
            return self.restore(recovered, Batch::default(), None);
        };
        self.load(
            path,
            recovered.charset,
            move |actions, outcome| match outcome {
                Some(Ok(mut loaded)) => {
                    let remark = loaded.remark.take();
                    actions.restore(recovered, loaded.into(), remark);
                }
                Some(Err(cause)) => {
                    actions.drop_tab_made_for_file(origin);
                    actions.offer_recovery_without_file(recovered, &cause);
                }
                None => actions.drop_tab_made_for_file(origin),
            },
        );
    }

    /// A file that cannot be read may only be on a drive that is unplugged, so the work waits unless the user says.
    fn offer_recovery_without_file(&mut self, recovered: Recovered, cause: &Message) {
        let text = format!("{cause}\n\n{}", t!("recovery-no-file"));
        let question = Question::new(t!("recovery-title"), text).dismissed_by(t!("recovery-later"));
        self.ask(question.or(t!("recovery-without-file"), |actions| {
            actions.go_to_unused_tab();
            actions.restore(recovered, Batch::default(), None);
        }));
    }

    fn restore(&mut self, recovered: Recovered, mut batch: Batch, remark: Option<Message>) {
        let work = move |progress: &Progress| {
            let restored = recovered.restore(&mut batch);
            (!progress.is_cancelled()).then_some((restored, recovered, batch))
        };
        self.run(
            t!("task-opening"),
            Mode::Blocking,
            work,
            |actions, (restored, recovered, batch)| {
                actions.take_batch(batch, remark);
                let is_there = |id: &_| actions.document().batch().now().holds(*id);
                if let Some(last) = restored.touched.iter().copied().rfind(is_there) {
                    actions.select(last, Selecting::Alone);
                }
                if let Some(recipe) = &recovered.recipe {
                    actions.open_dialog(dialogs::Changes::recovered(recipe.clone()));
                }
                if recovered.count() > 0 {
                    actions.set_status(msg!("recovered", count = restored.touched.len()));
                }
                let mut paragraphs = Vec::new();
                if restored.unread > 0 {
                    paragraphs.push(t!("recovered-unread", count = restored.unread));
                    paragraphs.push(match recovered.keep_copy() {
                        Ok(copy) => t!("recovered-copy", file = copy.as_path()),
                        Err(cause) => cause.to_string(),
                    });
                }
                actions.document_mut().supersede(recovered);
                if restored.orphans > 0 {
                    paragraphs.push(t!("recovered-orphans", count = restored.orphans));
                }
                if restored.undeleted > 0 {
                    paragraphs.push(t!("recovered-undeleted", count = restored.undeleted));
                }
                if !paragraphs.is_empty() {
                    actions.show_message(t!("recovery-title"), paragraphs.join("\n\n"));
                }
            },
        );
    }
}
