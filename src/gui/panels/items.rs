//! The columns of the table of items.

use egui::{Label, Rangef, Rect, Ui, UiBuilder};

use super::row::Columns;
use crate::form::layout::sheet::Row;
use crate::gui::theme;
use crate::session::editor::Editor;

const GAP: f32 = 5.0;

pub fn is_item(row: &Row) -> bool {
    row.compact.is_some_and(|group| group.holds_items)
}

/// The room of each cell of an item's row.
pub fn shares(row: &Row, columns: &Columns, editor: &Editor) -> Vec<Rangef> {
    let weights: Vec<f32> = row
        .cells
        .iter()
        .map(
            |(cell, _)| match editor.draft.row_of_cell(row, *cell).code {
                Some('f') => 1.6,
                Some('k' | 'u') => 1.35,
                _ => 1.0,
            },
        )
        .collect();
    let room = columns.of_table();
    let unit = (room.span() - GAP * (weights.len() - 1) as f32) / weights.iter().sum::<f32>();
    let mut left = room.min;
    let share = |weight| {
        let range = Rangef::new(left, left + unit * weight);
        left = range.max + GAP;
        range
    };
    weights.into_iter().map(share).collect()
}

/// The names of the columns, above `row`.
pub fn header(ui: &mut Ui, row: &Row, columns: &Columns, editor: &Editor) {
    let top = ui.max_rect().top();
    for ((cell, _), range) in row.cells.iter().zip(shares(row, columns, editor)) {
        let own = editor.draft.row_of_cell(row, *cell);
        let name = own
            .name
            .map_or_else(|| own.place(), |name| name.get().to_owned());
        let rect = Rect::from_x_y_ranges(range.min + 2.0..=range.max, top..=top + 16.0);
        ui.scope_builder(UiBuilder::new().max_rect(rect), |ui| {
            ui.add(Label::new(theme::quiet(ui, name)).truncate())
                .on_hover_text(own.place());
        });
    }
}

/// The same, over the rows of a long table whose own header has scrolled away.
pub fn pinned_header(ui: &mut Ui, top: f32, row: &Row, columns: &Columns, editor: &Editor) {
    let rect = Rect::from_x_y_ranges(columns.whole.expand(4.0), top - 4.0..=top + 19.0);
    ui.painter().rect_filled(rect, 0, theme::palette(ui).panel);
    let place = UiBuilder::new()
        .id_salt("pinned header")
        .max_rect(rect.with_min_y(top));
    header(&mut ui.new_child(place), row, columns, editor);
}
