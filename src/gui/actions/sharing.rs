//! The shared folder and the counter of barcodes, as the settings change them.

use std::path::PathBuf;

use super::Actions;
use super::questions::Question;
use crate::files::atomic::is_same_file;
use crate::folders::LIBRARY_FILE;
use crate::gui::dialogs::Prompt;
use crate::gui::request::SharingRequest;
use crate::i18n::{Message, msg, t};
use crate::job::Progress;
use crate::session::jobs::Mode;
use crate::session::sharing::{Published, publish};

impl Actions<'_> {
    pub(super) fn apply_to_sharing(&mut self, request: SharingRequest) {
        match request {
            SharingRequest::ChooseFolder => {
                self.choose_folder(t!("shared-folder"), |actions, folder| actions.share(folder));
            }
            SharingRequest::CopyFiles => {
                if let Some(shared) = &self.state.workspace.folders.shared {
                    self.offer_to_publish(shared.path.clone());
                }
            }
            SharingRequest::Leave => {
                let question = Question::new(t!("shared-folder"), t!("shared-leave-question"));
                let question = question.dismissed_by(t!("cancel"));
                self.ask(question.or(t!("shared-leave"), |actions| {
                    let outcome = actions.state.workspace.leave_shared_folder();
                    actions.tell_sharing(outcome, t!("shared-left"));
                }));
            }
            SharingRequest::SetBarcode => self.ask_for_next_barcode(),
            SharingRequest::StopBarcodes => {
                let next = self.state.workspace.next_barcode().unwrap_or_default();
                let text = t!("barcodes-stop-question", barcode = next);
                self.confirm_barcode(text, t!("barcodes-stop"), String::new());
            }
        }
    }

    fn share(&mut self, folder: PathBuf) {
        let folder = std::path::absolute(&folder).unwrap_or(folder);
        if folder.to_str().is_none() {
            self.fail(&msg!("path-not-text", file = folder.as_path()));
        } else if is_same_file(&folder, &self.state.workspace.folders.config) {
            self.fail(&msg!("shared-is-own"));
        } else if folder.join(LIBRARY_FILE).exists() {
            let outcome = self.state.workspace.join(&folder);
            self.tell_sharing(outcome, t!("shared-joined"));
        } else {
            self.offer_to_publish(folder);
        }
    }

    fn offer_to_publish(&mut self, folder: PathBuf) {
        let text = t!("shared-copy-question", folder = folder.as_path());
        let question = Question::new(t!("shared-folder"), text)
            .or(t!("copy"), |actions| actions.publish_in(folder));
        self.ask(question.dismissed_by(t!("cancel")));
    }

    fn publish_in(&mut self, folder: PathBuf) {
        let config = self.state.workspace.folders.config.clone();
        let settings = self.state.workspace.settings().clone();
        let target = folder.clone();
        let work = move |_: &Progress| Some(publish(&config, &settings, &target));
        let then = move |actions: &mut Actions, published: Result<Published, Message>| {
            let published = match published {
                Ok(published) => published,
                Err(cause) => return actions.fail(&cause),
            };
            let workspace = &mut actions.state.workspace;
            let outcome = match &workspace.folders.shared {
                Some(shared) if shared.path == folder => workspace.reload_library(),
                _ => workspace.join(&folder),
            };
            actions.tell_sharing(outcome, account_of(&published));
        };
        self.run(t!("shared-folder"), Mode::Blocking, work, then);
    }

    fn tell_sharing(&mut self, outcome: Result<(), Message>, account: String) {
        self.state.apply_settings();
        match outcome {
            Ok(()) => self.show_message(t!("shared-folder"), account),
            Err(cause) => self.fail(&cause),
        }
    }

    fn ask_for_next_barcode(&mut self) {
        self.state.workspace.reread_counter();
        let next = match self.state.workspace.next_barcode() {
            Ok(next) => next.to_owned(),
            Err(cause) => return self.fail(&cause.clone()),
        };
        let prompt = Prompt::new(t!("settings-barcode"), t!("barcodes-prompt"));
        self.ask_for_text(prompt.starting_with(next), |actions, next| {
            let next = next.trim();
            let outcome = actions.state.workspace.counter().advance_to(next);
            actions.state.workspace.reread_counter();
            match outcome {
                Ok(None) => {}
                Ok(Some(passed)) => {
                    let text = t!("barcodes-back-question", cause = passed, barcode = next);
                    actions.confirm_barcode(text, t!("barcodes-go-back"), next.to_owned());
                }
                Err(cause) => actions.fail(&cause),
            }
        });
    }

    fn confirm_barcode(&mut self, text: String, button: String, next: String) {
        let question = Question::new(t!("settings-barcode"), text).dismissed_by(t!("cancel"));
        self.ask(question.or(button, move |actions| {
            if let Err(cause) = actions.state.workspace.counter().set(&next) {
                actions.fail(&cause);
            }
            actions.state.workspace.reread_counter();
        }));
    }
}

fn account_of(published: &Published) -> String {
    let mut paragraphs = vec![t!("shared-copied", count = published.copied)];
    for (heading, files) in [
        (t!("shared-differing"), &published.differing),
        (t!("shared-outside"), &published.outside),
    ] {
        if !files.is_empty() {
            let lines = files.iter().map(|file| format!("\n• {}", file.display()));
            paragraphs.push(heading + &lines.collect::<String>());
        }
    }
    paragraphs.join("\n\n")
}
