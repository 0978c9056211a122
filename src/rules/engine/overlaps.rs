//! One fault gives one finding: where two rules see the same fault, the more precise one speaks.

use std::borrow::Cow;
use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use super::finding::{Finding, Place, Severity};

/// What a finding's rule has precedence over, and how much that finding weighs.
type Claims<K> = FxHashMap<(K, &'static str), Severity>;

fn claim<K: Copy + Eq + Hash>(
    claims: &mut Claims<K>,
    on: K,
    rules: &[&'static str],
    severity: Severity,
) {
    for &rule in rules {
        let gravest = claims.entry((on, rule)).or_insert(severity);
        *gravest = severity.max(*gravest);
    }
}

/// Applies each rule's [`Precedence`](super::Precedence) to the findings on one record.
pub fn drop_overlapping(findings: &mut Vec<Finding>) {
    if findings.len() < 2 {
        return;
    }
    let mut lacking = FxHashSet::default();
    let mut on_values = Claims::default();
    let mut on_fields = Claims::default();
    let mut without_fixes = FxHashSet::default();
    for finding in findings.iter() {
        let Finding {
            place,
            severity,
            precedence,
            ..
        } = *finding;
        if let Place::MissingSubfield(field, _) = place {
            lacking.insert(field);
        }
        claim(&mut on_values, place, precedence.over_value, severity);
        claim(
            &mut on_fields,
            place.field(),
            precedence.over_field,
            severity,
        );
        without_fixes.extend(precedence.over_fixes.iter().copied());
    }
    findings.retain_mut(|finding| {
        // A house rule's id is its own, and no rule has precedence over it.
        let Cow::Borrowed(rule) = finding.rule else {
            return true;
        };
        if without_fixes.contains(rule) {
            finding.fix = None;
        }
        let field = finding.place.field();
        let is_told_as_missing = finding.precedence.yields_to_missing
            && field.is_some_and(|field| lacking.contains(&field));
        let claimed = on_values
            .get(&(finding.place, rule))
            .max(on_fields.get(&(field, rule)));
        !is_told_as_missing && claimed.is_none_or(|severity| *severity < finding.severity)
    });
}
