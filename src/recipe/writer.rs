//! Reads and sets the values that a place names, whatever their kind: subfields, indicators or positions.

use super::marks::{MarkedText, Splice};
use crate::i18n::{Message, msg};
use crate::record::{Field, Indicator, Path, Portion, Record, Selector, Subfield, Tag};
use crate::unimarc::{coded, non_filing};

/// The code of a subfield that is to go, until the paths are no longer needed.
const REMOVED: char = '\u{ffff}';
/// Those of lines, and those of ISO 2709.
const BREAKS: [char; 5] = ['\n', '\r', '\u{1d}', '\u{1e}', '\u{1f}'];
/// The positions of the leader that describe the record, and not how it is stored.
const LEADER_CODES: [std::ops::Range<usize>; 2] = [5..10, 17..20];

/// Where one value of a place stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Leader,
    Indicator(usize),
    Value(Path),
    /// A data field that is named whole.
    Field(usize),
    /// The field at this index lacks the subfield.
    Missing(usize),
}

/// Those of one field, which has the place's tag.
pub fn slots_in(place: Selector, index: usize, field: &Field) -> Vec<Slot> {
    let is_data_field = field.data().is_none();
    match place.portion {
        Portion::Indicator(_) if is_data_field => return vec![Slot::Indicator(index)],
        Portion::Indicator(_) => return Vec::new(),
        _ if place.code.is_none() && is_data_field => return vec![Slot::Field(index)],
        _ => {}
    }
    let ranks = (0..field.subfields.len()).filter(|&rank| place.takes(field.subfields[rank].code));
    let mut slots: Vec<_> = ranks
        .map(|subfield| {
            Slot::Value(Path {
                field: index,
                subfield,
            })
        })
        .collect();
    if slots.is_empty() && is_data_field {
        slots.push(Slot::Missing(index));
    }
    slots
}

pub fn slots(place: Selector, record: &Record) -> Vec<Slot> {
    if place.is_leader() {
        return vec![Slot::Leader];
    }
    let fields = place.fields(record);
    fields
        .flat_map(|(index, field)| slots_in(place, index, field))
        .collect()
}

impl Slot {
    pub fn field(self) -> Option<usize> {
        match self {
            Self::Leader => None,
            Self::Value(path) => Some(path.field),
            Self::Indicator(index) | Self::Field(index) | Self::Missing(index) => Some(index),
        }
    }

    /// Without non-filing marks. In an indicator or in positions, a blank is `#`.
    pub fn text(self, place: Selector, record: &Record) -> String {
        match self {
            Self::Leader => place.cut(record.leader.as_str()).into_owned(),
            Self::Indicator(index) => place.values_in(&record.fields[index]).collect(),
            Self::Value(path) => {
                let value = &record.fields[path.field].subfields[path.subfield].value;
                match place.portion {
                    Portion::Whole => MarkedText::parse(value).text,
                    _ => place.cut(value).into_owned(),
                }
            }
            Self::Field(index) => words_of(&record.fields[index]),
            Self::Missing(_) => String::new(),
        }
    }
}

/// The text of a field, without its links and codes.
pub fn words_of(field: &Field) -> String {
    let mut text = String::new();
    for subfield in field
        .subfields
        .iter()
        .filter(|subfield| subfield.code.is_alphabetic())
    {
        text += match subfield.code {
            // An ISNI.
            'o' if field.tag.is("7XX") => continue,
            _ if text.is_empty() => "",
            'j' | 'x' | 'y' | 'z' if field.tag.is("6XX") => " -- ",
            _ => ", ",
        };
        text += &non_filing::shown(&subfield.value);
    }
    text
}

/// Changes a copy of a record. Slots are those of the record as it was.
pub struct Writer {
    record: Record,
    new_subfields: Vec<(usize, Subfield)>,
    new_fields: Vec<Field>,
}

impl Writer {
    pub fn new(record: &Record) -> Self {
        Self {
            record: record.clone(),
            new_subfields: Vec::new(),
            new_fields: Vec::new(),
        }
    }

    /// An empty `text` removes a value, and blanks an indicator or positions.
    pub fn put(&mut self, place: Selector, slot: Slot, text: &str) -> Result<(), Message> {
        let name = || place.to_string();
        if text.contains(BREAKS) {
            return Err(msg!("cell-line-break", place = name()));
        }
        match (slot, place.portion) {
            (Slot::Leader, Portion::Positions { start, length })
                if LEADER_CODES
                    .iter()
                    .any(|codes| codes.start <= start && start + length <= codes.end) =>
            {
                self.record
                    .leader
                    .set(start, &code_of(place, text, length)?);
            }
            (Slot::Leader, _) => return Err(msg!("cell-leader-structure", place = name())),
            (Slot::Indicator(index), Portion::Indicator(which)) => {
                let code = code_of(place, text, 1)?.chars().next();
                self.record.fields[index].indicators[which] =
                    code.map_or(Indicator::BLANK, Indicator);
            }
            (Slot::Value(path), portion) => {
                let subfield = &mut self.record.fields[path.field].subfields[path.subfield];
                match portion {
                    Portion::Positions { start, length }
                        if subfield.value.chars().count() < start + length =>
                    {
                        return Err(msg!("cell-too-short", place = name()));
                    }
                    Portion::Positions { start, length } => {
                        subfield.value = coded::set(
                            &subfield.value,
                            start,
                            length,
                            &code_of(place, text, length)?,
                        )
                        .into();
                    }
                    _ if text.is_empty() => subfield.code = REMOVED,
                    _ => subfield.value = reworded(&subfield.value, text).into(),
                }
            }
            (Slot::Missing(_), _) if text.is_empty() => {}
            (Slot::Missing(index), Portion::Whole) if let Some(code) = place.code => {
                self.new_subfields.push((index, Subfield::new(code, text)));
            }
            (Slot::Missing(_), Portion::Positions { .. }) => {
                return Err(msg!("cell-no-field", place = name()));
            }
            _ => return Err(msg!("cell-whole-field", place = name())),
        }
        Ok(())
    }

    /// A field for a value whose tag the record lacks.
    pub fn create(&mut self, place: Selector, text: &str) -> Result<(), Message> {
        let name = place.to_string();
        let field = match place.code {
            _ if text.is_empty() => return Ok(()),
            _ if text.contains(BREAKS) => return Err(msg!("cell-line-break", place = name)),
            _ if place.portion != Portion::Whole => {
                return Err(msg!("cell-no-field", place = name));
            }
            _ if place.tag.number().is_none() => return Err(msg!("recipe-needs-tag", text = name)),
            _ if place.tag.is_control() => Field::control(place.tag, text),
            Some(code) => Field::of(
                place.tag.as_str(),
                usual_indicators(place.tag),
                [(code, text)],
            ),
            None => return Err(msg!("cell-whole-field", place = name)),
        };
        self.new_fields.push(field);
        Ok(())
    }

    /// A field goes with its last subfield.
    pub fn finish(self) -> Record {
        let Self {
            mut record,
            new_subfields,
            new_fields,
        } = self;
        for (index, subfield) in new_subfields {
            let subfields = &mut record.fields[index].subfields;
            subfields.insert(place_for(subfields, subfield.code), subfield);
        }
        record.fields.retain_mut(|field| {
            let count = field.subfields.len();
            field.subfields.retain(|subfield| subfield.code != REMOVED);
            count == 0 || !field.subfields.is_empty() || !field.embedded.is_empty()
        });
        for field in new_fields {
            record.insert(field);
        }
        record
    }
}

/// A letter goes after the last one that is not later in the alphabet; a figure goes last.
fn place_for(subfields: &[Subfield], code: char) -> usize {
    let is_letter = |subfield: &Subfield| subfield.code.is_ascii_alphabetic();
    if !code.is_ascii_alphabetic() {
        return subfields.len();
    }
    match subfields
        .iter()
        .rposition(|other| is_letter(other) && other.code <= code)
    {
        Some(before) => before + 1,
        None => subfields
            .iter()
            .position(is_letter)
            .unwrap_or(subfields.len()),
    }
}

/// Where UNIMARC allows no blank, the commonest.
fn usual_indicators(tag: Tag) -> &'static str {
    match tag.number() {
        Some(101) => "0#",
        Some(200 | 225 | 510..=518) => "1#",
        Some(214 | 400..=499 | 801) => "#0",
        Some(600 | 700..=703) => "#1",
        Some(601 | 710..=713) => "02",
        _ => "##",
    }
}

fn code_of(place: Selector, text: &str, length: usize) -> Result<String, Message> {
    let is_printable = text.bytes().all(|byte| (b' '..=b'~').contains(&byte));
    match text.len() {
        0 => Ok(" ".repeat(length)),
        typed if typed == length && is_printable => Ok(text.replace('#', " ")),
        _ => Err(msg!(
            "cell-length",
            place = place.to_string(),
            count = length,
            text = text
        )),
    }
}

/// `text`, with the non-filing marks of `value` if what they enclose is still there, in whatever capitals.
fn reworded(value: &str, text: &str) -> String {
    let marked = MarkedText::parse(value);
    let mut splices = Vec::new();
    let mut old_end = 0;
    let mut new_end = 0;
    for (old, new) in marked.text.chars().zip(text.chars()) {
        if !old.to_lowercase().eq(new.to_lowercase()) {
            break;
        }
        if old != new {
            splices.push(Splice {
                range: old_end..old_end + old.len_utf8(),
                with: new.to_string(),
            });
        }
        old_end += old.len_utf8();
        new_end += new.len_utf8();
    }
    splices.push(Splice {
        range: old_end..marked.text.len(),
        with: text[new_end..].to_owned(),
    });
    marked.spliced(&splices)
}
