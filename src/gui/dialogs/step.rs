//! The entries for one step of a recipe.

use egui::{Id, Label, ScrollArea, TextEdit, Ui};

use super::frame::focus_first;
use super::lines::{field, labelled};
use crate::gui::input::take_plain;
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::recipe::{Step, StepAction};

const ACTIONS: [StepAction; 12] = [
    StepAction::Replace,
    StepAction::Set,
    StepAction::Map,
    StepAction::Add,
    StepAction::Delete,
    StepAction::Copy,
    StepAction::Move,
    StepAction::Split,
    StepAction::Join,
    StepAction::Sort,
    StepAction::RemoveRepeats,
    StepAction::DeleteRecord,
];

pub fn action_name(action: StepAction) -> String {
    match action {
        StepAction::Replace => t!("step-replace"),
        StepAction::Add => t!("step-add"),
        StepAction::Delete => t!("step-delete"),
        StepAction::Copy => t!("step-copy"),
        StepAction::Move => t!("step-move"),
        StepAction::Set => t!("step-set"),
        StepAction::Map => t!("step-map"),
        StepAction::Split => t!("step-split"),
        StepAction::Join => t!("step-join"),
        StepAction::Sort => t!("step-sort"),
        StepAction::RemoveRepeats => t!("step-remove-repeats"),
        StepAction::DeleteRecord => t!("step-delete-record"),
    }
}

pub fn table_text(step: &Step) -> String {
    let lines: Vec<_> = step
        .table
        .iter()
        .map(|(old, new)| format!("{old} = {new}"))
        .collect();
    lines.join("\n")
}

/// Two columns from a spreadsheet, or `old = new`. A value with no new one stays as it is.
fn table_of(text: &str) -> Vec<(String, String)> {
    let mut table = Vec::new();
    for line in text.lines().filter(|line| !line.trim().is_empty()) {
        let columns = ["\t", " = ", "=", ";"]
            .into_iter()
            .find_map(|sign| line.split_once(sign));
        let (old, new) = columns
            .filter(|(_, new)| !new.trim().is_empty())
            .unwrap_or((line, line));
        let tidy = |value: &str| {
            value
                .trim()
                .trim_end_matches(['=', ';'])
                .trim_end()
                .to_owned()
        };
        table.push((tidy(old), tidy(new)));
    }
    table
}

fn help(ui: &mut Ui, text: String) {
    labelled(ui, "", |ui| {
        ui.add(Label::new(theme::quiet(ui, text)).wrap())
    });
}

/// `table` is the step's table as it is typed.
pub fn edit(ui: &mut Ui, step: &mut Step, table: &mut String) {
    labelled(ui, &t!("step-action"), |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for action in ACTIONS {
            widgets::radio_value(ui, &mut step.action, action, &action_name(action));
        }
    });
    let mut place = |ui: &mut Ui, hint: String| {
        focus_first(&field(ui, &t!("step-place"), &mut step.place, &hint));
    };
    match step.action {
        StepAction::Replace => replacement(ui, step),
        StepAction::Add => {
            place(ui, t!("step-place-hint"));
            field(ui, &t!("step-text"), &mut step.text, &t!("step-text-hint"));
        }
        StepAction::Delete | StepAction::RemoveRepeats => {
            place(ui, t!("step-place-hint"));
        }
        StepAction::Copy | StepAction::Move => {
            focus_first(&field(ui, &t!("step-from"), &mut step.place, "930$a"));
            field(ui, &t!("step-to"), &mut step.to, "995$k");
        }
        StepAction::Set => {
            place(ui, t!("step-set-place-hint"));
            field(ui, &t!("step-value"), &mut step.text, "{DEWEY} {AUT}");
            pattern_parts(ui, &mut step.text);
        }
        StepAction::Map => {
            place(ui, t!("step-place-hint"));
            if table_entry(ui, table) {
                step.table = table_of(table);
            }
            help(ui, t!("step-table-help"));
        }
        StepAction::Split | StepAction::Join => {
            place(ui, "610$a".to_owned());
            field(ui, &t!("step-separator"), &mut step.text, ";");
        }
        StepAction::Sort => {
            place(ui, t!("step-sort-hint"));
        }
        StepAction::DeleteRecord => {}
    }
    field(ui, &t!("step-when"), &mut step.when, &t!("step-when-hint"));
    if step.action.takes_values() && !step.when.trim().is_empty() {
        labelled(ui, "", |ui| {
            widgets::checkbox(ui, &mut step.only_matching, &t!("step-only-matching"))
        });
    }
}

fn replacement(ui: &mut Ui, step: &mut Step) {
    focus_first(&field(ui, &t!("step-find"), &mut step.find, ""));
    field(ui, &t!("step-with"), &mut step.text, "");
    field(ui, &t!("step-in"), &mut step.place, &t!("step-in-hint"));
    labelled(ui, "", |ui| {
        widgets::checkbox(ui, &mut step.ignore_case, &t!("step-ignore-case"));
        widgets::checkbox(ui, &mut step.regex, &t!("step-regex"));
    });
}

/// Links that add a part to the pattern.
fn pattern_parts(ui: &mut Ui, pattern: &mut String) {
    let parts = [
        (t!("pattern-counter"), t!("pattern-counter-part")),
        (t!("pattern-author"), "AUT".to_owned()),
        (t!("pattern-dewey"), "DEWEY".to_owned()),
        (t!("pattern-subfield"), "200$a".to_owned()),
        (t!("pattern-value"), t!("pattern-value-part")),
        (t!("pattern-date"), "date".to_owned()),
    ];
    labelled(ui, "", |ui| {
        for (name, part) in parts {
            if widgets::link(ui, &format!("+ {name}")).clicked() {
                *pattern += &format!("{{{part}}}");
            }
        }
    });
    help(ui, t!("pattern-help"));
}

/// Says whether it changed.
fn table_entry(ui: &mut Ui, table: &mut String) -> bool {
    let id = Id::unique("step table");
    labelled(ui, &t!("step-table"), |ui| {
        let width = ui.available_size_before_wrap().x;
        let entry = TextEdit::multiline(table)
            .id(id)
            .frame(widgets::entry_frame(ui, id, None))
            .hint_text("LIV = az")
            .desired_rows(5)
            .desired_width(width);
        let area = ScrollArea::vertical()
            .max_height(150.0)
            .min_scrolled_height(150.0);
        let entry = ui
            .vertical(|ui| area.show(ui, |ui| ui.add(entry)).inner)
            .inner;
        if entry.has_focus() {
            // Enter has made a line here, and is not for the main button.
            take_plain(ui.ctx(), egui::Key::Enter);
        }
        entry.accessible_name(t!("step-table")).changed()
    })
}
