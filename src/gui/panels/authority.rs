//! An authority record as a reader would see it, and the mark beside a heading that says whether it has one.

use egui::{Align, Label, Layout, Rect, RichText, Sense, TextFormat, Ui, UiBuilder};

use super::preview::{self, Highlight};
use crate::authority::Kind;
use crate::authority::display::{Display, Line};
use crate::form::{Cell, LinkMark};
use crate::gui::command::Command;
use crate::gui::request::{FormRequest, Requests};
use crate::gui::theme;
use crate::i18n::t;
use crate::record::Path;

/// The room that a heading leaves for its mark.
pub const MARK_WIDTH: f32 = 58.0;
/// A publisher's record may have hundreds of related names.
const MOST_LINES: usize = 40;

/// The field `at_hand` is highlighted. Gives the start of the field that was clicked.
pub fn show(ui: &mut Ui, display: &Display, at_hand: Option<usize>) -> Option<Path> {
    let palette = theme::palette(ui);
    let start = |field| Path { field, subfield: 0 };
    let highlight = Highlight {
        path: at_hand.map(start),
        has_moved: false,
    };
    let mut clicked = None;
    let mut show_line = |ui: &mut Ui, line: &Line, font| {
        let runs = vec![
            (
                line.opening(),
                TextFormat::simple(theme::small(), palette.quiet),
                None,
            ),
            (
                line.text.clone(),
                TextFormat::simple(font, palette.text),
                Some(start(line.field)),
            ),
        ];
        clicked = preview::text(ui, "", runs, highlight).or(clicked);
    };
    ui.spacing_mut().item_spacing.y = 2.0;
    if let Some(heading) = &display.heading {
        show_line(ui, heading, theme::isbd_title());
    }
    ui.label(theme::quiet(
        ui,
        t!("authority-of", entity = display.entity.clone()),
    ));
    for paragraph in &display.paragraphs {
        ui.add_space(5.0);
        ui.label(
            RichText::new(paragraph.name.to_string())
                .font(theme::bold_small())
                .color(palette.quiet),
        );
        for line in paragraph.lines.iter().take(MOST_LINES) {
            show_line(ui, line, theme::label());
        }
        if paragraph.lines.len() > MOST_LINES {
            ui.label(theme::quiet(
                ui,
                t!("and-more", count = paragraph.lines.len() - MOST_LINES),
            ));
        }
    }
    clicked
}

/// "✓ BnF" opens the authority, and "Lier…" the list. Tab passes over it, since each has a key.
pub fn link_mark(ui: &mut Ui, rect: Rect, mark: LinkMark, cell: Cell, requests: &mut Requests) {
    let palette = theme::palette(ui);
    let (text, colour, command) = match mark {
        LinkMark::Linked(kind, agency) => {
            let name = agency.map_or_else(
                || t!("link-mark-own"),
                |agency| agency.name_for(kind).to_owned(),
            );
            // A series has no authority to show.
            let command = if kind == Kind::Series {
                Command::FindAuthority
            } else {
                Command::ShowAuthority
            };
            (format!("✓ {name}"), palette.added, command)
        }
        LinkMark::Partly => (
            t!("link-mark-partly"),
            palette.warning,
            Command::FindAuthority,
        ),
        LinkMark::Unlinked => (t!("link-mark-none"), palette.accent, Command::FindAuthority),
    };
    let text = RichText::new(text).font(theme::small()).color(colour);
    let mut ui = ui.new_child(
        UiBuilder::new()
            .max_rect(rect)
            .layout(Layout::left_to_right(Align::Center)),
    );
    let response = ui.add(
        Label::new(text)
            .extend()
            .selectable(false)
            .sense(Sense::CLICK),
    );
    let response = response
        .on_hover_cursor(egui::CursorIcon::PointingHand)
        .on_hover_text(command.tip());
    if response.clicked() {
        requests.push(FormRequest::CommandAt(cell, command));
    }
}
