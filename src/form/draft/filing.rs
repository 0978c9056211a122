//! What a row hides of its value: the `= ` of parallel data, and the marks round non-filing text.

use std::ops::Range;

use super::Slot;
use crate::dialect::Dialect;
use crate::intermarc::filing::{self, BAR};
use crate::rda::articles::leading_article;
use crate::record::Tag;
use crate::unimarc::non_filing::Marked;

/// That of a record which names none.
pub const DEFAULT_LANGUAGE: &str = "fre";

/// How a field tells its non-filing text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marking {
    Pair,
    /// INTERMARC puts a bar before the first word that files.
    Bar,
}

impl Marking {
    /// `None` for a field with no words to file by: an identifier, coded data, an INTERMARC note.
    pub fn of(dialect: Dialect, tag: Tag) -> Option<Self> {
        let schema = dialect.schema();
        if schema.takes_filing_bar(tag) {
            Some(Self::Bar)
        } else if schema.takes_filing_pair() && tag.number() >= Some(200) {
            Some(Self::Pair)
        } else {
            None
        }
    }
}

/// A value as its row shows it.
pub struct Shown {
    prefix: &'static str,
    marked: Marked,
    marking: Option<Marking>,
    /// Such a bar skips nothing, but stays until another takes its place.
    opens_with_bar: bool,
}

impl Shown {
    pub fn of(slot: &Slot, marking: Option<Marking>) -> Self {
        let prefix = match slot.element {
            // The Sudoc stores the sign that a parallel title gets anyway.
            Some(element) if element.language.is_some() && slot.value.starts_with("= ") => "= ",
            Some(element) => element.prefix.as_str(),
            None => "",
        };
        Self::parse(
            prefix,
            slot.value.strip_prefix(prefix).unwrap_or(&slot.value),
            marking,
        )
    }

    fn parse(prefix: &'static str, value: &str, marking: Option<Marking>) -> Self {
        let takes_bar = marking == Some(Marking::Bar);
        let marked = if takes_bar {
            Marked::parse(&filing::marked(value))
        } else {
            Marked::parse(value)
        };
        Self {
            prefix,
            marked,
            marking,
            opens_with_bar: takes_bar && value.starts_with(BAR),
        }
    }

    fn takes_bar(&self) -> bool {
        self.marking == Some(Marking::Bar)
    }

    pub fn text(&self) -> &str {
        &self.marked.text
    }

    pub fn skipped(&self) -> Option<Range<usize>> {
        self.marked.skipped.clone()
    }

    /// The non-filing text stays so if the edit left it whole, wherever it now stands.
    pub fn set_text(&mut self, text: &str) {
        if self.takes_bar() && text.contains(BAR) && !self.text().contains(BAR) {
            *self = Self::parse(self.prefix, text, self.marking);
            return;
        }
        let old = std::mem::replace(&mut self.marked.text, text.to_owned());
        self.marked.skipped = self.marked.skipped.take().and_then(|range| {
            if text.starts_with(&old[..range.end]) {
                return Some(range);
            }
            if range.start == 0 {
                return None;
            }
            let start = text.strip_suffix(&old[range.start..])?.len();
            Some(start..start + range.len())
        });
        // `<<` and `>>` are marks only near the start of a value.
        if Marked::parse(&self.marked.stored()).text != text {
            let mut standard = Marked::parse("");
            text.clone_into(&mut standard.text);
            standard.skipped = self.skipped();
            self.marked = standard;
        }
    }

    /// Makes the first `length` bytes non-filing, or none.
    pub fn skip(&mut self, length: Option<usize>) {
        self.marked.skipped = length.map(|length| 0..length);
    }

    pub fn stored(&self) -> String {
        let value = match self.marked.skipped {
            _ if self.text().is_empty() => return String::new(),
            Some(_) if self.takes_bar() => filing::barred(&self.marked.stored()),
            None if self.opens_with_bar => format!("{BAR}{}", self.text()),
            _ => self.marked.stored(),
        };
        format!("{}{value}", self.prefix)
    }
}

/// The length of the title's leading article. "The" is one whatever the language of the resource, and so is
/// "A" in a title that has other English words.
pub fn article(title: &str, language: &str) -> Option<usize> {
    let is_english = title.starts_with("The ")
        || [" of ", " the ", " and "]
            .iter()
            .any(|word| title.contains(word));
    match leading_article(title, language) {
        None if is_english => leading_article(title, "eng"),
        found => found,
    }
}

/// The title as it is stored, with its leading article marked.
pub fn with_article_marked(title: &str, language: &str) -> String {
    let mut marked = Marked::parse(title);
    marked.skipped = marked
        .skipped
        .or_else(|| article(&marked.text, language).map(|length| 0..length));
    marked.stored()
}
