//! Offers back the work of a Pavé that stopped without saving it.

use egui::Ui;

use super::frame::answers;
use super::{Dialog, Flow, Question};
use crate::batch::recovery::Recovered;
use crate::gui::command::Command;
use crate::gui::request::Requests;
use crate::gui::theme;
use crate::i18n::t;
use crate::session::desk::Desk;

pub struct Recovery(Option<Recovered>);

impl Recovery {
    pub fn new(recovered: Recovered) -> Self {
        Self(Some(recovered))
    }
}

impl Dialog for Recovery {
    fn title(&self) -> String {
        t!("recovery-title")
    }

    fn offers_recovery(&self) -> bool {
        true
    }

    fn body(&mut self, ui: &mut Ui, desk: &Desk, _: &mut Requests) -> Flow {
        let Some(recovered) = &self.0 else {
            return Flow::Close;
        };
        if recovered.count() > 0 {
            ui.label(match &recovered.file {
                Some(file) => t!(
                    "recovery-of-file",
                    count = recovered.count(),
                    file = file.as_path()
                ),
                None => t!("recovery-of-batch", count = recovered.count()),
            });
        }
        if let Some(recipe) = &recovered.recipe {
            ui.label(t!("recovery-of-recipe", count = recipe.steps.len()));
        }
        if let Some(when) = recovered
            .when
            .and_then(|when| jiff::ZonedDateTime::try_from(when).ok())
        {
            ui.label(theme::quiet(
                ui,
                t!(
                    "recovery-when",
                    date = when.strftime("%d/%m/%Y").to_string(),
                    time = when.strftime("%H:%M").to_string()
                ),
            ));
        }
        if desk.batch.unsaved() > 0 {
            ui.label(t!("recovery-other", command = Command::Recover.title()));
        }
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Desk, requests: &mut Requests) -> Flow {
        let names = [
            t!("recovery-restore"),
            t!("recovery-later"),
            t!("recovery-discard"),
        ];
        let chosen = answers(ui, names.iter().map(String::as_str));
        let Some(recovered) = self.0.take_if(|_| chosen.is_some()) else {
            return Flow::Stay;
        };
        if chosen == Some(0) {
            requests.push(|app| app.recover(recovered));
        } else if chosen == Some(2) {
            let text = match recovered.count() {
                0 => t!("recovery-discard-recipe"),
                count => t!("recovery-discard-question", count = count),
            };
            let question = Question::new(t!("recovery-discard"), text);
            requests.push(|app| {
                app.open_dialog(
                    question
                        .dismissed_by(t!("recovery-later"))
                        .or(t!("recovery-discard-confirm"), |_| recovered.discard()),
                )
            });
        }
        Flow::Close
    }
}
