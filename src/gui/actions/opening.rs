//! Opening, appending, closing and recovering, with a question before unsaved work is dropped.

use std::cell::Cell;
use std::path::PathBuf;
use std::rc::Rc;

use super::first_lines;
use crate::batch::recovery::Recovered;
use crate::batch::{Batch, Change, Loaded, load, load_bytes};
use crate::data;
use crate::formats::{Charset, Note};
use crate::gui::app::{App, Zone};
use crate::gui::command::Command;
use crate::gui::dialogs::{self, Question};
use crate::gui::request::Action;
use crate::i18n::{Message, msg, t};
use crate::job::Progress;

const SAMPLE: &str = include_str!("../../../assets/sample.txt");

impl App {
    /// Opens the file named on the command line, and offers back the work that a crash left.
    pub fn start(&mut self, file: Option<PathBuf>) {
        file.into_iter().for_each(|path| self.open_file(path));
        self.offer_recovery();
    }

    /// The same offer, for work that was put off.
    pub fn offer_recovery_again(&mut self) {
        self.offer_recovery();
        if self.dialogs.is_empty() {
            self.show_message(Command::Recover.title(), t!("recovery-none"));
        }
    }

    fn offer_recovery(&mut self) {
        for found in Recovered::find(&self.desk.folders.data).into_iter().rev() {
            match found {
                Ok(recovered) => self.open_dialog(dialogs::Recovery::new(recovered)),
                Err(problem) => data::report(problem),
            }
        }
    }

    pub fn unless_unsaved(&mut self, then: impl Fn(&mut Self) + 'static) {
        self.commit_entry();
        if self.desk.batch.unsaved() == 0 {
            return then(self);
        }
        let (after_saving, without): (Action, _) = {
            let then = Rc::new(then);
            (then.clone(), then)
        };
        let question = Question::new(
            t!("unsaved-title"),
            t!("unsaved-question", count = self.desk.batch.unsaved()),
        );
        let question = question
            .or(Command::Save.label(), move |app| {
                app.save(Some(after_saving))
            })
            .or(t!("dont-save"), move |app| without(app));
        self.open_dialog(question.dismissed_by(t!("cancel")));
    }

    pub fn open_file(&mut self, path: PathBuf) {
        self.open_in(path, None);
    }

    pub fn open_in(&mut self, path: PathBuf, charset: Option<Charset>) {
        self.unless_unsaved(move |app| {
            app.load(path.clone(), charset, |app, loaded| match loaded {
                Ok(loaded) => app.take_loaded(loaded),
                Err(cause) => app.fail(&cause),
            });
        });
    }

    fn load(
        &mut self,
        path: PathBuf,
        charset: Option<Charset>,
        then: impl FnOnce(&mut Self, Result<Loaded, Message>) + 'static,
    ) {
        self.run(
            t!("task-opening"),
            move |progress| load(&path, charset, progress).transpose(),
            then,
        );
    }

    fn take_loaded(&mut self, mut loaded: Loaded) {
        let remark = loaded.remark.take();
        self.take_batch(loaded.into(), remark);
    }

    fn take_batch(&mut self, batch: Batch, remark: Option<Message>) {
        if let Some(file) = &batch.file {
            self.change_settings(|settings| settings.remember(&file.path));
        }
        self.desk.take_batch(batch, remark);
        self.form.start_over();
        self.go_to_zone(Zone::List);
    }

    pub fn open_sample(&mut self) {
        load_bytes(SAMPLE.as_bytes())
            .into_iter()
            .for_each(|loaded| self.take_loaded(loaded));
    }

    pub fn close_batch(&mut self) {
        self.desk.take_batch(Batch::default(), None);
        self.zone = Zone::List;
    }

    pub fn quit(&mut self) {
        self.close_batch();
        self.context.send_viewport_cmd(egui::ViewportCommand::Close);
    }

    /// A window holds one batch, so the work in hand is saved or given up first.
    pub fn recover(&mut self, recovered: Recovered) {
        let waiting = Cell::new(Some(recovered));
        self.unless_unsaved(move |app| {
            if let Some(recovered) = waiting.take() {
                app.load_recovered(recovered);
            }
        });
    }

    /// A file that cannot be read may only be on a drive that is unplugged, so the work waits unless the user says.
    fn load_recovered(&mut self, recovered: Recovered) {
        let Some(path) = recovered.file.clone() else {
            return self.restore(recovered, Batch::default(), None);
        };
        self.load(path, recovered.charset, |app, loaded| match loaded {
            Ok(mut loaded) => {
                let remark = loaded.remark.take();
                app.restore(recovered, loaded.into(), remark);
            }
            Err(cause) => app.open_dialog(
                Question::new(
                    t!("recovery-title"),
                    format!("{cause}\n\n{}", t!("recovery-no-file")),
                )
                .dismissed_by(t!("recovery-later"))
                .or(t!("recovery-without-file"), |app| {
                    app.restore(recovered, Batch::default(), None)
                }),
            ),
        });
    }

    fn restore(&mut self, recovered: Recovered, mut batch: Batch, remark: Option<Message>) {
        let work = move |progress: &Progress| {
            let restored = recovered.restore(&mut batch);
            (!progress.is_cancelled()).then_some((restored, recovered, batch))
        };
        self.run(
            t!("task-opening"),
            work,
            |app, (restored, recovered, batch)| {
                app.take_batch(batch, remark);
                app.desk.current = restored.touched.last().copied().or(app.desk.current);
                app.desk.reload();
                app.dialogs.retain(|dialog| dialog.offers_recovery());
                if let Some(recipe) = &recovered.recipe {
                    app.open_dialog(dialogs::Changes::recovered(recipe.clone()));
                }
                app.keep_typed();
                if recovered.count() > 0 {
                    app.status = Some(msg!("recovered", count = restored.touched.len()));
                }
                app.desk.keeper.keep(&app.desk.batch, Some(recovered));
                app.list.reveal();
                let told = [
                    (restored.orphans > 0)
                        .then(|| t!("recovered-orphans", count = restored.orphans)),
                    (restored.undeleted > 0)
                        .then(|| t!("recovered-undeleted", count = restored.undeleted)),
                ];
                if told.iter().any(Option::is_some) {
                    app.show_message(
                        t!("recovery-title"),
                        told.into_iter().flatten().collect::<Vec<_>>().join("\n\n"),
                    );
                }
            },
        );
    }

    pub fn append_file(&mut self, path: PathBuf) {
        let name = path.display().to_string();
        self.load(path, None, move |app, loaded| match loaded {
            Ok(loaded) => app.append(loaded, name),
            Err(cause) => app.fail(&cause),
        });
    }

    /// Asks before dialects are mixed.
    pub fn append(&mut self, other: Loaded, name: String) {
        if !self.desk.is_in_use() {
            self.desk.batch.dialect = other.dialect;
        }
        if other.dialect == self.desk.batch.dialect {
            return self.add_batch(other, name);
        }
        let question = Question::new(
            name.clone(),
            t!(
                "append-other-dialect",
                theirs = other.dialect.label(),
                ours = self.desk.batch.dialect.label()
            ),
        );
        self.open_dialog(
            question
                .dismissed_by(t!("cancel"))
                .or(t!("append-anyway"), |app| app.add_batch(other, name)),
        );
    }

    /// Adds another batch's records, and tells what was repaired in them or could not be read.
    fn add_batch(
        &mut self,
        Loaded {
            snapshot: other,
            remark,
            ..
        }: Loaded,
        name: String,
    ) {
        let read = move |progress: &Progress| {
            let (mut records, mut losses, mut repairs) =
                (Vec::new(), Vec::from_iter(remark), Vec::new());
            progress.start(other.count() as u64);
            for (id, position) in other.ids().filter_map(|id| Some((id, other.position(id)?))) {
                match other.parsed(id) {
                    Ok(parsed) => {
                        records.push(Change::put(&parsed.record));
                        let is_news = |note: &&Note| {
                            !["leader-missing", "padding-skipped"].contains(&note.message.id)
                        };
                        repairs.extend(
                            parsed
                                .notes
                                .iter()
                                .filter(is_news)
                                .map(|note| position.describe(note)),
                        );
                    }
                    Err(cause) => losses.push(
                        position
                            .describe(&msg!("record-unreadable", cause = cause.describe()).into()),
                    ),
                }
                progress.advance(1).then_some(())?;
            }
            // What is left out comes first, since a long list is cut.
            losses.append(&mut repairs);
            Some((records, losses))
        };
        self.run(t!("task-opening"), read, move |app, (records, remarks)| {
            app.status = Some(msg!("appended", count = records.len()));
            app.add_records(records, None);
            if !remarks.is_empty() {
                app.show_message(
                    name,
                    first_lines(remarks.iter().map(ToString::to_string), 200).join("\n"),
                );
            }
        });
    }
}
