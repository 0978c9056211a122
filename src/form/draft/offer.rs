//! A field that an assistant has made ready, and that one key adds to the record.

use super::Draft;
use super::cell::Cell;
use crate::i18n::Message;
use crate::record::{Field, Indicator, Tag};
use crate::unimarc::non_filing;

/// The level of responsibility at which a translator's access point is offered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Translators {
    /// In 701, as in the Sudoc.
    AsAuthors,
    /// In 702.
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
    pub fn offers(&self, cell: Cell, translators: Translators) -> Vec<Offer> {
        self.assistant.offers(self, cell, translators)
    }

    /// Adds the field offered at `from`, and gives the cell in it that is left to fill in or check.
    pub fn accept(&mut self, offer: &Offer, from: Cell) -> Option<Cell> {
        if let Some(indicator) = offer.indicator
            && let Some(index) = self.index_of_cell(from)
        {
            self.fields[index].indicators[0] = Indicator(indicator);
        }
        self.fields
            .retain(|field| field.is_stored() || !field.tag.is(offer.replaces_blank.as_str()));
        let index = self.insert_filled(&offer.field);
        self.show_subfield(index, offer.next)?;
        let field = &self.fields[index];
        Some(Cell::of_value(field.key, field.first_slot(offer.next)?.key))
    }
}
