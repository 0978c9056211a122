//! A field that an assistant has made ready, and that one key adds to the record.

use super::Draft;
use super::cell::Cell;
use crate::form::overview;
use crate::i18n::Message;
use crate::rda::vocabulary;
use crate::record::{Field, Tag};
use crate::unimarc::non_filing;

/// The level of responsibility at which a translator's access point is offered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Translators {
    /// In 701, as in the Sudoc.
    AsAuthors,
    /// In 702.
    #[default]
    AsContributors,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    pub label: Message,
    pub(in crate::form) field: Field,
    /// The blank fields of this tag were waiting for it, and give way to it. `X` is any digit.
    pub(in crate::form) replaces_blank: Tag,
    /// The first indicator that the row's own field then gets.
    pub(in crate::form) indicator: Option<char>,
    /// The subfield to go to, which the row cannot supply.
    pub(in crate::form) next: char,
}

impl Offer {
    pub fn is_link(&self) -> bool {
        self.field.tag.is("4XX")
    }

    pub fn is_name(&self) -> bool {
        self.field.tag.is("7XX")
    }

    /// As the form would show them. `None` if it offers no name.
    pub fn name_and_role(&self) -> Option<(String, String)> {
        if !self.is_name() {
            return None;
        }
        let role = self
            .field
            .value('4')
            .and_then(|code| vocabulary::list("roles").term(code));
        let role = role.map_or("", |term| term.name.get());
        Some((overview::heading(&self.field), role.to_owned()))
    }

    /// The field that it makes, as a tagged line.
    pub fn line(&self) -> String {
        let mut line = self.field.tag.to_string();
        for subfield in &self.field.subfields {
            line += &format!(" ${} {}", subfield.code, non_filing::shown(&subfield.value));
        }
        line
    }
}

impl Draft {
    pub fn offers(&self, cell: Cell) -> Vec<Offer> {
        self.assistant.offers(self, cell)
    }

    pub fn proposed_names(&self) -> Vec<Offer> {
        self.assistant.proposed_names(self)
    }
}
