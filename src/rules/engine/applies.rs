//! The records to which a rule may say that it applies.

use crate::dialect::Dialect;

/// What a rule is run on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// A UNIMARC bibliographic record.
    Unimarc,
    /// A UNIMARC authority record.
    Authority,
    /// An INTERMARC bibliographic record, under its own tags.
    Intermarc,
    /// The description of an INTERMARC record under UNIMARC's tags. A finding is kept only if it can be traced back
    /// to a value or a field of the record.
    IntermarcView,
    /// A record of any dialect that holds text whose tag is lost.
    Unread,
}

pub const UNIMARC: &[Target] = &[Target::Unimarc];
pub const INTERMARC: &[Target] = &[Target::Intermarc];
/// For a rule that is written with UNIMARC's tags, and holds for a value whichever format stores it.
pub const UNIMARC_AND_VIEW: &[Target] = &[Target::Unimarc, Target::IntermarcView];
/// For a rule on stored text, whatever its tag.
pub const BIBLIOGRAPHIC: &[Target] = &[Target::Unimarc, Target::Intermarc];
pub const AUTHORITY: &[Target] = &[Target::Authority];
pub const UNIMARC_AND_AUTHORITY: &[Target] = &[Target::Unimarc, Target::Authority];
pub const UNREAD: &[Target] = &[Target::Unread];

impl Target {
    /// What a record is as it is stored. `None` for a dialect that has no rules.
    pub fn of(dialect: Dialect) -> Option<Self> {
        match dialect {
            Dialect::Unimarc => Some(Self::Unimarc),
            Dialect::Intermarc => Some(Self::Intermarc),
            Dialect::UnimarcAuthority => Some(Self::Authority),
            Dialect::IntermarcAuthority | Dialect::Marc21 => None,
        }
    }
}
