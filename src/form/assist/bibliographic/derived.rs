//! What follows by itself from an edit, within the same undo step: coded dates, the marks round an
//! article, the number in a link to a series.

use super::title_language;
use crate::form::draft::assistant::Edit;
use crate::form::draft::cell::{Cell, Part};
use crate::form::draft::filing::{DEFAULT_LANGUAGE, Marking, Shown, article};
use crate::form::draft::{Draft, DraftField, Key, Slot};
use crate::rda::dates::coded_dates;
use crate::record::Indicator;
use crate::unimarc::{coded, general_data, non_filing};

/// The type of date and the two dates, in 100 $a.
const DATES_START: usize = 8;
const DATES_LENGTH: usize = 9;

/// How things stood before the cataloguer's edits, since a value passes through many states as it
/// is typed.
#[derive(Clone, Debug, Default)]
pub struct Derived {
    original_dates: Option<OriginalDates>,
    /// The slots of 225 whose value differed from their link's, and so are never copied to it.
    unlinked: Vec<Key>,
}

#[derive(Clone, Debug)]
struct OriginalDates {
    /// As 100 $a had them.
    stored: String,
    /// As the imprint gave them then.
    from_imprint: Option<String>,
}

fn is_imprint(field: &DraftField) -> bool {
    field.group.is_some() && matches!(field.tag.as_str(), "210" | "214" | "219")
}

/// The index of field 100 and its $a, if that has its full length.
fn general_data(draft: &Draft) -> Option<(usize, &Slot)> {
    let (index, slot) = draft
        .fields
        .iter()
        .enumerate()
        .filter(|(_, field)| field.tag == "100")
        .find_map(|(index, field)| Some((index, field.first_slot('a')?)))?;
    (slot.value.chars().count() == general_data::LENGTH).then_some((index, slot))
}

fn write_dates(draft: &mut Draft, dates: &str) {
    if let Some((index, slot)) = general_data(draft) {
        draft.change_slot(index, slot.key, |slot| {
            slot.value = coded::set(&slot.value, DATES_START, DATES_LENGTH, dates);
        });
    }
}

/// The title is often typed before its language is chosen.
fn mark_articles_again(draft: &mut Draft) {
    let language = title_language(draft);
    let language = language.as_deref().unwrap_or(DEFAULT_LANGUAGE);
    let titles = draft
        .fields
        .iter_mut()
        .filter(|field| field.tag == "200")
        .flat_map(|field| &mut field.slots);
    for slot in titles.filter(|slot| slot.guessed_article) {
        let mut shown = Shown::of(slot, Some(Marking::Pair));
        shown.skip(article(shown.text(), language));
        slot.value = shown.stored();
    }
}

/// The index of the 410 or 461 that has the title of this series statement.
fn link_of(draft: &Draft, series: &DraftField) -> Option<usize> {
    let title = non_filing::filing(series.value('a')?);
    draft.fields.iter().position(|field| {
        matches!(field.tag.as_str(), "410" | "461")
            && field
                .value('t')
                .is_some_and(|linked| non_filing::filing(linked) == title)
    })
}

impl Derived {
    /// To be called before `field` is changed.
    pub fn remember(&mut self, draft: &Draft, field: &DraftField) {
        if field.tag == "100" {
            self.original_dates = None;
        } else if is_imprint(field) && self.original_dates.is_none() {
            self.original_dates = general_data(draft).map(|(_, slot)| OriginalDates {
                stored: coded::get(&slot.value, DATES_START, DATES_LENGTH),
                from_imprint: coded_dates(&draft.description()),
            });
        }
    }

    pub fn update(&mut self, draft: &mut Draft, edit: Edit) {
        match edit {
            Edit::Set { cell, before } => self.after_set(draft, cell, before),
            Edit::Types => {}
            Edit::Removed(field) => {
                if is_imprint(field) && field.value('d').is_some() {
                    self.update_dates(draft);
                }
            }
        }
    }

    fn after_set(&mut self, draft: &mut Draft, cell: Cell, before: &str) {
        let (Part::Value(key), Some(index)) = (cell.part, draft.index_of_cell(cell)) else {
            return;
        };
        let field = &draft.fields[index];
        // In the field editor the cataloguer is in charge of every value.
        if field.group.is_none() {
            return;
        }
        let Some(code) = field.slot(key).map(|slot| slot.code) else {
            return;
        };
        match (field.tag.as_str(), code) {
            (_, 'd') if is_imprint(field) => self.update_dates(draft),
            ("101", 'a' | 'g') => mark_articles_again(draft),
            // A resource with an original language is a translation.
            ("101", 'c') if field.indicators[0] == '0' && field.value('c').is_some() => {
                draft.fields[index].indicators[0] = Indicator('1');
            }
            // A link that agreed with the series statement on a number goes on agreeing.
            ("225", 'v' | 'x') if !self.unlinked.contains(&key) => {
                let Some(link) = link_of(draft, field) else {
                    return;
                };
                if draft.fields[link].value(code).unwrap_or_default() != before {
                    self.unlinked.push(key);
                    return;
                }
                let number = draft.text(cell);
                draft.fill(link, code, &number);
            }
            _ => {}
        }
    }

    /// An imprint that comes back to the dates it had leaves 100 as it was, however that was coded.
    fn update_dates(&self, draft: &mut Draft) {
        let Some(original) = &self.original_dates else {
            return;
        };
        write_dates(draft, &original.stored);
        let from_imprint = coded_dates(&draft.description());
        if from_imprint != original.from_imprint
            && let Some(dates) = from_imprint
        {
            write_dates(draft, &dates);
        }
    }
}
