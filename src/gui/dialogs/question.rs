//! A question with a few answers, and a prompt for one line of text.

use egui::{Label, Ui};

use super::frame::{Main, answers, buttons, focus_first};
use super::{Answer, Dialog, Flow};
use crate::gui::request::Requests;
use crate::gui::widgets;
use crate::i18n::t;
use crate::session::Workspace;

/// A text, and a button for each answer. The first is the one that Enter gives.
pub struct Choice {
    title: String,
    text: String,
    answers: Vec<String>,
    chosen: Option<usize>,
}

impl Choice {
    pub fn new(title: String, text: String, answers: Vec<String>) -> Self {
        Self {
            title,
            text,
            answers,
            chosen: None,
        }
    }
}

impl Dialog for Choice {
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

    fn answer(&self) -> Option<Answer> {
        self.chosen.map(Answer::Button)
    }

    fn body(&mut self, ui: &mut Ui, _: &Workspace, _: &mut Requests) -> Flow {
        let text = self
            .text
            .replace(|letter: char| letter.is_control() && letter != '\n', "");
        // A path or a cause may need copying.
        ui.add(Label::new(text).selectable(true));
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, _: &mut Requests) -> Flow {
        self.chosen = answers(ui, self.answers.iter().map(String::as_str));
        if self.chosen.is_some() {
            Flow::Close
        } else {
            Flow::Stay
        }
    }
}

pub struct Prompt {
    title: String,
    text: String,
    entered: String,
    is_new: bool,
    is_accepted: bool,
}

impl Prompt {
    pub fn new(title: String, text: String) -> Self {
        Self {
            title,
            text,
            entered: String::new(),
            is_new: true,
            is_accepted: false,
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

    fn answer(&self) -> Option<Answer> {
        self.is_accepted.then(|| Answer::Text(self.entered.clone()))
    }

    fn body(&mut self, ui: &mut Ui, _: &Workspace, _: &mut Requests) -> Flow {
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

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, _: &mut Requests) -> Flow {
        let main = Main {
            name: t!("ok"),
            enabled: !self.entered.trim().is_empty(),
        };
        let (is_accepted, flow) = buttons(ui, Some(main), &t!("cancel"), |_| {});
        self.is_accepted = is_accepted;
        if is_accepted { Flow::Close } else { flow }
    }
}
