//! What each request of a panel or a dialog does.

use super::Actions;
use crate::gui::dialogs;
use crate::gui::request::{FormRequest, Request, Zone};
use crate::session::Selecting;

impl Actions<'_> {
    pub fn apply(&mut self, request: Request) {
        match request {
            Request::Command(command) => self.perform(command),
            Request::Form(request) => self.apply_to_form(request),
            Request::Copying(request) => self.apply_to_copying(request),
            Request::Authority(request) => self.apply_to_authorities(request),
            Request::Sharing(request) => self.apply_to_sharing(request),
            Request::Table(request) => self.apply_to_table(request),
            Request::EnterZone(zone) => {
                self.commit_entry();
                self.tab().zone = zone;
            }
            Request::Select(id, selecting) => {
                self.go_to_zone(Zone::List);
                self.select(id, selecting);
            }
            Request::ShowRecord(id) => self.select(id, Selecting::Alone),
            Request::Narrow(narrowing) => self.narrow_list(narrowing),
            Request::NewRecord(template) => self.new_record(&template),
            Request::DeleteDuplicate(id, set) => self.delete_duplicate(id, &set),
            Request::Transfer(transfer, destination) => self.transfer(transfer, destination),
            Request::Habit(habit, decision) => self.decide_on_habit(habit, decision),
            Request::FixBatch(rule) => self.fix_batch(Some(rule)),
            Request::PreviewRecipe(set, recipe) => self.preview_recipe(set, &recipe),
            Request::OpenRecipe(set) => self.open_recipe(set),
            Request::SaveRecipe(recipe) => self.save_recipe(recipe),
            Request::ApplyProposal(proposal) => self.apply_proposal(proposal),
            Request::Export(set, export, None) => self.export(self.document().ids_in(set), export),
            Request::Export(set, export, Some(size)) => {
                self.export_in_lots(self.document().ids_in(set), export, size);
            }
            Request::Sheet(request) => self.apply_to_sheets(request),
            Request::ExportReport(format) => self.export_report(format),
            Request::Open(path) => self.open_file(path),
            Request::OpenSample => self.open_sample(),
            Request::Reread(charset) => self.reread(charset),
            Request::Recover(recovered) => self.recover(*recovered),
            Request::DiscardRecovery(recovered) => self.discard_recovery(*recovered),
            Request::Activate => self.go_to_tab(self.id),
            Request::CancelJob(job) => self.state.jobs.cancel(job),
            Request::UseProfile(id) => self.use_profile(&id),
            Request::ChangeSettings(changed) => {
                self.change_settings(|settings| *settings = *changed);
            }
            Request::Introduce(library) => self.introduce(*library),
            Request::CopyText(text) => self.copy(text),
            Request::ShowMessage { title, text } => self.show_message(title, text),
            Request::GiveUpDialogs => self.give_up_dialogs(|_| {}),
        }
    }

    fn apply_to_form(&mut self, request: FormRequest) {
        match request {
            FormRequest::NoteFocus(cell) => self.note_focus(cell),
            FormRequest::GoTo(cell) => self.go_to(Some(cell)),
            FormRequest::GoToSection(card) => self.go_to_section(card),
            FormRequest::GoToFinding(index) => self.go_to_finding(index),
            FormRequest::Type(cell, text) => self.type_in(cell, &text),
            FormRequest::TypeLines(text, caret) => self.type_lines(text, caret),
            FormRequest::NoteCaret(caret) => self.note_caret(caret),
            FormRequest::Complete => self.complete(),
            FormRequest::ChangeTag(tag) => self.change_tag(tag),
            FormRequest::InsertText(text) => self.insert_text(&text),
            FormRequest::PauseTyping => self.document_mut().pause_typing(),
            FormRequest::OpenChoices(cell) => {
                self.go_to(Some(cell));
                self.open_choices();
            }
            FormRequest::NarrowChoices(cell, choices, typed) => {
                self.narrow_choices(cell, choices, typed);
            }
            FormRequest::PickHighlighted => self.pick_highlighted(),
            FormRequest::CommandAt(cell, command) => {
                self.note_focus(cell);
                self.perform(command);
            }
            FormRequest::Add(addition) => self.add(addition),
            FormRequest::ChooseElement(section) => {
                self.open_dialog(dialogs::elements(Some(section)));
            }
            FormRequest::Compose(group, element, text) => self.compose(group, element, &text),
            FormRequest::AcceptOffer(index) => self.accept_offer(index),
            FormRequest::AcceptNames => self.accept_names(),
            FormRequest::Fix(finding) => self.fix(&finding),
            FormRequest::Dismiss(finding) => self.dismiss(&finding),
            FormRequest::WriteWorks(record) => self.write_works(record),
        }
    }
}
