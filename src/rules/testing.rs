//! Runs one rule on a few tagged lines, whatever the profile.

use super::engine::applies::Target;
use super::engine::{Context, Finding, ProfileOptions, Rule};
use super::registry::built_in_rules;
use crate::dialect::Dialect;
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
    let (dialect, target) = match Dialect::of(record) {
        Dialect::Intermarc => (Dialect::Intermarc, Target::Intermarc),
        _ => (Dialect::Unimarc, Target::Unimarc),
    };
    let has_its_tags = rule.tags.is_empty() || rule.tags.iter().any(|tag| record.has(tag));
    if has_its_tags && rule.targets.contains(&target) {
        let cx = Context::new(record, dialect, ProfileOptions::default());
        rule.run(&cx, rule.severity, &mut findings);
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
    assert_fires(id, wrong)
        .fix
        .expect("a fix")
        .apply(&mut mended);
    assert_eq!(mended, record(right));
    assert_passes(id, right);
}

/// For a rule that judges one value at a time. `line` is one or more tagged lines with `_` in place of the value.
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
