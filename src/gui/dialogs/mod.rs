//! Dialogs, one in front at a time. Escape closes one, and Tab goes round it.

mod changes;
mod charsets;
mod duplicates;
mod export;
mod frame;
mod guide;
mod keys;
mod lines;
mod lists;
mod picker;
mod pickers;
mod question;
mod recovery;
mod report;
mod review;
mod settings;
mod table;
mod task;
mod totals;
mod works;

pub use changes::Changes;
pub use charsets::Charsets;
pub use duplicates::Duplicates;
use egui::{Key, Ui};
pub use export::ExportDialog;
use frame::{Part, close_button, modal};
pub use guide::Guide;
pub use keys::Keys;
pub use pickers::{aid, characters, commands, elements, filters, templates};
pub use question::{Prompt, Question};
pub use recovery::Recovery;
pub use report::Report;
pub use review::Review;
pub use settings::SettingsDialog;
pub use table::Table;
pub use task::Task;
pub use works::Works;

use super::input::take_plain;
use super::request::Requests;
use crate::batch::recovery::Typed;
use crate::i18n::t;
use crate::session::desk::Desk;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    Stay,
    Close,
}

impl Flow {
    fn closing_if(closes: bool) -> Self {
        if closes { Self::Close } else { Self::Stay }
    }
}

pub trait Dialog {
    fn title(&self) -> String;

    fn width(&self) -> f32 {
        560.0
    }

    /// Whether closing it would lose what was typed in it.
    fn holds_work(&self) -> bool {
        false
    }

    /// Puts in `typed` what the recovery file must keep of it.
    fn note_typed(&self, _: &Desk, _typed: &mut Typed) {}

    /// Whether it stays, behind the others, when their work is done.
    fn offers_recovery(&self) -> bool {
        false
    }

    fn body(&mut self, ui: &mut Ui, desk: &Desk, requests: &mut Requests) -> Flow;

    /// Its buttons.
    fn foot(&mut self, ui: &mut Ui, _: &Desk, _: &mut Requests) -> Flow {
        close_button(ui, |_| {})
    }
}

/// Says whether the dialog stays open.
pub fn show(dialog: &mut dyn Dialog, ui: &Ui, desk: &Desk, requests: &mut Requests) -> bool {
    let escapes = !egui::Popup::is_any_open(ui.ctx()) && take_plain(ui.ctx(), Key::Escape);
    let flows = modal(ui, &dialog.title(), dialog.width(), |ui, part| match part {
        Part::Body => dialog.body(ui, desk, requests),
        Part::Foot => dialog.foot(ui, desk, requests),
    });
    let asks = escapes && dialog.holds_work();
    if asks {
        requests.push(|app| app.open_dialog(give_up(|_| {})));
    }
    !flows.contains(&Flow::Close) && (asks || !escapes)
}

/// Asks before the dialogs are closed with work in them.
pub fn give_up(then: impl FnOnce(&mut super::app::App) + 'static) -> Question {
    Question::new(t!("give-up-title"), t!("give-up-question"))
        .dismissed_by(t!("give-up-not"))
        .or(t!("give-up"), |app| {
            app.dialogs.clear();
            then(app);
        })
}

/// Stands in for a dialog's body until the batch is indexed.
fn indexing_notice(ui: &mut Ui, desk: &Desk) -> Flow {
    ui.label(t!(
        "status-indexing",
        percent = (desk.list.progress().unwrap_or(0.0) * 100.0) as usize
    ));
    Flow::Stay
}
