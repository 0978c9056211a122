//! Every key, on one page.

use egui::{RichText, Ui};

use super::{Dialog, Flow};
use crate::gui::command::{Command, Menu};
use crate::gui::request::Requests;
use crate::gui::theme;
use crate::i18n::t;
use crate::session::Workspace;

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
    let mut groups = vec![
        (t!("keys-in-form"), in_form.into()),
        (t!("keys-in-list"), in_list.into()),
    ];
    for menu in Menu::ALL {
        let with_keys = menu.commands().filter(|command| !command.keys().is_empty());
        groups.push((
            menu.name(),
            with_keys
                .map(|command| (command.title(), command.shortcut()))
                .collect(),
        ));
    }
    groups
}

impl Dialog for Keys {
    fn title(&self) -> String {
        Command::Keys.title()
    }

    fn width(&self) -> f32 {
        1100.0
    }

    fn body(&mut self, ui: &mut Ui, _: &Workspace, _: &mut Requests) -> Flow {
        let count = ((ui.available_width() / 300.0) as usize).clamp(1, 3);
        let groups = groups();
        let all_lines: usize = groups.iter().map(|(_, keys)| keys.len() + 1).sum();
        let mut lines_before = 0;
        ui.spacing_mut().item_spacing = egui::vec2(28.0, 1.0);
        ui.spacing_mut().interact_size.y = 20.0;
        ui.columns(count, |columns| {
            for (name, keys) in groups {
                // A group goes to the column in which its middle falls.
                let ui = &mut columns[(lines_before + keys.len() / 2) * count / all_lines];
                lines_before += keys.len() + 1;
                ui.label(theme::heading(name));
                for (action, key) in keys {
                    let key = RichText::new(key)
                        .font(theme::label())
                        .color(theme::palette(ui).accent);
                    egui::Sides::new()
                        .shrink_left()
                        .truncate()
                        .spacing(6.0)
                        .show(
                            ui,
                            |ui| ui.label(RichText::new(action).font(theme::label())),
                            |ui| ui.label(key),
                        );
                }
                ui.add_space(10.0);
            }
        });
        Flow::Stay
    }
}
