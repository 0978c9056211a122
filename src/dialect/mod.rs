//! Which MARC a record is in. In INTERMARC and MARC 21, 100 is an author; in UNIMARC authorities, 200 is a name.

use crate::i18n::{Message, msg};
use crate::record::Record;

/// The MARC format whose tags a record uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// UNIMARC bibliographic.
    #[default]
    Unimarc,
    /// UNIMARC authorities.
    UnimarcAuthority,
    /// INTERMARC, the BnF's own format.
    Intermarc,
    /// MARC 21.
    Marc21,
}

impl Dialect {
    /// Decided from the leader and the fields. What an XML attribute claims is often false.
    pub(crate) fn of(record: &Record) -> Self {
        let (mut has_200, mut has_24x, mut coded_100, mut name_100, mut fixed_008) =
            (false, false, false, false, 0);
        for field in &record.fields {
            match &field.tag.bytes() {
                b"200" => has_200 = true,
                b"245" | b"243" => has_24x = true,
                b"008" => fixed_008 = field.data().map_or(0, str::len),
                b"100" => match field.value('a') {
                    Some(value) if is_coded(value) => coded_100 = true,
                    Some(value) => name_100 |= value.chars().any(char::is_alphabetic),
                    None => {}
                },
                _ => {}
            }
        }
        let (leader, kind) = (&record.leader, record.leader.get(6));
        let is_foreign = !coded_100
            && !has_200
            && (has_24x || fixed_008 >= 30 || (name_100 && leader.get(23) == '0'));
        // INTERMARC has a figure where the others have the type of record.
        let has_own_marks = !coded_100 || has_24x || leader.get(22).is_ascii_alphabetic();
        let is_intermarc = !kind.is_ascii_alphabetic()
            && (is_foreign || (kind.is_ascii_digit() && has_own_marks && !has_200));
        if is_intermarc || (is_foreign && (leader.get(22).is_ascii_alphabetic() || fixed_008 > 44))
        {
            Self::Intermarc
        } else if is_foreign {
            Self::Marc21
        } else if matches!(kind, 'x' | 'y' | 'z') {
            Self::UnimarcAuthority
        } else {
            Self::Unimarc
        }
    }

    /// The commonest among `dialects`.
    pub(crate) fn prevailing(dialects: impl Iterator<Item = Self>) -> Self {
        let mut counts = [
            Self::Marc21,
            Self::Intermarc,
            Self::UnimarcAuthority,
            Self::Unimarc,
        ]
        .map(|dialect| (dialect, 0));
        for dialect in dialects {
            counts
                .iter_mut()
                .filter(|entry| entry.0 == dialect)
                .for_each(|entry| entry.1 += 1);
        }
        counts
            .into_iter()
            .max_by_key(|entry| entry.1)
            .map_or(Self::Unimarc, |entry| entry.0)
    }

    /// The name that `pave info` prints.
    pub fn name(self) -> &'static str {
        match self {
            Self::Unimarc => "unimarc",
            Self::UnimarcAuthority => "unimarc-authority",
            Self::Intermarc => "intermarc",
            Self::Marc21 => "marc21",
        }
    }

    pub(crate) fn label(self) -> Message {
        match self {
            Self::Unimarc => msg!("verbatim", text = "UNIMARC"),
            Self::UnimarcAuthority => msg!("dialect-authority"),
            Self::Intermarc => msg!("verbatim", text = "INTERMARC"),
            Self::Marc21 => msg!("verbatim", text = "MARC 21"),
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
    use super::*;
    use crate::testing::record;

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
            assert_eq!(Dialect::of(&disc), Dialect::Marc21, "{name}");
        }
        assert_eq!(
            Dialect::of(&record("100 ## $a20261221d2019\n245 ## $aStray")),
            Dialect::Unimarc
        );
        assert_eq!(
            Dialect::of(&record("100 ## $a2016\n101 0# $afre")),
            Dialect::Unimarc
        );
    }
}
