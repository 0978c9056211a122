//! The lines of a dialog that asks for choices: each a name, and its controls.

use egui::{Align, Id, Layout, Response, Ui};

use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::session::{Document, RecordSet};

/// A name at the left, and its controls after it.
pub fn labelled<T>(ui: &mut Ui, name: &str, content: impl FnOnce(&mut Ui) -> T) -> T {
    let line = |ui: &mut Ui| {
        ui.allocate_ui_with_layout(
            egui::vec2(150.0, theme::CELL_HEIGHT),
            Layout::left_to_right(Align::Center),
            |ui| {
                ui.set_min_width(150.0);
                ui.add(egui::Label::new(name).wrap());
            },
        );
        ui.allocate_ui_with_layout(
            egui::vec2(ui.available_width(), theme::CELL_HEIGHT),
            Layout::left_to_right(Align::Center).with_main_wrap(true),
            |ui| {
                ui.spacing_mut().item_spacing = egui::vec2(12.0, 2.0);
                content(ui)
            },
        )
        .inner
    };
    ui.horizontal_top(line).inner
}

/// An entry on a line of its own.
pub fn field(ui: &mut Ui, name: &str, text: &mut String, hint: &str) -> Response {
    labelled(ui, name, |ui| {
        widgets::entry(
            ui,
            Id::unique(("dialog entry", name)),
            text,
            name,
            hint,
            ui.available_size_before_wrap().x,
        )
    })
}

pub fn scope_choice(ui: &mut Ui, document: &Document, scope: &mut RecordSet) {
    labelled(ui, &t!("scope"), |ui| {
        for option in [
            RecordSet::All,
            RecordSet::Listed,
            RecordSet::Selected,
            RecordSet::Changed,
        ] {
            let is_distinct = match option {
                RecordSet::Listed => document.list().is_narrowed(),
                RecordSet::Changed => document.batch().now().edited().next().is_some(),
                RecordSet::All | RecordSet::Selected => true,
            };
            if is_distinct {
                widgets::radio_value(ui, scope, option, &option.label(document));
            }
        }
    });
}
