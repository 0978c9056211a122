//! The links of a heading to its authorities: how they show, and how they go when its text changes.

use super::cell::{Cell, Part};
use super::{Draft, DraftField, Key, Slot, View};
use crate::authority::{Agency, Heading, Kind, Links, layout};
use crate::dialect::Dialect;

/// It goes with the link to a series, but is in sight and is part of its description.
const ISSN: char = 'x';

/// What stands beside a heading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkMark {
    Unlinked,
    /// Some elements of a subject are linked, and others not.
    Partly,
    /// `None` for the library's own number.
    Linked(Kind, Option<Agency>),
}

/// A link's slot, and the slots and the text that it stands for.
#[derive(PartialEq, Eq)]
pub(super) struct Cover {
    link: Key,
    text: Vec<(Key, String)>,
}

/// A link that went with an edit of its text. It comes back if the text does, as when `--` is typed after it.
#[derive(Clone, Debug)]
pub struct LostLink {
    slot: Slot,
    text: Vec<(Key, String)>,
    /// Where it stood among the other subfields, from the start of its text.
    offset: isize,
}

impl DraftField {
    fn lose(&mut self, stale: &[&Cover]) {
        let is_stale = |slot: &Slot| stale.iter().any(|cover| cover.link == slot.key);
        for cover in stale {
            let start = cover.text.first().and_then(|(key, _)| self.position(*key));
            if let Some((start, link)) = start.zip(self.position(cover.link)) {
                let kept_before = |end: usize| {
                    self.slots[..end]
                        .iter()
                        .filter(|slot| !is_stale(slot))
                        .count() as isize
                };
                self.lost_links.push(LostLink {
                    slot: self.slots[link].clone(),
                    text: cover.text.clone(),
                    offset: kept_before(link) - kept_before(start),
                });
            }
        }
        self.slots.retain(|slot| !is_stale(slot));
        // The link before them must not be taken for theirs.
        for slot in &mut self.slots {
            slot.is_typed |= stale
                .iter()
                .flat_map(|cover| &cover.text)
                .any(|(key, _)| *key == slot.key);
        }
    }

    /// Says whether its text is there again.
    fn regain(&mut self, kind: Kind, lost: &LostLink) -> bool {
        let spans = layout::spans(kind, &self.as_field().subfields);
        let with_its_text = |first: usize| {
            let mut indices = Vec::new();
            for span in &spans[first..] {
                if indices.len() < lost.text.len() {
                    indices.extend(&span.text);
                }
            }
            let slots = indices.iter().map(|&index: &usize| &self.slots[index]);
            let is_same = slots
                .clone()
                .map(|slot| &slot.value)
                .eq(lost.text.iter().map(|(_, text)| text))
                && slots.map(|slot| slot.key).next() == lost.text.first().map(|(key, _)| *key);
            is_same.then_some(indices)
        };
        let Some(indices) = (0..spans.len()).find_map(with_its_text) else {
            return false;
        };
        for &index in &indices[1..] {
            self.slots[index].is_typed = false;
        }
        if self.slot(lost.slot.key).is_none() {
            let place = indices[0]
                .saturating_add_signed(lost.offset)
                .min(self.slots.len());
            self.slots.insert(place, lost.slot.clone());
        }
        true
    }
}

/// The links that came with the field or with a pick. One that was typed is the cataloguer's business.
///
/// Subdivisions with no number of their own may be part of the authority before them, unless they were typed since.
fn covers(kind: Kind, field: &DraftField) -> Vec<Cover> {
    let spans = layout::spans(kind, &field.as_field().subfields);
    let mut covers = Vec::new();
    for (rank, span) in spans.iter().enumerate() {
        let followers = spans[rank + 1..]
            .iter()
            .take_while(|later| later.links.is_empty() && !field.slots[later.text[0]].is_typed);
        let indices = span
            .text
            .iter()
            .chain(followers.flat_map(|later| &later.text));
        let text: Vec<_> = indices
            .map(|&index| (field.slots[index].key, field.slots[index].value.clone()))
            .collect();
        for link in span.links.iter().map(|&index| &field.slots[index]) {
            if !link.is_typed && link.code != ISSN {
                covers.push(Cover {
                    link: link.key,
                    text: text.clone(),
                });
            }
        }
    }
    covers
}

impl Draft {
    /// `None` for a field that is linked to nothing, and for any field outside the forms.
    pub(in crate::form) fn kind_of(&self, field: &DraftField) -> Option<Kind> {
        match self.dialect {
            _ if self.view != View::Forms || field.first_slot('1').is_some() => None,
            Dialect::Unimarc => Kind::in_resource(field.tag),
            Dialect::UnimarcAuthority if field.tag.is("5XX") => Kind::in_authority(field.tag),
            _ => None,
        }
    }

    pub(super) fn covers(&self, index: usize) -> Vec<Cover> {
        let field = &self.fields[index];
        self.kind_of(field)
            .map(|kind| covers(kind, field))
            .unwrap_or_default()
    }

    /// After an edit of `cell`: removes the links whose text is no longer what it was `before`.
    pub(super) fn drop_stale_links(&mut self, index: usize, cell: Cell, before: &[Cover]) {
        if let Part::Value(key) = cell.part
            && before.iter().any(|cover| cover.link == key)
        {
            return self.change_slot(index, key, |link| link.is_typed = true);
        }
        let Some(kind) = self.kind_of(&self.fields[index]) else {
            return;
        };
        let after = self.covers(index);
        let field = &mut self.fields[index];
        let earlier = std::mem::take(&mut field.lost_links);
        field.lose(
            &before
                .iter()
                .filter(|cover| !after.contains(cover))
                .collect::<Vec<_>>(),
        );
        // With its whole text gone, what is typed next names someone else.
        if field.line_slots().all(|slot| !slot.is_stored()) {
            return field.lost_links.clear();
        }
        for lost in earlier {
            if !field.regain(kind, &lost) {
                field.lost_links.push(lost);
            }
        }
    }

    /// Whether an edit has cost the heading that holds `cell` a link.
    pub fn has_lost_link(&self, cell: Cell) -> bool {
        self.field_of(cell)
            .is_some_and(|field| !field.lost_links.is_empty())
    }

    /// The heading of the field that holds `cell`, if it has any text.
    pub fn heading_at(&self, cell: Cell) -> Option<Heading> {
        let field = self.field_of(cell)?;
        let heading = Heading::read(self.kind_of(field)?, &field.as_field());
        (!heading.head().parts.is_empty()).then_some(heading)
    }

    /// For each element of the heading, the links that stand for it.
    pub fn links_at(&self, cell: Cell) -> Vec<Option<Links>> {
        let Some((field, heading)) = self.field_of(cell).zip(self.heading_at(cell)) else {
            return Vec::new();
        };
        let spans = layout::spans(heading.kind, &field.as_field().subfields);
        let mut all: Vec<Option<Links>> = Vec::new();
        let mut rank_in_link = 0;
        for (element, span) in heading.elements.into_iter().zip(spans) {
            if element.links.is_linked() {
                rank_in_link = 0;
                all.push(Some(element.links));
                continue;
            }
            rank_in_link += 1;
            let is_covered = |links: &Links| match self.house.headings.authority(links) {
                Some(entry) => rank_in_link < entry.heading.elements.len(),
                None => !field.slots[span.text[0]].is_typed,
            };
            all.push(all.last().cloned().flatten().filter(is_covered));
        }
        all
    }

    /// `None` unless `cell` is in a heading that has text.
    pub fn link_mark(&self, cell: Cell) -> Option<LinkMark> {
        let links = self.links_at(cell);
        Some(match links.first()? {
            _ if links.iter().all(Option::is_none) => LinkMark::Unlinked,
            Some(first) if links.iter().all(Option::is_some) => LinkMark::Linked(
                self.kind_of(self.field_of(cell)?)?,
                first.number.as_deref().and_then(Agency::of),
            ),
            _ => LinkMark::Partly,
        })
    }

    /// Removes every link of the heading, and leaves its text.
    pub fn unlink(&mut self, cell: Cell) {
        let Some(index) = self.index_of_cell(cell) else {
            return;
        };
        let Some(kind) = self.kind_of(&self.fields[index]) else {
            return;
        };
        let field = &mut self.fields[index];
        let spans = layout::spans(kind, &field.as_field().subfields);
        let links = spans
            .iter()
            .flat_map(|span| &span.links)
            .map(|&at| &field.slots[at]);
        let keys: Vec<_> = links
            .filter(|slot| slot.code != ISSN)
            .map(|slot| slot.key)
            .collect();
        field.slots.retain(|slot| !keys.contains(&slot.key));
        field.before_line = None;
    }
}
