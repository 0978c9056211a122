//! One frame of the window: keys first, then the panels, then what they asked for.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use egui::{Context, Ui, ViewportCommand};

use super::actions::State;
use super::dialogs::{self, Flow};
use super::input::{self, Pacer};
use super::request::Requests;
use super::{layout, theme};
use crate::data;
use crate::folders::Folders;
use crate::i18n::{Language, Message, msg, t};
use crate::session::Workspace;

/// The window. All that lasts from one frame to the next is in its [`State`], which only actions change.
pub struct App {
    pub state: State,
    /// The system was kept from closing the window, and the user is yet to be asked.
    is_close_held: bool,
    /// Empty before the first frame.
    title: String,
}

impl App {
    pub fn new(context: &Context, folders: Folders, language: Option<Language>) -> Self {
        theme::install(context);
        context.add_plugin(Pacer::default());
        context.options_mut(|options| {
            options.zoom_with_keyboard = false;
            options.fallback_theme = egui::Theme::Light;
        });
        let painter = context.clone();
        let workspace = Workspace::new(folders, Arc::new(move || painter.request_repaint()));
        Self {
            state: State::new(context.clone(), workspace, language),
            is_close_held: false,
            title: String::new(),
        }
    }

    /// Opens the files named on the command line, and looks for the work that a crash left.
    pub fn start(&mut self, files: Vec<PathBuf>) {
        if let Some(cause) = self.state.workspace.shared_fault() {
            let warning = msg!("shared-not-read", cause = cause.clone());
            self.state.warnings.push(warning);
        }
        let mut actions = self.state.on_active();
        actions.open_files(files);
        actions.look_for_recoveries();
    }

    pub fn show(&mut self, ui: &mut Ui) {
        self.take_in_news();
        self.handle_system();
        self.state.on_active().handle_keys();
        input::drop_erasing_keys(ui.ctx());
        let mut requests = Requests::new(self.state.workspace.active().id());
        layout::draw(ui, &mut self.state, &mut requests);
        if self.draw_dialog(ui, &mut requests) == Flow::Close {
            self.state.on_active().close_dialog();
            ui.ctx().request_repaint();
        }
        for (document, request) in requests.in_order() {
            if let Some(mut actions) = self.state.on(document) {
                actions.apply(request);
            }
            ui.ctx().request_repaint();
        }
        self.state.keep_typed();
        let is_busy = self.state.is_busy(self.state.workspace.active().id());
        ui.ctx()
            .with_plugin(|pacer: &mut Pacer| pacer.busy = is_busy);
        self.retitle();
    }

    /// What other threads have made, and what could not be read of the user's own files.
    fn take_in_news(&mut self) {
        self.state.workspace.poll(Duration::ZERO);
        self.state.poll_jobs(Duration::ZERO);
        self.state.take_in_look_ups();
        let mut actions = self.state.on_active();
        actions.offer_next_recovery();
        let problems: Vec<_> = data::take_problems()
            .iter()
            .map(Message::to_string)
            .collect();
        if !problems.is_empty() {
            actions.show_message(t!("knowledge-title"), problems.join("\n\n"));
        }
        for warning in std::mem::take(&mut self.state.warnings) {
            let mut actions = self.state.on_active();
            actions.show_message(t!("warning-title"), warning.to_string());
        }
    }

    /// A job's progress stands in front of its tab's dialogs.
    fn draw_dialog(&mut self, ui: &Ui, requests: &mut Requests) -> Flow {
        let id = self.state.workspace.active().id();
        let is_busy = self.state.is_busy(id);
        match self
            .state
            .tabs
            .get_mut(&id)
            .and_then(|tab| tab.dialogs.last_mut())
        {
            Some(open) if !is_busy => {
                dialogs::show(open.dialog.as_mut(), ui, &self.state.workspace, requests)
            }
            _ => Flow::Stay,
        }
    }

    /// Keeps the system from closing the window on work in hand, and brings the window into view for the question.
    pub fn hold_close(&mut self) {
        let context = &self.state.context;
        if context.input(|input| input.viewport().close_requested()) && self.state.has_work() {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            context.send_viewport_cmd(ViewportCommand::Minimized(false));
            context.send_viewport_cmd(ViewportCommand::Focus);
            self.is_close_held = true;
        }
    }

    /// A small screen, closing the window, and files dropped on it.
    fn handle_system(&mut self) {
        let context = self.state.context.clone();
        if self.title.is_empty()
            && let Some(screen) = context.input(|input| input.viewport().monitor_size)
            && (screen.x < theme::WINDOW_SIZE.x + 20.0 || screen.y < theme::WINDOW_SIZE.y + 80.0)
        {
            context.send_viewport_cmd(ViewportCommand::Maximized(true));
        }
        if context.input(|input| input.viewport().close_requested()) {
            self.state.on_active().commit_entry();
            self.hold_close();
        }
        if std::mem::take(&mut self.is_close_held) {
            self.state.on_active().quit();
        }
        let dropped = context.input_mut(|input| std::mem::take(&mut input.raw.dropped_files));
        if !dropped.is_empty() && self.state.active_tab().dialogs.is_empty() {
            self.state
                .on_active()
                .open_files(dropped.iter().map(|file| file.path().to_owned()).collect());
        }
    }

    fn retitle(&mut self) {
        let document = self.state.workspace.active();
        let mark = if document.batch().unsaved() > 0 {
            "● "
        } else {
            ""
        };
        let title = if document.is_in_use() {
            format!("{mark}{} – Pavé", document.name())
        } else {
            "Pavé".to_owned()
        };
        if title != self.title {
            self.state
                .context
                .send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}
