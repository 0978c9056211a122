//! A rule: what it is called, where it applies, and the function that checks it.

use serde::Deserialize;

use super::applies::Target;
use super::context::{BatchContext, Context};
use super::finding::{Finding, Place, Severity};
use super::guard::{Guard, Removal};
use super::precedence::Precedence;
use crate::i18n::Message;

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
    /// What Koha can load.
    Koha,
    /// What PMB can load.
    Pmb,
}

#[derive(Debug)]
enum Check {
    Record(fn(&Context, &mut Report)),
    AcrossRecords(fn(&mut BatchContext, &mut Report)),
}

/// A built-in rule. All that decides when it runs and how much it weighs is declared here:
///
/// ```text
/// Rule::new("series-parentheses", "UNIMARC 225", Warning, Format, parentheses)
///     .on(UNIMARC, &["225"]).supersedes(&["series-issn-invalid"]),
/// ```
#[derive(Debug)]
pub struct Rule {
    /// Stable: profiles, reports and dismissed findings refer to it. The message `rule-<id>` says what it checks.
    pub id: &'static str,
    /// The citation that people read. Nothing depends on its spelling.
    pub source: &'static str,
    /// Unless a profile says otherwise.
    pub severity: Severity,
    pub scope: Scope,
    /// Empty for a rule across records, which applies to whatever has keys.
    pub targets: &'static [Target],
    /// The rule runs only on a record that has one of these, such as `"7XX"`. Empty: on every record.
    pub tags: &'static [&'static str],
    pub precedence: Precedence,
    /// Whether some of its fixes are safe.
    pub mends: bool,
    /// What its safe fixes may take out of a record.
    pub removes: &'static [Removal],
    /// RDA-FR 1.7.1.1: a record made under the older rules may be kept as it is, so some faults weigh less on it.
    most_on_older: Severity,
    check: Check,
}

impl Rule {
    /// A rule on one record. It applies nowhere until [`Self::on`] says where.
    pub const fn new(
        id: &'static str,
        source: &'static str,
        severity: Severity,
        scope: Scope,
        check: fn(&Context, &mut Report),
    ) -> Self {
        Self::with_check(id, source, severity, scope, Check::Record(check))
    }

    /// A rule that compares a record's keys with those of the other records of its file.
    pub const fn across_records(
        id: &'static str,
        source: &'static str,
        severity: Severity,
        scope: Scope,
        check: fn(&mut BatchContext, &mut Report),
    ) -> Self {
        Self::with_check(id, source, severity, scope, Check::AcrossRecords(check))
    }

    const fn with_check(
        id: &'static str,
        source: &'static str,
        severity: Severity,
        scope: Scope,
        check: Check,
    ) -> Self {
        Self {
            id,
            source,
            severity,
            scope,
            targets: &[],
            tags: &[],
            precedence: Precedence::NONE,
            mends: false,
            removes: &[],
            most_on_older: match scope {
                Scope::Wording => Severity::Hint,
                _ => Severity::Error,
            },
            check,
        }
    }

    /// Runs it on those of `targets` that have one of `tags`, or on all of them if there is no tag.
    pub const fn on(self, targets: &'static [Target], tags: &'static [&'static str]) -> Self {
        Self {
            targets,
            tags,
            ..self
        }
    }

    /// Declares that it has safe fixes. Those of any other rule are only offered.
    pub const fn mending(self) -> Self {
        Self {
            mends: true,
            ..self
        }
    }

    /// The same, with the words that they may take out.
    pub const fn removing(self, removes: &'static [Removal]) -> Self {
        Self {
            removes,
            ..self.mending()
        }
    }

    /// Lowers its findings on a record made under the older rules.
    pub const fn on_older_at_most(self, most_on_older: Severity) -> Self {
        Self {
            most_on_older,
            ..self
        }
    }

    /// Silences `rules` on a value that this one reports.
    pub const fn supersedes(mut self, rules: &'static [&'static str]) -> Self {
        self.precedence.over_value = rules;
        self
    }

    /// Silences `rules` in the whole of a field that this one reports.
    pub const fn supersedes_in_field(mut self, rules: &'static [&'static str]) -> Self {
        self.precedence.over_field = rules;
        self
    }

    /// Takes away the fixes of `rules` in a record that this one reports.
    pub const fn withholds_fixes_of(mut self, rules: &'static [&'static str]) -> Self {
        self.precedence.over_fixes = rules;
        self
    }

    /// What is empty and is wanted is told once, as missing.
    pub const fn yields_to_missing(mut self) -> Self {
        self.precedence.yields_to_missing = true;
        self
    }

    pub fn is_across_records(&self) -> bool {
        matches!(self.check, Check::AcrossRecords(_))
    }

    /// Adds the findings on one record. A fix that the rule calls safe and that the guard refuses is only offered.
    pub fn run(&'static self, cx: &Context, mut severity: Severity, findings: &mut Vec<Finding>) {
        let Check::Record(check) = self.check else {
            return;
        };
        if self.scope == Scope::Wording && !cx.survey.is_french {
            return;
        }
        if cx.survey.is_older {
            severity = severity.min(self.most_on_older);
        }
        let earlier = findings.len();
        check(
            cx,
            &mut Report {
                rule: self,
                severity,
                findings,
            },
        );
        let mut guard = Guard::of(cx.record);
        for finding in &mut findings[earlier..] {
            if let Some(fix) = &mut finding.fix
                && fix.safe
            {
                debug_assert!(
                    self.mends,
                    "{} has a safe fix, and is not declared as mending",
                    self.id
                );
                let harm = guard.harm(&fix.edits(cx.record), self.removes);
                fix.safe = self.mends && harm.is_none();
            }
        }
    }

    /// Adds the findings of a rule across records.
    pub fn run_across(
        &'static self,
        cx: &mut BatchContext,
        severity: Severity,
        findings: &mut Vec<Finding>,
    ) {
        if let Check::AcrossRecords(check) = self.check {
            check(
                cx,
                &mut Report {
                    rule: self,
                    severity,
                    findings,
                },
            );
        }
    }
}

/// Where one rule puts its findings.
pub struct Report<'a> {
    rule: &'static Rule,
    severity: Severity,
    findings: &'a mut Vec<Finding>,
}

impl Report<'_> {
    /// Adds a finding with no fix, and lends it so that it can be given one.
    pub fn add(&mut self, place: impl Into<Place>, message: Message) -> &mut Finding {
        self.findings.push_mut(Finding {
            rule: self.rule.id.into(),
            source: self.rule.source.into(),
            severity: self.severity,
            place: place.into(),
            position: None,
            message,
            fix: None,
            precedence: &self.rule.precedence,
        })
    }
}
