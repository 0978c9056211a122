//! Runs one rule on a few tagged lines, whatever the profile.

use super::{Finding, Rule, Survey, built_in_rules};
use crate::i18n::Language;
use crate::record::Record;
use crate::testing::record;

pub fn findings(id: &str, record: &Record) -> Vec<Finding> {
    let rule = built_in_rules()
        .find(|rule| rule.id == id)
        .unwrap_or_else(|| panic!("no rule {id}"));
    run(rule, record)
}

pub fn run(rule: &'static Rule, record: &Record) -> Vec<Finding> {
    let mut findings = Vec::new();
    if rule.tags.is_empty() || rule.tags.iter().any(|tag| record.has(tag)) {
        rule.run(&Survey::of(record), rule.severity, &mut findings);
    }
    findings
}

#[track_caller]
pub fn assert_passes(id: &str, lines: &str) {
    assert_eq!(findings(id, &record(lines)), [], "{id} on {lines}");
}

/// The rule gives exactly one finding, whose message is whole in both languages.
#[track_caller]
pub fn assert_fires(id: &str, lines: &str) -> Finding {
    let mut found = findings(id, &record(lines));
    assert_eq!(found.len(), 1, "{id} on {lines}: {found:?}");
    for language in Language::ALL {
        let text = found[0].message.in_language(language);
        assert!(
            !text.contains("{$") && text != found[0].message.id,
            "{text}"
        );
    }
    found.remove(0)
}

/// The rule fires on `wrong`, and its fix gives `right`, on which it does not.
#[track_caller]
pub fn assert_fixes(id: &str, wrong: &str, right: &str) {
    let mut mended = record(wrong);
    mended.apply(&assert_fires(id, wrong).fix.expect("a fix").edits);
    assert_eq!(mended, record(right));
    assert_passes(id, right);
}
