use compact_str::CompactString;
use serde::{Deserialize, Serialize};

use super::{Record, Tag};

/// One of a data field's two indicators, as stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Indicator(pub char);

impl Indicator {
    pub const BLANK: Self = Self(' ');

    /// From the notation of the manuals, where `#` is a blank.
    pub fn from_notation(letter: char) -> Self {
        if letter == '#' {
            Self::BLANK
        } else {
            Self(letter)
        }
    }

    pub fn pair(notation: &str) -> [Self; 2] {
        let mut letters = notation.chars().map(Self::from_notation);
        [
            letters.next().unwrap_or(Self::BLANK),
            letters.next().unwrap_or(Self::BLANK),
        ]
    }

    /// Some systems store the `#` or `_` that the manuals print for a blank.
    pub fn is_blank(self) -> bool {
        matches!(self.0, ' ' | '#' | '_')
    }

    /// As the manuals print it.
    pub fn notation(self) -> char {
        if self.is_blank() { '#' } else { self.0 }
    }
}

impl PartialEq<char> for Indicator {
    fn eq(&self, other: &char) -> bool {
        self.0 == *other
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Subfield {
    pub code: char,
    pub value: CompactString,
}

impl Subfield {
    /// The code under which a control field keeps its one value, so that every value has a [`super::Path`].
    pub const NO_CODE: char = '\0';

    pub fn new(code: char, value: impl Into<CompactString>) -> Self {
        Self {
            code,
            value: value.into(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Field {
    pub tag: Tag,
    pub indicators: [Indicator; 2],
    pub subfields: Vec<Subfield>,
    /// Whole records that MarcXchange nests in this field.
    pub embedded: Vec<Record>,
}

impl Field {
    pub fn new(tag: Tag, indicators: [Indicator; 2], subfields: Vec<Subfield>) -> Self {
        Self {
            tag,
            indicators,
            subfields,
            embedded: Vec::new(),
        }
    }

    /// `Field::of("214", "#0", [('a', "Paris")])`
    pub fn of<V: Into<CompactString>>(
        tag: &str,
        indicators: &str,
        subfields: impl IntoIterator<Item = (char, V)>,
    ) -> Self {
        let subfields = subfields
            .into_iter()
            .map(|(code, value)| Subfield::new(code, value));
        Self::new(
            Tag::of(tag),
            Indicator::pair(indicators),
            subfields.collect(),
        )
    }

    pub fn control(tag: Tag, data: impl Into<CompactString>) -> Self {
        Self::new(
            tag,
            [Indicator::BLANK; 2],
            vec![Subfield::new(Subfield::NO_CODE, data)],
        )
    }

    /// The value of a control field; `None` for a data field.
    pub fn data(&self) -> Option<&str> {
        match self.subfields.as_slice() {
            [only] if only.code == Subfield::NO_CODE => Some(&only.value),
            _ => None,
        }
    }

    pub fn value(&self, code: char) -> Option<&str> {
        self.values(code).next()
    }

    pub fn values(&self, code: char) -> impl Iterator<Item = &str> {
        self.subfields
            .iter()
            .filter(move |subfield| subfield.code == code)
            .map(|subfield| subfield.value.as_str())
    }

    pub fn position(&self, code: char) -> Option<usize> {
        self.subfields
            .iter()
            .position(|subfield| subfield.code == code)
    }

    pub fn has(&self, code: char) -> bool {
        self.position(code).is_some()
    }

    /// Replaces the first subfield `code`, or adds one at the end.
    pub fn set(&mut self, code: char, value: impl Into<CompactString>) {
        match self.position(code) {
            Some(index) => self.subfields[index].value = value.into(),
            None => self.subfields.push(Subfield::new(code, value)),
        }
    }
}
