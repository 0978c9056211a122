//! One frame of the window: keys first, then the panels, then what they asked for.

use std::time::Duration;

use egui::{
    CentralPanel, Context, Event, Frame, Margin, Panel, ThemePreference, Ui, ViewportCommand,
};

use super::command::Command;
use super::dialogs::{self, Dialog, Task};
use super::input::{self, Pacer};
use super::panels::{self, FormPanel, ListPanel, SidePanel};
use super::request::Requests;
use super::theme;
use crate::batch::recovery::Typed;
use crate::data;
use crate::folders::Folders;
use crate::formats::text;
use crate::i18n::{Language, Message, msg, t};
use crate::session::desk::{Desk, Waker};
use crate::session::settings::{Appearance, Settings, ZOOM};

/// Below this width, as at a high zoom, the list shows only while it has the keyboard.
const NARROW: f32 = 980.0;

/// The width that the right-hand column leaves to the others as the window shrinks.
const FORM_AND_LIST: f32 = 790.0;

/// Where the keyboard goes back to when nothing else has it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Zone {
    #[default]
    List,
    Search,
    Form,
}

pub struct App {
    pub context: Context,
    pub desk: Desk,
    pub zone: Zone,
    pub list: ListPanel,
    pub form: FormPanel,
    pub side: SidePanel,
    /// The last one is in front.
    pub dialogs: Vec<Box<dyn Dialog>>,
    pub task: Option<Task>,
    /// What was just done, for the status bar.
    pub status: Option<Message>,
    /// `--lang`, which passes over the setting.
    pub language: Option<Language>,
    /// Without it, paths are typed.
    pub has_file_chooser: bool,
    /// The system was kept from closing the window, and the user is yet to be asked.
    close_held: bool,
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
        let (settings, problem) = Settings::load(&folders.config);
        problem.into_iter().for_each(data::report);
        let app = Self {
            context: context.clone(),
            desk: Desk::new(folders, settings, Waker(context.clone())),
            zone: Zone::default(),
            list: ListPanel::default(),
            form: FormPanel::default(),
            side: SidePanel::default(),
            dialogs: Vec::new(),
            task: None,
            status: None,
            language,
            has_file_chooser: true,
            close_held: false,
            title: String::new(),
        };
        app.apply_settings();
        app
    }

    pub fn apply_settings(&self) {
        let settings = &self.desk.settings;
        self.language
            .or(settings.language)
            .unwrap_or_else(Language::of_system)
            .make_current();
        self.context
            .set_zoom_factor(f32::from(settings.zoom.clamp(*ZOOM.start(), *ZOOM.end())) / 100.0);
        self.context.set_theme(match settings.appearance {
            Appearance::System => ThemePreference::System,
            Appearance::Light => ThemePreference::Light,
            Appearance::Dark => ThemePreference::Dark,
        });
    }

    pub fn show(&mut self, ui: &mut Ui) {
        self.desk.poll(Duration::ZERO);
        self.finish_task(Duration::ZERO);
        let problems = data::take_problems();
        if !problems.is_empty() {
            self.show_message(
                t!("knowledge-title"),
                problems
                    .iter()
                    .map(Message::to_string)
                    .collect::<Vec<_>>()
                    .join("\n\n"),
            );
        }
        self.handle_system();
        let is_free = self.dialogs.is_empty() && self.task.is_none();
        if is_free {
            self.handle_keys();
        }
        input::drop_erasing_keys(ui.ctx());
        let mut requests = Requests::default();
        self.draw(ui, is_free && self.dialogs.is_empty(), &mut requests);
        match (&self.task, self.dialogs.last_mut()) {
            (Some(task), _) => task.show(ui),
            (None, Some(dialog)) => {
                if !dialogs::show(dialog.as_mut(), ui, &self.desk, &mut requests) {
                    self.dialogs.pop();
                    ui.ctx().request_repaint();
                }
            }
            (None, None) => {}
        }
        if requests.apply(self) {
            ui.ctx().request_repaint();
        }
        self.keep_typed();
        self.context
            .with_plugin(|pacer: &mut Pacer| pacer.busy = self.task.is_some());
        self.retitle();
    }

    /// Hands what is typed in the dialogs to the recovery file.
    pub fn keep_typed(&mut self) {
        let mut typed = Typed::default();
        for dialog in &self.dialogs {
            dialog.note_typed(&self.desk, &mut typed);
        }
        self.desk.keeper.keep_typed(&self.desk.batch, typed);
    }

    fn draw(&mut self, ui: &mut Ui, is_free: bool, requests: &mut Requests) {
        let (palette, desk) = (theme::palette(ui), &self.desk);
        let bar = |vertical| {
            Frame::new()
                .fill(palette.panel)
                .inner_margin(Margin::symmetric(10, vertical))
        };
        // The keyboard is never left with nothing, so that Tab and the letters always go somewhere.
        let is_adrift = is_free
            && ui.memory(|memory| memory.focused().is_none())
            && !egui::Popup::is_any_open(ui.ctx())
            && !ui.input(|input| input.pointer.any_down());
        let claims = |zone| is_adrift && self.zone == zone;
        Panel::top("menus")
            .frame(bar(5))
            .resizable(false)
            .show(ui, |ui| panels::menus(ui, desk, requests));
        Panel::bottom("status")
            .frame(bar(3))
            .resizable(false)
            .show(ui, |ui| panels::status(ui, desk, self.status.as_ref()));
        if !desk.is_in_use() {
            CentralPanel::default()
                .frame(Frame::new().fill(palette.desk))
                .show(ui, |ui| panels::start(ui, desk, requests));
            return;
        }
        let width = ui.available_width();
        if width >= NARROW || self.zone != Zone::Form {
            let list = Panel::left("list")
                .frame(Frame::new().fill(palette.panel))
                .default_size(268.0)
                .size_range(200.0..=(width * 0.35).max(200.0));
            list.show(ui, |ui| {
                self.list.ui(
                    ui,
                    desk,
                    claims(Zone::List) || claims(Zone::Search),
                    requests,
                )
            });
        }
        if width >= NARROW || self.zone == Zone::Form {
            let side = Panel::right("side")
                .frame(Frame::new().fill(palette.panel))
                .default_size(width * 0.275)
                .size_range(
                    220.0
                        ..=(width * 0.4)
                            .min(width - FORM_AND_LIST)
                            .max(width * 0.275)
                            .max(220.0),
                );
            side.show(ui, |ui| self.side.ui(ui, desk, requests));
        }
        CentralPanel::default()
            .frame(Frame::new().fill(palette.desk))
            .show(ui, |ui| {
                panels::banners(ui, desk, requests);
                if let Some(editor) = &desk.editor {
                    // The form's requests name cells of the record on show, which any other request may replace.
                    let mut in_form = Requests::default();
                    self.form.ui(ui, editor, claims(Zone::Form), &mut in_form);
                    requests.put_after(in_form);
                }
            });
    }

    /// Keeps the system from closing the window on work in hand, and brings the window into view for the question.
    pub fn hold_close(&mut self) {
        let has_work = || {
            self.desk.batch.unsaved() > 0
                || self.task.is_some()
                || self.dialogs.iter().any(|dialog| dialog.holds_work())
        };
        if self
            .context
            .input(|input| input.viewport().close_requested())
            && has_work()
        {
            for command in [
                ViewportCommand::CancelClose,
                ViewportCommand::Minimized(false),
                ViewportCommand::Focus,
            ] {
                self.context.send_viewport_cmd(command);
            }
            self.close_held = true;
        }
    }

    /// A small screen, closing the window, and files dropped on it.
    fn handle_system(&mut self) {
        let screen = self
            .context
            .input(|input| input.viewport().monitor_size)
            .filter(|_| self.title.is_empty());
        if screen.is_some_and(|screen| {
            screen.x < super::SIZE.x + 20.0 || screen.y < super::SIZE.y + 80.0
        }) {
            self.context
                .send_viewport_cmd(ViewportCommand::Maximized(true));
        }
        if self
            .context
            .input(|input| input.viewport().close_requested())
        {
            self.commit_entry();
            self.hold_close();
        }
        if std::mem::take(&mut self.close_held) {
            if self.dialogs.iter().any(|dialog| dialog.holds_work()) {
                self.open_dialog(dialogs::give_up(|app| app.perform(Command::Quit)));
            } else if self.task.is_none() {
                self.dialogs.clear();
                self.perform(Command::Quit);
            }
        }
        let dropped = self
            .context
            .input_mut(|input| std::mem::take(&mut input.raw.dropped_files));
        if let Some(file) = dropped
            .first()
            .filter(|_| self.task.is_none() && self.dialogs.is_empty())
        {
            self.status = (dropped.len() > 1).then(|| msg!("dropped-several"));
            self.open_file(file.path().to_owned());
        }
    }

    fn handle_keys(&mut self) {
        let context = self.context.clone();
        let pasted = context.input_mut(|input| {
            let is_records = |event: &Event| matches!(event, Event::Paste(pasted) if text::looks_tagged(pasted.as_bytes()) && (self.zone == Zone::List || pasted.trim().lines().count() > 1));
            let records = input.events.iter().position(is_records).map(|index| input.events.remove(index));
            for event in &mut input.events {
                if let Event::Paste(pasted) = event {
                    *pasted = input::one_line(pasted);
                }
            }
            records
        });
        if let Some(Event::Paste(records)) = pasted {
            self.paste_records(&records);
        }
        if let Some(command) = Command::all().find(|command| {
            command
                .keys()
                .iter()
                .any(|&(modifiers, key)| input::take(&context, modifiers, key))
        }) {
            egui::Popup::close_all(&context);
            self.perform(command);
        } else if !egui::Popup::is_any_open(&context) {
            let focused = context.memory(|memory| memory.focused());
            let is_in_form = self
                .desk
                .editor
                .as_ref()
                .and_then(|editor| editor.focus)
                .is_some_and(|cell| focused.is_none_or(|id| id == FormPanel::id_of(cell)));
            match self.zone {
                Zone::Form if is_in_form => self.handle_form_keys(),
                Zone::List | Zone::Search
                    if self.desk.is_in_use() && focused.is_none_or(ListPanel::owns) =>
                {
                    self.handle_list_keys()
                }
                _ => {}
            }
        }
    }

    fn retitle(&mut self) {
        let name = self
            .desk
            .file_name()
            .or_else(|| self.desk.is_in_use().then(|| t!("untitled")));
        let title = name.map_or("Pavé".to_owned(), |name| {
            format!(
                "{}{name} – Pavé",
                if self.desk.batch.unsaved() > 0 {
                    "● "
                } else {
                    ""
                }
            )
        });
        if title != self.title {
            self.context
                .send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}
