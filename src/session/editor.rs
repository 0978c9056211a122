//! The record on show, with all that follows from it: its rows, its ISBD, its findings and the cursor.

use crate::authority::display::Display;
use crate::batch::RecordId;
use crate::dialect::Dialect;
use crate::form::layout::sheet::{Card, Row};
use crate::form::overview::{self, Topic};
use crate::form::tagged::TaggedText;
use crate::form::{Bound, Cell, Draft, InputKind, Offer, View};
use crate::formats::Note;
use crate::index::checker::Checker;
use crate::isbd::Isbd;
use crate::record::diff::differences;
use crate::record::{Path, Record, Tag};
use crate::rules::{Finding, Place, Severity};

#[derive(Clone, Debug)]
pub struct Placed {
    pub finding: Finding,
    pub cell: Option<Cell>,
    /// Not shown yet: the value is half typed, or the cataloguer has not come to it.
    held: bool,
}

/// One record on show.
///
/// `bound` is always the record that `draft` gives. All the rest is worked out from it by [`Self::refresh`], but for
/// the cursor and what is remembered of its moves.
pub struct Editor {
    pub id: RecordId,
    pub draft: Draft,
    pub bound: Bound,
    pub cards: Vec<Card>,
    /// In the fields view. It always gives the record of `bound`.
    pub tagged: Option<TaggedText>,
    pub isbd: Option<Isbd>,
    /// What stands for the ISBD of an authority record.
    pub authority: Option<Display>,
    pub overview: Vec<Topic>,
    pub findings: Vec<Placed>,
    pub dismissed: Vec<Finding>,
    /// What was repaired or guessed when the record was read.
    pub notes: Vec<Note>,
    pub focus: Option<Cell>,
    /// Those of the cursor's row, then the names that other rows call for.
    pub offers: Vec<Offer>,
    /// How many of them are the cursor's.
    pub offers_at_cursor: usize,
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
    /// A long record is being typed in: its findings, its overview and its summary in the index wait for a pause.
    pub(super) is_behind: bool,
}

impl Editor {
    pub fn new(id: RecordId, draft: Draft, notes: Vec<Note>) -> Self {
        Self {
            id,
            bound: draft.bind(),
            draft,
            cards: Vec::new(),
            tagged: None,
            isbd: None,
            authority: None,
            overview: Vec::new(),
            findings: Vec::new(),
            dismissed: Vec::new(),
            notes,
            focus: None,
            offers: Vec::new(),
            offers_at_cursor: 0,
            typed_in: None,
            already_told: None,
            reached: None,
            visited: None,
            stops: Vec::new(),
            is_behind: false,
        }
    }

    pub fn record(&self) -> &Record {
        &self.bound.record
    }

    /// Works everything out again from `bound`. `repeats` are the findings that need the whole batch.
    pub(super) fn refresh(&mut self, checker: &Checker, repeats: &[Finding]) {
        self.is_behind = false;
        self.refresh_text();
        self.overview = overview::topics(self.record());
        let (mut standing, mut dismissed) = checker.check(self.record());
        for finding in repeats {
            if checker.dismissals.covers(self.record(), finding) {
                dismissed.push(finding.clone());
            } else {
                standing.push(finding.clone());
            }
        }
        let place = |finding: Finding| Placed {
            cell: self.draft.cell_of_finding(&finding, &self.bound),
            finding,
            held: false,
        };
        let mut findings: Vec<_> = standing.into_iter().map(place).collect();
        findings.sort_by_cached_key(|placed| {
            let is_hint = placed.finding.severity == Severity::Hint;
            (is_hint, placed.cell.and_then(|cell| self.rank(cell)))
        });
        self.findings = findings;
        self.dismissed = dismissed;
        self.visited = None;
        self.refresh_cursor();
    }

    /// Shows what was typed, and leaves the findings as they are.
    pub(super) fn fall_behind(&mut self) {
        self.is_behind = true;
        self.refresh_text();
        self.refresh_cursor();
    }

    fn refresh_text(&mut self) {
        self.lay_out();
        let is_in_step = |text: &TaggedText| text.record() == self.record();
        if self.draft.view() == View::Fields && !self.tagged.as_ref().is_some_and(is_in_step) {
            self.tagged = Some(TaggedText::of(self.record()));
        }
        self.isbd = Isbd::of(self.record());
        self.authority =
            (self.draft.dialect() == Dialect::UnimarcAuthority).then(|| Display::of(self.record()));
    }

    /// Makes the rows again. A cursor whose cell has gone takes the one that now stands in its place.
    fn lay_out(&mut self) {
        let rank = self.focus.and_then(|cell| self.rank(cell));
        self.cards = self.draft.cards();
        self.stops = self
            .rows()
            .flat_map(|row| &row.cells)
            .map(|cell| cell.0)
            .collect();
        if let Some(rank) = rank
            && self.focus.is_some_and(|cell| self.rank(cell).is_none())
        {
            self.focus = self.stops.get(rank).or(self.stops.last()).copied();
        }
    }

    /// Works out again what depends on where the cursor is.
    pub(super) fn refresh_cursor(&mut self) {
        let at = self.focus.and_then(|cell| self.rank(cell));
        self.reached = self.reached.map(|reached| reached.max(at.unwrap_or(0)));
        for index in 0..self.findings.len() {
            let placed = &self.findings[index];
            self.findings[index].held = self.is_ahead(placed) || self.is_due_to_typing(placed);
        }
        self.offers = match self.focus {
            Some(cell) => self.draft.offers(cell),
            None => Vec::new(),
        };
        self.offers_at_cursor = self.offers.len();
        if self.is_behind {
            return;
        }
        for name in self.draft.proposed_names() {
            if !self.offers.contains(&name) {
                self.offers.push(name);
            }
        }
    }

    /// Whether a new record lacks something that the cataloguer has not come to yet.
    fn is_ahead(&self, placed: &Placed) -> bool {
        let Some(reached) = self.reached else {
            return false;
        };
        let is_passed = || {
            placed
                .cell
                .and_then(|cell| self.rank(cell))
                .is_some_and(|rank| rank < reached)
        };
        placed.finding.place.is_missing() && (placed.cell == self.focus || !is_passed())
    }

    fn is_due_to_typing(&self, placed: &Placed) -> bool {
        let is_it = |(rule, cell): &(String, Option<Cell>)| {
            // Each keystroke in the fields view makes another draft, with other cells.
            *rule == placed.finding.rule && (*cell == placed.cell || self.tagged.is_some())
        };
        self.already_told
            .as_ref()
            .is_some_and(|told| !told.iter().any(is_it))
    }

    /// From now until the typist pauses, no new finding is shown.
    pub(super) fn hold_new_findings(&mut self) {
        if self.already_told.is_none() {
            let told = self
                .shown_findings()
                .map(|(_, placed)| (placed.finding.rule.to_string(), placed.cell));
            self.already_told = Some(told.collect());
        }
    }

    pub fn is_being_typed_in(&self) -> bool {
        self.already_told.is_some()
    }

    pub fn input_kind(&self, cell: Cell) -> Option<InputKind> {
        let mut cells = self.rows().flat_map(|row| &row.cells);
        cells
            .find(|(other, _)| *other == cell)
            .map(|(_, kind)| *kind)
    }

    /// The cell `steps` after the cursor's in Tab order, going round.
    pub fn cell_after(&self, steps: isize) -> Option<Cell> {
        let rank = self.rank(self.focus?)? as isize + steps;
        self.stops
            .get(rank.rem_euclid(self.stops.len() as isize) as usize)
            .copied()
    }

    /// The first cell of the row `steps` after the cursor's, or of the last row on that side. In a table, the cell of the same column.
    pub fn row_after(&self, steps: isize) -> Option<Cell> {
        let focus = self.focus?;
        let column_in = |row: &Row| row.cells.iter().position(|(cell, _)| *cell == focus);
        let (rank, from) = self
            .rows()
            .enumerate()
            .find(|(_, row)| column_in(row).is_some())?;
        let row = self
            .rows()
            .take(rank.saturating_add_signed(steps) + 1)
            .last()?;
        let is_same_table =
            row.compact == from.compact && row.compact.is_some_and(|group| group.holds_items);
        let column = if is_same_table { column_in(from)? } else { 0 };
        Some(row.cells.get(column).unwrap_or(&row.cells[0]).0)
    }

    /// The index of the next card that has rows, going round. `step` is 1 or -1.
    pub fn card_after(&self, step: isize) -> Option<usize> {
        let count = self.cards.len() as isize;
        let outside = if step > 0 { -1 } else { count };
        let from = self.card_at_hand().map_or(outside, |card| card as isize);
        let mut others =
            (1..=count).map(|distance| (from + distance * step).rem_euclid(count) as usize);
        others.find(|&card| !self.cards[card].blocks.is_empty())
    }

    pub fn first_cell_changed_since(&self, earlier: &Record) -> Option<Cell> {
        self.draft
            .cell_at(first_change(earlier, self.record())?, &self.bound)
    }

    pub fn first_cell_of(&self, card: usize) -> Option<Cell> {
        Some(self.cards.get(card)?.blocks.first()?.rows.first()?.cells[0].0)
    }

    /// The index of the shown finding after the one last visited, going round. `step` is 1 or -1.
    pub fn finding_after(&self, step: isize) -> Option<usize> {
        let mut shown: Vec<_> = self.shown_findings().map(|(index, _)| index).collect();
        if step < 0 {
            shown.reverse();
        }
        let visited = shown.iter().position(|index| Some(*index) == self.visited);
        shown
            .get(visited.map_or(0, |rank| (rank + 1) % shown.len()))
            .copied()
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

    /// The index of the cursor's field in the record.
    pub fn focused_field(&self) -> Option<usize> {
        self.bound.index_of(self.focus?.field?)
    }

    pub fn focused_place(&self) -> Option<Place> {
        if self.draft.field_of(self.focus?)?.tag == Tag::LEADER {
            return Some(Place::Leader);
        }
        let value = self.focused_path().map(Place::Value);
        value.or(self.focused_field().map(Place::Field))
    }

    /// The indexes of the fields that the cursor's card shows, in the record's order.
    pub fn fields_of_card_at_hand(&self) -> Vec<usize> {
        let blocks = self.card_at_hand().map(|card| &self.cards[card].blocks);
        let keys = blocks.into_iter().flatten().filter_map(|block| block.field);
        let mut indexes: Vec<_> = keys.filter_map(|key| self.bound.index_of(key)).collect();
        indexes.sort_unstable();
        indexes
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

/// The dates in 100 only follow the imprint, so a change elsewhere is the one to show.
fn first_change(before: &Record, after: &Record) -> Option<Place> {
    let differences = differences(before, after);
    let difference = differences
        .iter()
        .find(|difference| {
            difference
                .after
                .as_ref()
                .or(difference.before.as_ref())
                .is_some_and(|field| field.tag != "100")
        })
        .or(differences.first())?;
    let Some(new) = &difference.after else {
        let gone = difference.before.as_ref()?;
        return Some(Place::MissingField(
            gone.tag,
            gone.subfields.first().map(|subfield| subfield.code),
        ));
    };
    let field = after.fields.iter().position(|field| field == new)?;
    let old = difference
        .before
        .as_ref()
        .map_or(&[][..], |old| &old.subfields);
    let subfield = old
        .iter()
        .zip(&new.subfields)
        .take_while(|(old, new)| old == new)
        .count();
    if old.len() > new.subfields.len() {
        return Some(Place::MissingSubfield(field, old[subfield].code));
    }
    let subfield = subfield.min(new.subfields.len().saturating_sub(1));
    Some(Place::Value(Path { field, subfield }))
}
