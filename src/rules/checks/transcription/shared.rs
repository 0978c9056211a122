//! The transcribed values, as their rules walk them.

use crate::record::Record;
use crate::rules::engine::Context;
use crate::rules::engine::rewording::Text;

pub const AREAS: &[&str] = &["200", "225"];

/// Whether the resource or its original was published before 1831, and so is not for RDA-FR (1.0).
pub fn is_early(record: &Record) -> bool {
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
pub fn transcribed<'a>(
    cx: &'a Context,
    in_200: &'static str,
    in_225: &'static str,
) -> impl Iterator<Item = Text<'a>> {
    let codes = move |tag| match tag {
        200 => in_200,
        225 => in_225,
        _ => "",
    };
    cx.survey
        .transcribed_values(codes)
        .map(|value| (value.path, value.text))
}

pub fn titles_and_statements<'a>(cx: &'a Context) -> impl Iterator<Item = Text<'a>> {
    transcribed(cx, "acdefghi", "adefghi")
}

pub fn statements<'a>(cx: &'a Context) -> impl Iterator<Item = Text<'a>> {
    let codes = |tag| {
        if matches!(tag, 200 | 205 | 225) {
            "fg"
        } else {
            ""
        }
    };
    cx.survey
        .transcribed_values(codes)
        .map(|value| (value.path, value.text))
}

/// Keeps a rewording for the resources that RDA-FR covers. The record is asked last, since few values need it.
pub fn if_modern<'a>(
    cx: &'a Context,
    reword: impl Fn(&str) -> Option<String> + 'a,
) -> impl Fn(&str) -> Option<String> + 'a {
    move |text| {
        let right = reword(text)?;
        (!is_early(cx.record)).then_some(right)
    }
}

/// Whether the title proper is in French.
pub fn is_french(record: &Record) -> bool {
    crate::rules::checks::access::languages::title_language(record) == Some("fre")
}
