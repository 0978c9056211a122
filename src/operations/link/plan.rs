//! What is to become of each heading of a file.

use std::cmp::Reverse;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::census::{Uses, points_of};
use crate::authority::matching::Standing;
use crate::authority::{AccessPoint, Entry, Heading, Numbering, transfer};
use crate::dialect::Dialect;
use crate::i18n::{Message, msg};
use crate::record::{Field, Record};

#[derive(Clone, Debug, PartialEq)]
pub enum State {
    /// One authority fits beyond doubt.
    Sure,
    /// The same, but it stands in a subject of which another element is unknown to its agency's file. The two may be
    /// one authority, as "Allemagne -- 1945-1990" is, and a file that holds a part of Rameau cannot rule that out.
    InString,
    /// It has no link. Its candidates, if it has any, are only offered.
    Open,
    /// The same, and a source could not be asked.
    NotAsked(Message),
    /// It has a link, and does not agree with its authority.
    Outdated(Standing),
}

/// A name, or an element of subjects, wherever it stands in the file.
#[derive(Clone, Debug)]
pub struct Item {
    pub point: AccessPoint,
    pub uses: Uses,
    pub state: State,
    /// The best first.
    pub candidates: Vec<Entry>,
    /// What it is to be linked to. At first, only a sure one has it.
    pub chosen: Option<Entry>,
}

impl Item {
    /// Whether its first candidate is what it is already linked to, under a newer form or number.
    pub fn is_update(&self) -> bool {
        matches!(
            self.state,
            State::Outdated(Standing::Merged | Standing::Variant | Standing::Changed)
        )
    }

    /// Why it is on the work list.
    pub fn reason(&self) -> Message {
        match &self.state {
            State::Sure => msg!("link-sure"),
            State::InString => msg!("link-in-string"),
            State::Open if self.candidates.is_empty() => msg!("link-none"),
            State::Open => msg!("link-candidates", count = self.candidates.len()),
            State::NotAsked(_) => msg!("link-not-asked"),
            State::Outdated(Standing::Merged) => msg!("link-merged"),
            State::Outdated(Standing::Variant) => msg!("link-variant"),
            State::Outdated(Standing::Changed | Standing::Agrees) => msg!("link-changed"),
            State::Outdated(Standing::Unlike) => msg!("link-unlike"),
            State::Outdated(Standing::WrongKind) => msg!("link-wrong-kind"),
        }
    }
}

/// Some elements of a heading, and the index of their item.
pub(super) type Step = (Range<usize>, usize);

#[derive(Clone, Debug)]
pub struct Plan {
    pub items: Vec<Item>,
    /// How many uses of linked headings agree with their authority.
    pub confirmed: usize,
    /// For each server that did not always answer, the cause.
    pub failures: Vec<Message>,
    pub(super) steps: FxHashMap<AccessPoint, Vec<Step>>,
    pub(super) numbering: Numbering,
}

impl Plan {
    /// The indices of the items that are left to a cataloguer, the commonest first.
    pub fn work_list(&self) -> Vec<usize> {
        let mut list: Vec<_> = (0..self.items.len())
            .filter(|&index| self.items[index].state != State::Sure)
            .collect();
        list.sort_by_cached_key(|&index| {
            let item = &self.items[index];
            (
                Reverse(item.uses.count),
                item.candidates.is_empty(),
                item.point.heading.exact_key(),
            )
        });
        list
    }

    /// Takes every newer form or number that is offered.
    pub fn accept_updates(&mut self) {
        for item in self.items.iter_mut().filter(|item| item.is_update()) {
            item.chosen = item.candidates.first().cloned();
        }
    }

    /// The record with what was chosen for its headings. `None` if that changes nothing.
    pub fn linked(&self, record: &Record) -> Option<Record> {
        if Dialect::of(record) != Dialect::Unimarc {
            return None;
        }
        let mut linked = None;
        for (index, point) in points_of(record) {
            let field = &record.fields[index];
            if let Some(steps) = self.steps.get(&point)
                && let Some(written) = self.written(field, &point, steps)
                && written != *field
            {
                linked.get_or_insert_with(|| record.clone()).fields[index] = written;
            }
        }
        linked
    }

    fn written(&self, field: &Field, point: &AccessPoint, steps: &[Step]) -> Option<Field> {
        let mut written = field.clone();
        // From the end, so that an authority with more elements than it replaces moves none that is yet to come.
        for (elements, item) in steps.iter().rev() {
            if let Some(entry) = &self.items[*item].chosen {
                written = transfer::write(&written, elements.clone(), entry, self.numbering)?;
            }
        }
        // The indicators that the record has for this very text are left as they are.
        let head = |field: &Field| {
            Heading::read(point.heading.kind, field)
                .head()
                .parts
                .clone()
        };
        if written.tag == field.tag
            && head(&written) == head(field)
            && !field.indicators[1].is_blank()
        {
            written.indicators = field.indicators;
        }
        Some(written)
    }
}
