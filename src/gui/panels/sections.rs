//! The tabs that lead to the form's sections, on one line: those that do not fit are in a menu at its end.

use egui::{Align2, Button, FontId, Popup, Response, RichText, Ui, vec2};

use crate::form::Cell;
use crate::form::layout::sheet::Card;
use crate::gui::request::{FormRequest, Requests};
use crate::gui::theme;
use crate::gui::widgets::{self, Mark, bidi};
use crate::i18n::t;
use crate::rules::Severity;
use crate::session::editor::Editor;

/// Between two tabs: wide enough for a fault's sign to be nearer its own.
const GAP: f32 = 17.0;

pub fn show(ui: &mut Ui, editor: &Editor, current: usize, requests: &mut Requests) {
    ui.spacing_mut().item_spacing = vec2(GAP, 0.0);
    ui.spacing_mut().interact_size.y = 24.0;
    let name = |card: &Card| {
        card.section.map_or_else(
            || t!("other-fields-tab"),
            |section| section.tab.get().to_owned(),
        )
    };
    let names: Vec<_> = editor.cards.iter().map(name).collect();
    let faults: Vec<_> = editor
        .cards
        .iter()
        .map(|card| worst_fault(card, editor))
        .collect();
    let shown = fitting(ui, &editor.cards, &names);
    let hidden: Vec<_> = (0..names.len())
        .filter(|index| !shown.contains(index))
        .collect();
    let mut go_to = |index: usize| requests.push(FormRequest::GoToSection(index));
    ui.horizontal(|ui| {
        for &index in &shown {
            if tab(ui, &names[index], Mark::of(&index, &current), faults[index]).clicked() {
                go_to(index);
            }
        }
        if hidden.is_empty() {
            return;
        }
        let (name, mark) = match names.get(current) {
            Some(name) if hidden.contains(&current) => (name.clone(), Mark::Selected),
            _ => (t!("more-sections"), Mark::Plain),
        };
        let more = tab(
            ui,
            &with_arrow(&name),
            mark,
            hidden.iter().filter_map(|&index| faults[index]).max(),
        );
        let entries = |ui: &mut Ui| {
            for &index in &hidden {
                let mut entry = Button::new(&names[index]);
                if let Some((sign, colour)) =
                    faults[index].map(|fault| theme::palette(ui).of_severity(fault))
                {
                    entry = entry.right_text(RichText::new(sign).color(colour));
                }
                if ui.add(entry).clicked() {
                    go_to(index);
                }
            }
        };
        Popup::menu(&more).show(|ui| widgets::menu_entries(ui, entries));
    });
}

fn with_arrow(name: &str) -> String {
    format!("{name} ▾")
}

/// The cards whose tabs have room, minor ones last to get it. The menu keeps room for its longest
/// name, so that no tab comes and goes with the cursor.
fn fitting(ui: &Ui, cards: &[Card], names: &[String]) -> Vec<usize> {
    let width = |name: &str| bidi::width(ui, name, &theme::label());
    let mut order: Vec<_> = (0..cards.len()).collect();
    order.sort_by_key(|&index| cards[index].section.is_none_or(|section| section.minor));
    let fits = |&count: &usize| {
        let (shown, hidden) = order.split_at(count);
        let menu = hidden
            .iter()
            .map(|&index| width(&with_arrow(&names[index])))
            .fold(0.0, f32::max);
        let tabs: f32 = shown.iter().map(|&index| width(&names[index]) + GAP).sum();
        tabs + menu <= ui.available_width()
    };
    let count = (0..=names.len()).rfind(fits).unwrap_or(0);
    order.truncate(count);
    order.sort_unstable();
    order
}

pub fn worst_fault(card: &Card, editor: &Editor) -> Option<Severity> {
    let is_here = |cell: Cell| card.blocks.iter().any(|block| block.field == cell.field);
    let here = editor
        .shown_findings()
        .filter(|(_, placed)| placed.cell.is_some_and(is_here));
    here.map(|(_, placed)| placed.finding.severity)
        .max()
        .filter(|&worst| worst > Severity::Hint)
}

/// A fault's sign stands in the gap after the tab, so that the others do not shift under the mouse.
fn tab(ui: &mut Ui, name: &str, mark: Mark, fault: Option<Severity>) -> Response {
    let response = widgets::tab(ui, name, mark);
    let Some(fault) = fault else { return response };
    let (sign, colour) = theme::palette(ui).of_severity(fault);
    let corner = response.rect.right_top() + vec2(0.5, 1.0);
    ui.painter().text(
        corner,
        Align2::LEFT_TOP,
        sign,
        FontId::proportional(8.5),
        colour,
    );
    response.accessible_name(format!("{name}, {}", fault.label()))
}
