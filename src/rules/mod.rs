//! Record to findings. A rule is a function; each file here holds one family of them.

mod access_points;
mod carrier;
mod catalogue;
mod characters;
mod coded_data;
mod codes;
mod duplicates;
mod finding;
mod house_rule;
mod identifiers;
mod intermarc;
mod intermarc_title;
mod languages;
pub mod listing;
mod mending;
mod overlaps;
mod parallel;
mod profile;
mod publication;
mod punctuation;
mod related_titles;
mod resource_type;
mod rewording;
#[cfg(test)]
mod rewording_tests;
mod rule;
mod series;
mod several_works;
mod structure;
mod survey;
mod tag_set;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod title_area;
mod transcription;
mod upgrade;
mod values;

pub use catalogue::Entry;
pub use duplicates::{Duplicates, Fingerprint, Key};
pub use finding::{Finding, Fix, Place, Severity};
pub use listing::{Checked, Listing, ListingFormat};
pub use mending::apply_fixes;
pub use profile::Profile;
use rule::{Report, Rule, Scope};
use survey::{Subject, Survey};
use tag_set::TagSet;
pub use upgrade::upgrade;

use crate::dialect::Dialect;
use crate::rda::imprint;
use crate::record::Record;

const FAMILIES: &[&[&[Rule]]] = &[
    &[
        structure::RULES,
        coded_data::RULES,
        codes::RULES,
        characters::RULES,
        identifiers::RULES,
        duplicates::RULES,
        title_area::RULES,
        parallel::RULES,
    ],
    transcription::FAMILIES,
    &[related_titles::RULES],
    publication::FAMILIES,
    carrier::FAMILIES,
    &[
        upgrade::RULES,
        series::RULES,
        punctuation::RULES,
        intermarc_title::RULES,
        languages::RULES,
        resource_type::RULES,
        access_points::RULES,
        several_works::RULES,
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
    let mut findings = match Dialect::of(record) {
        Dialect::Unimarc => check_unimarc(record, profile),
        Dialect::Intermarc => intermarc::check(record, profile),
        Dialect::UnimarcAuthority | Dialect::Marc21 => Vec::new(),
    };
    overlaps::drop_overlapping(&mut findings);
    findings
}

fn check_unimarc(record: &Record, profile: &Profile) -> Vec<Finding> {
    let survey = Survey::of(record);
    // RDA-FR 1.7.1.1: data made under the older rules may be kept as it is.
    let is_older = imprint::is_older(record);
    let mut findings = Vec::new();
    let is_french = crate::rda::language::other_than_french(record).is_none();
    let applies = |rule: &Rule| is_french || rule.scope != Scope::Wording;
    for chosen in profile.rules.iter().filter(|chosen| chosen.needs.are_met_by(&survey.tags) && applies(chosen.rule)) {
        let severity = if is_older && chosen.rule.scope == Scope::Wording { Severity::Hint } else { chosen.severity };
        (chosen.rule.check)(&survey, &mut Report::new(chosen.rule, severity, &mut findings));
    }
    upgrade::announce(record, &mut findings);
    profile.house_rules.iter().for_each(|rule| rule.check(record, &mut findings));
    findings.sort_by_key(|finding| finding.place.tag(record));
    findings
}
