//! Writing other files from the batch, which stays as it is.

use std::path::{Path, PathBuf};

use super::FileRequest;
use super::saving::{format_for, other_file};
use crate::batch::save::{SaveReport, Stop};
use crate::batch::{RecordId, Snapshot};
use crate::export::presets::LibrarySystem;
use crate::export::{Encoding, Export};
use crate::files::atomic::{Backup, cannot_write, write_whole};
use crate::formats::Format;
use crate::gui::app::App;
use crate::gui::command::Command;
use crate::gui::dialogs::Question;
use crate::i18n::{msg, t};
use crate::job::Progress;
use crate::session::desk::RecordSet;

impl App {
    /// The open file is changed by saving only.
    fn choose_other_file(
        &mut self,
        request: FileRequest,
        then: impl FnOnce(&mut Self, PathBuf) + 'static,
    ) {
        self.choose_file(request, |app, path| {
            if app.is_open_file(&path) {
                app.fail(&msg!("export-over-open-file"))
            } else {
                then(app, path)
            }
        });
    }

    /// Asks for a file, has `write` fill it off the window's thread, and tells of any failure.
    fn write_records(
        &mut self,
        request: FileRequest,
        write: impl FnOnce(&Snapshot, &Path, &Progress) -> Result<SaveReport, Stop> + Send + 'static,
        then: impl FnOnce(&mut Self, SaveReport, PathBuf) + 'static,
    ) {
        self.choose_other_file(request, move |app, path| {
            let (snapshot, target) = (app.desk.batch.now().clone(), path.clone());
            app.run(
                t!("task-exporting"),
                move |progress| Some(write(&snapshot, &target, progress)),
                |app, outcome| match outcome {
                    Ok(report) => then(app, report, path),
                    Err(Stop::Failed(cause)) => app.fail(&cause),
                    Err(Stop::ChangedOnDisk) => {
                        app.fail(&msg!("changed-meanwhile", file = path.as_path()))
                    }
                    Err(Stop::Unwritable(causes) | Stop::WouldLose(causes)) => {
                        app.show_message(t!("failure-title"), app.describe(&causes).join("\n"))
                    }
                    Err(Stop::Cancelled) => app.status = Some(msg!("cancelled")),
                },
            );
        });
    }

    pub fn export(&mut self, ids: Vec<RecordId>, export: Export) {
        self.change_settings(|settings| settings.export = export);
        let suffix = export
            .system
            .map_or("export".to_owned(), |system| system.name().to_lowercase());
        let name = format!("{}-{suffix}", self.stem());
        self.write_records(
            FileRequest::to_write(Command::Export.title(), &name, export.format.extension()),
            move |snapshot, path, progress| snapshot.export(&ids, export, Some(path), progress),
            move |app, report, path| app.tell_exported(export, &report, &path),
        );
    }

    fn tell_exported(&mut self, export: Export, report: &SaveReport, path: &Path) {
        let is_done = report.written > 0;
        let left_out: Vec<_> = report
            .told
            .iter()
            .map(ToString::to_string)
            .chain(self.describe(&report.unwritable))
            .collect();
        let paragraphs = [
            (is_done || left_out.is_empty())
                .then(|| t!("exported", count = report.written, file = path)),
            (!left_out.is_empty()).then(|| left_out.join("\n")),
            export
                .system
                .filter(|_| is_done)
                .map(|system| match system {
                    LibrarySystem::Koha => {
                        t!(
                            "import-koha",
                            format = if export.format == Format::Iso2709 {
                                "MARC"
                            } else {
                                "MARCXML"
                            }
                        )
                    }
                    LibrarySystem::Pmb => t!("import-pmb"),
                }),
        ];
        let title = if is_done {
            t!("export-done")
        } else {
            t!("failure-title")
        };
        let text = paragraphs
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join("\n\n");
        let mut question = Question::new(title, text).dismissed_by(t!("close"));
        let left: Vec<_> = report
            .unwritable
            .iter()
            .map(|(id, _)| *id)
            .filter(|&id| self.desk.batch.now().record(id).is_some())
            .collect();
        if !left.is_empty() {
            let system = export
                .system
                .filter(|system| *system == LibrarySystem::Koha);
            question = question.or(t!("export-rest-as-xml"), move |app| {
                app.export(
                    left,
                    Export {
                        format: Format::MarcXml,
                        encoding: Encoding::Utf8,
                        system,
                        ..export
                    },
                )
            });
        }
        self.open_dialog(question);
    }

    /// Saves the whole selection in a file of its own, and only then takes it out of the batch.
    pub fn split_off(&mut self) {
        let ids = self.desk.in_scope(RecordSet::Selected);
        let open = self.desk.batch.file.clone();
        let format = open.as_ref().map(|file| file.format).unwrap_or_default();
        let (name, part) = (
            format!("{}-{}", self.stem(), t!("split-suffix")),
            ids.clone(),
        );
        self.write_records(
            FileRequest::to_write(Command::SplitOff.title(), &name, format.extension()),
            move |snapshot, path, progress| {
                let file = other_file(snapshot, open, path.to_owned(), format_for(path, format));
                snapshot.save_part(&part, &file, progress)
            },
            |app, report, path| {
                let told = app.describe_report(&report);
                app.delete(ids);
                app.status = Some(msg!(
                    "split-off",
                    count = report.written,
                    file = path.as_path()
                ));
                if !told.is_empty() {
                    app.show_message(t!("saved-with-changes"), told.join("\n"));
                }
            },
        );
    }

    /// `make` is given the chosen file's extension.
    pub fn export_document(
        &mut self,
        request: FileRequest,
        make: impl FnOnce(&Snapshot, &str, &Progress) -> Option<String> + Send + 'static,
    ) {
        self.choose_other_file(request, |app, path| {
            let snapshot = app.desk.batch.now().clone();
            let write = move |progress: &Progress| {
                let text = make(
                    &snapshot,
                    &path
                        .extension()
                        .unwrap_or_default()
                        .to_string_lossy()
                        .to_lowercase(),
                    progress,
                )?;
                Some(
                    write_whole(&path, text.as_bytes(), Backup::None)
                        .map(|()| msg!("written", file = path.as_path()))
                        .map_err(|error| cannot_write(&path, &error)),
                )
            };
            app.run(t!("task-exporting"), write, |app, outcome| match outcome {
                Ok(done) => app.status = Some(done),
                Err(cause) => app.fail(&cause),
            });
        });
    }

    pub fn export_isbd(&mut self) {
        let (ids, title) = (self.desk.in_scope(self.desk.usual_scope()), self.stem());
        let kinds = vec![
            (t!("kind-printable"), &["html"][..]),
            (t!("kind-text"), &["txt"]),
        ];
        let request = FileRequest {
            kinds,
            ..FileRequest::to_write(
                t!("export-isbd-title", count = ids.len()),
                &format!("{title}-isbd"),
                "html",
            )
        };
        self.export_document(request, move |snapshot, extension, progress| {
            if extension == "txt" {
                snapshot.isbd_text(&ids, progress)
            } else {
                snapshot.isbd_page(&ids, &title, progress)
            }
        });
    }
}
