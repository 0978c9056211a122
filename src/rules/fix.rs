//! Applies fixes until none that is wanted is left.

use std::collections::HashSet;

use super::{Finding, Fix, Profile, check_for_report, upgrade};
use crate::record::{Edit, Record};

/// The field that a fix stays within, if it does.
fn confined_to(finding: &Finding) -> Option<usize> {
    let field = finding.place.field()?;
    let stays = |edit: &Edit| match edit {
        Edit::SetValue(path, _) | Edit::RemoveSubfield(path) => path.field == field,
        Edit::ReplaceField(index, _) | Edit::RemoveField(index) => *index == field,
        Edit::InsertField(_) => false,
    };
    finding
        .fix
        .as_ref()?
        .edits
        .iter()
        .all(stays)
        .then_some(field)
}

/// Applies every fix that `wanted` accepts, and gives the findings that were mended.
pub fn apply_fixes(
    record: &mut Record,
    profile: &Profile,
    wanted: impl Fn(&Finding, &Fix) -> bool,
) -> Vec<Finding> {
    // A fix changes what other rules see, so the record is checked again after each round.
    // The bound stops two fixes that undo each other.
    let bound = 16
        + 4 * record
            .fields
            .iter()
            .map(|field| field.subfields.len())
            .sum::<usize>();
    let mut mended = Vec::new();
    while mended.len() < bound {
        let is_wanted =
            |finding: &Finding| finding.fix.as_ref().is_some_and(|fix| wanted(finding, fix));
        let mut findings: Vec<_> = check_for_report(record, profile)
            .into_iter()
            .filter(is_wanted)
            .collect();
        upgrade::work_out(record, profile, &mut findings);
        let mut findings = findings.into_iter();
        let Some(first) = findings.next() else { break };
        // One round takes the same rule's fixes in other fields too: a record may have thousands.
        let mut fields: HashSet<_> = confined_to(&first).into_iter().collect();
        let (rule, is_alone, start) = (first.rule.clone(), fields.is_empty(), mended.len());
        mended.push(first);
        mended.extend(findings.filter(|other| {
            !is_alone
                && other.rule == rule
                && confined_to(other).is_some_and(|field| fields.insert(field))
        }));
        let fixes = mended[start..]
            .iter()
            .filter_map(|finding| finding.fix.as_ref());
        record.apply(&fixes.flat_map(|fix| fix.edits.clone()).collect::<Vec<_>>());
    }
    mended
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::testing::{BOOK, record};

    #[test]
    fn a_thousand_faults_are_mended_in_a_few_rounds() {
        let mut faulty = record(&format!("{BOOK}{}", "300 ## $aUne  note$u\n".repeat(500)));
        let asked = Cell::new(0);
        let mended = apply_fixes(
            &mut faulty,
            &Profile::named("unimarc").unwrap(),
            |_, fix| {
                asked.set(asked.get() + 1);
                fix.safe
            },
        );
        assert_eq!(
            faulty,
            record(&format!("{BOOK}{}", "300 ## $aUne note\n".repeat(500)))
        );
        assert_eq!(mended.len(), 1000);
        assert!(asked.get() < 3000, "{asked:?}");
    }
}
