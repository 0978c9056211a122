//! Which MARC a record is in, and what its tags mean there.
//!
//! In INTERMARC and MARC 21, 100 is an author; in UNIMARC authorities, 200 is a name.

mod detect;
pub mod dictionary;
pub mod schema;

pub use schema::Schema;

use crate::i18n::{Message, msg};
use crate::record::{FileDialect, Record};

/// The MARC format whose tags a record uses.
///
/// Where the answer is a place in the record, ask [`Dialect::schema`] rather than match on the variants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Dialect {
    #[default]
    Unimarc,
    UnimarcAuthority,
    /// The BnF's own format, for bibliographic records.
    Intermarc,
    IntermarcAuthority,
    Marc21,
}

impl Dialect {
    /// In the order that settles a tie in [`Dialect::prevailing`].
    pub const ALL: [Self; 5] = [
        Self::Unimarc,
        Self::UnimarcAuthority,
        Self::Intermarc,
        Self::IntermarcAuthority,
        Self::Marc21,
    ];

    /// Decided from the fields, then the leader. Where they leave a doubt, it is the dialect of the record's file.
    /// What an XML attribute claims is often false.
    pub fn of(record: &Record) -> Self {
        let signs = detect::Signs::of(record);
        match Self::in_file(record.file_dialect) {
            Some(file) if signs.leave_room_for(file) => file,
            _ => signs.dialect(),
        }
    }

    /// The one that prevails in a file, if that is known.
    pub fn in_file(file: FileDialect) -> Option<Self> {
        file.0.map(|number| Self::ALL[usize::from(number)])
    }

    /// What the records of a file are given when this dialect prevails in it.
    pub fn of_file(self) -> FileDialect {
        FileDialect(Some(self as u8))
    }

    /// The commonest among `dialects`, and UNIMARC if there is none.
    pub fn prevailing(dialects: impl Iterator<Item = Self>) -> Self {
        let mut counts = [0_usize; Self::ALL.len()];
        for dialect in dialects {
            counts[dialect as usize] += 1;
        }
        Self::ALL
            .into_iter()
            .min_by_key(|&dialect| std::cmp::Reverse(counts[dialect as usize]))
            .unwrap_or_default()
    }

    pub fn schema(self) -> &'static Schema {
        match self {
            Self::Unimarc => &schema::UNIMARC,
            Self::UnimarcAuthority => &schema::UNIMARC_AUTHORITY,
            Self::Intermarc => &schema::INTERMARC,
            Self::IntermarcAuthority => &schema::INTERMARC_AUTHORITY,
            Self::Marc21 => &schema::MARC21,
        }
    }

    /// As the commands name it: they do not tell INTERMARC's authorities from its other records.
    pub fn as_reported(self) -> Self {
        match self {
            Self::IntermarcAuthority => Self::Intermarc,
            other => other,
        }
    }

    pub fn label(self) -> Message {
        match self {
            Self::Unimarc => msg!("verbatim", text = "UNIMARC"),
            Self::UnimarcAuthority => msg!("dialect-authority"),
            Self::Intermarc => msg!("verbatim", text = "INTERMARC"),
            Self::IntermarcAuthority => msg!("dialect-intermarc-authority"),
            Self::Marc21 => msg!("verbatim", text = "MARC 21"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Dialect::*;
    use super::*;

    #[test]
    fn the_commonest_dialect_prevails_and_unimarc_wins_a_tie() {
        let prevailing = |dialects: &[Dialect]| Dialect::prevailing(dialects.iter().copied());
        assert_eq!(prevailing(&[Marc21, Unimarc, Marc21]), Marc21);
        assert_eq!(prevailing(&[Marc21, Unimarc]), Unimarc);
        assert_eq!(prevailing(&[]), Unimarc);
    }
}
