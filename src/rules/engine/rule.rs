use serde::Deserialize;

use super::guard::{self, Removal};
use crate::i18n::Message;
use crate::rules::{Finding, Place, Severity, Subject};

/// Whose rule it is. A profile takes whole scopes, then changes single rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Scope {
    /// UNIMARC itself.
    Format,
    /// What RDA-FR wants described, and agreement between fields.
    Description,
    /// How RDA-FR words a value. Only a hint on a record made under the older rules.
    Wording,
    /// The Sudoc's own practice.
    Sudoc,
}

#[derive(Debug)]
pub struct Rule {
    /// Stable: profiles, reports and dismissed findings refer to it. The message `rule-<id>` says what it checks.
    pub id: &'static str,
    pub source: &'static str,
    pub severity: Severity,
    pub scope: Scope,
    /// The rule runs only on a record that has one of these, such as `"7XX"`. Empty: on every record.
    pub tags: &'static [&'static str],
    pub check: fn(Subject, &mut Report),
    /// What its safe fixes may take out of a record.
    pub removes: &'static [Removal],
}

impl Rule {
    pub const fn new(
        id: &'static str,
        source: &'static str,
        severity: Severity,
        scope: Scope,
        tags: &'static [&'static str],
        check: fn(Subject, &mut Report),
    ) -> Self {
        Self {
            id,
            source,
            severity,
            scope,
            tags,
            check,
            removes: &[],
        }
    }

    pub const fn removing(self, removes: &'static [Removal]) -> Self {
        Self { removes, ..self }
    }

    /// Adds the rule's findings. A fix that it calls safe and that the guard refuses is only offered.
    pub fn run(&'static self, record: Subject, severity: Severity, findings: &mut Vec<Finding>) {
        let earlier = findings.len();
        (self.check)(record, &mut Report::new(self, severity, findings));
        for fix in findings[earlier..]
            .iter_mut()
            .filter_map(|finding| finding.fix.as_mut())
        {
            fix.safe = fix.safe && guard::harm(record, &fix.edits, self.removes).is_none();
        }
    }
}

/// Where one rule puts its findings.
pub struct Report<'a> {
    rule: &'static Rule,
    severity: Severity,
    findings: &'a mut Vec<Finding>,
}

impl<'a> Report<'a> {
    pub fn new(rule: &'static Rule, severity: Severity, findings: &'a mut Vec<Finding>) -> Self {
        Self {
            rule,
            severity,
            findings,
        }
    }

    pub fn add(&mut self, place: impl Into<Place>, message: Message) -> &mut Finding {
        let (rule, source) = (self.rule.id.into(), self.rule.source.into());
        self.findings.push_mut(Finding {
            rule,
            source,
            severity: self.severity,
            place: place.into(),
            message,
            fix: None,
        })
    }
}
