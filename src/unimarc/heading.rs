//! A name or a subject written on one line, and the subfields that the line stands for.
//!
//! ```text
//! García Márquez, Gabriel (1927-2014)          $a $b $f
//! France. Ministère de la culture (Paris)      $a $b $c
//! Assises du livre (12 ; 2019 ; Nantes)        $a $d $f $e
//! Familles -- Colombie -- 19e siècle           $a, then subdivisions
//! ```

use std::sync::LazyLock;

use regex::Regex;
use serde::Deserialize;

use crate::record::{Field, Tag};
use crate::unimarc::{dictionary, non_filing};

/// Topic, place, period and form, in the order in which a key goes through them.
pub const SUBDIVISIONS: [char; 4] = ['x', 'y', 'z', 'j'];
/// The code of a subdivision that was read from a line, which does not tell its kind.
pub const SUBDIVISION: char = '-';

static DASHES: LazyLock<Regex> =
    LazyLock::new(|| Regex::new("-{2,}").expect("the pattern is fixed"));

/// What a heading opens with. In a 6XX, subdivisions may follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Syntax {
    Person,
    Body,
    Term,
}

/// One subfield's share of a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    pub code: char,
    pub text: String,
}

impl Piece {
    fn new(code: char, text: &str) -> Self {
        Self {
            code,
            text: text.trim().to_owned(),
        }
    }

    /// Whether a subfield with this code can hold it.
    pub fn suits(&self, code: char) -> bool {
        self.code == code || (self.code == SUBDIVISION && SUBDIVISIONS.contains(&code))
    }
}

/// Those of subjects, and the places, topics and forms of an authority record.
pub fn has_subdivisions(tag: Tag) -> bool {
    ["6XX", "X15", "X50", "X80"]
        .iter()
        .any(|pattern| tag.is(pattern))
}

/// Links, codes and the ISNI are no part of a heading's text.
fn is_text(code: char) -> bool {
    !code.is_ascii_digit() && code != 'o'
}

/// A subject's subfield that UNIMARC does not define, such as the BnF's remark in 608 $k.
pub fn is_local(tag: Tag, code: char) -> bool {
    is_text(code)
        && tag.is("60X")
        && dictionary::field(tag).is_some_and(|field| field.subfield(code).is_none())
}

pub fn is_on_line(tag: Tag, code: char) -> bool {
    is_text(code) && !is_local(tag, code)
}

impl Syntax {
    /// `None` if the line would not be read back as the same subfields.
    pub fn line_of(self, field: &Field) -> Option<String> {
        let pieces: Vec<_> = field
            .subfields
            .iter()
            .filter(|subfield| is_on_line(field.tag, subfield.code))
            .map(|subfield| Piece {
                code: subfield.code,
                text: non_filing::unmarked(&subfield.value).into_owned(),
            })
            .collect();
        let line = self.write(field.tag, &pieces);
        let read = self.read(field.tag, &line);
        let is_same =
            |(read, stored): (&Piece, &Piece)| read.suits(stored.code) && read.text == stored.text;
        (read.len() == pieces.len() && read.iter().zip(&pieces).all(is_same)).then_some(line)
    }

    pub fn write(self, tag: Tag, pieces: &[Piece]) -> String {
        let mut line = String::new();
        let mut is_in_parentheses = false;
        for Piece { code, text } in pieces {
            let is_subdivision = has_subdivisions(tag) && SUBDIVISIONS.contains(code);
            let is_qualifier = !is_subdivision && !matches!(code, 'a' | 'b');
            if is_in_parentheses && !is_qualifier {
                line.push(')');
            }
            line += match code {
                _ if is_subdivision => " -- ",
                _ if is_qualifier && is_in_parentheses => " ; ",
                _ if is_qualifier => " (",
                'b' if self == Self::Person => ", ",
                'b' => ". ",
                _ => "",
            };
            line += text;
            is_in_parentheses = is_qualifier;
        }
        if is_in_parentheses {
            line.push(')');
        }
        line
    }

    /// The first piece is always $a, and the only one that may be empty. Any text can be read,
    /// half typed too.
    pub fn read(self, tag: Tag, line: &str) -> Vec<Piece> {
        let parts: Vec<_> = if has_subdivisions(tag) {
            DASHES.split(line).collect()
        } else {
            vec![line]
        };
        let mut pieces = match self {
            Self::Person => person(parts[0]),
            Self::Body => body(parts[0]),
            Self::Term => vec![Piece::new('a', parts[0])],
        };
        pieces.extend(parts[1..].iter().map(|part| Piece::new(SUBDIVISION, part)));
        pieces.retain(|piece| piece.code == 'a' || !piece.text.is_empty());
        pieces
    }
}

/// The name, and what stands between the parentheses that end it.
fn with_qualifiers(text: &str) -> (&str, Vec<&str>) {
    let text = text.trim_end();
    let Some((name, inside)) = text.rsplit_once(" (") else {
        return (text, Vec::new());
    };
    let inside = inside.strip_suffix(')').unwrap_or(inside);
    if inside.contains(')') {
        return (text, Vec::new());
    }
    (name, inside.split(';').map(str::trim).collect())
}

/// "1802-1885", "17..-18..", "....-1652", "né en 1950"; but not "2e duc de Guise".
fn is_life_dates(text: &str) -> bool {
    let is_year = |word: &str| {
        word.len() >= 3
            && word.starts_with(|letter: char| letter.is_ascii_digit())
            && word
                .chars()
                .all(|letter| letter.is_ascii_digit() || ".?".contains(letter))
    };
    text.split([' ', '-']).any(is_year) || text.parse::<u16>().is_ok()
}

fn person(text: &str) -> Vec<Piece> {
    let (name, qualifiers) = with_qualifiers(text);
    let (surname, forename) = name.split_once(',').unwrap_or((name, ""));
    let mut pieces = vec![Piece::new('a', surname), Piece::new('b', forename)];
    for qualifier in qualifiers {
        let is_dates = is_life_dates(qualifier) && pieces.iter().all(|piece| piece.code != 'f');
        pieces.push(Piece::new(if is_dates { 'f' } else { 'c' }, qualifier));
    }
    pieces
}

fn body(text: &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for level in levels(text) {
        let (name, qualifiers) = with_qualifiers(level);
        pieces.push(Piece::new(if pieces.is_empty() { 'a' } else { 'b' }, name));
        // A meeting has a year, perhaps after its number, and then its place.
        let is_number =
            |text: &str| !text.is_empty() && text.chars().all(|letter| letter.is_ascii_digit());
        let is_year = |text: &str| text.len() == 4 && is_number(text);
        let codes = match qualifiers[..] {
            [number, year, ..] if is_number(number) && !is_year(number) && is_year(year) => "dfe",
            [year, ..] if is_year(year) => "fe",
            _ => "",
        };
        let codes = codes.chars().chain(std::iter::repeat('c'));
        pieces.extend(
            codes
                .zip(qualifiers)
                .map(|(code, text)| Piece::new(code, text)),
        );
    }
    pieces
}

/// A body and the units under it. The full stop of an initial or of "St." parts nothing.
fn levels(text: &str) -> Vec<&str> {
    let mut levels = Vec::new();
    let mut start = 0;
    for (at, stop) in text.match_indices(". ") {
        let level = &text[start..at];
        let last_word = level.rsplit([' ', '.', '-']).next().unwrap_or_default();
        let is_in_parentheses = level.matches('(').count() > level.matches(')').count();
        if !is_in_parentheses && (last_word.chars().count() > 2 || level.ends_with(')')) {
            levels.push(level);
            start = at + stop.len();
        }
    }
    levels.push(&text[start..]);
    levels
}
