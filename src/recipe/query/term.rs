//! One term of a search.

use super::identifiers::{self, Identifiers};
use super::syntax::{QUOTES, looks_like_a_place, unquoted};
use super::test::{OPERATORS, Test};
use crate::fold::fold;
use crate::i18n::{Message, msg};
use crate::recipe::writer::words_of;
use crate::record::{Field, Portion, Record, Selector};

/// The place that a term names. `LDR` alone is a word, since every record has a leader.
pub fn place_of(text: &str) -> Option<Selector> {
    let place: Selector = text.parse().ok()?;
    (!place.is_leader() || place.portion != Portion::Whole).then_some(place)
}

#[derive(Clone, Debug)]
pub enum Term {
    /// Folded.
    Word(String),
    Field(FieldTerm),
    Identifiers(Identifiers),
}

impl Term {
    /// The error says why a term that is meant for a place cannot be one.
    pub fn parse(typed: &str) -> Result<Self, Message> {
        let is_quoted = typed.starts_with(QUOTES);
        if !is_quoted && let Some(term) = Self::with_operator(typed) {
            return term;
        }
        if let Some(term) = FieldTerm::with_colon(&unquoted(typed)) {
            return Ok(Self::Field(term));
        }
        if looks_like_a_place(typed) {
            let place = typed
                .trim_start_matches(['+', '-'])
                .split([':', '=', '<', '>', '~', '^'])
                .next();
            let cause = place.unwrap_or_default().parse::<Selector>().err();
            return Err(cause.unwrap_or_else(|| msg!("selector-wrong", text = typed)));
        }
        Ok(Self::Word(fold(&unquoted(typed))))
    }

    fn with_operator(typed: &str) -> Option<Result<Self, Message>> {
        let unsigned = typed.strip_prefix(['+', '-']).unwrap_or(typed);
        let (name, rest) = unsigned.split_at(unsigned.find([':', '=', '!', '<', '>', '~', '^'])?);
        let operator = OPERATORS
            .into_iter()
            .find(|operator| rest.starts_with(operator))?;
        let text = &rest[operator.len()..];
        let is_list =
            typed.starts_with(identifiers::NAME) && name == identifiers::NAME && operator == "=";
        if (is_list || place_of(name).is_some()) && unquoted(text).is_empty() {
            return Some(Err(msg!("search-empty-term", term = typed)));
        }
        if is_list {
            return Some(Ok(Self::Identifiers(Identifiers::parse(text))));
        }
        let selector = place_of(name)?;
        let wanted = typed.starts_with('-') == (operator == "!=");
        Some(Test::new(operator, text).map(|test| {
            Self::Field(FieldTerm {
                selector,
                test,
                wanted,
            })
        }))
    }
}

#[derive(Clone, Debug)]
pub struct FieldTerm {
    pub selector: Selector,
    pub test: Test,
    pub wanted: bool,
}

impl FieldTerm {
    /// `+995`, `214$c`, `214$c:Seuil`
    pub fn with_colon(term: &str) -> Option<Self> {
        let unsigned = term.strip_prefix(['+', '-']).unwrap_or(term);
        if unsigned == term && !term.contains([':', '$']) {
            return None;
        }
        let (place, text) = unsigned.split_once(':').unwrap_or((unsigned, ""));
        Some(Self {
            selector: place_of(place.trim())?,
            test: match fold(text.trim()) {
                text if text.is_empty() => Test::Present,
                text => Test::Contains(text),
            },
            wanted: !term.starts_with('-'),
        })
    }

    pub fn names(&self, field: &Field) -> bool {
        field.tag.matches(self.selector.tag)
    }

    /// Whether it asks more of a field than that it be there.
    pub fn looks_inside(&self) -> bool {
        self.selector.code.is_some()
            || !self.selector.is_whole()
            || !matches!(self.test, Test::Present)
    }

    /// A field that is named whole is also compared as a table shows it: `700="Hugo, Victor"`.
    fn is_in(&self, field: &Field) -> bool {
        let is_whole_field =
            self.selector.code.is_none() && self.selector.is_whole() && self.names(field);
        let compares = matches!(
            self.test,
            Test::Exactly(_) | Test::OneOf(_) | Test::Starts(_)
        );
        self.selector
            .values_in(field)
            .any(|value| self.test.passes(&value))
            || (is_whole_field && compares && self.test.passes(&words_of(field)))
    }

    pub fn holds_for(&self, field: &Field) -> bool {
        self.is_in(field) == self.wanted
    }

    pub fn holds_in(&self, record: &Record) -> bool {
        let in_leader = self.selector.value_in_leader(&record.leader);
        let is_found = in_leader.is_some_and(|value| self.test.passes(&value))
            || self
                .selector
                .fields(record)
                .any(|(_, field)| self.is_in(field));
        is_found == self.wanted
    }
}
