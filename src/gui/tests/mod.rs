//! The window, driven as a cataloguer would drive it.

mod authorities;
mod batches;
mod cataloguing;
mod copying;
mod fields;
mod files;
mod habits;
mod random_keys;
mod safeguards;
mod screens;
mod sharing;
mod sheets;
mod table;
mod tabs;
mod version_1;
mod whole_record;

use std::path::PathBuf;
use std::time::Duration;

use egui::{Event, Key, Modifiers};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use tempfile::TempDir;

use super::actions::{Actions, State, Tab};
use super::app::App;
use super::command::Command;
use crate::folders::Folders;
use crate::formats::{Charset, Format};
use crate::i18n::Language;
use crate::record::Record;
use crate::session::Document;
use crate::session::editor::Editor;
use crate::testing::{read_all, record};

struct Window {
    harness: Harness<'static, Option<App>>,
    home: TempDir,
    /// Key presses that typed no text.
    presses: usize,
}

impl Window {
    fn start() -> Self {
        Self::in_home(tempfile::tempdir().unwrap(), Vec::new())
    }

    /// On a file of these bytes.
    fn on(bytes: &[u8]) -> Self {
        let home = tempfile::tempdir().unwrap();
        let file = home.path().join("lot.mrc");
        std::fs::write(&file, bytes).unwrap();
        Self::in_home(home, vec![file])
    }

    fn on_records(records: &[&str]) -> Self {
        let mut bytes = Vec::new();
        for lines in records {
            Format::Iso2709
                .write(&record(lines), Charset::Utf8, &mut bytes, &mut Vec::new())
                .unwrap();
        }
        Self::on(&bytes)
    }

    fn in_home(home: TempDir, mut files: Vec<PathBuf>) -> Self {
        let folders = Folders::under(home.path());
        // Fonts take effect from the frame after the one that sets them.
        let show = move |ui: &mut egui::Ui, app: &mut Option<App>| match app {
            Some(app) => app.show(ui),
            None => {
                let app = app.insert(App::new(ui.ctx(), folders.clone(), Some(Language::French)));
                app.state.has_file_chooser = false;
                app.start(std::mem::take(&mut files));
            }
        };
        let harness = Harness::builder()
            .with_size([1366.0, 768.0])
            .with_step_dt(0.01)
            .allow_missing_glyphs()
            .build_ui_state(show, None);
        let mut window = Self {
            harness,
            home,
            presses: 0,
        };
        window.settle();
        window
    }

    /// Ends without a word, as a crash does, and starts again.
    fn restart(self) -> Self {
        let Self { harness, home, .. } = self;
        drop(harness);
        Self::in_home(home, Vec::new())
    }

    fn state(&mut self) -> &mut State {
        &mut self.harness.state_mut().as_mut().unwrap().state
    }

    /// On the document in front, as are the next three.
    fn actions(&mut self) -> Actions<'_> {
        self.state().on_active()
    }

    fn document(&self) -> &Document {
        self.harness
            .state()
            .as_ref()
            .unwrap()
            .state
            .workspace
            .active()
    }

    fn tab(&self) -> &Tab {
        self.harness.state().as_ref().unwrap().state.active_tab()
    }

    fn editor(&self) -> &Editor {
        self.document().editor().unwrap()
    }

    /// Draws until the keys sent and the work they started are over.
    fn settle(&mut self) {
        for _ in 0..2000 {
            self.harness.step();
            let state = self.state();
            let is_indexing = state
                .workspace
                .documents()
                .iter()
                .any(|document| document.progress().is_some());
            let is_working = is_indexing
                || state.workspace.is_indexing_headings()
                || state.jobs.all().next().is_some();
            state.poll_jobs(Duration::from_secs(1));
            state.workspace.poll(Duration::from_secs(1));
            if !is_working
                && !self
                    .harness
                    .output()
                    .viewport_output
                    .values()
                    .any(|viewport| viewport.repaint_delay.is_zero())
            {
                return;
            }
        }
        panic!(
            "the window never comes to rest: {:?}",
            self.harness.ctx.repaint_causes()
        );
    }

    fn send(&mut self, events: impl IntoIterator<Item = Event>) -> &mut Self {
        self.harness.input_mut().events.extend(events);
        self.settle();
        self
    }

    fn press_with(&mut self, modifiers: Modifiers, key: Key) -> &mut Self {
        self.presses += 1;
        self.send(stroke(modifiers, key))
    }

    fn press(&mut self, key: Key) -> &mut Self {
        self.press_with(Modifiers::NONE, key)
    }

    /// By its key; or, if it has none, through the command search.
    fn command(&mut self, command: Command) -> &mut Self {
        match command.keys().first() {
            Some(&(modifiers, key)) => self.press_with(modifiers, key),
            None => self
                .command(Command::Commands)
                .write(&command.label())
                .press(Key::Enter),
        }
    }

    /// The commands that open a dialog, among those that the record on show allows.
    fn dialog_commands(&self) -> Vec<Command> {
        let workspace = &self.harness.state().as_ref().unwrap().state.workspace;
        Command::all()
            .filter(|command| {
                command.label().ends_with('…') && command.is_possible(workspace, workspace.active())
            })
            .chain([Command::Guide, Command::Keys, Command::About])
            .collect()
    }

    /// A tab in `text` is the Tab key. All is sent within one frame, as by a very quick typist.
    fn write(&mut self, text: &str) -> &mut Self {
        self.presses += text.matches('\t').count();
        self.send(text.chars().flat_map(|letter| {
            if letter == '\t' {
                stroke(Modifiers::NONE, Key::Tab).into()
            } else {
                vec![Event::Text(letter.into())]
            }
        }))
    }

    /// Tabs on to the row with this name.
    fn tab_to(&mut self, name: &str) -> &mut Self {
        let editor = self.editor();
        let from = editor.rank(editor.focus.unwrap()).unwrap();
        let is_named = |cell| {
            editor
                .row_of(cell)
                .unwrap()
                .name
                .is_some_and(|label| label.french() == name)
        };
        let count = editor.stops[from..]
            .iter()
            .position(|&cell| is_named(cell))
            .unwrap_or_else(|| panic!("no row {name} ahead"));
        self.write(&"\t".repeat(count))
    }

    fn click(&mut self, label: &str) -> &mut Self {
        self.harness
            .query_all_by_label(label)
            .next_back()
            .unwrap_or_else(|| panic!("nothing is labelled {label}"))
            .click();
        self.settle();
        self
    }

    fn shows(&self, text: &str) -> bool {
        self.harness
            .query_all_by_label_contains(text)
            .next()
            .is_some()
    }

    /// Answers the prompt for a path.
    fn choose(&mut self, name: &str) -> &mut Self {
        let path = self.home.path().join(name);
        self.write(path.to_str().unwrap()).press(Key::Enter)
    }

    fn bytes(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.home.path().join(name)).unwrap()
    }

    fn saved(&self, name: &str) -> Vec<Record> {
        read_all(&self.bytes(name))
            .into_iter()
            .map(|parsed| parsed.unwrap().record)
            .collect()
    }
}

fn stroke(modifiers: Modifiers, key: Key) -> [Event; 2] {
    [true, false].map(|pressed| Event::Key {
        key,
        physical_key: None,
        pressed,
        repeat: false,
        modifiers,
    })
}
