//! The settings, applied as they are changed.

use egui::Ui;

use super::library::{identity, next_barcode, shared_folder};
use super::lines::{field, labelled};
use super::{Dialog, Flow};
use crate::gui::command::Command;
use crate::gui::request::{Request, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::{Language, t};
use crate::session::Workspace;
use crate::session::settings::Appearance;

pub struct SettingsDialog;

impl Dialog for SettingsDialog {
    fn title(&self) -> String {
        Command::Settings.title()
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) -> Flow {
        let settings = &mut workspace.settings().clone();
        let languages = [
            (None, t!("settings-system")),
            (Some(Language::French), "Français".to_owned()),
            (Some(Language::English), "English".to_owned()),
        ];
        labelled(ui, &t!("settings-language"), |ui| {
            languages.map(|(language, name)| {
                widgets::radio_value(ui, &mut settings.language, language, &name)
            })
        });
        let looks = [
            (Appearance::System, t!("settings-system")),
            (Appearance::Light, t!("settings-light")),
            (Appearance::Dark, t!("settings-dark")),
        ];
        labelled(ui, &t!("settings-appearance"), |ui| {
            looks
                .map(|(look, name)| widgets::radio_value(ui, &mut settings.appearance, look, &name))
        });
        labelled(ui, &t!("settings-zoom"), |ui| {
            [90, 100, 125, 150, 200].map(|zoom| {
                widgets::radio_value(
                    ui,
                    &mut settings.zoom,
                    zoom,
                    &t!("percent", number = usize::from(zoom)),
                )
            })
        });
        let library = &mut settings.library;
        identity(ui, library);
        if field(ui, &t!("settings-country"), &mut library.country, "FR").changed() {
            library.country.make_ascii_uppercase();
        }
        field(
            ui,
            &t!("settings-subject-system"),
            &mut library.subject_system,
            "6XX $2",
        );
        field(
            ui,
            &t!("settings-authority-file"),
            &mut library.authority_file,
            &t!("settings-authority-file-hint"),
        );
        shared_folder(ui, workspace, requests);
        ui.label(theme::heading(t!("settings-items")));
        next_barcode(ui, workspace, requests);
        field(
            ui,
            &t!("settings-call-number"),
            &mut library.call_number,
            "R {AUT}   ·   {DEWEY} {AUT}   ·   BD {TIT} {VOL}",
        );
        if labelled(ui, "", |ui| ui.button(Command::ItemColumns.label())).clicked() {
            requests.push(Command::ItemColumns);
        }
        if settings != workspace.settings() {
            requests.push(Request::ChangeSettings(Box::new(settings.clone())));
        }
        Flow::Stay
    }
}
