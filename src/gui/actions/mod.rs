//! The one place where what the user asks for is applied.

mod batch;
mod chooser;
mod cursor;
mod exports;
mod opening;
mod records;
mod rows;
mod saving;

use std::time::Duration;

pub use chooser::FileRequest;

use super::app::{App, Zone};
use super::command::Command;
use super::dialogs::{self, Dialog, Question, Task};
use super::input::Pacer;
use crate::form::{Direction, View};
use crate::i18n::{Message, msg, t};
use crate::job::Progress;
use crate::session::settings::{Settings, ZOOM};

impl App {
    pub fn perform(&mut self, command: Command) {
        if !matches!(
            command,
            Command::Undo | Command::Redo | Command::OpenList | Command::Characters
        ) {
            self.commit_entry();
        }
        if !command.is_possible(&self.desk) {
            return;
        }
        self.status = None;
        match command {
            Command::Open => self.choose_file(FileRequest::to_open(command), Self::open_file),
            Command::Append => self.choose_file(FileRequest::to_open(command), Self::append_file),
            Command::Reread => self.open_dialog(dialogs::Charsets::new(&self.desk)),
            Command::Recover => self.offer_recovery_again(),
            Command::Close => self.unless_unsaved(Self::close_batch),
            Command::Save => self.save(None),
            Command::SaveAs => self.save_as(None, None),
            Command::Export => self.open_dialog(dialogs::ExportDialog::new(&self.desk)),
            Command::ExportTable => self.open_dialog(dialogs::Table::new(&self.desk)),
            Command::ExportIsbd => self.export_isbd(),
            Command::Settings => {
                self.open_dialog(dialogs::SettingsDialog(self.desk.settings.clone()))
            }
            Command::Quit => self.unless_unsaved(Self::quit),
            Command::Undo | Command::Redo => self.undo(command == Command::Redo),
            Command::AddElement => self.open_dialog(dialogs::elements(None)),
            Command::RepeatRow => self.at_cursor(|draft, cell| draft.repeat_row(cell)),
            Command::RepeatField => self.repeat_field(),
            Command::MoveUp => self.move_row(Direction::Up),
            Command::MoveDown => self.move_row(Direction::Down),
            Command::RemoveRow | Command::RemoveField => {
                self.remove(command == Command::RemoveField)
            }
            Command::OpenList => self.open_choices(true),
            Command::AcceptOffer => self.accept_offer(0),
            Command::ToggleNonFiling => self.toggle_non_filing(),
            Command::Characters => self.open_dialog(dialogs::characters()),
            Command::New => self.new_record(&self.desk.settings.template.clone()),
            Command::NewFromTemplate => self.open_dialog(dialogs::templates()),
            Command::Duplicate => self.duplicate(),
            Command::Delete => self.delete(self.desk.list.selection.iter().copied().collect()),
            Command::CopyRecords => self.copy_records(),
            Command::CopyIsbd => self.copy(
                self.desk
                    .editor
                    .as_ref()
                    .and_then(|editor| editor.isbd.as_ref())
                    .map(|isbd| isbd.text())
                    .unwrap_or_default(),
            ),
            Command::SaveTemplate => self.open_dialog(dialogs::Prompt::new(
                command.title(),
                t!("template-name"),
                Self::save_template,
            )),
            Command::Works => self.open_dialog(dialogs::Works::new(&self.desk)),
            Command::Fix | Command::Dismiss => self.answer_finding(command == Command::Fix),
            Command::Undismiss => self.undismiss(),
            Command::Find => self.go_to_zone(Zone::Search),
            Command::Filters => self.open_dialog(dialogs::filters()),
            Command::SelectAll => {
                self.desk.list.selection = self.desk.list.visible.iter().copied().collect()
            }
            Command::ChangeBatch => self.open_dialog(dialogs::Changes::new(&self.desk)),
            Command::Report => self.open_dialog(dialogs::Report::default()),
            Command::SafeFixes => self.fix_batch(None),
            Command::Upgrade => self.upgrade(),
            Command::ToUnimarc => self.convert_to_unimarc(),
            Command::Duplicates => self.open_dialog(dialogs::Duplicates::default()),
            Command::SplitOff => self.split_off(),
            Command::ReviewChanges => self.open_dialog(dialogs::Review::of_unsaved(&self.desk)),
            Command::NextRecord => self.step_record(1, false),
            Command::PreviousRecord => self.step_record(-1, false),
            Command::NextSection | Command::PreviousSection => {
                self.step_section(command == Command::NextSection)
            }
            Command::NextFinding | Command::PreviousFinding => {
                self.step_finding(command == Command::NextFinding)
            }
            Command::ToggleFields => {
                self.desk.view = if self.desk.view == View::Forms {
                    View::Fields
                } else {
                    View::Forms
                };
                self.desk.reload();
                self.resume();
            }
            Command::NextPreview => self.side.next_tab(),
            Command::ZoomIn => self.change_settings(|settings| {
                settings.zoom = settings.zoom.saturating_add(10).min(*ZOOM.end())
            }),
            Command::ZoomOut => self.change_settings(|settings| {
                settings.zoom = settings.zoom.saturating_sub(10).max(*ZOOM.start())
            }),
            Command::ZoomReset => self.change_settings(|settings| settings.zoom = 100),
            Command::Guide => self.open_dialog(dialogs::Guide),
            Command::Keys => self.open_dialog(dialogs::Keys),
            Command::Commands => self.open_dialog(dialogs::commands()),
            Command::About => self.show_message(
                command.title(),
                t!(
                    "about",
                    version = env!("CARGO_PKG_VERSION"),
                    config = self.desk.folders.config.as_path(),
                    data = self.desk.folders.data.as_path()
                ),
            ),
        }
    }

    pub fn open_dialog(&mut self, dialog: impl Dialog + 'static) {
        self.form.choices = None;
        self.context.memory_mut(egui::Memory::stop_text_input);
        // A dialog is measured, unseen, before it can take a key.
        self.context.with_plugin(|pacer: &mut Pacer| {
            pacer.pause = 2;
            pacer.forget_keys();
        });
        self.dialogs.push(Box::new(dialog));
    }

    pub fn show_message(&mut self, title: String, text: String) {
        self.open_dialog(Question::new(title, text).dismissed_by(t!("close")));
    }

    pub fn fail(&mut self, cause: &Message) {
        self.show_message(t!("failure-title"), cause.to_string());
    }

    pub fn change_settings(&mut self, change: impl FnOnce(&mut Settings)) {
        let before = self.desk.settings.clone();
        change(&mut self.desk.settings);
        if self.desk.settings.language != before.language {
            self.language = None;
        }
        if self.desk.settings != before {
            self.apply_settings();
            self.status = self
                .desk
                .settings
                .save(&before, &self.desk.folders.config)
                .err()
                .or(self.status.take());
        }
    }

    pub fn copy(&mut self, text: String) {
        self.context.copy_text(text);
        self.status = Some(msg!("copied"));
    }

    /// Runs `work` off the window's thread, then `then` with its result. `None` means that it was cancelled.
    pub fn run<T: Send + 'static>(
        &mut self,
        label: String,
        work: impl FnOnce(&Progress) -> Option<T> + Send + 'static,
        then: impl FnOnce(&mut Self, T) + 'static,
    ) {
        self.task = Some(Task::start(label, work, then, &self.desk.waker));
        self.finish_task(3 * crate::session::list::SHORT_WAIT);
    }

    pub fn finish_task(&mut self, timeout: Duration) {
        if let Some(then) = self.task.as_mut().and_then(|task| task.poll(timeout)) {
            self.task = None;
            then(self);
            self.context.request_repaint();
        }
    }
}

/// At most `limit` lines, and one that counts the rest.
fn first_lines(lines: impl ExactSizeIterator<Item = String>, limit: usize) -> Vec<String> {
    let rest = lines.len().saturating_sub(limit);
    lines
        .take(limit)
        .chain((rest > 0).then(|| t!("and-more", count = rest)))
        .collect()
}
