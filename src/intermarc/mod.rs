//! What INTERMARC's tags mean, and its conversion to UNIMARC.

mod coded;
mod condition;
mod conversion;
mod fields;
pub mod filing;
mod mapping;
mod names;
pub mod scripts;
#[cfg(test)]
mod tests;
pub mod title;
mod traced;
mod unmapped;
mod view;

pub use conversion::to_unimarc;
pub use unmapped::Tally;
pub use view::View;

use crate::record::Record;

/// Whether the record describes one part of another: a track, a plate, a text in a volume.
pub fn is_analytic(record: &Record) -> bool {
    record.leader.get(8) == 'd'
}

/// Whether `part` is an analytical sub-record of `parent`. Their 001 then open with the same BnF record number.
pub fn is_part_of(part: &Record, parent: &Record) -> bool {
    let numbers = record_number(part).zip(record_number(parent));
    is_analytic(part) && !is_analytic(parent) && numbers.is_none_or(|(own, wanted)| own == wanted)
}

fn record_number(record: &Record) -> Option<&str> {
    record.id()?.strip_prefix("FRBNF")?.get(..8)
}
