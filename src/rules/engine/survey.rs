//! What many rules would each look up in every field, looked up once for a record.

use super::signs::Signs;
use super::tag_set::TagSet;
use super::values::{Value, is_among, values_of};
use crate::dialect::Dialect;
use crate::rda::dates::wording;
use crate::rda::imprint::{self, Element};
use crate::rda::language::other_than_french;
use crate::record::{Field, Record, Subfield};
use crate::unimarc::dictionary::{self, FieldDefinition, SubfieldDefinition};
use crate::unimarc::{is_local, links};

pub type Defined<'a> = (Value<'a>, &'static SubfieldDefinition);

/// What is compared with the dictionary covers the standard fields alone: local ones are the library's business.
/// It leaves out empty values, and those of an embedded field.
///
/// Of a record that is not in UNIMARC, only the tags and the signs in its values are surveyed.
#[derive(Default)]
pub struct Survey<'a> {
    pub tags: TagSet,
    /// Catalogued in French, or in no stated language.
    pub is_french: bool,
    /// Made under the rules that came before RDA-FR.
    pub is_older: bool,
    pub defined_fields: Vec<(usize, &'a Field, &'static FieldDefinition)>,
    pub undefined_fields: Vec<(usize, &'a Field)>,
    /// The first value of each subfield that its field does not define.
    pub undefined_values: Vec<Value<'a>>,
    /// The first value of each obsolete subfield.
    pub obsolete_values: Vec<Value<'a>>,
    /// The second value of each subfield that is not repeatable.
    pub repetitions: Vec<Defined<'a>>,
    /// Values of a fixed length, or with coded positions.
    pub coded_values: Vec<Defined<'a>>,
    /// Values that are codes from a vocabulary.
    pub listed_values: Vec<Defined<'a>>,
    /// The values that may hold a control character, a non-filing mark or damaged text.
    pub unusual_values: Vec<Value<'a>>,
    /// The values of text, in the fields before 900, that have a character beyond ASCII.
    pub accented_values: Vec<Value<'a>>,
    /// Those that have an `&` or a `<`.
    pub marked_up_values: Vec<Value<'a>>,
    /// The fields that have a bracket or a parenthesis.
    pub bracketed_fields: Vec<(usize, &'a Field)>,
    /// The values of 200, 205 and 225.
    pub transcribed: Vec<Value<'a>>,
    /// The values of 215, without the spaces round them.
    pub physical: Vec<Value<'a>>,
    pub imprint: Vec<imprint::Value<'a>>,
    /// The dates of the imprint in which a rule of wording may find a fault.
    pub worded_dates: Vec<imprint::Value<'a>>,
}

impl<'a> Survey<'a> {
    /// `dialect` is that of the record's tags.
    pub fn of(record: &'a Record, dialect: Dialect) -> Self {
        if dialect == Dialect::Unimarc {
            return Self::of_unimarc(record);
        }
        let mut survey = Self {
            tags: TagSet::of(record),
            ..Self::default()
        };
        for (index, field) in record.fields.iter().enumerate() {
            survey.note_signs(index, field);
        }
        survey
    }

    fn note_signs(&mut self, index: usize, field: &'a Field) {
        let holds_text = field.tag.number().is_some_and(|tag| tag < 900);
        let mut has_bracket = false;
        for value in values_of(index, field) {
            let signs = Signs::of(value.text);
            has_bracket |= signs.has(Signs::BRACKET);
            if signs.has(Signs::UNUSUAL) {
                self.unusual_values.push(value);
            }
            if holds_text && value.code.is_ascii_lowercase() {
                if signs.has(Signs::BEYOND_ASCII) {
                    self.accented_values.push(value);
                }
                if signs.has(Signs::MARKUP) {
                    self.marked_up_values.push(value);
                }
            }
        }
        if has_bracket {
            self.bracketed_fields.push((index, field));
        }
    }

    /// Those of the values of 200, 205 and 225 whose code is among those that `codes` gives for their tag.
    pub fn transcribed_values(
        &self,
        codes: impl Fn(u16) -> &'static str,
    ) -> impl Iterator<Item = Value<'a>> {
        self.transcribed.iter().copied().filter(move |value| {
            let tag = value.field.tag.number();
            tag.is_some_and(|tag| is_among(value.code, codes(tag)))
        })
    }

    fn of_unimarc(record: &'a Record) -> Self {
        let imprint: Vec<_> = imprint::values(record, imprint::statements(record)).collect();
        let is_worded = |value: &&imprint::Value| {
            value.element == Element::Date && !wording::is_plain(value.text)
        };
        let mut survey = Self {
            tags: TagSet::of(record),
            is_french: other_than_french(record).is_none(),
            is_older: imprint::is_older(record),
            defined_fields: Vec::with_capacity(record.fields.len()),
            coded_values: Vec::with_capacity(16),
            listed_values: Vec::with_capacity(16),
            accented_values: Vec::with_capacity(16),
            transcribed: Vec::with_capacity(16),
            worded_dates: imprint.iter().filter(is_worded).copied().collect(),
            imprint,
            ..Self::default()
        };
        for (index, field) in record.fields.iter().enumerate() {
            if field.tag.number().is_some_and(|tag| tag >= 900) {
                continue;
            }
            let unusual = survey.unusual_values.len();
            survey.note_signs(index, field);
            if is_local(field.tag) {
                survey.unusual_values.truncate(unusual);
                continue;
            }
            let values = || values_of(index, field);
            match field.tag.number() {
                Some(200 | 205 | 225) => survey.transcribed.extend(values()),
                Some(215) => survey.physical.extend(values().map(|value| Value {
                    text: value.text.trim(),
                    ..value
                })),
                _ => {}
            }
            match dictionary::field(field.tag) {
                Some(definition) => survey.compare(index, field, definition),
                None => survey.undefined_fields.push((index, field)),
            }
        }
        survey
    }

    fn compare(&mut self, index: usize, field: &'a Field, definition: &'static FieldDefinition) {
        self.defined_fields.push((index, field, definition));
        let embeds = |value: &Value| {
            value.code == '1'
                && (field.tag.is("4XX")
                    || links::governing_tag(field, value.path.subfield + 1) != field.tag)
        };
        let own = values_of(index, field).take_while(|value| !embeds(value));
        let mut counts = [0_u8; 128];
        for value in own.filter(|value| !value.text.is_empty() && value.code != Subfield::NO_CODE) {
            let count = &mut counts[(value.code as usize).min(127)];
            let rank = std::mem::replace(count, count.saturating_add(1));
            let Some(subfield) = definition.subfield(value.code) else {
                if rank == 0 {
                    self.undefined_values.push(value);
                }
                continue;
            };
            if subfield.obsolete && rank == 0 {
                self.obsolete_values.push(value);
            }
            if !subfield.repeatable && rank == 1 {
                self.repetitions.push((value, subfield));
            }
            if subfield.length.is_some() || !subfield.positions.is_empty() {
                self.coded_values.push((value, subfield));
            }
            if subfield.list.is_some() {
                self.listed_values.push((value, subfield));
            }
        }
    }
}
