//! Brings a record made under the AFNOR rules into RDA-FR's form. What is ambiguous is left, and reported.

mod imprint;
mod physical;
#[cfg(test)]
mod tests;
mod types;

use super::Scope::Description;
use super::Severity::Hint;
use super::engine::guard::{self, Removal};
use super::engine::removals;
use super::engine::values::values;
use super::{Finding, Place, Profile, Report, Rule, Subject};
use crate::dialect::Dialect;
use crate::formats::Note;
use crate::i18n::{Message, msg};
use crate::rda::{language, omitted_names};
use crate::record::{Edit, Record};

const OLDER_RECORD: &str = "older-record";

pub const RULES: &[Rule] = &[Rule::new(
    OLDER_RECORD,
    "RDA-FR 1.7.1.1",
    Hint,
    Description,
    &["210"],
    older_record,
)];

#[derive(Debug)]
pub struct Upgraded {
    pub record: Record,
    /// What a cataloguer must still look at.
    pub left: Vec<Note>,
}

#[derive(Default)]
struct Plan {
    edits: Vec<Edit>,
    left: Vec<Note>,
}

impl Plan {
    /// Takes the edits, unless the guard finds that they do more than remove what is `declared`.
    fn add(
        &mut self,
        record: &Record,
        edits: &[Edit],
        declared: &[Removal],
    ) -> Result<(), Message> {
        match guard::harm(record, edits, declared) {
            Some(harm) => Err(harm.message()),
            None => {
                self.edits.extend_from_slice(edits);
                Ok(())
            }
        }
    }
}

/// A second upgrade changes nothing. A record of another dialect comes back as it is.
pub fn upgrade(record: &Record, profile: &Profile) -> Upgraded {
    let Plan { edits, left } = if Dialect::of(record) == Dialect::Unimarc {
        plan(record, profile)
    } else {
        Plan::default()
    };
    let mut record = record.clone();
    record.apply(&edits);
    Upgraded { record, left }
}

fn older_record(record: Subject, report: &mut Report) {
    if record.is_older
        && let Some((index, _)) = record.tagged("210").next()
    {
        report.add(Place::Field(index), msg!("older-record"));
    }
}

/// Says on the `older-record` finding that the upgrade can be made, or what stands in its way.
pub(super) fn announce(record: &Record, findings: &mut [Finding]) {
    let Some(finding) = findings
        .iter_mut()
        .find(|finding| finding.rule == OLDER_RECORD)
    else {
        return;
    };
    let language = language::other_than_french(record)
        .map(|language| msg!("upgrade-language", language = &language::name(language)));
    match language.or_else(|| {
        imprint::plan(record, &mut Plan::default())
            .err()
            .map(|obstacle| obstacle.message)
    }) {
        Some(cause) => finding.message = msg!("older-record-by-hand", cause = cause),
        None => finding.unsafe_fix([]),
    }
}

/// Gives the announced fix its edits, which depend on the profile.
pub(super) fn work_out(record: &Record, profile: &Profile, findings: &mut [Finding]) {
    if let Some(finding) = findings
        .iter_mut()
        .find(|finding| finding.rule == OLDER_RECORD && finding.fix.is_some())
    {
        finding.unsafe_fix(plan(record, profile).edits);
    }
}

fn plan(record: &Record, profile: &Profile) -> Plan {
    let mut plan = Plan::default();
    if let Some(language) = language::other_than_french(record) {
        plan.left
            .push(msg!("upgrade-language", language = &language::name(language)).into());
        return plan;
    }
    let obstacle = imprint::plan(record, &mut plan).err();
    plan.left.extend(obstacle);
    physical::plan(record, &mut plan);
    name_the_others(record, &mut plan);
    types::plan(record, profile, &mut plan);
    plan.left.sort_by_key(|note| note.tag);
    plan
}

fn name_the_others(record: &Record, plan: &mut Plan) {
    for statement in values(record, |tag| {
        if matches!(tag, 200 | 205 | 225) {
            "fg"
        } else {
            ""
        }
    }) {
        if let Some(right) = omitted_names::in_french(statement.text) {
            let refusal = plan
                .add(record, &statement.replaced(right), removals::ET_AL)
                .err();
            plan.left
                .extend(refusal.map(|cause| Note::on(statement.field.tag, cause)));
        }
    }
}

/// All that the upgrade may take out of a record, besides a known general material designation.
#[cfg(test)]
pub(super) fn removals() -> Vec<Removal> {
    [&imprint::REMOVALS, &physical::REMOVALS, removals::ET_AL].concat()
}
