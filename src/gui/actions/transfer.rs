//! Records that come from elsewhere: another file, the clipboard or another tab.

use std::path::PathBuf;

use super::questions::Question;
use super::{Actions, first_lines};
use crate::batch::{Loaded, load_bytes};
use crate::dialect::Dialect;
use crate::gui::command::{Command, Transfer};
use crate::i18n::{msg, t};
use crate::job::Progress;
use crate::operations::{Addition, Proposal, propose_addition};
use crate::session::jobs::Mode;
use crate::session::{DocumentId, RecordSet, Transaction};

const MOST_REMARKS: usize = 200;

impl Actions<'_> {
    pub(super) fn append_file(&mut self, path: PathBuf) {
        let name = path.display().to_string();
        self.load(path, None, |actions, outcome| match outcome {
            Some(Ok(loaded)) => actions.append(loaded, name),
            Some(Err(cause)) => actions.fail(&cause),
            None => actions.set_status(msg!("cancelled")),
        });
    }

    pub(super) fn paste_records(&mut self, pasted: &str) {
        self.commit_entry();
        match load_bytes(pasted.as_bytes()) {
            Some(loaded) => self.append(loaded, t!("pasted-text")),
            None => self.set_status(msg!("paste-unreadable")),
        }
    }

    /// Adds another batch's records, and tells what was repaired in them or could not be read.
    fn append(&mut self, other: Loaded, name: String) {
        self.unless_dialects_mix(other.dialect, Some(self.id), name.clone(), |actions| {
            let Loaded {
                snapshot, remark, ..
            } = other;
            let work = move |progress: &Progress| {
                propose_addition(&snapshot, &snapshot.ids().collect::<Vec<_>>(), progress)
            };
            actions.run(
                t!("task-opening"),
                Mode::Blocking,
                work,
                |actions, Addition { mut proposal, .. }| {
                    if let Some(remark) = remark {
                        proposal.remarks.insert(0, (None, remark));
                    }
                    actions.set_status(msg!("appended", count = proposal.count()));
                    actions.show_remarks(name, &proposal);
                    actions.add_records(Transaction::Proposal(Box::new(proposal)));
                },
            );
        });
    }

    /// Asks before records of one dialect join a document of another.
    fn unless_dialects_mix(
        &mut self,
        theirs: Dialect,
        destination: Option<DocumentId>,
        title: String,
        then: impl FnOnce(&mut Actions) + 'static,
    ) {
        let destination = destination.map(|id| self.state.workspace.document(id));
        match destination
            .filter(|document| document.is_in_use())
            .map(|document| document.batch().dialect)
        {
            Some(ours) if ours != theirs => {
                let text = t!(
                    "append-other-dialect",
                    theirs = theirs.label(),
                    ours = ours.label()
                );
                self.ask(
                    Question::new(title, text)
                        .dismissed_by(t!("cancel"))
                        .or(t!("append-anyway"), then),
                );
            }
            _ => then(self),
        }
    }

    fn show_remarks(&mut self, title: String, proposal: &Proposal) {
        if !proposal.remarks.is_empty() {
            let lines = proposal
                .remarks
                .iter()
                .map(|(_, remark)| remark.to_string());
            self.show_message(title, first_lines(lines, MOST_REMARKS).join("\n"));
        }
    }

    /// Sends the selected records to the end of another tab or, with no `destination`, of a new one.
    pub(super) fn transfer(&mut self, transfer: Transfer, destination: Option<DocumentId>) {
        let ids = self.document().ids_in(RecordSet::Selected);
        let snapshot = self.document().batch().now().clone();
        let dialect = Dialect::prevailing(
            ids.iter()
                .take(200)
                .filter_map(|&id| Some(Dialect::of(&snapshot.record(id)?))),
        );
        let title = Command::of_transfer(transfer).title();
        self.unless_dialects_mix(dialect, destination, title, move |actions| {
            let work = move |progress: &Progress| propose_addition(&snapshot, &ids, progress);
            actions.run(
                t!("task-preparing"),
                Mode::Blocking,
                work,
                move |actions, addition| {
                    actions.deliver(addition, transfer, destination);
                },
            );
        });
    }

    /// Records are taken out of this tab only once the other has them. Each tab can undo its own half.
    fn deliver(&mut self, addition: Addition, transfer: Transfer, destination: Option<DocumentId>) {
        let Addition { proposal, taken } = addition;
        self.show_remarks(Command::of_transfer(transfer).title(), &proposal);
        if taken.is_empty() {
            return;
        }
        let id = destination.unwrap_or_else(|| self.add_tab());
        if !self.state.workspace.holds(id) || !self.state.is_free(id) {
            return self.fail(&msg!("transfer-refused"));
        }
        let mut other = Actions {
            state: self.state,
            id,
        };
        other.commit_entry();
        other.add_records(Transaction::Proposal(Box::new(proposal)));
        other.set_status(msg!("appended", count = taken.len()));
        let file = other.document().name();
        let count = taken.len();
        match transfer {
            Transfer::Copy => self.set_status(msg!("copied-to-tab", count = count, file = file)),
            Transfer::Move => {
                self.delete(taken);
                self.set_status(msg!("moved-to-tab", count = count, file = file));
            }
        }
    }
}
