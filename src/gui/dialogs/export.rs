//! The export's choices, with what they would adjust and what they could not write.

use egui::{ScrollArea, Ui};

use super::export_trial::{Choices, Trial};
use super::frame::{Main, buttons, page_turn, room};
use super::lines::{field, labelled, scope_choice};
use super::{Dialog, Flow};
use crate::export::presets::LibrarySystem;
use crate::export::{Encoding, Export, Imprint};
use crate::formats::Format;
use crate::gui::command::Command;
use crate::gui::request::{Request, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::session::{RecordSet, Workspace};

pub struct ExportDialog {
    choices: Choices,
    /// As it is typed. Empty for one file.
    lot_size: String,
    trial: Option<Trial>,
}

impl ExportDialog {
    pub fn new(workspace: &Workspace) -> Self {
        let document = workspace.active();
        // A filter left on from correcting must not keep records out of the library system.
        let scope = if document.usual_set() == RecordSet::Selected {
            RecordSet::Selected
        } else {
            RecordSet::All
        };
        Self {
            choices: Choices {
                scope,
                export: workspace.settings().export,
                libraries: workspace.settings().library.site_codes(),
            },
            lot_size: String::new(),
            trial: None,
        }
    }

    fn file_choices(&mut self, ui: &mut Ui) {
        let export = &mut self.choices.export;
        labelled(ui, &t!("export-for"), |ui| {
            for system in [Some(LibrarySystem::Koha), Some(LibrarySystem::Pmb), None] {
                let name = system
                    .map_or_else(|| t!("export-for-other"), |system| system.name().to_owned());
                if widgets::radio_value(ui, &mut export.system, system, &name).changed()
                    && system.is_some()
                {
                    export.format = Format::Iso2709;
                    export.encoding = Encoding::Utf8;
                }
            }
        });
        let option = |ui: &mut Ui, export: &mut Export, changed: Export, name: String| {
            // A library system takes few of them, and the others would only crowd its line.
            if export.system.is_some() && changed.conflict().is_some() && changed != *export {
                return;
            }
            let mut current = *export;
            let radio = ui.add_enabled(changed.conflict().is_none(), |ui: &mut Ui| {
                widgets::radio_value(ui, &mut current, changed, &name)
            });
            if radio
                .on_disabled_hover_text(
                    changed
                        .conflict()
                        .map(|conflict| conflict.to_string())
                        .unwrap_or_default(),
                )
                .clicked()
            {
                *export = changed;
            }
        };
        labelled(ui, &t!("export-format"), |ui| {
            Format::ALL.map(|format| {
                option(
                    ui,
                    export,
                    Export { format, ..*export },
                    format.label().to_string(),
                );
            })
        });
        let encodings = [
            (Encoding::Utf8, "UTF-8".to_owned()),
            (Encoding::Iso5426, "ISO 5426".to_owned()),
            (Encoding::Keep, t!("export-keep")),
        ];
        labelled(ui, &t!("export-charset"), |ui| {
            encodings.map(|(encoding, name)| {
                option(
                    ui,
                    export,
                    Export {
                        encoding,
                        ..*export
                    },
                    name,
                );
            })
        });
    }

    /// PMB leaves no choice: it always gets a 210 and no non-filing marks.
    fn content_choices(&mut self, ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) {
        let Choices {
            export, libraries, ..
        } = &mut self.choices;
        if export.system == Some(LibrarySystem::Pmb) {
            return;
        }
        labelled(ui, "", |ui| {
            widgets::checkbox(ui, &mut export.strip_non_filing, &t!("export-strip"))
        });
        let mut writes_210 = export.imprint == Imprint::Field210;
        labelled(ui, "", |ui| {
            widgets::checkbox(ui, &mut writes_210, &t!("export-imprint"))
        });
        export.imprint = if writes_210 {
            Imprint::Field210
        } else {
            Imprint::Keep
        };
        *libraries = workspace.settings().library.site_codes();
        if export.system == Some(LibrarySystem::Koha) {
            labelled(ui, &t!("export-libraries"), |ui| {
                if !libraries.is_empty() {
                    ui.label(&*libraries);
                }
                if widgets::link(ui, &t!("export-libraries-hint")).clicked() {
                    requests.push(Command::ItemColumns);
                }
            });
        }
    }
}

impl Dialog for ExportDialog {
    fn title(&self) -> String {
        Command::Export.title()
    }

    fn width(&self) -> f32 {
        780.0
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) -> Flow {
        let document = workspace.active();
        scope_choice(ui, document, &mut self.choices.scope);
        self.file_choices(ui);
        self.content_choices(ui, workspace, requests);
        field(
            ui,
            &t!("lots-size"),
            &mut self.lot_size,
            &t!("lots-size-hint"),
        );
        self.trial.take_if(|trial| trial.choices != self.choices);
        let trial = self
            .trial
            .get_or_insert_with(|| Trial::start(self.choices.clone(), workspace));
        let palette = theme::palette(ui);
        let height = room(ui, 26.0).min(260.0);
        let list = palette.boxed(palette.desk).show(ui, |ui| {
            ScrollArea::vertical()
                .max_height(height)
                .min_scrolled_height(height)
                .auto_shrink(false)
                .show(ui, |ui| {
                    ui.spacing_mut().item_spacing.y = 2.0;
                    ui.spacing_mut().interact_size.y = 0.0;
                    ui.spacing_mut().button_padding = egui::vec2(4.0, 2.0);
                    ui.scroll_with_delta(page_turn(ui));
                    trial.show(ui, document)
                })
                .inner
        });
        let Some(chosen) = list.inner else {
            return Flow::Stay;
        };
        // The choices are kept for when the record has been corrected.
        let mut settings = workspace.settings().clone();
        settings.export = self.choices.export;
        requests.push(Request::ChangeSettings(Box::new(settings)));
        requests.push(Request::ShowRecord(chosen));
        Flow::Close
    }

    fn foot(&mut self, ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) -> Flow {
        let document = workspace.active();
        let lot_size = self.lot_size.trim().parse().ok();
        let main = Main {
            name: t!("export-go"),
            enabled: self.choices.export.conflict().is_none()
                && (lot_size.is_some() || self.lot_size.trim().is_empty()),
        };
        let (exports, flow) = buttons(ui, Some(main), &t!("cancel"), |ui| {
            if document.batch().unsaved() > 0 && ui.button(Command::ReviewChanges.label()).clicked()
            {
                requests.push(Command::ReviewChanges);
            }
        });
        if !exports {
            return flow;
        }
        requests.push(Request::Export(
            self.choices.scope,
            self.choices.export,
            lot_size,
        ));
        Flow::Close
    }
}
