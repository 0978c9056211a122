//! What ISO 5426 and MARC-8 have in common: ASCII, more Latin letters, and diacritics that come before their letter.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{compose, decompose_canonical, is_combining_mark};

/// A byte that the set leaves undefined is kept as this private-use code plus its value.
const PRIVATE: u32 = 0xF700;
const RING: char = '\u{30a}';
const TIE: char = '\u{361}';
const TIE_LEFT: char = '\u{fe20}';
const TIE_RIGHT: char = '\u{fe21}';
const DOUBLE_TILDE: char = '\u{360}';
const TILDE_LEFT: char = '\u{fe22}';
const TILDE_RIGHT: char = '\u{fe23}';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Spacing(char),
    Diacritic(char),
    Undefined,
}

/// The meaning of each byte.
pub struct LatinSet([Meaning; 256]);

impl LatinSet {
    pub const fn new(spacing: &[(u8, char)], diacritics: &[(u8, char)]) -> Self {
        let mut table = [Meaning::Undefined; 256];
        let mut index = 0;
        while index < 0x80 {
            table[index] = Meaning::Spacing(index as u8 as char);
            if index < spacing.len() {
                table[spacing[index].0 as usize] = Meaning::Spacing(spacing[index].1);
            }
            if index < diacritics.len() {
                table[diacritics[index].0 as usize] = Meaning::Diacritic(diacritics[index].1);
            }
            index += 1;
        }
        Self(table)
    }

    #[inline]
    pub fn meaning(&self, byte: u8) -> Meaning {
        self.0[usize::from(byte)]
    }

    fn byte_of(&self, meaning: Meaning) -> Option<u8> {
        (0x80..=0xFF).find(|&byte| self.meaning(byte) == meaning)
    }

    /// Appends the text to `text`, in NFC, and says whether some bytes are undefined.
    pub fn decode(&self, bytes: &[u8], text: &mut String) -> bool {
        let mut marks = Vec::new();
        let mut undefined = false;
        for (index, &byte) in bytes.iter().enumerate() {
            if byte.is_ascii() && marks.is_empty() {
                text.push(byte.into());
                continue;
            }
            let letter = match self.meaning(byte) {
                Meaning::Spacing(letter) => letter,
                Meaning::Diacritic(mark) => {
                    marks.push(if mark == DOUBLE_TILDE {
                        self.left_half(&bytes[index + 1..])
                    } else {
                        mark
                    });
                    continue;
                }
                Meaning::Undefined => {
                    undefined = true;
                    char::from_u32(PRIVATE + u32::from(byte)).unwrap_or_default()
                }
            };
            match marks[..] {
                [] => text.push(letter),
                // ISO 5426 has no degree sign: BnF writes that of "n°" as a ring on a space.
                [RING] if letter == ' ' => text.push('°'),
                [mark] if let Some(composed) = compose(letter, mark) => text.push(composed),
                _ => text.extend(std::iter::once(letter).chain(marks.iter().copied()).nfc()),
            }
            marks.clear();
        }
        if !marks.is_empty() {
            // Diacritics with no letter after them must not land on the letter before.
            text.push(' ');
            text.extend(marks);
        }
        undefined
    }

    /// In ISO 5426, a tie and a tilde over two letters share their left half. The right half tells which it is.
    fn left_half(&self, rest: &[u8]) -> char {
        let is_diacritic = |meaning: &Meaning| matches!(meaning, Meaning::Diacritic(_));
        let meanings = rest.iter().take(8).map(|&byte| self.meaning(byte));
        let mut on_next_letter = meanings
            .skip_while(is_diacritic)
            .skip(1)
            .take_while(is_diacritic);
        let left_half = |meaning| match meaning {
            Meaning::Diacritic(TIE_RIGHT) => Some(TIE_LEFT),
            Meaning::Diacritic(TILDE_RIGHT) => Some(TILDE_LEFT),
            _ => None,
        };
        on_next_letter.find_map(left_half).unwrap_or(DOUBLE_TILDE)
    }

    /// Appends `text` to `out`. Signs that the set lacks but can spell otherwise are listed in `respelled`;
    /// any other is the error.
    pub fn encode(
        &self,
        text: &str,
        out: &mut Vec<u8>,
        respelled: &mut Vec<char>,
    ) -> Result<(), char> {
        let mut letter_at = None;
        let mut tie_open = false;
        let mut parts = Vec::new();
        for letter in text.chars() {
            parts.clear();
            match self.spacing_byte(letter) {
                Some(_) => parts.push(letter),
                None => decompose_canonical(letter, |part| parts.push(part)),
            }
            for &part in &parts {
                if is_combining_mark(part) {
                    let at = letter_at.ok_or(letter)?;
                    out.insert(at, self.diacritic_byte(part).ok_or(letter)?);
                    letter_at = Some(at + 1);
                    tie_open |= part == TIE;
                    continue;
                }
                if std::mem::take(&mut tie_open) {
                    out.extend(self.diacritic_byte(TIE_RIGHT));
                }
                let start = out.len();
                match self.spacing_byte(part) {
                    Some(byte) => out.push(byte),
                    None if part == '°' => {
                        out.extend([self.diacritic_byte(RING).ok_or(letter)?, b' ']);
                    }
                    None => {
                        out.extend(
                            respelling(part)
                                .ok_or(letter)?
                                .chars()
                                .filter_map(|sign| self.spacing_byte(sign)),
                        );
                        respelled.push(letter);
                    }
                }
                if out.len() > start {
                    letter_at = Some(out.len() - 1);
                }
            }
        }
        Ok(())
    }

    fn spacing_byte(&self, letter: char) -> Option<u8> {
        match u32::from(letter) {
            code @ (0..=0x7F | 0x88 | 0x89) => Some(code as u8),
            code @ 0xF780..=0xF7FF => Some((code - PRIVATE) as u8)
                .filter(|&byte| self.meaning(byte) == Meaning::Undefined),
            _ => self.byte_of(Meaning::Spacing(letter)),
        }
    }

    fn diacritic_byte(&self, mark: char) -> Option<u8> {
        let stand_ins: &[char] = match mark {
            TIE | TIE_LEFT => &[TIE_LEFT, DOUBLE_TILDE],
            DOUBLE_TILDE | TILDE_LEFT => &[TILDE_LEFT, DOUBLE_TILDE],
            _ => &[mark],
        };
        stand_ins
            .iter()
            .find_map(|&mark| self.byte_of(Meaning::Diacritic(mark)))
    }
}

fn respelling(sign: char) -> Option<&'static str> {
    Some(match sign {
        '\u{a0}' | '\u{2002}'..='\u{200a}' | '\u{202f}' => " ",
        '\u{2010}'..='\u{2015}' | '−' => "-",
        // Invisible: the soft hyphen, the zero-width space and the marks of direction.
        '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}' => "",
        // Ayn and alif, as ISO 233 writes them.
        'ʿ' => "ʻ",
        'ʾ' => "ʼ",
        'º' => "o",
        '…' => "...",
        '×' => "x",
        '€' => "EUR",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::super::tables::{ISO_5426, MARC_8};
    use super::*;

    fn encoded(set: &LatinSet, text: &str) -> Result<Vec<u8>, char> {
        let mut out = Vec::new();
        set.encode(text, &mut out, &mut Vec::new()).map(|()| out)
    }

    fn decoded(set: &LatinSet, bytes: &[u8]) -> String {
        let mut text = String::new();
        set.decode(bytes, &mut text);
        text
    }

    #[test]
    fn diacritics_come_before_their_letter() {
        let cases: [(&LatinSet, &[u8], &str); 8] = [
            (&ISO_5426, b"\x88L'\x89\xC2et\xC2e", "\u{98}L'\u{9c}été"),
            (&ISO_5426, b"n\xCA 3", "n°3"),
            (&ISO_5426, b"Vi\xD6\xC3et", "Việt"),
            (&ISO_5426, b"\xEAuvres", "Œuvres"),
            (&ISO_5426, b"\xDDt\xDEs", "t\u{fe20}s\u{fe21}"),
            (&ISO_5426, b"\xDDn\xDFg", "n\u{fe22}g\u{fe23}"),
            (&MARC_8, b"\xE2et\xE2e n\xC03", "été n°3"),
            (&MARC_8, b"Vi\xF2\xE3et", "Việt"),
        ];
        for (set, bytes, text) in cases {
            assert_eq!(decoded(set, bytes), text);
            assert_eq!(decoded(set, &encoded(set, text).unwrap()), text);
        }
        assert_eq!(
            encoded(&ISO_5426, "Việt n°3").unwrap(),
            b"Vi\xD6\xC3et n\xCA 3"
        );
    }

    #[test]
    fn every_byte_survives_reading_and_writing() {
        for set in [&ISO_5426, &MARC_8] {
            for byte in 0x80..=0xFF {
                let text = decoded(set, &[byte, b'a']);
                assert_eq!(
                    decoded(set, &encoded(set, &text).unwrap()),
                    text,
                    "{byte:#x}"
                );
            }
        }
    }

    #[test]
    fn signs_that_the_set_lacks_are_respelled_and_listed() {
        let mut out = Vec::new();
        let mut respelled = Vec::new();
        ISO_5426
            .encode("\u{200e}ʿAlī…", &mut out, &mut respelled)
            .unwrap();
        assert_eq!(
            (&out[..], &respelled[..]),
            (&b"\xB0Al\xC5i..."[..], &['\u{200e}', 'ʿ', '…'][..])
        );
    }

    #[test]
    fn a_letter_outside_the_set_is_named() {
        assert_eq!(encoded(&ISO_5426, "Guerre et мир"), Err('м'));
    }
}
