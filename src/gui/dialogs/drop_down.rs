//! A choice among more options than radio buttons have room for.

use egui::{ComboBox, Id, Response, Ui};

/// Says whether another option was chosen. `name` is for screen readers, and must be unique in the dialog.
pub fn drop_down<T: PartialEq>(
    ui: &mut Ui,
    name: &str,
    width: f32,
    current: &mut T,
    options: Vec<(T, String)>,
) -> bool {
    let shown = options.iter().find(|(option, _)| option == current);
    let shown = shown.map(|(_, text)| text.clone()).unwrap_or_default();
    let mut is_changed = false;
    popup(ui, name, width, &shown, |ui| {
        for (option, text) in options {
            let line = ui.selectable_label(option == *current, text);
            if line.gained_focus() {
                line.scroll_to_me(None);
            }
            if line.clicked() {
                is_changed = option != *current;
                *current = option;
                close(ui, name);
            }
        }
    });
    is_changed
}

/// A button that shows `shown`, and opens on `content`.
pub fn popup(
    ui: &mut Ui,
    name: &str,
    width: f32,
    shown: &str,
    content: impl FnOnce(&mut Ui),
) -> Response {
    let combo = ComboBox::from_id_salt(name)
        .selected_text(shown)
        .width(width)
        .height(340.0)
        .close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside)
        .truncate();
    let size = egui::vec2(width, crate::gui::theme::CELL_HEIGHT);
    let button = ui
        .allocate_ui(size, |ui| combo.show_ui(ui, content).response)
        .inner;
    ui.data_mut(|data| data.insert_temp(Id::unique(("drop-down", name)), button.id));
    button.accessible_name(name)
}

/// Closes the popup that `ui` is in, and gives the keyboard back to its button.
pub fn close(ui: &mut Ui, name: &str) {
    egui::Popup::close_all(ui.ctx());
    if let Some(button) = ui.data(|data| data.get_temp(Id::unique(("drop-down", name)))) {
        ui.memory_mut(|memory| memory.request_focus(button));
    }
}
