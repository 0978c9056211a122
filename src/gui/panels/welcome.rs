//! On the start page of a first run: who the library is. It holds nothing up, and can be skipped.

use egui::{Id, Ui};

use crate::form::definition::library::{Library, LibrarySystem};
use crate::gui::dialogs::lines::{field, labelled};
use crate::gui::request::{Request, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::session::Workspace;

pub fn show(ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) {
    let id = Id::unique("welcome");
    let typed: Option<Library> = ui.data(|data| data.get_temp(id));
    let mut library = typed.unwrap_or_else(|| workspace.settings().library.clone());
    ui.take_available_width();
    ui.label(theme::heading(t!("settings-library")));
    field(
        ui,
        &t!("settings-name"),
        &mut library.name,
        &t!("settings-name-hint"),
    );
    field(
        ui,
        &t!("settings-code"),
        &mut library.code,
        &t!("settings-code-hint"),
    );
    labelled(ui, &t!("settings-library-system"), |ui| {
        for system in LibrarySystem::ALL {
            widgets::radio_value(ui, &mut library.system, system, &system.name());
        }
    });
    if library.system == LibrarySystem::Koha
        && field(
            ui,
            &t!("welcome-site"),
            &mut library.item_owner,
            &t!("welcome-site-hint"),
        )
        .changed()
    {
        library.item_holder.clone_from(&library.item_owner);
    }
    ui.data_mut(|data| data.insert_temp(id, library.clone()));
    labelled(ui, "", |ui| {
        if ui.button(t!("welcome-keep")).clicked() {
            requests.push(Request::Introduce(Box::new(library)));
        }
        if widgets::link(ui, &t!("welcome-skip")).clicked() {
            let mut settings = workspace.settings().clone();
            settings.is_introduced = true;
            requests.push(Request::ChangeSettings(Box::new(settings)));
        }
    });
}
