//! The decision on one of a file's habits.

use super::Actions;
use crate::gui::request::Decision;
use crate::i18n::{Message, msg};
use crate::operations;
use crate::rules::{Practice, Profile};
use crate::session::RecordSet;

impl Actions<'_> {
    pub(super) fn decide_on_habit(&mut self, habit: Practice, decision: Decision) {
        let checker = self.document().checker().clone();
        let title = format!("{} · {}", checker.profile.fault(&habit.rule), habit.spot);
        let folders = self.state.workspace.folders.clone();
        match decision {
            Decision::Fix => self.propose(title, RecordSet::All, move |base, ids, progress| {
                operations::propose_habit_fixes(base, ids, &habit, &checker, progress)
            }),
            Decision::SetValue(value) => {
                self.propose(title, RecordSet::All, move |base, ids, progress| {
                    operations::propose_habit_value(base, ids, &habit, &value, &checker, progress)
                });
            }
            Decision::Accept => self.use_own_profile(checker.profile.accepting(&habit, &folders)),
            Decision::Withdraw => {
                self.use_own_profile(checker.profile.withdrawing(&habit, &folders));
            }
        }
    }

    fn use_own_profile(&mut self, written: Result<Profile, Message>) {
        match written {
            Ok(profile) => {
                self.change_settings(|settings| settings.profile.clone_from(&profile.id));
                self.set_status(msg!("habit-profile-written", profile = &profile.name));
                self.state.workspace.use_profile(profile);
            }
            Err(cause) => self.fail(&cause),
        }
    }
}
