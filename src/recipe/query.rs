//! The search language, which also states a recipe's conditions.
//!
//! `hugo "les châtiments"` finds words, `214$c:Gallimard` looks in a field, `+995` wants a field and `-995` wants none.

use crate::fold::fold;
use crate::i18n::{Message, msg};
use crate::record::{Field, Portion, Record, Selector, Subfield, Tag};

/// The place that a term names. `LDR` alone is a word, since every record has a leader.
fn place_of(text: &str) -> Option<Selector> {
    let place: Selector = text.parse().ok()?;
    (!place.is_leader() || place.portion != Portion::Whole).then_some(place)
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct FieldTerm {
    selector: Selector,
    /// Folded; empty when it is enough for the field to be there.
    text: String,
    wanted: bool,
}

impl FieldTerm {
    fn parse(term: &str) -> Option<Self> {
        let unsigned = term.strip_prefix(['+', '-']).unwrap_or(term);
        if unsigned == term && !term.contains([':', '$']) {
            return None;
        }
        let (place, text) = unsigned.split_once(':').unwrap_or((unsigned, ""));
        Some(Self {
            selector: place_of(place.trim())?,
            text: fold(text.trim()),
            wanted: !term.starts_with('-'),
        })
    }

    fn names(&self, field: &Field) -> bool {
        field.tag.matches(self.selector.tag)
    }

    /// Whether it asks more of a field than that it be there.
    fn looks_inside(&self) -> bool {
        self.selector.code.is_some() || !self.selector.is_whole() || !self.text.is_empty()
    }

    fn fits(&self, value: &str) -> bool {
        self.text.is_empty() || fold(value).contains(&self.text)
    }

    fn is_in(&self, field: &Field) -> bool {
        self.selector
            .values_in(field)
            .any(|value| self.fits(&value))
    }

    fn is_in_record(&self, record: &Record) -> bool {
        self.selector.values(record).any(|value| self.fits(&value))
    }
}

/// A search: words to find, and terms on places. A record must fit them all.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Query {
    /// Folded.
    pub words: Vec<String>,
    fields: Vec<FieldTerm>,
}

impl Query {
    /// Whatever is not a field term is a word, so nothing typed is ever an error.
    pub fn parse(text: &str) -> Self {
        Self::of_terms(&terms(text, Purpose::Search))
    }

    /// For a recipe, where a term that was left unfinished would choose far more than was meant.
    pub fn parse_condition(text: &str) -> Result<Self, Message> {
        let terms = terms(text, Purpose::Condition);
        for (index, term) in terms.iter().enumerate() {
            if term.contains(':')
                && FieldTerm::parse(&unquoted(term)).is_some_and(|term| term.text.trim().is_empty())
            {
                return Err(msg!("recipe-empty-term", term = term));
            }
            if let Some(next) = terms.get(index + 1)
                && matches!(term.as_str(), "+" | "-")
                && FieldTerm::parse(&unquoted(&format!("{term}{next}"))).is_some()
            {
                return Err(msg!("recipe-loose-sign", sign = term, term = next));
            }
        }
        Ok(Self::of_terms(&terms))
    }

    fn of_terms(terms: &[String]) -> Self {
        let mut query = Self::default();
        for term in terms
            .iter()
            .map(|term| unquoted(term))
            .filter(|term| !term.is_empty())
        {
            match FieldTerm::parse(&term) {
                Some(term) => query.fields.push(term),
                None => query.words.push(fold(&term)),
            }
        }
        query
    }

    /// Whether the index is not enough to answer it.
    pub fn looks_in_fields(&self) -> bool {
        !self.fields.is_empty()
    }

    pub fn fields_fit(&self, record: &Record) -> bool {
        self.fields
            .iter()
            .all(|term| term.is_in_record(record) == term.wanted)
    }

    /// As the condition of a step. The terms that name `field` are asked of it, the others of the whole record.
    pub fn holds(&self, record: &Record, field: Option<&Field>) -> bool {
        let is_found = |term: &FieldTerm| match field {
            Some(field) if term.names(field) => term.is_in(field),
            _ => term.is_in_record(record),
        };
        self.fields.iter().all(|term| is_found(term) == term.wanted)
            && self.has_words(record.fields.iter().flat_map(|field| &field.subfields))
    }

    /// Whether the terms on the fields of `place` leave `field` among them: `606$2:fmesh` narrows `6XX` to 606.
    pub fn reaches(&self, place: Tag, field: &Field) -> bool {
        let own = || {
            self.fields
                .iter()
                .filter(|term| !term.selector.is_leader() && overlap(term.selector.tag, place))
        };
        if own().any(FieldTerm::looks_inside) {
            own()
                .filter(|term| term.looks_inside())
                .all(|term| term.names(field))
        } else {
            own()
                .filter(|term| term.wanted)
                .all(|term| term.names(field))
        }
    }

    /// Whether a chosen field fits for what it holds itself, and not only for what is elsewhere in its record.
    pub fn fits_field_itself(&self, field: &Field) -> bool {
        let is_asked = self.fields.is_empty()
            || !self.words.is_empty()
            || self.fields.iter().any(|term| term.names(field));
        is_asked && self.has_words(field.subfields.iter())
    }

    /// The same for one subfield, which may have been chosen for the text of another with its code.
    pub fn fits_subfield_itself(&self, field: &Field, subfield: &Subfield) -> bool {
        let is_only_in_another = |text: &String| {
            !fold(&subfield.value).contains(text)
                && field
                    .values(subfield.code)
                    .any(|value| fold(value).contains(text))
        };
        let terms = self
            .fields
            .iter()
            .filter(|term| term.wanted && term.names(field) && term.selector.takes(subfield.code));
        self.fits_field_itself(field)
            && !terms
                .map(|term| &term.text)
                .chain(&self.words)
                .any(is_only_in_another)
    }

    fn has_words<'a>(&self, subfields: impl Iterator<Item = &'a Subfield>) -> bool {
        if self.words.is_empty() {
            return true;
        }
        let text = fold(
            &subfields
                .map(|subfield| subfield.value.as_str())
                .collect::<Vec<_>>()
                .join(" "),
        );
        self.words.iter().all(|word| {
            text.contains(word)
                || plain_number(word).is_some_and(|number| text.replace('-', "").contains(&number))
        })
    }
}

/// Whether some tag fits both patterns.
fn overlap(one: Tag, other: Tag) -> bool {
    one.bytes()
        .into_iter()
        .zip(other.bytes())
        .all(|(one, other)| one == other || one == b'X' || other == b'X')
}

const QUOTES: [char; 5] = ['"', '«', '»', '“', '”'];

fn unquoted(term: &str) -> String {
    term.replace(QUOTES, "").trim().to_owned()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Search,
    Condition,
}

/// The terms with their quotation marks, and without the spaces of `995 $b : BUS`.
fn terms(text: &str, purpose: Purpose) -> Vec<String> {
    let mut is_quoted = false;
    let is_gap = |letter: char| {
        is_quoted ^= QUOTES.contains(&letter);
        letter.is_whitespace() && !is_quoted
    };
    let is_place = |term: &str| place_of(term.strip_prefix(['+', '-']).unwrap_or(term)).is_some();
    let is_field_term = |term: &str| FieldTerm::parse(&unquoted(term)).is_some();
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

/// A standard number is searched for, and indexed, without its hyphens.
pub fn plain_number(text: &str) -> Option<String> {
    let is_number = text.starts_with(|first: char| first.is_ascii_digit())
        && text
            .chars()
            .all(|letter| letter.is_ascii_digit() || matches!(letter, '-' | 'X' | 'x'));
    is_number.then(|| text.replace('-', "").to_ascii_lowercase())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{BOOK, record};

    #[test]
    fn field_terms_ignore_case_accents_and_non_filing_marks() {
        let book = record(BOOK);
        for (text, fits) in [
            ("214$c:GALLIMÂRD", true),
            ("214$a:gallimard", false),
            ("200:\"les contempl\"", true),
            ("+7XX$4 -995", true),
            ("-225", false),
            ("LDR/6:a 200/ind1:1 200/ind2:#", true),
            ("LDR/7:s", false),
            ("-200/ind1:1", false),
            ("214$c/0-3:gall", true),
            ("214$c/1-4:gall", false),
        ] {
            assert_eq!(Query::parse(text).fields_fit(&book), fits, "{text}");
        }
    }

    #[test]
    fn spaces_round_the_colon_change_nothing() {
        let expected = Query::parse("-995$b:BUS 606:chats");
        for text in [
            "-995$b: BUS 606: chats",
            "-995$b : BUS 606 : chats",
            "-995$b\u{a0}: BUS 606\u{202f}:chats",
            "-995 $b : « BUS » 606 : “chats”",
        ] {
            assert_eq!(Query::parse(text), expected, "{text}");
            assert_eq!(Query::parse_condition(text).unwrap(), expected, "{text}");
        }
        assert!(!Query::parse("Fahrenheit 451 : roman").looks_in_fields());
    }

    #[test]
    fn an_unfinished_term_is_a_search_but_no_condition() {
        for text in [
            "995$b:",
            "995$b : ",
            "995$b:\"\" BUS",
            "995$b: -995$r",
            "-995: 606$2:fmesh",
            "- 995$b:BUS",
        ] {
            assert!(
                Query::parse(text).looks_in_fields() && Query::parse_condition(text).is_err(),
                "{text}"
            );
        }
    }

    #[test]
    fn a_bare_number_is_a_word() {
        assert_eq!(
            Query::parse("451 978-2-07 Été").words,
            ["451", "978-2-07", "ete"]
        );
    }
}
