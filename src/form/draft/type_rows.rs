//! The rows of a group whose kind is `Types`: content, media and carrier, kept in 181, 182 and 183.
//!
//! Types that share a $6 share a row. A row shows RDA's code, and keeps in step the *equivalent*:
//! the field that says the same in ISBD's codes.

use std::collections::BTreeSet;

use super::cell::Cell;
use super::{Draft, DraftField, Key};
use crate::rda::types::Aspect;

/// One RDA code: its field's index, its slot, and the $6 of its row.
#[derive(Clone)]
struct Coded {
    field: usize,
    slot: Key,
    link: String,
}

struct TypeRow {
    link: String,
    /// In the order of [`Aspect::ALL`].
    codes: [Option<Coded>; 3],
}

fn is_of(field: &DraftField, aspect: Aspect) -> bool {
    field.tag == aspect.tag()
}

impl Draft {
    /// The $6 of the fields that have RDA codes, in order.
    fn type_links(&self) -> BTreeSet<&str> {
        let is_coded = |field: &&DraftField| {
            Aspect::of_tag(field.tag).is_some_and(|aspect| field.value(aspect.code()).is_some())
        };
        self.fields
            .iter()
            .filter(is_coded)
            .filter_map(|field| field.value('6'))
            .collect()
    }

    /// A code with no $6 goes with the first.
    fn coded(&self, aspect: Aspect) -> Vec<Coded> {
        let first = self.type_links().pop_first().unwrap_or("z01");
        let mut coded = Vec::new();
        for (index, field) in self
            .fields
            .iter()
            .enumerate()
            .filter(|(_, field)| is_of(field, aspect))
        {
            let slots = field
                .slots
                .iter()
                .filter(|slot| slot.code == aspect.code() && !slot.value.is_empty());
            coded.extend(slots.map(|slot| Coded {
                field: index,
                slot: slot.key,
                link: field.value('6').unwrap_or(first).to_owned(),
            }));
        }
        coded
    }

    fn filled_type_rows(&self) -> Vec<TypeRow> {
        let columns = Aspect::ALL.map(|aspect| self.coded(aspect));
        let links: BTreeSet<_> = columns.iter().flatten().map(|coded| &coded.link).collect();
        let mut rows = Vec::new();
        for link in links {
            // One $6 may have several contents, and then has several rows.
            for rank in 0.. {
                let codes = columns.each_ref().map(|column| {
                    column
                        .iter()
                        .filter(|coded| coded.link == *link)
                        .nth(rank)
                        .cloned()
                });
                if codes.iter().all(Option::is_none) {
                    break;
                }
                rows.push(TypeRow {
                    link: link.clone(),
                    codes,
                });
            }
        }
        rows
    }

    fn coded_at(&self, row: usize, aspect: Aspect) -> Option<Coded> {
        self.filled_type_rows().get(row)?.codes[aspect as usize].clone()
    }

    /// The fields that give one aspect in ISBD's codes alone.
    fn equivalents(&self, aspect: Aspect) -> Vec<usize> {
        let is_equivalent = |field: &DraftField| {
            is_of(field, aspect)
                && aspect != Aspect::Carrier
                && field.value('a').is_some()
                && field.value('c').is_none()
        };
        (0..self.fields.len())
            .filter(|&index| is_equivalent(&self.fields[index]))
            .collect()
    }

    /// The field that says the same in ISBD's codes: the code's own, or one with its $6. The BnF gives an equivalent
    /// a $6 of its own, so those go by rank.
    fn equivalent_of(&self, coded: &Coded, aspect: Aspect) -> Option<usize> {
        if aspect != Aspect::Carrier && self.fields[coded.field].value('a').is_some() {
            return Some(coded.field);
        }
        let mut all = self.coded(aspect);
        let mut equivalents = self.equivalents(aspect);
        let has_link =
            |equivalent: usize, link: &str| self.fields[equivalent].value('6') == Some(link);
        if equivalents
            .iter()
            .any(|&equivalent| all.iter().any(|other| has_link(equivalent, &other.link)))
        {
            all.retain(|other| other.link == coded.link);
            equivalents.retain(|&equivalent| has_link(equivalent, &coded.link));
        }
        if equivalents.len() != all.len() {
            return None;
        }
        let rank = all.iter().position(|other| other.slot == coded.slot)?;
        Some(equivalents[rank])
    }

    /// The cell that shows a field of 181-183. A field that has none goes with the other fields.
    pub(in crate::form) fn type_cell_of(&self, field: &DraftField) -> Option<Cell> {
        let aspect = Aspect::of_tag(field.tag)?;
        if field.slots.iter().any(|slot| !"abc26".contains(slot.code)) {
            return None;
        }
        let index = self.index_of(field.key)?;
        let shows_it = |coded: &Coded| {
            coded.field == index || self.equivalent_of(coded, aspect) == Some(index)
        };
        let row = self
            .filled_type_rows()
            .iter()
            .position(|row| row.codes[aspect as usize].as_ref().is_some_and(shows_it))?;
        Some(Cell::of_type(row, aspect))
    }

    /// How many rows are shown: at least one.
    pub(in crate::form) fn type_rows(&self) -> usize {
        self.filled_type_rows().len().max(1) + self.blank_type_rows
    }

    pub(in crate::form) fn type_code(&self, row: usize, aspect: Aspect) -> Option<String> {
        let coded = self.coded_at(row, aspect)?;
        self.fields[coded.field]
            .slot(coded.slot)
            .map(|slot| slot.value.clone())
    }

    /// The codes of the record's carriers.
    pub(in crate::form) fn carriers(&self) -> impl Iterator<Item = &str> {
        self.tagged("183").filter_map(|field| field.value('a'))
    }

    /// An empty `code` removes the type. A carrier brings its media type with it.
    pub(super) fn set_type(&mut self, row: usize, aspect: Aspect, code: &str) {
        let rows_before = self.type_rows();
        let row = row.min(self.filled_type_rows().len());
        match self.coded_at(row, aspect) {
            Some(coded) => self.change_type(&coded, aspect, code),
            None if code.is_empty() => {}
            None => self.add_type(row, aspect, code),
        }
        if aspect == Aspect::Carrier
            && let Some(carrier) = aspect.list().term(code)
            && !carrier.group.is_empty()
            && self.type_code(row, Aspect::Media).as_ref() != Some(&carrier.group)
        {
            self.set_type(row, Aspect::Media, &carrier.group);
        }
        self.blank_type_rows = rows_before.saturating_sub(self.filled_type_rows().len().max(1));
    }

    fn add_type(&mut self, row: usize, aspect: Aspect, code: &str) {
        let rows = self.filled_type_rows();
        let link = match rows.get(row) {
            Some(row) => row.link.clone(),
            None => (1..100)
                .map(|number| format!("z{number:02}"))
                .find(|link| rows.iter().all(|row| row.link != *link))
                .unwrap_or_default(),
        };
        let mut fields = aspect.fields(code, &link);
        // A record that has ISBD's codes already gets no second set of them.
        if self.equivalents(aspect).len() > self.coded(aspect).len() {
            fields.truncate(1);
        }
        for field in &fields {
            self.insert_filled(field);
        }
    }

    /// Removes the types of one row, and no other's.
    pub(super) fn remove_type_row(&mut self, row: usize) {
        let Some(filled) = self.filled_type_rows().into_iter().nth(row) else {
            self.blank_type_rows = self.blank_type_rows.saturating_sub(1);
            return;
        };
        for (aspect, code) in Aspect::ALL.into_iter().zip(filled.codes) {
            // Each removal shifts the fields, so the code is found again by its slot.
            if let Some(code) = code
                && let Some(coded) = self
                    .coded(aspect)
                    .iter()
                    .find(|coded| coded.slot == code.slot)
            {
                self.change_type(coded, aspect, "");
            }
        }
    }

    fn change_type(&mut self, coded: &Coded, aspect: Aspect, code: &str) {
        let equivalent = self.equivalent_of(coded, aspect);
        if code.is_empty() {
            self.fields[coded.field]
                .slots
                .retain(|slot| slot.key != coded.slot);
        } else {
            self.change_slot(coded.field, coded.slot, |slot| {
                code.clone_into(&mut slot.value);
            });
        }
        match (equivalent, aspect.isbd_codes(code)) {
            (Some(equivalent), Some(codes)) => self.rewrite_equivalent(equivalent, &codes),
            (Some(equivalent), None) => self.fields[equivalent]
                .slots
                .retain(|slot| !matches!(slot.code, 'a' | 'b')),
            (None, _) => {}
        }
        let is_emptied = |&index: &usize| {
            !self.fields[index]
                .slots
                .iter()
                .any(|slot| slot.code.is_alphabetic())
        };
        let gone: Vec<_> = equivalent
            .into_iter()
            .chain([coded.field])
            .filter(is_emptied)
            .map(|index| self.fields[index].key)
            .collect();
        self.fields.retain(|field| !gone.contains(&field.key));
    }

    fn rewrite_equivalent(&mut self, equivalent: usize, codes: &[(char, String)]) {
        for (code, value) in codes {
            match self.fields[equivalent]
                .slots
                .iter_mut()
                .find(|slot| slot.code == *code)
            {
                Some(slot) => slot.value.clone_from(value),
                None => {
                    let slot = self.filled_slot(*code, value);
                    self.fields[equivalent].slots.push(slot);
                }
            }
        }
    }
}
