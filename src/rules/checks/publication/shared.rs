//! The values of the imprint, as its rules walk them.

use crate::rda::imprint::{Element, Value};
use crate::record::Record;
use crate::rules::engine::Context;
use crate::rules::engine::rewording::Text;

pub const IMPRINT: &[&str] = &["210", "214", "219"];

pub fn elements<'a>(cx: &'a Context, wanted: Element) -> impl Iterator<Item = Value<'a>> {
    cx.survey
        .imprint
        .iter()
        .filter(move |value| value.element == wanted)
        .copied()
}

pub fn worded_dates<'a>(cx: &'a Context) -> impl Iterator<Item = Value<'a>> {
    cx.survey.worded_dates.iter().copied()
}

/// Whether the value stands in a field that has a function, as 214 does and 210 does not.
pub fn has_function(record: &Record, value: &Value) -> bool {
    record.fields[value.path.field].tag != "210"
}

pub fn text(value: Value<'_>) -> Text<'_> {
    (value.path, value.text)
}
