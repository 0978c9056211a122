//! Changes to many records: each is worked out, shown, and applied as one step.

use std::sync::Arc;

use crate::batch::{RecordId, Snapshot};
use crate::gui::app::App;
use crate::gui::command::Command;
use crate::gui::dialogs::Review;
use crate::i18n::{msg, t};
use crate::job::Progress;
use crate::operations::proposal::Proposal;
use crate::rules::Profile;
use crate::session::desk::RecordSet;

impl App {
    pub fn propose(
        &mut self,
        title: String,
        scope: RecordSet,
        work: impl FnOnce(&Snapshot, &[RecordId], &Progress) -> Option<Proposal> + Send + 'static,
    ) {
        self.commit_entry();
        let (snapshot, ids) = (self.desk.batch.now().clone(), self.desk.in_scope(scope));
        let among = scope.label(&self.desk);
        self.run(
            t!("task-preparing"),
            move |progress| work(&snapshot, &ids, progress),
            move |app, proposal| {
                app.open_dialog(Review::of_proposal(title, among, proposal, &app.desk))
            },
        );
    }

    pub fn apply_proposal(&mut self, proposal: Proposal) {
        self.status = Some(msg!("applied", count = proposal.changes.len()));
        self.desk.batch.apply(proposal.changes, Vec::new());
        self.desk.note_batch_change();
        self.dialogs.retain(|dialog| dialog.offers_recovery());
        self.resume();
    }

    /// One rule's fixes across the whole batch; with no rule, the safe fixes on what is in hand.
    pub fn fix_batch(&mut self, rule: Option<String>) {
        let checker = self.desk.checker.clone();
        let (title, scope) = rule.as_ref().map_or(
            (Command::SafeFixes.title(), self.desk.usual_scope()),
            |rule| (checker.profile.summary(rule), RecordSet::All),
        );
        self.propose(title, scope, move |snapshot, ids, progress| {
            snapshot.propose_fixes(ids, rule.as_deref(), &checker, progress)
        });
    }

    pub fn upgrade(&mut self) {
        let checker = self.desk.checker.clone();
        self.propose(
            Command::Upgrade.title(),
            self.desk.usual_scope(),
            move |snapshot, ids, progress| snapshot.propose_upgrade(ids, &checker, progress),
        );
    }

    pub fn convert_to_unimarc(&mut self) {
        self.propose(
            Command::ToUnimarc.title(),
            RecordSet::All,
            |snapshot, _, progress| snapshot.propose_unimarc(progress),
        );
    }

    pub fn use_profile(&mut self, name: &str) {
        match Profile::named(name) {
            Ok(profile) => {
                self.change_settings(|settings| name.clone_into(&mut settings.profile));
                let desk = &mut self.desk;
                desk.checker.profile = Arc::new(profile);
                desk.list.reindex(&desk.batch, &desk.waker);
                desk.refresh_editor();
            }
            Err(cause) => self.fail(&cause),
        }
    }
}
