//! How many findings each rule has given.

use std::borrow::Cow;
use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::checked::Line;
use super::row::text_line;
use crate::i18n::t;
use crate::rules::{Practice, Profile, Severity, is_a_habit};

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
    pub places: FxHashMap<Practice, InPlace>,
}

/// The findings of one rule in one place.
#[derive(Default)]
pub struct InPlace {
    records: usize,
    /// The number of the last of them.
    last: usize,
    findings: usize,
    with_safe_fix: usize,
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

    pub(super) fn count_in_place(&mut self, line: &Line, record: usize) {
        let practice = Practice {
            rule: line.rule.clone(),
            spot: line.spot,
        };
        let count = self.places.entry(practice).or_default();
        if count.last != record {
            count.last = record;
            count.records += 1;
        }
        count.findings += 1;
        if line.has_safe_fix {
            count.with_safe_fix += 1;
        }
    }

    /// A sentence for each of the file's habits, the most frequent first.
    pub fn habits(&self) -> Vec<String> {
        let mut habits: Vec<_> = self
            .places
            .iter()
            .filter(|(_, count)| is_a_habit(count.records, self.records))
            .collect();
        habits.sort_by_key(|&(practice, count)| (Reverse(count.records), practice));
        let sentence = |(practice, count): (&Practice, &InPlace)| {
            let answer = match count.with_safe_fix {
                0 => t!("listing-habit-decide"),
                safe if safe == count.findings => t!("listing-habit-fixed"),
                safe => t!("listing-habit-partly", safe = safe, count = count.findings),
            };
            t!(
                "listing-habit",
                fault = self.profile.fault(&practice.rule),
                place = practice.spot.to_string(),
                count = count.records,
                rule = &*practice.rule,
                answer = answer
            )
        };
        habits.into_iter().map(sentence).collect()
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
        let mut habits: String = self
            .habits()
            .iter()
            .map(|habit| text_line(&format!("  {habit}")))
            .collect();
        if !habits.is_empty() {
            habits = format!("{}\n{habits}\n", t!("listing-habits"));
        }
        by_rule + &habits + &text_line(&self.total())
    }
}
