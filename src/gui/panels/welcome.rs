//! On the start page of a first run: who the library is. It holds nothing up, and can be skipped.

use egui::{Id, Ui};

use crate::form::definition::library::{Library, LibrarySystem};
use crate::gui::dialogs::library::identity;
use crate::gui::dialogs::lines::{field, labelled};
use crate::gui::request::{Request, Requests, SharingRequest};
use crate::gui::widgets;
use crate::i18n::t;
use crate::session::Workspace;

pub fn show(ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) {
    let id = Id::unique("welcome");
    let typed: Option<Library> = ui.data(|data| data.get_temp(id));
    let mut library = typed.unwrap_or_else(|| workspace.settings().library.clone());
    ui.take_available_width();
    identity(ui, &mut library);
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
        if widgets::link(ui, &t!("welcome-shared")).clicked() {
            requests.push(Request::Sharing(SharingRequest::ChooseFolder));
        }
    });
}
