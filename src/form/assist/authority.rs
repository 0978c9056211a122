//! The assistant for UNIMARC authority records: the indicators and the type of entity follow the heading.

use super::bibliographic::headings::{self, Original};
use crate::authority::Kind;
use crate::form::draft::assistant::{Assistant, Edit};
use crate::form::draft::cell::Part;
use crate::form::draft::{Draft, DraftField};
use crate::unimarc::coded;

#[derive(Clone, Debug, Default)]
pub struct Authority {
    /// The headings that were edited.
    originals: Vec<Original>,
}

/// Leader position 9 names the kind of the heading, once there is only one.
fn follow_heading(draft: &mut Draft) {
    let headings = draft
        .fields
        .iter()
        .filter(|field| field.tag.is("2XX") && field.is_stored());
    let mut codes: Vec<_> = headings
        .map(|field| Kind::in_authority(field.tag)?.entity_code())
        .collect();
    codes.dedup();
    if let [Some(code)] = codes[..] {
        let leader = &mut draft.fields[0].slots[0].value;
        *leader = coded::set(leader, 9, 1, &code.to_string());
    }
}

impl Assistant for Authority {
    fn cloned(&self) -> Box<dyn Assistant> {
        Box::new(self.clone())
    }

    fn before_edit(&mut self, _: &Draft, field: &DraftField) {
        let is_noted = self
            .originals
            .iter()
            .any(|original| original.field == field.key);
        if field.group.is_some_and(|group| group.line.is_some()) && !is_noted {
            self.originals.push(Original::of(field));
        }
    }

    fn after_edit(&mut self, draft: &mut Draft, edit: Edit) {
        match edit {
            Edit::Removed(field) if field.tag.is("2XX") => follow_heading(draft),
            Edit::Set { cell, .. } => {
                let Some(index) = draft.index_of_cell(cell) else {
                    return;
                };
                match self
                    .originals
                    .iter_mut()
                    .find(|original| Some(original.field) == cell.field)
                {
                    Some(original) if matches!(cell.part, Part::Indicator(_)) => {
                        *original = Original::of(&draft.fields[index]);
                    }
                    Some(original) => headings::update(draft, index, original),
                    None => {}
                }
                if draft.fields[index].tag.is("2XX") && draft.fields[index].is_new {
                    follow_heading(draft);
                }
            }
            _ => {}
        }
    }
}
