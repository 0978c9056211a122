//! The one way in which a document's batch changes.

use std::sync::Arc;

use super::Document;
use crate::batch::{Change, OpenFile, RecordId, Snapshot};
use crate::data;
use crate::dialect::Dialect;
use crate::form::definition::template::Template;
use crate::i18n::{Message, msg};
use crate::index::filter::Filter;
use crate::operations::Proposal;
use crate::record::Record;
use crate::session::SHORT_WAIT;
use crate::session::list::Narrowing;

/// A change to a document. Each but the last three is one step to undo.
pub enum Transaction {
    /// Stores the editor's record. Those with the same `typing`, one after the other, make a single step.
    Draft {
        typing: Option<u64>,
    },
    /// The same for a keystroke in a long record, whose checks wait until the typist pauses.
    Keystroke(u64),
    /// Puts another record in place of the current one.
    Replace(Record),
    /// Adds a record at the end and shows it. With a template, it is new and has that template's blank rows.
    Add(Record, Option<Box<Template>>),
    /// Adds a record at the end, and leaves the one on show as it is.
    AddBehind(Record),
    /// The ids are in order.
    Delete(Vec<RecordId>),
    /// Shows the first record that it adds, if it adds any.
    Proposal(Box<Proposal>),
    Undo,
    Redo,
    /// The snapshot is now what the file holds.
    Saved(Snapshot, OpenFile),
}

/// What must be done for the list and the editor to show a change.
enum Showing {
    /// The draft already holds it.
    Draft,
    /// The same, and only its text is shown for now.
    Text,
    /// The current record, made afresh. The list stays as it is, so that the record does not vanish from it.
    Record,
    /// The list alone.
    List,
    /// Any record may have come, gone or changed.
    Batch,
    New(RecordId, Option<Box<Template>>),
}

impl Document {
    /// Changes the batch, then its recovery file, its index, its list and its editor. Gives the records touched.
    ///
    /// The error is that of a proposal made from an earlier revision, which changes nothing.
    pub fn apply(&mut self, transaction: Transaction) -> Result<Vec<RecordId>, Message> {
        let (touched, showing) = self.change_batch(transaction)?;
        self.recovery.keep(&self.batch, None);
        if !matches!(showing, Showing::Text) {
            self.refresh_index(None);
        }
        match showing {
            Showing::Text => {
                if let Some(editor) = &mut self.editor {
                    editor.fall_behind();
                }
            }
            Showing::Draft => self.refresh_editor(),
            Showing::Record => self.reload(),
            Showing::List => self.refresh_list(),
            Showing::Batch => {
                self.poll(SHORT_WAIT);
                self.refresh_list();
                self.reload();
            }
            Showing::New(id, template) => {
                self.list.narrow(Narrowing::Only(Filter::All));
                self.refresh_list();
                self.show(Some(id), template.as_deref());
            }
        }
        Ok(touched)
    }

    fn change_batch(
        &mut self,
        transaction: Transaction,
    ) -> Result<(Vec<RecordId>, Showing), Message> {
        let current = Vec::from_iter(self.current);
        Ok(match transaction {
            Transaction::Draft { typing } => {
                self.store_draft(typing);
                (current, Showing::Draft)
            }
            Transaction::Keystroke(typing) => {
                self.store_draft(Some(typing));
                (current, Showing::Text)
            }
            Transaction::Replace(record) => {
                if let Some(id) = self.current {
                    self.batch.edit(id, &record, None);
                }
                (current, Showing::Record)
            }
            Transaction::Add(record, template) => {
                if self.batch.now().end() == 0 {
                    self.batch.dialect = Dialect::of(&record);
                }
                let added = self.batch.apply(Vec::new(), vec![Change::put(&record)]);
                let showing = Showing::New(added[0], template);
                (added, showing)
            }
            Transaction::AddBehind(record) => {
                let added = self.batch.apply(Vec::new(), vec![Change::put(&record)]);
                (added, Showing::List)
            }
            Transaction::Delete(ids) => {
                self.current = self.next_listed_outside(&ids).or(self.current);
                self.batch.apply(
                    ids.iter().map(|&id| (id, Change::Deleted)).collect(),
                    Vec::new(),
                );
                (ids, Showing::Batch)
            }
            Transaction::Proposal(proposal) if proposal.is_stale_for(&self.batch) => {
                return Err(msg!("proposal-stale"));
            }
            Transaction::Proposal(proposal) => {
                let mut touched: Vec<_> = proposal.changes.iter().map(|(id, _)| *id).collect();
                let added = self.batch.apply(proposal.changes, proposal.added);
                touched.extend(&added);
                (
                    touched,
                    added
                        .first()
                        .map_or(Showing::Batch, |&first| Showing::New(first, None)),
                )
            }
            Transaction::Undo => {
                let touched = self.batch.undo();
                self.go_among(&touched);
                (touched, Showing::Batch)
            }
            Transaction::Redo => {
                let touched = self.batch.redo();
                self.go_among(&touched);
                (touched, Showing::Batch)
            }
            Transaction::Saved(snapshot, file) => {
                self.mark_saved(snapshot, file);
                (Vec::new(), Showing::Draft)
            }
        })
    }

    fn store_draft(&mut self, typing: Option<u64>) {
        if let Some(editor) = &self.editor {
            self.batch.edit(editor.id, editor.record(), typing);
        }
    }

    /// The first listed record, from the current one on, that is not among the sorted `ids`.
    fn next_listed_outside(&self, ids: &[RecordId]) -> Option<RecordId> {
        let rank = self.list.position(self.current?)?;
        self.list.visible[rank..]
            .iter()
            .copied()
            .find(|id| ids.binary_search(id).is_err())
    }

    /// Makes one of the `touched` records the current one, unless it already is.
    fn go_among(&mut self, touched: &[RecordId]) {
        if let Some(&first) = touched.first()
            && self.current.is_none_or(|id| !touched.contains(&id))
        {
            self.current = Some(first);
        }
    }

    fn mark_saved(&mut self, snapshot: Snapshot, file: OpenFile) {
        if self.checker.dismissals.file() != Some(&file.path)
            && let Err(cause) =
                Arc::make_mut(&mut self.checker.dismissals).carry_to(&file.path, &self.data_folder)
        {
            data::report(cause);
        }
        self.batch.mark_saved(snapshot, file);
        self.take_lock();
        // A saved record is no longer spared the findings on what it lacks.
        if let Some(editor) = &mut self.editor {
            editor.reached = None;
        }
    }
}
