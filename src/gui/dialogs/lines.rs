//! The lines of a dialog that asks for choices: each a name, and its controls.

use egui::{Align, Id, Layout, Response, Ui};

use crate::gui::command::Command;
use crate::gui::input::take;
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
    // The start page, or a dialog behind, may have a line of the same name.
    let id = Id::unique(("dialog entry", ui.layer_id(), name));
    labelled(ui, name, |ui| {
        widgets::entry(ui, id, text, name, hint, ui.available_size_before_wrap().x)
    })
}

/// The names above a table's columns, each with its width.
pub fn column_headings(ui: &mut Ui, columns: impl Iterator<Item = (String, f32)>) {
    ui.horizontal(|ui| {
        for (name, width) in columns {
            let (rect, _) = ui.allocate_exact_size(egui::vec2(width, 20.0), egui::Sense::hover());
            let name = widgets::line(ui, &name, theme::bold_small(), width);
            ui.painter()
                .galley(rect.min, name, theme::palette(ui).quiet);
        }
    });
}

const LINE_TOOLS: [(&str, Command); 3] = [
    ("↑", Command::MoveUp),
    ("↓", Command::MoveDown),
    ("✕", Command::RemoveRow),
];

/// The buttons that move and remove a table's line. Gives the one that was clicked.
pub fn line_tools(ui: &mut Ui) -> Option<Command> {
    let mut clicked = None;
    for (sign, command) in LINE_TOOLS {
        let (rect, _) = ui.allocate_exact_size(egui::vec2(20.0, 24.0), egui::Sense::hover());
        if widgets::icon(ui, rect, sign, &command.tip()).clicked() {
            clicked = Some(command);
        }
    }
    clicked
}

/// The same by their keys, for the line that has the keyboard.
pub fn line_key(ui: &Ui) -> Option<Command> {
    let is_pressed = |command: &Command| {
        let (modifiers, key) = command.keys()[0];
        take(ui.ctx(), modifiers, key)
    };
    LINE_TOOLS
        .map(|(_, command)| command)
        .into_iter()
        .find(is_pressed)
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
