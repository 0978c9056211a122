//! Codes that the dictionary does not have. The form hides most indicators and positions, but never a wrong one.

use super::choices::Choices;
use crate::form::definition::Input;
use crate::form::draft::DraftField;
use crate::form::draft::cell::Part;
use crate::record::Tag;
use crate::unimarc::{coded, dictionary};

fn is_unknown(choices: Choices, code: &str) -> bool {
    !code.contains('|') && choices.name_of(code).is_none()
}

impl DraftField {
    pub(in crate::form) fn note_faulty_codes(&mut self) {
        let Some(definition) = dictionary::field(self.tag) else {
            return;
        };
        for (index, indicator) in self.indicators.iter().enumerate() {
            let codes = definition
                .indicator(index)
                .map(|defined| &defined.codes)
                .filter(|codes| !codes.is_empty());
            let is_faulty = match codes {
                Some(codes) => is_unknown(Choices::Codes(codes), &indicator.notation().to_string()),
                None => {
                    definition.indicator(index).is_none()
                        && !indicator.is_blank()
                        && *indicator != '|'
                }
            };
            if is_faulty {
                let mut elements = self.group.into_iter().flat_map(|group| &group.elements);
                let element = elements.find(|element| element.input == Input::Indicator(index + 1));
                self.shows_indicators |= element.is_none();
                self.revealed.extend(element);
                self.faulty.push(Part::Indicator(index));
            }
        }
        for slot in self.slots.iter_mut().filter(|slot| !slot.value.is_empty()) {
            let subfield = definition.subfield(slot.code);
            slot.shown_whole = subfield
                .and_then(|subfield| subfield.length)
                .is_some_and(|length| slot.value.chars().count() != length);
            let of_leader = (self.tag == Tag::LEADER).then_some(&definition.positions);
            for position in subfield
                .map(|subfield| &subfield.positions)
                .or(of_leader)
                .into_iter()
                .flatten()
            {
                let (start, length) = (
                    position.start,
                    position.unit.unwrap_or(position.length).max(1),
                );
                let mut codes = (start..start + position.length)
                    .step_by(length)
                    .map(|at| coded::get(&slot.value, at, length));
                if Choices::of_position(position).is_some_and(|choices| {
                    codes.any(|code| !code.trim().is_empty() && is_unknown(choices, &code))
                }) {
                    self.faulty.push(Part::Position {
                        slot: slot.key,
                        start,
                        length,
                    });
                }
            }
        }
    }
}
