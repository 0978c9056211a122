//! What `pave fix` does to one record: a recipe, then the upgrade, then fixes.

use std::path::PathBuf;

use clap::ArgMatches;

use super::{Failure, check};
use crate::folders::{Folders, RECIPES};
use crate::formats::{Note, NoteKind, Parsed};
use crate::i18n::msg;
use crate::recipe::totals::{Stage, Totals};
use crate::recipe::{Fate, Program, Recipe};
use crate::record::Record;
use crate::rules::{self, Profile};

/// How the upgrade and a recipe are named among the rules whose fixes were applied.
const RECIPE: &str = "recipe";
const UPGRADE: &str = "upgrade";

/// What is to be done to each record.
pub struct Treatment {
    profile: Profile,
    recipe: Option<Program>,
    upgrades: bool,
    /// Empty: the safe fixes of every rule, unless something else was asked for.
    rules: Vec<String>,
    /// Only a dry run shows what changed in each tag.
    counts_tags: bool,
}

impl Treatment {
    pub fn asked(arguments: &ArgMatches) -> Result<Self, Failure> {
        let mut profile = check::profile(arguments)?;
        let rules: Vec<String> = arguments
            .get_many("rule")
            .into_iter()
            .flatten()
            .cloned()
            .collect();
        if let Some(rule) = rules.iter().find(|rule| profile.severity(rule).is_none()) {
            return Err(msg!("fix-rule-unknown", rule = rule, profile = &profile.id).into());
        }
        // Their fixes are never safe, so only a rule that is named needs the authorities.
        if rules.is_empty() {
            profile = profile.for_safe_fixes();
        } else {
            profile.authorities = super::link::authorities_on_disk();
        }
        let compile = |path: &PathBuf| {
            let path = Folders::of_user().find(path, RECIPES);
            Recipe::read(&path)?
                .compile()
                .map_err(|cause| msg!("in-file", file = path.as_path(), cause = cause))
        };
        let recipe = arguments.get_one("recipe").map(compile).transpose()?;
        Ok(Self {
            profile,
            recipe,
            upgrades: arguments.get_flag("upgrade"),
            rules,
            counts_tags: arguments.get_flag("dry-run"),
        })
    }

    pub fn needs_order(&self) -> bool {
        self.recipe.as_ref().is_some_and(Program::counts)
    }

    fn applies_fixes(&self) -> bool {
        (!self.upgrades && self.recipe.is_none()) || !self.rules.is_empty()
    }

    /// With every stage listed, and nothing counted yet.
    pub fn blank_totals(&self) -> Totals {
        let mut totals = self
            .recipe
            .as_ref()
            .map(Program::blank_totals)
            .unwrap_or_default();
        if self.upgrades {
            totals.announce(Stage::Upgrade, None);
        }
        if self.applies_fixes() {
            totals.announce(Stage::Fixes, None);
        }
        totals
    }

    pub fn apply(&self, run: &[&Parsed]) -> Vec<Treated> {
        let mut treated: Vec<_> = run.iter().map(|parsed| self.prepare(parsed)).collect();
        if self.applies_fixes() {
            let sure = run
                .iter()
                .zip(&mut treated)
                .filter_map(|(parsed, treated)| {
                    (!parsed.doubtful && treated.record.is_some()).then_some(treated)
                });
            self.fix(sure.collect());
        }
        treated
    }

    /// Applies the recipe and the upgrade.
    fn prepare(&self, parsed: &Parsed) -> Treated {
        let mut record = parsed.record.clone();
        let mut treated = Treated::default();
        if let Some(recipe) = &self.recipe {
            let Fate::Kept(warnings) = recipe.run(&mut record, &mut treated.totals) else {
                treated.causes.push(RECIPE.to_owned());
                return treated;
            };
            treated.notes.extend(warnings.into_iter().map(Note::from));
            if record != parsed.record {
                treated.causes.push(RECIPE.to_owned());
            }
        }
        if parsed.doubtful && (self.upgrades || self.applies_fixes()) {
            treated.notes.push(Note::of_kind(
                NoteKind::CharsetDoubtful,
                msg!("doubtful-not-fixed"),
            ));
        } else if self.upgrades {
            let upgraded = rules::upgrade(&record, &self.profile);
            treated.notes.extend(upgraded.left);
            if upgraded.record != record {
                treated.causes.push(UPGRADE.to_owned());
                treated
                    .totals
                    .count(Stage::Upgrade, &record, &upgraded.record);
            }
            record = upgraded.record;
        }
        treated.record = Some(record);
        treated
    }

    /// None of the `run` is deleted.
    fn fix(&self, mut run: Vec<&mut Treated>) {
        let mut earlier = Vec::new();
        if self.counts_tags {
            earlier.extend(run.iter().filter_map(|treated| treated.record.clone()));
        }
        let mut records: Vec<_> = run
            .iter_mut()
            .filter_map(|treated| treated.record.as_mut())
            .collect();
        let mended = rules::apply_fixes_to_run(&mut records, &self.profile, |_, finding, fix| {
            if self.rules.is_empty() {
                fix.safe
            } else {
                self.rules.iter().any(|rule| *rule == finding.rule)
            }
        });
        for (rank, (treated, mended)) in run.into_iter().zip(mended).enumerate() {
            if let (Some(before), Some(after)) = (earlier.get(rank), &treated.record) {
                treated.totals.count(Stage::Fixes, before, after);
            }
            let rules = mended.into_iter().map(|finding| finding.rule.into_owned());
            treated.causes.extend(rules);
        }
    }
}

#[derive(Default)]
pub struct Treated {
    /// `None` if the recipe deletes it.
    pub record: Option<Record>,
    /// The rule behind each change.
    pub causes: Vec<String>,
    pub totals: Totals,
    pub notes: Vec<Note>,
}
