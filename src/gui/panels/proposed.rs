//! Under the names, those that the statements of responsibility give and the record lacks.

use egui::{
    Align2, CursorIcon, Rangef, Rect, Role, Sense, Shape, Stroke, Ui, WidgetInfo, pos2, vec2,
};

use super::row::Columns;
use crate::gui::command::Command;
use crate::gui::request::{FormRequest, Requests};
use crate::gui::theme::{self, CELL_HEIGHT};
use crate::gui::widgets;
use crate::i18n::t;
use crate::session::editor::Editor;

/// `index` is that of one of the editor's offers.
pub fn show(
    ui: &mut Ui,
    index: usize,
    columns: &Columns,
    editor: &Editor,
    requests: &mut Requests,
) {
    let offer = &editor.offers[index];
    let Some((name, role)) = offer.name_and_role() else {
        return;
    };
    let palette = theme::palette(ui);
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), CELL_HEIGHT), Sense::hover());
    let response = ui.interact(rect, ui.scope_id().with("proposed"), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, offer.label.to_string()));
    let colour = if response.hovered() {
        palette.accent
    } else {
        palette.quiet
    };
    let cells = columns.cells;
    let painter = ui.painter();
    if cells.min > rect.left() {
        painter.text(
            rect.left_center(),
            Align2::LEFT_CENTER,
            t!("proposed"),
            theme::label(),
            colour,
        );
    }
    let middle = cells.min + (cells.span() - 6.0) * 2.0 / 3.0;
    for (text, room) in [
        (name, Rangef::new(cells.min, middle)),
        (role, Rangef::new(middle + 6.0, cells.max)),
    ] {
        let frame = Rect::from_x_y_ranges(room, rect.y_range()).shrink(0.5);
        let corners = [
            frame.left_top(),
            frame.right_top(),
            frame.right_bottom(),
            frame.left_bottom(),
            frame.left_top(),
        ];
        painter.extend(Shape::dashed_line(
            &corners,
            Stroke::new(1.0, palette.border),
            4.0,
            3.0,
        ));
        let text = widgets::line(ui, &text, theme::body(), room.span() - 16.0);
        painter.galley(
            pos2(room.min + 8.0, rect.center().y - text.size().y / 2.0),
            text,
            colour,
        );
    }
    let key = if index == 0 {
        Command::AcceptOffer.shortcut()
    } else {
        t!("proposed-add")
    };
    painter.text(
        pos2(cells.max + 7.0, rect.center().y),
        Align2::LEFT_CENTER,
        key,
        theme::label(),
        palette.accent,
    );
    if response.on_hover_cursor(CursorIcon::PointingHand).clicked() {
        requests.push(FormRequest::AcceptOffer(index));
    }
}
