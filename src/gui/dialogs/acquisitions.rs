//! Which records go in the list of new acquisitions, and under what title.

use egui::Ui;

use super::frame::{Main, buttons};
use super::lines::{field, scope_choice};
use super::{Dialog, Flow};
use crate::gui::command::Command;
use crate::gui::request::{Requests, SheetRequest};
use crate::gui::theme;
use crate::i18n::t;
use crate::session::{RecordSet, Workspace};

pub struct Acquisitions {
    scope: RecordSet,
    heading: String,
}

impl Acquisitions {
    pub fn new(workspace: &Workspace) -> Self {
        let heading = match workspace.settings().library.name.trim() {
            "" => t!("acquisitions-heading"),
            name => format!("{name} — {}", t!("acquisitions-heading")),
        };
        Self {
            scope: workspace.active().usual_set(),
            heading,
        }
    }
}

impl Dialog for Acquisitions {
    fn title(&self) -> String {
        Command::Acquisitions.title()
    }

    fn width(&self) -> f32 {
        640.0
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, _: &mut Requests) -> Flow {
        scope_choice(ui, workspace.active(), &mut self.scope);
        field(ui, &t!("acquisitions-title"), &mut self.heading, "");
        ui.label(theme::quiet(ui, t!("acquisitions-help")));
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, requests: &mut Requests) -> Flow {
        let main = Main {
            name: t!("export-go"),
            enabled: true,
        };
        let (exports, flow) = buttons(ui, Some(main), &t!("cancel"), |_| {});
        if exports {
            requests.push(SheetRequest::ListAcquisitions(
                self.scope,
                self.heading.clone(),
            ));
            return Flow::Close;
        }
        flow
    }
}
