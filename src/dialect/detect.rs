//! The signs by which a record's dialect is told.

use super::Dialect;
use crate::record::{Field, Indicator, Record};

/// MARC 21's 008 has 40 characters. One that has lost its last blanks still has this many.
const SHORTEST_008: usize = 30;
/// Past this length, a 008 is INTERMARC's.
const LONGEST_MARC21_008: usize = 44;
/// Past this length, a 008 is that of an INTERMARC authority.
const LONGEST_BIBLIOGRAPHIC_008: usize = 60;

/// So many signs in the fields outweigh the leader's type of record.
const OUTWEIGHING: usize = 2;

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
    /// 101, 210 or 215, which UNIMARC has for both resources and authorities.
    has_unimarc_tag: bool,
    /// 210 or 215: an imprint or an extent, but in an authority a heading, which 200 would be too.
    has_21x: bool,
    /// How many things were found that only a UNIMARC bibliographic record has.
    of_resource: usize,
    /// The same for a UNIMARC authority.
    of_authority: usize,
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
                b"200" => signs.add_200(field),
                b"210" | b"215" => {
                    signs.has_21x = true;
                    signs.has_unimarc_tag = true;
                }
                b"101" => signs.has_unimarc_tag = true,
                b"181" | b"182" | b"183" | b"214" | b"995" => signs.of_resource += 1,
                b"152" => signs.of_authority += 1,
                b"245" | b"243" => signs.has_24x = true,
                b"008" => signs.length_of_008 = field.data().map_or(0, str::len),
                b"100" => match field.value('a') {
                    Some(value) if is_coded(value) => signs.add_general_data(value),
                    Some(value) if value.chars().any(char::is_alphabetic) => {
                        signs.has_name_in_100 = true;
                    }
                    _ => {}
                },
                _ => {}
            }
        }
        if signs.has_200 && signs.has_21x {
            signs.of_resource += 1;
        }
        signs
    }

    /// A title has a first indicator, and a name a second one.
    fn add_200(&mut self, field: &Field) {
        if std::mem::replace(&mut self.has_200, true) {
            return;
        }
        match field.indicators {
            [Indicator('0' | '1'), Indicator::BLANK] => self.of_resource += 1,
            [Indicator::BLANK, Indicator('0' | '1')] => self.of_authority += 1,
            _ => {}
        }
    }

    /// After the date entered and one code, a resource has a year and an authority a language.
    fn add_general_data(&mut self, value: &str) {
        self.has_coded_100 = true;
        match value.as_bytes().get(9..12) {
            Some(year) if year.iter().all(u8::is_ascii_digit) => self.of_resource += 1,
            Some(language) if language.iter().all(u8::is_ascii_lowercase) && value.len() < 30 => {
                self.of_authority += 1;
            }
            _ => {}
        }
    }

    /// The dialect of the record taken alone.
    pub fn dialect(&self) -> Dialect {
        if self.is_intermarc() && self.is_intermarc_authority() {
            Dialect::IntermarcAuthority
        } else if self.is_intermarc() {
            Dialect::Intermarc
        } else if self.is_foreign() {
            Dialect::Marc21
        } else if self.is_unimarc_authority() {
            Dialect::UnimarcAuthority
        } else {
            Dialect::Unimarc
        }
    }

    /// Whether a record that shows another dialect shows it so weakly that it is rather in that of its `file`.
    pub fn leave_room_for(&self, file: Dialect) -> bool {
        let has_unimarc_fields =
            self.has_200 || self.has_coded_100 || self.has_unimarc_tag || self.of_authority > 0;
        match (self.dialect(), file) {
            (Dialect::UnimarcAuthority, Dialect::Unimarc) => {
                self.of_resource > 0 && self.of_authority == 0
            }
            (Dialect::Unimarc, Dialect::UnimarcAuthority) => {
                self.of_authority > 0 && self.of_resource == 0
            }
            (Dialect::Unimarc | Dialect::UnimarcAuthority, _) if file != Dialect::Unimarc => {
                !has_unimarc_fields && self.of_resource == 0
            }
            (Dialect::Marc21, Dialect::Intermarc) => {
                self.length_of_008 == 0 && !self.has_marc21_leader
            }
            // Nothing but a figure at leader/06, or a stray 245.
            (Dialect::Intermarc | Dialect::Marc21, Dialect::Unimarc) => {
                self.has_unimarc_tag
                    && self.length_of_008 == 0
                    && !self.has_name_in_100
                    && !self.has_document_type
                    && !self.has_marc21_leader
            }
            _ => false,
        }
    }

    /// Whether it has none of UNIMARC's signs, and one that INTERMARC and MARC 21 share.
    fn is_foreign(&self) -> bool {
        if self.has_coded_100 || self.has_200 {
            return false;
        }
        self.has_24x
            || self.length_of_008 >= SHORTEST_008
            || (self.has_name_in_100 && self.has_marc21_leader)
    }

    fn is_intermarc(&self) -> bool {
        if self.is_foreign() {
            return !self.record_type.is_ascii_alphabetic()
                || self.has_document_type
                || self.length_of_008 > LONGEST_MARC21_008;
        }
        let has_own_marks = !self.has_coded_100 || self.has_24x || self.has_document_type;
        self.record_type.is_ascii_digit() && has_own_marks && !self.has_200
    }

    /// For a record that is known to be in INTERMARC.
    fn is_intermarc_authority(&self) -> bool {
        !self.has_document_type && self.length_of_008 > LONGEST_BIBLIOGRAPHIC_008
    }

    /// For a record that is known to be in UNIMARC.
    fn is_unimarc_authority(&self) -> bool {
        if matches!(self.record_type, 'x' | 'y' | 'z') {
            self.of_resource < OUTWEIGHING || self.of_resource <= self.of_authority
        } else {
            self.of_authority >= OUTWEIGHING && self.of_resource == 0
        }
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
            (AUTHORITY, "200 1# $aNana\n215 ## $a1 vol.", Unimarc),
            (AUTHORITY, "214 #0 $aParis\n995 ## $f1", Unimarc),
            (AUTHORITY, "215 ## $aParis\n995 ## $f1", UnimarcAuthority),
            (UNIMARC, "152 ## $aAFNOR\n200 #1 $aZola", UnimarcAuthority),
            (UNIMARC, "200 #1 $aNana", Unimarc),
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
    fn the_file_settles_a_doubtful_record_and_no_other() {
        for (file, leader, fields, expected) in [
            (Unimarc, AUTHORITY, "200 1# $aNana", Unimarc),
            (Unimarc, AUTHORITY, "200 #1 $aZola", UnimarcAuthority),
            (Unimarc, AUTHORITY, "250 ## $aRomans", UnimarcAuthority),
            (Unimarc, MARC21, "245 10 $aNana", Marc21),
            (Unimarc, NO_DOCUMENT_TYPE, "101 0# $afre", Unimarc),
            (UnimarcAuthority, UNIMARC, "200 #1 $aZola", UnimarcAuthority),
            (UnimarcAuthority, UNIMARC, "200 1# $aNana", Unimarc),
            (Marc21, UNIMARC, "100 1# $aZola", Marc21),
            (Marc21, MARC21, "200 1# $aNana", Unimarc),
            (Intermarc, UNIMARC, "245 1# $aNana", Intermarc),
            (Intermarc, MARC21, "245 10 $aNana", Marc21),
        ] {
            let mut record = record(&format!("LDR {leader}\n{fields}"));
            record.file_dialect = file.of_file();
            assert_eq!(Dialect::of(&record), expected, "{fields} in {file:?}");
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
