//! A heading that can be picked or linked to, and how records yield them.

use compact_str::CompactString;
use serde::{Deserialize, Serialize};

use super::{AccessPoint, Element, Heading, Kind, Links, Role, layout, number, record, transfer};
use crate::dialect::Dialect;
use crate::fold::words;
use crate::record::{Indicator, Record, Subfield};

/// Where a topic may stand in a subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Usage {
    Any,
    Head,
    /// $x.
    Subdivision,
    /// $z.
    Period,
}

impl Usage {
    pub fn suits(self, role: Role) -> bool {
        match self {
            Self::Any => true,
            Self::Head => !matches!(role, Role::Subdivision(_)),
            Self::Subdivision => matches!(role, Role::Subdivision(_)),
            Self::Period => role == Role::Subdivision('z'),
        }
    }
}

/// Whether a subdivision reads as a period: "19e siècle", "1945-1990", "Moyen âge".
pub fn is_period(text: &str) -> bool {
    let folded = words(text);
    let before_qualifier = words(text.split('(').next().unwrap_or_default());
    ["moyen age", "antiquite", "renaissance"].contains(&folded.as_str())
        || folded.starts_with("jusqu a ")
        || (folded.starts_with(|letter: char| letter.is_ascii_digit())
            && (folded.contains("siecle") || !before_qualifier.contains(char::is_alphabetic)))
}

/// Where the library's system wants the library's own authority numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Numbering {
    /// In $9, beside the agency's in $3.
    Koha,
    /// In $3.
    #[default]
    Standard,
}

/// What only an authority record tells.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Authority {
    /// Its 001, if that is no agency's.
    pub own: Option<CompactString>,
    /// The numbers of the records that were merged into it.
    pub former: Vec<CompactString>,
    /// The other agency's numbers for the same entity.
    pub equivalents: Vec<CompactString>,
    pub variants: Vec<Heading>,
    /// The same heading in other languages and scripts.
    pub parallels: Vec<Heading>,
    pub note: String,
}

/// An index stores these as they are serialised: a change to them, or to what they hold, needs a new `index::VERSION`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Entry {
    /// An authority's has the agency's number, if it has one.
    pub heading: Heading,
    pub usage: Usage,
    /// `None` for a heading that was learnt from bibliographic records.
    pub authority: Option<Box<Authority>>,
}

impl Entry {
    /// That of an authority record, or the headings that a bibliographic record uses.
    pub fn all_of(record: &Record) -> Vec<Self> {
        match Dialect::of(record) {
            Dialect::UnimarcAuthority => Vec::from_iter(record::entry(record)),
            Dialect::Unimarc => Self::used_by(record),
            _ => Vec::new(),
        }
    }

    fn used_by(record: &Record) -> Vec<Self> {
        let mut entries = Vec::from_iter(Self::of_series(record));
        for (_, point) in AccessPoint::all_of(record) {
            for entry in Self::used_in(&point) {
                if !entries.contains(&entry) {
                    entries.push(entry);
                }
            }
        }
        entries
    }

    /// The whole heading, then each of its elements that can be used in another.
    pub fn used_in(point: &AccessPoint) -> Vec<Self> {
        let count = point.heading.elements.len();
        let mut entries = vec![Self::of_use(point.clone())];
        let mut start = 0;
        while count > 1 && start < count {
            let is_linked = point.heading.elements[start].links.is_linked();
            let run = if is_linked {
                point.run_from(start)
            } else {
                start..start + 1
            };
            start = run.end;
            if run.len() < count {
                entries.push(Self::of_use(point.part(run)));
            }
        }
        entries
    }

    fn of_use(point: AccessPoint) -> Self {
        let mut heading = point.heading;
        heading.indicators = transfer::indicators(&heading);
        let usage = match point.role {
            _ if heading.kind != Kind::Topic => Usage::Any,
            Role::Subdivision('z') => Usage::Period,
            Role::Subdivision(_) => Usage::Subdivision,
            _ => Usage::Head,
        };
        Self {
            heading,
            usage,
            authority: None,
        }
    }

    /// The record of a series or of a set, as others link to it.
    pub fn of_series(record: &Record) -> Option<Self> {
        let is_series = record.leader.get(7) == 's'
            && record
                .value("110", 'a')
                .is_some_and(|codes| codes.starts_with('b'));
        if !is_series && record.leader.get(7) != 'c' && record.leader.get(8) != '1' {
            return None;
        }
        let title = match record.field("530") {
            Some(key) => {
                let parts = key.values('a').chain(key.values('b')).map(str::trim);
                parts.collect::<Vec<_>>().join(" ")
            }
            None => record.value("200", 'a')?.trim().to_owned(),
        };
        let id = record.id()?.trim();
        let element = Element {
            parts: vec![Subfield::new('t', title)],
            links: Links {
                number: Some(number::of_agency(id).unwrap_or_else(|| id.into())),
                koha: None,
                standard: record.value("011", 'a').map(|issn| issn.trim().into()),
            },
        };
        Some(Self {
            heading: Heading {
                kind: Kind::Series,
                indicators: Indicator::pair("#0"),
                elements: vec![element],
                system: None,
            },
            usage: Usage::Any,
            authority: None,
        })
    }

    /// The library's number for it, if it is one of the library's authorities.
    pub fn own_number(&self) -> Option<&str> {
        self.authority.as_ref()?.own.as_deref()
    }

    /// Those that link to it today.
    pub fn numbers(&self) -> impl Iterator<Item = &str> {
        self.heading.links().numbers().chain(self.own_number())
    }

    /// Whether it leads to one record, as opposed to none or to one for each element.
    pub fn is_linkable(&self) -> bool {
        let subdivisions = &self.heading.elements[1..];
        self.numbers().next().is_some()
            && subdivisions
                .iter()
                .all(|element| !element.links.is_linked())
            && self
                .numbers()
                .all(|own| number::fault(own).is_none() || self.authority.is_some())
    }

    /// Whether the two have a number in common, whichever agency gave it.
    pub fn is_same_entity(&self, other: &Self) -> bool {
        let knows = |one: &Self, other: &Self| {
            let known = one
                .authority
                .iter()
                .flat_map(|authority| authority.former.iter().chain(&authority.equivalents));
            let mut known = known.map(CompactString::as_str).chain(one.numbers());
            known.any(|number| other.numbers().any(|own| own == number))
        };
        knows(self, other) || knows(other, self)
    }

    /// The forms that lead to it without being its heading.
    pub fn other_forms(&self) -> impl Iterator<Item = &Heading> {
        let authority = self.authority.iter();
        authority.flat_map(|authority| authority.variants.iter().chain(&authority.parallels))
    }

    pub fn note(&self) -> &str {
        self.authority
            .as_ref()
            .map_or("", |authority| &authority.note)
    }

    /// Its heading, with the numbers that this library writes.
    pub fn numbered(&self, numbering: Numbering) -> Heading {
        let mut heading = self.heading.clone();
        if numbering == Numbering::Standard {
            for element in &mut heading.elements {
                element.links.koha = None;
            }
        }
        let links = &mut heading.elements[0].links;
        match self.own_number() {
            // Koha takes nothing but figures for one of its numbers.
            Some(own) if numbering == Numbering::Koha && layout::is_koha_number(own) => {
                links.koha = Some(own.into());
            }
            Some(own) if numbering == Numbering::Standard || links.number.is_none() => {
                links.number = Some(own.into());
            }
            _ => {}
        }
        heading
    }

    /// The subfield that holds it as a subdivision.
    pub fn subdivision_code(&self) -> char {
        match (self.heading.kind, self.usage) {
            (Kind::Place, _) => 'y',
            (_, Usage::Period) => 'z',
            _ => 'x',
        }
    }
}
