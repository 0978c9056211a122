//! The signs by which a record's dialect is told.

use crate::record::Record;

/// MARC 21's 008 has 40 characters. One that has lost its last blanks still has this many.
const SHORTEST_008: usize = 30;
/// Past this length, a 008 is INTERMARC's.
const LONGEST_MARC21_008: usize = 44;
/// Past this length, a 008 is that of an INTERMARC authority.
const LONGEST_BIBLIOGRAPHIC_008: usize = 60;

/// What one pass over a record finds.
#[derive(Default)]
pub struct Signs {
    /// Leader position 6. INTERMARC has a figure there.
    record_type: char,
    /// Leader position 22 is a letter: INTERMARC's type of document.
    has_document_type: bool,
    /// The leader ends as MARC 21's does, in `4500`.
    has_marc21_leader: bool,
    has_200: bool,
    /// 245 or 243, the titles of INTERMARC and MARC 21.
    has_24x: bool,
    has_coded_100: bool,
    has_name_in_100: bool,
    /// 0 if there is none.
    length_of_008: usize,
}

impl Signs {
    pub fn of(record: &Record) -> Self {
        let mut signs = Self {
            record_type: record.leader.get(6),
            has_document_type: record.leader.get(22).is_ascii_alphabetic(),
            has_marc21_leader: record.leader.get(23) == '0',
            ..Self::default()
        };
        for field in &record.fields {
            match &field.tag.bytes() {
                b"200" => signs.has_200 = true,
                b"245" | b"243" => signs.has_24x = true,
                b"008" => signs.length_of_008 = field.data().map_or(0, str::len),
                b"100" => match field.value('a') {
                    Some(value) if is_coded(value) => signs.has_coded_100 = true,
                    Some(value) if value.chars().any(char::is_alphabetic) => {
                        signs.has_name_in_100 = true;
                    }
                    _ => {}
                },
                _ => {}
            }
        }
        signs
    }

    /// Whether it has none of UNIMARC's signs, and one that INTERMARC and MARC 21 share.
    pub fn is_foreign(&self) -> bool {
        if self.has_coded_100 || self.has_200 {
            return false;
        }
        self.has_24x
            || self.length_of_008 >= SHORTEST_008
            || (self.has_name_in_100 && self.has_marc21_leader)
    }

    pub fn is_intermarc(&self) -> bool {
        if self.is_foreign() {
            return !self.record_type.is_ascii_alphabetic()
                || self.has_document_type
                || self.length_of_008 > LONGEST_MARC21_008;
        }
        let has_own_marks = !self.has_coded_100 || self.has_24x || self.has_document_type;
        self.record_type.is_ascii_digit() && has_own_marks && !self.has_200
    }

    /// For a record that is known to be in INTERMARC.
    pub fn is_intermarc_authority(&self) -> bool {
        !self.has_document_type && self.length_of_008 > LONGEST_BIBLIOGRAPHIC_008
    }

    /// For a record that is known to be in UNIMARC.
    pub fn is_unimarc_authority(&self) -> bool {
        matches!(self.record_type, 'x' | 'y' | 'z')
    }
}

/// Whether a 100 $a opens as UNIMARC's does: with the date entered, or the blanks of a missing one. A name may open
/// with a figure too, as "50 Cent" does.
fn is_coded(value: &str) -> bool {
    let start = value.as_bytes().first_chunk::<8>();
    start.is_some_and(|start| {
        start
            .iter()
            .all(|byte| byte.is_ascii_digit() || b" #|-".contains(byte))
    })
}

#[cfg(test)]
mod tests {
    use crate::dialect::Dialect::{self, *};
    use crate::testing::record;

    const UNIMARC: &str = "00000nam0#2200000###450#";
    const AUTHORITY: &str = "00000nx##a2200000###45##";
    const MARC21: &str = "00000nam#a2200000#a#4500";
    const INTERMARC: &str = "00000n0#m#2200000###45a#";
    const NO_DOCUMENT_TYPE: &str = "00000c0#ap2200000###45##";

    #[test]
    fn each_dialect_is_told_by_its_signs() {
        let fixed = |length: usize| format!("008 {}", "9".repeat(length));
        for (leader, fields, expected) in [
            (UNIMARC, "100 ## $a20190101d2019\n200 1# $aNana", Unimarc),
            (UNIMARC, "001 1", Unimarc),
            (UNIMARC, "100 ## $a20261221d2019\n245 ## $aStray", Unimarc),
            (UNIMARC, "100 ## $a2016\n101 0# $afre", Unimarc),
            (UNIMARC, "100 ## $aZola", Unimarc),
            (MARC21, "200 1# $aNana\n245 10 $aNana", Unimarc),
            (INTERMARC, "200 1# $aNana", Unimarc),
            (NO_DOCUMENT_TYPE, "100 ## $a20190101d2019", Unimarc),
            (AUTHORITY, "200 #1 $aZola", UnimarcAuthority),
            (MARC21, "245 10 $aNana", Marc21),
            (MARC21, "100 1# $aZola", Marc21),
            (MARC21, &fixed(40), Marc21),
            (UNIMARC, "245 10 $aNana", Marc21),
            (INTERMARC, "245 1# $aNana", Intermarc),
            (INTERMARC, "001 1", Intermarc),
            (INTERMARC, &fixed(65), Intermarc),
            (UNIMARC, &fixed(46), Intermarc),
            (NO_DOCUMENT_TYPE, &fixed(46), Intermarc),
            (NO_DOCUMENT_TYPE, &fixed(65), IntermarcAuthority),
        ] {
            let lines = format!("LDR {leader}\n{fields}");
            assert_eq!(Dialect::of(&record(&lines)), expected, "{lines}");
        }
    }

    #[test]
    fn an_author_whose_name_opens_with_no_letter_is_still_in_marc_21() {
        for name in [
            "50 Cent",
            "2Pac,",
            "'Abd al-Qadir",
            "[Anonyme]",
            "1349",
            "10,000 Maniacs",
            "!!!",
            "",
        ] {
            let disc = record(&format!(
                "LDR 00000njm#a2200000#a#4500\n100 0# $a{name}\n245 10 $aCurtis"
            ));
            assert_eq!(Dialect::of(&disc), Marc21, "{name}");
        }
    }
}
