//! Data in the wrong field or subfield.

pub mod description;
pub mod layout;

use crate::record::{Edit, Subfield};
use crate::rules::engine::values::{Value, edited};

/// The edit that leaves `kept` in the value, and puts `moved` in a subfield `code` after it.
pub fn split(value: Value, kept: &str, code: char, moved: &str) -> [Edit; 1] {
    edited(value.path.field, value.field, |field| {
        field.subfields[value.path.subfield].value = kept.into();
        field
            .subfields
            .insert(value.path.subfield + 1, Subfield::new(code, moved));
    })
}
