//! The ISBD description of a record: spans of text, each knowing the value it came from.

mod area;
mod areas;
mod content_form;
mod imprint;
mod intermarc;
mod notes;
#[cfg(test)]
mod tests;

pub use area::{Area, BETWEEN_AREAS, Span};

use crate::dialect::Dialect;
use crate::record::Record;

/// Areas 0 to 8. One that the record does not have is empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Isbd {
    pub areas: [Area; 9],
}

impl Isbd {
    /// `None` for a dialect that has no description here.
    pub fn of(record: &Record) -> Option<Self> {
        match Dialect::of(record) {
            Dialect::Unimarc => Some(Self::of_unimarc(record)),
            Dialect::Intermarc => Some(intermarc::describe(record)),
            Dialect::UnimarcAuthority | Dialect::IntermarcAuthority | Dialect::Marc21 => None,
        }
    }

    fn of_unimarc(record: &Record) -> Self {
        let areas = [
            content_form::content_form,
            areas::title,
            areas::edition,
            areas::material_specific,
            imprint::imprint,
            areas::physical_description,
            areas::series,
            notes::notes,
            areas::identifiers,
        ];
        Self {
            areas: areas.map(|area: fn(&Record) -> Area| area(record).finished()),
        }
    }

    /// As a catalogue prints it: area 0, the body, the notes and the identifiers each start a paragraph.
    pub fn paragraphs(&self) -> Vec<Area> {
        let mut paragraphs = vec![self.areas[0].clone()];
        for areas in [&self.areas[1..7], &self.areas[7..8], &self.areas[8..]] {
            let mut paragraph = Area::default();
            for area in areas {
                paragraph.append(BETWEEN_AREAS, area.clone());
            }
            paragraphs.push(paragraph.with_full_stop());
        }
        paragraphs.retain(|paragraph| !paragraph.is_empty());
        paragraphs
    }

    pub fn text(&self) -> String {
        self.paragraphs()
            .iter()
            .map(Area::text)
            .collect::<Vec<_>>()
            .join("\n")
    }
}
