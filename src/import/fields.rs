//! Puts a value in a new record, in the field and at the rank that the forms give it.

use crate::dialect::Dialect;
use crate::form::definition::{self, Group};
use crate::record::{Field, Indicator, Record, Subfield, Tag};

fn group_of(tag: Tag) -> Option<&'static Group> {
    definition::groups(Dialect::Unimarc).find(|group| group.tag == tag)
}

/// With the indicators that the form gives a new one.
pub fn blank(tag: Tag) -> Field {
    let indicators = group_of(tag).map_or("", |group| &group.indicators);
    Field::new(tag, Indicator::pair(indicators), Vec::new())
}

/// Adds a subfield before the first that the form shows after it.
pub fn add_subfield(field: &mut Field, code: char, value: &str) {
    let elements = group_of(field.tag).map_or(&[][..], |group| &group.elements);
    let rank = |code| {
        let rank = elements
            .iter()
            .position(|element| element.code == Some(code));
        rank.unwrap_or(usize::MAX)
    };
    let later = field
        .subfields
        .iter()
        .position(|other| rank(other.code) > rank(code));
    let at = later.unwrap_or(field.subfields.len());
    field.subfields.insert(at, Subfield::new(code, value));
}

/// Puts `value` in the first field of its tag, from the one of rank `from` on, that lacks the subfield; else in a new
/// field or, where the tag is not repeated, in the one that there is.
pub fn put(record: &mut Record, tag: Tag, code: char, from: usize, value: &str) {
    let definition = Dialect::Unimarc.schema().field(tag);
    // Several places or publishers belong to one statement.
    let is_single =
        definition.is_some_and(|it| !it.repeatable) || tag == "101" || (from == 0 && tag.is("21X"));
    let mut fields = record.fields.iter_mut().filter(|field| field.tag == tag);
    let found = if is_single {
        fields.next()
    } else {
        fields.skip(from).find(|field| !field.has(code))
    };
    if let Some(field) = found {
        return add_subfield(field, code, value);
    }
    let mut field = blank(tag);
    field.set(code, value);
    record.insert(field);
}

/// Adds a field unless the record has the same.
pub fn add_once(record: &mut Record, field: Field) {
    if !record.fields.contains(&field) {
        record.insert(field);
    }
}
