//! How titles, statements of responsibility and numbering are transcribed (RDA-FR 1.7, 1.8, 2.3, 2.4).

mod capitals;
mod numbering;
mod omissions;
mod spelling;
mod title_content;

use crate::record::Record;
use crate::rules::engine::rewording::Text;
use crate::rules::engine::values::transcribed_values;
use crate::rules::{Rule, Subject};

pub const FAMILIES: &[&[Rule]] = &[
    omissions::RULES,
    capitals::RULES,
    spelling::RULES,
    title_content::RULES,
    numbering::RULES,
];

const AREAS: &[&str] = &["200", "225"];

/// Whether the resource or its original was published before 1831, and so is not for RDA-FR (1.0).
pub(super) fn is_early(record: &Record) -> bool {
    // A reproduction (type of date e) has the date of its original second.
    let year = record.value("100", 'a').and_then(|data| {
        data.get(if data.get(8..9) == Some("e") {
            13..17
        } else {
            9..13
        })
    });
    record.has("140") || year.is_some_and(|year| ("1000".."1831").contains(&year))
}

/// The subfields `in_200` of the title area and `in_225` of the series statements.
fn transcribed<'a>(
    record: Subject<'a>,
    in_200: &'static str,
    in_225: &'static str,
) -> impl Iterator<Item = Text<'a>> {
    let codes = move |tag| match tag {
        200 => in_200,
        225 => in_225,
        _ => "",
    };
    transcribed_values(record, codes).map(|value| (value.path, value.text))
}

fn titles_and_statements(record: Subject<'_>) -> impl Iterator<Item = Text<'_>> {
    transcribed(record, "acdefghi", "adefghi")
}

fn statements(record: Subject<'_>) -> impl Iterator<Item = Text<'_>> {
    let codes = |tag| {
        if matches!(tag, 200 | 205 | 225) {
            "fg"
        } else {
            ""
        }
    };
    transcribed_values(record, codes).map(|value| (value.path, value.text))
}

/// Keeps a rewording for the resources that RDA-FR covers. The record is asked last, since few values need it.
fn if_modern<'a>(
    record: Subject<'a>,
    reword: impl Fn(&str) -> Option<String> + 'a,
) -> impl Fn(&str) -> Option<String> + 'a {
    move |text| reword(text).filter(|_| !is_early(record))
}

/// Whether the title proper is in French.
fn is_french(record: &Record) -> bool {
    super::access::languages::title_language(record) == Some("fre")
}
