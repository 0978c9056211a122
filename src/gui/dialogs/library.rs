//! The lines about the library that the settings have in common with the start page and with the sources.

use egui::{Label, Ui};

use super::lines::{field, labelled};
use crate::form::definition::library::{Library, LibrarySystem};
use crate::gui::request::{Request, Requests, SharingRequest};
use crate::gui::{theme, widgets};
use crate::i18n::{Message, t};
use crate::session::Workspace;

/// Its name, its code and its system.
pub fn identity(ui: &mut Ui, library: &mut Library) {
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
}

pub fn shared_folder(ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) {
    labelled(ui, &t!("shared-folder"), |ui| {
        let Some(shared) = &workspace.folders.shared else {
            button(
                ui,
                &t!("shared-choose"),
                SharingRequest::ChooseFolder,
                requests,
            );
            ui.label(theme::quiet(ui, t!("shared-none")));
            return;
        };
        ui.add(Label::new(shared.path.to_string_lossy()).truncate());
        ui.end_row();
        button(ui, &t!("shared-copy"), SharingRequest::CopyFiles, requests);
        if !shared.is_imposed {
            button(
                ui,
                &t!("shared-change"),
                SharingRequest::ChooseFolder,
                requests,
            );
            button(ui, &t!("shared-leave"), SharingRequest::Leave, requests);
        }
    });
    if let Some(cause) = workspace.shared_fault() {
        fault(ui, cause);
    }
}

/// Not an entry: half a number must never reach a counter that others use.
pub fn next_barcode(ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) {
    labelled(ui, &t!("settings-barcode"), |ui| {
        match workspace.next_barcode() {
            Ok("") => {
                button(
                    ui,
                    &t!("barcodes-start"),
                    SharingRequest::SetBarcode,
                    requests,
                );
                ui.label(theme::quiet(ui, t!("barcodes-none")));
            }
            Ok(next) => {
                ui.label(next);
                button(
                    ui,
                    &t!("barcodes-change"),
                    SharingRequest::SetBarcode,
                    requests,
                );
                button(
                    ui,
                    &t!("barcodes-stop"),
                    SharingRequest::StopBarcodes,
                    requests,
                );
            }
            Err(cause) => fault(ui, cause),
        }
    });
}

fn button(ui: &mut Ui, name: &str, request: SharingRequest, requests: &mut Requests) {
    if widgets::small_button(ui, name).clicked() {
        requests.push(Request::Sharing(request));
    }
}

fn fault(ui: &mut Ui, cause: &Message) {
    ui.colored_label(theme::palette(ui).error, format!("✖ {cause}"));
}
