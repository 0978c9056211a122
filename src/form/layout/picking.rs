//! Picking a heading: what is asked for as it is typed, and how the pick goes into its field.

use crate::authority::{AccessPoint, Entry, Extent, Kind, Query, Role, layout, transfer};
use crate::dialect::Dialect;
use crate::form::draft::assistant::Edit;
use crate::form::draft::cell::{Cell, Part};
use crate::form::draft::{Draft, DraftField, Slot};
use crate::form::heading::SUBDIVISION;
use crate::record::{Field, Tag};

/// The field as it is stored. An authority's 5XX is given the tag of a subject, which has the same subfields.
fn as_access_point(field: &DraftField, kind: Kind, dialect: Dialect) -> Option<Field> {
    let mut stored = field.as_field();
    stored
        .subfields
        .retain(|subfield| !subfield.value.is_empty());
    if dialect == Dialect::UnimarcAuthority {
        stored.tag = kind.subject_tag()?;
    }
    Some(stored)
}

impl Draft {
    /// The rank of the element of a heading that holds `cell` or, on a line, byte `caret` of its text. `None` in any
    /// other cell of the field, such as its role.
    pub fn element_at(&self, cell: Cell, caret: usize) -> Option<usize> {
        let field = self.field_of(cell)?;
        let kind = self.kind_of(field)?;
        match cell.part {
            Part::Line => {
                let text = self.text(cell);
                let after = text.get(caret..).unwrap_or_default();
                let end = text.len() - after.len() + after.find("--").unwrap_or(after.len());
                let up_to_end = text[..end].trim_end();
                let pieces = field.syntax()?.read(field.tag, up_to_end);
                let rank = pieces
                    .iter()
                    .filter(|piece| piece.code == SUBDIVISION)
                    .count();
                (!up_to_end.ends_with("--")).then_some(rank)
            }
            Part::Value(key) => {
                let index = field.position(key)?;
                let spans = layout::spans(kind, &field.as_field().subfields);
                let is_name = field.slots[index].code == 'b';
                spans.iter().position(|span| {
                    span.text.first() == Some(&index) || (is_name && span.text.contains(&index))
                })
            }
            _ => None,
        }
    }

    /// One element of the heading that holds `cell`, as a heading of its own.
    pub fn part_at(&self, cell: Cell, element: usize) -> Option<AccessPoint> {
        let heading = self.heading_at(cell)?;
        let role = match self.dialect {
            Dialect::UnimarcAuthority => Role::Subject,
            _ => Role::of(self.field_of(cell)?.tag),
        };
        (element < heading.elements.len())
            .then(|| AccessPoint { role, heading }.part(element..element + 1))
    }

    pub fn query(&self, cell: Cell, element: usize) -> Option<Query> {
        let whole = self.heading_at(cell)?;
        let part = self.part_at(cell, element)?;
        Some(Query {
            role: part.role,
            kind: part.heading.kind,
            element,
            text: part.heading.text(),
            line: (element + 1 == whole.elements.len()).then(|| whole.text()),
        })
    }

    /// The field as it would be with `entry`. `None` if it cannot hold it, or holds it already.
    pub fn with_heading(&self, cell: Cell, extent: Extent, entry: &Entry) -> Option<Field> {
        let field = self.field_of(cell)?;
        let old = as_access_point(field, self.kind_of(field)?, self.dialect)?;
        let elements = match extent {
            Extent::Element(rank) => rank..rank + 1,
            Extent::Line => 0..usize::MAX,
        };
        let mut new = transfer::write(&old, elements, entry, self.house.library.numbering())?;
        if self.dialect == Dialect::UnimarcAuthority {
            let heading_tag = Kind::in_resource(new.tag)?.heading_tag()?;
            new.tag = Tag::parse(&heading_tag.as_str().replacen('2', "5", 1))?;
            new.subfields
                .retain(|subfield| subfield.code != '2' || old.has('2'));
        }
        (new.tag != field.tag || new.subfields != old.subfields).then_some(new)
    }

    /// Writes `entry` into the heading that holds `cell`, and gives the cell that the cursor should then be in.
    pub fn pick(&mut self, cell: Cell, extent: Extent, entry: &Entry) -> Option<Cell> {
        let new = self.with_heading(cell, extent, entry)?;
        let key = cell.field?;
        let index = self.index_of(key)?;
        self.assist(|assistant, draft| assistant.before_edit(draft, &draft.fields[index]));
        self.fields[index].slots = self.slots_for(index, &new, entry);
        let field = &mut self.fields[index];
        field.indicators = new.indicators;
        field.typed_line = None;
        field.before_line = None;
        field.lost_links.clear();
        field.name_slots();
        if new.tag != field.tag {
            match self
                .groups()
                .find(|group| group.claims(new.tag, new.indicators))
            {
                Some(group) => self.regroup(index, group),
                None => {
                    self.fields[index].tag = new.tag;
                    self.fields[index].group = None;
                }
            }
        }
        let index = self.index_of(key)?;
        self.fields[index].is_open = true;
        if !self.close(index) {
            self.show_usual_elements(index);
        }
        // The indicators are now the authority's, as if the cataloguer had set them.
        let edit = Edit::Set {
            cell: Cell::of(key, Part::Indicator(0)),
            before: "",
        };
        self.assist(|assistant, draft| assistant.after_edit(draft, edit));
        self.heading_cell(cell)
    }

    /// The cell in which the heading of the field that holds `cell` starts.
    pub fn heading_cell(&self, cell: Cell) -> Option<Cell> {
        let field = self.field_of(cell)?;
        let entry = field.first_slot(self.kind_of(field)?.entry_code())?;
        self.cell_of_slot(field.key, entry.key)
    }

    /// A subfield that has not changed keeps its slot, and a blank role its cell, so that the cursor can be in them.
    fn slots_for(&mut self, index: usize, new: &Field, entry: &Entry) -> Vec<Slot> {
        let mut old = std::mem::take(&mut self.fields[index].slots);
        let picked = entry.numbered(self.house.library.numbering());
        let is_picked = |value: &str| {
            picked.elements.iter().any(|element| {
                element.parts.iter().any(|part| part.value == value)
                    || element.links.numbers().any(|number| number == value)
            })
        };
        let mut slots = Vec::new();
        for subfield in &new.subfields {
            let same = old
                .iter()
                .position(|slot| slot.code == subfield.code && slot.value == subfield.value);
            let mut slot = match same {
                Some(at) => old.remove(at),
                None => self.filled_slot(subfield.code, &subfield.value),
            };
            if is_picked(&slot.value) {
                slot.guessed_kind = false;
                // A subdivision with no link is no part of the authority before it.
                slot.is_typed = !picked.links().is_linked();
            }
            slots.push(slot);
        }
        slots.extend(
            old.into_iter()
                .filter(|slot| slot.code == '4' && slot.value.is_empty()),
        );
        slots
    }
}
