//! A line for each column of the table: its heading, its first value, and what it becomes.

use egui::{Id, Key, ScrollArea, Sense, Ui, Vec2, vec2};

use crate::fold::fold;
use crate::gui::dialogs::drop_down::{close, popup};
use crate::gui::dialogs::lines::column_headings;
use crate::gui::input::take_plain;
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::import::{Plan, Target};
use crate::sheet::{Sheet, column_name};

pub fn show(ui: &mut Ui, sheet: &Sheet, plan: &mut Plan, typed: &mut String, size: Vec2) {
    let room = size.x - 2.0 * ui.spacing().item_spacing.x - 14.0;
    let widths = [0.3, 0.3, 0.4].map(|share| share * room);
    let names = [
        t!("import-head-column"),
        t!("import-head-example"),
        t!("import-head-target"),
    ];
    column_headings(ui, names.into_iter().zip(widths));
    let height = size.y - ui.min_rect().height() - ui.spacing().item_spacing.y;
    let area = ScrollArea::vertical()
        .id_salt("columns")
        .max_height(height)
        .auto_shrink(false);
    let lines = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        for column in 0..plan.targets.len() {
            let Some(example) = plan.example(sheet, column) else {
                continue;
            };
            let name = format!("{}  {}", column_name(column), plan.heading(sheet, column));
            let target = &mut plan.targets[column];
            let palette = theme::palette(ui);
            let colour = if *target == Target::Ignored {
                palette.quiet
            } else {
                palette.text
            };
            ui.horizontal(|ui| {
                cell(ui, &name, theme::bold_label(), colour, widths[0]);
                let example: String = example.chars().take(80).collect();
                cell(
                    ui,
                    &example.replace(char::is_control, " "),
                    theme::label(),
                    palette.quiet,
                    widths[1],
                );
                let button = popup(ui, name.trim(), widths[2], &target.name(), |ui| {
                    if let Some(chosen) = targets(ui, typed, *target) {
                        *target = chosen;
                        close(ui, name.trim());
                    }
                });
                if button.clicked() {
                    typed.clear();
                }
            });
        }
    };
    area.show(ui, |ui| widgets::follow_focus(ui, lines));
}

fn cell(ui: &mut Ui, text: &str, font: egui::FontId, colour: egui::Color32, width: f32) {
    let (rect, _) = ui.allocate_exact_size(vec2(width, theme::CELL_HEIGHT), Sense::hover());
    let line = widgets::line(ui, text, font, width);
    let corner = rect.left_center() - vec2(0.0, line.size().y / 2.0);
    ui.painter().galley(corner, line, colour);
}

/// The targets that typing narrows; a typed place is one too. Enter takes the first.
fn targets(ui: &mut Ui, typed: &mut String, current: Target) -> Option<Target> {
    let hint = t!("import-find-target");
    let entry = widgets::entry(ui, Id::unique("find a target"), typed, &hint, &hint, 280.0);
    let focused = ui.memory(|memory| memory.focused());
    let focused = focused.and_then(|id| ui.ctx().read_response(id));
    if focused.is_none_or(|other| other.layer_id != entry.layer_id) {
        entry.request_focus();
    }
    let wanted = fold(typed.trim());
    let mut found: Vec<_> = [Target::Ignored]
        .into_iter()
        .chain(Target::usual())
        .collect();
    found.retain(|target| {
        wanted
            .split(' ')
            .all(|word| fold(&target.name()).contains(word))
    });
    found.sort_by_key(|target| !fold(&target.name()).starts_with(&wanted));
    if let Ok(place @ Target::At(_)) = typed.trim().parse()
        && !found.contains(&place)
    {
        found.push(place);
    }
    if entry.has_focus() && !wanted.is_empty() && take_plain(ui.ctx(), Key::Enter) {
        return found.first().copied();
    }
    let mut chosen = None;
    for target in found {
        let line = ui.selectable_label(target == current, target.name());
        if line.gained_focus() {
            line.scroll_to_me(None);
        }
        if line.clicked() {
            chosen = Some(target);
        }
    }
    chosen
}
