//! One record in the list: its title, its kind, author, year and call number, and the signs of its findings.

use std::sync::Arc;

use egui::{
    Align2, Button, Galley, Id, Rect, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2,
};

use crate::batch::RecordId;
use crate::dialect::Dialect;
use crate::gui::command::Command;
use crate::gui::request::{Request, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::index::summary::Summary;
use crate::rules::Severity;
use crate::session::{Document, Selecting, Workspace, title_of};

pub const HEIGHT: f32 = 48.0;
/// From the top of the row to the middle of its first line.
const FIRST_LINE: f32 = 16.0;

const MENU: [Command; 6] = [
    Command::Duplicate,
    Command::CopyRecords,
    Command::CopyToTab,
    Command::MoveToTab,
    Command::SplitOff,
    Command::Delete,
];

/// `list` is the id under which the rows have the keyboard.
pub fn show(ui: &mut Ui, workspace: &Workspace, id: RecordId, list: Id, requests: &mut Requests) {
    let document = workspace.active();
    let palette = theme::palette(ui);
    let summary = document.summary(id);
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::hover());
    let response = ui.interact(rect, Id::unique(("record", id)), Sense::CLICK);
    let is_selected = document.list().selection.contains(&id);
    let is_changed = document.batch().is_changed(id);
    let title = title_of(&summary);
    response.widget_info(|| {
        let name = if is_changed {
            t!("list-changed-name", title = &title)
        } else {
            title.clone()
        };
        WidgetInfo::selected(Role::ListItem, true, is_selected, name)
    });
    let painter = ui.painter();
    if is_selected {
        painter.rect_filled(rect, 0, palette.selected);
        painter.rect_filled(
            Rect::from_min_size(rect.min, vec2(3.0, rect.height())),
            0,
            palette.accent,
        );
    } else if response.hovered() {
        painter.rect_filled(rect, 0, palette.hover);
    }
    if document.current() == Some(id) && ui.memory(|memory| memory.has_focus(list)) {
        painter.rect_stroke(
            rect,
            0,
            Stroke::new(1.5, palette.accent),
            StrokeKind::Inside,
        );
    }
    painter.hline(
        rect.x_range(),
        rect.bottom() - 0.5,
        Stroke::new(1.0, palette.line),
    );
    let left = rect.left() + 12.0;
    let right = finding_signs(
        ui,
        pos2(rect.right() - 10.0, rect.top() + FIRST_LINE),
        document,
        id,
        &summary,
    );
    let dot_width = if is_changed { 14.0 } else { 0.0 };
    let heading = widgets::line(ui, &title, theme::body(), right - left - dot_width);
    if is_changed {
        painter.circle_filled(
            pos2(left + heading.size().x + 8.0, rect.top() + FIRST_LINE),
            3.5,
            palette.accent,
        );
    }
    let colour = if summary.title().is_empty() {
        palette.quiet
    } else {
        palette.text
    };
    painter.galley(pos2(left, rect.top() + 6.0), heading, colour);
    let details = details(ui, rect.width() - 20.0, &summary, document.batch().dialect);
    painter.galley(pos2(left, rect.top() + 25.0), details, palette.quiet);
    if response.clicked() || (response.secondary_clicked() && !is_selected) {
        requests.push(Request::Select(id, selecting(ui)));
    }
    response.context_menu(|ui| {
        widgets::menu_entries(ui, |ui| {
            for command in MENU {
                if ui
                    .add_enabled(
                        command.is_possible(workspace, document),
                        Button::new(command.label()),
                    )
                    .clicked()
                {
                    requests.push(command);
                }
            }
        });
    });
}

fn selecting(ui: &Ui) -> Selecting {
    let modifiers = ui.input(|input| input.modifiers);
    if modifiers.shift {
        Selecting::Range
    } else if modifiers.command {
        Selecting::Toggle
    } else {
        Selecting::Alone
    }
}

/// Draws them from the right, and gives where the room that is left ends.
pub fn finding_signs(
    ui: &Ui,
    end: egui::Pos2,
    document: &Document,
    id: RecordId,
    summary: &Summary,
) -> f32 {
    let mut right = end.x;
    for severity in [Severity::Warning, Severity::Error] {
        let count = match document.editor() {
            // The record on show is marked with what its findings show, which spares a new one its missing elements.
            Some(editor) if editor.id == id => editor
                .shown_findings()
                .filter(|(_, placed)| placed.finding.severity == severity)
                .count(),
            _ if summary.unreadable && severity == Severity::Error => 1,
            _ => summary.count(severity),
        };
        if count > 0 {
            let (sign, colour) = theme::palette(ui).of_severity(severity);
            let at = pos2(right, end.y);
            let drawn = ui.painter().text(
                at,
                Align2::RIGHT_CENTER,
                format!("{sign} {count}"),
                theme::small(),
                colour,
            );
            right = drawn.left() - 6.0;
        }
    }
    right
}

/// "Musique · Stromae · 2013 · 8 STR". The author is cut so that the rest always shows.
fn details(ui: &Ui, width: f32, summary: &Summary, dialect: Dialect) -> Arc<Galley> {
    let kind = if dialect == Dialect::Unimarc {
        kind_name(summary.kind)
    } else {
        String::new()
    };
    let joined = |author: &str| {
        let mut parts = vec![kind.as_str(), author, summary.year(), summary.call_number()];
        parts.retain(|part| !part.is_empty());
        parts.join(" · ")
    };
    let font = theme::small();
    let room = width - widgets::bidi::width(ui, &joined("-"), &font);
    let author = widgets::line(ui, summary.author(), font.clone(), room.max(50.0));
    let author: String = match author.rows.first() {
        Some(row) if author.elided => row.text(),
        _ => summary.author().to_owned(),
    };
    widgets::line(ui, &joined(&author), font, width)
}

/// From the leader's type and level. A printed book goes without saying.
fn kind_name(kind: [char; 2]) -> String {
    match kind {
        [_, 'a'] => t!("kind-component"),
        [_, 's' | 'i'] => t!("kind-serial"),
        ['b', _] => t!("kind-manuscript"),
        ['c' | 'd', _] => t!("kind-score"),
        ['e' | 'f', _] => t!("kind-map"),
        ['g', _] => t!("kind-video"),
        ['i', _] => t!("kind-spoken"),
        ['j', _] => t!("kind-music"),
        ['k', _] => t!("kind-image"),
        ['l', _] => t!("kind-digital"),
        ['m', _] => t!("kind-multimedia"),
        ['r', _] => t!("kind-object"),
        _ => String::new(),
    }
}
