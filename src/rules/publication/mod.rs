//! Edition, imprint and terms of availability: RDA-FR 2.5 to 2.11 and chapter 4.

pub mod acquisition;
pub mod copyright;
pub mod dates;
pub mod edition;
pub mod places_and_names;
pub mod statements;

use super::Subject;
use super::rewording::Text;
use crate::rda::imprint::{Element, Value};
use crate::record::Record;

const IMPRINT: &[&str] = &["210", "214", "219"];

fn elements(record: Subject<'_>, wanted: Element) -> impl Iterator<Item = Value<'_>> {
    record.imprint.iter().filter(move |value| value.element == wanted).copied()
}

fn worded_dates(record: Subject<'_>) -> impl Iterator<Item = Value<'_>> {
    record.worded_dates.iter().copied()
}

/// Whether the value stands in a field that has a function, as 214 does and 210 does not.
fn has_function(record: &Record, value: &Value) -> bool {
    record.fields[value.path.field].tag != "210"
}

fn text(value: Value<'_>) -> Text<'_> {
    (value.path, value.text)
}
