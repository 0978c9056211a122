//! The rows of content, media and carrier types, kept in 181, 182 and 183 with their ISBD twins.
//! Types that share a $6 share a row.

use std::collections::BTreeSet;

use crate::form::draft::{Draft, DraftField, Key, Slot};
use crate::rda::types::Aspect;

/// One RDA code: its field's index, its slot, and the $6 of its row.
#[derive(Clone)]
struct Coded {
    field: usize,
    slot: Key,
    link: String,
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

    /// Each filled row's $6, and its content, media and carrier.
    fn filled_type_rows(&self) -> Vec<(String, [Option<Coded>; 3])> {
        let all = Aspect::ALL.map(|aspect| self.coded(aspect));
        let mut rows = Vec::new();
        for link in all
            .iter()
            .flatten()
            .map(|coded| &coded.link)
            .collect::<BTreeSet<_>>()
        {
            let mut columns = all
                .each_ref()
                .map(|column| column.iter().filter(|coded| coded.link == *link).cloned());
            let filled = std::iter::repeat_with(|| columns.each_mut().map(Iterator::next))
                .take_while(|row| row.iter().any(Option::is_some));
            rows.extend(filled.map(|row| (link.clone(), row)));
        }
        rows
    }

    fn coded_at(&self, row: usize, aspect: Aspect) -> Option<Coded> {
        self.filled_type_rows().get_mut(row)?.1[aspect as usize].take()
    }

    /// The fields that give one aspect in ISBD's codes alone.
    fn twins(&self, aspect: Aspect) -> Vec<usize> {
        let is_twin = |field: &DraftField| {
            is_of(field, aspect)
                && aspect != Aspect::Carrier
                && field.value('a').is_some()
                && field.value('c').is_none()
        };
        (0..self.fields.len())
            .filter(|&index| is_twin(&self.fields[index]))
            .collect()
    }

    /// The field that says the same in ISBD's codes: the code's own, or one with its $6. The BnF gives a twin
    /// a $6 of its own, so those go by rank.
    fn twin_of(&self, coded: &Coded, aspect: Aspect) -> Option<usize> {
        if aspect != Aspect::Carrier && self.fields[coded.field].value('a').is_some() {
            return Some(coded.field);
        }
        let (mut all, mut twins) = (self.coded(aspect), self.twins(aspect));
        let has_link = |twin: usize, link: &str| self.fields[twin].value('6') == Some(link);
        if twins
            .iter()
            .any(|&twin| all.iter().any(|other| has_link(twin, &other.link)))
        {
            all.retain(|other| other.link == coded.link);
            twins.retain(|&twin| has_link(twin, &coded.link));
        }
        twins
            .get(all.iter().position(|other| other.slot == coded.slot)?)
            .copied()
            .filter(|_| twins.len() == all.len())
    }

    /// The row that shows a field of 181-183. A field that has none goes with the other fields.
    pub(in crate::form) fn type_row_of(&self, field: &DraftField) -> Option<(usize, Aspect)> {
        let aspect = Aspect::of_tag(field.tag)
            .filter(|_| field.slots.iter().all(|slot| "abc26".contains(slot.code)))?;
        let index = self.index_of(field.key)?;
        let shows_it =
            |coded: &Coded| coded.field == index || self.twin_of(coded, aspect) == Some(index);
        Some((
            self.filled_type_rows()
                .iter()
                .position(|(_, row)| row[aspect as usize].as_ref().is_some_and(shows_it))?,
            aspect,
        ))
    }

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
    pub fn carriers(&self) -> Vec<String> {
        self.tagged("183")
            .filter_map(|field| field.value('a'))
            .map(str::to_owned)
            .collect()
    }

    pub(in crate::form) fn set_type(&mut self, row: usize, aspect: Aspect, code: &str) {
        let (rows_before, row) = (self.type_rows(), row.min(self.filled_type_rows().len()));
        match self.coded_at(row, aspect) {
            Some(coded) => self.change_type(&coded, aspect, code),
            None if code.is_empty() => {}
            None => {
                let unused = || {
                    (1..100)
                        .map(|number| format!("z{number:02}"))
                        .find(|link| self.filled_type_rows().iter().all(|row| row.0 != *link))
                };
                let link = self
                    .filled_type_rows()
                    .get(row)
                    .map(|row| row.0.clone())
                    .or_else(unused)
                    .unwrap_or_default();
                // A record that has ISBD's codes already gets no second set of them.
                let count = if self.twins(aspect).len() > self.coded(aspect).len() {
                    1
                } else {
                    2
                };
                for field in aspect.fields(code, &link).iter().take(count) {
                    self.insert_filled(field);
                }
            }
        }
        let media = aspect
            .list()
            .term(code)
            .map(|carrier| carrier.group.as_str())
            .filter(|media| aspect == Aspect::Carrier && !media.is_empty());
        if let Some(media) =
            media.filter(|media| self.type_code(row, Aspect::Media).as_deref() != Some(media))
        {
            self.set_type(row, Aspect::Media, media);
        }
        self.blank_type_rows = rows_before.saturating_sub(self.filled_type_rows().len().max(1));
    }

    /// Removes the types of one row, and no other's.
    pub(in crate::form) fn remove_type_row(&mut self, row: usize) {
        let slots: Vec<_> = Aspect::ALL
            .into_iter()
            .filter_map(|aspect| Some((aspect, self.coded_at(row, aspect)?.slot)))
            .collect();
        self.blank_type_rows = self
            .blank_type_rows
            .saturating_sub(usize::from(slots.is_empty()));
        for (aspect, slot) in slots {
            if let Some(coded) = self
                .coded(aspect)
                .into_iter()
                .find(|coded| coded.slot == slot)
            {
                self.change_type(&coded, aspect, "");
            }
        }
    }

    fn change_type(&mut self, coded: &Coded, aspect: Aspect, code: &str) {
        let twin = self.twin_of(coded, aspect);
        self.change_slot(coded.field, coded.slot, |slot| {
            code.clone_into(&mut slot.value)
        });
        self.fields[coded.field]
            .slots
            .retain(|slot| slot.key != coded.slot || !code.is_empty());
        match (twin, aspect.isbd_codes(code)) {
            (Some(twin), Some(codes)) => self.rewrite_twin(twin, &codes),
            (Some(twin), None) => self.fields[twin]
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
        let gone: Vec<_> = twin
            .into_iter()
            .chain([coded.field])
            .filter(is_emptied)
            .map(|index| self.fields[index].key)
            .collect();
        self.fields.retain(|field| !gone.contains(&field.key));
    }

    fn rewrite_twin(&mut self, twin: usize, codes: &[(char, String)]) {
        for (code, value) in codes {
            match self.fields[twin]
                .slots
                .iter_mut()
                .find(|slot| slot.code == *code)
            {
                Some(slot) => slot.value.clone_from(value),
                None => {
                    let slot = Slot {
                        value: value.clone(),
                        ..self.blank_slot(*code, None)
                    };
                    self.fields[twin].slots.push(slot);
                }
            }
        }
    }
}
