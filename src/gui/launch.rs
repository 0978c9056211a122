//! Opens the system's window, with a renderer that works on this computer.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::process::Command;

use eframe::Renderer;

use super::app::App;
use super::theme;
use crate::folders::Folders;
use crate::formats::charset::excerpt;
use crate::i18n::{Language, Message, msg};

/// Set to `wgpu`, it skips OpenGL.
const RENDERER_VARIABLE: &str = "PAVE_RENDERER";

enum Failure {
    NoDisplay,
    /// Nothing was shown, so nothing was typed and another renderer may be tried.
    NoRenderer(String),
    AfterOpening(String),
}

/// Runs until the window is closed. Each file gets a tab.
pub fn open_window(files: Vec<PathBuf>, language: Option<Language>) -> Result<(), Message> {
    let renderer = match std::env::var(RENDERER_VARIABLE).as_deref() {
        Ok("wgpu") => Renderer::Wgpu,
        _ => Renderer::Glow,
    };
    let message = match run(renderer, files, language) {
        Ok(()) => return Ok(()),
        Err(Failure::NoDisplay) => msg!("window-no-display"),
        Err(Failure::NoRenderer(_)) if renderer == Renderer::Glow => {
            msg!(
                "window-no-renderer",
                cause = restart_with_wgpu().to_string()
            )
        }
        Err(Failure::NoRenderer(cause)) => msg!("window-no-renderer", cause = excerpt(&cause)),
        Err(Failure::AfterOpening(cause)) => msg!("window-lost", cause = excerpt(&cause)),
    };
    // Started from a menu, the program has no console to say it in.
    if cfg!(windows) {
        rfd::MessageDialog::new()
            .set_title("Pavé")
            .set_description(message.to_string())
            .show();
    }
    Err(message)
}

fn run(renderer: Renderer, files: Vec<PathBuf>, language: Option<Language>) -> Result<(), Failure> {
    if !has_display() {
        return Err(Failure::NoDisplay);
    }
    let options = eframe::NativeOptions {
        viewport: egui::ViewportBuilder::default()
            .with_title("Pavé")
            .with_app_id("pave")
            .with_icon(theme::icon())
            .with_inner_size(theme::WINDOW_SIZE)
            .with_min_inner_size([760.0, 480.0])
            .with_drag_and_drop(true),
        renderer,
        ..Default::default()
    };
    // Some drivers make the renderer panic rather than fail. That is told as an error, not as a crash.
    let usual_hook = Cell::new(Some(panic::take_hook()));
    panic::set_hook(Box::new(|_| {}));
    let restore_hook = || {
        if let Some(hook) = usual_hook.take() {
            panic::set_hook(hook);
        }
    };
    let has_opened = Cell::new(false);
    let create = |context: &eframe::CreationContext| {
        restore_hook();
        has_opened.set(true);
        let mut app = App::new(&context.egui_ctx, Folders::of_user(), language);
        app.start(files);
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    let ending = panic::catch_unwind(AssertUnwindSafe(|| {
        eframe::run_native("pave", options, Box::new(create))
    }));
    restore_hook();
    match ending {
        Ok(Ok(())) => Ok(()),
        Ok(Err(error)) if has_opened.get() => Err(Failure::AfterOpening(error.to_string())),
        Ok(Err(eframe::Error::Winit(_) | eframe::Error::WinitEventLoop(_))) => {
            Err(Failure::NoDisplay)
        }
        Ok(Err(error)) => Err(Failure::NoRenderer(error.to_string())),
        Err(panic) if has_opened.get() => panic::resume_unwind(panic),
        Err(panic) => Err(Failure::NoRenderer(match panic.downcast::<String>() {
            Ok(cause) => *cause,
            Err(_) => renderer.to_string(),
        })),
    }
}

fn has_display() -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    cfg!(any(windows, target_os = "macos")) || is_set("DISPLAY") || is_set("WAYLAND_DISPLAY")
}

/// Hands over to a new run of the program, since a failed renderer may leave the event loop unusable.
/// Returns only if that could not start.
fn restart_with_wgpu() -> std::io::Error {
    let program = match std::env::current_exe() {
        Ok(program) => program,
        Err(error) => return error,
    };
    let mut command = Command::new(program);
    command
        .args(std::env::args_os().skip(1))
        .env(RENDERER_VARIABLE, "wgpu");
    #[cfg(unix)]
    return std::os::unix::process::CommandExt::exec(&mut command);
    #[cfg(not(unix))]
    match command.status() {
        Ok(status) => std::process::exit(status.code().unwrap_or(2)),
        Err(error) => error,
    }
}
