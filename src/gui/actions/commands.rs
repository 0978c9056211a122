//! What each command of the menus does.

use super::Actions;
use super::chooser::FileRequest;
use super::clipboard::Copied;
use crate::form::{Direction, Draft, View};
use crate::gui::command::{Command, Transfer};
use crate::gui::dialogs::{self, Prompt};
use crate::gui::request::Zone;
use crate::i18n::t;
use crate::session::settings::ZOOM;
use crate::session::table::Table;
use crate::session::{RecordSet, Selecting, Transaction};

impl Actions<'_> {
    /// Does nothing if the command is not possible now.
    #[expect(clippy::too_many_lines, reason = "one arm for each command")]
    pub fn perform(&mut self, command: Command) {
        let is_busy = self.state.is_busy(self.id);
        if !is_busy && !self.commit_cell() {
            return;
        }
        if !is_busy && !command.goes_on_with_entry() {
            self.commit_entry();
        }
        if is_busy && !command.ignores_document()
            || !command.is_possible(&self.state.workspace, self.document())
        {
            return;
        }
        self.tab().status = None;
        let is_in_lines = self.tagged().is_some() && self.document().table().is_none();
        if is_in_lines && self.perform_on_lines(command) {
            return;
        }
        match command {
            Command::NewBatch => self.go_to_new_tab(),
            Command::Open => self.choose_file(FileRequest::to_open(command), |actions, path| {
                actions.open_file(path);
            }),
            Command::Append => self.choose_file(FileRequest::to_open(command), |actions, path| {
                actions.append_file(path);
            }),
            Command::Reread => self.open_dialog(dialogs::Charsets::new(self.document())),
            Command::Recover => self.look_for_recoveries_again(),
            Command::Close => self.close_tab(),
            Command::Save => self.save(None),
            Command::SaveAs => self.save_as(None, None),
            Command::Export => self.open_dialog(dialogs::ExportDialog::new(&self.state.workspace)),
            Command::ExportTable => self.open_dialog(dialogs::Table::new(self.document())),
            Command::ImportTable => {
                self.choose_table(command, |actions, path| actions.open_spreadsheet(path));
            }
            Command::CorrectFromTable => {
                self.choose_table(command, |actions, path| actions.correct_from_table(path));
            }
            Command::Labels => self.open_dialog(dialogs::LabelsDialog::new(&self.state.workspace)),
            Command::Acquisitions => {
                self.open_dialog(dialogs::Acquisitions::new(&self.state.workspace));
            }
            Command::ExportIsbd => self.export_isbd(),
            Command::Settings => {
                self.state.workspace.catch_up();
                self.open_dialog(dialogs::SettingsDialog);
            }
            Command::ItemColumns => {
                self.state.workspace.catch_up();
                let library = &self.state.workspace.settings().library;
                self.open_dialog(dialogs::ItemColumns::new(library));
            }
            Command::Quit => self.quit(),
            Command::Undo => self.step_history(Transaction::Undo),
            Command::Redo => self.step_history(Transaction::Redo),
            Command::AddElement if self.document().table().is_some() => self.start_cell(None),
            Command::SelectAll if self.document().table().is_some() => self.select_all_lines(),
            Command::NextSection | Command::PreviousSection
                if self.document().table().is_some() =>
            {
                self.go_to_values();
            }
            Command::ToggleTable => self.toggle_table(),
            Command::ToggleRows => self.toggle_rows(),
            Command::AddColumn => self.open_dialog(dialogs::columns()),
            Command::RemoveColumn => self.arrange_table(|table| {
                table.columns.remove(table.column);
            }),
            Command::MoveColumnLeft => self.move_column(-1),
            Command::MoveColumnRight => self.move_column(1),
            Command::SortColumn => self.arrange_table(Table::sort_by_cursor),
            Command::FieldUse => self.show_field_use(),
            Command::BuildSearch => {
                self.open_dialog(dialogs::SearchBuilder::new(&self.state.workspace));
            }
            Command::Compare => self.choose_file(FileRequest::to_open(command), |actions, path| {
                actions.compare_with(path);
            }),
            Command::AddElement => self.open_dialog(dialogs::elements(None)),
            Command::RepeatRow => self.repeat_row(),
            Command::AddItem => self.add_items(1),
            Command::AddItems => self.ask_how_many_items(),
            Command::ToggleSubfields => self.toggle_subfields(),
            Command::ChangeKind => self.change_kind(),
            Command::ChangeTag => self.open_dialog(dialogs::tags()),
            Command::CopyField => self.copy_fields(Copied::Field),
            Command::CopySection => self.copy_fields(Copied::Section),
            Command::RepeatField => self.repeat_field(),
            Command::MoveUp => self.move_row(Direction::Up),
            Command::MoveDown => self.move_row(Direction::Down),
            Command::RemoveRow => self.remove(Draft::remove_row),
            Command::RemoveField => self.remove(Draft::remove_field),
            Command::OpenList => self.open_choices(),
            Command::AcceptOffer => self.accept_offer(0),
            Command::ChooseOffer => self.open_dialog(dialogs::offers()),
            Command::ToggleNonFiling => self.toggle_non_filing(),
            Command::Characters => self.open_dialog(dialogs::characters()),
            Command::New => self.new_usual_record(),
            Command::NewFromTemplate => self.open_dialog(dialogs::templates()),
            Command::Duplicate => self.duplicate(),
            Command::NextVolume => self.add_next_volume(),
            Command::NewTitle => self.ask_for_new_title(),
            Command::Delete => self.delete(self.document().ids_in(RecordSet::Selected)),
            Command::CopyRecords => self.copy_records(),
            Command::CopyToTab => self.open_dialog(dialogs::destinations(Transfer::Copy)),
            Command::MoveToTab => self.open_dialog(dialogs::destinations(Transfer::Move)),
            Command::CopyIsbd => self.copy_isbd(),
            Command::SaveTemplate => {
                let prompt = Prompt::new(command.title(), t!("template-name"));
                self.ask_for_text(prompt, |actions, name| actions.save_template(&name));
            }
            Command::Works | Command::Tracks => {
                self.open_dialog(dialogs::Works::new(self.document()));
            }
            Command::Fix => self.answer_finding(Self::fix),
            Command::Dismiss => self.answer_finding(Self::dismiss),
            Command::Undismiss => self.tab().status = self.document_mut().undismiss().err(),
            Command::Find => self.go_to_zone(Zone::Search),
            Command::Filters => self.open_dialog(dialogs::filters()),
            Command::SelectAll => self.document_mut().select_all(),
            Command::ChangeBatch => self.open_dialog(dialogs::Changes::new(self.document())),
            Command::Report => self.open_dialog(dialogs::ReportDialog::default()),
            Command::SafeFixes => self.fix_batch(None),
            Command::Upgrade => self.upgrade(),
            Command::ToUnimarc => self.convert_to_unimarc(),
            Command::Duplicates => self.open_dialog(dialogs::Duplicates::default()),
            Command::Scan => self.go_to_zone(Zone::Scan),
            Command::LookUps => self.examine_look_ups(),
            Command::Sources => self.open_sources(),
            Command::Refresh => self.open_refresh(self.document().usual_set()),
            Command::RefreshRecord => self.open_refresh(RecordSet::Selected),
            Command::FindAuthority => self.find_authority(),
            Command::ShowAuthority => self.show_authority(),
            Command::NewAuthority => self.new_authority(),
            Command::Unlink => self.unlink(),
            Command::LinkHeadings => self.link_headings(),
            Command::ForgetHeadings => self.forget_headings(),
            Command::SplitOff => self.split_off(),
            Command::ReviewChanges => {
                self.open_dialog(dialogs::Review::of_unsaved(self.document()));
            }
            Command::NextTab => self.go_to_tab(self.state.workspace.neighbour(1)),
            Command::PreviousTab => self.go_to_tab(self.state.workspace.neighbour(-1)),
            Command::NextRecord => self.step_record(1, Selecting::Alone),
            Command::PreviousRecord => self.step_record(-1, Selecting::Alone),
            Command::NextSection => self.step_section(1),
            Command::PreviousSection => self.step_section(-1),
            Command::NextFinding => self.step_finding(1),
            Command::PreviousFinding => self.step_finding(-1),
            Command::ToggleFields => self.toggle_fields(),
            Command::NextPreview => self.tab().side.next_tab(),
            Command::ZoomIn => self.zoom(|percent| percent.saturating_add(10)),
            Command::ZoomOut => self.zoom(|percent| percent.saturating_sub(10)),
            Command::ZoomReset => self.zoom(|_| 100),
            Command::Guide => self.open_dialog(dialogs::Guide),
            Command::Keys => self.open_dialog(dialogs::Keys),
            Command::Commands => self.open_dialog(dialogs::commands()),
            Command::About => self.show_about(),
        }
    }

    fn toggle_fields(&mut self) {
        let other = if self.document().view() == View::Forms {
            View::Fields
        } else {
            View::Forms
        };
        self.leave_table();
        self.document_mut().set_view(other);
        self.tab().form.start_over();
        self.resume();
    }

    fn zoom(&mut self, change: fn(u16) -> u16) {
        self.change_settings(|settings| {
            settings.zoom = change(settings.zoom).clamp(*ZOOM.start(), *ZOOM.end());
        });
    }

    fn show_about(&mut self) {
        let folders = &self.state.workspace.folders;
        let text = t!(
            "about",
            version = env!("CARGO_PKG_VERSION"),
            config = folders.config.as_path(),
            data = folders.data.as_path()
        );
        self.show_message(Command::About.title(), text);
    }
}
