//! Dates of the imprint (RDA-FR 1.9, 2.8.7, 2.11): what they mean, how they are worded, and their code in 100 $a.

mod coded;
mod read;
mod whole;
pub mod wording;

pub use coded::{allows_date_1, coded_dates};
pub use read::read;
pub use whole::is_read_whole;

use super::imprint::Function;

/// One date as written. A subfield may hold several: `DL 1998, cop. 1997`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Date<'a> {
    pub text: &'a str,
    pub event: Event,
    /// `None` without a Gregorian year.
    pub period: Option<Period>,
    pub has_month: bool,
    /// Holds words that are no part of a date, or the name of an era.
    pub has_prose: bool,
}

/// What a date says that it is the date of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Unstated,
    LegalDeposit,
    Copyright,
    /// Of a sound recording.
    Protection,
    Printing,
    Distribution,
    /// Of a film or a recording, which is not the production of RDA-FR 2.7.
    Recording,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Period {
    Once(Year),
    /// The first and last years of a resource issued over time. Either may be left open.
    Span(Option<Year>, Option<Year>),
}

/// A year, known to lie between two bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Year {
    pub earliest: Option<u16>,
    pub latest: Option<u16>,
    /// Marked `vers` or `?`.
    pub doubtful: bool,
}

impl Date<'_> {
    /// The statement that the date belongs to, when it stands in one of `host`.
    pub fn function(&self, host: Function) -> Function {
        match self.event {
            Event::Copyright | Event::Protection => Function::Copyright,
            Event::Printing => Function::Manufacture,
            Event::Distribution => Function::Distribution,
            Event::Unstated | Event::LegalDeposit | Event::Recording => host,
        }
    }
}

impl Period {
    pub fn first(self) -> Option<Year> {
        match self {
            Self::Once(year) => Some(year),
            Self::Span(first, _) => first,
        }
    }

    pub fn runs_backwards(self) -> bool {
        let bounds = || self.first()?.earliest.zip(self.last()?.latest);
        bounds().is_some_and(|(first, last)| first > last)
    }

    pub fn last(self) -> Option<Year> {
        match self {
            Self::Once(year) => Some(year),
            Self::Span(_, last) => last,
        }
    }
}

impl Year {
    /// The year, if it is one and is sure.
    pub fn exact(self) -> Option<u16> {
        if self.earliest == self.latest && !self.doubtful {
            self.earliest
        } else {
            None
        }
    }

    /// Whether both could be the same year. `vers` takes in the years on either side (RDA-FR 1.9.3.3).
    pub fn may_be(self, other: Self) -> bool {
        let slack = u16::from(self.doubtful || other.doubtful);
        let reaches = |from: Self, to: Self| {
            from.earliest
                .zip(to.latest)
                .is_none_or(|(from, to)| from <= to + slack)
        };
        reaches(self, other) && reaches(other, self)
    }
}
