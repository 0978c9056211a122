//! A question with a few answers, and a prompt for one line of text.

use egui::{Label, Ui};

use super::frame::{Main, answers, buttons, focus_first};
use super::{Dialog, Flow};
use crate::gui::app::App;
use crate::gui::request::{Deferred, Requests};
use crate::gui::widgets;
use crate::i18n::t;
use crate::session::desk::Desk;

type OnEntered = Box<dyn FnOnce(&mut App, String)>;

/// The first answer is the one that Enter gives.
pub struct Question {
    title: String,
    text: String,
    answers: Vec<(String, Option<Deferred>)>,
}

impl Question {
    pub fn new(title: String, text: String) -> Self {
        Self {
            title,
            text,
            answers: Vec::new(),
        }
    }

    pub fn or(mut self, name: String, answer: impl FnOnce(&mut App) + 'static) -> Self {
        self.answers.push((name, Some(Box::new(answer))));
        self
    }

    /// The answer that does nothing, as Escape does.
    pub fn dismissed_by(mut self, name: String) -> Self {
        self.answers.push((name, None));
        self
    }
}

impl Dialog for Question {
    fn title(&self) -> String {
        self.title.clone()
    }

    fn width(&self) -> f32 {
        if self.answers.len() > 3 || self.text.len() > 400 {
            700.0
        } else {
            520.0
        }
    }

    fn body(&mut self, ui: &mut Ui, _: &Desk, _: &mut Requests) -> Flow {
        let text = self
            .text
            .replace(|letter: char| letter.is_control() && letter != '\n', "");
        // A path or a cause may need copying.
        ui.add(Label::new(text).selectable(true));
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Desk, requests: &mut Requests) -> Flow {
        let Some(chosen) = answers(ui, self.answers.iter().map(|(name, _)| name.as_str())) else {
            return Flow::Stay;
        };
        self.answers[chosen]
            .1
            .take()
            .into_iter()
            .for_each(|answer| requests.push(answer));
        Flow::Close
    }
}

pub struct Prompt {
    title: String,
    text: String,
    entered: String,
    then: Option<OnEntered>,
    is_new: bool,
}

impl Prompt {
    pub fn new(title: String, text: String, then: impl FnOnce(&mut App, String) + 'static) -> Self {
        Self {
            title,
            text,
            entered: String::new(),
            then: Some(Box::new(then)),
            is_new: true,
        }
    }

    pub fn starting_with(self, entered: String) -> Self {
        Self { entered, ..self }
    }
}

impl Dialog for Prompt {
    fn title(&self) -> String {
        self.title.clone()
    }

    fn body(&mut self, ui: &mut Ui, _: &Desk, _: &mut Requests) -> Flow {
        let id = egui::Id::unique("prompt");
        // An entry keeps its selection only once it has the keyboard.
        if self.is_new {
            self.is_new = !ui.memory(|memory| memory.has_focus(id));
            widgets::select(ui.ctx(), id, 0..self.entered.chars().count());
        }
        ui.label(&self.text);
        focus_first(&widgets::entry(
            ui,
            id,
            &mut self.entered,
            &self.title,
            "",
            ui.available_width(),
        ));
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Desk, requests: &mut Requests) -> Flow {
        let main = Main {
            name: t!("ok"),
            enabled: !self.entered.trim().is_empty(),
        };
        let (accepted, flow) = buttons(ui, Some(main), &t!("cancel"), |_| {});
        let Some(then) = self.then.take_if(|_| accepted) else {
            return flow;
        };
        let entered = self.entered.clone();
        requests.push(|app| then(app, entered));
        Flow::Close
    }
}
