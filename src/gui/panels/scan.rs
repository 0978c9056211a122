//! The box that takes a scanned number or words, and the look-ups that wait at the end of the list.

use egui::{Color32, Id, Role, Sense, Stroke, Ui, WidgetInfo, pos2, vec2};

use super::list_row::HEIGHT;
use crate::gui::command::Command;
use crate::gui::request::{CopyRequest, Request, Requests, Zone};
use crate::gui::theme::{self, Palette};
use crate::gui::widgets;
use crate::i18n::t;
use crate::remote::found::Verdict;
use crate::remote::wanted::Wanted;
use crate::session::Document;
use crate::session::queue::{LookUp, Stage};

/// The start page's box and the toolbar's are one, so that a scanner's burst goes on from one into the other.
pub fn scan_id() -> Id {
    Id::unique("scan")
}

pub fn scan_box(ui: &mut Ui, text: &mut String, width: f32, requests: &mut Requests) {
    let hint = if width > 300.0 {
        t!("scan-hint")
    } else {
        t!("scan-hint-short")
    };
    let entry = widgets::entry(ui, scan_id(), text, &Command::Scan.title(), &hint, width);
    if entry.gained_focus() {
        requests.push(Request::EnterZone(Zone::Scan));
    }
    entry.on_hover_text(t!("scan-help", key = Command::Scan.shortcut()));
}

/// Where a look-up stands in a few words, and their colour.
pub fn state_of(palette: &Palette, document: &Document, entry: &LookUp) -> (String, Color32) {
    let found = match &entry.stage {
        Stage::Waiting | Stage::Asking(None) | Stage::Arrived(_) => {
            return (t!("look-up-waiting"), palette.quiet);
        }
        Stage::Asking(Some(source)) => {
            let text = match document.queue().indexing() {
                Some(fraction) if source.file().is_some() => t!(
                    "look-up-indexing",
                    source = &source.name,
                    percent = widgets::percent(fraction)
                ),
                _ => t!("look-up-asking", source = &source.name),
            };
            return (text, palette.quiet);
        }
        Stage::Held(_) => return (t!("look-up-held"), palette.accent),
        Stage::Undecided(found) => found,
    };
    match (&entry.wanted, found.verdict()) {
        (Wanted::Mistyped(_), _) => (t!("look-up-mistyped"), palette.error),
        (Wanted::Number(_), Verdict::One) => (t!("look-up-in-catalogue"), palette.accent),
        (_, Verdict::One | Verdict::Several) => (
            t!("look-up-choose", found = found.summary()),
            palette.accent,
        ),
        (_, Verdict::NotFound) => (
            t!("look-up-create", found = found.summary()),
            palette.warning,
        ),
        (_, Verdict::Partly) => (
            t!("look-up-examine", found = found.summary()),
            palette.warning,
        ),
        (_, Verdict::CouldNotAsk) => (t!("look-up-retry", found = found.summary()), palette.error),
    }
}

/// One row of the list, after the records.
pub fn look_up_row(ui: &mut Ui, document: &Document, entry: &LookUp, requests: &mut Requests) {
    let palette = theme::palette(ui);
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::hover());
    let response = ui.interact(rect, Id::unique(("look-up", entry.id)), Sense::CLICK);
    let name = entry.wanted.to_string();
    let (state, colour) = state_of(palette, document, entry);
    // Indexing goes on without a word to the window.
    if matches!(&entry.stage, Stage::Asking(Some(source)) if source.file().is_some()) {
        ui.ctx().request_repaint_after_secs(0.25);
    }
    response.widget_info(|| WidgetInfo::labeled(Role::ListItem, true, format!("{name}, {state}")));
    let painter = ui.painter();
    if response.hovered() {
        painter.rect_filled(rect, 0, palette.hover);
    }
    painter.hline(
        rect.x_range(),
        rect.bottom() - 0.5,
        Stroke::new(1.0, palette.line),
    );
    let left = rect.left() + 12.0;
    let width = rect.width() - 22.0;
    let ink = if entry.awaits_user() {
        palette.text
    } else {
        palette.quiet
    };
    painter.galley(
        pos2(left, rect.top() + 6.0),
        widgets::line(ui, &name, theme::body(), width),
        ink,
    );
    painter.galley(
        pos2(left, rect.top() + 25.0),
        widgets::line(ui, &state, theme::small(), width),
        colour,
    );
    if response.clicked() {
        requests.push(CopyRequest::Examine(entry.id));
    }
}

/// For the status bar.
pub fn look_up_counts(ui: &mut Ui, document: &Document, requests: &mut Requests) {
    let queue = document.queue();
    if queue.under_way() > 0 {
        ui.label(theme::quiet(
            ui,
            t!("look-ups-under-way", count = queue.under_way()),
        ));
    }
    let count = queue.awaiting_user().count();
    if count > 0 {
        let link = widgets::link(ui, &t!("look-ups-awaiting", count = count));
        if link.on_hover_text(Command::LookUps.tip()).clicked() {
            requests.push(Command::LookUps);
        }
    }
}
