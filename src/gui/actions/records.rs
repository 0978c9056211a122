//! Adding, copying and deleting records, and undoing.

use crate::batch::{Change, RecordId, load_bytes};
use crate::dialect::Dialect;
use crate::files::atomic::{Backup, store};
use crate::form::definition::template::{Template, without_identity};
use crate::formats::text;
use crate::gui::app::{App, Zone};
use crate::gui::command::Command;
use crate::gui::dialogs::Question;
use crate::i18n::{msg, t};
use crate::index::filter::Filter;
use crate::record::{Path, Record};
use crate::rules::Place;
use crate::session::desk::RecordSet;

impl App {
    /// Adds records at the end and shows the first of them, whatever the list was narrowed to.
    pub fn add_records(&mut self, records: Vec<Change>, template: Option<&Template>) {
        let desk = &mut self.desk;
        let added = desk.batch.apply(Vec::new(), records);
        (desk.list.filter, desk.list.search) = (Filter::All, String::new());
        desk.note_change();
        desk.list.refresh(&desk.batch, &desk.waker);
        desk.show(added.first().copied(), template);
        self.form.start_over();
        self.list.reveal();
        self.go_to_zone(Zone::Form);
    }

    pub fn new_record(&mut self, template: &str) {
        let found = self
            .desk
            .templates
            .iter()
            .find(|other| other.id == template)
            .or(self.desk.templates.first());
        let Some(template) = found.cloned() else {
            return;
        };
        let dialect = self.desk.batch.dialect;
        let add = move |app: &mut Self| {
            app.change_settings(|settings| settings.template.clone_from(&template.id));
            let record =
                template.new_record(&app.desk.settings.library, &app.desk.batch.new_identifier());
            app.desk.view = crate::form::View::Forms;
            app.add_records(vec![Change::put(&record)], Some(&template));
            if let Some(editor) = &mut app.desk.editor {
                editor.reached = Some(0);
                editor.refresh_cursor(&app.desk.checker);
            }
        };
        if dialect == Dialect::Unimarc {
            return add(self);
        }
        self.open_dialog(
            Question::new(
                Command::New.title(),
                t!("new-in-other-dialect", dialect = dialect.label()),
            )
            .or(t!("add-anyway"), add)
            .dismissed_by(t!("cancel")),
        );
    }

    pub fn duplicate(&mut self) {
        let Some(editor) = &self.desk.editor else {
            return;
        };
        let (mut copy, id) = (editor.record().clone(), self.desk.batch.new_identifier());
        if editor.draft.dialect() == Dialect::Unimarc {
            copy = without_identity(&copy);
            self.desk.settings.library.sign(&mut copy, &id);
            self.status = Some(msg!("duplicated"));
        } else if let Some(field) = copy.field_mut("001") {
            *field = crate::record::Field::control(field.tag, id);
        }
        self.add_records(vec![Change::put(&copy)], None);
    }

    pub fn delete(&mut self, ids: Vec<RecordId>) {
        self.status = Some(msg!("deleted", count = ids.len()));
        let next = self
            .desk
            .current
            .and_then(|id| self.desk.list.position(id))
            .and_then(|rank| {
                self.desk.list.visible[rank..]
                    .iter()
                    .find(|id| ids.binary_search(id).is_err())
            });
        self.desk.current = next.copied().or(self.desk.current);
        self.desk.batch.apply(
            ids.into_iter().map(|id| (id, Change::Deleted)).collect(),
            Vec::new(),
        );
        self.desk.note_batch_change();
        self.resume();
    }

    pub fn copy_records(&mut self) {
        let (snapshot, ids) = (
            self.desk.batch.now().clone(),
            self.desk.in_scope(RecordSet::Selected),
        );
        self.run(
            t!("task-preparing"),
            move |progress| {
                Some(
                    snapshot
                        .filter_map(&ids, progress, |_, record| Some(text::write(&record)))?
                        .join("\n"),
                )
            },
            Self::copy,
        );
    }

    pub fn paste_records(&mut self, pasted: &str) {
        match load_bytes(pasted.as_bytes()) {
            Some(loaded) => self.append(loaded, t!("pasted-text")),
            None => self.status = Some(msg!("paste-unreadable")),
        }
    }

    /// Shows what the step changed: its record, and in it the first value that differs.
    pub fn undo(&mut self, redo: bool) {
        let before = self.desk.batch.now().clone();
        let touched = if redo {
            self.desk.batch.redo()
        } else {
            self.desk.batch.undo()
        };
        let shown = self
            .desk
            .current
            .filter(|id| touched.contains(id))
            .or(touched.first().copied());
        self.desk.current = shown.or(self.desk.current);
        self.desk.note_batch_change();
        self.status = (touched.len() > 1).then(|| {
            if redo {
                msg!("redone", count = touched.len())
            } else {
                msg!("undone", count = touched.len())
            }
        });
        self.list.reveal();
        self.resume();
        let changed = self
            .desk
            .editor
            .as_ref()
            .filter(|_| self.zone == Zone::Form)
            .and_then(|editor| {
                let place = first_change(&before.record(editor.id)?, editor.record())?;
                editor.draft.cell_at(place, &editor.bound)
            });
        self.go_to(changed);
    }

    pub fn save_template(&mut self, name: String) {
        let Some(editor) = &self.desk.editor else {
            return;
        };
        let mut template = Template::from_record(
            name.trim(),
            editor.record(),
            Template::suiting(&self.desk.templates, editor.record()),
        );
        let config = &self.desk.folders.config;
        // Another window may have saved one meanwhile.
        let others = Template::all(config);
        let Some(namesake) = template.namesake(&others, config) else {
            return self.store_template(&template.with_free_id(&others, config));
        };
        template.id.clone_from(&namesake.id);
        let question = Question::new(
            Command::SaveTemplate.title(),
            t!("template-exists", name = &namesake.name),
        )
        .or(t!("template-other-name"), |app| {
            app.perform(Command::SaveTemplate)
        })
        .or(t!("replace"), move |app| app.store_template(&template));
        self.open_dialog(question.dismissed_by(t!("cancel")));
    }

    fn store_template(&mut self, template: &Template) {
        match store(
            &template.path(&self.desk.folders.config),
            template,
            Backup::Keep,
        ) {
            Ok(()) => self.status = Some(msg!("template-saved", name = &template.name)),
            Err(cause) => self.fail(&cause),
        }
        self.desk.templates = Template::all(&self.desk.folders.config);
    }
}

/// The dates in 100 only follow the imprint, so a change elsewhere is the one to show.
fn first_change(before: &Record, after: &Record) -> Option<Place> {
    let differences = crate::record::diff::differences(before, after);
    let difference = differences
        .iter()
        .find(|difference| {
            difference
                .after
                .as_ref()
                .or(difference.before.as_ref())
                .is_some_and(|field| field.tag != "100")
        })
        .or(differences.first())?;
    let Some(new) = &difference.after else {
        let gone = difference.before.as_ref()?;
        return Some(Place::MissingField(
            gone.tag,
            gone.subfields.first().map(|subfield| subfield.code),
        ));
    };
    let field = after.fields.iter().position(|field| field == new)?;
    let old = difference
        .before
        .as_ref()
        .map_or(&[][..], |old| &old.subfields);
    let subfield = old
        .iter()
        .zip(&new.subfields)
        .take_while(|(old, new)| old == new)
        .count();
    Some(
        match old
            .get(subfield)
            .filter(|_| old.len() > new.subfields.len())
        {
            Some(removed) => Place::MissingSubfield(field, removed.code),
            None => Place::Value(Path {
                field,
                subfield: subfield.min(new.subfields.len().saturating_sub(1)),
            }),
        },
    )
}
