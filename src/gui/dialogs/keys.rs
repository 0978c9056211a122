//! Every key, on one page.

use egui::{RichText, Ui};

use super::{Dialog, Flow};
use crate::gui::command::{Command, MENUS, menu_names};
use crate::gui::request::Requests;
use crate::gui::theme;
use crate::i18n::t;
use crate::session::desk::Desk;

pub struct Keys;

/// Each group's name, and its actions with their keys.
fn groups() -> Vec<(String, Vec<(String, String)>)> {
    let shift = t!("key-shift");
    let in_form = [
        (t!("keys-next-value"), format!("Tab, {}", t!("key-enter"))),
        (t!("keys-previous-value"), format!("{shift}+Tab")),
        (t!("keys-rows"), "↑  ↓".to_owned()),
        (t!("keys-to-list"), t!("key-escape")),
    ];
    let in_list = [
        (t!("keys-records"), "↑  ↓".to_owned()),
        (t!("keys-select"), format!("{shift}+↑  ↓, Ctrl+A")),
        (t!("keys-to-form"), t!("key-enter")),
        (t!("keys-copy-paste"), "Ctrl+C, Ctrl+V".to_owned()),
        (Command::Delete.title(), t!("key-delete")),
    ];
    let of_menu = |groups: &[&[Command]]| {
        groups
            .iter()
            .copied()
            .flatten()
            .filter(|command| !command.keys().is_empty())
            .map(|command| (command.title(), command.shortcut()))
            .collect()
    };
    [
        (t!("keys-in-form"), in_form.into()),
        (t!("keys-in-list"), in_list.into()),
    ]
    .into_iter()
    .chain(menu_names().into_iter().zip(MENUS.map(of_menu)))
    .collect()
}

impl Dialog for Keys {
    fn title(&self) -> String {
        Command::Keys.title()
    }

    fn width(&self) -> f32 {
        1100.0
    }

    fn body(&mut self, ui: &mut Ui, _: &Desk, _: &mut Requests) -> Flow {
        // The column of each group.
        let (count, places) = match ui.available_width() {
            900.0.. => (3, [0, 0, 0, 1, 1, 2, 2, 2]),
            600.0.. => (2, [0, 0, 0, 0, 1, 1, 1, 1]),
            _ => (1, [0; 8]),
        };
        ui.spacing_mut().item_spacing = egui::vec2(28.0, 1.0);
        ui.spacing_mut().interact_size.y = 20.0;
        ui.columns(count, |columns| {
            for (column, (name, keys)) in places.into_iter().zip(groups()) {
                let ui = &mut columns[column];
                ui.label(theme::heading(name));
                for (action, key) in keys {
                    let key = RichText::new(key)
                        .size(13.0)
                        .color(theme::palette(ui).accent);
                    egui::Sides::new()
                        .shrink_left()
                        .truncate()
                        .spacing(6.0)
                        .show(
                            ui,
                            |ui| ui.label(RichText::new(action).size(13.0)),
                            |ui| ui.label(key),
                        );
                }
                ui.add_space(10.0);
            }
        });
        Flow::Stay
    }
}
