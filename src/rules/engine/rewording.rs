//! For the rules that judge one value at a time. Their message is given `value`, and `right` where there is a fix.

use super::finding::{Finding, Fix};
use super::rule::Report;
use super::values::{quote, quote_change};
use crate::i18n::Message;
use crate::record::{Edit, Path};

pub type Text<'a> = (Path, &'a str);

pub fn flag<'a>(
    report: &mut Report,
    values: impl Iterator<Item = Text<'a>>,
    is_wrong: impl Fn(&str) -> bool,
    message: Message,
) {
    for (path, value) in values.filter(|(_, value)| is_wrong(value)) {
        quoting(report, (path, value), message.clone());
    }
}

/// Reports each value that `reword` changes, with a safe fix.
pub fn mend<'a>(
    report: &mut Report,
    values: impl Iterator<Item = Text<'a>>,
    reword: impl Fn(&str) -> Option<String>,
    message: Message,
) {
    for (text, right) in reworded(values, reword) {
        suggest(report, text, right, message.clone()).safe = true;
    }
}

/// Like [`mend`], with a fix that a cataloguer should confirm.
pub fn propose<'a>(
    report: &mut Report,
    values: impl Iterator<Item = Text<'a>>,
    reword: impl Fn(&str) -> Option<String>,
    message: Message,
) {
    for (text, right) in reworded(values, reword) {
        suggest(report, text, right, message.clone());
    }
}

fn reworded<'a>(
    values: impl Iterator<Item = Text<'a>>,
    reword: impl Fn(&str) -> Option<String>,
) -> impl Iterator<Item = (Text<'a>, String)> {
    values.filter_map(move |text| {
        Some((
            text,
            reword(text.1).filter(|right| !right.trim().is_empty())?,
        ))
    })
}

/// Reports a value and offers `right` in its place. The caller may mark the fix as safe.
pub fn suggest<'r>(
    report: &'r mut Report,
    (path, value): Text,
    right: String,
    message: Message,
) -> &'r mut Fix {
    let finding = quoting(report, (path, value), message);
    quote_change(&mut finding.message, value, &right);
    finding
        .fix
        .insert(Fix::offered([Edit::SetValue(path, right)]))
}

/// Reports a value, with no fix.
pub fn quoting<'r>(
    report: &'r mut Report,
    (path, value): Text,
    mut message: Message,
) -> &'r mut Finding {
    message.arguments.push(("value", quote(value).into()));
    report.add(path, message)
}
