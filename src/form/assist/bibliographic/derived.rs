//! What follows by itself from an edit, within the same undo step.

use crate::dialect::Dialect;
use crate::form::draft::cell::{Cell, Part};
use crate::form::draft::filing::{Marking, Shown, article};
use crate::form::draft::{Draft, DraftField, Key, Slot};
use crate::rda::dates::coded_dates;
use crate::record::Indicator;
use crate::unimarc::{coded, general_data, non_filing};

/// How things stood before the cataloguer's edits, since a value passes through many states as it is typed.
#[derive(Clone, Debug, Default)]
pub struct Memory {
    /// 100 $a/8-16 as they were, and what the imprint gave for them then.
    dates: Option<(String, Option<String>)>,
    /// Numbers of a series that differed from those of its link.
    apart: Vec<Key>,
}

pub(in crate::form) fn is_imprint(field: &DraftField) -> bool {
    field.group.is_some() && ["214", "210", "219"].iter().any(|tag| field.tag == *tag)
}

impl Draft {
    fn general_data(&mut self) -> Option<&mut Slot> {
        let mut slots = self
            .fields
            .iter_mut()
            .filter(|field| field.tag == "100")
            .flat_map(|field| &mut field.slots);
        slots
            .find(|slot| slot.code == 'a')
            .filter(|slot| slot.value.chars().count() == general_data::LENGTH)
    }

    /// To be called before the field at `index` is changed.
    pub(in crate::form) fn remember(&mut self, index: usize) {
        if self.fields[index].tag == "100" {
            self.memory.dates = None;
        } else if is_imprint(&self.fields[index])
            && self.memory.dates.is_none()
            && self.dialect == Dialect::Unimarc
        {
            let given = coded_dates(&self.bind().record);
            self.memory.dates = self
                .general_data()
                .map(|slot| (coded::get(&slot.value, 8, 9), given));
        }
    }

    /// `before` is what the cell held.
    pub(in crate::form) fn follow(&mut self, cell: Cell, before: &str) {
        let (Part::Value(slot), Dialect::Unimarc, Some(index)) =
            (cell.part, self.dialect, self.index_of(cell.field))
        else {
            return;
        };
        let field = &self.fields[index];
        // In the field editor the cataloguer is in charge of every value.
        let Some(code) = field
            .slot(slot)
            .map(|slot| slot.code)
            .filter(|_| field.group.is_some())
        else {
            return;
        };
        match (field.tag.as_str(), code) {
            (_, 'd') if is_imprint(field) => self.follow_imprint(),
            ("101", 'a' | 'g') => self.mark_articles_again(),
            ("101", 'c') if field.indicators[0] == '0' && field.value('c').is_some() => {
                self.fields[index].indicators[0] = Indicator('1')
            }
            ("225", 'v' | 'x') => self.follow_series(index, slot, code, before, &self.text(cell)),
            _ => {}
        }
    }

    /// An imprint that comes back to the dates it had leaves 100 as it was, however that was coded.
    pub(in crate::form) fn follow_imprint(&mut self) {
        let Some((stored, given)) = self.memory.dates.clone() else {
            return;
        };
        let put = |draft: &mut Self, dates: &str| {
            draft
                .general_data()
                .into_iter()
                .for_each(|slot| slot.value = coded::set(&slot.value, 8, 9, dates))
        };
        put(self, &stored);
        if let Some(dates) =
            coded_dates(&self.bind().record).filter(|dates| Some(dates) != given.as_ref())
        {
            put(self, &dates);
        }
    }

    /// The title is typed before its language is chosen.
    fn mark_articles_again(&mut self) {
        let language = self.title_language();
        let titles = self
            .fields
            .iter_mut()
            .filter(|field| field.tag == "200")
            .flat_map(|field| &mut field.slots);
        for slot in titles.filter(|slot| slot.guessed_article) {
            let mut shown = Shown::of(slot, Some(Marking::Pair));
            shown.skip(article(shown.text(), &language));
            slot.value = shown.stored();
        }
    }

    /// A link that agreed with the series statement on a number goes on agreeing.
    fn follow_series(&mut self, series: usize, slot: Key, code: char, before: &str, now: &str) {
        let title = self.fields[series].value('a').map(non_filing::filing);
        let is_its_link = |field: &DraftField| {
            (field.tag == "410" || field.tag == "461")
                && title.is_some()
                && field.value('t').map(non_filing::filing) == title
        };
        let Some(link) = self
            .fields
            .iter()
            .position(is_its_link)
            .filter(|_| !self.memory.apart.contains(&slot))
        else {
            return;
        };
        if self.fields[link].value(code).unwrap_or_default() != before {
            return self.memory.apart.push(slot);
        }
        if let Some(element) = self.fields[link]
            .group
            .and_then(|group| group.name(code, "", &[]))
        {
            self.show_element(link, element);
        }
        if let Some(slot) = self.fields[link]
            .slots
            .iter_mut()
            .find(|slot| slot.code == code)
        {
            now.clone_into(&mut slot.value);
        }
    }
}
