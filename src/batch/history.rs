//! An open batch. Every change to it, by typing, fix or batch operation, is one undoable step.

use super::load::Loaded;
use super::open_file::OpenFile;
use super::snapshot::{Change, RecordId, Snapshot};
use crate::dialect::Dialect;
use crate::record::Record;

/// Each record's change before and after; `None` is the record as it was read.
#[derive(Debug)]
struct Step(Vec<(RecordId, Option<Change>, Option<Change>)>);

/// A batch at one point of its history, for work that is done apart from it.
#[derive(Clone, Debug, Default)]
pub struct Revision {
    /// As [`Batch::revision_number`] gave it.
    pub number: u64,
    pub snapshot: Snapshot,
}

/// The records of one file, with their history.
///
/// Every change goes through [`Self::edit`], [`Self::apply`], [`Self::undo`] or [`Self::redo`], and makes the revision
/// grow. A record keeps its id for ever, so undoing a deletion puts it back in its place.
#[derive(Debug, Default)]
pub struct Batch {
    pub file: Option<OpenFile>,
    pub dialect: Dialect,
    now: Snapshot,
    saved: Snapshot,
    done: Vec<Step>,
    undone: Vec<Step>,
    /// Names the run of typing that the last step holds, while it goes on.
    typing: Option<u64>,
    /// The record last edited as it was read, so that each keystroke does not read it again.
    original: Option<(RecordId, Option<Record>)>,
    revision: u64,
    unsaved: usize,
}

impl From<Loaded> for Batch {
    fn from(loaded: Loaded) -> Self {
        Self {
            file: loaded.file,
            dialect: loaded.dialect,
            saved: loaded.snapshot.clone(),
            now: loaded.snapshot,
            ..Self::default()
        }
    }
}

impl Batch {
    pub fn now(&self) -> &Snapshot {
        &self.now
    }

    /// As the file holds it.
    pub fn saved(&self) -> &Snapshot {
        &self.saved
    }

    /// Grows with every change and every save.
    pub fn revision_number(&self) -> u64 {
        self.revision
    }

    pub fn revision(&self) -> Revision {
        Revision {
            number: self.revision,
            snapshot: self.now.clone(),
        }
    }

    pub fn is_changed(&self, id: RecordId) -> bool {
        !self.now.agrees_with(&self.saved, id)
    }

    /// The records added, edited or deleted since the last save.
    pub fn changed(&self) -> Vec<RecordId> {
        self.now.differing(&self.saved)
    }

    /// How many records were added, edited or deleted since the last save.
    pub fn unsaved(&self) -> usize {
        self.unsaved
    }

    /// `saved` is the snapshot that went into `file`.
    pub fn mark_saved(&mut self, saved: Snapshot, file: OpenFile) {
        self.saved = saved;
        self.file = Some(file);
        self.typing = None;
        self.unsaved = self.changed().len();
        self.revision += 1;
    }

    /// Replaces one record. Calls with the same `typing` value, one after the other, make a single step.
    pub fn edit(&mut self, id: RecordId, record: &Record, typing: Option<u64>) {
        // A record typed back to what it was is the original again, bytes and all.
        self.original.take_if(|(kept, _)| *kept != id);
        let read = || (id, self.now.original(id).ok().map(|parsed| parsed.record));
        let (_, original) = self.original.get_or_insert_with(read);
        let is_original = original.as_ref() == Some(record);
        let after = (!is_original).then(|| Change::put(record));
        if after.as_ref() == self.now.changes.get(id) {
            return;
        }
        let goes_on = typing.is_some() && typing == self.typing;
        match self.done.last_mut().map(|step| step.0.as_mut_slice()) {
            Some([(last, _, last_after)]) if goes_on && *last == id => {
                last_after.clone_from(&after);
                self.put(id, after);
            }
            _ => self.step(vec![(id, after)]),
        }
        self.typing = typing;
    }

    /// The next keystroke starts a step of its own.
    pub fn end_typing(&mut self) {
        self.typing = None;
    }

    /// Changes existing records and adds new ones at the end, in one step. Gives the ids of the new ones.
    pub fn apply(&mut self, changes: Vec<(RecordId, Change)>, added: Vec<Change>) -> Vec<RecordId> {
        let new: Vec<_> = (self.now.end..self.now.end + added.len())
            .map(RecordId)
            .collect();
        self.now.end += new.len();
        let read = self.now.base.originals.len();
        // A new record that is deleted leaves no trace.
        let kept = |(id, change): (RecordId, Change)| {
            (
                id,
                Some(change).filter(|change| id.0 < read || *change != Change::Deleted),
            )
        };
        self.step(
            changes
                .into_iter()
                .chain(new.iter().copied().zip(added))
                .map(kept)
                .collect(),
        );
        self.note_dialect();
        new
    }

    /// Judged by the first records, as when a file is opened.
    fn note_dialect(&mut self) {
        let first: Vec<_> = self
            .now
            .ids()
            .take(200)
            .filter_map(|id| self.now.record(id))
            .collect();
        if !first.is_empty() {
            self.dialect = Dialect::prevailing(first.iter().map(Dialect::of));
        }
    }

    fn step(&mut self, changes: Vec<(RecordId, Option<Change>)>) {
        if !changes.is_empty() {
            let step = changes
                .into_iter()
                .map(|(id, after)| (id, self.put(id, after.clone()), after))
                .collect();
            self.done.push(Step(step));
            self.undone.clear();
            self.typing = None;
        }
    }

    fn put(&mut self, id: RecordId, change: Option<Change>) -> Option<Change> {
        self.revision += 1;
        if self.is_changed(id) {
            self.unsaved -= 1;
        }
        let before = self.now.changes.set(id, change);
        if self.is_changed(id) {
            self.unsaved += 1;
        }
        before
    }

    pub fn can_undo(&self) -> bool {
        !self.done.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.undone.is_empty()
    }

    /// Gives the records that the step had touched.
    pub fn undo(&mut self) -> Vec<RecordId> {
        let Some(step) = self.done.pop() else {
            return Vec::new();
        };
        for (id, before, _) in step.0.iter().rev() {
            self.put(*id, before.clone());
        }
        self.typing = None;
        self.note_dialect();
        self.undone
            .push_mut(step)
            .0
            .iter()
            .map(|change| change.0)
            .collect()
    }

    pub fn redo(&mut self) -> Vec<RecordId> {
        let Some(step) = self.undone.pop() else {
            return Vec::new();
        };
        for (id, _, after) in &step.0 {
            self.put(*id, after.clone());
        }
        self.typing = None;
        self.note_dialect();
        self.done
            .push_mut(step)
            .0
            .iter()
            .map(|change| change.0)
            .collect()
    }

    pub fn new_identifier(&self) -> String {
        new_identifier(self.now.end + 1)
    }
}

/// An identifier for the new record of this number. The time to the millisecond keeps it apart from those of any file.
pub fn new_identifier(number: usize) -> String {
    let now = jiff::Timestamp::now();
    format!(
        "pave{}{:03}-{number}",
        now.strftime("%y%m%d%H%M%S"),
        now.subsec_millisecond()
    )
}
