//! A UNIMARC field in the making, which remembers where each of its values came from.

use crate::dialect::dictionary;
use crate::record::{Field, Indicator, Path, Subfield, Tag};
use crate::unimarc::non_filing;

#[derive(Debug)]
pub struct TracedField {
    pub field: Field,
    /// The INTERMARC field that it was started from; `None` for coded data.
    pub origin: Option<usize>,
    /// For each subfield, the INTERMARC values that it is made of.
    pub sources: Vec<Vec<Path>>,
}

impl TracedField {
    pub fn new(tag: Tag, indicators: [Indicator; 2], origin: Option<usize>) -> Self {
        Self {
            field: Field::new(tag, indicators, Vec::new()),
            origin,
            sources: Vec::new(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.field.subfields.is_empty()
    }

    /// Inserts at `index` subfields that come from the mapping, and from no INTERMARC value.
    pub fn supply(&mut self, index: usize, subfields: &[(char, impl AsRef<str>)]) {
        let supplied = subfields
            .iter()
            .map(|(code, value)| Subfield::new(*code, value.as_ref()));
        self.field.subfields.splice(index..index, supplied);
        self.sources
            .splice(index..index, subfields.iter().map(|_| Vec::new()));
    }

    /// A subfield that UNIMARC does not repeat takes the second value after the first.
    pub fn add(&mut self, code: char, text: &str, source: Path) {
        let is_single =
            dictionary::subfield(self.field.tag, code).is_some_and(|known| !known.repeatable);
        match self.field.position(code) {
            Some(index) if is_single => self.extend(index, &format!(" ; {text}"), source),
            _ => {
                self.field.subfields.push(Subfield::new(code, text));
                self.sources.push(vec![source]);
            }
        }
    }

    /// Adds `text`, which opens with its punctuation, to the end of a subfield.
    pub fn extend(&mut self, index: usize, text: &str, source: Path) {
        let value = &mut self.field.subfields[index].value;
        let text = non_filing::unmarked(text);
        let text = match text.as_ref() {
            text if text.starts_with(" .") || text.starts_with(" ,") => &text[1..],
            text if value.trim_end().ends_with(':') => text
                .strip_prefix(" :")
                .or(text.strip_prefix(" ;"))
                .unwrap_or(text),
            text if value.ends_with('.') && text.starts_with(". ") => &text[1..],
            text => text,
        };
        value.push_str(text);
        self.sources[index].push(source);
    }
}
