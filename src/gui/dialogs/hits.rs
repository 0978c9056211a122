//! Records side by side, as a reader would see them, for the cataloguer to tell which is the book in hand.

use egui::{Key, Role, ScrollArea, Sense, Stroke, TextFormat, Ui, WidgetInfo};

use crate::copying::brief;
use crate::form::overview;
use crate::gui::input::take_plain;
use crate::gui::theme;
use crate::gui::widgets::{self, Mark, bidi};
use crate::i18n::t;
use crate::isbd::Isbd;
use crate::record::Record;
use crate::remote::found::Hit;

const LEAST_WIDTH: f32 = 290.0;
/// Of the notes, which may run to pages.
const MOST_LETTERS: usize = 260;

/// As many as fit, round the chosen one. The left and right arrows choose.
pub fn choice(ui: &mut Ui, hits: &[Hit], chosen: &mut usize) {
    if hits.is_empty() {
        return;
    }
    if take_plain(ui.ctx(), Key::ArrowLeft) {
        *chosen = chosen.saturating_sub(1);
    } else if take_plain(ui.ctx(), Key::ArrowRight) {
        *chosen += 1;
    }
    *chosen = (*chosen).min(hits.len() - 1);
    let fitting = ((ui.available_width() / LEAST_WIDTH) as usize).max(1);
    let count = fitting.min(hits.len().max(2));
    if hits.len() > count {
        pager(ui, hits.len(), count, chosen);
    }
    let first = *chosen - *chosen % count;
    ui.columns(count, |columns| {
        for (ui, (rank, hit)) in columns.iter_mut().zip(hits.iter().enumerate().skip(first)) {
            let mut origin = format!("{} · {}", rank + 1, hit.source);
            if hit.is_own {
                origin = format!("{origin} · {}", t!("hit-own"));
            } else if brief::is_brief(&hit.record) {
                origin = format!("{origin} · {}", t!("hit-brief"));
            }
            if card(ui, &origin, &hit.record, Mark::of(&rank, chosen)) {
                *chosen = rank;
            }
        }
    });
}

fn pager(ui: &mut Ui, total: usize, per_page: usize, chosen: &mut usize) {
    ui.horizontal(|ui| {
        let first = *chosen - *chosen % per_page;
        let last = (first + per_page).min(total);
        ui.label(theme::quiet(
            ui,
            t!("hits-shown", first = first + 1, last = last, total = total),
        ));
        if first > 0 && widgets::link(ui, &t!("hits-previous")).clicked() {
            *chosen = first - per_page;
        }
        if last < total && widgets::link(ui, &t!("hits-next")).clicked() {
            *chosen = last;
        }
    });
}

/// A record that the batch has.
pub fn held(ui: &mut Ui, name: &str, record: &Record) {
    ui.set_max_width(ui.available_width().min(2.0 * LEAST_WIDTH));
    card(ui, name, record, Mark::Plain);
}

/// Says whether it was clicked.
fn card(ui: &mut Ui, heading: &str, record: &Record, mark: Mark) -> bool {
    let palette = theme::palette(ui);
    let mut frame = palette.boxed(palette.paper);
    if mark == Mark::Selected {
        frame = frame
            .stroke(Stroke::new(1.0, palette.accent))
            .fill(palette.selected);
    }
    let height = (ui.available_height() - frame.total_margin().sum().y).max(theme::CELL_HEIGHT);
    let drawn = frame.show(ui, |ui| {
        let area = ScrollArea::vertical()
            .id_salt(heading)
            .max_height(height)
            .min_scrolled_height(height);
        area.auto_shrink(false).show(ui, |ui| {
            ui.with_layout(egui::Layout::top_down(egui::Align::Min), |ui| {
                ui.style_mut().interaction.selectable_labels = false;
                ui.label(bidi::plain(
                    ui,
                    heading.to_owned(),
                    theme::bold_small(),
                    palette.accent,
                ));
                description(ui, record);
            })
        });
    });
    let response = drawn.response.interact(Sense::CLICK);
    response.widget_info(|| {
        WidgetInfo::selected(Role::RadioButton, true, mark == Mark::Selected, heading)
    });
    response.clicked()
}

/// Each area on its own line, so that the eye can go from one record to the next.
fn description(ui: &mut Ui, record: &Record) {
    let palette = theme::palette(ui);
    ui.spacing_mut().item_spacing.y = 5.0;
    let areas = Isbd::of(record).unwrap_or_default().areas;
    for number in [1, 2, 3, 4, 5, 6, 8, 0, 7] {
        let text = areas[number].text();
        let (font, colour) = match number {
            1 => (theme::isbd_title(), palette.text),
            0 | 7 => (theme::small(), palette.quiet),
            _ => (theme::isbd(), palette.text),
        };
        let mut shown: String = text.chars().take(MOST_LETTERS).collect();
        if shown.len() < text.len() {
            shown.push('…');
        }
        if !shown.is_empty() {
            ui.label(bidi::plain(ui, shown, font, colour));
        }
    }
    for topic in overview::topics(record) {
        let entries: Vec<_> = topic.entries.into_iter().map(|(_, words)| words).collect();
        let runs = [
            (
                format!("{}  ", topic.name),
                TextFormat::simple(theme::small(), palette.quiet),
            ),
            (
                entries.join(" · "),
                TextFormat::simple(theme::small(), palette.text),
            ),
        ];
        ui.label(bidi::paragraph(ui, runs));
    }
}
