//! Makes a plan: asks the sources about each element of each heading, and gathers the answers into items.

use std::cmp::Reverse;
use std::mem::{Discriminant, discriminant};
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::census::{Census, Uses};
use super::finder::{Candidates, Finder};
use super::plan::{Item, Plan, State};
use crate::authority::matching::{self, Standing};
use crate::authority::{AccessPoint, Agency, Entry, Kind, Numbering, Role};
use crate::job::Progress;

/// One for each figure that chooses it.
const MOST_CANDIDATES: usize = 9;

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
    // With no link yet, its ISNI or its ISSN tells which authority is meant.
    if heading.links().is_linked() {
        heading.elements[0].links.standard = None;
    }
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
        let mut verdicts = self.verdicts(point, uses);
        // A series need not be linked, so one that no file knows is no work for a cataloguer.
        verdicts.retain(|it| point.heading.kind != Kind::Series || !it.candidates.is_empty());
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
}
