//! Keeps the library's links to authorities when another description replaces its own.

use super::overlay::{heading_of, is_worded};
use crate::authority::{Agency, Dates};
use crate::record::{Field, Subfield};

/// An authority's number, and the library system's own number for an authority or a record.
const LINK_CODES: [char; 2] = ['3', '9'];

/// Gives each incoming field the links of the field of `ours` that has its heading. Each serves one new field.
pub fn keep_own_links(ours: &[Field], incoming: &mut [Field]) {
    let mut linked: Vec<_> = ours
        .iter()
        .filter(|own| LINK_CODES.iter().any(|&code| own.has(code)) && !incoming.contains(own))
        .collect();
    for new in incoming {
        if linked.is_empty() || new.has('9') || ours.contains(new) {
            continue;
        }
        let is_unchanged = |own: &&Field| {
            let rest = own.subfields.iter().filter(|it| !is_lacking(it, new));
            own.tag == new.tag && rest.eq(&new.subfields)
        };
        if let Some(rank) = linked.iter().position(is_unchanged) {
            new.subfields = linked.remove(rank).subfields.clone();
        } else if let Some(rank) = linked.iter().position(|own| have_one_heading(own, new)) {
            copy_links(linked.remove(rank), new);
        }
    }
}

/// Whether it is a link of a kind that `field` does not have.
fn is_lacking(subfield: &Subfield, field: &Field) -> bool {
    LINK_CODES.contains(&subfield.code) && !field.has(subfield.code)
}

/// Namesakes have the same words, and other dates or numbers.
fn have_one_heading(one: &Field, other: &Field) -> bool {
    let dates = |field: &Field| field.value('f').map(Dates::parse);
    let have_other_dates = dates(one)
        .zip(dates(other))
        .is_some_and(|(one, other)| one.are_of_another_than(&other));
    let have_other_numbers = (one.value('3').zip(other.value('3'))).is_some_and(|(one, other)| {
        one != other && Agency::of(one).is_some() && Agency::of(one) == Agency::of(other)
    });
    one.tag == other.tag
        && heading_of(one) == heading_of(other)
        && !have_other_dates
        && !have_other_numbers
}

/// Each link stands before the same words as it did, since in a subject it belongs to the element that follows it.
fn copy_links(from: &Field, to: &mut Field) {
    let original = to.clone();
    let mut words_before = 0;
    for (index, subfield) in from.subfields.iter().enumerate() {
        if is_worded(subfield) {
            words_before += 1;
        } else if is_lacking(subfield, &original) {
            let next_words = (0..to.subfields.len())
                .filter(|&at| is_worded(&to.subfields[at]))
                .nth(words_before);
            let mut at = next_words.unwrap_or(to.subfields.len());
            if words_before == 0 {
                at = at.min(index);
            }
            to.subfields.insert(at, subfield.clone());
        }
    }
}
