//! One open file, with all that follows from it.

mod browsing;
mod editing;
mod fields;
mod look_ups;
mod table;
mod transaction;

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

pub use browsing::{RecordSet, Selecting};
pub use look_ups::Arrival;
pub use transaction::Transaction;

use super::SHORT_WAIT;
use super::editor::Editor;
use super::headings::News;
use super::indexer::{Indexer, Totals};
use super::list::ListState;
use super::queue::Queue;
use super::table::Table;
use crate::batch::recovery::{Recovered, RecoveryWriter, Status, Typed};
use crate::batch::{Batch, RecordId};
use crate::data;
use crate::dialect::Dialect;
use crate::files::lock::Lock;
use crate::form::definition::library::Library;
use crate::form::definition::template::Template;
use crate::form::{Completions, View};
use crate::form::{House, Translators};
use crate::formats::Note;
use crate::formats::charset::excerpt;
use crate::i18n::{Message, t};
use crate::index::Index;
use crate::index::checker::Checker;
use crate::index::filter::Order;
use crate::index::summary::Summary;
use crate::job::Waker;
use crate::record::Field;
use crate::remote::wanted::Wanted;
use crate::rules::profile::dismissals::Dismissals;
use crate::rules::{Finding, Key, Profile};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DocumentId(pub(super) u64);

/// The findings across the batch on the current record, and the keys that they were worked out for.
struct Repeats {
    keys: Vec<Key>,
    findings: Vec<Finding>,
}

/// A batch, with its lock, its recovery file, its index, its list and the record on show.
///
/// The batch changes only through [`Self::apply`], which brings the others up to date. So the editor's record is
/// always the batch's current one, and every unsaved change is on its way to the recovery file. Dropping a document
/// leaves that file, as a crash would; closing it removes the file.
pub struct Document {
    id: DocumentId,
    batch: Batch,
    /// What concerns the whole file.
    remark: Option<Message>,
    /// `None` when another Pavé has the file open, or there is no file.
    lock: Option<Lock>,
    recovery: RecoveryWriter,
    checker: Checker,
    indexer: Indexer,
    list: ListState,
    queue: Queue,
    current: Option<RecordId>,
    /// `None` when there is no current record, or it cannot be read.
    editor: Option<Editor>,
    /// Why the current record cannot be read.
    unreadable: Option<Note>,
    repeats: Option<Repeats>,
    /// The last item of the last record that was given one.
    last_item: Option<Field>,
    view: View,
    /// In the table view.
    table: Option<Table>,
    templates: Arc<[Template]>,
    library: Arc<Library>,
    data_folder: PathBuf,
    waker: Waker,
}

/// A record's title as lists show it.
pub fn title_of(summary: &Summary) -> String {
    if summary.unreadable {
        t!("list-unreadable")
    } else if summary.title().is_empty() {
        t!("list-no-title")
    } else {
        [summary.title(), summary.part()].concat()
    }
}

impl Document {
    pub(super) fn new(
        id: DocumentId,
        data_folder: PathBuf,
        profile: Arc<Profile>,
        templates: Arc<[Template]>,
        waker: Waker,
    ) -> Self {
        let dismissals = Dismissals::load(&data_folder, None)
            .map_err(data::report)
            .unwrap_or_default();
        let wake = Arc::clone(&waker);
        let indexer = Indexer::new(&profile);
        Self {
            id,
            batch: Batch::default(),
            remark: None,
            lock: None,
            recovery: RecoveryWriter::start(&data_folder, move || wake()),
            checker: Checker {
                profile,
                dismissals: Arc::new(dismissals),
            },
            indexer,
            list: ListState::default(),
            queue: Queue::default(),
            current: None,
            editor: None,
            unreadable: None,
            repeats: None,
            last_item: None,
            table: None,
            view: View::Forms,
            templates,
            library: Arc::default(),
            data_folder,
            waker,
        }
    }

    /// Starts afresh on another batch. The unsaved changes of the one before are given up.
    pub fn open(&mut self, batch: Batch, remark: Option<Message>) {
        self.batch = batch;
        self.remark = remark;
        self.indexer = Indexer::new(&self.checker.profile);
        self.list = ListState::default();
        self.table = None;
        self.editor = None;
        self.queue.retry_those(|entry| entry.holder().is_some());
        self.take_lock();
        // A file of dismissals that cannot be read was reported when the document was made.
        self.checker.dismissals =
            Arc::new(Dismissals::load(&self.data_folder, self.path()).unwrap_or_default());
        self.refresh_list();
        self.indexer
            .rebuild(self.batch.now(), &self.checker, &self.waker);
        self.recovery.keep_typed(&self.batch, Typed::default());
        self.recovery.keep(&self.batch, None);
        self.show(self.list.visible.first().copied(), None);
        self.poll(SHORT_WAIT);
    }

    /// Takes over the work of `recovered`, whose file is removed once this document's own holds it.
    pub fn supersede(&mut self, recovered: Recovered) {
        let typed = Typed {
            recipe: recovered.recipe.clone(),
            ..Typed::default()
        };
        self.look_up(recovered.look_ups.iter().map(|text| Wanted::of(text)));
        self.recovery.keep_typed(&self.batch, typed);
        self.recovery.keep(&self.batch, Some(recovered));
    }

    /// Hands what is typed in a dialog to the recovery file, in place of what was.
    pub fn keep_typed(&mut self, typed: Typed) {
        self.recovery.keep_typed(&self.batch, typed);
    }

    /// Tries for the lock again: the Pavé that had it may have let go.
    pub fn take_lock(&mut self) {
        self.lock = None;
        self.lock = self
            .path()
            .and_then(|path| Lock::on_file(path, &self.data_folder));
    }

    pub(super) fn use_profile(&mut self, profile: Arc<Profile>) {
        self.checker.profile = profile;
        self.refresh_house();
        self.indexer
            .rebuild(self.batch.now(), &self.checker, &self.waker);
        self.repeats = None;
        self.refresh_editor();
    }

    pub(super) fn use_library(&mut self, library: Arc<Library>) {
        let has_other_rows = library.item_columns() != self.library.item_columns()
            || library.system != self.library.system
            || library.item_names != self.library.item_names
            || library.item_codes != self.library.item_codes;
        self.library = library;
        if has_other_rows && self.editor.is_some() {
            self.reload();
        }
        self.refresh_house();
    }

    fn refresh_house(&mut self) {
        let house = self.house();
        if let Some(editor) = &mut self.editor {
            editor.draft.set_house(house);
        }
    }

    fn house(&self) -> House {
        House {
            library: Arc::clone(&self.library),
            headings: self.checker.profile.authorities.clone(),
            translators: if self.checker.profile.links_as_sudoc {
                Translators::AsAuthors
            } else {
                Translators::AsContributors
            },
        }
    }

    /// Other headings may change what is offered, and other authorities what is found.
    pub(super) fn take_in(&mut self, news: News) {
        if news == News::Authorities
            && self.batch.dialect == Dialect::Unimarc
            && self.batch.now().end() > 0
        {
            self.indexer
                .rebuild(self.batch.now(), &self.checker, &self.waker);
        }
        if news > News::None {
            self.refresh_editor();
        }
    }

    pub(super) fn use_templates(&mut self, templates: Arc<[Template]>) {
        self.templates = templates;
    }

    /// Takes in the indexing and searching that has ended, waiting for `timeout` at most for each.
    pub fn poll(&mut self, timeout: Duration) {
        self.list.poll(&self.batch, self.indexer.index(), timeout);
        if let Some(renewed) =
            self.indexer
                .poll(self.batch.now(), &self.checker, &self.waker, timeout)
        {
            self.list.forget_order_of(&renewed);
            if self.list.is_narrowed() || self.list.order != Order::File {
                self.refresh_list();
            }
            self.repeats = None;
            self.refresh_editor();
        }
        self.follow_table(timeout);
    }

    fn refresh_list(&mut self) {
        self.list
            .refresh(&self.batch, self.indexer.index(), &self.waker);
    }

    /// Brings the index up to date, and checks `also` again.
    fn refresh_index(&mut self, also: Option<RecordId>) {
        let renewed = self
            .indexer
            .follow(self.batch.now(), also, &self.checker, &self.waker);
        self.list.forget_order_of(&renewed);
    }

    pub fn id(&self) -> DocumentId {
        self.id
    }

    pub fn batch(&self) -> &Batch {
        &self.batch
    }

    pub fn remark(&self) -> Option<&Message> {
        self.remark.as_ref()
    }

    pub fn checker(&self) -> &Checker {
        &self.checker
    }

    pub fn index(&self) -> &Index {
        self.indexer.index()
    }

    pub fn totals(&self) -> &Totals {
        self.indexer.totals()
    }

    pub fn completions(&self) -> &Completions {
        &self.indexer.completions
    }

    pub fn list(&self) -> &ListState {
        &self.list
    }

    pub fn current(&self) -> Option<RecordId> {
        self.current
    }

    pub fn editor(&self) -> Option<&Editor> {
        self.editor.as_ref()
    }

    pub fn unreadable(&self) -> Option<&Note> {
        self.unreadable.as_ref()
    }

    pub fn last_item_entered(&self) -> Option<&Field> {
        self.last_item.as_ref()
    }

    pub fn view(&self) -> View {
        self.view
    }

    pub fn recovery_status(&self) -> Status {
        self.recovery.status()
    }

    pub fn is_indexed(&self) -> bool {
        self.indexer.is_up_to_date()
    }

    /// How far the searching or indexing has come, if there is any.
    pub fn progress(&self) -> Option<f32> {
        let of_table = self.table.as_ref().and_then(Table::progress);
        self.list
            .progress()
            .or(self.indexer.progress())
            .or(of_table)
    }

    /// Whether there is more to show than the start page.
    pub fn is_in_use(&self) -> bool {
        self.batch.now().end() > 0 || !self.queue.entries().is_empty()
    }

    pub fn is_open_elsewhere(&self) -> bool {
        self.batch.file.is_some() && self.lock.is_none()
    }

    pub fn path(&self) -> Option<&Path> {
        Some(&self.batch.file.as_ref()?.path)
    }

    pub fn file_name(&self) -> Option<String> {
        Some(self.path()?.file_name()?.to_string_lossy().into_owned())
    }

    /// The file's name, or what stands for it until the batch is saved.
    pub fn name(&self) -> String {
        self.file_name().unwrap_or_else(|| t!("untitled"))
    }

    /// From the index, or from the record itself while the index is being built.
    pub fn summary(&self, id: RecordId) -> Cow<'_, Summary> {
        match self.index().get(id) {
            Some(summary) => Cow::Borrowed(summary),
            None => Cow::Owned(Summary::of_parsed(&self.batch.now().parsed(id))),
        }
    }

    /// "No. 12, Les contemplations"
    pub fn name_of(&self, id: RecordId) -> String {
        let title = excerpt(&title_of(&self.summary(id)));
        t!(
            "record-name",
            number = self.batch.now().rank(id) + 1,
            title = title
        )
    }
}
