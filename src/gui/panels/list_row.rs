//! One record in the list: its title, its author and year, and the signs of its findings.

use egui::{Align2, Button, Id, Rect, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2};

use crate::batch::RecordId;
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
    let right = finding_signs(ui, rect, document, id, &summary);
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
    author_and_year(ui, pos2(left, rect.top() + 25.0), rect.width(), &summary);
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
fn finding_signs(ui: &Ui, rect: Rect, document: &Document, id: RecordId, summary: &Summary) -> f32 {
    let mut right = rect.right() - 10.0;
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
            let at = pos2(right, rect.top() + FIRST_LINE);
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

/// The author is cut so that the year always shows.
fn author_and_year(ui: &Ui, at: egui::Pos2, width: f32, summary: &Summary) {
    let colour = theme::palette(ui).quiet;
    let author = widgets::line(ui, summary.author(), theme::small(), width - 70.0);
    let separator = if summary.author().is_empty() || summary.year().is_empty() {
        ""
    } else {
        " · "
    };
    let year = format!("{separator}{}", summary.year());
    ui.painter().text(
        at + vec2(author.size().x, 0.0),
        Align2::LEFT_TOP,
        year,
        theme::small(),
        colour,
    );
    ui.painter().galley(at, author, colour);
}
