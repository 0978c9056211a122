//! The menus, and under them the buttons for what is done all day.

use egui::containers::menu::{MenuBar, MenuButton};
use egui::{Align, Button, Layout, Ui};

use crate::gui::command::{Command, MENUS, menu_names};
use crate::gui::request::Requests;
use crate::gui::widgets;
use crate::i18n::t;
use crate::session::desk::Desk;

pub fn menus(ui: &mut Ui, desk: &Desk, requests: &mut Requests) {
    ui.spacing_mut().item_spacing.y = 3.0;
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 12.0;
        for (name, groups) in menu_names().into_iter().zip(MENUS) {
            ui.menu_button(name, |ui| {
                widgets::menu_entries(ui, |ui| {
                    ui.spacing_mut().icon_spacing = 20.0;
                    for (rank, group) in groups.iter().enumerate() {
                        if rank > 0 {
                            ui.separator();
                        }
                        for &command in *group {
                            if ui
                                .add_enabled(
                                    command.is_possible(desk),
                                    Button::new(command.label()).shortcut_text(command.shortcut()),
                                )
                                .clicked()
                            {
                                requests.command(command);
                            }
                        }
                    }
                })
            });
        }
    });
    if desk.is_in_use() {
        ui.horizontal(|ui| toolbar(ui, desk, requests));
        ui.add_space(2.0);
    }
}

fn toolbar(ui: &mut Ui, desk: &Desk, requests: &mut Requests) {
    MenuButton::new(format!("{} ▾", Command::New.label())).ui(ui, |ui| {
        widgets::menu_entries(ui, |ui| {
            for template in &desk.templates {
                let shortcut = if template.id == desk.settings.template {
                    Command::New.shortcut()
                } else {
                    String::new()
                };
                if ui
                    .add(Button::new(template.name.get()).shortcut_text(shortcut))
                    .clicked()
                {
                    let id = template.id.clone();
                    requests.push(move |app| app.new_record(&id));
                }
            }
        })
    });
    let is_wide = ui.available_width() > 760.0;
    let buttons = [
        (Command::Open, None),
        (Command::Save, None),
        (Command::Undo, Some("↶")),
        (Command::Redo, Some("↷")),
    ];
    let left_out = usize::from(ui.available_width() < 440.0);
    for (command, sign) in buttons
        .into_iter()
        .skip(left_out)
        .chain(is_wide.then_some((Command::AddElement, None)))
    {
        let button = ui.add_enabled(
            command.is_possible(desk),
            Button::new(sign.map_or(command.label(), str::to_owned)),
        );
        if button
            .accessible_name(command.label())
            .on_hover_text(command.tip())
            .clicked()
        {
            requests.command(command);
        }
    }
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        if is_wide && widgets::primary(ui, &Command::Export.label()).clicked() {
            requests.command(Command::Export);
        }
        let button = Button::new(format!(
            "{} ▾",
            t!("profile-in-use", name = &desk.checker.profile.name)
        ))
        .frame_when_inactive(false);
        MenuButton::from_button(button).ui(ui, |ui| {
            for (id, name) in &desk.profiles {
                if widgets::radio(ui, *id == desk.checker.profile.id, name.get()).clicked() {
                    let id = id.clone();
                    requests.push(move |app| app.use_profile(&id));
                }
            }
        });
    });
}
