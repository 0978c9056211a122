//! The assistant for UNIMARC bibliographic records.

mod codes;
pub mod contents;
mod derived;
mod durations;
pub(super) mod headings;
pub mod names;
mod offers;

use crate::form::definition::Element;
use crate::form::draft::assistant::{Assistant, Edit};
use crate::form::draft::cell::{Cell, Part};
use crate::form::draft::offer::Offer;
use crate::form::draft::{Draft, DraftField};
use crate::rda::types::Aspect;
use crate::record::Tag;
use codes::{Code, Follower};
pub use headings::usual_kind;

#[derive(Clone, Debug, Default)]
pub struct Bibliographic {
    derived: derived::Derived,
    followers: Vec<Follower>,
    /// The headings that were edited.
    originals: Vec<headings::Original>,
}

/// That of the title proper if 101 gives one, else that of the text.
fn title_language(draft: &Draft) -> Option<String> {
    draft
        .tagged("101")
        .find_map(|field| field.value('g').or(field.value('a')))
        .map(str::to_owned)
}

impl Bibliographic {
    /// To be called before the description is changed.
    fn follow(&mut self, draft: &Draft, codes: &[Code]) {
        for &code in codes {
            self.followers
                .retain(|follower| follower.code != code || !follower.is_outdated(draft));
            if self.followers.iter().all(|follower| follower.code != code) {
                self.followers.push(Follower::new(draft, code));
            }
        }
    }

    fn update_codes(&mut self, draft: &mut Draft, edit: Edit) {
        let codes = match edit {
            Edit::Set { cell, .. } => draft.field_of(cell).map_or(&[][..], codes_following),
            Edit::Removed(field) => codes_following(field),
            Edit::Types => &[Code::RecordType],
        };
        for follower in &mut self.followers {
            if codes.contains(&follower.code) {
                follower.update(draft);
            }
        }
    }
}

/// Nothing follows from a field that no form draws.
fn codes_following(field: &DraftField) -> &'static [Code] {
    field.group.map_or(&[], |group| Code::following(group.tag))
}

impl Assistant for Bibliographic {
    fn cloned(&self) -> Box<dyn Assistant> {
        Box::new(self.clone())
    }

    fn before_types_edit(&mut self, draft: &Draft) {
        self.follow(draft, &[Code::RecordType]);
    }

    fn before_edit(&mut self, draft: &Draft, field: &DraftField) {
        self.follow(draft, codes_following(field));
        self.derived.remember(draft, field);
        if field.group.is_some_and(|group| group.line.is_some())
            && self
                .originals
                .iter()
                .all(|original| original.field != field.key)
        {
            self.originals.push(headings::Original::of(field));
        }
    }

    fn after_edit(&mut self, draft: &mut Draft, edit: Edit) {
        self.derived.update(draft, edit);
        self.update_codes(draft, edit);
        if let Edit::Set { cell, .. } = edit
            && let Some(index) = draft.index_of_cell(cell)
            && let Some(rank) = self
                .originals
                .iter()
                .position(|original| Some(original.field) == cell.field)
        {
            match draft.slot_of(cell).map(|slot| slot.code) {
                _ if matches!(cell.part, Part::Indicator(_)) => {
                    self.originals[rank] = headings::Original::of(&draft.fields[index]);
                }
                Some('4') => headings::follow_role(draft, index),
                Some('2') => {}
                _ => headings::update(draft, index, &self.originals[rank]),
            }
        }
    }

    fn offers(&self, draft: &Draft, cell: Cell) -> Vec<Offer> {
        offers::at(draft, cell)
    }

    fn proposed_names(&self, draft: &Draft) -> Vec<Offer> {
        offers::names(draft)
    }

    /// The extent that the record's carrier calls for: "1 volume", "1 DVD vidéo".
    fn proposal(&self, draft: &Draft, element: &Element) -> Option<String> {
        if !element.counts_carrier {
            return None;
        }
        let carrier = Aspect::Carrier.list().term(draft.carriers().next()?)?;
        Some(format!("1 {}", carrier.name.french()))
    }

    fn title_language(&self, draft: &Draft) -> Option<String> {
        title_language(draft)
    }

    fn code_of_repetition(&self, tag: Tag, code: char) -> char {
        match (tag.as_str(), code) {
            // A second statement of responsibility for the same title is a later one.
            ("200" | "205", 'f') => 'g',
            _ => code,
        }
    }
}
