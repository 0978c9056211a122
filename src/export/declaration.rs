//! What a record says of its own character set.

use crate::dialect::Dialect;
use crate::dialect::schema::CharsetDeclaration;
use crate::formats::Charset;
use crate::record::Record;
use crate::unimarc::{coded, general_data};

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

/// Makes a record say that it is written in `charset`. A 100 $a that holds text is left alone.
pub fn declare_charset(record: &mut Record, dialect: Dialect, charset: Charset) {
    match dialect {
        Dialect::Unimarc if record.value("100", 'a').is_some_and(has_codes_in_place) => {
            general_data::declare_charset(record, charset);
        }
        Dialect::UnimarcAuthority => declare_in_authority(record, charset),
        // MARC 21 has a code for Unicode, and a blank for its own eight-bit set.
        Dialect::Marc21 => record
            .leader
            .set(9, if charset.is_utf8() { "a" } else { " " }),
        _ => {}
    }
}

/// An authority names its sets at 100 $a/13-16, and additional ones at 17-20.
fn declare_in_authority(record: &mut Record, charset: Charset) {
    let sets = match charset {
        Charset::Utf8 => "50",
        Charset::Iso5426 => "0103",
        _ => return,
    };
    let Some(field) = record.field_mut("100") else {
        return;
    };
    let value = field.value('a').unwrap_or_default();
    if !value.is_ascii() || value.len() < 17 {
        return;
    }
    let end = value.len().min(21);
    let has_language = value[9..12].bytes().all(|byte| byte.is_ascii_lowercase());
    let has_words = [&value[..8], &value[13..end]]
        .iter()
        .any(|codes| codes.contains(char::is_alphabetic));
    if has_language && !has_words {
        field.set('a', coded::set(value, 13, end - 13, sets));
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
    fn an_authority_declares_its_set_at_positions_13_to_16() {
        for (found, charset, declared) in [
            (
                "19790723afrey0103    ba0",
                Charset::Utf8,
                "19790723afrey50      ba0",
            ),
            (
                "19790723afrey50      ba0",
                Charset::Iso5426,
                "19790723afrey0103    ba0",
            ),
            (
                "Hugo, Victor, 1802-1885.",
                Charset::Utf8,
                "Hugo, Victor, 1802-1885.",
            ),
        ] {
            let mut name = record("100 ## $ax\n200 #1 $aHugo");
            name.fields[0].set('a', found);
            declare_charset(&mut name, Dialect::UnimarcAuthority, charset);
            assert_eq!(name.value("100", 'a'), Some(declared));
        }
    }

    #[test]
    fn marc_21_declares_unicode_only_when_it_is_in_unicode() {
        let mut book = record("245 10 $aHélène");
        declare_charset(&mut book, Dialect::Marc21, Charset::Utf8);
        assert_eq!(book.leader.get(9), 'a');
        declare_charset(&mut book, Dialect::Marc21, Charset::Iso5426);
        assert_eq!(book.leader.get(9), ' ');
    }

    #[test]
    fn a_name_of_36_characters_is_not_taken_for_coded_data() {
        for name in [
            "Saint-Exupéry, Antoine de, 1900-1944",
            "20000 lieues sous les mers, le film.",
        ] {
            let mut book = record("100 ## $ax\n200 1# $aT");
            book.fields[0].set('a', name);
            declare_charset(&mut book, Dialect::Unimarc, Charset::Utf8);
            assert_eq!(book.value("100", 'a'), Some(name));
        }
    }
}
