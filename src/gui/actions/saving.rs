//! Saving, with a question before anything that is not ours is overwritten.

use std::path::{Path, PathBuf};

use super::chooser::FileRequest;
use super::questions::Question;
use super::{Actions, Sequel, first_lines};
use crate::batch::save::{SaveReport, Stop};
use crate::batch::{OpenFile, RecordId, Snapshot};
use crate::export::Layout;
use crate::files::lock::Lock;
use crate::formats::{Format, Note, NoteKind};
use crate::gui::command::Command;
use crate::i18n::{msg, t};
use crate::job::Progress;
use crate::session::jobs::Mode;
use crate::session::{Selecting, Transaction};

const MOST_NOTES: usize = 30;

/// A new file for records of `open`, with the choices that were made for that one.
pub(super) fn other_file(
    snapshot: &Snapshot,
    open: Option<OpenFile>,
    path: PathBuf,
    format: Format,
) -> OpenFile {
    let Some(open) = open else {
        return OpenFile::new(path, format);
    };
    let layout = snapshot.layout_for_copy_of(&open);
    OpenFile {
        path,
        format,
        layout,
        is_foreign: false,
        is_archive: false,
        ..open
    }
    .restamped()
}

impl Actions<'_> {
    /// Saves in place, with no dialog unless that would overwrite something that is not ours.
    pub(super) fn save(&mut self, then: Option<Sequel>) {
        let batch = self.document().batch();
        let Some(file) = batch.file.clone() else {
            return self.save_as(None, then);
        };
        if batch.unsaved() > 0 || file.changed_on_disk() || !file.path.exists() {
            return self.overwrite(file, then);
        }
        // Writing the same again would put it in the backup's place.
        self.set_status(msg!("nothing-to-save"));
        if let Some(then) = then {
            then(self);
        }
    }

    /// What the user should know before `file` is written over.
    fn doubts_about(&self, file: &OpenFile) -> Vec<String> {
        let document = self.document();
        let mut doubts = Vec::new();
        if file.changed_on_disk() {
            doubts.push(t!("save-changed-on-disk"));
        }
        if document.path() == Some(&file.path) && document.is_open_elsewhere() {
            doubts.push(t!("open-elsewhere"));
        }
        if file.is_archive {
            doubts.push(t!("save-archive", format = file.format.label()));
        } else if !document.batch().now().keeps_xml_in(file) {
            if file.is_foreign || file.layout == Layout::Kept {
                doubts.push(t!("save-foreign", format = file.format.label()));
            }
            if let Some(charset) = &file.other_charset {
                doubts.push(t!("save-recodes", charset = charset));
            }
        }
        doubts
    }

    fn overwrite(&mut self, file: OpenFile, then: Option<Sequel>) {
        if self.document().is_open_elsewhere() {
            self.document_mut().take_lock();
        }
        // An answer holds for the file as it is when the question is asked.
        let accepted = file.restamped();
        let doubts = self.doubts_about(&file);
        if doubts.is_empty() {
            return self.write(file, then);
        }
        let elsewhere = then.clone();
        let title = t!(
            "save-doubt-title",
            file = Path::new(file.path.file_name().unwrap_or_default())
        );
        let question = Question::new(title, doubts.join("\n\n"))
            .or(Command::SaveAs.label(), |actions| {
                actions.save_as(None, elsewhere);
            })
            .or(t!("overwrite"), |actions| actions.write(accepted, then));
        self.ask(question.dismissed_by(t!("cancel")));
    }

    /// The extension decides the format, except for the open file itself: many an ISO 2709 file ends in `.txt`.
    pub(super) fn save_as(&mut self, asked: Option<Format>, then: Option<Sequel>) {
        let open = self.document().batch().file.clone();
        let format = asked
            .or(open.as_ref().map(|file| file.format))
            .unwrap_or_default();
        let mut request =
            FileRequest::to_write(Command::SaveAs.title(), &self.stem(), format.extension());
        if format == Format::Iso2709 {
            request.kinds = vec![
                ("ISO 2709".to_owned(), &["mrc", "iso"]),
                ("MARCXML".to_owned(), &["xml"]),
                (t!("kind-text"), &["txt"]),
            ];
        }
        self.choose_file(request, move |actions, path| {
            let path = std::path::absolute(&path).unwrap_or(path);
            let is_locked = || {
                path.exists()
                    && Lock::on_file(&path, &actions.state.workspace.folders.data).is_none()
            };
            match (actions.tab_of(&path), open) {
                (Some(holder), Some(file)) if holder == actions.id => {
                    let format = if asked.is_some() {
                        Format::for_path(&path, format)
                    } else {
                        format
                    };
                    actions.overwrite(OpenFile { format, ..file }, then);
                }
                (Some(_), _) => actions.fail(&msg!("open-in-other-tab")),
                (None, _) if is_locked() => actions.fail(&msg!("open-elsewhere")),
                (None, open) => {
                    let format = Format::for_path(&path, format);
                    actions.write(
                        other_file(actions.document().batch().now(), open, path, format),
                        then,
                    );
                }
            }
        });
    }

    fn write(&mut self, file: OpenFile, then: Option<Sequel>) {
        let snapshot = self.document().batch().now().clone();
        let target = file.clone();
        let work = move |progress: &Progress| Some((snapshot.save(&target, progress), snapshot));
        self.run(
            t!("task-saving"),
            Mode::Blocking,
            work,
            |actions, (outcome, snapshot)| match outcome {
                Ok((file, report)) => {
                    actions.change_settings(|settings| settings.remember(&file.path));
                    actions.change(Transaction::Saved(snapshot, file));
                    actions.report_saved(&report, then);
                }
                Err(Stop::Cancelled) => actions.set_status(msg!("cancelled")),
                Err(Stop::ChangedOnDisk) => actions.overwrite(file, then),
                Err(Stop::Failed(cause)) => {
                    let question = Question::new(
                        t!("not-saved"),
                        format!("{cause}\n\n{}", t!("edits-intact")),
                    )
                    .or(Command::SaveAs.label(), |actions| {
                        actions.save_as(None, then);
                    });
                    actions.ask(question.dismissed_by(t!("close")));
                }
                Err(Stop::WouldLose(losses)) => actions.ask_before_losing(file, &losses, then),
                Err(Stop::Unwritable(causes)) => actions.offer_other_format(file, &causes, then),
            },
        );
    }

    fn report_saved(&mut self, report: &SaveReport, then: Option<Sequel>) {
        self.set_status(msg!("saved", count = report.written));
        let told = self.describe_report(report).join("\n");
        match then {
            Some(then) if told.is_empty() => then(self),
            Some(then) => {
                self.ask(
                    Question::new(t!("saved-with-changes"), told)
                        .or(t!("go-on"), move |actions| then(actions)),
                );
            }
            None if told.is_empty() => {}
            None => self.show_message(t!("saved-with-changes"), told),
        }
    }

    fn ask_before_losing(
        &mut self,
        mut file: OpenFile,
        losses: &[(RecordId, Note)],
        then: Option<Sequel>,
    ) {
        let text = format!(
            "{}\n\n{}",
            t!("save-loses-markup"),
            self.describe(losses).join("\n")
        );
        let first = losses[0].0;
        file.may_lose_markup
            .extend(losses.iter().map(|(id, _)| *id));
        let question = Question::new(t!("save-loses-title"), text)
            .or(t!("go-to-record"), move |actions| {
                actions.select(first, Selecting::Alone);
            })
            .or(t!("save-without-markup"), |actions| {
                actions.write(file, then);
            });
        self.ask(question.dismissed_by(t!("cancel")));
    }

    fn offer_other_format(
        &mut self,
        file: OpenFile,
        causes: &[(RecordId, Note)],
        then: Option<Sequel>,
    ) {
        let fits_utf8 = causes
            .iter()
            .all(|(_, cause)| cause.kind == NoteKind::CharsetLacks);
        let mut paragraphs = vec![self.describe(causes).join("\n"), t!("edits-intact")];
        if fits_utf8 {
            paragraphs.push(t!(
                "save-utf8-recodes",
                count = self.document().list().total
            ));
        }
        let mut question = Question::new(t!("not-saved"), paragraphs.join("\n\n"));
        if fits_utf8 {
            let then = then.clone();
            let recoded = OpenFile {
                in_utf8: true,
                ..file
            };
            question = question.or(t!("save-in-utf8"), |actions| actions.write(recoded, then));
        }
        let first = causes[0].0;
        let question = question
            .or(t!("save-as-xml"), |actions| {
                actions.save_as(Some(Format::MarcXml), then);
            })
            .or(t!("go-to-record"), move |actions| {
                actions.select(first, Selecting::Alone);
            });
        self.ask(question.dismissed_by(t!("close")));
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

    pub(super) fn describe(&self, notes: &[(RecordId, Note)]) -> Vec<String> {
        let line = |(id, note): &(RecordId, Note)| {
            format!("{} – {}", self.document().name_of(*id), note.describe())
        };
        first_lines(notes.iter().map(line), MOST_NOTES)
    }
}
