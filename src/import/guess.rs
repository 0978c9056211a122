//! A plan from a table's headings or, with none, from what its columns hold.

use std::cmp::Reverse;

use super::plan::{NameOrder, Plan, rows_under, width_of};
use super::target::Target;
use super::{names, values};
use crate::fold::words;
use crate::form::definition::library::Library;
use crate::rda::number::Number;
use crate::sheet::{Row, Sheet, damage};

/// How far down the headings are looked for, and how many rows tell what a column holds.
pub const ROWS_TO_SEARCH: usize = 60;
/// The export of MoCCAM-en-ligne, which has no headings. Its last two columns are pictures of the cover.
const MOCCAM: [&str; 10] = [
    "010$a",
    "200$a",
    "author",
    "publisher",
    "225$a",
    "date",
    "010$d",
    "330$a",
    "",
    "",
];

type CellTest = fn(&str) -> bool;

impl Plan {
    /// On the first sheet that has the most headings that are known.
    pub fn guess(sheets: &[Sheet], library: &Library) -> Self {
        let known = |&sheet: &usize| known_header(&sheets[sheet], library).map(|(_, count)| count);
        let sheet = (0..sheets.len()).rev().max_by_key(known).unwrap_or(0);
        Self::guess_on(sheets, sheet, library)
    }

    pub fn guess_on(sheets: &[Sheet], sheet: usize, library: &Library) -> Self {
        let known = known_header(&sheets[sheet], library).map(|(row, _)| row);
        let header = known.or_else(|| unknown_header(&sheets[sheet]));
        Self::guess_under(sheets, sheet, header, library)
    }

    /// With the headings in this row.
    pub fn guess_under(
        sheets: &[Sheet],
        index: usize,
        header: Option<usize>,
        library: &Library,
    ) -> Self {
        let sheet = &sheets[index];
        let mut plan = Self {
            sheet: index,
            header,
            targets: vec![Target::Ignored; width_of(sheet)],
            template: "book".to_owned(),
            name_order: NameOrder::Unknown,
        };
        for column in 0..plan.targets.len() {
            let heading = plan.heading(sheet, column);
            if let Some(target) = Target::of_heading(heading, library) {
                plan.offer(column, target);
            }
            // Only KBART has this one.
            if words(heading) == "title url" {
                "e-book".clone_into(&mut plan.template);
            }
        }
        if plan.targets.iter().all(|&target| target == Target::Ignored) {
            plan.guess_from_cells(sheet);
        }
        let rows = plan.rows(sheet);
        let columns = plan.columns_of(Target::Author);
        let authors = columns.flat_map(|column| rows.iter().map(move |row| row.cell(column)));
        plan.name_order = names::order_in(authors);
        plan
    }

    /// A record has one of some elements, which the first such column gives.
    fn offer(&mut self, column: usize, target: Target) {
        let single = [
            Target::at("200", 'a'),
            Target::identifier(),
            Target::Date,
            Target::Copies,
        ];
        if !single.contains(&target) || !self.has(target) {
            self.targets[column] = target;
        }
    }

    fn guess_from_cells(&mut self, sheet: &Sheet) {
        let rows = self.rows(sheet);
        if self.header.is_none()
            && self.targets.len() == MOCCAM.len()
            && mostly(rows, 0, is_isbn)
            && mostly(rows, 5, is_date)
            && mostly(rows, 8, is_address)
        {
            self.targets = MOCCAM.iter().filter_map(|code| code.parse().ok()).collect();
            return;
        }
        let kinds: [(Target, CellTest); 6] = [
            (Target::at("010", 'a'), is_isbn),
            (Target::at("856", 'u'), is_address),
            (Target::Date, is_date),
            (Target::Author, names::looks_like_a_name),
            (Target::at("330", 'a'), |cell| cell.len() >= 200),
            (Target::at("200", 'a'), is_words),
        ];
        for (target, fits) in kinds {
            let found = self
                .columns_of(Target::Ignored)
                .find(|&column| mostly(rows, column, fits));
            if let Some(column) = found {
                self.targets[column] = target;
            }
        }
    }
}

/// The row that has the most known headings, and how many.
fn known_header(sheet: &Sheet, library: &Library) -> Option<(usize, usize)> {
    let known_in = |row: &Row| {
        // Alone, "320" is more likely a number of pages than a field.
        let is_known = |cell: &str| {
            (cell == "001" || !cell.bytes().all(|byte| byte.is_ascii_digit()))
                && Target::of_heading(cell, library).is_some()
        };
        let known = row.filled().filter(|(_, cell)| is_known(cell)).count();
        let is_value = |(_, cell): (usize, &str)| is_isbn(cell) || (known == 1 && is_date(cell));
        (known > 0 && !row.filled().any(is_value)).then_some(known)
    };
    let rows = sheet.rows.iter().take(ROWS_TO_SEARCH).enumerate();
    rows.filter_map(|(index, row)| Some((index, known_in(row)?)))
        // Far down, one such word is someone's title.
        .filter(|&(index, known)| known > 1 || index < 5)
        .min_by_key(|&(index, known)| (Reverse(known), index))
}

/// The first row, if it has only words where the others have numbers.
fn unknown_header(sheet: &Sheet) -> Option<usize> {
    let rows = rows_under(None, sheet);
    let (first, others) = rows.split_first()?;
    let has_figure =
        |(_, cell): (usize, &str)| cell.contains(|letter: char| letter.is_ascii_digit());
    let heads_numbers =
        |(column, _)| mostly(others, column, is_isbn) || mostly(others, column, is_date);
    let is_header = !first.filled().any(has_figure) && first.filled().any(heads_numbers);
    is_header.then_some(sheet.rows.len() - rows.len())
}

/// Whether more than half of the column's values fit.
fn mostly(rows: &[Row], column: usize, fits: CellTest) -> bool {
    let cells = rows.iter().take(ROWS_TO_SEARCH).map(|row| row.cell(column));
    let cells: Vec<_> = cells.filter(|cell| !cell.is_empty()).collect();
    2 * cells.iter().filter(|cell| fits(cell)).count() > cells.len()
}

fn is_isbn(cell: &str) -> bool {
    matches!(values::product_number(cell), Some(Number::Isbn(_)))
        || (cell.starts_with('9') && damage::is_rounded(cell))
}

fn is_address(cell: &str) -> bool {
    cell.starts_with("http://") || cell.starts_with("https://")
}

/// As opposed to a code or a call number.
fn is_words(cell: &str) -> bool {
    let is_word = |word: &str| word.len() > 3 && word.chars().all(char::is_alphabetic);
    cell.split([' ', '\'', '’', '-', ',']).any(is_word)
}

/// `2013`, `DL 2013`, `[2013]`.
fn is_date(cell: &str) -> bool {
    let words = words(&values::whole_number(cell));
    let year = ["dl ", "impr ", "cop ", "c "]
        .iter()
        .find_map(|event| words.strip_prefix(event));
    let year = year.unwrap_or(&words).parse::<u16>();
    year.is_ok_and(|year| (1450..2100).contains(&year))
}
