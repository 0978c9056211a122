//! The search language, which also states a recipe's conditions.
//!
//! `hugo "les châtiments"` finds words, `214$c:Gallimard` looks in a field, `995$b=BUS` and `214$d<2000` compare,
//! `+995` wants a field and `-995` wants none. `OR` joins the terms on each side of it.

pub mod builder;
mod identifiers;
mod syntax;
mod term;
mod test;

pub use identifiers::{Identifiers, term_for};
use syntax::{Purpose, QUOTES, terms, unquoted, with_operators_joined};
use term::{FieldTerm, Term};
use test::Test;

use crate::dialect::{Dialect, Schema};
use crate::fold::{fold, fold_into};
use crate::i18n::{Message, msg};
use crate::intermarc::filing;
use crate::record::{Field, Portion, Record, Selector, Subfield, Tag};
use crate::unimarc::non_filing;

/// A search: words to find, and terms on places. A record must fit them all.
#[derive(Clone, Debug, Default)]
pub struct Query {
    /// Folded.
    pub words: Vec<String>,
    /// Of each, one term is enough. A word stands here only beside another term.
    choices: Vec<Vec<Term>>,
    /// Why a term that looks like a place was taken for a word.
    pub problem: Option<Message>,
}

/// `OU` is common in a title typed in capitals, so it joins only where a side is no word.
fn is_or(terms: &[String], index: usize) -> bool {
    let is_word = |term: &String| matches!(Term::parse(term), Ok(Term::Word(_)));
    match index
        .checked_sub(1)
        .and_then(|before| terms.get(before..=index + 1))
    {
        Some([before, own, after]) => {
            own == "OR" || (own == "OU" && !(is_word(before) && is_word(after)))
        }
        _ => false,
    }
}

impl Query {
    /// Whatever is not understood is a word, so nothing typed stops the search.
    pub fn parse(text: &str) -> Self {
        Self::of_terms(&with_operators_joined(terms(text, Purpose::Search)))
    }

    /// For a recipe or a command, where a term that was left unfinished would choose far more than was meant.
    pub fn parse_condition(text: &str) -> Result<Self, Message> {
        let terms = with_operators_joined(terms(text, Purpose::Condition));
        for (index, term) in terms.iter().enumerate() {
            let is_bare = matches!(
                Term::parse(term),
                Ok(Term::Field(FieldTerm {
                    test: Test::Present,
                    ..
                }))
            );
            if term.contains(':') && is_bare {
                return Err(msg!("recipe-empty-term", term = term));
            }
            if let Some(next) = terms.get(index + 1)
                && matches!(term.as_str(), "+" | "-")
                && matches!(Term::parse(&format!("{term}{next}")), Ok(Term::Field(_)))
            {
                return Err(msg!("recipe-loose-sign", sign = term, term = next));
            }
        }
        let mut query = Self::of_terms(&terms);
        query.problem.take().map_or(Ok(query), Err)
    }

    /// A condition of a recipe of version 1, with quotation marks round the words that would now be more than words.
    pub fn with_first_meaning(condition: &str) -> String {
        let mut terms = terms(condition, Purpose::Condition);
        let mut is_changed = false;
        for term in &mut terms {
            let was_a_word = FieldTerm::with_colon(&unquoted(term)).is_none();
            let is_sign = matches!(term.as_str(), "OR" | "OU")
                || term.starts_with(['=', '!', '<', '>', '~', '^']);
            if was_a_word && (is_sign || !matches!(Term::parse(term), Ok(Term::Word(_)))) {
                *term = format!("\"{}\"", unquoted(term));
                is_changed = true;
            }
        }
        if is_changed {
            terms.join(" ")
        } else {
            condition.to_owned()
        }
    }

    /// The term that finds this very value at one of `places`.
    pub fn term_for_value(places: &[Selector], value: &str) -> String {
        let terms = places
            .iter()
            .map(|place| format!("{place}==\"{}\"", value.replace(QUOTES, "")));
        terms.collect::<Vec<_>>().join(" OR ")
    }

    fn of_terms(terms: &[String]) -> Self {
        let mut query = Self::default();
        let mut choices: Vec<Vec<Term>> = Vec::new();
        let mut joins = false;
        for (index, typed) in terms.iter().enumerate() {
            if !joins && is_or(terms, index) {
                joins = true;
            } else if !unquoted(typed).is_empty() {
                let term = Term::parse(typed).unwrap_or_else(|problem| {
                    query.problem.get_or_insert(problem);
                    Term::Word(fold(&unquoted(typed)))
                });
                match choices.last_mut() {
                    Some(choice) if joins => choice.push(term),
                    _ => choices.push(vec![term]),
                }
                joins = false;
            }
        }
        for choice in choices {
            match &choice[..] {
                [Term::Word(word)] => query.words.push(word.clone()),
                _ => query.choices.push(choice),
            }
        }
        query
    }

    /// Whether every record fits, for want of any term.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty() && self.choices.is_empty()
    }

    /// Whether the index is not enough to answer it.
    pub fn looks_in_fields(&self) -> bool {
        !self.choices.is_empty()
    }

    /// Its list of identifiers, if it has one.
    pub fn identifiers(&self) -> Option<&Identifiers> {
        self.choices.iter().flatten().find_map(|term| match term {
            Term::Identifiers(identifiers) => Some(identifiers),
            _ => None,
        })
    }

    fn field_terms(&self) -> impl Iterator<Item = &FieldTerm> {
        self.choices.iter().flat_map(|choice| field_terms(choice))
    }

    /// All but the words that the index answers.
    pub fn fields_fit(&self, record: &Record) -> bool {
        self.choices_fit(record, None, |word| has_word(&searchable(record), word))
    }

    /// As the list's search would answer.
    pub fn fits(&self, record: &Record) -> bool {
        let text = if self.words.is_empty() {
            String::new()
        } else {
            searchable(record)
        };
        self.words.iter().all(|word| has_word(&text, word)) && self.fields_fit(record)
    }

    /// For the row of one item of a record that fits. A listed barcode finds its own item, and not the record's others.
    pub fn fits_item(&self, record: &Record, item: &Field) -> bool {
        let is_listed = self.identifiers().is_none_or(|identifiers| {
            let mut alone = record.clone();
            alone
                .fields
                .retain(|field| field.tag != item.tag || field == item);
            self.choices.iter().any(|choice| choice.len() > 1)
                || !identifiers.found_in(&alone).is_empty()
        });
        is_listed
            && self.choices_fit(record, Some(item), |word| {
                has_word(&searchable(record), word)
            })
    }

    /// As the condition of a step. The terms that name `field` are asked of it, the others of the whole record.
    pub fn holds(&self, record: &Record, field: Option<&Field>) -> bool {
        let is_in_record = |word: &str| {
            has_word(
                &text_of(record.fields.iter().flat_map(|field| &field.subfields)),
                word,
            )
        };
        self.choices_fit(record, field, is_in_record)
            && self.words.iter().all(|word| is_in_record(word))
    }

    fn choices_fit(
        &self,
        record: &Record,
        field: Option<&Field>,
        has_word: impl Fn(&str) -> bool,
    ) -> bool {
        self.choices.iter().all(|choice| {
            let own = field.filter(|field| field_terms(choice).any(|term| term.names(field)));
            choice.iter().any(|term| match (term, own) {
                (Term::Word(word), _) => has_word(word),
                (Term::Identifiers(identifiers), _) => !identifiers.found_in(record).is_empty(),
                (Term::Field(term), Some(field)) if term.names(field) => term.holds_for(field),
                // In `606$2=x OR 607$2=x`, a 606 is not chosen for what a 607 holds.
                (Term::Field(term), Some(field))
                    if term.selector.tag.bytes()[0] == field.tag.bytes()[0] =>
                {
                    false
                }
                (Term::Field(term), _) => term.holds_in(record),
            })
        })
    }

    /// Whether the terms on the fields of `place` leave `field` among them: `606$2:fmesh` narrows `6XX` to 606.
    pub fn reaches(&self, place: Tag, field: &Field) -> bool {
        let is_own =
            |term: &&FieldTerm| !term.selector.is_leader() && overlap(term.selector.tag, place);
        let looks_inside = self
            .field_terms()
            .filter(is_own)
            .any(FieldTerm::looks_inside);
        let narrows = |term: &&FieldTerm| {
            if looks_inside {
                term.looks_inside()
            } else {
                term.wanted
            }
        };
        self.choices.iter().all(|choice| {
            let mut own = field_terms(choice)
                .filter(is_own)
                .filter(narrows)
                .peekable();
            own.peek().is_none() || own.any(|term| term.names(field))
        })
    }

    /// Whether a chosen field fits for what it holds itself, and not only for what is elsewhere in its record.
    pub fn fits_field_itself(&self, field: &Field) -> bool {
        let is_asked = self.choices.is_empty()
            || !self.words.is_empty()
            || self.field_terms().any(|term| term.names(field));
        is_asked
            && self
                .words
                .iter()
                .all(|word| has_word(&text_of(field.subfields.iter()), word))
    }

    /// The same for one subfield, which may have been chosen for the text of another with its code.
    pub fn fits_subfield_itself(&self, field: &Field, subfield: &Subfield) -> bool {
        let is_only_in_another = |word: &String| {
            !fold(&subfield.value).contains(word)
                && field
                    .values(subfield.code)
                    .any(|value| fold(value).contains(word))
        };
        let is_elsewhere_in_field = self
            .field_terms()
            .all(|term| term.selector.code != Some(subfield.code))
            && !field
                .values(subfield.code)
                .any(|value| self.takes_value(field, &Subfield::new(subfield.code, value)));
        self.fits_field_itself(field)
            && (self.takes_value(field, subfield) || is_elsewhere_in_field)
            && !self.words.iter().any(is_only_in_another)
    }

    /// Whether this very value passes the terms that look at subfields like it.
    pub fn takes_value(&self, field: &Field, subfield: &Subfield) -> bool {
        let looks_at_it = |term: &&FieldTerm| {
            term.names(field)
                && term.selector.takes(subfield.code)
                && !matches!(term.selector.portion, Portion::Indicator(_))
        };
        self.choices.iter().all(|choice| {
            let mut own = field_terms(choice).filter(looks_at_it).peekable();
            own.peek().is_none()
                || own.any(|term| {
                    term.test.passes(&term.selector.cut(&subfield.value)) == term.wanted
                })
        })
    }
}

fn field_terms(choice: &[Term]) -> impl Iterator<Item = &FieldTerm> {
    choice.iter().filter_map(|term| match term {
        Term::Field(term) => Some(term),
        _ => None,
    })
}

fn text_of<'a>(subfields: impl Iterator<Item = &'a Subfield>) -> String {
    let values: Vec<_> = subfields.map(|subfield| subfield.value.as_str()).collect();
    fold(&values.join(" "))
}

fn has_word(text: &str, word: &str) -> bool {
    text.contains(word)
        || plain_number(word).is_some_and(|number| text.replace('-', "").contains(&number))
}

fn searchable(record: &Record) -> String {
    let mut text = String::new();
    add_searchable(record, Dialect::of(record).schema(), &mut text);
    text
}

/// The folded text in which the words of a search are looked for.
pub fn add_searchable(record: &Record, schema: &Schema, text: &mut String) {
    for field in &record.fields {
        let codes = schema.searchable_codes(field.tag);
        if codes.is_empty() {
            continue;
        }
        for subfield in &field.subfields {
            if !codes.contains(subfield.code) {
                continue;
            }
            if let Some(number) = plain_number(&subfield.value) {
                *text += &number;
            } else {
                let marked = filing::marked_in(schema, field.tag, &subfield.value);
                fold_into(&non_filing::unmarked(&marked), text);
            }
            text.push(' ');
        }
    }
}

/// Whether some tag fits both patterns.
fn overlap(one: Tag, other: Tag) -> bool {
    one.bytes()
        .into_iter()
        .zip(other.bytes())
        .all(|(one, other)| one == other || one == b'X' || other == b'X')
}

/// A standard number is searched for, and indexed, without its hyphens.
pub fn plain_number(text: &str) -> Option<String> {
    let is_number = text.starts_with(|first: char| first.is_ascii_digit())
        && text
            .chars()
            .all(|letter| letter.is_ascii_digit() || matches!(letter, '-' | 'X' | 'x'));
    is_number.then(|| text.replace('-', "").to_ascii_lowercase())
}

#[cfg(test)]
mod tests;
