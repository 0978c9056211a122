//! Saving, with a question before anything that is not ours is overwritten.

use std::path::{Path, PathBuf};

use super::{FileRequest, first_lines};
use crate::batch::save::{SaveReport, Stop};
use crate::batch::{OpenFile, RecordId, Snapshot};
use crate::export::Layout;
use crate::files::atomic::is_same_file;
use crate::files::lock::Lock;
use crate::formats::{Format, Note};
use crate::gui::app::App;
use crate::gui::command::Command;
use crate::gui::dialogs::Question;
use crate::gui::request::Action;
use crate::i18n::{msg, t};

/// The format that the extension names. MARCXML and MarcXchange share theirs, so `usual` decides between them.
pub(super) fn format_for(path: &Path, usual: Format) -> Format {
    let named = Format::for_path(path, Format::Iso2709);
    if named.extension() == usual.extension() {
        usual
    } else {
        named
    }
}

/// A new file for records of `open`, with the choices that were made for that one.
pub(super) fn other_file(
    snapshot: &Snapshot,
    open: Option<OpenFile>,
    path: PathBuf,
    format: Format,
) -> OpenFile {
    let Some(open) = open else {
        return OpenFile::new(path, format, false);
    };
    let layout = snapshot.layout_for_copy_of(&open);
    OpenFile {
        path,
        format,
        layout,
        is_foreign: false,
        ..open
    }
    .restamped()
}

impl App {
    /// Saves in place, with no dialog unless that would overwrite something that is not ours.
    pub fn save(&mut self, then: Option<Action>) {
        let Some(file) = self.desk.batch.file.clone() else {
            return self.save_as(None, then);
        };
        if self.desk.batch.unsaved() > 0 || file.changed_on_disk() || !file.path.exists() {
            return self.overwrite(file, then);
        }
        // Writing the same again would put it in the backup's place.
        self.status = Some(msg!("nothing-to-save"));
        then.into_iter().for_each(|then| then(self));
    }

    fn overwrite(&mut self, file: OpenFile, then: Option<Action>) {
        if self.desk.lock.is_none() {
            self.desk.take_lock();
        }
        // An answer holds for the file as it is when the question is asked.
        let (accepted, is_open) = (file.restamped(), self.is_open_file(&file.path));
        let is_written_anew = !self.desk.batch.now().keeps_xml_in(&file);
        let has_own_layout = file.is_foreign || file.layout == Layout::Kept;
        let charset = file.other_charset.as_deref();
        let doubts = [
            (file.changed_on_disk(), t!("save-changed-on-disk")),
            (is_open && self.desk.lock.is_none(), t!("open-elsewhere")),
            (
                is_written_anew && has_own_layout,
                t!("save-foreign", format = file.format.label()),
            ),
            (
                is_written_anew && charset.is_some(),
                t!("save-recodes", charset = charset.unwrap_or_default()),
            ),
        ];
        let doubts: Vec<_> = doubts
            .into_iter()
            .filter(|doubt| doubt.0)
            .map(|doubt| doubt.1)
            .collect();
        if doubts.is_empty() {
            return self.write(file, then);
        }
        let elsewhere = then.clone();
        let question = Question::new(
            t!(
                "save-doubt-title",
                file = Path::new(file.path.file_name().unwrap_or_default())
            ),
            doubts.join("\n\n"),
        );
        self.open_dialog(
            question
                .or(Command::SaveAs.label(), |app| app.save_as(None, elsewhere))
                .or(t!("overwrite"), |app| app.write(accepted, then))
                .dismissed_by(t!("cancel")),
        );
    }

    pub(super) fn is_open_file(&self, path: &Path) -> bool {
        self.desk
            .batch
            .file
            .as_ref()
            .is_some_and(|file| file.path == path || is_same_file(&file.path, path))
    }

    /// The extension decides the format, except for the open file itself: many an ISO 2709 file ends in `.txt`.
    pub fn save_as(&mut self, asked: Option<Format>, then: Option<Action>) {
        let open = self.desk.batch.file.clone();
        let format = asked
            .or(open.as_ref().map(|file| file.format))
            .unwrap_or_default();
        let kinds = vec![
            ("ISO 2709".to_owned(), &["mrc", "iso"][..]),
            ("MARCXML".to_owned(), &["xml"]),
            (t!("kind-text"), &["txt"]),
        ];
        let kinds = if format == Format::Iso2709 {
            kinds
        } else {
            Vec::new()
        };
        self.choose_file(
            FileRequest {
                kinds,
                ..FileRequest::to_write(Command::SaveAs.title(), &self.stem(), format.extension())
            },
            move |app, path| {
                let path = std::path::absolute(&path).unwrap_or(path);
                let is_the_open_one = app.is_open_file(&path);
                if !is_the_open_one
                    && path.exists()
                    && Lock::on_file(&path, &app.desk.folders.data).is_none()
                {
                    return app.fail(&msg!("open-elsewhere"));
                }
                let format = if is_the_open_one && asked.is_none() {
                    format
                } else {
                    format_for(&path, format)
                };
                match open {
                    Some(file) if is_the_open_one => {
                        app.overwrite(OpenFile { format, ..file }, then)
                    }
                    _ => app.write(other_file(app.desk.batch.now(), open, path, format), then),
                }
            },
        );
    }

    fn write(&mut self, file: OpenFile, then: Option<Action>) {
        let (snapshot, target) = (self.desk.batch.now().clone(), file.clone());
        self.run(
            t!("task-saving"),
            move |progress| Some((snapshot.save(&target, progress), snapshot)),
            move |app, (outcome, snapshot)| match outcome {
                Ok((file, report)) => {
                    app.change_settings(|settings| settings.remember(&file.path));
                    app.desk.batch.mark_saved(snapshot, file);
                    app.desk.take_lock();
                    app.desk.note_change();
                    app.desk
                        .editor
                        .iter_mut()
                        .for_each(|editor| editor.reached = None);
                    app.desk.refresh_editor();
                    app.status = Some(msg!("saved", count = report.written));
                    let told = app.describe_report(&report);
                    match then {
                        Some(then) if told.is_empty() => then(app),
                        Some(then) => app.open_dialog(
                            Question::new(t!("saved-with-changes"), told.join("\n"))
                                .or(t!("go-on"), move |app| then(app)),
                        ),
                        None if told.is_empty() => {}
                        None => app.show_message(t!("saved-with-changes"), told.join("\n")),
                    }
                }
                Err(Stop::Cancelled) => app.status = Some(msg!("cancelled")),
                Err(Stop::ChangedOnDisk) => app.overwrite(file, then),
                Err(Stop::Failed(cause)) => {
                    let question = Question::new(
                        t!("not-saved"),
                        format!("{cause}\n\n{}", t!("edits-intact")),
                    );
                    app.open_dialog(
                        question
                            .or(Command::SaveAs.label(), |app| app.save_as(None, then))
                            .dismissed_by(t!("close")),
                    );
                }
                Err(Stop::WouldLose(losses)) => app.ask_before_losing(file, &losses, then),
                Err(Stop::Unwritable(causes)) => app.offer_other_format(file, &causes, then),
            },
        );
    }

    fn ask_before_losing(
        &mut self,
        mut file: OpenFile,
        losses: &[(RecordId, Note)],
        then: Option<Action>,
    ) {
        let text = format!(
            "{}\n\n{}",
            t!("save-loses-markup"),
            self.describe(losses).join("\n")
        );
        let first = losses[0].0;
        file.may_lose_markup
            .extend(losses.iter().map(|(id, _)| *id));
        self.open_dialog(
            Question::new(t!("save-loses-title"), text)
                .or(t!("go-to-record"), move |app| {
                    app.select(first, egui::Modifiers::NONE)
                })
                .or(t!("save-without-markup"), |app| app.write(file, then))
                .dismissed_by(t!("cancel")),
        );
    }

    fn offer_other_format(
        &mut self,
        file: OpenFile,
        causes: &[(RecordId, Note)],
        then: Option<Action>,
    ) {
        let fits_utf8 = causes
            .iter()
            .all(|(_, cause)| cause.message.id == "charset-lacks");
        let mut paragraphs = vec![self.describe(causes).join("\n"), t!("edits-intact")];
        if fits_utf8 {
            paragraphs.push(t!(
                "save-utf8-recodes",
                count = self.desk.batch.now().count()
            ));
        }
        let mut question = Question::new(t!("not-saved"), paragraphs.join("\n\n"));
        if fits_utf8 {
            let then = then.clone();
            question = question.or(t!("save-in-utf8"), move |app| {
                app.write(
                    OpenFile {
                        in_utf8: true,
                        ..file
                    },
                    then,
                )
            });
        }
        let first = causes[0].0;
        let question = question.or(t!("save-as-xml"), |app| {
            app.save_as(Some(Format::MarcXml), then)
        });
        self.open_dialog(
            question
                .or(t!("go-to-record"), move |app| {
                    app.select(first, egui::Modifiers::NONE)
                })
                .dismissed_by(t!("close")),
        );
    }

    /// Where the rejects are, and what was adjusted.
    pub(super) fn describe_report(&self, report: &SaveReport) -> Vec<String> {
        report
            .told
            .iter()
            .map(ToString::to_string)
            .chain(self.describe(&report.adjusted))
            .collect()
    }

    pub fn describe(&self, notes: &[(RecordId, Note)]) -> Vec<String> {
        first_lines(
            notes
                .iter()
                .map(|(id, note)| format!("{} – {}", self.desk.name_of(*id), note.describe())),
            30,
        )
    }
}
