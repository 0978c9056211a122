//! For the rules that judge one value at a time. Their message is given `value`, and `right` where there is a fix.

use super::values::quote;
use crate::i18n::Message;
use crate::record::{Edit, Path};
use crate::rules::{Finding, Report};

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
        correct(report, text, right, true, message.clone());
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
        correct(report, text, right, false, message.clone());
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

pub fn correct(report: &mut Report, text: Text, right: String, safe: bool, message: Message) {
    let finding = quoting(report, text, message);
    super::values::quote_change(&mut finding.message, text.1, &right);
    let edits = [Edit::SetValue(text.0, right)];
    if safe {
        finding.safe_fix(edits)
    } else {
        finding.unsafe_fix(edits)
    }
}

pub fn quoting<'r>(
    report: &'r mut Report,
    (path, value): Text,
    mut message: Message,
) -> &'r mut Finding {
    message.arguments.push(("value", quote(value).into()));
    report.add(path, message)
}

/// Tests of such rules, where `line` is one or more tagged lines with `_` in place of the value.
#[cfg(test)]
pub mod cases {
    use crate::rules::testing::{assert_fires, assert_fixes, assert_passes};

    #[track_caller]
    pub fn assert_rewords(id: &str, line: &str, wrong_and_right: &[(&str, &str)], others: &[&str]) {
        for (wrong, right) in wrong_and_right {
            assert_fixes(id, &line.replace('_', wrong), &line.replace('_', right));
        }
        assert_flags(id, line, &[], others);
    }

    #[track_caller]
    pub fn assert_flags(id: &str, line: &str, wrong: &[&str], right: &[&str]) {
        for value in wrong {
            assert_fires(id, &line.replace('_', value));
        }
        for value in right {
            assert_passes(id, &line.replace('_', value));
        }
    }
}
