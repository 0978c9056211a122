//! The assistant of each dialect: what the form works out or offers for the cataloguer.

mod authority;
pub mod bibliographic;
mod intermarc;

use super::definition::template::Template;
use super::draft::assistant::{Assistant, Unassisted};
use super::draft::{Draft, House, View};
use crate::dialect::Dialect;
use crate::record::Record;

fn assistant_for(dialect: Dialect) -> Box<dyn Assistant> {
    match dialect {
        Dialect::Unimarc => Box::new(bibliographic::Bibliographic::default()),
        Dialect::UnimarcAuthority => Box::new(authority::Authority::default()),
        Dialect::Intermarc => Box::new(intermarc::Intermarc),
        _ => Box::new(Unassisted),
    }
}

impl Draft {
    /// A draft with the forms and the assistant of the record's dialect. `template` says which
    /// blank rows to add to the ones that every record gets.
    #[cfg(test)]
    pub fn new(record: &Record, view: View, template: Option<&Template>) -> Self {
        Self::in_house(record, view, template, House::default())
    }

    pub fn in_house(
        record: &Record,
        view: View,
        template: Option<&Template>,
        house: House,
    ) -> Self {
        let dialect = Dialect::of(record);
        let mut draft = Self::of_record(record, dialect, view, assistant_for(dialect));
        draft.house = house;
        draft.add_blank_rows(template);
        for index in 0..draft.fields.len() {
            draft.close(index);
        }
        draft
    }
}
