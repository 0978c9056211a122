//! A call number made from the library's pattern, such as `R {AUT}` or `{DEWEY} {AUT}`.

use crate::recipe::cells::Row;
use crate::recipe::pattern::Pattern;
use crate::record::Record;

/// `None` if the record lacks something that the pattern names.
pub fn call_number(pattern: &str, record: &Record) -> Option<String> {
    let number = Pattern::parse(pattern)
        .ok()?
        .fill(record, Row::default(), "")?;
    Some(number.trim().to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::record;

    #[test]
    fn a_pattern_is_filled_whole_or_not_at_all() {
        let novel = record("200 1# $aCent ans$hTome 2\n676 ## $a863.64\n700 #1 $aGarcía Márquez");
        let tale = record("200 1# $a{U+0098}L'{U+009C}été");
        let unmarked = record("101 0# $afre\n200 1# $aLe spectre\n676 ## $a848.920 3 (oeuvre)");
        let unclassed = record("200 1# $aSpectre\n676 ## $aR");
        for (pattern, record, expected) in [
            ("R {AUT}", &novel, Some("R GAR")),
            ("{dewey} {AUT} {VOL}", &novel, Some("863.64 GAR 2")),
            ("C {AUT}", &tale, Some("C ETE")),
            ("{DEWEY} {AUT}", &unmarked, Some("848.9203 SPE")),
            ("{DEWEY} {AUT}", &unclassed, None),
            ("{DEWEY} {TIT}", &tale, None),
            ("R {NOM}", &novel, None),
        ] {
            assert_eq!(call_number(pattern, record).as_deref(), expected);
        }
    }
}
