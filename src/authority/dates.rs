//! The dates that tell namesakes apart.

use super::{Heading, Kind};
use crate::fold::fold;

/// $f of a name: "1802-1885", "1956-....", "0839?-0923", "19..-....".
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dates {
    start: String,
    /// Empty while they are open. `None` for a single date.
    end: Option<String>,
}

/// A whole year, perhaps a doubtful one or one before our era.
fn is_year(date: &str) -> bool {
    let rest = date.trim_start_matches(|letter: char| letter.is_ascii_digit());
    rest.len() < date.len()
        && (matches!(rest, "" | "?") || rest.trim_start_matches('?').starts_with("av"))
}

fn plain(date: &str) -> String {
    let date = date.trim_start_matches('0');
    match date.strip_suffix('.') {
        _ if date.chars().all(|letter| letter == '.') => String::new(),
        // A full stop that ends the field, not one that stands for a figure.
        Some(year) if year.len() == 4 && is_year(year) => year.to_owned(),
        _ => date.to_owned(),
    }
}

impl Dates {
    pub fn parse(text: &str) -> Self {
        let mut text = fold(text).replace(['\u{2010}', '–'], "-");
        text.retain(|letter| !letter.is_whitespace() && !"()[],".contains(letter));
        match text.split_once('-') {
            Some((start, end)) => Self {
                start: plain(start),
                end: Some(plain(end)),
            },
            None => Self {
                start: plain(&text),
                end: None,
            },
        }
    }

    /// Those between the parentheses of a heading on one line.
    pub fn in_line(line: &str) -> Option<Self> {
        let mut qualifiers = line.split(['(', ';', ')']).skip(1);
        qualifiers
            .find(|part| part.contains(|letter: char| letter.is_ascii_digit()))
            .map(Self::parse)
    }

    /// A body has its dates among its qualifiers.
    pub fn of(heading: &Heading) -> Option<Self> {
        let head = heading.head();
        if let Some(dates) = head.value('f') {
            return Some(Self::parse(dates));
        }
        if heading.kind == Kind::Person {
            return None;
        }
        let qualifiers = head.parts.iter().filter(|part| part.code == 'c');
        qualifiers
            .map(|part| Self::parse(&part.value))
            .find(|dates| dates.start.len() == 4 && is_year(&dates.start))
    }

    /// "19..-...." is shared by too many people to tell one from another.
    pub fn are_telling(&self) -> bool {
        is_year(&self.start) || self.end.as_deref().is_some_and(is_year)
    }

    /// Whether `later` are the same dates, or the same since closed by a death.
    pub fn lead_to(&self, later: &Self) -> bool {
        let was_open = self.end.as_deref() == Some("") && later.end.is_some();
        self.start == later.start && (self.end == later.end || was_open)
    }

    /// Whether they are too far from `other` for one to be a correction of the other: no year is the same.
    pub fn are_of_another_than(&self, other: &Self) -> bool {
        let share_start = is_year(&self.start) && self.start == other.start;
        let share_end = self.end.as_deref().is_some_and(is_year) && self.end == other.end;
        self.contradict(other) && !share_start && !share_end
    }

    /// Whether they cannot be those of one person.
    pub fn contradict(&self, other: &Self) -> bool {
        let differ = |one: &str, other: &str| {
            let figures = one.chars().zip(other.chars());
            (is_year(one)
                && is_year(other)
                && one.trim_end_matches('?') != other.trim_end_matches('?'))
                || figures
                    .take_while(|(one, other)| one.is_ascii_digit() && other.is_ascii_digit())
                    .any(|(one, other)| one != other)
        };
        let ends = self.end.as_deref().zip(other.end.as_deref());
        differ(&self.start, &other.start) || ends.is_some_and(|(one, other)| differ(one, other))
    }
}
