//! Dialogs, one in front at a time. Escape closes one, and Tab goes round it.

mod acquisitions;
mod authority;
mod changes;
mod charsets;
mod chooser;
mod deriving;
mod doubts;
mod drop_down;
mod duplicates;
mod export;
mod export_trial;
mod field_use;
mod frame;
mod guide;
mod hits;
mod import;
mod item_columns;
mod keys;
mod labels;
pub mod library;
pub mod lines;
mod link;
mod lists;
mod look_ups;
mod merge;
mod picker;
mod pickers;
mod question;
mod recovery;
mod refresh;
mod report;
mod review;
mod search;
mod settings;
mod sources;
mod step;
mod table;
mod totals;
mod works;

pub use acquisitions::Acquisitions;
pub use authority::AuthorityDialog;
pub use changes::Changes;
pub use charsets::Charsets;
pub use chooser::{ChooserWait, Chosen};
pub use doubts::Doubts;
pub use duplicates::Duplicates;
use egui::{Key, Ui};
pub use export::ExportDialog;
pub use field_use::FieldUseDialog;
use frame::{Part, close_button, modal};
pub use guide::Guide;
pub use import::ImportDialog;
pub use item_columns::ItemColumns;
pub use keys::Keys;
pub use labels::LabelsDialog;
pub use link::LinkDialog;
pub use look_ups::LookUps;
pub use merge::MergeDialog;
pub use pickers::{
    aid, characters, columns, commands, destinations, elements, filters, offers, tags, templates,
};
pub use question::{Choice, Prompt};
pub use recovery::Recovery;
pub use refresh::RefreshDialog;
pub use report::ReportDialog;
pub use review::Review;
pub use search::SearchBuilder;
pub use settings::SettingsDialog;
pub use sources::SourcesDialog;
pub use table::Table;
pub use works::Works;

use super::input::take_plain;
use super::request::{Request, Requests};
use super::{theme, widgets};
use crate::batch::recovery::Typed;
use crate::i18n::t;
use crate::import::mapping::Mapping;
use crate::recipe::Recipe;
use crate::session::{Document, Workspace};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    Stay,
    Close,
}

/// What a question was answered with.
pub enum Answer {
    /// The rank of a button.
    Button(usize),
    Text(String),
    Chosen(Chosen),
}

/// A dialog belongs to a document, and is drawn only while that one is the workspace's active one.
pub trait Dialog {
    fn title(&self) -> String;

    fn width(&self) -> f32 {
        theme::DIALOG_WIDTH
    }

    /// Whether closing it would lose what was typed in it.
    fn holds_work(&self) -> bool {
        false
    }

    /// Whether look-ups may add records to the batch while it is open.
    fn lets_records_arrive(&self) -> bool {
        false
    }

    /// Puts in `typed` what the recovery file must keep of it.
    fn note_typed(&self, _: &Document, _typed: &mut Typed) {}

    /// A recipe has been written to a file.
    fn note_saved(&mut self, _: &Recipe) {}

    /// A mapping has been saved.
    fn note_mapping(&mut self, _: &Mapping) {}

    /// Asked once it has closed. `None` if it was dismissed, or asks no question.
    fn answer(&self) -> Option<Answer> {
        None
    }

    fn body(&mut self, ui: &mut Ui, document: &Workspace, requests: &mut Requests) -> Flow;

    /// Its buttons.
    fn foot(&mut self, ui: &mut Ui, _: &Workspace, _: &mut Requests) -> Flow {
        close_button(ui, |_| {})
    }
}

pub fn show(
    dialog: &mut dyn Dialog,
    ui: &Ui,
    workspace: &Workspace,
    requests: &mut Requests,
) -> Flow {
    let escapes = !egui::Popup::is_any_open(ui.ctx()) && take_plain(ui.ctx(), Key::Escape);
    let flows = modal(ui, &dialog.title(), dialog.width(), |ui, part| match part {
        Part::Body => dialog.body(ui, workspace, requests),
        Part::Foot => dialog.foot(ui, workspace, requests),
    });
    if flows.contains(&Flow::Close) || escapes && !dialog.holds_work() {
        return Flow::Close;
    }
    if escapes {
        requests.push(Request::GiveUpDialogs);
    }
    Flow::Stay
}

/// Stands in for a dialog's body until the batch is indexed.
fn indexing_notice(ui: &mut Ui, document: &Document) -> Flow {
    ui.label(t!(
        "status-indexing",
        percent = widgets::percent(document.progress().unwrap_or(0.0))
    ));
    Flow::Stay
}
