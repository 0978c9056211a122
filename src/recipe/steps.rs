//! What each action of a recipe does to a record.

use super::query::Query;
use super::substitution::Substitution;
use super::warning::Warning;
use crate::record::{Edit, Field, Indicator, Path as ValuePath, Record, Selector, Subfield, Tag};

pub enum Operation {
    Replace {
        places: Vec<Selector>,
        substitution: Substitution,
    },
    AddField(Field),
    AddSubfield(Selector, Subfield),
    Delete(Selector),
    Copy {
        from: Selector,
        to: Selector,
        removes: bool,
    },
}

impl Operation {
    /// The warnings on what a Delete's `edits` take from `record` for a match that lies elsewhere.
    pub fn unmatched(&self, edits: &[Edit], record: &Record, condition: &Query) -> Vec<Warning> {
        if !matches!(self, Self::Delete(_)) {
            return Vec::new();
        }
        let warning = |edit: &Edit| match *edit {
            Edit::RemoveField(index) => {
                let field = &record.fields[index];
                (!condition.fits_field_itself(field))
                    .then_some(Warning::RemovesUnmatchedField(field.tag))
            }
            Edit::RemoveSubfield(path) => {
                let field = &record.fields[path.field];
                let subfield = record.at(path)?;
                (!condition.fits_subfield_itself(field, subfield))
                    .then_some(Warning::RemovesUnmatchedSubfield(field.tag, subfield.code))
            }
            _ => None,
        };
        edits.iter().filter_map(warning).collect()
    }

    pub fn edits(&self, record: &Record, condition: &Query) -> Vec<Edit> {
        // A Replace with no place has no fields of its own for the condition to narrow.
        let is_anywhere = matches!(self, Self::Replace { places, .. } if places.is_empty());
        let fields = |place: Selector| {
            record.fields.iter().enumerate().filter(move |(_, field)| {
                field.tag.matches(place.tag)
                    && (is_anywhere || condition.reaches(place.tag, field))
                    && condition.holds(record, Some(field))
            })
        };
        let values = |place: Selector| {
            fields(place).flat_map(move |(field, found)| {
                let taken = found
                    .subfields
                    .iter()
                    .enumerate()
                    .filter(move |(_, subfield)| place.takes(subfield.code));
                taken.map(move |(subfield, found)| {
                    (ValuePath { field, subfield }, found.value.as_str())
                })
            })
        };
        match self {
            Self::Replace {
                places,
                substitution,
            } => {
                let every_field = [Selector::of_tag(Tag::of("XXX"))];
                // With no place given, identifiers, coded data and links are out of reach.
                let is_text = |path: &ValuePath| {
                    record.fields[path.field].tag.number() >= Some(200)
                        && record
                            .at(*path)
                            .is_some_and(|subfield| subfield.code.is_alphabetic())
                };
                let found = if places.is_empty() {
                    &every_field[..]
                } else {
                    places
                }
                .iter()
                .flat_map(|place| values(*place));
                let replace = |(path, value): (ValuePath, &str)| {
                    let replaced = substitution.apply(value);
                    (replaced != value).then(|| {
                        if replaced.is_empty() {
                            Edit::RemoveSubfield(path)
                        } else {
                            Edit::SetValue(path, replaced.into_owned())
                        }
                    })
                };
                found
                    .filter(|(path, _)| !places.is_empty() || is_text(path))
                    .filter_map(replace)
                    .collect()
            }
            // What is already there is not added again, so that a recipe can run twice.
            Self::AddField(field) => (condition.holds(record, None)
                && !record.fields.contains(field))
            .then(|| Edit::InsertField(field.clone()))
            .into_iter()
            .collect(),
            Self::AddSubfield(place, subfield) if !record.has(place.tag.as_str()) => {
                let field = Field::new(place.tag, [Indicator::BLANK; 2], vec![subfield.clone()]);
                condition
                    .holds(record, None)
                    .then_some(Edit::InsertField(field))
                    .into_iter()
                    .collect()
            }
            Self::AddSubfield(place, subfield) => {
                let lacking = fields(*place).filter(|(_, field)| {
                    !field.subfields.contains(subfield) && field.data().is_none()
                });
                lacking
                    .map(|(index, field)| {
                        Edit::ReplaceField(
                            index,
                            Field {
                                subfields: [&field.subfields[..], std::slice::from_ref(subfield)]
                                    .concat(),
                                ..field.clone()
                            },
                        )
                    })
                    .collect()
            }
            Self::Delete(place) if place.code.is_some() => values(*place)
                .map(|(path, _)| Edit::RemoveSubfield(path))
                .collect(),
            Self::Delete(place) => fields(*place)
                .map(|(index, _)| Edit::RemoveField(index))
                .collect(),
            Self::Copy { from, to, removes } if from.code.is_none() && to.code.is_none() => {
                let copy = |(index, field): (usize, &Field)| {
                    let copy = Field {
                        tag: to.tag,
                        ..field.clone()
                    };
                    let removal =
                        (*removes && field.tag != to.tag).then_some(Edit::RemoveField(index));
                    removal
                        .into_iter()
                        .chain((!record.fields.contains(&copy)).then_some(Edit::InsertField(copy)))
                };
                // `0XX` takes in 001, which has no subfields to give a data field.
                fields(*from)
                    .filter(|(_, field)| field.tag.is_control() == to.tag.is_control())
                    .flat_map(copy)
                    .collect()
            }
            Self::Copy { from, to, removes } => copy_values(record, values(*from), *to, *removes),
        }
    }
}

/// A value goes to its own field if that has the target's tag, else to the first such field, else to a new one.
fn copy_values<'a>(
    record: &Record,
    values: impl Iterator<Item = (ValuePath, &'a str)>,
    to: Selector,
    removes: bool,
) -> Vec<Edit> {
    let mut targets = std::collections::BTreeMap::new();
    let mut removals = Vec::new();
    for (path, value) in values {
        let subfield = Subfield::new(to.code.unwrap_or(Subfield::NO_CODE), value);
        let stays = record.fields[path.field].tag == to.tag;
        let index = if stays {
            Some(path.field)
        } else {
            record.fields.iter().position(|field| field.tag == to.tag)
        };
        let field = targets.entry(index).or_insert_with(|| {
            index.map_or(
                Field::new(to.tag, [Indicator::BLANK; 2], Vec::new()),
                |index| record.fields[index].clone(),
            )
        });
        if stays && removes {
            field.subfields[path.subfield] = subfield;
            continue;
        }
        // A control field has room for one value: the source is kept rather than either being lost.
        let has_room =
            !(to.tag.is_control() || field.data().is_some()) || field.subfields.is_empty();
        if has_room && !field.subfields.contains(&subfield) {
            field.subfields.push(subfield.clone());
        }
        removals.extend(
            (removes && field.subfields.contains(&subfield)).then_some(Edit::RemoveSubfield(path)),
        );
    }
    let written = targets.into_iter().map(|(index, field)| match index {
        Some(index) => Edit::ReplaceField(index, field),
        None => Edit::InsertField(field),
    });
    written.chain(removals).collect()
}
