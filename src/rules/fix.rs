//! Changes a record as a profile has it: by its fixes, or by the upgrade.

use std::collections::HashSet;

use super::engine::{Finding, Fix};
use super::profile::Profile;
use super::run::check;
use super::upgrade::{self, Upgraded};
use crate::record::{Edit, Record};

/// Brings a record made under the older rules into RDA-FR's form.
pub fn upgrade(record: &Record, profile: &Profile) -> Upgraded {
    upgrade::upgrade(record, profile.options)
}

/// The field that a fix stays within, if it does.
fn confined_to(finding: &Finding, record: &Record) -> Option<usize> {
    let field = finding.place.field()?;
    let stays = |edit: &Edit| match edit {
        Edit::SetValue(path, _) | Edit::RemoveSubfield(path) => path.field == field,
        Edit::ReplaceField(index, _) | Edit::RemoveField(index) => *index == field,
        Edit::InsertField(_) => false,
    };
    finding
        .fix
        .as_ref()?
        .edits(record)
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
        let mut findings = check(record, profile).into_iter().filter(is_wanted);
        let Some(first) = findings.next() else { break };
        let mut round = vec![first];
        // One round takes the same rule's fixes in other fields too: a record may have thousands.
        if let Some(field) = confined_to(&round[0], record) {
            let mut fields = HashSet::from([field]);
            for other in findings {
                if other.rule == round[0].rule
                    && confined_to(&other, record).is_some_and(|field| fields.insert(field))
                {
                    round.push(other);
                }
            }
        }
        let mut edits = Vec::new();
        for fix in round.iter().filter_map(|finding| finding.fix.as_ref()) {
            edits.extend_from_slice(&fix.edits(record));
        }
        record.apply(&edits);
        mended.append(&mut round);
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
