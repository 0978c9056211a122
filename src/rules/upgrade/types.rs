//! 181, 182 and 183, in place of the general material designation.

use super::plan::Plan;
use crate::formats::Note;
use crate::i18n::msg;
use crate::rda::designation::Designation;
use crate::rda::implied_types::Implied;
use crate::rda::types::Aspect;
use crate::record::{Edit, Record, Tag};
use crate::rules::engine::ProfileOptions;
use crate::rules::engine::values::quote;

pub fn plan(record: &Record, profile: ProfileOptions, plan: &mut Plan) {
    let mut reworded;
    let mut implied = Implied::of(record);
    // What a second upgrade could tell from the new 215, the first must tell too.
    if !implied.has_carrier() {
        reworded = record.clone();
        reworded.apply(&plan.edits);
        implied = Implied::of(&reworded);
    }
    let are_known = add_missing(record, &implied, plan);
    if profile.keeps_material_designation {
        return;
    }
    for (path, text) in record
        .located("200", 'b')
        .filter(|(_, text)| !text.trim().is_empty())
    {
        let reason = match Designation::read(text) {
            None => msg!("upgrade-designation-unknown", value = quote(text)),
            Some(_) if !are_known => msg!("upgrade-designation-kept"),
            Some(known) if !implied.say(known, record.leader.get(6)) => {
                msg!("upgrade-designation-differs", value = quote(text))
            }
            Some(_) => {
                plan.edits.push(Edit::RemoveSubfield(path));
                continue;
            }
        };
        plan.left.push(Note::on(Tag::of("200"), reason));
    }
}

/// Adds the types that are missing, and tells whether all three are now known.
fn add_missing(record: &Record, implied: &Implied, plan: &mut Plan) -> bool {
    // RDA-FR has a term for a content or a media type that cannot be told, and none for a carrier.
    let unspecified = [Some("zzz"), Some("z"), None];
    let mut are_known = true;
    for (aspect, unspecified) in Aspect::ALL.into_iter().zip(unspecified) {
        let tag = aspect.tag();
        if record.has(tag.as_str()) {
            are_known &= !record
                .values(tag.as_str(), aspect.code())
                .any(|code| Some(code) == unspecified);
            continue;
        }
        let mut fields = implied.fields(aspect, record);
        if fields.is_empty() {
            are_known = false;
            if let Some(code) = unspecified {
                fields = aspect.fields(code, "z01");
                plan.left
                    .push(Note::on(tag, msg!("upgrade-type-unspecified")));
            } else {
                plan.left.push(Note::on(tag, msg!("upgrade-carrier")));
            }
        }
        plan.edits.extend(fields.into_iter().map(Edit::InsertField));
    }
    are_known
}
