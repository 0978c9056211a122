//! Tells one 8-bit set from another by what each byte would mean between its neighbours.

use super::Charset;
use super::latin::{LatinSet, Meaning};
use super::tables::{ISO_5426, MARC_8};

/// The case for each 8-bit set, gathered from the values that are not UTF-8.
#[derive(Clone, Copy, Debug, Default)]
pub struct Evidence {
    iso5426: u32,
    windows: u32,
    /// Bytes that make sense in neither.
    neither: u32,
    /// Bytes in words that have no Latin letter: those below 0xE0, and those from it on.
    other_script: [u32; 2],
    /// Bytes in such words below 0xB0, where DOS has most of its Cyrillic letters.
    dos_cyrillic: u32,
    /// The non-filing marks of ISO 5426, which some files in Windows-1252 have too.
    has_filing_bytes: bool,
}

impl Evidence {
    pub fn weigh(&mut self, bytes: &[u8]) {
        for (index, &byte) in bytes
            .iter()
            .enumerate()
            .filter(|(_, byte)| !byte.is_ascii())
        {
            if bytes
                .get(index..index + 4)
                .is_some_and(|run| run.iter().all(|&byte| byte >= 0xC0))
            {
                self.other_script[usize::from(byte >= 0xE0)] += 3;
                continue;
            }
            if bytes
                .get(index..index + 4)
                .is_some_and(|run| run.iter().all(is_dos_cyrillic))
            {
                self.dos_cyrillic += 3;
                continue;
            }
            let before = match bytes[..index] {
                // A subfield's code is no letter of its text.
                [] | [.., 0x1F | b'$' | b'_', _] => b' ',
                [.., before] => before,
            };
            self.weigh_byte(before, byte, bytes.get(index + 1).copied().unwrap_or(b' '));
        }
    }

    fn weigh_byte(&mut self, before: u8, byte: u8, after: u8) {
        let in_lower_case = before.is_ascii_lowercase();
        match byte {
            // Signs in Windows-1252, which have no place inside a word, and accented letters in DOS and on the Mac.
            0x81..=0x84 | 0x86 | 0x87 | 0x8A | 0x8B | 0x8D | 0x8F | 0x90 | 0x95
                if in_lower_case && after.is_ascii_lowercase() =>
            {
                self.neither += 4;
            }
            0x88 | 0x89 => self.has_filing_bytes = true,
            0xC0..=0xDF
                if is_usual_pair(&ISO_5426, byte, after)
                    && could_be_a_capital(before, byte, after) => {}
            0xC0..=0xDF if is_usual_pair(&ISO_5426, byte, after) => {
                self.iso5426 += if in_lower_case { 4 } else { 2 }
            }
            // Capitals in Windows-1252, which have no place inside a word.
            0xC0..=0xDE if in_lower_case && after.is_ascii_alphabetic() => {
                self.iso5426 += 1;
                self.neither += 1;
            }
            0xC0..=0xDE | 0xBE if in_lower_case => self.neither += 1,
            0xC0..=0xDF => self.windows += if after.is_ascii_alphabetic() { 1 } else { 2 },
            // Œ and œ, or ê and ú.
            0xEA | 0xFA if matches!(after, b'u' | b'U' | b'i') => self.iso5426 += 3,
            // Apostrophes and ı, or ¹ ± ½ õ.
            0xB9 | 0xB1 | 0xBD | 0xF5 if before.is_ascii_alphabetic() => self.iso5426 += 1,
            // Each set's © before a year, and the $ of ISO 5426.
            0xAD | 0xA4 if after == b' ' || after.is_ascii_digit() => self.iso5426 += 1,
            0xA9 if after == b' ' || after.is_ascii_digit() => self.windows += 1,
            0xB0 | 0xBA if matches!(before, b'n' | b'N' | b'0'..=b'9') => self.windows += 2,
            // Capitals in ISO 5426, small letters in Windows-1252.
            0xE1..=0xEC
                if before.is_ascii_alphabetic()
                    && (in_lower_case || after.is_ascii_lowercase()) =>
            {
                self.windows += 3;
            }
            // é is commoner than Ø, and "où" than "oø".
            0xE9 => self.windows += 1,
            0xF9 if before == b'o' && !after.is_ascii_alphabetic() => self.windows += 2,
            // ý þ ð ÷: rare enough to suggest a third set.
            0xFD | 0xFE | 0xF0 | 0xF7 => {
                self.windows += 3;
                self.neither += 2;
            }
            _ if ISO_5426.meaning(byte) == Meaning::Undefined => self.windows += 3,
            _ => {}
        }
    }

    pub fn is_dos_cyrillic(&self) -> bool {
        self.dos_cyrillic > self.other_script.iter().sum() && self.dos_cyrillic > self.iso5426
    }

    /// The set to read in, and whether it is doubtful. `usual`, the file's, settles what the bytes leave open.
    pub fn verdict(&self, usual: Option<Charset>) -> (Charset, bool) {
        let [below, above] = self.other_script;
        let weaker = self.iso5426.min(self.windows);
        let stronger = self.iso5426.max(self.windows);
        if self.is_dos_cyrillic() {
            return (Charset::Dos(866), true);
        }
        if below + above > stronger / 2 {
            // Most letters are small ones. It may also be Greek, Hebrew or Arabic, hence the doubt.
            return (
                Charset::Web(if above >= below {
                    encoding_rs::WINDOWS_1251
                } else {
                    encoding_rs::KOI8_R
                }),
                true,
            );
        }
        let neither = self.neither + below + above;
        let doubtful = (weaker + neither) * 2 > stronger;
        let (charset, doubtful) = match usual {
            Some(usual) if doubtful || stronger == 0 => (usual, doubtful),
            None if stronger == 0 && self.has_filing_bytes => (Charset::Iso5426, doubtful),
            // Windows-1252 gives every byte a character of its own, so a wrong guess loses nothing.
            _ if self.windows >= self.iso5426 || neither > self.iso5426 => {
                (Charset::WINDOWS_1252, doubtful || stronger == 0)
            }
            _ => (Charset::Iso5426, doubtful),
        };
        // One letter at the head of a word is little to set against the rest of the file, and so is any word against a
        // file in another script.
        let is_outweighed = |usual: Charset| {
            stronger < 3 || ![Charset::Iso5426, Charset::WINDOWS_1252].contains(&usual)
        };
        (
            charset,
            doubtful || usual.is_some_and(|usual| usual != charset && is_outweighed(usual)),
        )
    }
}

fn is_dos_cyrillic(byte: &u8) -> bool {
    matches!(byte, 0x80..=0xAF | 0xE0..=0xF1)
}

/// Whether a diacritic of ISO 5426 makes as good a word as a capital of Windows-1252: Âne, Éole, Österreich, LAÏC, SÃO.
fn could_be_a_capital(before: u8, byte: u8, after: u8) -> bool {
    let opens_a_word = !before.is_ascii_alphabetic() && after.is_ascii_lowercase() && byte != 0xCF;
    let fits = match byte {
        0xC9 => true,
        0xC3 => after == b'O',
        0xC2 | 0xC4 | 0xC6 | 0xCF | 0xD6 => !b"aeiouy".contains(&after.to_ascii_lowercase()),
        _ => false,
    };
    fits && (opens_a_word || (before.is_ascii_uppercase() && after.is_ascii_uppercase()))
}

/// Whether the bytes of a record that says it is in MARC-8 bear that out.
pub fn could_be_marc8(bytes: &[u8]) -> bool {
    let mut likely = 0;
    let mut unlikely = 0;
    for pair in bytes.windows(2).filter(|pair| !pair[0].is_ascii()) {
        match MARC_8.meaning(pair[0]) {
            Meaning::Spacing(_) => likely += 1,
            // A caron, or the é of Windows-1252: "présent" would pass.
            Meaning::Diacritic(_) if pair[0] == 0xE9 && pair[1].is_ascii_alphabetic() => {
                if !is_usual_pair(&MARC_8, pair[0], pair[1]) {
                    unlikely += 1;
                }
            }
            Meaning::Diacritic(_)
                if !pair[1].is_ascii() || is_usual_pair(&MARC_8, pair[0], pair[1]) =>
            {
                likely += 1;
            }
            Meaning::Diacritic(_) | Meaning::Undefined => unlikely += 1,
        }
    }
    likely > 2 * unlikely
}

/// Whether European languages and the usual transliterations put this diacritic on this letter.
fn is_usual_pair(set: &LatinSet, diacritic: u8, letter: u8) -> bool {
    let Meaning::Diacritic(mark) = set.meaning(diacritic) else {
        return false;
    };
    let letters: &[u8] = match mark {
        '\u{300}' | '\u{302}' | '\u{304}' => b"aeiouAEIOU",
        '\u{301}' => b"aeiouycnszAEIOUS",
        '\u{303}' => b"anoANO",
        '\u{306}' => b"agiu",
        '\u{307}' => b"zZe",
        // ISO 5426's second diaeresis is also the É of Windows-1252.
        '\u{308}' if diacritic == 0xC9 => b"aou",
        '\u{308}' => b"aeiouyAEIOU",
        '\u{30a}' => b"auA ",
        '\u{30b}' => b"ou",
        '\u{30c}' => b"cszregCZ",
        '\u{323}' => b"hstdzH",
        '\u{327}' => b"cstCS",
        '\u{328}' => b"ae",
        '\u{fe20}' => b"itIT",
        '\u{fe21}' => b"aesu",
        _ => b"",
    };
    letters.contains(&letter)
}
