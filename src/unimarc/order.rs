//! The order of subfields that the ISBD prescribes, for the fields whose stored order is plainly a slip.

use crate::record::Field;

/// The codes of a field in their order, and those of them that may be repeated without opening a new statement.
fn prescribed(field: &Field) -> Option<(&'static str, &'static str)> {
    Some(match field.tag.number()? {
        10 | 13 | 73 => ("abd", "b"),
        200 => ("aefg", "eg"),
        205 => ("afg", "g"),
        210 | 214 | 219 => ("abcdefgh", ""),
        215 => ("acde", "e"),
        225 => ("aefxv", "e"),
        600 | 700..=702 => ("abf", ""),
        606..=608 => ("ax", "x"),
        _ => return None,
    })
}

/// The indices of the field's subfields in the order that they should have. `None` if they have it, or if the field
/// holds several titles or statements, whose order only the resource can tell. Other subfields keep their places.
pub fn mended(field: &Field) -> Option<Vec<usize>> {
    let (order, repeatable) = prescribed(field)?;
    let rank = |index: usize| {
        order
            .bytes()
            .position(|code| char::from(code) == field.subfields[index].code)
    };
    let all = 0..field.subfields.len();
    if all.clone().filter_map(rank).is_sorted() {
        return None;
    }
    let is_repeated =
        |code: char| !repeatable.contains(code) && field.values(code).nth(1).is_some();
    let opening = match field.tag.number() {
        Some(200 | 225) => "cdhi",
        Some(205) => "bd",
        _ => "",
    };
    let is_complex = field.subfields.iter().any(|subfield| {
        opening.contains(subfield.code)
            || subfield.value.starts_with('=')
            || subfield.value.is_empty()
    });
    if is_complex || order.chars().any(is_repeated) {
        return None;
    }
    let slots: Vec<_> = all.clone().filter(|&index| rank(index).is_some()).collect();
    let mut sorted = slots.clone();
    sorted.sort_by_key(|&index| rank(index));
    let mut indices: Vec<_> = all.collect();
    for (slot, index) in slots.into_iter().zip(sorted) {
        indices[slot] = index;
    }
    Some(indices)
}
