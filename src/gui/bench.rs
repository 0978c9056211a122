//! The window with no screen, for `benches/window.rs`: every frame is laid out and tessellated, but not painted.

use std::path::Path;

use egui::{Context, Event, Key, Modifiers, RawInput, Rect, pos2};

use super::app::App;
use crate::folders::Folders;
use crate::index::filter::Order;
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

    pub fn go_to_title(&mut self) {
        self.frame(vec![Event::Key {
            key: Key::Enter,
            physical_key: None,
            pressed: true,
            repeat: false,
            modifiers: Modifiers::NONE,
        }]);
        while self.frame(Vec::new()) {}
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

    pub fn changed_records(&self) -> usize {
        self.0.state.workspace.active().batch().unsaved()
    }
}
