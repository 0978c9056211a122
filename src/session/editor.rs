//! The record on show, with all that follows from it: its rows, its ISBD, its findings and the cursor.

use crate::batch::RecordId;
use crate::form::layout::sheet::{Card, Row};
use crate::form::{Bound, Cell, Draft, Offer, Translators};
use crate::formats::Note;
use crate::index::checker::Checker;
use crate::isbd::Isbd;
use crate::record::{Path, Record};
use crate::rules::Finding;

#[derive(Clone, Debug)]
pub struct Placed {
    pub finding: Finding,
    pub cell: Option<Cell>,
    /// Not shown yet: the value is half typed, or the cataloguer has not come to it.
    held: bool,
}

pub struct Editor {
    pub id: RecordId,
    pub draft: Draft,
    pub bound: Bound,
    pub cards: Vec<Card>,
    pub isbd: Option<Isbd>,
    pub findings: Vec<Placed>,
    pub dismissed: Vec<Finding>,
    /// What was repaired or guessed when the record was read.
    pub notes: Vec<Note>,
    pub focus: Option<Cell>,
    pub offers: Vec<Offer>,
    /// The cell typed in since the cursor entered it.
    pub typed_in: Option<Cell>,
    /// While a value is being typed, the rules that had something to say before it was.
    pub already_told: Option<Vec<(String, Option<Cell>)>>,
    /// For a record just made, the furthest cell that the cursor has reached.
    pub reached: Option<usize>,
    /// The finding that F8 last went to.
    pub visited: Option<usize>,
    /// Every cell, in Tab order.
    pub stops: Vec<Cell>,
}

impl Editor {
    pub fn new(id: RecordId, draft: Draft, notes: Vec<Note>) -> Self {
        Self {
            id,
            bound: draft.bind(),
            draft,
            cards: Vec::new(),
            isbd: None,
            findings: Vec::new(),
            dismissed: Vec::new(),
            notes,
            focus: None,
            offers: Vec::new(),
            typed_in: None,
            already_told: None,
            reached: None,
            visited: None,
            stops: Vec::new(),
        }
    }

    pub fn record(&self) -> &Record {
        &self.bound.record
    }

    /// Works everything out again from `bound`. `repeats` are the findings that need the whole batch.
    pub fn refresh(&mut self, checker: &Checker, repeats: &[Finding]) {
        let rank = self.focus.and_then(|cell| self.rank(cell));
        self.cards = self.draft.cards();
        self.stops = self
            .rows()
            .flat_map(|row| &row.cells)
            .map(|cell| cell.0)
            .collect();
        if let Some(rank) =
            rank.filter(|_| self.focus.is_some_and(|cell| self.rank(cell).is_none()))
        {
            self.focus = self.stops.iter().take(rank + 1).next_back().copied();
        }
        self.isbd = Isbd::of(self.record());
        let (mut standing, mut dismissed) = checker.check(self.record());
        for finding in repeats {
            if checker.dismissals.covers(self.record(), finding) {
                &mut dismissed
            } else {
                &mut standing
            }
            .push(finding.clone());
        }
        let place = |finding: Finding| Placed {
            cell: self.draft.cell_at(finding.place, &self.bound),
            finding,
            held: false,
        };
        let mut findings: Vec<_> = standing.into_iter().map(place).collect();
        findings.sort_by_cached_key(|placed| {
            (
                placed.finding.severity == crate::rules::Severity::Hint,
                placed.cell.and_then(|cell| self.rank(cell)),
            )
        });
        (self.findings, self.dismissed) = (findings, dismissed);
        self.visited = None;
        self.refresh_cursor(checker);
    }

    /// What depends on where the cursor is.
    pub fn refresh_cursor(&mut self, checker: &Checker) {
        let at = self.focus.and_then(|cell| self.rank(cell));
        self.reached = self.reached.map(|reached| reached.max(at.unwrap_or(0)));
        for index in 0..self.findings.len() {
            let Placed { finding, cell, .. } = &self.findings[index];
            let is_ahead = finding.place.is_missing()
                && self.reached.is_some_and(|reached| {
                    cell.and_then(|cell| self.rank(cell))
                        .is_none_or(|rank| rank >= reached)
                        || *cell == self.focus
                });
            let is_early = self.already_told.as_ref().is_some_and(|told| {
                !told
                    .iter()
                    .any(|(rule, other)| *rule == finding.rule && other == cell)
            });
            self.findings[index].held = is_ahead || is_early;
        }
        let translators = if checker.profile.links_as_sudoc {
            Translators::AsAuthors
        } else {
            Translators::AsContributors
        };
        self.offers = self
            .focus
            .map(|cell| self.draft.offers(cell, translators))
            .unwrap_or_default();
    }

    pub fn rank(&self, cell: Cell) -> Option<usize> {
        self.stops.iter().position(|stop| *stop == cell)
    }

    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        self.cards
            .iter()
            .flat_map(|card| &card.blocks)
            .flat_map(|block| &block.rows)
    }

    pub fn row_of(&self, cell: Cell) -> Option<&Row> {
        self.rows()
            .find(|row| row.cells.iter().any(|other| other.0 == cell))
    }

    /// The index of the card that holds the cursor.
    pub fn card_at_hand(&self) -> Option<usize> {
        let field = self.focus?.field;
        self.cards
            .iter()
            .position(|card| card.blocks.iter().any(|block| block.field == field))
    }

    pub fn focused_path(&self) -> Option<Path> {
        self.focus
            .and_then(|cell| self.bound.path_of(cell.field?, cell.slot()?))
    }

    pub fn shown_findings(&self) -> impl DoubleEndedIterator<Item = (usize, &Placed)> {
        self.findings
            .iter()
            .enumerate()
            .filter(|(_, placed)| !placed.held)
    }

    /// The finding that F9 would fix: the one just gone to, else the first with a fix on the cursor's row.
    pub fn finding_at_hand(&self) -> Option<&Finding> {
        let here = || {
            self.findings
                .iter()
                .filter(|placed| placed.cell.is_some() && placed.cell == self.focus)
        };
        let placed = self
            .visited
            .and_then(|index| self.findings.get(index))
            .or_else(|| here().find(|placed| placed.finding.fix.is_some()))
            .or_else(|| here().next());
        placed.map(|placed| &placed.finding)
    }
}
