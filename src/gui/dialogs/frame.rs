//! What every dialog has: a title, a body that scrolls if the window is low, and a foot that is always in view.

use egui::{
    Align, Align2, Frame, Id, Key, Layout, Modal, Response, RichText, ScrollArea, Ui, vec2,
};

use super::Flow;
use crate::gui::input::take_plain;
use crate::gui::{theme, widgets};
use crate::i18n::t;

#[derive(Clone, Copy)]
pub enum Part {
    Body,
    Foot,
}

/// `draw` is called once for each part. Gives what it gave for each.
pub fn modal<T>(
    ui: &Ui,
    title: &str,
    width: f32,
    mut draw: impl FnMut(&mut Ui, Part) -> T,
) -> [T; 2] {
    let screen = ui.ctx().content_rect();
    let id = Id::unique(("dialog", title));
    let outside = (screen.height() * 0.1 - 34.0).clamp(4.0, 90.0);
    let inside = theme::dialog_padding(screen);
    let gap = inside * 0.7;
    // Held by its top, a dialog does not jump as its content grows.
    let area = Modal::default_area(id)
        .anchor(Align2::CENTER_TOP, [0.0, outside])
        .accessible_name(title);
    let content = |ui: &mut Ui| {
        ui.set_width(width.min(screen.width() - 2.0 * inside - 16.0));
        ui.set_max_height(screen.height());
        ui.spacing_mut().item_spacing.y = gap;
        let heading =
            ui.add(egui::Label::new(RichText::new(title).font(theme::dialog_title())).truncate());
        let foot_height = ui
            .data(|data| data.get_temp(id))
            .unwrap_or(theme::CELL_HEIGHT);
        let taken = 2.0 * (outside + inside + gap + 1.0) + heading.rect.height() + foot_height;
        let body = ScrollArea::vertical()
            .auto_shrink([false, true])
            .max_height(screen.height() - taken)
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 8.0;
                let drawn = widgets::follow_focus(ui, |ui| draw(ui, Part::Body));
                ui.scroll_with_delta(page_turn(ui));
                drawn
            });
        let foot = ui.scope(|ui| draw(ui, Part::Foot));
        if (foot.response.rect.height() - foot_height).abs() > 0.5 {
            ui.data_mut(|data| data.insert_temp(id, foot.response.rect.height()));
            ui.ctx().request_repaint();
        }
        [body.inner, foot.inner]
    };
    Modal::new(id)
        .area(area)
        .frame(Frame::window(ui.style()).inner_margin(inside))
        .show(ui.ctx(), content)
        .inner
}

/// Takes the page keys, and gives how far they scroll.
pub fn page_turn(ui: &Ui) -> egui::Vec2 {
    let pages = if take_plain(ui.ctx(), Key::PageUp) {
        1.0
    } else if take_plain(ui.ctx(), Key::PageDown) {
        -1.0
    } else {
        0.0
    };
    vec2(
        0.0,
        pages * ui.max_rect().height().min(ui.clip_rect().height()) * 0.6,
    )
}

/// How tall the next part of a body may be, if `below` is to be left under it.
pub fn room(ui: &Ui, below: f32) -> f32 {
    (ui.available_height() - below - 2.0)
        .floor()
        .clamp(3.0 * theme::CELL_HEIGHT, 620.0)
}

/// Gives `response` the keyboard, unless something in the dialog has it or has asked for it first.
pub fn focus_first(response: &Response) {
    let context = &response.ctx;
    let pass = response.ctx.cumulative_pass_nr();
    let key = Id::unique("first in dialog");
    let is_first = context.data(|data| data.get_temp(key)) != Some(pass);
    context.data_mut(|data| data.insert_temp(key, pass));
    let focused = context
        .memory(|memory| memory.focused())
        .and_then(|id| context.read_response(id));
    let is_inside = focused.is_some_and(|other| other.layer_id == response.layer_id);
    if is_first && !is_inside && !egui::Popup::is_any_open(context) && response.enabled() {
        response.request_focus();
    }
}

/// Controls that take another line when `ui` is too narrow for them.
fn wrapping<T>(ui: &mut Ui, layout: Layout, content: impl FnOnce(&mut Ui) -> T) -> T {
    let size = vec2(ui.available_size_before_wrap().x, theme::CELL_HEIGHT);
    let line = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.y = 6.0;
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        content(ui)
    };
    ui.allocate_ui_with_layout(size, layout.with_main_wrap(true), line)
        .inner
}

/// The button that does a dialog's work.
pub struct Main {
    pub name: String,
    pub enabled: bool,
}

/// A foot: from the right, the main button if there is one and the one that closes; at the left, `others`.
/// Says whether the main one was pressed, and whether to close.
pub fn buttons(
    ui: &mut Ui,
    main: Option<Main>,
    closing: &str,
    others: impl FnOnce(&mut Ui),
) -> (bool, Flow) {
    let line = |ui: &mut Ui| {
        let main = main.map(|main| {
            ui.add_enabled_ui(main.enabled, |ui| widgets::primary(ui, &main.name))
                .inner
        });
        let main = main.filter(Response::enabled);
        let close = ui.button(closing);
        wrapping(ui, Layout::left_to_right(Align::Center), others);
        focus_first(main.as_ref().unwrap_or(&close));
        // Enter in an entry is the main button.
        let is_pressed = main.is_some_and(|main| {
            main.clicked() || (ui.ctx().text_edit_focused() && take_plain(ui.ctx(), Key::Enter))
        });
        (
            is_pressed,
            if close.clicked() {
                Flow::Close
            } else {
                Flow::Stay
            },
        )
    };
    let size = vec2(ui.available_width(), theme::CELL_HEIGHT);
    ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), line)
        .inner
}

/// The foot of a dialog that has nothing to confirm.
pub fn close_button(ui: &mut Ui, others: impl FnOnce(&mut Ui)) -> Flow {
    buttons(ui, None, &t!("close"), others).1
}

/// A foot of answers, the first at the right, where the main button is. Gives the one that was chosen.
pub fn answers<'a>(ui: &mut Ui, names: impl Iterator<Item = &'a str>) -> Option<usize> {
    wrapping(ui, Layout::right_to_left(Align::Center), |ui| {
        let mut chosen = None;
        for (rank, name) in names.enumerate() {
            let button = if rank == 0 {
                widgets::primary(ui, name)
            } else {
                ui.button(name)
            };
            focus_first(&button);
            if button.clicked() {
                chosen = Some(rank);
            }
        }
        chosen
    })
}
