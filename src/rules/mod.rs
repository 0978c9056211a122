//! Record to findings. A rule is a function: `engine` says what it is given, `checks` holds them, and a `profile` chooses.

pub mod checks;
pub mod engine;
pub mod fix;
mod intermarc;
pub mod profile;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod upgrade;

pub use checks::batch::{Duplicates, Fingerprint, Key};
pub use engine::finding::{Finding, Fix, Place, Severity};
use engine::rule::{Report, Rule, Scope};
use engine::survey::{Subject, Survey};
use engine::tag_set::TagSet;
pub use fix::apply_fixes;
pub use profile::Profile;
pub use profile::catalogue::Entry;
pub use upgrade::upgrade;

use crate::dialect::Dialect;
use crate::record::Record;

const FAMILIES: &[&[&[Rule]]] = &[
    &[
        checks::format::structure::RULES,
        checks::format::coded_data::RULES,
        checks::format::codes::RULES,
        checks::format::characters::RULES,
        checks::format::identifiers::RULES,
        checks::batch::RULES,
        checks::title::area::RULES,
        checks::title::parallel::RULES,
    ],
    checks::transcription::FAMILIES,
    &[checks::title::related::RULES],
    checks::publication::FAMILIES,
    checks::carrier::FAMILIES,
    &[
        upgrade::RULES,
        checks::title::series::RULES,
        checks::format::punctuation::RULES,
        checks::intermarc_title::RULES,
        checks::access::languages::RULES,
        checks::format::resource_type::RULES,
        checks::access::names::RULES,
        checks::title::several_works::RULES,
    ],
];

fn built_in_rules() -> impl Iterator<Item = &'static Rule> {
    FAMILIES.iter().copied().flatten().copied().flatten()
}

/// The findings on a record, in the order of its fields. A dialect that has no rules has none.
pub fn check(record: &Record, profile: &Profile) -> Vec<Finding> {
    let mut findings = check_for_report(record, profile);
    upgrade::work_out(record, profile, &mut findings);
    findings
}

/// The same findings, sooner, for a caller that applies no fix: the upgrade's is announced but holds no edits.
pub fn check_for_report(record: &Record, profile: &Profile) -> Vec<Finding> {
    check_run(&[record], profile).pop().unwrap_or_default()
}

/// How many records are best given to [`check_run`] at a time.
pub const RUN: usize = 64;

/// [`check_for_report`] on each record. The rules' code does not fit in a processor's cache, so each rule sees all
/// the records before the next one starts.
pub fn check_run(records: &[&Record], profile: &Profile) -> Vec<Vec<Finding>> {
    let mut findings = vec![Vec::new(); records.len()];
    let mut unimarc = Vec::with_capacity(records.len());
    for (record, findings) in records.iter().zip(&mut findings) {
        match Dialect::of(record) {
            Dialect::Unimarc => unimarc.push((Survey::of(record), findings)),
            Dialect::Intermarc => *findings = intermarc::check(record, profile),
            Dialect::UnimarcAuthority | Dialect::IntermarcAuthority | Dialect::Marc21 => {}
        }
    }
    check_unimarc(&mut unimarc, profile);
    findings
        .iter_mut()
        .for_each(engine::overlaps::drop_overlapping);
    findings
}

fn check_unimarc(records: &mut [(Survey, &mut Vec<Finding>)], profile: &Profile) {
    for chosen in &profile.rules {
        for (survey, findings) in records
            .iter_mut()
            .filter(|(survey, _)| chosen.needs.are_met_by(&survey.tags))
        {
            let severity = match chosen.rule.scope {
                Scope::Wording if !survey.is_french => continue,
                // RDA-FR 1.7.1.1: data made under the older rules may be kept as it is.
                Scope::Wording if survey.is_older => Severity::Hint,
                _ => chosen.severity,
            };
            chosen.rule.run(survey, severity, findings);
        }
    }
    for (record, findings) in records {
        upgrade::announce(record, findings);
        profile
            .house_rules
            .iter()
            .for_each(|rule| rule.check(record, findings));
        findings.sort_by_key(|finding| finding.place.tag(record));
    }
}
