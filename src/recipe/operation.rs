//! What each action of a recipe does to a record.

use super::query::Query;
use super::rewrite::Rewrite;
use super::substitution::Substitution;
use super::warning::Warning;
use crate::record::{Edit, Field, Indicator, Path as ValuePath, Record, Selector, Subfield, Tag};

/// Whether what is copied also leaves its first place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Transfer {
    Copy,
    Move,
}

/// A step's action, checked. The places that fields are made in have no `X`.
pub enum Operation {
    Replace {
        places: Vec<Selector>,
        substitution: Substitution,
    },
    AddField(Field),
    AddSubfield(Selector, Subfield),
    Delete(Vec<Selector>),
    Copy {
        from: Selector,
        to: Selector,
        transfer: Transfer,
    },
    Rewrite(Vec<Selector>, Rewrite),
    DeleteRecord,
    /// One after the other.
    Several(Vec<Operation>),
}

impl Operation {
    pub fn counts(&self) -> bool {
        matches!(self, Self::Rewrite(_, Rewrite::Set(pattern)) if pattern.counts())
    }

    /// The record after it, unless it is sure to be the same.
    pub fn apply(&self, reach: InReach, warnings: &mut Vec<Warning>) -> Option<Record> {
        match self {
            Self::Rewrite(places, rewrite) => Some(rewrite.apply(places, reach, warnings)),
            Self::Several(operations) => {
                let mut changed = None;
                for operation in operations {
                    let record = changed.as_ref().unwrap_or(reach.record);
                    changed = operation
                        .apply(InReach { record, ..reach }, warnings)
                        .or(changed);
                }
                changed
            }
            _ => {
                let edits = self.edits(reach);
                if edits.is_empty() {
                    return None;
                }
                warnings.extend(self.unmatched(&edits, reach.record, reach.condition));
                let mut record = reach.record.clone();
                record.apply(&edits);
                Some(record)
            }
        }
    }

    /// The warnings on what a Delete's `edits` take from `record` for a match that lies elsewhere.
    fn unmatched(&self, edits: &[Edit], record: &Record, condition: &Query) -> Vec<Warning> {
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

    /// What the step does to `record`. The edits name its fields as they are now.
    fn edits(&self, reach: InReach) -> Vec<Edit> {
        let record = reach.record;
        match self {
            Self::Replace {
                places,
                substitution,
            } if places.is_empty() => replace(reach.text_values(), substitution),
            Self::Replace {
                places,
                substitution,
            } => replace(
                places.iter().flat_map(|place| reach.values(*place)),
                substitution,
            ),
            Self::AddField(field) => add_field(reach, field.clone()),
            Self::AddSubfield(place, subfield) => add_subfield(reach, *place, subfield),
            Self::Delete(places) => places
                .iter()
                .flat_map(|place| delete(reach, *place))
                .collect(),
            Self::Rewrite(..) | Self::DeleteRecord | Self::Several(_) => Vec::new(),
            Self::Copy { from, to, transfer } if from.code.is_none() && to.code.is_none() => {
                copy_fields(record, reach.fields(*from), to.tag, *transfer)
            }
            Self::Copy { from, to, transfer } => {
                copy_values(record, reach.values(*from), *to, *transfer)
            }
        }
    }
}

/// The fields and values of a record that a step's condition leaves to it.
#[derive(Clone, Copy)]
pub struct InReach<'a> {
    pub record: &'a Record,
    pub condition: &'a Query,
    pub only_matching: bool,
}

impl<'a> InReach<'a> {
    pub fn fields(self, place: Selector) -> impl Iterator<Item = (usize, &'a Field)> {
        place.fields(self.record).filter(move |(_, field)| {
            self.condition.reaches(place.tag, field) && self.holds_for(field)
        })
    }

    /// Where values are chosen one by one, each is judged as if the field had no other with its code.
    fn holds_for(self, field: &Field) -> bool {
        let holds_alone = |rank: usize| {
            let mut alone = field.clone();
            let own = alone.subfields.remove(rank);
            alone.subfields.retain(|other| other.code != own.code);
            alone.subfields.push(own);
            self.condition.holds(self.record, Some(&alone))
        };
        self.condition.holds(self.record, Some(field))
            || (self.only_matching && (0..field.subfields.len()).any(holds_alone))
    }

    /// Of a value in a field that is in reach.
    pub fn takes(self, path: ValuePath) -> bool {
        let field = &self.record.fields[path.field];
        !self.only_matching
            || self
                .condition
                .takes_value(field, &field.subfields[path.subfield])
    }

    pub fn values(self, place: Selector) -> impl Iterator<Item = (ValuePath, &'a str)> {
        self.fields(place)
            .flat_map(move |(index, field)| values_of(index, field, move |code| place.takes(code)))
            .filter(move |(path, _)| self.takes(*path))
    }

    /// For a step with no place. Identifiers, coded data and links are out of its reach.
    fn text_values(self) -> impl Iterator<Item = (ValuePath, &'a str)> {
        let fields = self.record.fields.iter().enumerate();
        fields
            .filter(move |(_, field)| {
                field.tag.number() >= Some(200) && self.condition.holds(self.record, Some(field))
            })
            .flat_map(|(index, field)| values_of(index, field, char::is_alphabetic))
            .filter(move |(path, _)| self.takes(*path))
    }
}

/// The values of the field at `index` whose codes are wanted.
fn values_of(
    index: usize,
    field: &Field,
    is_wanted: impl Fn(char) -> bool,
) -> impl Iterator<Item = (ValuePath, &str)> {
    let subfields = field.subfields.iter().enumerate();
    subfields
        .filter(move |(_, found)| is_wanted(found.code))
        .map(move |(subfield, found)| {
            let path = ValuePath {
                field: index,
                subfield,
            };
            (path, found.value.as_str())
        })
}

fn delete(reach: InReach, place: Selector) -> Vec<Edit> {
    match place.code {
        Some(_) => reach
            .values(place)
            .map(|(path, _)| Edit::RemoveSubfield(path))
            .collect(),
        None => reach
            .fields(place)
            .map(|(index, _)| Edit::RemoveField(index))
            .collect(),
    }
}

fn replace<'a>(
    values: impl Iterator<Item = (ValuePath, &'a str)>,
    substitution: &Substitution,
) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (path, value) in values {
        let replaced = substitution.apply(value);
        if replaced == value {
            continue;
        }
        if replaced.is_empty() {
            edits.push(Edit::RemoveSubfield(path));
        } else {
            edits.push(Edit::SetValue(path, replaced.into_owned()));
        }
    }
    edits
}

/// What is already there is not added again, so that a recipe can run twice.
fn add_field(reach: InReach, field: Field) -> Vec<Edit> {
    if reach.condition.holds(reach.record, None) && !reach.record.fields.contains(&field) {
        vec![Edit::InsertField(field)]
    } else {
        Vec::new()
    }
}

/// To each chosen field that lacks it, or to a new field if the record has none with that tag.
fn add_subfield(reach: InReach, place: Selector, subfield: &Subfield) -> Vec<Edit> {
    if !reach.record.has(place.tag.as_str()) {
        let field = Field::new(place.tag, [Indicator::BLANK; 2], vec![subfield.clone()]);
        return add_field(reach, field);
    }
    let mut edits = Vec::new();
    for (index, field) in reach.fields(place) {
        if !field.subfields.contains(subfield) && field.data().is_none() {
            let mut longer = field.clone();
            longer.subfields.push(subfield.clone());
            edits.push(Edit::ReplaceField(index, longer));
        }
    }
    edits
}

fn copy_fields<'a>(
    record: &Record,
    fields: impl Iterator<Item = (usize, &'a Field)>,
    to: Tag,
    transfer: Transfer,
) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (index, field) in fields {
        // `0XX` takes in 001, which has no subfields to give a data field.
        if field.tag.is_control() != to.is_control() {
            continue;
        }
        if transfer == Transfer::Move && field.tag != to {
            edits.push(Edit::RemoveField(index));
        }
        let copy = Field {
            tag: to,
            ..field.clone()
        };
        if !record.fields.contains(&copy) {
            edits.push(Edit::InsertField(copy));
        }
    }
    edits
}

/// A value goes to its own field if that has the target's tag, else to the first such field, else to a new one.
fn copy_values<'a>(
    record: &Record,
    values: impl Iterator<Item = (ValuePath, &'a str)>,
    to: Selector,
    transfer: Transfer,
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
        if stays && transfer == Transfer::Move {
            field.subfields[path.subfield] = subfield;
            continue;
        }
        // A control field has room for one value: the source is kept rather than either being lost.
        let has_room =
            !(to.tag.is_control() || field.data().is_some()) || field.subfields.is_empty();
        if has_room && !field.subfields.contains(&subfield) {
            field.subfields.push(subfield.clone());
        }
        if transfer == Transfer::Move && field.subfields.contains(&subfield) {
            removals.push(Edit::RemoveSubfield(path));
        }
    }
    let written = targets.into_iter().map(|(index, field)| match index {
        Some(index) => Edit::ReplaceField(index, field),
        None => Edit::InsertField(field),
    });
    written.chain(removals).collect()
}
