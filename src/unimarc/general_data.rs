//! 100 $a, the 36 characters of general processing data.

use std::sync::LazyLock;

use regex::Regex;

use super::coded;
use crate::formats::Charset;
use crate::record::Record;

pub const LENGTH: usize = 36;
const CHARSETS: usize = 26;
/// Nothing known but that the description is in French, in Latin script.
const UNKNOWN: &str = "        u        u  u0frey50      ba";

/// Date entered, type of date, the rest up to the cataloguing language, language and transliteration, sets, script.
static SHIFTED: LazyLock<Option<Regex>> = LazyLock::new(|| {
    Regex::new(
        r"^ *(\d{6,8})? *([a-l|u])([ -~]*?)([01| ])([a-z]{3}[a-cy| ])[0-9 #|\-]*([a-z]{2})? *$",
    )
    .ok()
});

/// Today as UNIMARC writes dates: YYYYMMDD.
pub fn today() -> String {
    jiff::ZonedDateTime::now().strftime("%Y%m%d").to_string()
}

/// Whether positions can be counted on: the length is right, or only the end is missing.
fn is_aligned(value: &str) -> bool {
    // The flag of a modified record, the language, the transliteration code and the first character set.
    let has_landmarks = |&[flag, language @ .., transliteration, first, second]: &[u8; 7]| {
        language.iter().all(u8::is_ascii_lowercase)
            && !transliteration.is_ascii_digit()
            && ![flag, first, second].iter().any(u8::is_ascii_alphabetic)
    };
    let landmarks = value.as_bytes().get(21..).and_then(<[u8]>::first_chunk);
    value.chars().count() == LENGTH || (value.is_ascii() && landmarks.is_some_and(has_landmarks))
}

/// Makes positions 26-33 name `charset`. A value whose positions cannot be trusted is left alone.
pub fn declare_charset(record: &mut Record, charset: Charset) {
    let sets = match charset {
        Charset::Utf8 => "50      ",
        Charset::Iso5426 => "0103    ",
        _ => return,
    };
    let Some(field) = record.field_mut("100") else {
        return;
    };
    let Some(value) = field
        .position('a')
        .map(|position| &mut field.subfields[position].value)
    else {
        return;
    };
    if is_aligned(value)
        && value
            .chars()
            .skip(CHARSETS)
            .take(sets.len())
            .ne(sets.chars())
    {
        let length = (value.chars().count() - CHARSETS).clamp(sets.trim_end().len(), sets.len());
        *value = coded::set(value, CHARSETS, length, sets).into();
    }
}

/// 36 ASCII characters that keep all that can be made out of `value`, which may be empty.
pub fn rebuilt(value: &str) -> String {
    let plain = |letter: char| {
        if letter.is_ascii_graphic() && letter != '#' {
            letter
        } else {
            ' '
        }
    };
    let ascii: String = value.chars().map(plain).collect();
    let rebuilt = if is_aligned(&ascii) {
        coded::get(&ascii, 0, LENGTH)
    } else {
        realigned(&ascii).unwrap_or_else(|| from_dates_alone(&ascii))
    };
    if rebuilt.starts_with(' ') {
        coded::set(&rebuilt, 0, 8, &today())
    } else {
        rebuilt
    }
}

/// For a value that has lost or gained blanks.
fn realigned(ascii: &str) -> Option<String> {
    let parts = SHIFTED.as_ref()?.captures(ascii)?;
    let [entered, kind, middle, modified, language, script] =
        [1, 2, 3, 4, 5, 6].map(|index| parts.get(index).map_or("", |part| part.as_str()));
    // Between the dates and the language stand the audience, then the government publication code.
    let (dates, codes) = middle.split_at(
        middle
            .find(|code: char| code.is_ascii_lowercase())
            .unwrap_or(middle.len()),
    );
    let codes = codes.trim_end();
    let (audience, government) = codes.split_at(codes.len().saturating_sub(1));
    let (first, second) = dates.split_at(dates.find(' ').unwrap_or(dates.len()).min(4));
    let second = second.trim();
    Some(format!(
        "{entered:8}{kind}{first:4}{second:4.4}{audience:3.3}{government:1}{modified}{language}50      {script:2}"
    ))
}

/// For the Sudoc's short form, a year, and for a value of which only the start makes sense.
fn from_dates_alone(ascii: &str) -> String {
    match ascii.trim() {
        year if year.len() == 4 && year.starts_with(['1', '2']) => {
            coded::set(UNKNOWN, 8, 5, &format!("d{year}"))
        }
        _ if ascii.bytes().take_while(u8::is_ascii_digit).count() == 8 => {
            coded::set(UNKNOWN, 0, ascii.len().min(17), ascii)
        }
        _ => UNKNOWN.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_that_lost_its_blanks_gets_them_back_with_its_dates_in_place() {
        for (short, whole) in [
            (
                "19950207h19941994k y0frey50 ba",
                "19950207h19941994k  y0frey50      ba",
            ),
            (
                "20060103d1929 k y0frey50 ba",
                "20060103d1929    k  y0frey50      ba",
            ),
            (
                "20170220f18 k y0frey50 ba",
                "20170220f18      k  y0frey50      ba",
            ),
            (
                " 20190101d2019    m  y0frey50      ba",
                "20190101d2019    m  y0frey50      ba",
            ),
            (
                "20190101d2019    m  y0frey50",
                "20190101d2019    m  y0frey50        ",
            ),
            (
                "20190101d2019     m  y0frey50      ba",
                "20190101d2019    m  y0frey50      ba",
            ),
        ] {
            assert_eq!(rebuilt(short), whole);
        }
        assert_eq!(&rebuilt("2016")[8..13], "d2016");
        assert_eq!(rebuilt("é").len(), LENGTH);
    }
}
