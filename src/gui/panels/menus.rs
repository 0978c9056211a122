//! The menus and the documents' tabs, and under them the buttons for what is done all day.

use egui::containers::menu::{MenuBar, MenuButton};
use egui::{Align, Button, Layout, Ui};

use super::documents::{self, DocumentTab};
use crate::form::View;
use crate::gui::command::{Command, Menu};
use crate::gui::request::{Request, Requests};
use crate::gui::widgets;
use crate::i18n::t;
use crate::session::jobs::Activity;
use crate::session::{Document, Workspace};

/// From this width on, the toolbar has all its buttons.
const WIDE: f32 = 800.0;
/// What the buttons take of the toolbar, beside the box for look-ups.
const BUTTONS: f32 = 370.0;
const BUTTONS_WHEN_WIDE: f32 = 755.0;
const ROOM_FOR_ELEMENT: f32 = 160.0;
const BOX_WIDTH: std::ops::RangeInclusive<f32> = 110.0..=350.0;
/// Under this width, it has only those that change the batch.
const CRAMPED: f32 = 480.0;
/// With less room than this beside the menus, the tabs take a line of their own.
const LEAST_FOR_TABS: f32 = 200.0;

/// `blocking` is the job that the active document waits for.
pub fn menus(
    ui: &mut Ui,
    workspace: &Workspace,
    tabs: &[DocumentTab],
    blocking: Option<&Activity>,
    scanned: &mut String,
    requests: &mut Requests,
) {
    let document = workspace.active();
    let is_possible = |command: Command| {
        command.is_possible(workspace, document)
            && (blocking.is_none() || command.ignores_document())
    };
    let has_tabs = document.is_in_use() || tabs.len() > 1;
    let mut lacks_room = false;
    ui.spacing_mut().item_spacing.y = 3.0;
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 12.0;
        for menu in Menu::ALL {
            ui.menu_button(menu.name(), |ui| {
                widgets::menu_entries(ui, |ui| entries(ui, menu, is_possible, requests));
            });
        }
        lacks_room = ui.available_width() < LEAST_FOR_TABS;
        if has_tabs && !lacks_room {
            ui.add_space(18.0);
            documents::show(ui, tabs, requests);
        }
    });
    if lacks_room && tabs.len() > 1 {
        ui.horizontal(|ui| documents::show(ui, tabs, requests));
    }
    if document.is_in_use() {
        ui.add_enabled_ui(blocking.is_none(), |ui| {
            ui.horizontal(|ui| toolbar(ui, workspace, scanned, requests))
        });
        ui.add_space(2.0);
    }
}

fn entries(
    ui: &mut Ui,
    menu: Menu,
    is_possible: impl Fn(Command) -> bool,
    requests: &mut Requests,
) {
    ui.spacing_mut().icon_spacing = 20.0;
    for (rank, group) in menu.groups().iter().enumerate() {
        if rank > 0 {
            ui.separator();
        }
        for &command in *group {
            let button = Button::new(command.label()).shortcut_text(command.shortcut());
            if ui.add_enabled(is_possible(command), button).clicked() {
                requests.push(command);
            }
        }
    }
}

fn toolbar(ui: &mut Ui, workspace: &Workspace, scanned: &mut String, requests: &mut Requests) {
    MenuButton::new(format!("{} ▾", Command::New.label())).ui(ui, |ui| {
        widgets::menu_entries(ui, |ui| templates(ui, workspace, requests));
    });
    let width = ui.available_width();
    let others = if width > WIDE {
        BUTTONS_WHEN_WIDE
    } else {
        BUTTONS
    };
    let box_width = (width - others).clamp(*BOX_WIDTH.start(), *BOX_WIDTH.end());
    super::scan::scan_box(ui, scanned, box_width, requests);
    let mut commands = vec![Command::Undo, Command::Redo];
    if width >= CRAMPED {
        commands.insert(0, Command::Save);
    }
    if width - others - box_width >= ROOM_FOR_ELEMENT {
        commands.push(Command::AddElement);
    }
    for command in commands {
        let text = match command {
            Command::Undo => "↶".to_owned(),
            Command::Redo => "↷".to_owned(),
            _ => command.label(),
        };
        let button = ui.add_enabled(
            command.is_possible(workspace, workspace.active()),
            Button::new(text),
        );
        if button
            .accessible_name(command.label())
            .on_hover_text(command.tip())
            .clicked()
        {
            requests.push(command);
        }
    }
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        if width > WIDE && widgets::primary(ui, &Command::Export.label()).clicked() {
            requests.push(Command::Export);
        }
        let profile = workspace.profile();
        let button = Button::new(format!("{} ▾", t!("profile-in-use", name = &profile.name)))
            .frame_when_inactive(false);
        MenuButton::from_button(button).ui(ui, |ui| {
            let mut chosen = profile.id.as_str();
            for (id, name) in &workspace.profiles {
                if widgets::radio_value(ui, &mut chosen, id, name.get()).clicked() {
                    requests.push(Request::UseProfile(id.clone()));
                }
            }
        });
        if width > WIDE {
            view_switch(ui, workspace.active(), requests);
        }
    });
}

fn view_switch(ui: &mut Ui, document: &Document, requests: &mut Requests) {
    let choices = [
        (Some(View::Forms), t!("view-form")),
        (Some(View::Fields), t!("view-fields")),
        (None, t!("view-table")),
    ];
    let shown = if document.table().is_some() {
        None
    } else {
        Some(document.view())
    };
    let tip = format!(
        "{}\n{}",
        Command::ToggleFields.tip(),
        Command::ToggleTable.tip()
    );
    match widgets::switch(ui, &choices, shown, &tip) {
        Some(Some(view)) if view != document.view() => requests.push(Command::ToggleFields),
        Some(_) => requests.push(Command::ToggleTable),
        None => {}
    }
}

fn templates(ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) {
    for template in workspace.usual_templates() {
        let mut button = Button::new(template.name.get());
        if template.id == workspace.settings().template {
            button = button.shortcut_text(Command::New.shortcut());
        }
        if ui.add(button).clicked() {
            requests.push(Request::NewRecord(template.id.clone()));
        }
    }
}
