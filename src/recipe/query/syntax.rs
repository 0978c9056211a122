//! Cuts a search into its terms.

use std::sync::LazyLock;

use regex::Regex;

use super::term::{FieldTerm, place_of};
use super::test::OPERATORS;

pub const QUOTES: [char; 5] = ['"', '«', '»', '“', '”'];

pub fn unquoted(term: &str) -> String {
    term.replace(QUOTES, "").trim().to_owned()
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Search,
    Condition,
}

/// The terms with their quotation marks, and without the spaces of `995 $b : BUS`.
pub fn terms(text: &str, purpose: Purpose) -> Vec<String> {
    let mut is_quoted = false;
    let is_gap = |letter: char| {
        is_quoted ^= QUOTES.contains(&letter);
        letter.is_whitespace() && !is_quoted
    };
    let is_place = |term: &str| place_of(term.strip_prefix(['+', '-']).unwrap_or(term)).is_some();
    let is_field_term = |term: &str| FieldTerm::with_colon(&unquoted(term)).is_some();
    let mut parts = Vec::<String>::new();
    for part in text.split(is_gap).filter(|part| !part.is_empty()) {
        // "Fahrenheit 451 : roman" is a title.
        let is_in_title = purpose == Purpose::Search
            && part.starts_with(':')
            && parts.len() > 1
            && !parts.iter().any(|part| is_field_term(part));
        match parts.last_mut() {
            Some(last) if part.starts_with([':', '$']) && is_place(last) && !is_in_title => {
                *last += part;
            }
            _ => parts.push(part.to_owned()),
        }
    }
    let mut terms = Vec::<String>::new();
    for part in parts {
        match terms.last_mut() {
            Some(last) if last.strip_suffix(':').is_some_and(is_place) && !is_field_term(&part) => {
                *last += &part;
            }
            _ => terms.push(part),
        }
    }
    terms
}

/// Without the spaces of `214$d < 2000`. A tag alone is left apart, since "451 = Fahrenheit" may be a title.
pub fn with_operators_joined(terms: Vec<String>) -> Vec<String> {
    let is_place = |term: &str| {
        term.contains(['$', '/']) && place_of(term.trim_start_matches(['+', '-'])).is_some()
    };
    let mut joined: Vec<String> = Vec::new();
    for term in terms {
        let goes_on = |last: &str| {
            let opens_with_operator = OPERATORS.iter().any(|operator| term.starts_with(operator));
            let ends_with_operator = OPERATORS
                .iter()
                .any(|operator| last.strip_suffix(operator).is_some_and(is_place));
            (opens_with_operator && is_place(last)) || ends_with_operator
        };
        match joined.last_mut() {
            Some(last) if goes_on(last) => *last += &term,
            _ => joined.push(term),
        }
    }
    joined
}

/// `21$c:Seuil`, `214c=Seuil`, `LDR/x:a`. A price or a pair of years is not one.
pub fn looks_like_a_place(term: &str) -> bool {
    static PLACE: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"^[+-]?(?:(?:[0-9][0-9Xx]{1,3}|LDR|ldr)(?:\$+[0-9A-Za-z:=<>~^]|/[^:=<>~^]*[:=<>~^])|[0-9][0-9Xx]{2}[a-z][:=<>~^])")
            .expect("the pattern is fixed")
    });
    PLACE.is_match(term)
}
