//! Buttons in the window's own looks. Each has an accessible name.

use egui::{
    Align2, Button, Color32, CursorIcon, Rect, Response, RichText, Role, Sense, Stroke, StrokeKind,
    Ui, WidgetInfo, vec2,
};

use crate::gui::theme;

/// Whether one of several choices is the one in force.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Plain,
    Selected,
}

impl Mark {
    pub fn of<T: PartialEq + ?Sized>(choice: &T, in_force: &T) -> Self {
        if choice == in_force {
            Self::Selected
        } else {
            Self::Plain
        }
    }
}

pub fn primary(ui: &mut Ui, text: &str) -> Response {
    let palette = theme::palette(ui);
    ui.add(
        Button::new(RichText::new(text).color(palette.on_accent))
            .fill(palette.accent)
            .stroke(Stroke::NONE),
    )
}

pub fn small_button(ui: &mut Ui, text: &str) -> Response {
    ui.spacing_mut().interact_size.y = 22.0;
    ui.spacing_mut().button_padding = vec2(5.0, 2.0);
    ui.add(Button::new(RichText::new(text).font(theme::tiny())))
}

/// A run of text that can be clicked, `padding` round it. `paint` draws what is under it and gives its colour.
fn text_button(
    ui: &mut Ui,
    text: &str,
    font: egui::FontId,
    padding: egui::Vec2,
    selected: Option<bool>,
    paint: impl FnOnce(&Ui, &Response) -> Color32,
) -> Response {
    let galley = ui.painter().layout(
        text.to_owned(),
        font,
        Color32::PLACEHOLDER,
        ui.max_rect().width() - 2.0 * padding.x,
    );
    let (rect, response) = ui.allocate_exact_size(galley.size() + 2.0 * padding, Sense::click());
    response.widget_info(|| {
        selected.map_or(WidgetInfo::labeled(Role::Button, true, text), |selected| {
            WidgetInfo::selected(Role::Button, true, selected, text)
        })
    });
    let colour = paint(ui, &response);
    ui.painter().galley(rect.min + padding, galley, colour);
    response.on_hover_cursor(CursorIcon::PointingHand)
}

pub fn link(ui: &mut Ui, text: &str) -> Response {
    text_button(
        ui,
        text,
        theme::label(),
        vec2(0.0, 1.0),
        None,
        |ui, response| {
            let colour = theme::palette(ui).accent;
            if response.hovered() {
                ui.painter().hline(
                    response.rect.x_range(),
                    response.rect.bottom() - 2.0,
                    Stroke::new(1.0, colour),
                );
            }
            colour
        },
    )
}

pub fn tab(ui: &mut Ui, text: &str, mark: Mark) -> Response {
    let selected = mark == Mark::Selected;
    text_button(
        ui,
        text,
        theme::label(),
        vec2(0.0, 3.0),
        Some(selected),
        |ui, response| {
            let palette = theme::palette(ui);
            if selected {
                ui.painter().hline(
                    response.rect.x_range(),
                    response.rect.bottom() - 1.0,
                    Stroke::new(2.0, palette.accent),
                );
            }
            if selected {
                palette.accent
            } else if response.hovered() {
                palette.text
            } else {
                palette.quiet
            }
        },
    )
}

pub fn chip(ui: &mut Ui, text: &str, mark: Mark) -> Response {
    let selected = mark == Mark::Selected;
    text_button(
        ui,
        text,
        theme::tiny(),
        vec2(6.0, 3.0),
        Some(selected),
        |ui, response| {
            let palette = theme::palette(ui);
            let (fill, stroke) = if selected {
                (palette.selected, Stroke::new(1.0, palette.accent))
            } else {
                (palette.hover, Stroke::NONE)
            };
            ui.painter()
                .rect(response.rect, 12, fill, stroke, StrokeKind::Inside);
            if selected {
                palette.accent
            } else {
                palette.text
            }
        },
    )
}

/// A sign for the mouse, which Tab passes over: its `name` tells the key that does the same.
pub fn icon(ui: &Ui, rect: Rect, sign: &str, name: &str) -> Response {
    let palette = theme::palette(ui);
    let response = ui.interact(rect, ui.scope_id().with(name), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name));
    if response.hovered() {
        ui.painter().rect_filled(rect, 4, palette.hover);
    }
    ui.painter().text(
        rect.center(),
        Align2::CENTER_CENTER,
        sign,
        theme::small(),
        if response.hovered() {
            palette.text
        } else {
            palette.quiet
        },
    );
    response.on_hover_text(name)
}

/// egui's own are grey whether on or off, which looks disabled.
fn toggle(
    ui: &mut Ui,
    mark: Mark,
    text: &str,
    add: impl FnOnce(&mut Ui, RichText) -> Response,
) -> Response {
    let is_on = mark == Mark::Selected;
    let palette = theme::palette(ui);
    let usual = ui.style().clone();
    let widgets = &mut ui.visuals_mut().widgets;
    for state in [
        &mut widgets.inactive,
        &mut widgets.hovered,
        &mut widgets.active,
    ] {
        state.bg_fill = if is_on { palette.accent } else { palette.input };
        state.bg_stroke = Stroke::new(
            1.0,
            if is_on {
                palette.accent
            } else {
                palette.placeholder
            },
        );
        state.fg_stroke = Stroke::new(1.8, palette.on_accent);
        state.corner_radius = 3.into();
    }
    ui.spacing_mut().icon_spacing = 6.0;
    let response = add(ui, RichText::new(text).color(palette.text));
    ui.set_style(usual);
    response
}

pub fn checkbox(ui: &mut Ui, is_on: &mut bool, text: &str) -> Response {
    toggle(ui, Mark::of(is_on, &true), text, |ui, text| {
        ui.checkbox(is_on, text)
    })
}

pub fn radio_value<T: PartialEq>(ui: &mut Ui, current: &mut T, option: T, text: &str) -> Response {
    toggle(ui, Mark::of(&option, current), text, |ui, text| {
        ui.radio_value(current, option, text)
    })
}

/// A menu's entries, which scroll in a low window.
pub fn menu_entries(ui: &mut Ui, entries: impl FnOnce(&mut Ui)) {
    ui.spacing_mut().button_padding.x = 8.0;
    ui.spacing_mut().item_spacing.y = 0.0;
    let height = ui.ctx().content_rect().height() - 90.0;
    ui.set_max_height(height);
    egui::ScrollArea::vertical()
        .max_height(height)
        .show(ui, |ui| super::follow_focus(ui, entries));
}

/// Buttons side by side, of which one is in force, in a layout that runs from the right. Gives another that was clicked.
pub fn switch<T: Copy + PartialEq>(
    ui: &mut Ui,
    choices: &[(T, String)],
    in_force: T,
    tip: &str,
) -> Option<T> {
    let mut clicked = None;
    let gap = std::mem::replace(&mut ui.spacing_mut().item_spacing.x, 0.0);
    for (rank, (choice, name)) in choices.iter().enumerate().rev() {
        let left = if rank == 0 { theme::RADIUS } else { 0 };
        let right = if rank + 1 == choices.len() {
            theme::RADIUS
        } else {
            0
        };
        let corners = egui::CornerRadius {
            nw: left,
            sw: left,
            ne: right,
            se: right,
        };
        let mut button = Button::new(name).corner_radius(corners);
        if *choice == in_force {
            button = button
                .selected(true)
                .stroke((1.0, theme::palette(ui).accent));
        }
        if ui.add(button).on_hover_text(tip).clicked() && *choice != in_force {
            clicked = Some(*choice);
        }
    }
    ui.spacing_mut().item_spacing.x = gap;
    ui.add_space(gap);
    clicked
}
