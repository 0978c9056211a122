//! The rules as they are listed for people: by `pave rules`, in reports and in `docs/manual/rules.md`.

use super::selection::Profile;
use crate::i18n::{Language, translate};
use crate::rules::engine::{Rule, Severity};
use crate::rules::registry::built_in_rules;

pub struct Entry {
    pub id: String,
    pub source: String,
    /// `None` when the profile leaves the rule off.
    pub severity: Option<Severity>,
    /// What the rule checks, in the current language.
    pub summary: String,
}

fn summary_of(rule: &Rule, language: Language) -> Option<String> {
    translate(&format!("rule-{}", rule.id), language, None)
}

impl Profile {
    /// Every built-in rule, then the library's own.
    pub fn entries(&self) -> impl Iterator<Item = Entry> {
        let own = || self.house_rules.iter().map(|rule| rule.id.as_str());
        let built_in = built_in_rules()
            .map(|rule| rule.id)
            .filter(move |id| own().all(|other| other != *id));
        built_in.chain(own()).filter_map(|id| self.entry(id))
    }

    pub fn entry(&self, id: &str) -> Option<Entry> {
        let (source, summary) = match self.house_rules.iter().find(|rule| rule.id == id) {
            Some(rule) => (rule.source.clone(), rule.summary().to_string()),
            None => {
                let rule = built_in_rules().find(|rule| rule.id == id)?;
                (
                    rule.source.to_owned(),
                    summary_of(rule, Language::current())?,
                )
            }
        };
        Some(Entry {
            id: id.to_owned(),
            source,
            severity: self.severity(id),
            summary,
        })
    }

    /// A few words that name what a rule finds, in the current language.
    pub fn fault(&self, id: &str) -> String {
        let is_built_in = self.house_rules.iter().all(|rule| rule.id != id);
        match translate(&format!("fault-{id}"), Language::current(), None) {
            Some(name) if is_built_in => name,
            _ => self.summary(id),
        }
    }

    /// What a rule checks, in the current language.
    pub fn summary(&self, id: &str) -> String {
        self.entry(id)
            .map(|entry| entry.summary)
            .unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::rules::engine::Scope;

    const REWRITE: &str = "PAVE_WRITE_DOCS";

    #[test]
    fn each_rule_has_its_own_id_a_source_and_a_summary_in_both_languages() {
        let mut ids = HashSet::new();
        for rule in built_in_rules() {
            assert!(ids.insert(rule.id), "{} stands twice", rule.id);
            let fault = format!("fault-{}", rule.id);
            assert!(
                translate(&fault, Language::French, None).is_some(),
                "{fault}"
            );
            assert!(!rule.source.is_empty(), "{}", rule.id);
            assert!(
                Language::ALL
                    .iter()
                    .all(|&language| summary_of(rule, language).is_some()),
                "{}",
                rule.id
            );
        }
    }

    fn page() -> String {
        let profiles =
            ["rda-fr", "sudoc", "bnf", "koha", "pmb"].map(|name| Profile::named(name).unwrap());
        let mut page = format!(
            "# Rules\n\nThe built-in rules, by scope. The severity is that of the `rda-fr` profile; `sudoc` and `bnf` \
             are named where they differ.\nSee [profiles](profiles.md) to change them, [checking](checking.md) for the \
             reports, and the [rules left out](rules-left-out.md).\n\nThis page is generated. \
             `{REWRITE}=1 cargo test --no-default-features --lib catalogue` rewrites it.\n"
        );
        let mut scopes: Vec<Scope> = Vec::new();
        for rule in built_in_rules() {
            if !scopes.contains(&rule.scope) {
                scopes.push(rule.scope);
            }
        }
        for scope in scopes {
            page += &format!(
                "\n## {scope:?}\n\n| Rule | Source | Severity | What it checks |\n|---|---|---|---|\n"
            );
            for rule in built_in_rules().filter(|rule| rule.scope == scope) {
                let name =
                    |profile: &Profile| profile.severity(rule.id).map_or("off", Severity::name);
                let differing = profiles
                    .iter()
                    .filter(|profile| name(profile) != name(&profiles[0]));
                let others: String = differing
                    .map(|profile| format!("; {}: {}", profile.id, name(profile)))
                    .collect();
                let summary = summary_of(rule, Language::English).unwrap();
                let [source, summary] = [rule.source, &summary]
                    .map(|text| text.replace('|', "\\|").replace('$', "\\$"));
                page += &format!(
                    "| `{}` | {source} | {}{others} | {summary} |\n",
                    rule.id,
                    name(&profiles[0])
                );
            }
        }
        page
    }

    #[test]
    fn the_page_of_rules_is_up_to_date() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/manual/rules.md");
        if std::env::var_os(REWRITE).is_some() {
            std::fs::write(path, page()).unwrap();
        }
        let stored = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
        assert!(
            stored == page(),
            "docs/manual/rules.md is stale: run this test with {REWRITE}=1"
        );
    }
}
