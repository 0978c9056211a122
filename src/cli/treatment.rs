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

    pub fn apply(&self, parsed: &Parsed, notes: &mut Vec<Note>) -> Treated {
        let original = &parsed.record;
        let mut record = original.clone();
        let mut causes = Vec::new();
        let mut totals = Totals::default();
        if let Some(recipe) = &self.recipe {
            match recipe.run(&mut record, &mut totals) {
                Fate::Kept(warnings) => notes.extend(warnings.into_iter().map(Note::from)),
                Fate::Deleted => {
                    return Treated {
                        record: None,
                        causes: vec![RECIPE.to_owned()],
                        totals,
                    };
                }
            }
            if record != *original {
                causes.push(RECIPE.to_owned());
            }
        }
        if parsed.doubtful && (self.upgrades || self.applies_fixes()) {
            notes.push(Note::of_kind(
                NoteKind::CharsetDoubtful,
                msg!("doubtful-not-fixed"),
            ));
            return Treated {
                record: Some(record),
                causes,
                totals,
            };
        }
        if self.upgrades {
            let upgraded = rules::upgrade(&record, &self.profile);
            notes.extend(upgraded.left);
            if upgraded.record != record {
                causes.push(UPGRADE.to_owned());
                totals.count(Stage::Upgrade, &record, &upgraded.record);
            }
            record = upgraded.record;
        }
        if self.applies_fixes() {
            let earlier = (!causes.is_empty()).then(|| record.clone());
            let mended = rules::apply_fixes(&mut record, &self.profile, |finding, fix| {
                if self.rules.is_empty() {
                    fix.safe
                } else {
                    self.rules.iter().any(|rule| *rule == finding.rule)
                }
            });
            totals.count(Stage::Fixes, earlier.as_ref().unwrap_or(original), &record);
            causes.extend(mended.into_iter().map(|finding| finding.rule.into_owned()));
        }
        Treated {
            record: Some(record),
            causes,
            totals,
        }
    }
}

pub struct Treated {
    /// `None` if the recipe deletes it.
    pub record: Option<Record>,
    /// The rule behind each change.
    pub causes: Vec<String>,
    pub totals: Totals,
}
