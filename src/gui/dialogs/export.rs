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
use crate::gui::request::{Request, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::job::{Job, Poll};
use crate::session::{Document, RecordSet, Workspace};

/// A run with no file, which tells what the export would do.
struct Trial {
    scope: RecordSet,
    export: Export,
    job: Job<SaveReport>,
    /// `None` until the job has ended.
    outcome: Option<Outcome>,
}

#[derive(Default)]
struct Outcome {
    /// On the records that would be left out.
    failures: Vec<String>,
    adjustments: Vec<String>,
}

pub struct ExportDialog {
    scope: RecordSet,
    export: Export,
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
            scope,
            export: workspace.settings().export,
            trial: None,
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
                    export.format = Format::Iso2709;
                    export.encoding = Encoding::Utf8;
                }
            }
        });
        let option = |ui: &mut Ui, export: &mut Export, changed: Export, name: String| {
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
        labelled(ui, "", |ui| {
            widgets::checkbox(ui, &mut export.strip_non_filing, &t!("export-strip"))
        });
    }

    /// Starts again whenever a choice changes.
    fn try_out(&mut self, ui: &Ui, workspace: &Workspace) -> &Trial {
        let Self { scope, export, .. } = *self;
        let document = workspace.active();
        self.trial
            .take_if(|trial| trial.scope != scope || trial.export != export);
        let trial = self.trial.get_or_insert_with(|| {
            let snapshot = document.batch().now().clone();
            let ids = document.ids_in(scope);
            let job = Job::spawn(&workspace.waker, move |progress| {
                snapshot.export(&ids, export, None, progress).ok()
            });
            Trial {
                scope,
                export,
                job,
                outcome: None,
            }
        });
        if trial.outcome.is_none() {
            match trial.job.poll(Duration::from_millis(20)) {
                Poll::Running | Poll::Part(_) => ui.ctx().request_repaint_after_secs(0.2),
                Poll::Done(report) => trial.outcome = Some(summarise(&report, document)),
                Poll::Cancelled | Poll::Lost => trial.outcome = Some(Outcome::default()),
            }
        }
        trial
    }
}

impl Trial {
    fn show(&self, ui: &mut Ui) {
        let palette = theme::palette(ui);
        let Some(outcome) = &self.outcome else {
            let percent = widgets::percent(self.job.progress.fraction());
            ui.label(theme::quiet(ui, t!("export-trying", percent = percent)));
            return;
        };
        // Records left out come first, lest they be missed under a long list.
        for (lines, colour) in [
            (&outcome.failures, palette.error),
            (&outcome.adjustments, palette.text),
        ] {
            for line in lines {
                ui.label(RichText::new(line).font(theme::label()).color(colour));
            }
        }
    }
}

/// Adjustments of one kind are counted, and told by their first case.
fn summarise(report: &SaveReport, document: &Document) -> Outcome {
    let mut outcome = Outcome::default();
    if !report.unwritable.is_empty() {
        outcome.failures.push(format!(
            "✖ {}",
            t!("export-will-reject", count = report.unwritable.len())
        ));
    }
    for (id, cause) in report.unwritable.iter().take(50) {
        outcome.failures.push(format!(
            "•  {} – {}",
            document.name_of(*id),
            cause.describe()
        ));
    }
    let mut kinds = BTreeMap::new();
    for (id, note) in &report.adjusted {
        let (_, ids) = kinds
            .entry((note.message.id, note.tag))
            .or_insert((note, Vec::new()));
        ids.push(*id);
    }
    outcome.adjustments.push(if kinds.is_empty() {
        t!("export-will-write-as-is", count = report.written)
    } else {
        t!("export-will-write", count = report.written)
    });
    for (note, mut ids) in kinds.into_values() {
        ids.dedup();
        let number = document.batch().now().rank(ids[0]) + 1;
        let line = t!(
            "export-adjustment",
            count = ids.len(),
            number = number,
            cause = note.describe()
        );
        outcome.adjustments.push(format!("•  {line}"));
    }
    outcome
}

impl Dialog for ExportDialog {
    fn title(&self) -> String {
        Command::Export.title()
    }

    fn width(&self) -> f32 {
        700.0
    }

    fn body(&mut self, ui: &mut Ui, workspace: &Workspace, _: &mut Requests) -> Flow {
        let document = workspace.active();
        scope_choice(ui, document, &mut self.scope);
        self.choices(ui);
        let trial = self.try_out(ui, workspace);
        let palette = theme::palette(ui);
        let height = room(ui, 26.0).min(170.0);
        palette.boxed(palette.desk).show(ui, |ui| {
            ScrollArea::vertical()
                .max_height(height)
                .min_scrolled_height(height)
                .auto_shrink(false)
                .show(ui, |ui| {
                    ui.spacing_mut().item_spacing.y = 4.0;
                    ui.scroll_with_delta(page_turn(ui));
                    trial.show(ui);
                });
        });
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) -> Flow {
        let document = workspace.active();
        let main = Main {
            name: t!("export-go"),
            enabled: self.export.conflict().is_none(),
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
        requests.push(Request::Export(self.scope, self.export));
        Flow::Close
    }
}
