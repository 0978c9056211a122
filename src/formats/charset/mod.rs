//! Character sets. A record's own is decided from its bytes, since its declaration is often false.

mod alphabets;
mod clues;
mod detect;
mod guess;
mod latin;
mod oddness;
mod references;
mod survey;
mod tables;
mod words;

use std::borrow::Cow;
use std::fmt;

pub use detect::{CharsetHint, RecordCharset, as_utf8};
use encoding_rs::Encoding;
pub use oddness::oddness;
use oem_cp::code_table::{DECODING_TABLE_CP_MAP, ENCODING_TABLE_CP_MAP};
pub use references::has_references;
pub use survey::{FileCharset, Survey};
use tables::{ISO_5426, ISO_6937, MARC_8};
use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Charset {
    #[default]
    Utf8,
    Iso5426,
    Iso6937,
    Marc8,
    /// One of the sets that web browsers know.
    Web(&'static Encoding),
    /// A DOS code page.
    Dos(u16),
}

impl Charset {
    pub const WINDOWS_1252: Self = Self::Web(encoding_rs::WINDOWS_1252);

    /// The sets offered in the window. The command line takes any name that [`Charset::named`] knows.
    pub const USUAL: [&str; 20] = [
        "utf-8",
        "iso5426",
        "windows-1252",
        "marc-8",
        "iso6937",
        "iso-8859-15",
        "cp850",
        "cp437",
        "macintosh",
        "windows-1250",
        "iso-8859-2",
        "cp852",
        "windows-1251",
        "koi8-r",
        "cp866",
        "windows-1253",
        "windows-1254",
        "windows-1255",
        "windows-1256",
        "gbk",
    ];

    pub fn named(name: &str) -> Option<Self> {
        let plain: String = name
            .chars()
            .filter(char::is_ascii_alphanumeric)
            .map(|c| c.to_ascii_lowercase())
            .collect();
        match plain.as_str() {
            "iso5426" => return Some(Self::Iso5426),
            "iso6937" => return Some(Self::Iso6937),
            "marc8" | "ansel" => return Some(Self::Marc8),
            _ => {}
        }
        match Encoding::for_label(name.as_bytes()).or_else(|| Encoding::for_label(plain.as_bytes()))
        {
            Some(encoding) if encoding == encoding_rs::UTF_8 => Some(Self::Utf8),
            // The delimiters of every container are ASCII.
            Some(encoding) => encoding
                .is_ascii_compatible()
                .then_some(Self::Web(encoding)),
            None => {
                let page = plain
                    .strip_prefix("cp")
                    .or_else(|| plain.strip_prefix("ibm"))?
                    .parse()
                    .ok()?;
                DECODING_TABLE_CP_MAP
                    .contains_key(&page)
                    .then_some(Self::Dos(page))
            }
        }
    }

    pub fn is_utf8(self) -> bool {
        self == Self::Utf8
    }

    /// The name that the command line prints and takes.
    pub fn name(self) -> String {
        self.to_string().to_lowercase().replace(' ', "")
    }

    /// Appends the text to `text`, and says whether some bytes mean nothing in this set.
    pub fn decode(self, bytes: &[u8], text: &mut String) -> bool {
        let encoding = match self {
            Self::Iso5426 => return ISO_5426.decode(bytes, text),
            Self::Iso6937 => return ISO_6937.decode(bytes, text),
            Self::Marc8 => {
                let start = text.len();
                let has_undefined = MARC_8.decode(bytes, text);
                if let Cow::Owned(resolved) = references::resolve(&text[start..]) {
                    text.replace_range(start.., &resolved);
                }
                return has_undefined;
            }
            Self::Dos(page) => {
                let Some(table) = DECODING_TABLE_CP_MAP.get(&page) else {
                    return true;
                };
                text.push_str(&table.decode_string_lossy(bytes));
                return table.decode_string_checked(bytes).is_none();
            }
            Self::Utf8 => encoding_rs::UTF_8,
            Self::Web(encoding) => encoding,
        };
        let (decoded, malformed) = encoding.decode_without_bom_handling(bytes);
        // Systems that store Windows-1252 keep the non-filing bytes of ISO 5426.
        if self == Self::WINDOWS_1252 && bytes.contains(&0x88) && bytes.contains(&0x89) {
            text.push_str(&decoded.replace('ˆ', "\u{98}").replace('‰', "\u{9c}"));
        } else {
            text.push_str(&decoded);
        }
        malformed
    }

    /// Appends `text` to `out`; the error is a character that the set lacks.
    /// Signs that were spelled otherwise, such as `…` as `...`, are added to `respelled`.
    #[inline]
    pub fn encode(
        self,
        text: &str,
        out: &mut Vec<u8>,
        respelled: &mut Vec<char>,
    ) -> Result<(), char> {
        match self {
            Self::Utf8 => out.extend_from_slice(text.as_bytes()),
            _ if text.is_ascii() => out.extend_from_slice(text.as_bytes()),
            Self::Iso5426 => ISO_5426.encode(text, out, respelled)?,
            Self::Iso6937 => ISO_6937.encode(text, out, respelled)?,
            Self::Marc8 => MARC_8.encode(text, out, respelled)?,
            Self::Web(encoding) => encode_web(encoding, text, out)?,
            Self::Dos(page) => encode_dos(page, text, out)?,
        }
        Ok(())
    }
}

fn encode_web(encoding: &'static Encoding, text: &str, out: &mut Vec<u8>) -> Result<(), char> {
    let has_filing_bytes = encoding == encoding_rs::WINDOWS_1252;
    for letter in text.nfc() {
        match (letter, encoding.encode(letter.encode_utf8(&mut [0; 4]))) {
            ('\u{98}' | '\u{88}', _) if has_filing_bytes => out.push(0x88),
            ('\u{9c}' | '\u{89}', _) if has_filing_bytes => out.push(0x89),
            (_, (bytes, _, false)) => out.extend_from_slice(&bytes),
            (_, (_, _, true)) => return Err(letter),
        }
    }
    Ok(())
}

fn encode_dos(page: u16, text: &str, out: &mut Vec<u8>) -> Result<(), char> {
    let table = ENCODING_TABLE_CP_MAP.get(&page);
    for letter in text.nfc() {
        out.push(
            table
                .and_then(|table| oem_cp::encode_char_checked(letter, table))
                .ok_or(letter)?,
        );
    }
    Ok(())
}

impl fmt::Display for Charset {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Utf8 => f.write_str("UTF-8"),
            Self::Iso5426 => f.write_str("ISO 5426"),
            Self::Iso6937 => f.write_str("ISO 6937"),
            Self::Marc8 => f.write_str("MARC-8"),
            Self::Web(encoding) => f.write_str(&encoding.name().replace("windows", "Windows")),
            Self::Dos(page) => write!(f, "CP{page}"),
        }
    }
}

/// "U+00E9"
pub fn code_point(letter: char) -> String {
    format!("U+{:04X}", u32::from(letter))
}

/// The start of a value, safe to quote in a message.
pub fn excerpt(text: &str) -> String {
    let mut shown: String = text
        .chars()
        .filter(|letter| !letter.is_control())
        .take(61)
        .collect();
    if shown.chars().count() > 60 {
        shown.pop();
        shown.push('…');
    }
    shown
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_offered_set_is_known() {
        assert!(
            Charset::USUAL
                .iter()
                .all(|name| Charset::named(name).is_some())
        );
    }
}
