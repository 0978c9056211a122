//! All the headings that are on this computer: in the open files, in the reference files, and remembered.

use std::sync::{Arc, PoisonError, RwLock};

use super::dates::Dates;
use super::{AccessPoint, Entry, Heading, Index, Kind, Links, Numbering, matching};
use crate::i18n::{Message, msg};
use crate::record::Record;

/// Where an entry was found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// With the name of its tab.
    OpenFile(String),
    /// With the name that the library gave it.
    Reference(String),
    Remembered,
    /// With the name of the service.
    Remote(String),
}

impl Origin {
    pub fn label(&self) -> Message {
        match self {
            Self::OpenFile(name) | Self::Reference(name) | Self::Remote(name) => {
                msg!("verbatim", text = name)
            }
            Self::Remembered => msg!("origin-remembered"),
        }
    }
}

/// One index, and what it is the index of.
#[derive(Clone, Debug)]
pub struct Shelf {
    pub origin: Origin,
    pub index: Arc<Index>,
}

/// The indexes, in the order in which they are asked. Copies share one list, so the form and the rules see a file as
/// soon as it is indexed. An index that cannot be read answers nothing: it must not hold up typing or checking.
#[derive(Clone, Debug, Default)]
pub struct Known(Arc<RwLock<Shared>>);

#[derive(Debug, Default)]
struct Shared {
    shelves: Arc<[Shelf]>,
    numbering: Numbering,
}

impl PartialEq for Known {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Known {
    pub fn of(shelves: Vec<Shelf>, numbering: Numbering) -> Self {
        Self(Arc::new(RwLock::new(Shared {
            shelves: shelves.into(),
            numbering,
        })))
    }

    pub fn set_shelves(&self, shelves: Vec<Shelf>) {
        self.0
            .write()
            .unwrap_or_else(PoisonError::into_inner)
            .shelves = shelves.into();
    }

    pub fn set_numbering(&self, numbering: Numbering) {
        self.0
            .write()
            .unwrap_or_else(PoisonError::into_inner)
            .numbering = numbering;
    }

    pub fn shelves(&self) -> Arc<[Shelf]> {
        Arc::clone(
            &self
                .0
                .read()
                .unwrap_or_else(PoisonError::into_inner)
                .shelves,
        )
    }

    /// The library's.
    pub fn numbering(&self) -> Numbering {
        self.0
            .read()
            .unwrap_or_else(PoisonError::into_inner)
            .numbering
    }

    pub fn has_authorities(&self) -> bool {
        self.shelves()
            .iter()
            .any(|shelf| shelf.index.has_authorities())
    }

    fn first_numbered(
        &self,
        links: &Links,
        is_wanted: impl Fn(&Entry) -> bool,
    ) -> Option<(Shelf, Entry)> {
        for shelf in self.shelves().iter() {
            for number in links.numbers() {
                let mut entries = shelf.index.numbered(number).unwrap_or_default();
                // A record that has the number comes before one into which it was merged.
                entries.sort_by_key(|entry| entry.numbers().all(|own| own != number));
                if let Some(entry) = entries.into_iter().find(&is_wanted) {
                    return Some((shelf.clone(), entry));
                }
            }
        }
        None
    }

    /// The authority that an element with these numbers is linked to.
    pub fn authority(&self, links: &Links) -> Option<Entry> {
        let found = self.first_numbered(links, |entry| matching::is_linked_to(links, entry));
        found.map(|(_, entry)| entry)
    }

    /// Its record, or failing that the other agency's for the same entity.
    pub fn record(&self, links: &Links) -> Option<(Origin, Record)> {
        let (shelf, entry) = self
            .first_numbered(links, |entry| matching::is_linked_to(links, entry))
            .or_else(|| self.first_numbered(links, |_| true))?;
        Some((shelf.origin, shelf.index.record_of(&entry)?))
    }

    /// The record that gave an authority's entry.
    pub fn record_of(&self, entry: &Entry) -> Option<Record> {
        let entry = &mut entry.clone();
        // A suggestion may have taken it from the catalogue.
        entry.heading.elements[0].links.koha = None;
        self.shelves()
            .iter()
            .find_map(|shelf| shelf.index.record_of(entry))
    }

    /// The remembered values of `pool` that start with the folded text `start`.
    pub fn values(&self, pool: &str, start: &str) -> Vec<String> {
        let shelves = self.shelves();
        let remembered = shelves
            .iter()
            .find(|shelf| shelf.origin == Origin::Remembered);
        remembered
            .and_then(|shelf| shelf.index.values(pool, start).ok())
            .unwrap_or_default()
    }

    fn named_like(&self, heading: &Heading) -> Vec<Entry> {
        let shelves = self.shelves();
        let found = shelves
            .iter()
            .flat_map(|shelf| shelf.index.named_like(heading));
        found.flatten().collect()
    }

    /// One of the library's own authorities that has this very heading.
    pub fn own_authority(&self, heading: &Heading) -> Option<Entry> {
        self.named_like(heading).into_iter().find(|entry| {
            entry.own_number().is_some()
                && entry.heading.kind == heading.kind
                && entry.heading.spelling() == heading.spelling()
        })
    }

    /// The authority of which a heading with no link is a variant beyond doubt.
    pub fn preferred_to(&self, point: &AccessPoint) -> Option<Entry> {
        let shelves = self.shelves();
        let name = point.heading.name_key();
        let with_authorities = shelves
            .iter()
            .filter(|shelf| shelf.index.may_establish(&name));
        let found = with_authorities.flat_map(|shelf| shelf.index.named_like(&point.heading));
        let mut ranked = matching::ranked(point, found.flatten().collect());
        (matching::is_settled(&ranked) && ranked[0].0 == matching::Fit::Variant)
            .then(|| ranked.swap_remove(0).1)
    }

    /// The known form of a name or a series that was read from a transcription, where the split between forename and
    /// surname is a guess. If several people have that name, it is the name alone, for the cataloguer to choose.
    pub fn established(&self, guessed: &Heading) -> Option<Entry> {
        let mut entries = self.named_like(guessed);
        entries.retain(|entry| {
            entry.heading.kind == guessed.kind && entry.heading.elements.len() == 1
        });
        entries.sort_by_key(|entry| {
            (
                !entry.is_linkable(),
                entry.authority.is_none(),
                Dates::of(&entry.heading).is_none(),
            )
        });
        let mut best = entries.first()?.clone();
        let is_another = |other: &Entry| {
            let dates = Dates::of(&best.heading).zip(Dates::of(&other.heading));
            dates.is_some_and(|(one, other)| one.contradict(&other))
                || (other.is_linkable()
                    && !other.is_same_entity(&best)
                    && other.heading.spelling() != best.heading.spelling())
        };
        if entries.iter().any(is_another) {
            if guessed.kind != Kind::Person || best.heading.direct_key() != guessed.direct_key() {
                return None;
            }
            best.authority = None;
            best.heading = best.heading.without_links();
            best.heading.elements[0]
                .parts
                .retain(|part| "abd".contains(part.code));
        }
        Some(best)
    }
}
