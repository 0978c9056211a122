//! Holds a tab still while a file is chosen in the system's window.

use std::path::PathBuf;
use std::sync::mpsc::{Receiver, TryRecvError};

use egui::Ui;

use super::frame::buttons;
use super::{Answer, Dialog, Flow};
use crate::gui::request::Requests;
use crate::i18n::t;
use crate::session::Workspace;

/// How the system's chooser ended.
#[derive(Clone)]
pub enum Chosen {
    Path(PathBuf),
    Nothing,
    /// It did not open, or the user would rather type.
    ToBeTyped,
}

/// It takes the answer only while it is in front, so nothing can come between the question and what follows from it.
pub struct ChooserWait {
    title: String,
    chooser: Receiver<Chosen>,
    chosen: Option<Chosen>,
}

impl ChooserWait {
    pub fn new(title: String, chooser: Receiver<Chosen>) -> Self {
        Self {
            title,
            chooser,
            chosen: None,
        }
    }
}

impl Dialog for ChooserWait {
    fn title(&self) -> String {
        self.title.clone()
    }

    fn width(&self) -> f32 {
        520.0
    }

    fn answer(&self) -> Option<Answer> {
        self.chosen.clone().map(Answer::Chosen)
    }

    fn body(&mut self, ui: &mut Ui, _: &Workspace, _: &mut Requests) -> Flow {
        ui.label(t!("chooser-waiting"));
        self.chosen = match self.chooser.try_recv() {
            Ok(chosen) => Some(chosen),
            Err(TryRecvError::Disconnected) => Some(Chosen::ToBeTyped),
            Err(TryRecvError::Empty) => return Flow::Stay,
        };
        Flow::Close
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, _: &mut Requests) -> Flow {
        let (_, flow) = buttons(ui, None, &t!("cancel"), |ui| {
            if ui.button(t!("chooser-type")).clicked() {
                self.chosen = Some(Chosen::ToBeTyped);
            }
        });
        if self.chosen.is_some() {
            Flow::Close
        } else {
            flow
        }
    }
}
