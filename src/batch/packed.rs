//! Records kept in little room.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::record::{Field, Indicator, Leader, Record, Subfield, Tag};

/// A record in about the room that ISO 2709 takes, or less, but with none of its limits.
#[derive(Clone, Debug)]
pub struct Packed {
    bytes: Arc<[u8]>,
    /// If there is one, `bytes` are compressed against it.
    model: Option<Arc<Model>>,
}

/// Bytes that are in memory anyway, and with which a record has most of its text in common.
pub struct Model {
    pub chunk: Arc<Vec<u8>>,
    pub range: Range<usize>,
}

impl Model {
    fn bytes(&self) -> &[u8] {
        &self.chunk[self.range.clone()]
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.range.fmt(f)
    }
}

impl Packed {
    pub fn of(record: &Record) -> Self {
        Self {
            bytes: serialised(record).into(),
            model: None,
        }
    }

    /// Keeps little more than what `model` lacks, if the record reads back the same that way.
    pub fn after(model: Model, record: &Record) -> Self {
        let plain = serialised(&Flat::of(record));
        let bytes = lz4_flex::block::compress_prepend_size_with_dict(&plain, model.bytes());
        let small = Self {
            bytes: bytes.into(),
            model: Some(Arc::new(model)),
        };
        if small.record().as_ref() == Some(record) {
            small
        } else {
            Self::of(record)
        }
    }

    pub fn record(&self) -> Option<Record> {
        let Some(model) = &self.model else {
            return postcard::from_bytes(&self.bytes).ok();
        };
        let plain =
            lz4_flex::block::decompress_size_prepended_with_dict(&self.bytes, model.bytes());
        postcard::from_bytes::<Flat>(&plain.ok()?).ok()?.record()
    }
}

fn serialised(value: &impl Serialize) -> Vec<u8> {
    postcard::to_extend(value, Vec::with_capacity(2048)).unwrap_or_default()
}

/// A record whose fields are spelt as in ISO 2709, so that those that have not changed match the model's.
#[derive(Serialize, Deserialize)]
struct Flat {
    leader: Leader,
    tags: Vec<Tag>,
    fields: String,
}

impl Flat {
    const SUBFIELD_START: char = '\u{1f}';
    const FIELD_END: char = '\u{1e}';

    fn of(record: &Record) -> Self {
        let mut fields = String::with_capacity(2048);
        for field in &record.fields {
            fields.extend(field.indicators.map(|indicator| indicator.0));
            for subfield in &field.subfields {
                fields.extend([Self::SUBFIELD_START, subfield.code]);
                fields += &subfield.value;
            }
            fields.push(Self::FIELD_END);
        }
        Self {
            leader: record.leader,
            tags: record.fields.iter().map(|field| field.tag).collect(),
            fields,
        }
    }

    fn record(self) -> Option<Record> {
        let mut fields = Vec::with_capacity(self.tags.len());
        for (tag, text) in self
            .tags
            .into_iter()
            .zip(self.fields.split(Self::FIELD_END))
        {
            let mut parts = text.split(Self::SUBFIELD_START).map(str::chars);
            let mut head = parts.next()?;
            let indicators = [Indicator(head.next()?), Indicator(head.next()?)];
            let mut subfields = Vec::new();
            for mut part in parts {
                subfields.push(Subfield::new(part.next()?, part.as_str()));
            }
            fields.push(Field::new(tag, indicators, subfields));
        }
        Some(Record::new(self.leader, fields))
    }
}

/// Equal records are equal, however each is packed.
impl PartialEq for Packed {
    fn eq(&self, other: &Self) -> bool {
        match (&self.model, &other.model) {
            _ if Arc::ptr_eq(&self.bytes, &other.bytes) => true,
            (None, None) => self.bytes == other.bytes,
            _ => self.record() == other.record(),
        }
    }
}

impl Eq for Packed {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::{Charset, iso2709};
    use crate::testing::{BOOK, record};

    fn model_of(original: &Record) -> Model {
        let mut chunk = b"an earlier record".to_vec();
        let start = chunk.len();
        iso2709::write(original, Charset::Utf8, &[], &mut chunk, &mut Vec::new()).unwrap();
        Model {
            range: start..chunk.len(),
            chunk: Arc::new(chunk),
        }
    }

    #[test]
    fn a_changed_record_packed_after_its_original_is_the_same_in_half_the_room() {
        let original = record(BOOK);
        let changed = record(&BOOK.replace("Paris", "Lyon"));
        let small = Packed::after(model_of(&original), &changed);
        let plain = Packed::of(&changed);
        assert_eq!(small.record(), Some(changed));
        assert_eq!(small, plain);
        assert_ne!(small, Packed::of(&original));
        assert!(small.bytes.len() * 2 < plain.bytes.len());
    }

    #[test]
    fn what_iso_2709_cannot_spell_is_kept_too() {
        let original = record(BOOK);
        let with_delimiters = record(&BOOK.replace("Paris", "Pa{U+001F}r{U+001E}is"));
        let mut nesting = original.clone();
        nesting.fields[3].embedded.push(original.clone());
        for changed in [with_delimiters, nesting] {
            assert_eq!(
                Packed::after(model_of(&original), &changed).record(),
                Some(changed)
            );
        }
    }
}
