//! The language of cataloguing. RDA-FR's wording is French, and has no place in a description made in another.

use super::vocabulary;
use crate::i18n::Label;
use crate::record::Record;
use crate::unimarc::general_data;

/// The code in 100 $a/22-24, if it names a language that is not French.
pub fn other_than_french(record: &Record) -> Option<&str> {
    let general_data = record
        .value("100", 'a')
        .filter(|value| value.len() == general_data::LENGTH)?;
    let code = general_data
        .get(22..25)
        .filter(|code| !matches!(*code, "fre" | "fra" | "und" | "mul"))?;
    vocabulary::list("languages").term(code).map(|_| code)
}

/// A code that is not listed stands for itself.
pub fn name(code: &str) -> Label {
    vocabulary::list("languages")
        .term(code)
        .map_or_else(|| Label::same(code), |term| term.name.clone())
}
