//! What a library's form may get wrong although it parses. Such a group would draw rows that store nothing.

use super::{Element, Group, Input, Kind};
use crate::i18n::{Message, msg};
use crate::rda::vocabulary;
use crate::record::Tag;

pub fn fault(group: &Group) -> Option<Message> {
    if group.tag.is_control() {
        return Some(msg!("form-no-subfields", tag = group.tag));
    }
    match group.kind {
        Kind::Field => group
            .elements
            .iter()
            .find_map(|element| element_fault(group, element)),
        Kind::Types => None,
    }
}

fn element_fault(group: &Group, element: &Element) -> Option<Message> {
    let has_place = match &element.input {
        Input::Code(id) | Input::Terms(id) if vocabulary::list(id).terms.is_empty() => {
            return Some(msg!(
                "form-unknown-vocabulary",
                element = &element.id,
                id = id
            ));
        }
        Input::Indicator(number) => matches!(number, 1 | 2),
        Input::Position(_) if group.tag == Tag::LEADER => true,
        _ => element.code.is_some(),
    };
    (!has_place).then(|| msg!("form-no-place", element = &element.id))
}
