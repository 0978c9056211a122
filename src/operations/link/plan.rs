//! What is to become of each heading of a file.

use std::cmp::Reverse;
use std::mem::{Discriminant, discriminant};
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::census::{Census, Uses, points_of};
use super::finder::{Candidates, Finder};
use crate::authority::matching::{self, Standing};
use crate::authority::{AccessPoint, Agency, Entry, Heading, Kind, Numbering, Role, transfer};
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::record::{Field, Record};

const MOST_CANDIDATES: usize = 9;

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
type Step = (Range<usize>, usize);

#[derive(Clone, Debug)]
pub struct Plan {
    pub items: Vec<Item>,
    /// How many uses of linked headings agree with their authority.
    pub confirmed: usize,
    /// For each server that did not always answer, the cause.
    pub failures: Vec<Message>,
    steps: FxHashMap<AccessPoint, Vec<Step>>,
    numbering: Numbering,
}

/// What the sources say of some elements of one heading.
struct Verdict {
    elements: Range<usize>,
    part: AccessPoint,
    state: State,
    candidates: Vec<Entry>,
    /// See [`State::InString`].
    needs_whole_string: bool,
}

/// A plan in the making.
struct Planner<'a> {
    finder: Finder,
    progress: &'a Progress,
    plan: Plan,
    /// The index of each heading's item. One heading may be sure in some subjects and not in others.
    items: FxHashMap<(AccessPoint, Discriminant<State>), usize>,
    asked: FxHashMap<AccessPoint, Candidates>,
}

/// The part as the work list has it: a name is one item, whether it is an author or a subject.
fn part_of(point: &AccessPoint, elements: Range<usize>) -> AccessPoint {
    let mut part = point.part(elements);
    let heading = &mut part.heading;
    heading.elements[0].links.standard = None;
    let is_name = matches!(heading.kind, Kind::Person | Kind::Body | Kind::Family);
    if is_name
        && heading.elements.len() == 1
        && heading
            .system
            .as_ref()
            .is_none_or(|system| system == "rameau")
    {
        heading.system = None;
        part.role = Role::Responsibility;
    }
    part
}

fn best(candidates: &Candidates) -> Vec<Entry> {
    let entries = candidates.ranked.iter().map(|(_, entry)| entry.clone());
    entries.take(MOST_CANDIDATES).collect()
}

impl Planner<'_> {
    fn ask(&mut self, part: &AccessPoint) -> &Candidates {
        if !self.asked.contains_key(part) {
            let candidates = self.finder.candidates(part, self.progress);
            self.asked.insert(part.clone(), candidates);
        }
        &self.asked[part]
    }

    fn item(
        &mut self,
        Verdict {
            part,
            state,
            candidates,
            ..
        }: Verdict,
    ) -> usize {
        let items = &mut self.plan.items;
        *self
            .items
            .entry((part, discriminant(&state)))
            .or_insert_with_key(|(point, _)| {
                items.push(Item {
                    point: point.clone(),
                    uses: Uses::default(),
                    chosen: if state == State::Sure {
                        candidates.first().cloned()
                    } else {
                        None
                    },
                    state,
                    candidates,
                });
                items.len() - 1
            })
    }

    /// For the element at `start`, which has no link. An authority may be a string, so the longest is tried first.
    fn unlinked(&mut self, point: &AccessPoint, start: usize) -> Verdict {
        let run = point.run_from(start);
        let longest = if start == 0 {
            run.end
        } else {
            run.end.min(start + 2)
        };
        let mut elements = start..longest;
        while elements.len() > 1
            && self
                .ask(&part_of(point, elements.clone()))
                .ranked
                .is_empty()
        {
            elements.end -= 1;
        }
        let part = part_of(point, elements.clone());
        let candidates = self.ask(&part);
        let state = match &candidates.failure {
            _ if candidates.is_settled => State::Sure,
            Some(cause) => State::NotAsked(cause.clone()),
            None => State::Open,
        };
        let is_name = part.heading.kind == Kind::Person;
        let is_own = candidates
            .ranked
            .first()
            .is_some_and(|(_, entry)| entry.own_number().is_some());
        Verdict {
            needs_whole_string: !is_name && !is_own && !candidates.is_from_server,
            candidates: best(candidates),
            elements,
            part,
            state,
        }
    }

    /// For the element at `start`, which is linked to `entry`. `None` if all is well.
    fn linked(
        &mut self,
        point: &AccessPoint,
        start: usize,
        entry: Entry,
    ) -> (Range<usize>, Option<Verdict>) {
        let (standing, elements) = matching::compare(point, start, &entry);
        let part = part_of(point, elements.clone());
        let lacks_koha_number = part.heading.links().koha.is_none()
            && entry.numbered(self.plan.numbering).links().koha.is_some()
            && part.heading.spelling() == entry.heading.spelling();
        let state = match standing {
            Standing::Agrees if lacks_koha_number => State::Sure,
            Standing::Agrees => return (elements, None),
            _ => State::Outdated(standing),
        };
        let mut candidates = Vec::new();
        if matches!(standing, Standing::Unlike | Standing::WrongKind) {
            candidates = best(self.ask(&part));
            candidates.retain(|other| !other.is_same_entity(&entry));
            candidates.truncate(MOST_CANDIDATES - 1);
        }
        candidates.push(entry);
        let verdict = Verdict {
            elements: elements.clone(),
            part,
            state,
            candidates,
            needs_whole_string: false,
        };
        (elements, Some(verdict))
    }

    fn verdicts(&mut self, point: &AccessPoint, uses: &Uses) -> Vec<Verdict> {
        let mut verdicts = Vec::new();
        let mut start = 0;
        while let Some(element) = point.heading.elements.get(start) {
            if !element.links.is_linked() {
                start = verdicts.push_mut(self.unlinked(point, start)).elements.end;
            } else if let Some(entry) = self.finder.authority(&element.links, self.progress) {
                let (elements, verdict) = self.linked(point, start, entry);
                if verdict.is_none() {
                    self.plan.confirmed += uses.count;
                }
                verdicts.extend(verdict);
                start = elements.end;
            } else {
                start = point.run_from(start).end;
            }
        }
        verdicts
    }

    fn add(&mut self, point: &AccessPoint, uses: &Uses) {
        let verdicts = self.verdicts(point, uses);
        let has_unknown = verdicts
            .iter()
            .any(|verdict| matches!(verdict.state, State::Open | State::NotAsked(_)));
        let sure = verdicts
            .iter()
            .filter(|verdict| verdict.state == State::Sure);
        let mut agencies: Vec<_> = sure
            .filter_map(|verdict| {
                Agency::of(verdict.candidates[0].heading.links().number.as_ref()?)
            })
            .collect();
        agencies.dedup();
        let is_whole = !has_unknown && agencies.len() <= 1;
        let mut steps = Vec::new();
        for mut verdict in verdicts {
            if !is_whole && verdict.needs_whole_string && verdict.state == State::Sure {
                verdict.state = State::InString;
            }
            let elements = verdict.elements.clone();
            let item = self.item(verdict);
            self.plan.items[item].uses.add(uses);
            steps.push((elements, item));
        }
        if !steps.is_empty() {
            self.plan.steps.insert(point.clone(), steps);
        }
    }
}

impl Plan {
    /// `None` if cancelled.
    pub fn new(
        census: &Census,
        mut finder: Finder,
        numbering: Numbering,
        progress: &Progress,
    ) -> Option<Self> {
        let mut points: Vec<_> = census.0.iter().collect();
        points.sort_by_cached_key(|(point, uses)| (Reverse(uses.count), point.heading.text()));
        let elements = points.iter().flat_map(|(point, _)| &point.heading.elements);
        let mut numbers: Vec<_> = elements
            .filter_map(|element| element.links.number.as_deref())
            .collect();
        numbers.sort_unstable();
        numbers.dedup();
        finder.fetch_ahead(numbers, progress);
        let mut planner = Planner {
            finder,
            progress,
            plan: Self {
                items: Vec::new(),
                confirmed: 0,
                failures: Vec::new(),
                steps: FxHashMap::default(),
                numbering,
            },
            items: FxHashMap::default(),
            asked: FxHashMap::default(),
        };
        progress.start(points.len() as u64);
        for (point, uses) in points {
            planner.add(point, uses);
            if !progress.advance(1) {
                return None;
            }
        }
        planner.plan.failures = planner.finder.failures();
        Some(planner.plan)
    }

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
