//! The window with no screen, for `benches/window.rs`: every frame is laid out and tessellated, but not painted.

use std::path::Path;

use egui::{Context, Event, Key, Modifiers, RawInput, Rect, pos2};

use super::app::App;
use crate::folders::Folders;
use crate::index::filter::Order;
use crate::job::Progress;
use crate::operations::propose_upgrade;
use crate::session::Transaction;
use crate::session::list::Narrowing;

pub struct Bench(App);

impl Bench {
    pub fn new(home: &Path) -> Self {
        let mut bench = Self(App::new(&Context::default(), Folders::under(home), None));
        bench.frame(Vec::new());
        bench
    }

    /// Says whether the window asks for another frame at once.
    fn frame(&mut self, events: Vec<Event>) -> bool {
        let context = self.0.state.context.clone();
        let input = RawInput {
            events,
            screen_rect: Some(Rect::from_min_max(pos2(0.0, 0.0), pos2(1366.0, 768.0))),
            ..RawInput::default()
        };
        let mut output = context.run_ui(input, |ui| self.0.show(ui));
        output.textures_delta.clear();
        std::hint::black_box(context.tessellate(output.shapes, output.pixels_per_point));
        output
            .viewport_output
            .values()
            .any(|viewport| viewport.repaint_delay.is_zero())
    }

    /// Until the list and the first record are drawn.
    pub fn open(&mut self, file: &Path) {
        self.0.state.on_active().open_file(file.to_owned());
        self.0.state.poll_jobs(std::time::Duration::from_secs(3600));
        self.frame(Vec::new());
    }

    pub fn wait_for_index(&mut self) {
        while !self.0.state.workspace.active().is_indexed() {
            self.0
                .state
                .workspace
                .poll(std::time::Duration::from_secs(1));
        }
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        let events = [true, false].map(|pressed| Event::Key {
            key,
            physical_key: None,
            pressed,
            repeat: false,
            modifiers,
        });
        self.frame(events.into());
        while self.frame(Vec::new()) {}
    }

    pub fn go_to_title(&mut self) {
        self.press(Modifiers::NONE, Key::Enter);
    }

    pub fn toggle_fields_view(&mut self) {
        self.press(Modifiers::COMMAND, Key::U);
    }

    /// Until its lines and the values of its first column are there.
    pub fn open_table(&mut self) {
        self.press(Modifiers::NONE, Key::F12);
        self.wait_for_table();
    }

    /// Until its values are counted and their near spellings found.
    pub fn go_to_next_column(&mut self) {
        self.press(Modifiers::NONE, Key::ArrowRight);
        self.wait_for_table();
    }

    fn wait_for_table(&mut self) {
        let is_ready = |bench: &Self| {
            let table = bench.0.state.workspace.active().table();
            table.expect("the table is open").values().is_some()
        };
        while !is_ready(self) {
            let workspace = &mut self.0.state.workspace;
            workspace.poll(std::time::Duration::from_secs(1));
        }
        self.frame(Vec::new());
    }

    /// Leaves the cursor in the barcode of the first.
    pub fn add_items(&mut self, count: usize) {
        let mut actions = self.0.state.on_active();
        actions.change_settings(|settings| settings.library.next_barcode = "000001".to_owned());
        actions.add_items(count);
        while self.frame(Vec::new()) {}
    }

    /// One frame in which the form or the table scrolls by a few rows.
    pub fn scroll(&mut self) {
        let wheel = Event::MouseWheel {
            unit: egui::MouseWheelUnit::Point,
            delta: egui::vec2(0.0, -90.0),
            modifiers: Modifiers::NONE,
            phase: egui::TouchPhase::Move,
            source: egui::MouseWheelSource::Unknown,
        };
        self.frame(vec![Event::PointerMoved(pos2(600.0, 400.0)), wheel]);
    }

    /// The frame that takes the letter, and the one that shows its ISBD and findings.
    pub fn type_letter(&mut self, letter: char) {
        self.frame(vec![Event::Text(letter.into())]);
        self.frame(Vec::new());
    }

    /// Gives the number of records found.
    pub fn search(&mut self, text: &str) -> usize {
        self.0
            .state
            .on_active()
            .narrow_list(Narrowing::Search(text.to_owned()));
        self.0.state.workspace.active().list().visible.len()
    }

    pub fn sort_by_title(&mut self) {
        self.0
            .state
            .on_active()
            .narrow_list(Narrowing::Order(Order::Title));
    }

    /// Proposes the upgrade of every record, and applies it.
    pub fn upgrade_all(&mut self) {
        let workspace = &mut self.0.state.workspace;
        let document = workspace.document_mut(workspace.active().id());
        let base = document.batch().revision();
        let ids: Vec<_> = base.snapshot.ids().collect();
        let proposal = propose_upgrade(&base, &ids, document.checker(), &Progress::default());
        let proposal = Box::new(proposal.expect("nothing cancels it"));
        document
            .apply(Transaction::Proposal(proposal))
            .expect("nothing has changed meanwhile");
        while self.frame(Vec::new()) {}
    }

    pub fn changed_records(&self) -> usize {
        self.0.state.workspace.active().batch().unsaved()
    }
}
