//! One line of a list that the arrow keys steer.

use egui::{Align2, Color32, Response, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use crate::gui::theme;

const SIGN_WIDTH: f32 = 22.0;

#[derive(Clone)]
pub struct ListRow {
    /// In a column of its own, so that the names line up. `Color32::PLACEHOLDER` is the text's colour.
    sign: Option<(String, Color32)>,
    pub name: String,
    /// Quiet, at the right.
    pub aside: String,
    /// How much of a bar beside the aside is filled.
    bar: Option<f32>,
}

impl ListRow {
    pub fn new(name: impl Into<String>, aside: impl Into<String>) -> Self {
        Self {
            sign: None,
            name: name.into(),
            aside: aside.into(),
            bar: None,
        }
    }

    pub fn with_bar(self, share: f32) -> Self {
        Self {
            bar: Some(share),
            ..self
        }
    }

    pub fn signed(self, sign: &str, colour: Color32) -> Self {
        Self {
            sign: Some((sign.to_owned(), colour)),
            ..self
        }
    }

    pub fn show(&self, ui: &mut Ui, mark: super::Mark) -> Response {
        let highlighted = mark == super::Mark::Selected;
        let palette = theme::palette(ui);
        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), theme::CELL_HEIGHT), Sense::CLICK);
        response.widget_info(|| {
            let sign = self.sign.as_ref().map_or("", |(sign, _)| sign);
            WidgetInfo::selected(
                Role::Button,
                true,
                highlighted,
                format!("{sign} {}", self.name).trim_start(),
            )
        });
        if highlighted {
            ui.painter().rect(
                rect,
                4,
                palette.selected,
                Stroke::new(1.0, palette.accent),
                StrokeKind::Inside,
            );
        } else if response.hovered() {
            ui.painter().rect_filled(rect, 4, palette.hover);
        }
        let mut inner = rect.shrink2(vec2(8.0, 0.0));
        if let Some((sign, colour)) = &self.sign {
            let colour = if *colour == Color32::PLACEHOLDER {
                palette.text
            } else {
                *colour
            };
            ui.painter().text(
                inner.left_center() + vec2(6.0, 0.0),
                Align2::CENTER_CENTER,
                sign,
                theme::body(),
                colour,
            );
            inner.min.x += SIGN_WIDTH;
        }
        if let Some(share) = self.bar {
            let room = (inner.width() * 0.16).min(90.0);
            let bar = egui::Rect::from_min_size(
                inner.right_center() - vec2(room, 3.5),
                vec2((room * share).max(2.0), 7.0),
            );
            let colour = self
                .sign
                .as_ref()
                .map_or(palette.accent, |(_, colour)| *colour);
            ui.painter()
                .rect_filled(bar, 2, colour.gamma_multiply(0.45));
            inner.max.x -= room + 8.0;
        }
        let left_over = inner.width() - super::bidi::width(ui, &self.name, &theme::body()) - 12.0;
        let aside = super::line(
            ui,
            &self.aside,
            theme::small(),
            left_over.max(inner.width() * 0.38),
        );
        let name = super::line(
            ui,
            &self.name,
            theme::body(),
            inner.width() - aside.size().x - 8.0,
        );
        ui.painter().galley(
            inner.left_center() - vec2(0.0, name.size().y / 2.0),
            name,
            palette.text,
        );
        ui.painter().galley(
            inner.right_center() - vec2(aside.size().x, aside.size().y / 2.0),
            aside,
            palette.quiet,
        );
        response
    }
}
