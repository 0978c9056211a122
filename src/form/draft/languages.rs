//! Parallel titles and their languages, which UNIMARC keeps last in the field and in the titles' order.
//!
//! A field is left as it came until one of its parallel titles is touched. Each title then takes its language
//! with it, and the languages are written afresh from the titles.

use super::{DraftField, Key, Slot};
use crate::record::Subfield;

const UNDETERMINED: &str = "und";

impl DraftField {
    fn language_codes(&self) -> Option<(char, char)> {
        self.group?.language_codes()
    }

    /// Each stored title with the slot of its language.
    fn pairs(&self) -> impl Iterator<Item = (&Slot, &Slot)> {
        let codes = if self.absorbed {
            None
        } else {
            self.language_codes()
        };
        let (title, language) = codes.unzip();
        let coded = |code| {
            self.slots
                .iter()
                .filter(move |slot| Some(slot.code) == code && slot.is_stored())
        };
        coded(title).zip(coded(language))
    }

    /// The title whose row shows this slot, if it is a language.
    pub(in crate::form) fn title_of_language(&self, slot: Key) -> Option<Key> {
        self.pairs()
            .find(|(_, language)| language.key == slot)
            .map(|(title, _)| title.key)
    }

    pub(in crate::form) fn language_of(&self, title: Key) -> &str {
        let paired = self
            .pairs()
            .find(|(other, _)| other.key == title)
            .map(|(_, language)| language.value.as_str());
        paired
            .or(self.slot(title).map(|slot| slot.language.as_str()))
            .unwrap_or_default()
    }

    /// To be called before `slot` is filled, emptied, moved or removed.
    pub(in crate::form) fn absorb_languages(&mut self, slot: Key) {
        if self.absorbed
            || self.language_codes().map(|codes| codes.0) != self.slot(slot).map(|slot| slot.code)
        {
            return;
        }
        let pairs: Vec<_> = self
            .pairs()
            .map(|(title, language)| (title.key, language.key, language.value.clone()))
            .collect();
        for (title, language, code) in pairs {
            self.slots.retain(|slot| slot.key != language);
            if let Some(index) = self.position(title) {
                self.slots[index].language = code;
            }
        }
        self.absorbed = true;
    }

    /// What goes into the record, with the slot that each subfield comes from.
    pub(in crate::form) fn stored_subfields(&self) -> Vec<(Key, Subfield)> {
        let stored = || self.slots.iter().filter(|slot| slot.is_stored());
        let subfield = |slot: &Slot| (slot.key, Subfield::new(slot.code, &slot.value));
        let (title, language) = match self.language_codes() {
            Some(codes) if self.absorbed => codes,
            _ => return stored().map(subfield).collect(),
        };
        let mut titles: Vec<_> = stored().filter(|slot| slot.code == title).collect();
        while titles.last().is_some_and(|slot| slot.language.is_empty()) {
            titles.pop();
        }
        // A title with no language, before one that has, must keep its rank.
        let languages = titles.into_iter().map(|slot| {
            let code = if slot.language.is_empty() {
                UNDETERMINED
            } else {
                &slot.language
            };
            (slot.key, Subfield::new(language, code))
        });
        let unpaired = stored().filter(|slot| slot.code == language).map(subfield);
        stored()
            .filter(|slot| slot.code != language)
            .map(subfield)
            .chain(languages)
            .chain(unpaired)
            .collect()
    }
}
