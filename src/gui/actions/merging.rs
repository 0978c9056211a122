//! Refreshing records from the sources or from a file, and merging duplicates.

use std::path::PathBuf;
use std::time::Duration;

use super::Actions;
use super::chooser::FileRequest;
use crate::batch::{RecordId, Snapshot, load};
use crate::copying::brief;
use crate::copying::merge::Merge;
use crate::copying::overlay::Overlay;
use crate::copying::protection::Protection;
use crate::gui::command::Command;
use crate::gui::dialogs::{Doubts, MergeDialog, RefreshDialog, Review};
use crate::gui::request::{Origin, RefreshPlan};
use crate::i18n::{Message, msg, t};
use crate::job::Progress;
use crate::operations::{self, Counting, Matches, Merged, OtherFile, Overlaid, Proposal};
use crate::remote::finder::Finder;
use crate::session::jobs::Mode;
use crate::session::{RecordSet, Transaction};

/// Someone who refreshes again tomorrow wants tomorrow's records.
const JOURNAL_LIFE: Duration = Duration::from_secs(12 * 3600);

/// A refresh whose sources have answered.
pub struct Answers {
    matches: Matches,
    overlay: Overlay,
}

fn ids_for(
    plan: RefreshPlan,
    ids: Vec<RecordId>,
    snapshot: &Snapshot,
    progress: &Progress,
) -> Option<Vec<RecordId>> {
    if !plan.only_brief {
        return Some(ids);
    }
    snapshot.filter_map(&ids, progress, |id, record| {
        brief::is_marked(&record).then_some(id)
    })
}

impl Actions<'_> {
    fn protection(&mut self) -> Option<Protection> {
        let places = Protection::of(&self.state.workspace.settings().deriving.protected);
        places.map_err(|cause| self.fail(&cause)).ok()
    }

    /// Answers that came while the user was at work are looked at first.
    pub(super) fn open_refresh(&mut self, set: RecordSet) {
        match self.tab().answers.take() {
            Some(answers) => self.overlay_answers(answers),
            None => self.open_dialog(RefreshDialog::new(&self.state.workspace, set)),
        }
    }

    pub(super) fn refresh(&mut self, plan: RefreshPlan) {
        match plan.origin {
            Origin::Sources => {
                if let Err(cause) = self.refresh_from_sources(plan) {
                    self.fail(&cause);
                }
            }
            Origin::File => self.choose_file(
                FileRequest::to_open(Command::Refresh),
                move |actions, path| actions.refresh_from_file(plan, path),
            ),
        }
    }

    fn refresh_from_sources(&mut self, plan: RefreshPlan) -> Result<(), Message> {
        let deriver = self.deriver()?;
        let workspace = &self.state.workspace;
        let overlay = Overlay {
            manner: plan.manner,
            protection: workspace.settings().deriving.protection_from_sources()?,
        };
        let mut sources = workspace.settings().sources.clone();
        // The library's own catalogue has nothing newer to say of its records.
        sources.list.retain(|source| !source.is_own_catalogue);
        let mut finder = Finder::of_those_on(&sources, &workspace.folders.data)?;
        finder.keep_journal(
            &workspace.folders.data.join("refresh.partial"),
            JOURNAL_LIFE,
        )?;
        let base = self.document().batch().revision();
        let revision = base.number;
        let ids = self.document().ids_in(plan.set);
        let work = move |progress: &Progress| {
            let ids = ids_for(plan, ids, &base.snapshot, progress)?;
            Matches::find(base.snapshot, &ids, &mut finder, &deriver, progress)
        };
        self.run(
            t!("task-refreshing"),
            Mode::Background,
            work,
            move |actions, matches| {
                let answers = Answers { matches, overlay };
                // A dialog must not come up under someone who is typing.
                if actions.document().batch().revision_number() == revision
                    && actions.state.is_free(actions.id)
                {
                    actions.overlay_answers(answers);
                } else {
                    actions.tab().answers = Some(answers);
                }
            },
        );
        Ok(())
    }

    fn overlay_answers(&mut self, Answers { matches, overlay }: Answers) {
        let base = self.document().batch().revision();
        let work = move |progress: &Progress| {
            let ids = matches.ids_in(&base.snapshot);
            operations::propose_overlay(
                &base,
                &ids,
                &overlay,
                Counting::Totals,
                progress,
                |id, ours| matches.of(id, ours),
            )
        };
        self.run(
            t!("task-preparing"),
            Mode::Blocking,
            work,
            |actions, overlaid| actions.settle_doubts(overlaid),
        );
    }

    fn refresh_from_file(&mut self, plan: RefreshPlan, path: PathBuf) {
        let Some(protection) = self.protection() else {
            return;
        };
        let overlay = Overlay {
            manner: plan.manner,
            protection,
        };
        let base = self.document().batch().revision();
        let ids = self.document().ids_in(plan.set);
        let work = move |progress: &Progress| {
            let loaded = match load(&path, None, progress) {
                Ok(loaded) => loaded?,
                Err(cause) => return Some(Err(cause)),
            };
            let other = OtherFile::index(loaded.snapshot, plan.on, progress)?;
            let ids = ids_for(plan, ids, &base.snapshot, progress)?;
            let mut overlaid = operations::propose_overlay(
                &base,
                &ids,
                &overlay,
                Counting::Totals,
                progress,
                |_, ours| other.match_of(ours),
            )?;
            if let Some((_, cause)) = other.passed_over.first() {
                let count = other.passed_over.len();
                overlaid.caveat = Some(msg!(
                    "overlay-passed-over",
                    count = count,
                    cause = cause.clone()
                ));
            }
            Some(Ok(overlaid))
        };
        self.run(
            t!("task-preparing"),
            Mode::Blocking,
            work,
            |actions, outcome| match outcome {
                Ok(overlaid) => actions.settle_doubts(overlaid),
                Err(cause) => actions.fail(&cause),
            },
        );
    }

    fn settle_doubts(&mut self, overlaid: Overlaid) {
        if overlaid.doubts.is_empty() {
            self.review_overlay(overlaid);
        } else {
            self.open_dialog(Doubts::new(overlaid));
        }
    }

    pub(super) fn review_overlay(&mut self, mut overlaid: Overlaid) {
        let mut summary = t!("overlay-review", counts = overlaid.summary());
        if let Some(caveat) = overlaid.caveat.take() {
            summary = format!("{summary} {caveat}");
        }
        let review = Review::of_proposal(Command::Refresh.title(), "", overlaid.into_proposal());
        self.open_dialog(review.with_summary(summary));
    }

    pub(super) fn prepare_merge(&mut self, kept: RecordId, other: RecordId) {
        let Some(protection) = self.protection() else {
            return;
        };
        let base = self.document().batch().revision();
        let merge = match [kept, other].map(|id| operations::comparable(&base.snapshot, id)) {
            [Ok(one), Ok(two)] => Merge::new(one, two, &protection),
            [Err(cause), _] | [_, Err(cause)] => return self.fail(&cause),
        };
        let snapshot = base.snapshot.clone();
        self.run(
            t!("task-preparing"),
            Mode::Blocking,
            move |progress: &Progress| operations::links_to(&snapshot, &[kept, other], progress),
            move |actions, links| {
                actions.open_dialog(MergeDialog::new(base, kept, other, merge, links));
            },
        );
    }

    /// The list of duplicates stays open, for the next pair.
    pub(super) fn apply_merge(&mut self, proposal: Box<Proposal>) {
        if self.change(Transaction::Proposal(proposal)).is_some() {
            self.set_status(msg!("merged"));
        }
    }

    pub(super) fn merge_all(&mut self, which: Merged) {
        let Some(protection) = self.protection() else {
            return;
        };
        self.propose(
            t!("totals-merge"),
            RecordSet::All,
            move |base, _, progress| operations::propose_merges(base, which, &protection, progress),
        );
    }
}
