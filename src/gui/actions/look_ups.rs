//! Scanned numbers and searches: into the queue, and out of it as records and items.

use std::path::PathBuf;

use egui::{Context, Event, Key};

use super::chooser::FileRequest;
use super::questions::Question;
use super::{Actions, State};
use crate::batch::RecordId;
use crate::copying::derive::{Deriver, with_item};
use crate::dialect::Dialect;
use crate::form::View;
use crate::formats::text;
use crate::gui::command::{Command, title_of_button};
use crate::gui::dialogs::{LookUps, SourcesDialog};
use crate::gui::input::{Pacer, take_plain};
use crate::gui::panels::scan_id;
use crate::gui::request::{CopyRequest, Zone};
use crate::i18n::{Message, msg, t};
use crate::rda::number::Number;
use crate::remote::found::Hit;
use crate::remote::source::Source;
use crate::remote::wanted::Wanted;
use crate::session::queue::LookUpId;
use crate::session::settings::Settings;
use crate::session::{Arrival, Selecting, Transaction};

impl State {
    /// Makes records of the answers that have come. A document with work in hand keeps its own for later.
    pub fn take_in_look_ups(&mut self) {
        for id in self.tabs.keys().copied().collect::<Vec<_>>() {
            let is_ready = self.tabs[&id]
                .dialogs
                .iter()
                .all(|open| open.dialog.lets_records_arrive());
            if is_ready
                && !self.is_busy(id)
                && let Some(mut actions) = self.on(id)
            {
                actions.take_in_arrival();
            }
        }
    }
}

impl Actions<'_> {
    pub(super) fn apply_to_copying(&mut self, request: CopyRequest) {
        match request {
            CopyRequest::Examine(id) => self.open_dialog(LookUps::at(id)),
            CopyRequest::Take(id, hit) => self.take_chosen(id, &hit),
            CopyRequest::AddItem(id, holder) => {
                self.document_mut().remove_look_up(id);
                self.add_item_to(holder);
            }
            CopyRequest::Create(id) => self.create_record(id),
            CopyRequest::Retype(id) => self.retype_look_up(id),
            CopyRequest::Retry(id) => self.document_mut().retry_look_up(id),
            CopyRequest::RetryFailed => self.document_mut().retry_failed_look_ups(),
            CopyRequest::LookUpAnyway(id) => self.document_mut().look_up_anyway(id),
            CopyRequest::Remove(id) => self.document_mut().remove_look_up(id),
            CopyRequest::RemoveAll => self.give_up_look_ups(|_| {}),
            CopyRequest::AddReferenceFile => self.add_reference_file(),
            CopyRequest::ChooseRecipe => self.choose_deriving_recipe(),
            CopyRequest::Refresh(plan) => self.refresh(plan),
            CopyRequest::ReviewOverlay(overlaid) => self.review_overlay(*overlaid),
            CopyRequest::PrepareMerge { kept, other } => self.prepare_merge(kept, other),
            CopyRequest::Merge(proposal) => self.apply_merge(proposal),
            CopyRequest::MergeAll(which) => self.merge_all(which),
        }
    }

    /// Takes what is for the box. Figures that are typed in the list are for it too; in the table, they are for a cell.
    pub(super) fn handle_scan_keys(&mut self, context: &Context) {
        let starts_a_number = |event: &Event| matches!(event, Event::Text(text) if text.starts_with(|key: char| !key.is_ascii_alphabetic() && key != ' '));
        if self.tab().zone == Zone::List
            && self.document().table().is_none()
            && !context.text_edit_focused()
            && context.input(|input| input.events.iter().any(starts_a_number))
        {
            self.go_to_zone(Zone::Scan);
        }
        // egui has taken the keyboard from the box before Escape comes here.
        let has_keyboard = match context.memory(|memory| memory.focused()) {
            Some(focused) => focused == scan_id(),
            None => self.tab().zone == Zone::Scan && !egui::Popup::is_any_open(context),
        };
        if !has_keyboard {
            return;
        }
        let has_text = !self.tab().scanned.trim().is_empty();
        // Scanners end a number with one or the other.
        if take_plain(context, Key::Enter) || (has_text && take_plain(context, Key::Tab)) {
            let mut scanned = std::mem::take(&mut self.tab().scanned);
            // The numbers behind it would take three frames each, and be lost in a crash meanwhile.
            let is_a_number = |line: &str| Wanted::of(line).number().is_some();
            while let Some(line) = context
                .with_plugin(|pacer: &mut Pacer| pacer.take_line(is_a_number))
                .flatten()
            {
                scanned = format!("{scanned}\n{line}");
            }
            self.look_up(Wanted::all_in(&scanned));
        } else if let Some(wanted) = take_pasted_list(context) {
            self.look_up(wanted);
        } else if take_plain(context, Key::ArrowDown) {
            self.perform(Command::LookUps);
        } else if take_plain(context, Key::Escape) {
            self.tab().scanned.clear();
            if !has_text && self.document().is_in_use() {
                self.go_to_zone(Zone::List);
            }
        }
    }

    fn look_up(&mut self, wanted: Vec<Wanted>) {
        if wanted.is_empty() {
            return;
        }
        // The records would be of another dialect than the file's.
        if self.document().is_in_use() && self.document().batch().dialect != Dialect::Unimarc {
            self.go_to_new_tab();
        }
        self.document_mut().look_up(wanted);
        self.tab().list.reveal_look_ups();
        self.go_to_zone(Zone::Scan);
        self.state.context.request_repaint();
    }

    fn take_in_arrival(&mut self) {
        let Some(arrival) = self.document_mut().next_arrival() else {
            return;
        };
        self.state.context.request_repaint();
        match arrival {
            Arrival::Record { id, hit, failure } => {
                if let Some(cause) = failure {
                    self.set_status(cause);
                }
                if let Err(cause) = self.take_hit(id, &hit) {
                    self.document_mut().put_off_look_up(id, cause);
                }
            }
            Arrival::ForTheUser(id) => {
                // Someone who has typed words is waiting for the answer; someone who scans is not.
                let queue = self.document().queue();
                let is_awaited = queue
                    .entries()
                    .last()
                    .is_some_and(|last| last.id == id && matches!(last.wanted, Wanted::Words(_)));
                let is_idle = self.tab().zone == Zone::Scan && self.tab().scanned.is_empty();
                if is_awaited && is_idle && self.is_in_front() && self.state.is_free(self.id) {
                    self.open_dialog(LookUps::at(id));
                }
            }
        }
    }

    pub(super) fn deriver(&self) -> Result<Deriver, Message> {
        let settings = self.state.workspace.settings();
        let profile = self.document().checker().profile.clone();
        Deriver::new(&settings.deriving, &settings.library, profile)
    }

    /// The record is shown only to someone who is scanning or choosing: no one loses the record in hand.
    fn take_hit(&mut self, id: LookUpId, hit: &Hit) -> Result<(), Message> {
        let identifier = self.document().batch().new_identifier();
        let mut record = self.deriver()?.new_record(hit, &identifier);
        if self.state.workspace.settings().deriving.adds_item && !hit.is_own {
            let barcode = self.take_barcodes(1).pop().unwrap_or_default();
            record = with_item(&record, &self.state.workspace.settings().library, &barcode);
        }
        let is_elsewhere = self.tab().zone != Zone::Scan && self.state.is_free(self.id);
        self.document_mut().close_look_up(id);
        if is_elsewhere && self.document().current().is_some() {
            self.change(Transaction::AddBehind(record));
            return Ok(());
        }
        self.commit_entry();
        self.change(Transaction::Add(record, None));
        self.tab().form.start_over();
        self.tab().list.reveal();
        self.resume();
        Ok(())
    }

    fn take_chosen(&mut self, id: LookUpId, hit: &Hit) {
        let ignores_batch = self
            .document()
            .queue()
            .get(id)
            .is_some_and(|entry| entry.ignores_batch);
        if !ignores_batch && let Some(holder) = self.document().holder_of(&hit.record) {
            return self.document_mut().note_held(id, holder);
        }
        match (self.take_hit(id, hit), self.document().current()) {
            (Err(cause), _) => self.fail(&cause),
            (Ok(()), Some(record)) if hit.is_own => self.add_item_to(record),
            (Ok(()), _) => {}
        }
    }

    /// With no counter of barcodes, the cursor waits in the new item for one to be scanned.
    fn add_item_to(&mut self, record: RecordId) {
        let zone = self.tab().zone;
        self.select(record, Selecting::Alone);
        self.document_mut().set_view(View::Forms);
        self.add_items(1);
        if self.state.workspace.has_counter() {
            self.set_status(msg!("item-added", record = self.document().name_of(record)));
            self.go_to_zone(zone);
        } else {
            self.tab().dialogs.clear();
        }
    }

    /// A new record with the number that was not found.
    fn create_record(&mut self, id: LookUpId) {
        let Some(entry) = self.document().queue().get(id) else {
            return;
        };
        let number = entry.wanted.number();
        let settings = self.state.workspace.settings();
        let wanted = match number {
            Some(Number::Isbn(_)) => "book",
            Some(Number::Issn(_)) => "periodical",
            _ => &settings.template,
        };
        let templates = self.state.workspace.templates();
        let found = templates.iter().find(|template| template.id == wanted);
        let Some(template) = found.or(templates.first()) else {
            return;
        };
        let identifier = self.document().batch().new_identifier();
        let mut record = template.new_record(&settings.library, &identifier);
        if let Some(field) = number.and_then(Number::as_field) {
            record.insert(field);
        }
        let transaction = Transaction::Add(record, Some(Box::new(template.clone())));
        self.tab().dialogs.clear();
        self.document_mut().close_look_up(id);
        self.add_records(transaction);
    }

    /// Gives the text back to the box, to be corrected.
    fn retype_look_up(&mut self, id: LookUpId) {
        let Some(entry) = self.document().queue().get(id) else {
            return;
        };
        self.tab().scanned = entry.wanted.to_string();
        self.document_mut().remove_look_up(id);
        self.tab().dialogs.clear();
        self.go_to_zone(Zone::Scan);
    }

    pub(super) fn examine_look_ups(&mut self) {
        let queue = self.document().queue();
        let first = queue.awaiting_user().next().or(queue.entries().first());
        if let Some(id) = first.map(|entry| entry.id) {
            self.open_dialog(LookUps::at(id));
        }
    }

    /// Asks before the numbers that gave no record yet are forgotten.
    pub(super) fn give_up_look_ups(&mut self, then: impl FnOnce(&mut Actions) + 'static) {
        let entries = self.document().queue().entries();
        let numbers = super::first_lines(entries.iter().map(|entry| entry.wanted.to_string()), 8);
        let text = format!(
            "{}\n\n{}",
            t!("look-ups-give-up-question", count = entries.len()),
            numbers.join("\n")
        );
        let question = Question::new(Command::LookUps.title(), text).dismissed_by(t!("cancel"));
        self.ask(question.or(t!("look-ups-give-up"), |actions| {
            actions.document_mut().remove_all_look_ups();
            then(actions);
        }));
    }

    /// What could not be asked is tried again once the sources have changed.
    pub(super) fn open_sources(&mut self) {
        self.state.workspace.catch_up();
        let before = self.state.workspace.settings().sources.clone();
        let reply = move |actions: &mut Actions, _| {
            let settings = actions.state.workspace.settings();
            let owes_preview = SourcesDialog::owes_preview(settings);
            if settings.sources != before {
                actions.document_mut().retry_failed_look_ups();
            }
            if owes_preview {
                actions.open_dialog(SourcesDialog::at_preview());
            }
        };
        self.push_dialog(Box::<SourcesDialog>::default(), Some(Box::new(reply)));
    }

    fn add_reference_file(&mut self) {
        let request = FileRequest {
            title: title_of_button(&t!("sources-add-file")),
            ..FileRequest::to_open(Command::Open)
        };
        self.choose_file_for_settings(request, |settings, path| {
            settings.sources.add(Source::of_file(&path));
        });
    }

    fn choose_deriving_recipe(&mut self) {
        self.choose_file_for_settings(FileRequest::to_open_recipe(), |settings, path| {
            settings.deriving.recipe = Some(path);
        });
    }

    /// The settings hold text only, and outlast the working folder.
    fn choose_file_for_settings(&mut self, request: FileRequest, keep: fn(&mut Settings, PathBuf)) {
        self.choose_file(request, move |actions, path| {
            let path = std::path::absolute(&path).unwrap_or(path);
            if path.to_str().is_none() {
                return actions.fail(&msg!("path-not-text", file = path.as_path()));
            }
            actions.change_settings(|settings| keep(settings, path));
        });
    }
}

/// Several lines or several numbers. One is left to the box, where it can be looked at first.
fn take_pasted_list(context: &Context) -> Option<Vec<Wanted>> {
    context.input_mut(|input| {
        let (index, wanted) =
            input
                .events
                .iter()
                .enumerate()
                .find_map(|(index, event)| match event {
                    Event::Paste(pasted) => Some((index, list_in(pasted)?)),
                    _ => None,
                })?;
        input.events.remove(index);
        Some(wanted)
    })
}

fn list_in(pasted: &str) -> Option<Vec<Wanted>> {
    let wanted = Wanted::all_in(pasted);
    // "978 2 07…" looks like a tagged line too.
    let starts_with_number = wanted.first()?.number().is_some();
    (wanted.len() > 1 && (starts_with_number || !text::looks_tagged(pasted.as_bytes())))
        .then_some(wanted)
}
