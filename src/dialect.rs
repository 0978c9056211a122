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
        let (mut has_200, mut has_24x, mut coded_100, mut name_100, mut fixed_008) = (false, false, false, false, 0);
        for field in &record.fields {
            match &field.tag.bytes() {
                b"200" => has_200 = true,
                b"245" | b"243" => has_24x = true,
                b"008" => fixed_008 = field.data().map_or(0, str::len),
                b"100" => match field.value('a').and_then(|value| value.chars().next()) {
                    Some(first) if first.is_alphabetic() => name_100 = true,
                    _ => coded_100 = true,
                },
                _ => {}
            }
        }
        let (leader, kind) = (&record.leader, record.leader.get(6));
        let is_foreign = !coded_100 && !has_200 && (has_24x || fixed_008 >= 30 || (name_100 && leader.get(23) == '0'));
        // INTERMARC has a figure where the others have the type of record.
        // Its 100 may look coded: an author's name can open with a figure or a quotation mark, or be left empty.
        let has_own_marks = !coded_100 || has_24x || leader.get(22).is_ascii_alphabetic();
        let is_intermarc =
            !kind.is_ascii_alphabetic() && (is_foreign || (kind.is_ascii_digit() && has_own_marks && !has_200));
        if is_intermarc || (is_foreign && (leader.get(22).is_ascii_alphabetic() || fixed_008 > 44)) {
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
        let mut counts =
            [Self::Marc21, Self::Intermarc, Self::UnimarcAuthority, Self::Unimarc].map(|dialect| (dialect, 0));
        for dialect in dialects {
            counts.iter_mut().filter(|entry| entry.0 == dialect).for_each(|entry| entry.1 += 1);
        }
        counts.into_iter().max_by_key(|entry| entry.1).map_or(Self::Unimarc, |entry| entry.0)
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
