//! The words of a record that hold a byte beyond ASCII: all that tells one character set from another.

/// More words than this add nothing to the judgement of one record.
const MAX_BYTES: usize = 2 << 10;

/// Still as bytes, each with a space after it.
#[derive(Default)]
pub struct Words {
    bytes: Vec<u8>,
}

impl Words {
    pub fn add(&mut self, value: &[u8]) {
        for part in parts_beyond_ascii(value, parts_words) {
            let word = match part {
                // A subfield's code is no letter of its text.
                [0x1F | b'$', code, word @ ..] | [b' ', b'_', code, word @ ..]
                    if code.is_ascii() =>
                {
                    word
                }
                [first, word @ ..] if parts_words(*first) => word,
                word => word,
            };
            let room = MAX_BYTES.saturating_sub(self.bytes.len());
            if room == 0 {
                return;
            }
            self.bytes.extend_from_slice(&word[..word.len().min(room)]);
            self.bytes.push(b' ');
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn count_beyond_ascii(&self) -> usize {
        self.bytes.iter().filter(|byte| !byte.is_ascii()).count()
    }

    /// Whether some bytes follow each other as they do in a script other than Latin.
    pub fn has_long_run(&self) -> bool {
        self.bytes.split(u8::is_ascii).any(|run| run.len() >= 3)
    }
}

fn parts_words(byte: u8) -> bool {
    byte < b'0' || matches!(byte, b'<' | b'>')
}

/// The parts that are not plain ASCII, each with the delimiter before it. Goes from one byte beyond ASCII to the
/// next, since most parts have none.
pub fn parts_beyond_ascii(
    mut bytes: &[u8],
    is_delimiter: impl Fn(u8) -> bool,
) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let found = encoding_rs::Encoding::ascii_valid_up_to(bytes);
        bytes.get(found)?;
        let start = bytes[..found]
            .iter()
            .rposition(|&byte| is_delimiter(byte))
            .unwrap_or(0);
        let length = bytes[found..]
            .iter()
            .position(|&byte| is_delimiter(byte))
            .unwrap_or(bytes.len() - found);
        let part = &bytes[start..found + length];
        bytes = &bytes[found + length..];
        Some(part)
    })
}
