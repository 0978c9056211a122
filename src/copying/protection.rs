//! The places of a record that no overlay and no merge changes.

use crate::fold::words;
use crate::i18n::Message;
use crate::record::{Field, Portion, Record, Selector, Subfield, Tag};
use crate::unimarc::coded;

#[derive(Clone, Debug, Default)]
pub struct Protection(Vec<Selector>);

impl Protection {
    /// These places, beside 001, 09X and 9XX.
    pub fn of(places: &str) -> Result<Self, Message> {
        Selector::parse_list(places).map(Self)
    }

    /// Whether the fields with this tag are protected whole.
    pub fn covers(&self, tag: Tag) -> bool {
        let is_named =
            |place: &Selector| place.is_whole() && place.code.is_none() && tag.matches(place.tag);
        matches!(tag.number(), Some(1 | 90..=99 | 900..) | None) || self.0.iter().any(is_named)
    }

    /// Gives `new` the subfields, indicators and positions that are protected, as they are in `old`.
    pub fn restore(&self, old: &Record, new: &mut Record) {
        for &place in &self.0 {
            match (place.portion, place.code) {
                (Portion::Whole, _) if place.is_leader() => new.leader = old.leader,
                (Portion::Positions { start, length }, _) if place.is_leader() => {
                    new.leader
                        .set(start, &coded::get(old.leader.as_str(), start, length));
                }
                (Portion::Whole, None) => {}
                _ => restore_in_fields(place, old, new),
            }
        }
    }
}

fn restore_in_fields(place: Selector, old: &Record, new: &mut Record) {
    let mut paired = Vec::new();
    let mut orphans = Vec::new();
    for (_, field) in place.fields(old) {
        match counterpart(field, old, new, &paired) {
            Some(index) => {
                copy_place(place, field, &mut new.fields[index]);
                paired.push(index);
            }
            None if place.values_in(field).next().is_some() => orphans.push(field.clone()),
            None => {}
        }
    }
    if let (Portion::Whole, Some(code)) = (place.portion, place.code) {
        for (index, field) in new.fields.iter_mut().enumerate() {
            if field.tag.matches(place.tag) && !paired.contains(&index) && field.has(code) {
                // Without its $a, the rest of a field means nothing.
                field
                    .subfields
                    .retain(|subfield| subfield.code != code && code != 'a');
            }
        }
        new.fields.retain(|field| !field.subfields.is_empty());
    }
    for field in orphans {
        new.insert(field);
    }
}

/// The index in `new` of the field that takes the place of `field`: the same, the one with its heading, or the only one.
fn counterpart(field: &Field, old: &Record, new: &Record, taken: &[usize]) -> Option<usize> {
    let tag = field.tag.as_str();
    let free = || new.tagged(tag).filter(|(index, _)| !taken.contains(index));
    let is_alone = old.tagged(tag).count() == 1 && new.tagged(tag).count() == 1;
    // Another heading is another name or subject, however few there are.
    let is_a_heading = field.tag.is("6XX") || field.tag.is("7XX");
    let found = free()
        .find(|(_, other)| *other == field)
        .or_else(|| free().find(|(_, other)| entry_of(other) == entry_of(field)))
        .or_else(|| free().find(|_| is_alone && !is_a_heading));
    found.map(|(index, _)| index)
}

fn entry_of(field: &Field) -> String {
    words(field.value('a').unwrap_or_default())
}

fn copy_place(place: Selector, from: &Field, to: &mut Field) {
    let code = place.code.unwrap_or(Subfield::NO_CODE);
    match place.portion {
        Portion::Indicator(index) => to.indicators[index] = from.indicators[index],
        Portion::Positions { start, length } => match (from.value(code), to.value(code)) {
            (Some(old), Some(new)) => {
                let value = coded::set(new, start, length, &coded::get(old, start, length));
                to.set(code, value);
            }
            (Some(old), None) => to.set(code, old),
            (None, _) => {}
        },
        Portion::Whole => copy_subfields(code, from, to),
    }
}

/// They stand where those of `to` did, or else as far along as they were.
fn copy_subfields(code: char, from: &Field, to: &mut Field) {
    if from.values(code).eq(to.values(code)) {
        return;
    }
    let at = to.position(code).or(from.position(code)).unwrap_or(0);
    to.subfields.retain(|subfield| subfield.code != code);
    let at = at.min(to.subfields.len());
    let own = from
        .subfields
        .iter()
        .filter(|subfield| subfield.code == code);
    to.subfields.splice(at..at, own.cloned());
}
