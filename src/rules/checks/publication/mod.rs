//! Edition, imprint and terms of availability: RDA-FR 2.5 to 2.11 and chapter 4.

mod acquisition;
mod copyright;
mod dates;
mod edition;
mod places_and_names;
mod statements;

use crate::rda::imprint::{Element, Value};
use crate::record::Record;
use crate::rules::engine::rewording::Text;
use crate::rules::{Rule, Subject};

pub const FAMILIES: &[&[Rule]] = &[
    edition::RULES,
    statements::RULES,
    places_and_names::RULES,
    dates::RULES,
    copyright::RULES,
    acquisition::RULES,
];

const IMPRINT: &[&str] = &["210", "214", "219"];

fn elements(record: Subject<'_>, wanted: Element) -> impl Iterator<Item = Value<'_>> {
    record
        .imprint
        .iter()
        .filter(move |value| value.element == wanted)
        .copied()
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
