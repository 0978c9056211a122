//! Opening dialogs, and asking questions whose answers carry on an action.

use super::state::OpenDialog;
use super::{Actions, Deferred, Reply};
use crate::gui::dialogs::{Answer, Choice, Dialog, Prompt};
use crate::gui::input::Pacer;
use crate::i18n::{Message, t};

/// A question, and what each answer does. The first answer is the one that Enter gives.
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

    pub fn or(mut self, name: String, answer: impl FnOnce(&mut Actions) + 'static) -> Self {
        self.answers.push((name, Some(Box::new(answer))));
        self
    }

    /// The answer that does nothing, as Escape does.
    pub fn dismissed_by(mut self, name: String) -> Self {
        self.answers.push((name, None));
        self
    }
}

impl Actions<'_> {
    pub fn open_dialog(&mut self, dialog: impl Dialog + 'static) {
        self.push_dialog(Box::new(dialog), None);
    }

    pub(super) fn push_dialog(&mut self, dialog: Box<dyn Dialog>, reply: Option<Reply>) {
        self.tab().form.choices = None;
        self.tab().dialogs.push(OpenDialog { dialog, reply });
        if self.is_in_front() {
            self.hold_keys();
        }
    }

    /// Before something else is shown: a dialog is measured, unseen, before it can take a key.
    pub(super) fn hold_keys(&mut self) {
        self.state.context.memory_mut(egui::Memory::stop_text_input);
        self.state.context.with_plugin(|pacer: &mut Pacer| {
            pacer.pause = 2;
            pacer.forget_keys();
        });
        self.state.context.request_repaint();
    }

    /// Takes the dialog in front away, and acts on its answer if it has one.
    pub fn close_dialog(&mut self) {
        if let Some(OpenDialog {
            dialog,
            reply: Some(reply),
        }) = self.tab().dialogs.pop()
            && let Some(answer) = dialog.answer()
        {
            reply(self, answer);
        }
    }

    pub(super) fn ask(&mut self, question: Question) {
        let (names, mut deeds): (Vec<_>, Vec<_>) = question.answers.into_iter().unzip();
        let reply = move |actions: &mut Actions, answer| {
            if let Answer::Button(rank) = answer
                && let Some(deed) = deeds[rank].take()
            {
                deed(actions);
            }
        };
        self.push_dialog(
            Box::new(Choice::new(question.title, question.text, names)),
            Some(Box::new(reply)),
        );
    }

    pub(super) fn ask_for_text(
        &mut self,
        prompt: Prompt,
        then: impl FnOnce(&mut Actions, String) + 'static,
    ) {
        let reply = move |actions: &mut Actions, answer| {
            if let Answer::Text(text) = answer {
                then(actions, text);
            }
        };
        self.push_dialog(Box::new(prompt), Some(Box::new(reply)));
    }

    pub fn show_message(&mut self, title: String, text: String) {
        self.ask(Question::new(title, text).dismissed_by(t!("close")));
    }

    pub(super) fn fail(&mut self, cause: &Message) {
        self.show_message(t!("failure-title"), cause.to_string());
    }

    /// Asks before the dialogs are closed with work in them.
    pub(super) fn give_up_dialogs(&mut self, then: impl FnOnce(&mut Actions) + 'static) {
        let question = Question::new(t!("give-up-title"), t!("give-up-question"))
            .dismissed_by(t!("give-up-not"));
        self.ask(question.or(t!("give-up"), |actions| {
            actions.tab().dialogs.clear();
            then(actions);
        }));
    }
}
