//! Brings a record made under the AFNOR rules into RDA-FR's form. What is ambiguous is left, and reported.

mod imprint;
mod physical;
#[cfg(test)]
mod tests;

use super::Scope::Description;
use super::Severity::Hint;
use super::values::values;
use super::{Finding, Place, Profile, Report, Rule, Subject};
use crate::dialect::Dialect;
use crate::formats::Note;
use crate::i18n::msg;
use crate::rda::implied_types::Implied;
use crate::rda::types::Aspect;
use crate::rda::{language, omitted_names};
use crate::record::{Edit, Record, Tag};

const OLDER_RECORD: &str = "older-record";

pub const RULES: &[Rule] = &[Rule::new(OLDER_RECORD, "RDA-FR 1.7.1.1", Hint, Description, &["210"], older_record)];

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

/// A second upgrade changes nothing. A record of another dialect comes back as it is.
pub fn upgrade(record: &Record, profile: &Profile) -> Upgraded {
    let Plan { edits, left } =
        if Dialect::of(record) == Dialect::Unimarc { plan(record, profile) } else { Plan::default() };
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
    let Some(finding) = findings.iter_mut().find(|finding| finding.rule == OLDER_RECORD) else { return };
    let language = language::other_than_french(record)
        .map(|language| msg!("upgrade-language", language = &language::name(language)));
    match language.or_else(|| imprint::plan(record, &mut Plan::default()).err().map(|obstacle| obstacle.message)) {
        Some(cause) => finding.message = msg!("older-record-by-hand", cause = cause),
        None => finding.offering([]),
    }
}

/// Gives the announced fix its edits, which depend on the profile.
pub(super) fn work_out(record: &Record, profile: &Profile, findings: &mut [Finding]) {
    if let Some(finding) = findings.iter_mut().find(|finding| finding.rule == OLDER_RECORD && finding.fix.is_some()) {
        finding.offering(plan(record, profile).edits);
    }
}

fn plan(record: &Record, profile: &Profile) -> Plan {
    let mut plan = Plan::default();
    if let Some(language) = language::other_than_french(record) {
        plan.left.push(msg!("upgrade-language", language = &language::name(language)).into());
        return plan;
    }
    let obstacle = imprint::plan(record, &mut plan).err();
    plan.left.extend(obstacle);
    physical::plan(record, &mut plan);
    if types(record, &mut plan) && !profile.keeps_material_designation {
        plan.edits.extend(record.located("200", 'b').map(|(path, _)| Edit::RemoveSubfield(path)));
    }
    name_the_others(record, &mut plan);
    plan.left.sort_by_key(|note| note.tag);
    plan
}

/// Adds the types that are missing, and tells whether they now say all that 200 $b did.
fn types(record: &Record, plan: &mut Plan) -> bool {
    let mut reworded;
    let mut implied = Implied::of(record);
    // What a second upgrade could tell from the new 215, the first must tell too.
    if !implied.has_carrier() {
        reworded = record.clone();
        reworded.apply(&plan.edits);
        implied = Implied::of(&reworded);
    }

    // RDA-FR has a term for a content or a media type that cannot be told, and none for a carrier.
    let unspecified = [Some("zzz"), Some("z"), None];
    let mut are_known = true;
    for (aspect, unspecified) in Aspect::ALL.into_iter().zip(unspecified) {
        let tag = aspect.tag();
        if record.has(tag.as_str()) {
            are_known &= !record.values(tag.as_str(), aspect.code()).any(|code| Some(code) == unspecified);
            continue;
        }
        let mut fields = implied.fields(aspect, record);
        if fields.is_empty() {
            are_known = false;
            fields.extend(unspecified.into_iter().flat_map(|code| aspect.fields(code, "z01")));
            let message =
                if unspecified.is_some() { msg!("upgrade-type-unspecified") } else { msg!("upgrade-carrier") };
            plan.left.push(Note::on(tag, message));
        }
        plan.edits.extend(fields.into_iter().map(Edit::InsertField));
    }
    if !are_known && record.value("200", 'b').is_some() {
        plan.left.push(Note::on(Tag::of("200"), msg!("upgrade-designation-kept")));
    }
    are_known
}

fn name_the_others(record: &Record, plan: &mut Plan) {
    for statement in values(record, |tag| if matches!(tag, 200 | 205 | 225) { "fg" } else { "" }) {
        plan.edits.extend(omitted_names::in_french(statement.text).map(|right| Edit::SetValue(statement.path, right)));
    }
}
