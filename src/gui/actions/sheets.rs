//! Spreadsheets in and out, and what is printed for the shelves.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::chooser::FileRequest;
use super::questions::Question;
use super::{Actions, first_lines};
use crate::batch::{Change, new_identifier};
use crate::files::atomic::{Backup, cannot_write, store, write_whole};
use crate::gui::command::{Command, title_of_button};
use crate::gui::dialogs::{ImportDialog, Prompt, Review};
use crate::gui::request::SheetRequest;
use crate::i18n::{Message, msg, t};
use crate::import::barcodes::give_barcodes;
use crate::import::completion::Completer;
use crate::import::mapping::Mapping;
use crate::import::update::Corrections;
use crate::import::{Entries, Importer, Plan};
use crate::job::Progress;
use crate::labels::label::Labels;
use crate::labels::{LabelSettings, pdf};
use crate::operations::{Proposal, propose_corrections};
use crate::remote::finder::Finder;
use crate::report::tables::TableShape;
use crate::session::barcodes::Counter;
use crate::session::jobs::Mode;
use crate::session::{RecordSet, Transaction};
use crate::sheet::{self, Sheet, SheetFormat};

const MOST_REMARKS: usize = 500;

impl Actions<'_> {
    pub(super) fn apply_to_sheets(&mut self, request: SheetRequest) {
        match request {
            SheetRequest::Import {
                sheets,
                plan,
                completes,
                gives_barcodes,
            } => match completes.then(|| self.completer()).transpose() {
                Ok(completer) => {
                    let counter = gives_barcodes.then(|| self.state.workspace.counter());
                    self.import(sheets, plan, completer, counter);
                }
                Err(cause) => self.fail(&cause),
            },
            SheetRequest::SaveMapping(mapping) => self.save_mapping(mapping),
            SheetRequest::Export(set, shape, format) => self.export_table(set, shape, format),
            SheetRequest::PrintLabels(set, settings) => self.print_labels(set, settings),
            SheetRequest::ListAcquisitions(set, heading) => self.list_acquisitions(set, heading),
        }
    }

    /// As [`Self::run`], for work that may fail.
    fn attempt<T: Send + 'static>(
        &mut self,
        label: String,
        work: impl FnOnce(&Progress) -> Result<Option<T>, Message> + Send + 'static,
        then: impl FnOnce(&mut Actions, T) + 'static,
    ) {
        let work = |progress: &Progress| work(progress).transpose();
        self.run(
            label,
            Mode::Blocking,
            work,
            |actions, outcome| match outcome {
                Ok(done) => then(actions, done),
                Err(cause) => actions.fail(&cause),
            },
        );
    }

    /// What was done, and what is left to look at, which can be copied to work from.
    fn show_list(&mut self, title: String, summary: &Message, list: &[Message]) {
        if list.is_empty() {
            return self.show_message(title, summary.to_string());
        }
        let shown = first_lines(list.iter().map(|line| format!("• {line}")), MOST_REMARKS);
        let whole: String = list.iter().map(|line| format!("{line}\n")).collect();
        let question = Question::new(title, format!("{summary}\n\n{}", shown.join("\n")));
        let question = question.dismissed_by(t!("close"));
        self.ask(question.or(t!("sheet-copy-list"), |actions| actions.copy(whole)));
    }

    pub(super) fn choose_table(&mut self, command: Command, then: fn(&mut Actions, PathBuf)) {
        let request = FileRequest {
            title: command.title(),
            name: None,
            kinds: vec![
                (t!("kind-tables"), sheet::EXTENSIONS),
                (t!("kind-all"), &["*"]),
            ],
        };
        self.choose_file(request, then);
    }

    pub(super) fn open_spreadsheet(&mut self, path: PathBuf) {
        let name = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        let read = move |_: &Progress| sheet::read(&path, None).map(Some);
        self.attempt(t!("task-opening"), read, |actions, sheets| {
            actions.state.workspace.reread_counter();
            actions.open_dialog(ImportDialog::new(name, sheets, &actions.state.workspace));
        });
    }

    fn completer(&self) -> Result<Completer, Message> {
        let workspace = &self.state.workspace;
        Ok(Completer {
            finder: Finder::of_those_on(&workspace.settings().sources, &workspace.folders.data)?,
            deriver: self.deriver()?,
        })
    }

    /// The records go in a tab of their own, so that they are checked before they join others.
    fn import(
        &mut self,
        sheets: Arc<[Sheet]>,
        plan: Plan,
        mut completer: Option<Completer>,
        counter: Option<Counter>,
    ) {
        let library = self.state.workspace.settings().library.clone();
        let templates = self.state.workspace.templates().to_vec();
        let work = move |progress: &Progress| {
            let importer = Importer::new(&sheets, &plan, &library, &templates)?;
            let entries = Entries::of(&sheets[plan.sheet], &plan);
            let new_id = |rank| new_identifier(rank + 1);
            let imported = importer.import_all(&entries, new_id, completer.as_mut(), progress);
            Ok(imported.map(|mut imported| {
                let fault = counter.and_then(|counter| {
                    give_barcodes(&mut imported, &library, |count, used| {
                        counter.take(count, |barcode| used.contains(barcode))
                    })
                    .err()
                });
                let fault = fault.map(|cause| msg!("barcodes-lacking", cause = cause));
                let records = imported.iter().filter_map(|it| it.record.as_ref());
                let remarks = entries.remarks_with(&imported).into_iter();
                let remarks = fault.into_iter().chain(remarks.map(|it| it.message()));
                let proposal = Proposal {
                    added: records.map(Change::put).collect(),
                    remarks: remarks.map(|remark| (None, remark)).collect(),
                    ..Proposal::default()
                };
                (proposal, imported.len() + entries.left_out.len())
            }))
        };
        self.attempt(t!("task-importing"), work, |actions, (proposal, rows)| {
            let count = proposal.count();
            let summary = msg!("import-summary", count = count, left = rows - count);
            let remarks: Vec<_> = proposal.remarks.iter().map(|(_, it)| it.clone()).collect();
            if count > 0 {
                actions.go_to_unused_tab();
                actions.add_records(Transaction::Proposal(Box::new(proposal)));
            }
            if !remarks.is_empty() {
                actions.show_list(Command::ImportTable.title(), &summary, &remarks);
            }
            actions.set_status(summary);
        });
    }

    fn save_mapping(&mut self, mut mapping: Mapping) {
        let prompt = Prompt::new(
            title_of_button(&t!("import-save")),
            t!("import-mapping-name"),
        );
        self.ask_for_text(
            prompt.starting_with(mapping.name.clone()),
            move |actions, name| {
                name.trim().clone_into(&mut mapping.name);
                let path = match actions.state.workspace.folders.of_library() {
                    Ok(folder) => mapping.path(folder),
                    Err(cause) => return actions.fail(&cause),
                };
                if let Err(cause) = store(&path, &mapping, Backup::Keep) {
                    return actions.fail(&cause);
                }
                for open in &mut actions.tab().dialogs {
                    open.dialog.note_mapping(&mapping);
                }
                actions.set_status(msg!("written", file = path.as_path()));
            },
        );
    }

    pub(super) fn correct_from_table(&mut self, path: PathBuf) {
        let base = self.document().batch().revision();
        let library = self.state.workspace.settings().library.clone();
        let work = move |progress: &Progress| {
            let sheets = sheet::read(&path, None)?;
            let corrections = Corrections::find(&sheets, &library, &base.snapshot)
                .map_err(|cause| msg!("in-file", file = path.as_path(), cause = cause))?;
            Ok(propose_corrections(&base, &corrections, progress))
        };
        self.attempt(t!("task-preparing"), work, |actions, corrected| {
            let review =
                Review::of_proposal(Command::CorrectFromTable.title(), "", corrected.proposal);
            let review = review.with_summary(corrected.summary.to_string());
            actions.open_dialog(
                review.with_general_remarks(|count| t!("update-left-aside", count = count)),
            );
        });
    }

    fn export_table(&mut self, set: RecordSet, shape: TableShape, format: SheetFormat) {
        let ids = self.document().ids_in(set);
        let request = FileRequest::to_write(
            Command::ExportTable.title(),
            &self.stem(),
            format.extension(),
        );
        self.choose_other_file(request, |actions, path| {
            let snapshot = actions.document().batch().now().clone();
            let work = move |progress: &Progress| {
                let format = SheetFormat::for_path(&path)?;
                let Some(table) = snapshot.table(&ids, &shape, format, progress) else {
                    return Ok(None);
                };
                write(&path, &table.map_err(|error| cannot_write(&path, &error))?).map(Some)
            };
            actions.attempt(t!("task-exporting"), work, |actions, done| {
                actions.set_status(done);
            });
        });
    }

    fn print_labels(&mut self, set: RecordSet, settings: LabelSettings) {
        self.change_settings(|all| all.labels = settings);
        let ids = self.document().ids_in(set);
        let stem = format!("{}-{}", self.stem(), t!("labels-suffix"));
        let request = FileRequest::to_write(Command::Labels.title(), &stem, "pdf");
        self.choose_other_file(request, move |actions, path| {
            let snapshot = actions.document().batch().now().clone();
            let library = actions.state.workspace.settings().library.name.clone();
            let work = move |progress: &Progress| {
                let Some(copies) = snapshot.copies(&ids, progress) else {
                    return Ok(None);
                };
                let labels = Labels::of(&copies, &settings, &library);
                if labels.list.is_empty() {
                    return Err(labels
                        .left_out
                        .into_iter()
                        .next()
                        .unwrap_or_else(|| msg!("labels-no-item")));
                }
                write(&path, &pdf::write(&labels.list, &settings))?;
                Ok(Some((labels, path)))
            };
            actions.attempt(
                t!("task-exporting"),
                work,
                move |actions, (labels, path)| {
                    let count = labels.list.len();
                    actions.change_settings(|all| {
                        all.labels.start = (settings.start + count) % settings.stock.count();
                    });
                    let summary = msg!("labels-done", count = count, file = path.as_path());
                    actions.show_list(Command::Labels.title(), &summary, &labels.left_out);
                },
            );
        });
    }

    fn list_acquisitions(&mut self, set: RecordSet, heading: String) {
        let ids = self.document().ids_in(set);
        let stem = format!("{}-{}", self.stem(), t!("acquisitions-suffix"));
        let request = FileRequest::to_write(Command::Acquisitions.title(), &stem, "html");
        self.export_document(request, move |snapshot, _, progress| {
            snapshot.acquisitions_page(&ids, &heading, progress)
        });
    }
}

fn write(path: &Path, content: &[u8]) -> Result<Message, Message> {
    write_whole(path, content, Backup::None).map_err(|error| cannot_write(path, &error))?;
    Ok(msg!("written", file = path))
}
