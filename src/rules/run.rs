//! Runs the rules of a profile.

use super::engine::applies::Target;
use super::engine::overlaps::drop_overlapping;
use super::engine::{BatchContext, Context, Finding, Key, Lookup, Place};
use super::intermarc;
use super::profile::{Profile, Spot};
use crate::dialect::Dialect;
use crate::record::{Record, Tag};

/// How many records are best given to [`check_run`] at a time.
pub const RUN: usize = 64;

/// The findings on a record by itself, in the order of its tags. A record for which there are no rules has none.
pub fn check(record: &Record, profile: &Profile) -> Vec<Finding> {
    check_run(&[record], profile).pop().unwrap_or_default()
}

/// [`check`] on each record. The rules' code does not fit in a processor's cache, so each rule sees all the records
/// before the next one starts.
pub fn check_run(records: &[&Record], profile: &Profile) -> Vec<Vec<Finding>> {
    let mut findings = vec![Vec::new(); records.len()];
    let mut unimarc = Vec::with_capacity(records.len());
    let authorities = profile
        .authorities
        .has_authorities()
        .then_some(&profile.authorities);
    for (record, findings) in records.iter().zip(&mut findings) {
        let dialect = Dialect::of(record);
        match Target::of(dialect) {
            Some(Target::Unimarc) => {
                let mut cx = Context::new(record, dialect, profile.options);
                cx.item_codes = &profile.item_codes;
                cx.link_targets = profile.link_targets.as_ref();
                cx.authorities = authorities;
                unimarc.push((cx, findings));
            }
            Some(Target::Authority) => {
                let mut cx = Context::new(record, dialect, profile.options);
                cx.authorities = authorities;
                for chosen in profile.rules_on(Target::Authority) {
                    chosen.run(&cx, findings);
                }
                findings.sort_by_key(|finding| finding.place.tag(record));
            }
            Some(Target::Intermarc | Target::IntermarcView) => {
                *findings = intermarc::check(record, profile);
            }
            Some(Target::Unread) | None => {}
        }
    }
    check_unimarc(&mut unimarc, profile);
    for (record, findings) in records.iter().zip(&mut findings) {
        check_unread(record, profile, findings);
        drop_overlapping(findings);
        findings.retain(|finding| {
            profile.accepted.is_empty()
                || !profile.accepts(&finding.rule, Spot::of(finding, record))
        });
    }
    findings
}

fn check_unread(record: &Record, profile: &Profile, findings: &mut Vec<Finding>) {
    if record.fields.iter().any(|field| field.tag == Tag::UNKNOWN) {
        let cx = Context::new(record, Dialect::of(record), profile.options);
        for chosen in profile.rules_on(Target::Unread) {
            chosen.run(&cx, findings);
        }
    }
}

fn check_unimarc(records: &mut [(Context, &mut Vec<Finding>)], profile: &Profile) {
    for chosen in profile.rules_on(Target::Unimarc) {
        for (cx, findings) in records.iter_mut() {
            chosen.run(cx, findings);
        }
    }
    for (cx, findings) in records {
        for rule in &profile.house_rules {
            rule.check(cx.record, findings);
        }
        findings.sort_by_key(|finding| finding.place.tag(cx.record));
    }
}

/// The findings on the record that has `keys`, against the other records that `lookup` knows.
pub fn check_across(keys: &[Key], lookup: &dyn Lookup, profile: &Profile) -> Vec<Finding> {
    let mut cx = BatchContext::new(keys, lookup);
    let mut findings = Vec::new();
    for chosen in &profile.rules_across {
        chosen
            .rule
            .run_across(&mut cx, chosen.severity, &mut findings);
    }
    for (rank, rule) in profile.house_rules.iter().enumerate() {
        rule.check_across(rank, &cx, &mut findings);
    }
    findings.retain(|finding| {
        let key = keys
            .iter()
            .find(|key| finding.place == Place::Value(key.path));
        key.is_none_or(|key| !profile.accepts(&finding.rule, Spot::new(key.tag, key.code, None)))
    });
    findings
}
