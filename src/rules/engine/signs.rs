//! The kinds of characters that a value holds, found in one pass so that each rule need not look for its own.

#[derive(Clone, Copy)]
pub struct Signs(u8);

impl Signs {
    /// A control character, a sign from U+0080 to U+00BF, one of Windows-1252's own, or U+FFFD.
    pub const UNUSUAL: Self = Self(1);
    pub const BEYOND_ASCII: Self = Self(2);
    /// `&` or `<`.
    pub const MARKUP: Self = Self(4);
    /// A square bracket or a parenthesis.
    pub const BRACKET: Self = Self(8);

    const OF_BYTES: [u8; 256] = {
        let mut table = [0; 256];
        let mut byte = 0;
        while byte < 256 {
            table[byte] = match byte as u8 {
                0..0x20 | 0x7F => Self::UNUSUAL.0,
                0xC2 | 0xC4..=0xC7 | 0xCB | 0xE2 | 0xEF => Self::UNUSUAL.0 | Self::BEYOND_ASCII.0,
                0x80.. => Self::BEYOND_ASCII.0,
                b'&' | b'<' => Self::MARKUP.0,
                b'(' | b')' | b'[' | b']' => Self::BRACKET.0,
                _ => 0,
            };
            byte += 1;
        }
        table
    };

    pub fn of(text: &str) -> Self {
        let add = |signs, byte: u8| signs | Self::OF_BYTES[usize::from(byte)];
        Self(text.bytes().fold(0, add))
    }

    pub fn has(self, kind: Self) -> bool {
        self.0 & kind.0 != 0
    }
}
