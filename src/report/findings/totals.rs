//! How many findings each rule has given.

use std::borrow::Cow;
use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::row::text_line;
use crate::i18n::t;
use crate::rules::{Profile, Severity};

/// The findings of one rule at one severity.
#[derive(Default)]
pub struct Group {
    pub findings: usize,
    /// For HTML, the first of them.
    pub rows: String,
}

pub struct Totals<'a> {
    pub profile: &'a Profile,
    /// The name under which the file is shown.
    pub file: String,
    /// Those that were checked.
    pub records: usize,
    pub records_with_findings: usize,
    pub groups: FxHashMap<(Cow<'static, str>, Severity), Group>,
}

impl Totals<'_> {
    pub fn count(&self, severity: Severity) -> usize {
        self.groups
            .iter()
            .filter(|(key, _)| key.1 == severity)
            .map(|(_, group)| group.findings)
            .sum()
    }

    /// The gravest first, then the most frequent.
    pub fn sorted_groups(&self) -> Vec<(&str, Severity, &Group)> {
        let mut groups: Vec<_> = self
            .groups
            .iter()
            .map(|((rule, severity), group)| (rule.as_ref(), *severity, group))
            .collect();
        groups.sort_by_key(|&(rule, severity, group)| (Reverse((severity, group.findings)), rule));
        groups
    }

    pub fn total(&self) -> String {
        t!(
            "listing-total",
            records = self.records,
            faulty = self.records_with_findings,
            errors = self.count(Severity::Error),
            warnings = self.count(Severity::Warning),
            hints = self.count(Severity::Hint)
        )
    }

    pub fn as_text(&self) -> String {
        let groups = self.sorted_groups();
        let width = groups
            .iter()
            .map(|(rule, ..)| rule.chars().count())
            .max()
            .unwrap_or(0);
        let line = |&(rule, severity, group): &(&str, Severity, &Group)| {
            let severity = severity.label().to_string();
            let summary = self.profile.fault(rule);
            text_line(&format!(
                "{:7}  {severity:13}  {rule:width$}  {summary}",
                group.findings
            ))
        };
        let by_rule: String = groups.iter().map(line).collect();
        let by_rule = if groups.is_empty() {
            by_rule
        } else {
            format!("\n{}\n{by_rule}\n", t!("listing-by-rule"))
        };
        by_rule + &text_line(&self.total())
    }
}
