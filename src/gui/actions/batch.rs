//! Changes to many records: each is worked out, shown, and applied as one step.

use std::path::{Path, PathBuf};

use super::Actions;
use super::chooser::FileRequest;
use crate::batch::{RecordId, Revision};
use crate::data;
use crate::files::atomic::{Backup, cannot_write, write_whole};
use crate::gui::command::{Command, title_of_button};
use crate::gui::dialogs::{Changes, Review};
use crate::i18n::{msg, t};
use crate::job::Progress;
use crate::operations::{self, Proposal};
use crate::recipe::Recipe;
use crate::rules::Profile;
use crate::session::jobs::Mode;
use crate::session::{RecordSet, Transaction};

impl Actions<'_> {
    pub(super) fn propose(
        &mut self,
        title: String,
        set: RecordSet,
        work: impl FnOnce(&Revision, &[RecordId], &Progress) -> Option<Proposal> + Send + 'static,
    ) {
        self.commit_entry();
        let ids = self.document().ids_in(set);
        self.propose_among(title, set.label(self.document()), ids, work);
    }

    /// `among` names the records of `ids`.
    pub(super) fn propose_among(
        &mut self,
        title: String,
        among: String,
        ids: Vec<RecordId>,
        work: impl FnOnce(&Revision, &[RecordId], &Progress) -> Option<Proposal> + Send + 'static,
    ) {
        let base = self.document().batch().revision();
        let work = move |progress: &Progress| work(&base, &ids, progress);
        self.run(
            t!("task-preparing"),
            Mode::Blocking,
            work,
            move |actions, proposal| {
                actions.open_dialog(Review::of_proposal(title, &among, proposal));
            },
        );
    }

    pub(super) fn apply_proposal(&mut self, proposal: Box<Proposal>) {
        if let Some(touched) = self.change(Transaction::Proposal(proposal)) {
            self.set_status(msg!("applied", count = touched.len()));
            self.tab().dialogs.clear();
            self.resume();
        }
    }

    /// One rule's fixes across the whole batch; with no rule, the safe fixes on what is in hand.
    pub(super) fn fix_batch(&mut self, rule: Option<String>) {
        let checker = self.document().checker().clone();
        let (title, set) = match &rule {
            Some(rule) => (checker.profile.fault(rule), RecordSet::All),
            None => (Command::SafeFixes.title(), self.document().usual_set()),
        };
        self.propose(title, set, move |base, ids, progress| {
            operations::propose_fixes(base, ids, rule.as_deref(), &checker, progress)
        });
    }

    pub(super) fn upgrade(&mut self) {
        let checker = self.document().checker().clone();
        self.propose(
            Command::Upgrade.title(),
            self.document().usual_set(),
            move |base, ids, progress| operations::propose_upgrade(base, ids, &checker, progress),
        );
    }

    pub(super) fn convert_to_unimarc(&mut self) {
        self.propose(
            Command::ToUnimarc.title(),
            RecordSet::All,
            |base, _, progress| operations::propose_unimarc(base, progress),
        );
    }

    /// Shows how the other file differs, as a proposal to take its records.
    pub(super) fn compare_with(&mut self, path: PathBuf) {
        let title = t!(
            "compare-title",
            file = Path::new(path.file_name().unwrap_or_default())
        );
        self.load(path, None, |actions, outcome| match outcome {
            Some(Ok(other)) => actions.propose(title, RecordSet::All, move |base, _, progress| {
                operations::comparison::propose_other_version(base, &other.snapshot, progress)
            }),
            Some(Err(cause)) => actions.fail(&cause),
            None => actions.set_status(msg!("cancelled")),
        });
    }

    pub(super) fn preview_recipe(&mut self, set: RecordSet, recipe: &Recipe) {
        let program = match recipe.compile() {
            Ok(program) => program,
            Err(cause) => return self.fail(&cause),
        };
        let title = t!("step-preview-title", title = Command::ChangeBatch.title());
        self.propose(title, set, move |base, ids, progress| {
            operations::propose_recipe(base, ids, &program, progress)
        });
    }

    pub(super) fn open_recipe(&mut self, set: RecordSet) {
        let request = FileRequest::to_open_recipe();
        self.choose_file(request, move |actions, path| match Recipe::read(&path) {
            Ok(recipe) => {
                actions.tab().dialogs.clear();
                actions.open_dialog(Changes::of(recipe, set));
            }
            Err(cause) => actions.fail(&cause),
        });
    }

    pub(super) fn save_recipe(&mut self, recipe: Recipe) {
        let request = FileRequest::to_write(
            title_of_button(&t!("recipe-save")),
            &t!("recipe-stem"),
            "ron",
        );
        self.choose_other_file(request, move |actions, path| {
            let written = data::to_ron(&recipe)
                .and_then(|text| write_whole(&path, text.as_bytes(), Backup::None));
            if let Err(error) = written {
                return actions.fail(&cannot_write(&path, &error));
            }
            for open in &mut actions.tab().dialogs {
                open.dialog.note_saved(&recipe);
            }
            actions.set_status(msg!("written", file = path.as_path()));
        });
    }

    pub(super) fn use_profile(&mut self, name: &str) {
        match Profile::named_in(name, &self.state.workspace.folders.definitions()) {
            Ok(profile) => {
                self.change_settings(|settings| name.clone_into(&mut settings.profile));
                self.state.workspace.use_profile(profile);
            }
            Err(cause) => self.fail(&cause),
        }
    }
}
