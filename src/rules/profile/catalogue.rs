//! The rules as they are listed for people: by `pave rules`, in reports and in `docs/manual/rules.md`.

use super::selection::{Chosen, Profile};
use crate::i18n::{Language, translate};
use crate::record::Record;
use crate::rules::engine::{Finding, Place, Rule, Scope, Severity};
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

    /// Whether a finding is on the wording of transcribed text, which may be just what the source bears.
    pub fn may_be_as_on_source(&self, finding: &Finding, record: &Record) -> bool {
        const ON_WORDING: [&str; 4] = [
            "typed-punctuation",
            "title-holds-punctuation",
            "series-parentheses",
            "series-issn-invalid",
        ];
        let is_transcribed = matches!(finding.place, Place::Value(_))
            && matches!(
                finding.place.tag(record).number(),
                Some(200..=214 | 219 | 225 | 327 | 464 | 510..=520)
            );
        let is_of_the_format =
            |chosen: &Chosen| chosen.rule.id == finding.rule && chosen.rule.scope == Scope::Format;
        is_transcribed
            && (ON_WORDING.contains(&&*finding.rule) || !self.rules.iter().any(is_of_the_format))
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
}
