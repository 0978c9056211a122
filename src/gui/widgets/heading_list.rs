//! The list of headings that drops under a name or a subject.

use egui::{Area, Frame, Id, Label, Order, Rect, RichText, ScrollArea, Ui, pos2};

use super::{HeadingRow, Mark};
use crate::gui::theme::{self, CELL_HEIGHT};
use crate::i18n::t;
use crate::session::headings::search::Search;

const ROWS: usize = 10;
const WIDTH: f32 = 560.0;
const FOOT: f32 = 26.0;
/// The frame's margins and its gap to the cell.
const AROUND: f32 = 14.0;

pub struct HeadingList {
    pub search: Search,
    /// The most lines that it can come to show.
    rows: usize,
}

impl HeadingList {
    pub fn new(search: Search) -> Self {
        let rows = if search.awaited.is_empty() {
            search.offered.len().min(ROWS)
        } else {
            ROWS
        };
        Self { search, rows }
    }

    fn foot(&self, ui: &mut Ui) {
        let search = &self.search;
        let text = if let Some(failure) = search.failures.first() {
            RichText::new(format!("▲ {failure}"))
                .font(theme::small())
                .color(theme::palette(ui).warning)
        } else if !search.awaited.is_empty() {
            theme::quiet(
                ui,
                t!("suggestions-awaited", sources = search.awaited.join(", ")),
            )
        } else if search.offered.is_empty() {
            theme::quiet(ui, t!("suggestions-none"))
        } else if search.query.role.is_subject() {
            theme::quiet(ui, t!("suggestions-keys-subject"))
        } else {
            theme::quiet(ui, t!("suggestions-keys"))
        };
        if !search.offered.is_empty() {
            ui.add(egui::Separator::default().spacing(5.0));
        }
        ui.horizontal(|ui| {
            ui.add_space(8.0);
            ui.add(Label::new(text).truncate());
        });
    }

    /// Draws it under `anchor`, or above where it could not grow there. Its first line stays where it is as others
    /// come. Gives the line that was clicked.
    pub fn show(
        &mut self,
        ui: &Ui,
        anchor: Rect,
        highlighted: Option<usize>,
        first: Option<usize>,
    ) -> Option<usize> {
        self.search.poll();
        let screen = ui.ctx().content_rect();
        let fullest = CELL_HEIGHT * self.rows as f32;
        let is_below = anchor.bottom() + fullest + FOOT + AROUND < screen.bottom()
            || anchor.center().y < screen.center().y;
        let count = self.search.offered.len();
        let height = if is_below {
            CELL_HEIGHT * count.min(ROWS) as f32
        } else {
            fullest
        };
        let top = if is_below {
            anchor.bottom() + 3.0
        } else {
            anchor.top() - fullest - FOOT - AROUND
        };
        let width = anchor.width().max(WIDTH).min(screen.width() - 20.0);
        let left = anchor.left().min(screen.right() - width - 10.0);
        let typed = &self.search.query.text;
        let mut clicked = None;
        let content = |ui: &mut Ui| {
            ui.set_width(width - 10.0);
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.spacing_mut().interact_size.y = 20.0;
            let mut area = ScrollArea::vertical()
                .max_height(height)
                .min_scrolled_height(height)
                .auto_shrink(false);
            if let Some(first) = first {
                area = area.vertical_scroll_offset(first as f32 * CELL_HEIGHT);
            }
            area.show_rows(ui, CELL_HEIGHT, count, |ui, rows| {
                for index in rows {
                    let row = HeadingRow::of(&self.search.offered[index], typed);
                    if row
                        .show(ui, typed, Mark::of(&Some(index), &highlighted))
                        .clicked()
                    {
                        clicked = Some(index);
                    }
                }
            });
            self.foot(ui);
        };
        Area::new(Id::unique("headings"))
            .order(Order::Foreground)
            .fixed_pos(pos2(left, top))
            .constrain(false)
            .default_height(screen.height())
            .sense(egui::Sense::CLICK)
            .show(ui.ctx(), |ui| {
                ui.set_max_height(height + FOOT + AROUND);
                Frame::popup(ui.style()).inner_margin(4).show(ui, content)
            });
        clicked
    }

    /// The line to scroll to the top, so that `highlighted` is in view.
    pub fn first_for(&self, highlighted: usize) -> usize {
        highlighted
            .saturating_sub(ROWS - 2)
            .min(self.search.offered.len().saturating_sub(ROWS))
    }
}
