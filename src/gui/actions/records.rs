//! Adding, copying and deleting records, and undoing.

use std::path::Path;

use super::Actions;
use super::questions::Question;
use crate::batch::RecordId;
use crate::dialect::Dialect;
use crate::files::atomic::{Backup, store};
use crate::form::definition::template::{Template, without_identity};
use crate::formats::text;
use crate::gui::command::Command;
use crate::gui::request::Zone;
use crate::i18n::{msg, t};
use crate::job::Progress;
use crate::record::Field;
use crate::session::jobs::Mode;
use crate::session::{RecordSet, Transaction};
use crate::unimarc::items;

impl Actions<'_> {
    /// Applies a transaction that adds records, and puts the cursor in the first.
    pub(super) fn add_records(&mut self, transaction: Transaction) {
        self.change(transaction);
        self.tab().form.start_over();
        self.tab().list.reveal();
        self.go_to_zone(Zone::Form);
    }

    /// From the last template used or, among authorities, from that of the one on show.
    pub(super) fn new_usual_record(&mut self) {
        let workspace = &self.state.workspace;
        let mut id = &workspace.settings().template;
        if self.document().batch().dialect == Dialect::UnimarcAuthority {
            let suiting = self
                .editor()
                .and_then(|editor| Template::suiting(workspace.templates(), editor.record()));
            let mut templates = suiting.into_iter().chain(workspace.templates());
            id = templates
                .find(|template| template.is_of_authority())
                .map_or(id, |template| &template.id);
        }
        self.new_record(&id.clone());
    }

    pub(super) fn new_record(&mut self, template: &str) {
        self.commit_entry();
        let templates = self.state.workspace.templates();
        let found = templates
            .iter()
            .find(|other| other.id == template)
            .or(templates.first());
        let Some(template) = found.cloned() else {
            return;
        };
        let own_dialect = if template.is_of_authority() {
            Dialect::UnimarcAuthority
        } else {
            Dialect::Unimarc
        };
        let add = move |actions: &mut Actions| {
            if !template.is_of_authority() {
                actions.change_settings(|settings| settings.template.clone_from(&template.id));
            }
            let identifier = actions.document().batch().new_identifier();
            let record =
                template.new_record(&actions.state.workspace.settings().library, &identifier);
            actions.add_records(Transaction::Add(record, Some(Box::new(template))));
        };
        let dialect = self.document().batch().dialect;
        if dialect == own_dialect || self.document().batch().now().end() == 0 {
            return add(self);
        }
        let question = Question::new(
            Command::New.title(),
            t!("new-in-other-dialect", dialect = dialect.label()),
        );
        self.ask(
            question
                .or(t!("add-anyway"), add)
                .dismissed_by(t!("cancel")),
        );
    }

    pub(super) fn duplicate(&mut self) {
        let Some(editor) = self.editor() else { return };
        let mut copy = editor.record().clone();
        let identifier = self.document().batch().new_identifier();
        if editor.draft.dialect() == Dialect::Unimarc {
            copy = without_identity(&copy);
            self.state
                .workspace
                .settings()
                .library
                .sign(&mut copy, &identifier);
            self.set_status(msg!("duplicated"));
        } else if let Some(field) = copy.field_mut("001") {
            *field = Field::control(field.tag, identifier);
        }
        self.add_records(Transaction::Add(copy, None));
    }

    /// The ids are in order.
    pub(super) fn delete(&mut self, ids: Vec<RecordId>) {
        self.set_status(msg!("deleted", count = ids.len()));
        self.change(Transaction::Delete(ids));
        self.resume();
    }

    /// Asks first if the record has items, and tells those that the rest of its `set` lacks.
    pub(super) fn delete_duplicate(&mut self, id: RecordId, set: &[RecordId]) {
        let now = self.document().batch().now();
        let record = now.record(id).unwrap_or_default();
        let others: Vec<_> = set
            .iter()
            .filter(|other| **other != id)
            .filter_map(|other| now.record(*other))
            .collect();
        let describe = |item: &items::Item| {
            if others.iter().any(|other| other.fields.contains(item.field)) {
                t!("duplicates-item-shared", item = item.name())
            } else {
                t!("duplicates-item-alone", item = item.name())
            }
        };
        let lines: Vec<_> = items::of(&record).iter().map(describe).collect();
        if lines.is_empty() {
            return self.delete(vec![id]);
        }
        let text = format!(
            "{}\n\n{}",
            t!("duplicates-items", count = lines.len()),
            lines.join("\n")
        );
        let question = Question::new(self.document().name_of(id), text).dismissed_by(t!("cancel"));
        let confirmation = t!("duplicates-delete-with-items", count = lines.len());
        self.ask(question.or(confirmation, move |actions| actions.delete(vec![id])));
    }

    pub(super) fn copy_records(&mut self) {
        let snapshot = self.document().batch().now().clone();
        let ids = self.document().ids_in(RecordSet::Selected);
        let work = move |progress: &Progress| {
            let records =
                snapshot.filter_map(&ids, progress, |_, record| Some(text::write(&record)))?;
            Some(records.join("\n"))
        };
        self.run(
            t!("task-preparing"),
            Mode::Blocking,
            work,
            |actions, text| actions.copy(text),
        );
    }

    pub(super) fn copy_isbd(&mut self) {
        if let Some(isbd) = self.editor().and_then(|editor| editor.isbd.as_ref()) {
            self.copy(isbd.text());
        }
    }

    /// Undoes or redoes a step, and shows what it changed: its record, and in it the first value that differs.
    pub(super) fn step_history(&mut self, step: Transaction) {
        let is_undo = matches!(step, Transaction::Undo);
        let before = self.document().batch().now().clone();
        let count = self.change(step).map_or(0, |touched| touched.len());
        if count > 1 {
            self.set_status(if is_undo {
                msg!("undone", count = count)
            } else {
                msg!("redone", count = count)
            });
        }
        self.tab().list.reveal();
        self.resume();
        if self.tab().zone == Zone::Form
            && let Some(editor) = self.editor()
            && let Some(earlier) = before.record(editor.id)
        {
            self.go_to(editor.first_cell_changed_since(&earlier));
        }
    }

    pub(super) fn save_template(&mut self, name: &str) {
        let Some(editor) = self.editor() else { return };
        let workspace = &self.state.workspace;
        let model = Template::suiting(workspace.templates(), editor.record());
        let mut template = Template::from_record(name.trim(), editor.record(), model);
        let folder = match workspace.folders.of_library() {
            Ok(folder) => folder.to_owned(),
            Err(cause) => return self.fail(&cause),
        };
        // Another window may have saved one meanwhile.
        let others = Template::all(&workspace.folders.definitions());
        let Some(namesake) = template.namesake(&others, &folder) else {
            return self.store_template(&template.with_free_id(&others, &folder), &folder);
        };
        template.id.clone_from(&namesake.id);
        let question = Question::new(
            Command::SaveTemplate.title(),
            t!("template-exists", name = &namesake.name),
        )
        .or(t!("template-other-name"), |actions| {
            actions.perform(Command::SaveTemplate);
        })
        .or(t!("replace"), move |actions| {
            actions.store_template(&template, &folder);
        });
        self.ask(question.dismissed_by(t!("cancel")));
    }

    fn store_template(&mut self, template: &Template, folder: &Path) {
        match store(&template.path(folder), template, Backup::Keep) {
            Ok(()) => self.set_status(msg!("template-saved", name = &template.name)),
            Err(cause) => self.fail(&cause),
        }
        self.state.workspace.reload_templates();
    }
}
