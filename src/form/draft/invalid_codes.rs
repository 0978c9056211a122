//! Codes that the dictionary does not have. The form hides most indicators and positions, but never a wrong one.

use super::DraftField;
use super::cell::Part;
use crate::dialect::dictionary::{FieldDefinition, IndicatorDefinition, Position};
use crate::form::choices::Choices;
use crate::form::definition::Input;
use crate::record::{Indicator, Tag};
use crate::unimarc::coded;

/// The fill character, "not coded", is allowed everywhere.
fn is_unknown(choices: Choices, code: &str) -> bool {
    !code.contains('|') && choices.name_of(code).is_none()
}

fn is_faulty(indicator: Indicator, definition: Option<&'static IndicatorDefinition>) -> bool {
    match definition {
        None => !indicator.is_blank() && indicator != '|',
        Some(defined) if defined.codes.is_empty() => false,
        Some(defined) => is_unknown(
            Choices::Codes(&defined.codes),
            &indicator.notation().to_string(),
        ),
    }
}

fn has_unknown_code(value: &str, position: &'static Position) -> bool {
    let Some(choices) = Choices::of_position(position) else {
        return false;
    };
    position
        .code_starts()
        .map(|at| coded::get(value, at, position.code_length()))
        .any(|code| !code.trim().is_empty() && is_unknown(choices, &code))
}

impl DraftField {
    pub(super) fn note_faulty_codes(&mut self, definition: &'static FieldDefinition) {
        for (index, indicator) in self.indicators.into_iter().enumerate() {
            if is_faulty(indicator, definition.indicator(index)) {
                let input = Input::Indicator(index + 1);
                match self
                    .elements()
                    .iter()
                    .find(|element| element.input == input)
                {
                    Some(element) => self.revealed.push(element),
                    None => self.shows_indicators = true,
                }
                self.faulty.push(Part::Indicator(index));
            }
        }
        for slot in self.slots.iter_mut().filter(|slot| !slot.value.is_empty()) {
            let subfield = definition.subfield(slot.code);
            slot.shown_whole = subfield
                .and_then(|subfield| subfield.length)
                .is_some_and(|length| slot.value.chars().count() != length);
            let positions = match subfield {
                Some(subfield) => &subfield.positions,
                None if self.tag == Tag::LEADER => &definition.positions,
                None => continue,
            };
            for position in positions {
                if has_unknown_code(&slot.value, position) {
                    self.faulty.push(Part::Position {
                        slot: slot.key,
                        start: position.start,
                        length: position.code_length(),
                    });
                }
            }
        }
    }
}
