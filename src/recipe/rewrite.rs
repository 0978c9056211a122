//! The actions that work value by value, or rearrange fields: Set, Map, Split, Join, Sort and RemoveRepeats.

use std::collections::{HashMap, HashSet};

use super::cells::{Column, Row, composed, is_item_tag};
use super::operation::InReach;
use super::pattern::Pattern;
use super::warning::Warning;
use super::writer::{Slot, Writer, slots_in};
use crate::dialect::Dialect;
use crate::fold::shelf_key;
use crate::formats::text::write_field;
use crate::record::{Field, Record, Selector, Subfield};
use crate::unimarc::items;

pub enum Rewrite {
    Set(Pattern),
    /// From each old value to its new one.
    Map(HashMap<String, String>),
    /// At this text.
    Split(String),
    /// With this text between.
    Join(String),
    Sort,
    RemoveRepeats,
}

impl Rewrite {
    pub fn apply(
        &self,
        places: &[Selector],
        reach: InReach,
        warnings: &mut Vec<Warning>,
    ) -> Record {
        match self {
            Self::Set(pattern) => set(pattern, places, reach, warnings),
            Self::Map(table) => map(table, places, reach, warnings),
            Self::Sort if places.is_empty() => {
                let mut record = reach.record.clone();
                if reach.condition.holds(&record, None) {
                    record.fields.sort_by_key(|field| field.tag);
                }
                record
            }
            Self::Split(at) => each_place(places, reach, |place, reach| split(place, at, reach)),
            Self::Join(with) => gather(places, reach, warnings, |place, reach| {
                join(place, with, reach)
            }),
            Self::Sort => each_place(places, reach, sort),
            Self::RemoveRepeats => gather(places, reach, warnings, remove_repeats),
        }
    }
}

/// `change` gives the record's new fields.
fn each_place(
    places: &[Selector],
    reach: InReach,
    change: impl Fn(Selector, InReach) -> Vec<Field>,
) -> Record {
    let mut record = reach.record.clone();
    for &place in places {
        record.fields = change(
            place,
            InReach {
                record: &record,
                ..reach
            },
        );
    }
    record
}

/// As [`each_place`], for the actions that make one of several. Tells of the fields left, and of the items lost.
fn gather(
    places: &[Selector],
    reach: InReach,
    warnings: &mut Vec<Warning>,
    change: impl Fn(Selector, InReach) -> Vec<Field>,
) -> Record {
    for place in places.iter().filter(|place| place.code.is_some()) {
        for (_, field) in reach.fields(*place) {
            if has_parts(field) && place.subfields(field).count() > 1 {
                warnings.push(Warning::HasParts(field.tag));
            }
        }
    }
    let record = each_place(places, reach, change);
    if items::of(&record).len() < items::of(reach.record).len() {
        warnings.push(Warning::MergesItems);
    }
    record
}

/// Whether subfields with one code may belong to different embedded fields ($1) or different authorities ($3).
fn has_parts(field: &Field) -> bool {
    let embeds = field.has('1') && matches!(field.tag.number(), Some(400..=699));
    embeds || field.values('3').count() > 1
}

fn slots_in_reach(place: Selector, reach: InReach) -> Vec<Slot> {
    if place.is_leader() {
        let is_chosen = reach.condition.holds(reach.record, None);
        return if is_chosen {
            vec![Slot::Leader]
        } else {
            Vec::new()
        };
    }
    let mut slots: Vec<_> = reach
        .fields(place)
        .flat_map(|(index, field)| slots_in(place, index, field))
        .collect();
    slots.retain(|slot| match slot {
        Slot::Value(path) => reach.takes(*path),
        _ => true,
    });
    slots
}

/// A record that lacks the field is given one, unless that would be an item.
fn set(
    pattern: &Pattern,
    places: &[Selector],
    reach: InReach,
    warnings: &mut Vec<Warning>,
) -> Record {
    let record = reach.record;
    let mut writer = Writer::new(record);
    for &place in places {
        let mut slots: Vec<_> = slots_in_reach(place, reach).into_iter().map(Some).collect();
        let can_be_made =
            place.is_whole() && place.tag.number().is_some() && !is_item_tag(place.tag);
        if can_be_made && !record.has(place.tag.as_str()) && reach.condition.holds(record, None) {
            slots.push(None);
        }
        for slot in slots {
            let old = slot
                .map(|slot| slot.text(place, record))
                .unwrap_or_default();
            let row = Row {
                item: slot.and_then(Slot::field),
            };
            // `{value|figures}` on a value that has none must not wipe it.
            let filled = pattern.fill(record, row, &old);
            let Some(text) = filled.filter(|text| !text.trim().is_empty()) else {
                warnings.push(Warning::PatternUnfilled(place.to_string()));
                continue;
            };
            let written = match slot {
                Some(_) if text == old => Ok(()),
                Some(slot) => writer.put(place, slot, &text),
                None => writer.create(place, &text),
            };
            if written.is_err() {
                warnings.push(Warning::DoesNotFit(place.to_string()));
            }
        }
    }
    writer.finish()
}

fn map(
    table: &HashMap<String, String>,
    places: &[Selector],
    reach: InReach,
    warnings: &mut Vec<Warning>,
) -> Record {
    let mut writer = Writer::new(reach.record);
    for &place in places {
        for slot in slots_in_reach(place, reach) {
            let old = composed(slot.text(place, reach.record).trim().to_owned());
            match table.get(&old) {
                Some(new) if *new == old => {}
                Some(new) => {
                    if writer.put(place, slot, new).is_err() {
                        warnings.push(Warning::DoesNotFit(place.to_string()));
                    }
                }
                None if old.is_empty() || table.values().any(|new| *new == old) => {}
                None => warnings.push(Warning::NotInTable(old)),
            }
        }
    }
    writer.finish()
}

/// Into repeats of the subfield; or, where the format allows only the field to be repeated, of the field.
fn split(place: Selector, at: &str, reach: InReach) -> Vec<Field> {
    let schema = Dialect::of(reach.record).schema();
    let mut fields: Vec<Vec<Field>> = reach
        .record
        .fields
        .iter()
        .map(|field| vec![field.clone()])
        .collect();
    for (path, value) in reach.values(place).collect::<Vec<_>>().into_iter().rev() {
        let parts: Vec<_> = value
            .split(at)
            .map(str::trim)
            .filter(|part| !part.is_empty())
            .collect();
        let code = reach.record.fields[path.field].subfields[path.subfield].code;
        if parts.len() < 2 || code == Subfield::NO_CODE {
            continue;
        }
        let definition = schema.field(reach.record.fields[path.field].tag);
        let repeats_field = definition.is_some_and(|field| {
            field.repeatable && field.subfield(code).is_some_and(|own| !own.repeatable)
        });
        let copies = &mut fields[path.field];
        if repeats_field && copies.len() == 1 {
            let model = copies.remove(0);
            for part in parts {
                copies.push_mut(model.clone()).subfields[path.subfield].value = part.into();
            }
        } else if !repeats_field {
            let repeats = parts.into_iter().map(|part| Subfield::new(code, part));
            copies[0]
                .subfields
                .splice(path.subfield..=path.subfield, repeats);
        }
    }
    fields.concat()
}

/// The repeats of the subfield in each field; then the fields that are alike but for it.
fn join(place: Selector, with: &str, reach: InReach) -> Vec<Field> {
    let mut fields: Vec<_> = reach.record.fields.iter().cloned().map(Some).collect();
    // By what else a field holds, the path of the value that the others are added to.
    let mut firsts: HashMap<String, (usize, usize)> = HashMap::new();
    for (index, field) in reach.fields(place).filter(|(_, field)| !has_parts(field)) {
        let values: Vec<_> = place
            .subfields(field)
            .map(|subfield| subfield.value.as_str())
            .collect();
        let Some(first) = field
            .subfields
            .iter()
            .position(|subfield| place.takes(subfield.code))
        else {
            continue;
        };
        let mut joined = field.clone();
        joined
            .subfields
            .retain(|subfield| !place.takes(subfield.code));
        let rest = write_field(&joined);
        if field.embedded.is_empty()
            && let Some(&(earlier, rank)) = firsts.get(&rest)
            && let Some(earlier) = &mut fields[earlier]
        {
            earlier.subfields[rank]
                .value
                .extend([with, &values.join(with)]);
            fields[index] = None;
        } else {
            joined.subfields.insert(
                first,
                Subfield::new(field.subfields[first].code, values.join(with)),
            );
            fields[index] = Some(joined);
            firsts.insert(rest, (index, first));
        }
    }
    fields.into_iter().flatten().collect()
}

/// By tag, then by the place's text in shelf order. They take one another's places, and no other field moves.
fn sort(place: Selector, reach: InReach) -> Vec<Field> {
    let column = Column::from(place);
    let indexes: Vec<_> = reach.fields(place).map(|(index, _)| index).collect();
    let mut sorted = indexes.clone();
    sorted.sort_by_cached_key(|&index| {
        let field = &reach.record.fields[index];
        let alone = Record::new(reach.record.leader, vec![field.clone()]);
        (field.tag, shelf_key(&column.read(&alone, Row::default())))
    });
    let mut fields = reach.record.fields.clone();
    for (to, from) in indexes.into_iter().zip(sorted) {
        fields[to] = reach.record.fields[from].clone();
    }
    fields
}

/// A field identical to an earlier one or, if the place has a code, a subfield identical to an earlier one of its field.
fn remove_repeats(place: Selector, reach: InReach) -> Vec<Field> {
    let mut fields: Vec<_> = reach.record.fields.iter().cloned().map(Some).collect();
    let mut seen = HashSet::new();
    for (index, field) in reach.fields(place) {
        if place.code.is_some() && has_parts(field) {
            continue;
        }
        if let Some(code) = place.code
            && let Some(field) = &mut fields[index]
        {
            let mut seen = HashSet::new();
            field.subfields.retain(|subfield| {
                subfield.code != code || seen.insert(composed(subfield.value.to_string()))
            });
        } else if field.embedded.is_empty() && !seen.insert(composed(write_field(field))) {
            fields[index] = None;
        }
    }
    fields.into_iter().flatten().collect()
}
