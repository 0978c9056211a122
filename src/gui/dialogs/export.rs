//! The export's choices, with what they would adjust and what they could not write.

use std::collections::BTreeMap;
use std::time::Duration;

use egui::{RichText, ScrollArea, Ui};

use super::frame::{Main, buttons, page_turn, room};
use super::lines::{labelled, scope_choice};
use super::{Dialog, Flow};
use crate::batch::save::SaveReport;
use crate::export::presets::LibrarySystem;
use crate::export::{Encoding, Export};
use crate::formats::Format;
use crate::gui::command::Command;
use crate::gui::request::Requests;
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::job::{Job, Poll};
use crate::session::desk::{Desk, RecordSet};

type Choices = (RecordSet, Export);

pub struct ExportDialog {
    scope: RecordSet,
    export: Export,
    /// A run with no file, and the choices that it was made for.
    trial: Option<(Choices, Job<Option<SaveReport>>)>,
    /// Each line of the trial's result, and whether it tells of a record left out.
    outcome: Option<Vec<(bool, String)>>,
}

impl ExportDialog {
    pub fn new(desk: &Desk) -> Self {
        // A filter left on from correcting must not keep records out of the library system.
        let scope = if desk.usual_scope() == RecordSet::Selected {
            RecordSet::Selected
        } else {
            RecordSet::All
        };
        Self {
            scope,
            export: desk.settings.export,
            trial: None,
            outcome: None,
        }
    }

    fn choices(&mut self, ui: &mut Ui) {
        let export = &mut self.export;
        labelled(ui, &t!("export-for"), |ui| {
            for system in [Some(LibrarySystem::Koha), Some(LibrarySystem::Pmb), None] {
                let name = system
                    .map_or_else(|| t!("export-for-other"), |system| system.name().to_owned());
                if widgets::radio_value(ui, &mut export.system, system, &name).changed()
                    && system.is_some()
                {
                    (export.format, export.encoding) = (Format::Iso2709, Encoding::Utf8);
                }
            }
        });
        let option = |ui: &mut Ui, export: &mut Export, changed: Export, name: String| {
            let radio = ui.add_enabled(changed.conflict().is_none(), |ui: &mut Ui| {
                widgets::radio(ui, changed == *export, &name)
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
                )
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
                )
            })
        });
        labelled(ui, "", |ui| {
            widgets::checkbox(ui, &mut export.strip_non_filing, &t!("export-strip"))
        });
    }

    fn try_out(&mut self, ui: &Ui, desk: &Desk) {
        let choices = (self.scope, self.export);
        if self.trial.as_ref().is_none_or(|trial| trial.0 != choices) {
            let (snapshot, ids) = (desk.batch.now().clone(), desk.in_scope(self.scope));
            (self.trial, self.outcome) = (
                Some((
                    choices,
                    Job::spawn(
                        move |progress| snapshot.export(&ids, choices.1, None, progress).ok(),
                        desk.waker.once(),
                    ),
                )),
                None,
            );
        }
        match self
            .trial
            .as_ref()
            .filter(|_| self.outcome.is_none())
            .map(|trial| trial.1.poll(Duration::from_millis(20)))
        {
            Some(Poll::Done(report)) => {
                self.outcome = Some(summarise(&report.unwrap_or_default(), desk))
            }
            Some(Poll::Running) => ui.ctx().request_repaint_after_secs(0.2),
            Some(Poll::Lost) | None => {}
        }
    }
}

/// Adjustments of one kind are counted, and told by their first case.
fn summarise(report: &SaveReport, desk: &Desk) -> Vec<(bool, String)> {
    let mut kinds = BTreeMap::new();
    for (id, note) in &report.adjusted {
        kinds
            .entry((note.message.id, note.tag))
            .or_insert((note, Vec::new()))
            .1
            .push(*id);
    }
    let mut lines = vec![(
        false,
        if kinds.is_empty() {
            t!("export-will-write-as-is", count = report.written)
        } else {
            t!("export-will-write", count = report.written)
        },
    )];
    for (note, mut ids) in kinds.into_values() {
        ids.dedup();
        lines.push((
            false,
            format!(
                "•  {}",
                t!(
                    "export-adjustment",
                    count = ids.len(),
                    number = desk.batch.now().rank(ids[0]) + 1,
                    cause = note.describe()
                )
            ),
        ));
    }
    // Records left out come first, lest they be missed under a long list.
    let rejects = report.unwritable.iter().take(50);
    let rejects =
        rejects.map(|(id, cause)| format!("•  {} – {}", desk.name_of(*id), cause.describe()));
    let heading = (!report.unwritable.is_empty()).then(|| {
        format!(
            "✖ {}",
            t!("export-will-reject", count = report.unwritable.len())
        )
    });
    heading
        .into_iter()
        .chain(rejects)
        .map(|line| (true, line))
        .chain(lines)
        .collect()
}

impl Dialog for ExportDialog {
    fn title(&self) -> String {
        Command::Export.title()
    }

    fn width(&self) -> f32 {
        700.0
    }

    fn body(&mut self, ui: &mut Ui, desk: &Desk, _: &mut Requests) -> Flow {
        scope_choice(ui, desk, &mut self.scope);
        self.choices(ui);
        self.try_out(ui, desk);
        let (palette, height) = (theme::palette(ui), room(ui, 26.0).min(170.0));
        palette.boxed(palette.desk).show(ui, |ui| {
            ScrollArea::vertical()
                .max_height(height)
                .min_scrolled_height(height)
                .auto_shrink(false)
                .show(ui, |ui| {
                    ui.spacing_mut().item_spacing.y = 4.0;
                    ui.scroll_with_delta(page_turn(ui));
                    for (is_failure, line) in self.outcome.iter().flatten() {
                        ui.label(RichText::new(line).size(13.0).color(if *is_failure {
                            palette.error
                        } else {
                            palette.text
                        }));
                    }
                    if let Some((_, job)) = self.trial.as_ref().filter(|_| self.outcome.is_none()) {
                        ui.label(theme::quiet(
                            ui,
                            t!(
                                "export-trying",
                                percent = (job.progress.fraction() * 100.0) as usize
                            ),
                        ));
                    }
                });
        });
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, desk: &Desk, requests: &mut Requests) -> Flow {
        let main = Main {
            name: t!("export-go"),
            enabled: self.export.conflict().is_none(),
        };
        let (exports, flow) = buttons(ui, Some(main), &t!("cancel"), |ui| {
            if desk.batch.unsaved() > 0 && ui.button(Command::ReviewChanges.label()).clicked() {
                requests.command(Command::ReviewChanges);
            }
        });
        if !exports {
            return flow;
        }
        let (ids, export) = (desk.in_scope(self.scope), self.export);
        requests.push(move |app| app.export(ids, export));
        Flow::Close
    }
}
