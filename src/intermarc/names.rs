//! Roles, and the level of responsibility that UNIMARC puts in the tag of a name.

use super::mapping::{Purpose, mapping};
use crate::record::{Field, Record, Tag};

/// UNIMARC's "undetermined function".
pub const UNDETERMINED: &str = "000";

/// The last figure of a role only qualifies it (presumed, of the model…), so an unlisted one counts as 0.
pub fn unimarc_role(code: &str) -> Option<&'static str> {
    let roles = &mapping().roles;
    let code = code.trim();
    match roles.get(code) {
        Some(role) => Some(role),
        None if code.len() == 4 => roles
            .get(&format!("{}0", code.get(..3)?))
            .map(String::as_str),
        None => None,
    }
}

fn is_main_heading(field: &Field) -> bool {
    matches!(field.tag.number(), Some(100 | 101 | 110 | 111))
}

/// Fills in the last figure of `pattern`: 0 for the main heading, 1 for whoever shares its role, 2 for the others.
pub fn tag_for(
    pattern: Tag,
    record: &Record,
    index: usize,
    pairs: &[Option<usize>],
    purpose: Purpose,
) -> Tag {
    let [block, kind, b'X'] = pattern.bytes() else {
        return pattern;
    };
    let field = &record.fields[index];
    let level = match record
        .fields
        .iter()
        .enumerate()
        .find(|(_, other)| is_main_heading(other))
    {
        Some((first, main)) if is_main_heading(field) => {
            let is_twin =
                main.tag == field.tag && pairs[index].is_some() && pairs[index] == pairs[first];
            if purpose == Purpose::Record && (index == first || is_twin) {
                b'0'
            } else {
                b'1'
            }
        }
        Some((_, main))
            if field
                .values('4')
                .any(|role| main.values('4').any(|other| other == role)) =>
        {
            b'1'
        }
        _ => b'2',
    };
    Tag::from_bytes(&[block, kind, level]).unwrap_or(pattern)
}
