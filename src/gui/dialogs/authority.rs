//! An authority record that is in no open file.

use egui::Ui;

use super::frame::close_button;
use super::{Dialog, Flow};
use crate::authority::Origin;
use crate::authority::display::Display;
use crate::gui::panels;
use crate::gui::request::{AuthorityRequest, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::record::Record;
use crate::session::Workspace;

pub struct AuthorityDialog {
    origin: Origin,
    record: Record,
    display: Display,
    shows_fields: bool,
}

impl AuthorityDialog {
    pub fn new(origin: Origin, record: Record) -> Self {
        Self {
            origin,
            display: Display::of(&record),
            record,
            shows_fields: false,
        }
    }
}

impl Dialog for AuthorityDialog {
    fn title(&self) -> String {
        t!("authority-title", origin = self.origin.label())
    }

    fn width(&self) -> f32 {
        720.0
    }

    fn body(&mut self, ui: &mut Ui, _: &Workspace, _: &mut Requests) -> Flow {
        let palette = theme::palette(ui);
        palette
            .boxed(palette.paper)
            .inner_margin(12)
            .show(ui, |ui| {
                ui.take_available_width();
                if self.shows_fields {
                    panels::tagged(ui, &self.record);
                } else {
                    panels::authority::show(ui, &self.display, None);
                }
            });
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, requests: &mut Requests) -> Flow {
        let mut copies = false;
        let flow = close_button(ui, |ui| {
            copies = ui.button(t!("authority-copy")).clicked();
            widgets::checkbox(ui, &mut self.shows_fields, &t!("authority-fields"));
        });
        if !copies {
            return flow;
        }
        requests.push(AuthorityRequest::CopyToOwnFile(Box::new(
            self.record.clone(),
        )));
        Flow::Close
    }
}
