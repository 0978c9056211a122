//! All that the window has open: the batch, the record on show, the list and the settings.

use std::borrow::Cow;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

use super::editor::Editor;
use super::list::{List, SHORT_WAIT};
use super::settings::Settings;
use crate::batch::recovery::RecoveryWriter;
use crate::batch::{Batch, RecordId};
use crate::data;
use crate::files::lock::Lock;
use crate::folders::Folders;
use crate::form::definition::template::Template;
use crate::form::{Cell, Draft, View};
use crate::formats::Note;
use crate::i18n::{Label, Message, t};
use crate::index::checker::Checker;
use crate::index::summary::Summary;
use crate::record::Record;
use crate::rules::profile::dismissals::Dismissals;
use crate::rules::{Finding, Profile};

/// Makes the window draw again when work on another thread ends.
#[derive(Clone)]
pub struct Waker(pub egui::Context);

impl Waker {
    pub fn once(&self) -> impl Fn() + Send + 'static {
        let context = self.0.clone();
        move || context.request_repaint()
    }
}

/// Which records a batch operation or an export takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecordSet {
    All,
    Listed,
    Selected,
    Changed,
}

impl RecordSet {
    pub fn label(self, desk: &Desk) -> String {
        match self {
            Self::All => t!("scope-all", count = desk.list.total),
            Self::Listed => t!("scope-listed", count = desk.list.visible.len()),
            Self::Selected => t!("scope-selected", count = desk.list.selection.len()),
            Self::Changed => t!("scope-changed", count = desk.batch.now().edited_count()),
        }
    }
}

/// A record's 0XX fields, each with its index.
type Identifiers = Vec<(usize, crate::record::Field)>;

pub struct Desk {
    pub folders: Folders,
    pub settings: Settings,
    pub checker: Checker,
    pub profiles: Vec<(String, Label)>,
    pub templates: Vec<Template>,
    pub batch: Batch,
    pub list: List,
    pub current: Option<RecordId>,
    pub editor: Option<Editor>,
    /// Why the current record has no editor.
    pub unreadable: Option<Note>,
    pub view: View,
    /// What concerns the whole file.
    pub remark: Option<Message>,
    /// `None` when another Pavé has the file open, or there is no file.
    pub lock: Option<Lock>,
    pub keeper: RecoveryWriter,
    pub waker: Waker,
    /// The findings across the batch, with the identifiers that they were made for.
    repeats: Option<(Identifiers, Vec<Finding>)>,
}

pub fn title_of(summary: &Summary) -> String {
    match (summary.title(), summary.unreadable) {
        (_, true) => t!("list-unreadable"),
        ("", _) => t!("list-no-title"),
        (title, _) => title.to_owned(),
    }
}

impl Desk {
    pub fn new(folders: Folders, settings: Settings, waker: Waker) -> Self {
        let named = Profile::named(&settings.profile).map_err(data::report);
        let profile = named
            .or_else(|()| Profile::named(Profile::DEFAULT).map_err(data::report))
            .unwrap_or_default();
        let dismissals = Dismissals::load(&folders.data, None)
            .map_err(data::report)
            .unwrap_or_default();
        Self {
            checker: Checker {
                profile: Arc::new(profile),
                dismissals: Arc::new(dismissals),
            },
            profiles: Profile::available(),
            templates: Template::all(&folders.config),
            keeper: RecoveryWriter::start(&folders.data, waker.once()),
            folders,
            settings,
            batch: Batch::default(),
            list: List::default(),
            current: None,
            editor: None,
            unreadable: None,
            view: View::Forms,
            remark: None,
            lock: None,
            waker,
            repeats: None,
        }
    }

    /// Whether there is more to show than the start page.
    pub fn is_in_use(&self) -> bool {
        self.batch.now().end() > 0
    }

    pub fn file_name(&self) -> Option<String> {
        Some(
            self.batch
                .file
                .as_ref()?
                .path
                .file_name()?
                .to_string_lossy()
                .into_owned(),
        )
    }

    /// From the index, or from the record itself while the index is being built.
    pub fn summary(&self, id: RecordId) -> Cow<'_, Summary> {
        self.list.index.get(id).map_or_else(
            || Cow::Owned(Summary::of_parsed(&self.batch.now().parsed(id))),
            Cow::Borrowed,
        )
    }

    /// "No. 12, Les contemplations"
    pub fn name_of(&self, id: RecordId) -> String {
        t!(
            "record-name",
            number = self.batch.now().rank(id) + 1,
            title = crate::formats::charset::excerpt(&title_of(&self.summary(id)))
        )
    }

    /// Whether another record has its 001 or, for want of one, its title.
    pub fn has_namesake(&self, id: RecordId) -> bool {
        let own = self.summary(id);
        let is_namesake = |other: &Summary| {
            other.identifier() == own.identifier()
                && (!own.identifier().is_empty() || other.title() == own.title())
        };
        self.batch
            .now()
            .ids()
            .any(|other| other != id && is_namesake(&self.summary(other)))
    }

    /// Several selected records, else those of a narrowed list, else all.
    pub fn usual_scope(&self) -> RecordSet {
        match (self.list.selection.len() > 1, self.list.is_narrowed()) {
            (true, _) => RecordSet::Selected,
            (false, true) => RecordSet::Listed,
            (false, false) => RecordSet::All,
        }
    }

    pub fn in_scope(&self, scope: RecordSet) -> Vec<RecordId> {
        match scope {
            RecordSet::All => self.batch.now().ids().collect(),
            RecordSet::Listed => self.list.visible.clone(),
            RecordSet::Selected => self.list.selection.iter().copied().collect(),
            RecordSet::Changed => self.batch.now().edited().collect(),
        }
    }

    pub fn take_batch(&mut self, batch: Batch, remark: Option<Message>) {
        (self.batch, self.remark, self.list, self.editor) = (batch, remark, List::default(), None);
        self.take_lock();
        let file = self.batch.file.as_ref().map(|file| file.path.as_path());
        // A file of dismissals that cannot be read was reported at the start.
        self.checker.dismissals =
            Arc::new(Dismissals::load(&self.folders.data, file).unwrap_or_default());
        self.list.refresh(&self.batch, &self.waker);
        self.list.reindex(&self.batch, &self.waker);
        self.note_change();
        self.show(self.list.visible.first().copied(), None);
        self.poll(SHORT_WAIT);
    }

    pub fn take_lock(&mut self) {
        self.lock = None;
        self.lock = self
            .batch
            .file
            .as_ref()
            .and_then(|file| Lock::on_file(&file.path, &self.folders.data));
    }

    pub fn poll(&mut self, timeout: std::time::Duration) {
        if self
            .list
            .poll(&self.batch, &self.checker, &self.waker, timeout)
        {
            self.repeats = None;
            self.refresh_editor();
        }
    }

    /// Puts a record on show, alone in the selection. Without a `template`, the one that suits it gives the rows.
    pub fn show(&mut self, id: Option<RecordId>, template: Option<&Template>) {
        if let Some(left) = self
            .editor
            .take()
            .filter(|editor| self.batch.is_changed(editor.id))
        {
            self.list.completions.learn(left.record());
        }
        (self.current, self.unreadable, self.repeats) = (id, None, None);
        self.list.selection = id.into_iter().collect();
        match id.map(|id| (id, self.batch.now().parsed(id))) {
            Some((id, Ok(parsed))) => {
                let template =
                    template.or_else(|| Template::suiting(&self.templates, &parsed.record));
                self.editor = Some(Editor::new(
                    id,
                    Draft::new(&parsed.record, self.view, template),
                    parsed.notes,
                ));
                self.refresh_editor();
            }
            Some((_, Err(cause))) => self.unreadable = Some(cause),
            None => {}
        }
    }

    /// Shows the current record afresh, with the cursor where it was.
    pub fn reload(&mut self) {
        let (earlier, mut selection) =
            (self.editor.take(), std::mem::take(&mut self.list.selection));
        let listed = &self.list.visible;
        let following = || {
            self.current
                .and_then(|id| listed.iter().find(|other| **other > id))
                .or(listed.last())
                .copied()
        };
        let nearest = self
            .current
            .filter(|&id| self.batch.now().holds(id))
            .or_else(following);
        self.show(nearest, None);
        if let Some((editor, earlier)) = self
            .editor
            .as_mut()
            .zip(earlier)
            .filter(|(editor, earlier)| editor.id == earlier.id)
        {
            editor.focus = earlier
                .focus
                .and_then(|cell| editor.draft.counterpart(&earlier.draft, cell));
            editor.reached = earlier.reached;
            editor.refresh_cursor(&self.checker);
            selection.retain(|&id| self.batch.now().holds(id));
            if !selection.is_empty() {
                self.list.selection = selection;
            }
        }
    }

    pub fn refresh_editor(&mut self) {
        let Some(editor) = &mut self.editor else {
            return;
        };
        // Looking through a large batch at each keystroke would be felt, so it is done when an identifier changes.
        let identifiers: Vec<_> = editor
            .record()
            .tagged("0XX")
            .map(|(index, field)| (index, field.clone()))
            .collect();
        self.repeats.take_if(|(known, _)| *known != identifiers);
        let repeats = self.repeats.get_or_insert_with(|| {
            (
                identifiers,
                self.list
                    .index
                    .repeats(editor.id, editor.record(), &self.checker.profile),
            )
        });
        editor.refresh(&self.checker, &repeats.1);
    }

    /// Changes the draft, and stores its record if that is changed. Typing in one `cell` makes one undo step.
    pub fn edit<T>(
        &mut self,
        typing_in: Option<Cell>,
        change: impl FnOnce(&mut Draft) -> T,
    ) -> Option<T> {
        let editor = self.editor.as_mut()?;
        let result = change(&mut editor.draft);
        let before = std::mem::replace(&mut editor.bound, editor.draft.bind());
        if before.record != editor.bound.record {
            self.batch.edit(
                editor.id,
                editor.record(),
                typing_in.map(|cell| BuildHasherDefault::<DefaultHasher>::default().hash_one(cell)),
            );
            self.note_change();
        }
        self.refresh_editor();
        Some(result)
    }

    /// Puts another record in place of the current one.
    pub fn replace(&mut self, record: &Record) {
        self.current
            .into_iter()
            .for_each(|id| self.batch.edit(id, record, None));
        self.note_change();
        self.reload();
    }

    /// After any change to the batch.
    pub fn note_change(&mut self) {
        if let Some(file) = &self.batch.file
            && self.checker.dismissals.file() != Some(&file.path)
            && let Err(cause) =
                Arc::make_mut(&mut self.checker.dismissals).carry_to(&file.path, &self.folders.data)
        {
            data::report(cause);
        }
        self.keeper.keep(&self.batch, None);
        self.list
            .follow(&self.batch, None, &self.checker, &self.waker);
    }

    /// After a change that may have added, removed or rewritten any record.
    pub fn note_batch_change(&mut self) {
        self.note_change();
        self.poll(SHORT_WAIT);
        self.list.refresh(&self.batch, &self.waker);
        self.reload();
    }
}
