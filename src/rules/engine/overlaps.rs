//! One fault gives one finding: where two rules see the same fault, the more precise one speaks.

use super::finding::{Finding, Place, Severity};
use super::precedence::Precedence;

/// A finding whose rule takes precedence over others.
struct Claim {
    precedence: &'static Precedence,
    place: Place,
    severity: Severity,
}

impl Claim {
    fn silences(&self, finding: &Finding) -> bool {
        let rule = finding.rule.as_ref();
        let on_value = self.place == finding.place && self.precedence.over_value.contains(&rule);
        let on_field = self.place.field() == finding.place.field()
            && self.precedence.over_field.contains(&rule);
        finding.severity <= self.severity && (on_value || on_field)
    }
}

/// Applies each rule's [`Precedence`] to the findings on one record.
pub fn drop_overlapping(findings: &mut Vec<Finding>) {
    let mut lacking = Vec::new();
    let mut claims = Vec::new();
    for finding in findings.iter() {
        if let Place::MissingSubfield(field, _) = finding.place {
            lacking.push(field);
        }
        if finding.precedence.affects_others() {
            claims.push(Claim {
                precedence: finding.precedence,
                place: finding.place,
                severity: finding.severity,
            });
        }
    }
    findings.retain_mut(|finding| {
        let rule = finding.rule.as_ref();
        if claims
            .iter()
            .any(|claim| claim.precedence.over_fixes.contains(&rule))
        {
            finding.fix = None;
        }
        let is_told_as_missing = finding.precedence.yields_to_missing
            && finding
                .place
                .field()
                .is_some_and(|field| lacking.contains(&field));
        !is_told_as_missing && !claims.iter().any(|claim| claim.silences(finding))
    });
}
