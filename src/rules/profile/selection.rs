//! The rules in force.

use super::house_rule::HouseRule;
use super::practice::{Practice, Spot};
use crate::authority::Known;
use crate::dialect::Dialect;
use crate::i18n::Label;
use crate::record::Record;
use crate::rules::engine::applies::Target;
use crate::rules::engine::tag_set::Needs;
use crate::rules::engine::targets::LinkTargets;
use crate::rules::engine::{Context, Finding, ItemCodes, Key, ProfileOptions, Rule, Severity};

/// A built-in rule that a profile runs.
#[derive(Clone, Debug)]
pub struct Chosen {
    pub rule: &'static Rule,
    pub severity: Severity,
    needs: Needs,
}

impl Chosen {
    pub fn new(rule: &'static Rule, severity: Severity) -> Self {
        Self {
            rule,
            severity,
            needs: Needs::of(rule.tags),
        }
    }

    /// Runs the rule if the record has one of its tags.
    #[inline]
    pub fn run(&self, cx: &Context, findings: &mut Vec<Finding>) {
        if self.needs.are_met_by(&cx.survey.tags) {
            self.rule.run(cx, self.severity, findings);
        }
    }
}

/// A profile file, merged with those that it extends. It holds only the rules that are on, in the order in which
/// they run, and no two of them have the same id. The default has no rule at all.
#[derive(Clone, Debug, Default)]
pub struct Profile {
    /// What [`Profile::named`] takes to load it again. No behaviour depends on it.
    pub id: String,
    pub name: Label,
    /// Whether the editor offers access points as the Sudoc makes them, with a translator in 701.
    pub links_as_sudoc: bool,
    /// What is on this computer, against which links are checked. It does not come from the profile's file.
    pub authorities: Known,
    /// The library's lists. They come from its settings, not from the profile's file.
    pub item_codes: Vec<ItemCodes>,
    /// Those of `accepted` that the library has written in this very profile.
    pub own_practices: Vec<Practice>,
    /// `None` unless one of its rules follows links to other records.
    pub link_targets: Option<LinkTargets>,
    pub(in crate::rules) accepted: Vec<Practice>,
    pub(in crate::rules) options: ProfileOptions,
    /// Those on one record.
    pub(in crate::rules) rules: Vec<Chosen>,
    pub(in crate::rules) rules_across: Vec<Chosen>,
    pub(in crate::rules) house_rules: Vec<HouseRule>,
}

impl Profile {
    pub const DEFAULT: &str = "rda-fr";

    pub(in crate::rules) fn rules_on(&self, target: Target) -> impl Iterator<Item = &Chosen> {
        self.rules
            .iter()
            .filter(move |chosen| chosen.rule.targets.contains(&target))
    }

    /// Whether what `rule` finds in this field or subfield is the house's practice.
    pub fn accepts(&self, rule: &str, spot: Spot) -> bool {
        self.accepted
            .iter()
            .any(|practice| practice.covers(rule, spot))
    }

    /// Makes `record` known to the rules that follow links, if there are any.
    pub fn note_link_target(&self, record: &Record) {
        if let Some(targets) = &self.link_targets
            && Dialect::of(record) == Dialect::Unimarc
        {
            targets.note(record);
        }
    }

    /// The values by which `record` is compared with the others of its file.
    pub fn keys_of(&self, record: &Record) -> Vec<Key> {
        let dialect = Dialect::of(record);
        let mut keys = Key::all_of(record, dialect);
        if dialect == Dialect::Unimarc {
            for (rank, rule) in self.house_rules.iter().enumerate() {
                rule.add_keys(rank, record, &mut keys);
            }
        }
        keys
    }

    /// Leaves out the rules that have no bearing on the safe fixes, which are then applied sooner.
    pub fn for_safe_fixes(mut self) -> Self {
        let mending: Vec<_> = self
            .rules
            .iter()
            .map(|chosen| chosen.rule)
            .filter(|rule| rule.mends)
            .collect();
        let is_mending = |id: &&str| mending.iter().any(|rule| rule.id == *id);
        self.rules.retain(|Chosen { rule, .. }| {
            let precedence = &rule.precedence;
            let outranked = [
                precedence.over_value,
                precedence.over_field,
                precedence.over_fixes,
            ];
            // What is empty is not removed from a field that lacks a subfield.
            rule.mends || rule.id.ends_with("-missing") || outranked.concat().iter().any(is_mending)
        });
        self.house_rules.clear();
        self
    }

    /// How much a rule matters here; `None` when it is off or unknown.
    pub fn severity(&self, id: &str) -> Option<Severity> {
        let built_in = self
            .rules
            .iter()
            .chain(&self.rules_across)
            .find(|chosen| chosen.rule.id == id)
            .map(|chosen| chosen.severity);
        built_in.or_else(|| {
            self.house_rules
                .iter()
                .find(|rule| rule.id == id)
                .map(|rule| rule.severity)
        })
    }
}
