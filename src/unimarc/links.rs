//! Linking fields (4XX), in both techniques, and the $6 that pairs a field with its twin in another script.

use crate::record::{Field, Tag};

/// The tag that a $1 value opens.
pub fn embedded_tag(value: &str) -> Option<Tag> {
    Tag::parse(value.get(..3)?)
}

/// The tag under which subfield `index` is defined: that of the last $1 before it, else the field's own.
pub fn governing_tag(field: &Field, index: usize) -> Tag {
    let may_embed = field.tag.is("4XX") || matches!(field.tag.as_str(), "576" | "577" | "604");
    if !may_embed {
        return field.tag;
    }
    field
        .subfields
        .iter()
        .take(index)
        .rfind(|subfield| subfield.code == '1')
        .and_then(|opening| embedded_tag(&opening.value))
        .unwrap_or(field.tag)
}

/// The title of the linked resource: $t, or $a of an embedded 200, 225, 500 or 530.
pub fn linked_title(field: &Field) -> Option<&str> {
    let embedded = field
        .subfields
        .iter()
        .enumerate()
        .find(|(index, subfield)| {
            subfield.code == 'a'
                && matches!(
                    governing_tag(field, *index).number(),
                    Some(200 | 225 | 500 | 530)
                )
        });
    field
        .value('t')
        .or(embedded.map(|(_, subfield)| subfield.value.as_str()))
}

/// The script that $7 gives to a field. An authority's own $7, such as `ba0yba0y`, is left in a heading by some
/// systems, and gives none.
pub fn script(field: &Field) -> Option<&str> {
    field.value('7').filter(|code| code.len() < 8)
}

/// The part of $6 that a field shares with its twin.
pub fn pairing(field: &Field) -> Option<&str> {
    field.value('6').map(|link| link.get(..3).unwrap_or(link))
}

/// Whether two fields are the same data in two scripts.
pub fn are_paired(one: &Field, other: &Field) -> bool {
    one.tag == other.tag
        && (script(one).is_some() || script(other).is_some())
        && pairing(one) == pairing(other)
}
