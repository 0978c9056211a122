//! The lists of dialogs. The arrow keys steer them, whatever has the keyboard.

use egui::{Align, Layout, ScrollArea, Ui, vec2};

use super::frame::{page_turn, room};
use crate::gui::theme;
use crate::gui::widgets::{self, ListRow, Mark};

/// A list of `count` lines that the arrow keys steer. Says whether one was clicked, which also highlights it.
pub fn steered_list(
    ui: &mut Ui,
    height: f32,
    count: usize,
    highlighted: &mut usize,
    line: impl Fn(usize) -> ListRow,
) -> bool {
    let mut at = Some((*highlighted).min(count.saturating_sub(1)));
    let moved = widgets::steer(ui.ctx(), &mut at, count);
    *highlighted = at.unwrap_or(0);
    let mut area = egui::ScrollArea::vertical()
        .id_salt("steered")
        .max_height(height)
        .min_scrolled_height(height)
        .auto_shrink(false);
    let key = ui.scope_id().with("count");
    let shown_before = ui.data(|data| data.get_temp(key)).unwrap_or(count);
    ui.data_mut(|data| data.insert_temp(key, count));
    if moved || shown_before != count {
        area = area.vertical_scroll_offset(
            (*highlighted as f32 * theme::CELL_HEIGHT - height / 2.0)
                .clamp(0.0, (count as f32 * theme::CELL_HEIGHT - height).max(0.0)),
        );
    }
    let mut clicked = None;
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        area.show_rows(ui, theme::CELL_HEIGHT, count, |ui, rows| {
            for index in rows {
                if line(index)
                    .show(ui, Mark::of(&index, highlighted))
                    .clicked()
                {
                    clicked = Some(index);
                }
            }
        });
    });
    *highlighted = clicked.unwrap_or(*highlighted);
    clicked.is_some()
}

/// A list, and beside it the `detail` of its highlighted line, which the page keys scroll.
pub fn browser(
    ui: &mut Ui,
    count: usize,
    highlighted: &mut usize,
    line: impl Fn(usize) -> ListRow,
    detail: impl FnOnce(&mut Ui, usize),
) {
    let palette = theme::palette(ui);
    let height = room(ui, 0.0);
    let turn = page_turn(ui);
    ui.horizontal_top(|ui| {
        let size = vec2((ui.available_width() * 0.27).max(130.0), height);
        ui.allocate_ui_with_layout(size, Layout::top_down(Align::Min), |ui| {
            steered_list(ui, height, count, highlighted, line)
        });
        let frame = palette.boxed(palette.input);
        let height = height - frame.total_margin().sum().y;
        let area = ScrollArea::vertical()
            .id_salt(*highlighted)
            .max_height(height)
            .min_scrolled_height(height)
            .auto_shrink(false);
        let content = |ui: &mut Ui| {
            if *highlighted < count {
                widgets::follow_focus(ui, |ui| detail(ui, *highlighted));
            }
            ui.scroll_with_delta(turn);
        };
        frame.show(ui, |ui| ui.vertical(|ui| area.show(ui, content)));
    });
}
