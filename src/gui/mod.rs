//! The window. Panels and dialogs read the workspace and return requests; `actions` applies them.

mod actions;
mod app;
#[cfg(feature = "bench")]
pub mod bench;
mod command;
mod dialogs;
mod input;
mod layout;
mod panels;
mod request;
#[cfg(test)]
mod tests;
mod theme;
mod widgets;

use std::path::PathBuf;

use app::App;

use crate::folders::Folders;
use crate::i18n::{Language, Message, msg};

/// Runs until the window is closed. Each file gets a tab.
pub fn open_window(files: Vec<PathBuf>, language: Option<Language>) -> Result<(), Message> {
    let has_display = ["DISPLAY", "WAYLAND_DISPLAY"]
        .iter()
        .any(|name| std::env::var_os(name).is_some_and(|value| !value.is_empty()));
    if cfg!(all(unix, not(target_os = "macos"))) && !has_display {
        return Err(msg!("window-no-display"));
    }
    let viewport = egui::ViewportBuilder::default()
        .with_title("Pavé")
        .with_app_id("pave")
        .with_icon(theme::icon())
        .with_inner_size(theme::WINDOW_SIZE)
        .with_min_inner_size([760.0, 480.0])
        .with_drag_and_drop(true);
    let create = |context: &eframe::CreationContext| {
        let mut app = App::new(&context.egui_ctx, Folders::of_user(), language);
        app.start(files);
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    eframe::run_native(
        "pave",
        eframe::NativeOptions {
            viewport,
            ..Default::default()
        },
        Box::new(create),
    )
    .map_err(|error| {
        let message = match error {
            eframe::Error::Winit(_) | eframe::Error::WinitEventLoop(_) => msg!("window-no-display"),
            _ => msg!(
                "window-no-opengl",
                cause = crate::formats::charset::excerpt(&error.to_string())
            ),
        };
        // Started from a menu, the program has no console to say it in.
        if cfg!(windows) {
            rfd::MessageDialog::new()
                .set_title("Pavé")
                .set_description(message.to_string())
                .show();
        }
        message
    })
}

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
