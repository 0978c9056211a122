//! Keeps the control that has the keyboard in sight.

use egui::{Id, Ui};

/// Draws a scrolling area's `content`, and scrolls to the control in it that has just taken the keyboard.
pub fn follow_focus<T>(ui: &mut Ui, content: impl FnOnce(&mut Ui) -> T) -> T {
    let layer = ui.layer_id();
    let earlier = ui
        .ctx()
        .viewport(|viewport| viewport.this_pass.widgets.get_layer(layer).count());
    let drawn = content(ui);
    let focused = ui.memory(|memory| memory.focused());
    let own = ui.ctx().viewport(|viewport| {
        viewport
            .this_pass
            .widgets
            .get_layer(layer)
            .skip(earlier)
            .find(|widget| Some(widget.id) == focused)
            .copied()
    });
    let before = ui.data_mut(|data| {
        let followed = data.get_temp_mut_or::<Option<Id>>(ui.scope_id().with("followed"), None);
        std::mem::replace(followed, own.map(|control| control.id))
    });
    if let Some(control) = own.filter(|control| Some(control.id) != before) {
        ui.scroll_to_rect(control.rect, None);
    }
    drawn
}
