//! Writing other files from the batch, which stays as it is.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use super::Actions;
use super::chooser::FileRequest;
use super::questions::Question;
use super::saving::other_file;
use crate::batch::save::{SaveReport, Stop};
use crate::batch::{RecordId, Snapshot};
use crate::export::lots::{leftover, lot_path};
use crate::export::presets::LibrarySystem;
use crate::export::{Encoding, Export};
use crate::files::atomic::{Backup, cannot_write, write_whole};
use crate::formats::Format;
use crate::gui::command::Command;
use crate::i18n::{msg, t};
use crate::job::Progress;
use crate::report::findings::ListingFormat;
use crate::session::RecordSet;
use crate::session::jobs::Mode;

impl Actions<'_> {
    /// Asks for a file, has `write` fill it off the window's thread, and tells of any failure.
    fn write_records(
        &mut self,
        request: FileRequest,
        write: impl FnOnce(&Snapshot, &Path, &Progress) -> Result<SaveReport, Stop> + Send + 'static,
        then: impl FnOnce(&mut Actions, &SaveReport, &Path) + 'static,
    ) {
        self.choose_other_file(request, move |actions, path| {
            let snapshot = actions.document().batch().now().clone();
            let target = path.clone();
            let work = move |progress: &Progress| Some(write(&snapshot, &target, progress));
            actions.run(
                t!("task-exporting"),
                Mode::Blocking,
                work,
                move |actions, outcome| match outcome {
                    Ok(report) => then(actions, &report, &path),
                    Err(stop) => actions.tell_stop(stop, &path),
                },
            );
        });
    }

    pub(super) fn export(&mut self, ids: Vec<RecordId>, export: Export) {
        self.change_settings(|settings| settings.export = export);
        let suffix = export
            .system
            .map_or("export".to_owned(), |system| system.name().to_lowercase());
        let name = format!("{}-{suffix}", self.stem());
        self.write_records(
            FileRequest::to_write(Command::Export.title(), &name, export.format.extension()),
            move |snapshot, path, progress| snapshot.export(&ids, export, Some(path), progress),
            move |actions, report, path| actions.report_exported(export, report, path),
        );
    }

    /// Asks first if that would replace files.
    pub(super) fn export_in_lots(
        &mut self,
        ids: Vec<RecordId>,
        export: Export,
        size: NonZeroUsize,
    ) {
        self.change_settings(|settings| settings.export = export);
        let request = FileRequest::to_write(
            Command::Export.title(),
            &format!("{}-lot", self.stem()),
            export.format.extension(),
        );
        self.choose_file(request, move |actions, path| {
            let paths = (1..=ids.len().div_ceil(size.get())).map(|number| lot_path(&path, number));
            let existing: Vec<_> = paths.filter(|lot| lot.exists()).collect();
            if existing.iter().any(|lot| actions.tab_of(lot).is_some()) {
                return actions.fail(&msg!("open-in-other-tab"));
            }
            let write = move |actions: &mut Actions| actions.write_lots(ids, export, size, path);
            let Some(first) = existing.first() else {
                return write(actions);
            };
            let text = t!("lots-exist", count = existing.len(), file = first.as_path());
            actions.ask(
                Question::new(Command::Export.title(), text)
                    .dismissed_by(t!("cancel"))
                    .or(t!("replace"), write),
            );
        });
    }

    fn write_lots(
        &mut self,
        ids: Vec<RecordId>,
        export: Export,
        size: NonZeroUsize,
        path: PathBuf,
    ) {
        let snapshot = self.document().batch().now().clone();
        let first = lot_path(&path, 1);
        let work = move |progress: &Progress| {
            let mut whole = SaveReport::default();
            let lots = ids.chunks(size.get());
            let count = lots.len();
            for (lot, number) in lots.zip(1..) {
                match snapshot.export(lot, export, Some(&lot_path(&path, number)), progress) {
                    Ok(report) => {
                        whole.written += report.written;
                        whole.told.extend(report.told);
                        whole.unwritable.extend(report.unwritable);
                    }
                    Err(stop) => return Some(Err(stop)),
                }
            }
            whole.told.insert(
                0,
                msg!(
                    "lots-written",
                    count = count,
                    first = lot_path(&path, 1).as_path()
                ),
            );
            whole.told.extend(leftover(&path, count));
            Some(Ok(whole))
        };
        self.run(
            t!("task-exporting"),
            Mode::Blocking,
            work,
            move |actions, outcome| match outcome {
                Ok(report) => {
                    actions.report_exported(export, &report, first.parent().unwrap_or(&first));
                }
                Err(stop) => actions.tell_stop(stop, &first),
            },
        );
    }

    fn tell_stop(&mut self, stop: Stop, path: &Path) {
        match stop {
            Stop::Failed(cause) => self.fail(&cause),
            Stop::ChangedOnDisk => self.fail(&msg!("changed-meanwhile", file = path)),
            Stop::Unwritable(causes) | Stop::WouldLose(causes) => {
                self.show_message(t!("failure-title"), self.describe(&causes).join("\n"));
            }
            Stop::Cancelled => self.set_status(msg!("cancelled")),
        }
    }

    fn report_exported(&mut self, export: Export, report: &SaveReport, path: &Path) {
        let is_done = report.written > 0;
        let left_out: Vec<_> = report
            .told
            .iter()
            .map(ToString::to_string)
            .chain(self.describe(&report.unwritable))
            .collect();
        let mut paragraphs = Vec::new();
        if is_done || left_out.is_empty() {
            paragraphs.push(t!("exported", count = report.written, file = path));
        }
        if !left_out.is_empty() {
            paragraphs.push(left_out.join("\n"));
        }
        if is_done && let Some(system) = export.system {
            paragraphs.push(how_to_import(system, export.format));
        }
        let title = if is_done {
            t!("export-done")
        } else {
            t!("failure-title")
        };
        let mut question = Question::new(title, paragraphs.join("\n\n")).dismissed_by(t!("close"));
        let now = self.document().batch().now();
        let readable: Vec<_> = report
            .unwritable
            .iter()
            .map(|(id, _)| *id)
            .filter(|&id| now.record(id).is_some())
            .collect();
        // A library system would refuse in XML what it refuses in ISO 2709.
        if !readable.is_empty() && export.system.is_none() {
            let as_xml = Export {
                format: Format::MarcXml,
                encoding: Encoding::Utf8,
                ..export
            };
            question = question.or(t!("export-rest-as-xml"), move |actions| {
                actions.export(readable, as_xml);
            });
        }
        self.ask(question);
    }

    /// Saves the whole selection in a file of its own, and only then takes it out of the batch.
    pub(super) fn split_off(&mut self) {
        let ids = self.document().ids_in(RecordSet::Selected);
        let open = self.document().batch().file.clone();
        let format = open.as_ref().map(|file| file.format).unwrap_or_default();
        let name = format!("{}-{}", self.stem(), t!("split-suffix"));
        let part = ids.clone();
        self.write_records(
            FileRequest::to_write(Command::SplitOff.title(), &name, format.extension()),
            move |snapshot, path, progress| {
                let file = other_file(
                    snapshot,
                    open,
                    path.to_owned(),
                    Format::for_path(path, format),
                );
                snapshot.save_part(&part, &file, progress)
            },
            |actions, report, path| {
                let told = actions.describe_report(report);
                actions.delete(ids);
                actions.set_status(msg!("split-off", count = report.written, file = path));
                if !told.is_empty() {
                    actions.show_message(t!("saved-with-changes"), told.join("\n"));
                }
            },
        );
    }

    /// The batch can be edited meanwhile. `make` is given the chosen file's extension.
    pub(super) fn export_document(
        &mut self,
        request: FileRequest,
        make: impl FnOnce(&Snapshot, &str, &Progress) -> Option<String> + Send + 'static,
    ) {
        self.choose_other_file(request, |actions, path| {
            let snapshot = actions.document().batch().now().clone();
            let work = move |progress: &Progress| {
                let extension = path
                    .extension()
                    .unwrap_or_default()
                    .to_string_lossy()
                    .to_lowercase();
                let text = make(&snapshot, &extension, progress)?;
                Some(match write_whole(&path, text.as_bytes(), Backup::None) {
                    Ok(()) => Ok(msg!("written", file = path.as_path())),
                    Err(error) => Err(cannot_write(&path, &error)),
                })
            };
            actions.run(
                t!("task-exporting"),
                Mode::Background,
                work,
                |actions, outcome| match outcome {
                    Ok(done) => actions.set_status(done),
                    Err(cause) => actions.fail(&cause),
                },
            );
        });
    }

    pub(super) fn export_isbd(&mut self) {
        let ids = self.document().ids_in(self.document().usual_set());
        let title = self.stem();
        let request = FileRequest {
            kinds: vec![
                (t!("kind-printable"), &["html"]),
                (t!("kind-text"), &["txt"]),
            ],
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

    pub(super) fn export_report(&mut self, format: ListingFormat) {
        let checker = self.document().checker().clone();
        let name = self.document().name();
        let stem = format!("{}-{}", self.stem(), t!("report-suffix"));
        let extension = if format == ListingFormat::Text {
            "txt"
        } else {
            format.name()
        };
        let request = FileRequest::to_write(Command::Report.title(), &stem, extension);
        self.export_document(request, move |snapshot, _, progress| {
            snapshot.report(format, &name, &checker, progress)
        });
    }
}

fn how_to_import(system: LibrarySystem, format: Format) -> String {
    match system {
        LibrarySystem::Koha => t!(
            "import-koha",
            format = if format == Format::Iso2709 {
                "MARC"
            } else {
                "MARCXML"
            }
        ),
        LibrarySystem::Pmb => t!("import-pmb"),
    }
}
