//! A call number made from the library's pattern, such as `R {AUT}` or `{DEWEY} {AUT}`.

use crate::fold::fold;
use crate::record::Record;
use crate::unimarc::non_filing;

/// `None` if the record lacks something that the pattern names.
pub fn call_number(pattern: &str, record: &Record) -> Option<String> {
    let title = || record.value("200", 'a').map(letters);
    let mut number = String::new();
    let mut rest = pattern.trim();
    while let Some((before, after)) = rest.split_once('{') {
        let (name, after) = after.split_once('}')?;
        number += before;
        number += &match name.to_uppercase().as_str() {
            // A work with no main author is shelved under its title.
            "AUT" => record
                .value("700", 'a')
                .or(record.value("710", 'a'))
                .map(letters)
                .or_else(title)?,
            "TIT" => title()?,
            "DEWEY" => record.value("676", 'a')?.replace(' ', ""),
            "VOL" => record
                .value("200", 'h')
                .or(record.value("461", 'v'))?
                .chars()
                .filter(char::is_ascii_digit)
                .collect(),
            _ => return None,
        };
        rest = after;
    }
    Some((number + rest).trim_end().to_owned())
}

/// The first three that file, in capitals with no accent.
fn letters(text: &str) -> String {
    let folded = fold(&non_filing::filing(text));
    let letters = folded.chars().filter(|letter| letter.is_alphanumeric());
    letters.take(3).collect::<String>().to_uppercase()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::record;

    #[test]
    fn a_pattern_is_filled_whole_or_not_at_all() {
        let novel = record("200 1# $aCent ans$hTome 2\n676 ## $a863.64\n700 #1 $aGarcía Márquez");
        let tale = record("200 1# $a{U+0098}L'{U+009C}été");
        for (pattern, record, expected) in [
            ("R {AUT}", &novel, Some("R GAR")),
            ("{dewey} {AUT} {VOL}", &novel, Some("863.64 GAR 2")),
            ("C {AUT}", &tale, Some("C ETE")),
            ("{DEWEY} {TIT}", &tale, None),
            ("R {NOM}", &novel, None),
        ] {
            assert_eq!(call_number(pattern, record).as_deref(), expected);
        }
    }
}
