//! The window. Panels and dialogs read the workspace and return requests; `actions` applies them.

mod actions;
mod app;
#[cfg(feature = "bench")]
pub mod bench;
mod command;
mod dialogs;
mod input;
mod launch;
mod layout;
mod panels;
mod request;
#[cfg(test)]
mod tests;
mod theme;
mod widgets;

use app::App;
pub use launch::open_window;

impl eframe::App for App {
    /// All that is called while the window is minimised or covered.
    fn logic(&mut self, _: &egui::Context, _: &mut eframe::Frame) {
        self.hold_close();
    }

    fn ui(&mut self, ui: &mut egui::Ui, frame: &mut eframe::Frame) {
        self.state.file_chooser = rfd::AsyncFileDialog::new().set_parent(frame);
        self.show(ui);
    }
}
