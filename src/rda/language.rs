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
    vocabulary::list("languages").name(code)
}

/// Whether two codes name the same language, or two states of it that a title page calls by one name.
pub fn are_kin(one: &str, other: &str) -> bool {
    const KIN: [&[&str]; 7] = [
        &["nor", "nob", "nno"],
        &["eng", "enm", "ang", "sco"],
        &["ger", "gmh", "goh", "gsw"],
        &["fre", "frm", "fro"],
        &["dut", "dum"],
        &["oci", "pro"],
        &["srp", "scc", "hrv", "scr", "bos"],
    ];
    one == other
        || KIN
            .iter()
            .any(|kin| kin.contains(&one) && kin.contains(&other))
}
