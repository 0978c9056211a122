//! What a record says of its own character set.

use crate::dialect::Dialect;
use crate::dialect::schema::CharsetDeclaration;
use crate::formats::Charset;
use crate::record::Record;
use crate::unimarc::general_data;

/// The set that the record names, if Pavé writes it. Where the bytes are plain ASCII, nothing else tells.
pub fn declared_charset(record: &Record) -> Option<Charset> {
    match Dialect::of(record).schema().charset {
        CharsetDeclaration::Nowhere => None,
        CharsetDeclaration::UnicodeFlag(place) => match &*place.values(record).next()? {
            "a" => Some(Charset::Utf8),
            _ => Some(Charset::Marc8),
        },
        CharsetDeclaration::Codes(place) => match place.values(record).next()?.as_bytes() {
            b"0103" => Some(Charset::Iso5426),
            [b'5', b'0', ..] => Some(Charset::Utf8),
            _ => None,
        },
    }
}

/// Makes a record that was read in `from` say that it is written in `to`. A 100 $a that holds text is left alone.
pub fn declare_charset(record: &mut Record, dialect: Dialect, from: Option<Charset>, to: Charset) {
    match dialect {
        Dialect::Unimarc if record.value("100", 'a').is_some_and(has_codes_in_place) => {
            general_data::declare_charset(record, to);
        }
        // Other programs would go on reading the record as MARC-8.
        Dialect::Marc21 if from == Some(Charset::Marc8) && to.is_utf8() => {
            record.leader.set(9, "a");
        }
        _ => {}
    }
}

/// Whether a 100 $a has no word where the date entered (0-7) and the character sets (26-33) belong.
pub fn has_codes_in_place(value: &str) -> bool {
    let is_text = |letter: char| letter.is_alphabetic() && !matches!(letter, 'u' | 'x' | 'X');
    // Old BnF records have a stray letter in the date, and the cataloguing language in its place.
    let has_language = value
        .as_bytes()
        .get(22..25)
        .is_some_and(|code| code.iter().all(u8::is_ascii_lowercase));
    let opens_with_date = match value
        .chars()
        .take(8)
        .filter(|&letter| is_text(letter))
        .count()
    {
        0 => true,
        1 => has_language,
        _ => false,
    };
    opens_with_date && !value.chars().skip(26).take(8).any(is_text)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::record;

    #[test]
    fn a_name_of_36_characters_is_not_taken_for_coded_data() {
        for name in [
            "Saint-Exupéry, Antoine de, 1900-1944",
            "20000 lieues sous les mers, le film.",
        ] {
            let mut book = record("100 ## $ax\n200 1# $aT");
            book.fields[0].set('a', name);
            declare_charset(&mut book, Dialect::Unimarc, None, Charset::Utf8);
            assert_eq!(book.value("100", 'a'), Some(name));
        }
    }
}
