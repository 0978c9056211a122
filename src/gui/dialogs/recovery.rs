//! Offers back the work of a Pavé that stopped without saving it.

use egui::Ui;

use super::frame::answers;
use super::{Dialog, Flow};
use crate::batch::recovery::Recovered;
use crate::gui::request::{Request, Requests};
use crate::gui::theme;
use crate::i18n::t;
use crate::session::Workspace;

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

    fn body(&mut self, ui: &mut Ui, _: &Workspace, _: &mut Requests) -> Flow {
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
        if !recovered.look_ups.is_empty() {
            ui.label(t!("recovery-of-look-ups", count = recovered.look_ups.len()));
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
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, requests: &mut Requests) -> Flow {
        let names = [
            t!("recovery-restore"),
            t!("recovery-later"),
            t!("recovery-discard"),
        ];
        let Some(chosen) = answers(ui, names.iter().map(String::as_str)) else {
            return Flow::Stay;
        };
        match (chosen, self.0.take().map(Box::new)) {
            (0, Some(recovered)) => requests.push(Request::Recover(recovered)),
            (2, Some(recovered)) => requests.push(Request::DiscardRecovery(recovered)),
            _ => {}
        }
        Flow::Close
    }
}
