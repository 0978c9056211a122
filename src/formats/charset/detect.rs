//! Decides one record's character set from its bytes, and decodes its values.

use std::borrow::Cow;

use super::guess::Evidence;
use super::{Charset, excerpt};
use crate::formats::{Note, NoteKind};
use crate::i18n::{Message, msg};

/// What is known of a file's character set before a record is looked at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CharsetHint {
    /// Chosen by the user: used whatever the bytes look like.
    pub forced: Option<Charset>,
    /// That of the file's first records, or of its XML declaration: settles what a record's bytes leave open.
    pub usual: Option<Charset>,
}

/// Decodes the parts of one record.
#[derive(Clone, Copy, Debug)]
pub struct RecordCharset<'a> {
    /// `None` for plain ASCII, which every set reads alike.
    pub charset: Option<Charset>,
    pub doubtful: bool,
    /// The whole record, when it is sound UTF-8.
    text: Option<&'a str>,
    /// The set of the values that are not UTF-8.
    eight_bit: Charset,
    /// Some values are UTF-8 and some are not.
    mixed: bool,
}

impl<'a> RecordCharset<'a> {
    /// `is_delimiter` tells the bytes that part one value from the next.
    pub fn of(bytes: &'a [u8], hint: CharsetHint, is_delimiter: impl Fn(u8) -> bool) -> Self {
        let sure = |charset: Option<Charset>, text| Self {
            charset,
            doubtful: false,
            text,
            eight_bit: charset.unwrap_or_default(),
            mixed: false,
        };
        match (hint.forced, as_utf8(bytes)) {
            (Some(Charset::Utf8), text) => return sure(hint.forced, text),
            (Some(_), _) => return sure(hint.forced, None),
            (None, Some(text)) => {
                return sure((!text.is_ascii()).then_some(Charset::Utf8), Some(text));
            }
            (None, None) => {}
        }
        let mut evidence = Evidence::default();
        let mut in_utf8 = 0;
        let mut in_eight_bit = 0;
        for value in values_beyond_ascii(bytes, is_delimiter) {
            if is_mostly_utf8(value) {
                in_utf8 += 1;
            } else {
                in_eight_bit += 1;
                evidence.weigh(value);
            }
        }
        if in_eight_bit == 0 {
            return sure(Some(Charset::Utf8), None);
        }
        // A short word in DOS's Cyrillic passes for UTF-8.
        if evidence.is_dos_cyrillic() && in_utf8 <= in_eight_bit {
            in_utf8 = 0;
        }
        let (eight_bit, doubtful) = evidence.verdict(hint.usual.filter(|usual| !usual.is_utf8()));
        Self {
            charset: Some(if in_utf8 > in_eight_bit {
                Charset::Utf8
            } else {
                eight_bit
            }),
            doubtful,
            text: None,
            eight_bit,
            mixed: in_utf8 > 0,
        }
    }

    /// A part of the record as text. Its values, between `separator`s, are each read in their own set.
    /// What could not be read as it stands is told to `report`.
    #[inline]
    pub fn decode<'p>(
        &self,
        part: &'p [u8],
        separator: u8,
        report: impl FnMut(Message),
    ) -> Cow<'p, str>
    where
        'a: 'p,
    {
        let known = self.text.and_then(|text| {
            let start = text.as_bytes().element_offset(part.first()?)?;
            text.get(start..start + part.len())
        });
        match known.or_else(|| {
            part.is_ascii()
                .then(|| std::str::from_utf8(part).unwrap_or_default())
        }) {
            Some(text) => text.into(),
            None => self.decode_values(part, separator, report).into(),
        }
    }

    fn decode_values(&self, part: &[u8], separator: u8, mut report: impl FnMut(Message)) -> String {
        let mut text = String::with_capacity(part.len() + 16);
        for value in part.split(|&byte| byte == separator) {
            let start = text.len();
            if self.eight_bit.is_utf8() || (self.mixed && is_mostly_utf8(value)) {
                if decode_damaged_utf8(value, &mut text) {
                    report(msg!("charset-stray-bytes", text = excerpt(&text[start..])));
                }
            } else if self.eight_bit.decode(value, &mut text) {
                let charset = self.eight_bit.to_string();
                report(msg!(
                    "charset-undefined-bytes",
                    charset = charset,
                    text = excerpt(&text[start..])
                ));
            }
            text.push(separator.into());
        }
        text.pop();
        text
    }

    /// What the user should know about the guess.
    pub fn remark(&self) -> Option<Note> {
        let charset = self.eight_bit;
        if self.doubtful {
            let message = msg!("charset-doubtful", charset = charset.to_string());
            Some(Note::of_kind(NoteKind::CharsetDoubtful, message))
        } else {
            self.mixed
                .then(|| msg!("charset-mixed", charset = charset.to_string()).into())
        }
    }
}

/// Several times as fast as `str::from_utf8` on a whole record.
pub fn as_utf8(bytes: &[u8]) -> Option<&str> {
    match encoding_rs::UTF_8.decode_without_bom_handling_and_without_replacement(bytes)? {
        Cow::Borrowed(text) => Some(text),
        Cow::Owned(_) => None,
    }
}

/// Each comes with the delimiter before it. Goes from one byte beyond ASCII to the next, since most values have none.
fn values_beyond_ascii(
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
        let value = &bytes[start..found + length];
        bytes = &bytes[found + length..];
        Some(value)
    })
}

/// Whether a value is UTF-8, but perhaps for a cut or stray byte.
fn is_mostly_utf8(value: &[u8]) -> bool {
    // Spares the count for nearly every value in an 8-bit set.
    if !value
        .iter()
        .fold(false, |found, byte| found | matches!(byte, 0x80..=0xBF))
    {
        return false;
    }
    let mut sequences = 0;
    let mut faults = 0;
    for chunk in value.utf8_chunks() {
        sequences += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        if !chunk.invalid().is_empty() {
            faults += 1;
        }
    }
    sequences > 0 && sequences >= faults
}

/// Reads stray bytes as Windows-1252, which loses none, and says whether there were any.
fn decode_damaged_utf8(bytes: &[u8], text: &mut String) -> bool {
    let mut damaged = false;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        Charset::WINDOWS_1252.decode(chunk.invalid(), text);
        damaged |= !chunk.invalid().is_empty();
    }
    damaged
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: &[u8], hint: CharsetHint) -> (String, RecordCharset<'_>) {
        let charset = RecordCharset::of(bytes, hint, |byte| byte == b'|');
        (charset.decode(bytes, b'|', drop).into_owned(), charset)
    }

    fn forced(name: &str) -> CharsetHint {
        CharsetHint {
            forced: Charset::named(name),
            usual: None,
        }
    }

    #[test]
    fn french_text_is_recognised_in_each_set() {
        for text in [
            "Les misérables",
            "Éditions du Chêne",
            "Œuvres",
            "cœur",
            "À l'ouest",
            "garçon",
            "MUSÉE",
            "n° 3",
            "Noël",
        ] {
            for charset in [Charset::Utf8, Charset::Iso5426, Charset::WINDOWS_1252] {
                let mut bytes = Vec::new();
                charset.encode(text, &mut bytes, &mut Vec::new()).unwrap();
                let (decoded, found) = read(&bytes, CharsetHint::default());
                assert_eq!(
                    (decoded.as_str(), found.charset, found.doubtful),
                    (text, Some(charset), false)
                );
            }
        }
    }

    #[test]
    fn cyrillic_is_guessed_but_doubtful_until_its_set_is_named() {
        let windows = b"\xC2\xEE\xE9\xED\xE0 \xE8 \xEC\xE8\xF0\xFB \xEA\xED\xE8\xE3\xE8";
        let koi8 = b"\xF7\xCF\xCA\xCE\xC1 \xC9 \xCD\xC9\xD2\xD9 \xCB\xCE\xC9\xC7\xC9";
        for (bytes, name) in [(windows, "Windows-1251"), (koi8, "koi8-r")] {
            for (hint, doubtful) in [(CharsetHint::default(), true), (forced(name), false)] {
                let (text, charset) = read(bytes, hint);
                assert_eq!(
                    (text.as_str(), charset.doubtful),
                    ("Война и миры книги", doubtful)
                );
            }
        }
        assert_eq!(read(b"\x82t\x82", forced("CP850")).0, "été");
    }

    #[test]
    fn the_code_pages_of_dos_raise_a_doubt() {
        let in_page = |page, text| {
            let mut bytes = Vec::new();
            Charset::Dos(page)
                .encode(text, &mut bytes, &mut Vec::new())
                .unwrap();
            let (text, charset) = read(&bytes, CharsetHint::default());
            (text, charset.doubtful)
        };
        assert_eq!(
            in_page(866, "Война и книги|фил"),
            ("Война и книги|фил".to_owned(), true)
        );
        assert!(in_page(850, "Études françaises à Noël").1);
    }

    #[test]
    fn only_a_doubtful_record_leans_on_the_usual_set_of_its_file() {
        let in_file_of = |usual, bytes| {
            read(
                bytes,
                CharsetHint {
                    forced: None,
                    usual: Some(usual),
                },
            )
            .1
        };
        for usual in [Charset::Iso5426, Charset::WINDOWS_1252] {
            let found = in_file_of(usual, b"Jo\xD2o");
            assert_eq!((found.charset, found.doubtful), (Some(usual), true));
            assert_eq!(
                in_file_of(usual, b"mis\xC2erables").charset,
                Some(Charset::Iso5426)
            );
            assert_eq!(
                in_file_of(usual, b"mis\xE9rables").charset,
                Some(Charset::WINDOWS_1252)
            );
        }
    }

    #[test]
    fn bytes_that_make_a_word_in_both_sets_follow_their_file_or_are_doubtful() {
        let in_file_of = |usual| CharsetHint {
            forced: None,
            usual,
        };
        for (charset, texts) in [
            (
                Charset::WINDOWS_1252,
                &[
                    "L'Âne d'or",
                    "Éole",
                    "Österreich",
                    "Änderung",
                    "LAÏC",
                    "CHÂSSE",
                    "SÃO",
                ][..],
            ),
            (Charset::Iso5426, &["ṣabr", "HÔTEL", "ćma"]),
        ] {
            for text in texts {
                let mut bytes = Vec::new();
                charset.encode(text, &mut bytes, &mut Vec::new()).unwrap();
                assert_eq!(read(&bytes, in_file_of(Some(charset))).0, *text);
                assert!(read(&bytes, in_file_of(None)).1.doubtful, "{text}");
            }
        }
        let (text, charset) = read(b"\xC9cole", in_file_of(Some(Charset::Iso5426)));
        assert_eq!((text.as_str(), charset.doubtful), ("École", true));
    }

    #[test]
    fn values_in_two_sets_are_each_read_in_their_own() {
        let (text, charset) = read(b"\xC3\xA9t\xC3\xA9|for\xEAt", CharsetHint::default());
        assert_eq!(text, "été|forêt");
        assert!(charset.mixed);
    }
}
