//! Records that their agency has not finished, and the mark by which they are found and fetched again.

use super::cleaning::has_leader_code;
use crate::rda::number::Number;
use crate::record::{Field, Record};

const MARK: &str = "Notice brève ou sans liens d’autorité à la source : à récupérer de nouveau.";

/// Judged on the record as its source gave it.
pub fn is_brief(record: &Record) -> bool {
    let is_announced = record.leader.get(17) == '2';
    let lacks_type = !has_leader_code(record, 6) || !has_leader_code(record, 7);
    let lacks_description = !record.has("200")
        || !["210", "214", "219", "215", "463"]
            .iter()
            .any(|tag| record.has(tag));
    // Only the agencies link every name.
    let is_unlinked = record.has("7XX")
        && record.value("7XX", '3').is_none()
        && !Number::record_ids_of(record).is_empty();
    is_announced || lacks_type || lacks_description || is_unlinked
}

pub fn mark() -> Field {
    Field::of("830", "##", [('a', MARK)])
}

pub fn is_mark(field: &Field) -> bool {
    // Its accents may have been through another character set.
    field.tag == "830"
        && (field.value('a'))
            .is_some_and(|note| crate::fold::words(note) == crate::fold::words(MARK))
}

pub fn is_marked(record: &Record) -> bool {
    record.fields.iter().any(is_mark)
}
