//! Decides one record's character set from its bytes, and decodes its values.

use std::borrow::Cow;

use super::guess::{Guess, Sample, guess_record};
use super::words::{Words, parts_beyond_ascii};
use super::{Charset, FileCharset, excerpt, has_references};
use crate::formats::{Note, NoteKind};
use crate::i18n::{Message, msg};

/// What is known of a file's character set before a record is looked at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CharsetHint {
    /// Chosen by the user: used whatever the bytes look like.
    pub forced: Option<Charset>,
    /// That of the file's first records, or of its XML declaration.
    pub usual: Option<Charset>,
    /// Settles what a record's bytes leave open.
    pub file: FileCharset,
}

impl CharsetHint {
    /// The set that a record is expected to be in, if it is not in UTF-8.
    fn expected(self) -> Option<Guess> {
        let usual = self.usual.filter(|usual| !usual.is_utf8());
        self.file.guess.or(usual.map(Guess::sure))
    }
}

/// A record's values that are not plain ASCII.
#[derive(Default)]
pub(super) struct Values {
    in_utf8: usize,
    pub in_eight_bit: usize,
    pub eight_bit_words: Words,
}

impl Values {
    pub fn of(bytes: &[u8], is_delimiter: impl Fn(u8) -> bool) -> Self {
        let mut values = Self::default();
        for value in parts_beyond_ascii(bytes, is_delimiter) {
            if is_mostly_utf8(value) {
                values.in_utf8 += 1;
            } else {
                values.in_eight_bit += 1;
                values.eight_bit_words.add(value);
            }
        }
        values
    }
}

/// Decodes the parts of one record.
#[derive(Clone, Copy, Debug)]
pub struct RecordCharset<'a> {
    /// `None` for plain ASCII, which every set reads alike.
    pub charset: Option<Charset>,
    /// The whole record, when it is sound UTF-8.
    text: Option<&'a str>,
    /// The set of the values that are not UTF-8.
    eight_bit: Guess,
    /// Some values are UTF-8 and some are not.
    mixed: bool,
}

impl<'a> RecordCharset<'a> {
    /// `is_delimiter` tells the bytes that part one value from the next.
    pub fn of(bytes: &'a [u8], hint: CharsetHint, is_delimiter: impl Fn(u8) -> bool) -> Self {
        let sure = |charset: Option<Charset>, text| Self {
            charset,
            text,
            eight_bit: Guess::sure(charset.unwrap_or_default()),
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
        let Values {
            mut in_utf8,
            in_eight_bit,
            eight_bit_words: words,
        } = Values::of(bytes, is_delimiter);
        let expected = hint.expected();
        if in_eight_bit == 0 && !expected.is_some_and(Guess::is_of_other_script) {
            return sure(Some(Charset::Utf8), None);
        }
        let clues = hint.file.clues;
        let eight_bit = guess_record(&Sample { words, clues }, expected);
        // A short word in Chinese, or in DOS's Cyrillic, passes for UTF-8.
        if eight_bit.is_of_other_script()
            && (in_utf8 <= in_eight_bit || Some(eight_bit) == expected)
        {
            in_utf8 = 0;
        }
        Self {
            charset: Some(if in_utf8 > in_eight_bit {
                Charset::Utf8
            } else {
                eight_bit.charset
            }),
            text: None,
            eight_bit,
            mixed: in_utf8 > 0,
        }
    }

    pub fn is_doubtful(&self) -> bool {
        self.eight_bit.doubt.is_some()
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
            let is_encoded = self.eight_bit.charset == Charset::Marc8 && has_references(part);
            (part.is_ascii() && !is_encoded).then(|| std::str::from_utf8(part).unwrap_or_default())
        }) {
            Some(text) => text.into(),
            None => self.decode_values(part, separator, report).into(),
        }
    }

    fn decode_values(&self, part: &[u8], separator: u8, mut report: impl FnMut(Message)) -> String {
        let mut text = String::with_capacity(part.len() + 16);
        for value in part.split(|&byte| byte == separator) {
            let start = text.len();
            if self.eight_bit.charset.is_utf8() || (self.mixed && is_mostly_utf8(value)) {
                if decode_damaged_utf8(value, &mut text) {
                    report(msg!("charset-stray-bytes", text = excerpt(&text[start..])));
                }
            } else if self.eight_bit.charset.decode(value, &mut text) {
                let charset = self.eight_bit.charset.to_string();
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

    pub fn is_sound_utf8(&self) -> bool {
        self.text.is_some()
    }

    /// What the user should know about the guess.
    pub fn remark(&self) -> Option<Note> {
        let charset = self.eight_bit.charset;
        if let Some(message) = self.eight_bit.message() {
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
        let valid = chunk.valid().as_bytes();
        // The Mac's "’é" makes an Armenian letter, which would not stand inside a Latin word.
        let by_chance = valid
            .windows(3)
            .filter(|run| matches!(run, [0xD4..=0xDF, _, b'a'..=b'z']))
            .count();
        sequences += valid.iter().filter(|&&byte| byte >= 0xC0).count() - by_chance;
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
            ..CharsetHint::default()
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
                    (decoded.as_str(), found.charset, found.is_doubtful()),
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
                    (text.as_str(), charset.is_doubtful()),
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
            (text, charset.is_doubtful())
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
                    usual: Some(usual),
                    ..CharsetHint::default()
                },
            )
            .1
        };
        for usual in [Charset::Iso5426, Charset::WINDOWS_1252] {
            let found = in_file_of(usual, b"Jo\xD2o");
            assert_eq!((found.charset, found.is_doubtful()), (Some(usual), true));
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
            usual,
            ..CharsetHint::default()
        };
        for (charset, texts) in [
            (
                Charset::WINDOWS_1252,
                &[
                    "L'Âne d'or",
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
                let (alone, found) = read(&bytes, in_file_of(None));
                assert!(alone == *text || found.is_doubtful(), "{text}");
            }
        }
        assert_eq!(
            read(b"\xC9cole", in_file_of(Some(Charset::Iso5426))).0,
            "École"
        );
    }

    #[test]
    fn two_bytes_that_make_utf8_by_chance_are_read_in_the_set_of_their_record() {
        let bytes = b"Le\x8dons d\xd5\x8et\x8e|l\xd5\x8ecran|\x8etudes r\x8eunies";
        assert_eq!(
            read(bytes, CharsetHint::default()).0,
            "Leçons d’été|l’écran|études réunies"
        );
    }

    #[test]
    fn values_in_two_sets_are_each_read_in_their_own() {
        let (text, charset) = read(b"\xC3\xA9t\xC3\xA9|for\xEAt", CharsetHint::default());
        assert_eq!(text, "été|forêt");
        assert!(charset.mixed);
    }
}
