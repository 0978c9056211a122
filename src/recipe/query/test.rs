//! What a term of a search asks of a value.

use std::cmp::Ordering;

use regex::{Regex, RegexBuilder};

use super::syntax::QUOTES;
use crate::fold::{fold, shelf_key};
use crate::i18n::{Message, msg};
use crate::recipe::cells::composed;
use crate::recipe::substitution::regex_fault;
use crate::unimarc::non_filing;

/// The longest first, so that `<=` is not read as `<`.
pub const OPERATORS: [&str; 10] = ["==", "!=", "^=", "<=", ">=", "=", "^", "~", "<", ">"];

#[derive(Clone, Debug)]
pub enum Test {
    Present,
    /// This and the next two are folded.
    Contains(String),
    Starts(String),
    OneOf(Vec<String>),
    /// With its capitals and accents.
    Exactly(String),
    Matches(Regex),
    /// How the value may stand to the bound.
    Compared(&'static [Ordering], Bound),
    Between(Bound, Bound),
}

#[derive(Clone, Debug)]
pub enum Bound {
    /// Is compared with the first number in a value: 2019 in "DL 2019".
    Number(f64),
    /// In shelf order.
    Text(String),
}

/// The first number in `text`, with its decimals.
fn first_number(text: &str) -> Option<f64> {
    let is_figure = |letter: char| letter.is_ascii_digit();
    let rest = &text[text.find(is_figure)?..];
    let (whole, rest) = rest.split_at(rest.find(|letter| !is_figure(letter)).unwrap_or(rest.len()));
    let decimals = rest.strip_prefix(['.', ',']).unwrap_or_default();
    let decimals = decimals
        .split(|letter| !is_figure(letter))
        .next()
        .unwrap_or_default();
    format!("{whole}.{decimals}0").parse().ok()
}

impl Bound {
    fn of(text: &str) -> Self {
        let is_number = text
            .bytes()
            .all(|byte| byte.is_ascii_digit() || b".,".contains(&byte));
        match first_number(text) {
            Some(number) if is_number => Self::Number(number),
            _ => Self::Text(shelf_key(text)),
        }
    }

    /// How `value` stands to it. `None` if a number is wanted and it has none.
    fn rank_of(&self, value: &str) -> Option<Ordering> {
        match self {
            Self::Number(bound) => first_number(value)?.partial_cmp(bound),
            Self::Text(bound) => Some(shelf_key(&non_filing::shown(value)).cmp(bound)),
        }
    }
}

/// Quotation marks part the terms of a search, so they count in no comparison.
fn plain(text: &str) -> String {
    non_filing::unmarked(text)
        .replace(QUOTES, "")
        .trim()
        .to_owned()
}

impl Test {
    /// `typed` still has its quotation marks, inside which a comma or two dots are text.
    pub fn new(operator: &str, typed: &str) -> Result<Self, Message> {
        let text = plain(typed);
        let is_quoted = typed.contains(QUOTES);
        let compared = |wanted| Self::Compared(wanted, Bound::of(&text));
        Ok(match operator {
            "==" => Self::Exactly(composed(text)),
            "^" | "^=" => Self::Starts(fold(&text)),
            "~" => {
                let pattern = RegexBuilder::new(&text).case_insensitive(true).build();
                Self::Matches(
                    pattern.map_err(|error| msg!("recipe-pattern", cause = regex_fault(&error)))?,
                )
            }
            "<" => compared(&[Ordering::Less]),
            "<=" => compared(&[Ordering::Less, Ordering::Equal]),
            ">" => compared(&[Ordering::Greater]),
            ">=" => compared(&[Ordering::Greater, Ordering::Equal]),
            _ => match text.split_once("..") {
                Some((low, high))
                    if !is_quoted && !low.is_empty() && high.starts_with(char::is_alphanumeric) =>
                {
                    Self::Between(Bound::of(low), Bound::of(high))
                }
                _ => {
                    // The whole is one of them too, since a price has a comma.
                    let mut values = vec![fold(&text)];
                    if !is_quoted {
                        values.extend(text.split(',').filter(|value| !value.is_empty()).map(fold));
                    }
                    Self::OneOf(values)
                }
            },
        })
    }

    pub fn passes(&self, value: &str) -> bool {
        match self {
            Self::Present => true,
            Self::Contains(text) => fold(value).contains(text),
            Self::Starts(text) => fold(&plain(value)).starts_with(text),
            Self::OneOf(values) => values.contains(&fold(&plain(value))),
            Self::Exactly(text) => composed(plain(value)) == *text,
            Self::Matches(pattern) => {
                pattern.is_match(&composed(non_filing::unmarked(value).into_owned()))
            }
            Self::Compared(wanted, bound) => bound
                .rank_of(value)
                .is_some_and(|rank| wanted.contains(&rank)),
            Self::Between(low, high) => {
                low.rank_of(value).is_some_and(Ordering::is_ge)
                    && high.rank_of(value).is_some_and(Ordering::is_le)
            }
        }
    }
}
