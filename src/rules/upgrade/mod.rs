//! Brings a record made under the AFNOR rules into RDA-FR's form. What is ambiguous is left, and reported.

mod imprint;
mod physical;
mod plan;
#[cfg(test)]
mod tests;
mod types;

use super::engine::Scope::Description;
use super::engine::Severity::Hint;
use super::engine::applies::UNIMARC;
use super::engine::removals;
use super::engine::values::values;
use super::engine::{Context, Fix, Place, ProfileOptions, Report, Rule};
use crate::dialect::Dialect;
use crate::formats::Note;
use crate::i18n::{Message, msg};
use crate::rda::{language, omitted_names};
use crate::record::Record;
use plan::Plan;

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("older-record", "RDA-FR 1.7.1.1", Hint, Description, older_record)
        .on(UNIMARC, &["210"]),
];

#[derive(Debug)]
pub struct Upgraded {
    pub record: Record,
    /// What a cataloguer must still look at.
    pub left: Vec<Note>,
}

/// A second upgrade changes nothing. A record of another dialect comes back as it is.
pub fn upgrade(record: &Record, profile: ProfileOptions) -> Upgraded {
    let Plan { edits, left } = if Dialect::of(record) == Dialect::Unimarc {
        plan(record, profile)
    } else {
        Plan::default()
    };
    let mut record = record.clone();
    record.apply(&edits);
    Upgraded { record, left }
}

/// Offers the upgrade, or says what stands in its way.
fn older_record(cx: &Context, report: &mut Report) {
    if !cx.survey.is_older {
        return;
    }
    let Some((index, _)) = cx.record.tagged("210").next() else {
        return;
    };
    if let Some(cause) = obstacle(cx.record) {
        report.add(
            Place::Field(index),
            msg!("older-record-by-hand", cause = cause),
        );
    } else {
        let fix = Fix::lazy(|record, profile| plan(record, profile).edits, cx.profile);
        report.add(Place::Field(index), msg!("older-record")).fix = Some(fix);
    }
}

fn obstacle(record: &Record) -> Option<Message> {
    if let Some(language) = language::other_than_french(record) {
        return Some(msg!(
            "upgrade-language",
            language = &language::name(language)
        ));
    }
    let note = imprint::plan(record, &mut Plan::default()).err()?;
    Some(note.message)
}

fn plan(record: &Record, profile: ProfileOptions) -> Plan {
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
pub(super) fn removals() -> Vec<super::engine::guard::Removal> {
    [&imprint::REMOVALS, &physical::REMOVALS, removals::ET_AL].concat()
}
