use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::i18n::Argument;

/// A field's tag: three printable ASCII characters, usually digits.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Tag {
    bytes: [u8; 3],
    /// Worked out once, since the rules ask it of every field many times.
    number: u16,
}

const NOT_A_NUMBER: u16 = u16::MAX;

impl Tag {
    /// Stands for the leader where a tag is expected: in the dictionary, the forms and the findings.
    pub const LEADER: Self = Self {
        bytes: *b"LDR",
        number: NOT_A_NUMBER,
    };
    /// Given to recovered text whose tag is lost.
    pub const UNKNOWN: Self = Self {
        bytes: *b"ZZZ",
        number: NOT_A_NUMBER,
    };

    /// For tags written in the code; what comes from a file or a user goes through [`Tag::parse`].
    /// Anything that is not a tag panics in a debug build, and gives [`Tag::UNKNOWN`] in a release.
    #[track_caller]
    pub fn of(text: &str) -> Self {
        let tag = Self::parse(text);
        debug_assert!(tag.is_some(), "{text:?} is not a tag");
        tag.unwrap_or(Self::UNKNOWN)
    }

    #[inline]
    pub fn parse(text: &str) -> Option<Self> {
        Self::from_bytes(text.as_bytes())
    }

    #[inline]
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let bytes: [u8; 3] = bytes.try_into().ok()?;
        let [hundreds, tens, units] = bytes.map(|byte| u16::from(byte.wrapping_sub(b'0')));
        if hundreds < 10 && tens < 10 && units < 10 {
            return Some(Self {
                bytes,
                number: hundreds * 100 + tens * 10 + units,
            });
        }
        bytes
            .iter()
            .all(|byte| (b' '..=b'~').contains(byte))
            .then_some(Self {
                bytes,
                number: NOT_A_NUMBER,
            })
    }

    pub fn bytes(self) -> [u8; 3] {
        self.bytes
    }

    pub fn as_str(&self) -> &str {
        std::str::from_utf8(&self.bytes).unwrap_or_default()
    }

    #[inline]
    pub fn number(self) -> Option<u16> {
        (self.number != NOT_A_NUMBER).then_some(self.number)
    }

    /// Whether ISO 2709 reserves this tag for a field without indicators or subfields.
    pub fn is_control(self) -> bool {
        self.bytes.starts_with(b"00")
    }

    /// Whether the tag fits a pattern such as `7XX`.
    #[inline]
    pub fn matches(self, pattern: Self) -> bool {
        if pattern.number != NOT_A_NUMBER {
            return self.number == pattern.number;
        }
        let fits =
            |(own, wanted): (u8, u8)| own == wanted || (wanted == b'X' && own.is_ascii_digit());
        self.bytes.into_iter().zip(pattern.bytes).all(fits)
    }

    #[inline]
    pub fn is(self, pattern: &str) -> bool {
        Self::parse(pattern).is_some_and(|pattern| self.matches(pattern))
    }
}

impl PartialEq<&str> for Tag {
    #[inline]
    fn eq(&self, other: &&str) -> bool {
        self.bytes == other.as_bytes()
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Tag {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl From<Tag> for Argument {
    fn from(tag: Tag) -> Self {
        Self::Text(tag.to_string())
    }
}

impl Serialize for Tag {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

impl<'de> Deserialize<'de> for Tag {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = compact_str::CompactString::deserialize(deserializer)?;
        Self::parse(&text).ok_or_else(|| {
            serde::de::Error::custom(crate::i18n::msg!("not-a-tag", text = text.as_str()))
        })
    }
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "is not a tag")]
    fn a_mistyped_tag_in_the_code_is_caught() {
        Tag::of("2140");
    }
}
