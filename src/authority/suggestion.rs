//! The headings that are offered for what is being typed.

use std::cmp::Reverse;

use super::index::{Hit, Way};
use super::{Entry, Kind, Known, Origin, Role};
use crate::fold::words;

const MOST: usize = 8;
/// Read from each index for each class, before those that are the same are joined.
const READ: usize = 24;
const SHORTEST: usize = 2;

/// What is typed in a heading.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Query {
    /// That of the element at the caret.
    pub role: Role,
    /// The kind that the field has now, which is offered first.
    pub kind: Kind,
    /// The rank of that element, the head being 0.
    pub element: usize,
    /// Its text.
    pub text: String,
    /// The whole line, if that element is the last.
    pub line: Option<String>,
}

/// What a suggestion takes the place of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Element(usize),
    Line,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Suggestion {
    pub entry: Entry,
    pub extent: Extent,
    /// Where it is most used, or else established.
    pub origin: Origin,
    /// How many records use it there.
    pub uses: usize,
    /// The variant that was typed.
    pub variant: Option<String>,
    way: Way,
}

impl Suggestion {
    /// One that a service has found for `query`.
    pub fn found(entry: Entry, origin: Origin, query: &Query) -> Self {
        let start = words(&query.text);
        let is_heading = words(&entry.heading.text()).starts_with(&start);
        let way = if is_heading {
            Way::Heading
        } else {
            Way::Variant
        };
        Self::of_hit(
            Hit {
                entry,
                way,
                uses: 0,
            },
            origin,
            Extent::Element(query.element),
            &start,
        )
    }

    fn of_hit(Hit { entry, way, uses }: Hit, origin: Origin, extent: Extent, start: &str) -> Self {
        let mut variant = None;
        if way == Way::Variant {
            let mut texts = entry.other_forms().map(|form| form.text());
            variant = texts.find(|text| words(text).starts_with(start));
        }
        Self {
            entry,
            extent,
            origin,
            uses,
            variant,
            way,
        }
    }

    /// Whether picking one or the other would name the same thing in the same words.
    fn repeats(&self, other: &Entry) -> bool {
        let own = &self.entry;
        // The other agency's number for it is no repetition: a library keeps to one.
        let shares_number = own
            .numbers()
            .any(|number| other.numbers().any(|theirs| theirs == number));
        let has_number = |entry: &Entry| entry.numbers().next().is_some();
        let is_bare_twin =
            own.heading.kind == other.heading.kind && (!has_number(own) || !has_number(other));
        (shares_number || is_bare_twin) && own.heading.spelling() == other.heading.spelling()
    }

    /// The earlier of two that are the same has the better entry.
    fn absorb(&mut self, later: Self) {
        // The catalogue knows Koha's number for an agency's authority.
        let koha = &mut self.entry.heading.elements[0].links.koha;
        *koha = koha
            .take()
            .or_else(|| later.entry.heading.links().koha.clone());
        if later.origin == self.origin && self.uses > 0 {
            self.uses += later.uses;
        } else if later.uses > self.uses {
            self.uses = later.uses;
            self.origin = later.origin;
        }
    }
}

impl Query {
    /// Whether the entry can stand where the caret is.
    pub fn takes(&self, entry: &Entry) -> bool {
        let heading = &entry.heading;
        self.role.classes().contains(&heading.kind.class())
            && (self.role.is_subject() || heading.elements.len() == 1)
    }

    /// Any subdivision may be typed as $x, and takes its code from what is picked.
    fn is_usual_place_of(&self, entry: &Entry) -> bool {
        entry.usage.suits(self.role)
            || (self.element > 0 && entry.usage.suits(Role::Subdivision('z')))
    }
}

impl Known {
    /// The likeliest first.
    pub fn suggestions(&self, query: &Query) -> Vec<Suggestion> {
        let mut all = self.starting_with(&query.text, query.role, Extent::Element(query.element));
        all.retain(|found| query.takes(&found.entry));
        // A string of several authorities is offered only for the whole line.
        all.retain(|found| {
            let is_string =
                found.entry.authority.is_none() && found.entry.heading.elements.len() > 1;
            !is_string || found.entry.is_linkable() || (query.element == 0 && query.line.is_some())
        });
        if let Some(line) = &query.line
            && query.element > 0
        {
            let mut strings = self.starting_with(line, Role::Subject, Extent::Line);
            strings.retain(|found| found.entry.heading.elements.len() > query.element);
            all.extend(strings);
        }
        let links = |entry: &Entry| {
            entry
                .heading
                .elements
                .iter()
                .filter(|element| element.links.is_linked())
                .count()
        };
        all.sort_by_key(|found| {
            let entry = &found.entry;
            (
                entry.authority.is_none(),
                entry.own_number().is_none(),
                Reverse(links(entry)),
                !query.is_usual_place_of(entry),
                found.way,
            )
        });
        let mut distinct: Vec<Suggestion> = Vec::new();
        let mut texts: Vec<String> = Vec::new();
        for found in all {
            let text = found.entry.heading.spelling();
            let same = (0..distinct.len())
                .find(|&rank| texts[rank] == text && distinct[rank].repeats(&found.entry));
            match same {
                Some(rank)
                    if distinct[rank].entry == found.entry
                        && distinct[rank].origin == found.origin => {}
                Some(rank) => distinct[rank].absorb(found),
                None => {
                    distinct.push(found);
                    texts.push(text);
                }
            }
        }
        let typed = words(&query.text);
        distinct.sort_by_cached_key(|found| {
            let heading = &found.entry.heading;
            let is_misplaced =
                found.extent != Extent::Line && !query.is_usual_place_of(&found.entry);
            let is_other_class = heading.kind.class() != query.kind.class();
            (
                is_misplaced,
                heading.name_key() != typed,
                is_other_class,
                found.way,
                Reverse(found.uses),
                words(&heading.text()),
            )
        });
        distinct.truncate(MOST);
        distinct
    }

    fn starting_with(&self, typed: &str, role: Role, extent: Extent) -> Vec<Suggestion> {
        let start = words(typed);
        let mut found = Vec::new();
        if start.chars().count() < SHORTEST {
            return found;
        }
        for shelf in self.shelves().iter() {
            for &class in role.classes() {
                for mut hit in shelf
                    .index
                    .starting_with(class, &start, READ)
                    .unwrap_or_default()
                {
                    if shelf.origin == Origin::Remembered {
                        hit.uses = 0;
                    }
                    found.push(Suggestion::of_hit(
                        hit,
                        shelf.origin.clone(),
                        extent,
                        &start,
                    ));
                }
            }
        }
        found
    }
}
