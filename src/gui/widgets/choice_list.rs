//! The list that drops under a cell: codes by name, terms, or values from the batch.

use egui::{Area, Context, Frame, Id, Key, Order, Rect, ScrollArea, Ui, vec2};

use super::{HeadingList, ListRow, Mark};
use crate::form::{Cell, Choice};
use crate::gui::input::take_plain;
use crate::gui::theme::{self, CELL_HEIGHT};
use crate::i18n::t;

const ROWS: usize = 9;

pub struct ChoiceList {
    pub cell: Cell,
    /// What was typed in a picker, which shows in place of its value.
    pub typed: Option<String>,
    pub highlighted: Option<usize>,
    pub options: Vec<Choice>,
    /// Under a name or a subject, they take the place of `options`.
    pub headings: Option<HeadingList>,
    moved: bool,
}

/// Moves a highlight with the arrow and page keys, and says whether one was pressed.
pub fn steer(context: &Context, highlighted: &mut Option<usize>, count: usize) -> bool {
    let steps = [
        (Key::ArrowDown, 1),
        (Key::ArrowUp, -1),
        (Key::PageDown, ROWS as isize),
        (Key::PageUp, -(ROWS as isize)),
    ];
    let Some((_, step)) = steps.into_iter().find(|(key, _)| take_plain(context, *key)) else {
        return false;
    };
    *highlighted = count.checked_sub(1).map(|last| {
        highlighted
            .map_or(0, |index| index.saturating_add_signed(step))
            .min(last)
    });
    true
}

impl ChoiceList {
    pub fn new(
        cell: Cell,
        typed: Option<String>,
        highlighted: Option<usize>,
        options: Vec<Choice>,
    ) -> Self {
        Self {
            cell,
            typed,
            highlighted,
            options,
            headings: None,
            moved: true,
        }
    }

    /// None is highlighted, since leaving the cell takes what is.
    pub fn of_headings(cell: Cell, headings: HeadingList) -> Self {
        Self {
            headings: Some(headings),
            ..Self::new(cell, None, None, Vec::new())
        }
    }

    pub fn steer(&mut self, context: &Context) -> bool {
        let count = match &self.headings {
            Some(headings) if headings.search.offered.is_empty() => return false,
            Some(headings) => headings.search.offered.len(),
            None => self.options.len(),
        };
        let moved = steer(context, &mut self.highlighted, count);
        self.moved |= moved;
        moved
    }

    pub fn is_unanswered(&self) -> bool {
        self.typed.is_some() && self.options.is_empty()
    }

    /// Draws the list under `anchor`, or above it where there is no room. Says whether a choice was clicked.
    pub fn show(&mut self, ui: &Ui, anchor: Rect) -> bool {
        if let Some(headings) = &mut self.headings {
            let first = std::mem::take(&mut self.moved)
                .then(|| headings.first_for(self.highlighted.unwrap_or(0)));
            let clicked = headings.show(ui, anchor, self.highlighted, first);
            self.highlighted = clicked.or(self.highlighted);
            return clicked.is_some();
        }
        let height = CELL_HEIGHT * self.options.len().clamp(1, ROWS) as f32;
        let fits_below = anchor.bottom() + height + 40.0 < ui.ctx().content_rect().bottom();
        let corner = if fits_below {
            anchor.left_bottom() + vec2(0.0, 3.0)
        } else {
            anchor.left_top() - vec2(0.0, height + 14.0)
        };
        let mut clicked = false;
        Area::new(Id::unique("choices"))
            .order(Order::Foreground)
            .fixed_pos(corner)
            .sense(egui::Sense::CLICK)
            .show(ui.ctx(), |ui| {
                Frame::popup(ui.style()).inner_margin(4).show(ui, |ui| {
                    ui.set_width(anchor.width().max(300.0) - 10.0);
                    ui.set_height(height);
                    ui.spacing_mut().item_spacing.y = 0.0;
                    if self.options.is_empty() {
                        ui.label(theme::quiet(ui, t!("choice-no-match")));
                    }
                    let mut area = ScrollArea::vertical()
                        .max_height(height)
                        .min_scrolled_height(height);
                    if std::mem::take(&mut self.moved) {
                        area = area.vertical_scroll_offset(
                            self.highlighted
                                .unwrap_or(0)
                                .saturating_sub(ROWS / 2)
                                .min(self.options.len().saturating_sub(ROWS))
                                as f32
                                * CELL_HEIGHT,
                        );
                    }
                    area.show_rows(ui, CELL_HEIGHT, self.options.len(), |ui, rows| {
                        for index in rows {
                            let Choice { name, aside, .. } = &self.options[index];
                            if ListRow::new(name, aside)
                                .show(ui, Mark::of(&Some(index), &self.highlighted))
                                .clicked()
                            {
                                self.highlighted = Some(index);
                                clicked = true;
                            }
                        }
                    });
                });
            });
        clicked
    }
}
