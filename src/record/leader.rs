use std::fmt;

use serde::{Deserialize, Serialize};

/// The 24 printable ASCII characters that open a record.
///
/// Two leaders are equal when they differ only in the record length and the base address:
/// those describe one serialisation, not the record.
#[derive(Clone, Copy, Eq, Serialize, Deserialize)]
pub struct Leader([u8; Leader::LENGTH]);

impl Leader {
    pub const LENGTH: usize = 24;

    /// `None` unless `bytes` are 24 printable characters.
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let bytes: [u8; Self::LENGTH] = bytes.try_into().ok()?;
        bytes
            .iter()
            .all(|byte| (b' '..=b'~').contains(byte))
            .then_some(Self(bytes))
    }

    pub fn bytes(&self) -> [u8; Self::LENGTH] {
        self.0
    }

    pub fn as_str(&self) -> &str {
        std::str::from_utf8(&self.0).unwrap_or_default()
    }

    pub fn get(&self, position: usize) -> char {
        self.0.get(position).map_or(' ', |&byte| byte.into())
    }

    /// Writes `text` from `start` on. What a leader cannot hold becomes a blank.
    pub fn set(&mut self, start: usize, text: &str) {
        for (slot, letter) in self.0.iter_mut().skip(start).zip(text.chars()) {
            *slot = if letter.is_ascii_graphic() {
                letter as u8
            } else {
                b' '
            };
        }
    }
}

impl Default for Leader {
    fn default() -> Self {
        Self(*b"00000nam0 2200000   450 ")
    }
}

impl PartialEq for Leader {
    fn eq(&self, other: &Self) -> bool {
        self.0[5..12] == other.0[5..12] && self.0[17..] == other.0[17..]
    }
}

impl fmt::Debug for Leader {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.as_str().fmt(f)
    }
}
