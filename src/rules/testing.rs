//! Runs one rule on a few tagged lines, whatever the profile.
//!
//! Each `assert_` function also notes its case: the lines, and the finding's severity, place, message and fix. A test
//! ends with [`assert_snapshot`], which compares its notes with a file under `snapshots/`.

use std::cell::RefCell;
use std::fmt::Write;
use std::sync::LazyLock;

use super::engine::applies::{Target, UNREAD};
use super::engine::targets::LinkTargets;
use super::engine::{
    BatchContext, Context, Finding, Fix, ItemCodes, Key, KeyTable, Place, ProfileOptions, Rule,
};
use super::registry::built_in_rules;
use crate::authority::Known;
use crate::dialect::Dialect;
use crate::formats::text;
use crate::i18n::Language;
use crate::record::Record;
use crate::testing::{FRANCE, HUGO, known, record};

static AUTHORITIES: LazyLock<Known> = LazyLock::new(|| known(&[HUGO, FRANCE]));

thread_local! {
    /// The cases of the test that runs on this thread.
    static CASES: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Compares the cases noted so far with the snapshot that is named after the test.
/// `INSTA_UPDATE=always cargo test` rewrites it; read the difference before committing.
#[track_caller]
pub fn assert_snapshot() {
    let cases = CASES.take();
    assert!(!cases.is_empty(), "the test has no case");
    let thread = std::thread::current();
    let test = thread
        .name()
        .unwrap()
        .trim_start_matches("rules::")
        .trim_start_matches("checks::");
    let (family, name) = test.split_once("::tests::").unwrap();
    insta::with_settings!({
        snapshot_path => format!("snapshots/{}", family.replace("::", "/")),
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, { insta::assert_snapshot!(name, cases) });
}

fn lines_of(record: &Record) -> Vec<String> {
    text::write(record).lines().map(str::to_owned).collect()
}

fn note(id: &str, lines: &str, record: &Record, findings: &[Finding]) {
    let verdict = if findings.is_empty() {
        "passes"
    } else {
        "fires"
    };
    let mut case = format!(
        "{id} {verdict}: {}\n",
        lines.trim_end().replace('\n', " | ")
    );
    for finding in findings {
        let message = finding.message.in_language(Language::English);
        let severity = finding.severity.name();
        writeln!(
            case,
            "  {severity} at {}: {message}",
            place_of(finding, record)
        )
        .unwrap();
        if let Some(fix) = &finding.fix {
            writeln!(case, "  {}", effect_of(fix, record)).unwrap();
        }
    }
    for letter in case.chars() {
        CASES.with_borrow_mut(|cases| match letter {
            _ if letter.is_control() && letter != '\n' => cases.extend(letter.escape_unicode()),
            _ => cases.push(letter),
        });
    }
}

/// Such as `200 $f (field 1, subfield 2)`, counting from 1.
fn place_of(finding: &Finding, record: &Record) -> String {
    let tag = finding.place.tag(record);
    let code = finding
        .place
        .code(record)
        .map(|code| format!(" ${code}"))
        .unwrap_or_default();
    match finding.place {
        Place::Leader => tag.to_string(),
        Place::Field(index) => format!("{tag} (field {})", index + 1),
        Place::Value(path) => format!(
            "{tag}{code} (field {}, subfield {})",
            path.field + 1,
            path.subfield + 1
        ),
        Place::MissingSubfield(index, _) => {
            format!("{tag}{code} (missing from field {})", index + 1)
        }
        Place::MissingField(..) => format!("{tag}{code} (missing)"),
    }
}

/// The lines that a fix writes, or all that is left if it removes one.
fn effect_of(fix: &Fix, record: &Record) -> String {
    let mut mended = record.clone();
    fix.apply(&mut mended);
    let before = lines_of(record);
    let after = lines_of(&mended);
    let mut written = after.clone();
    written.retain(|line| !before.contains(line));
    let safety = if fix.safe { "safe" } else { "unsafe" };
    if written.is_empty() || after.len() < before.len() {
        format!("{safety} fix leaves: {}", after[1..].join(" | "))
    } else {
        format!("{safety} fix: {}", written.join(" | "))
    }
}

pub fn findings(id: &str, record: &Record) -> Vec<Finding> {
    let rule = built_in_rules()
        .find(|rule| rule.id == id)
        .unwrap_or_else(|| panic!("no rule {id}"));
    run(rule, record)
}

/// The findings on `lines`, noted for the snapshot.
pub fn case(id: &str, lines: &str) -> Vec<Finding> {
    let record = record(lines);
    let found = findings(id, &record);
    note(id, lines, &record, &found);
    found
}

pub fn run(rule: &'static Rule, record: &Record) -> Vec<Finding> {
    let mut findings = Vec::new();
    let (dialect, target) = match Dialect::of(record) {
        Dialect::Intermarc => (Dialect::Intermarc, Target::Intermarc),
        Dialect::UnimarcAuthority => (Dialect::UnimarcAuthority, Target::Authority),
        _ => (Dialect::Unimarc, Target::Unimarc),
    };
    let has_its_tags = rule.tags.is_empty() || rule.tags.iter().any(|tag| record.has(tag));
    if has_its_tags && (rule.targets.contains(&target) || rule.targets == UNREAD) {
        let libraries = [ItemCodes {
            subfield: 'b',
            codes: vec!["MED".into(), "BUS".into()],
        }];
        let mut cx = Context::new(record, dialect, ProfileOptions::default());
        cx.item_codes = &libraries;
        cx.authorities = Some(&AUTHORITIES);
        rule.run(&cx, rule.severity, &mut findings);
    }
    findings
}

#[track_caller]
pub fn assert_passes(id: &str, lines: &str) {
    assert_eq!(case(id, lines), [], "{id} on {lines}");
}

/// The rule gives exactly one finding, whose message is whole in both languages.
#[track_caller]
pub fn assert_fires(id: &str, lines: &str) -> Finding {
    let mut found = case(id, lines);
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
    assert_eq!(findings(id, &mended), [], "{id} on {right}");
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

/// The findings of a rule that looks at other records, on `record`, in a file where `earlier` comes before it.
pub fn findings_across(rule: &'static Rule, earlier: &Record, record: &Record) -> Vec<Finding> {
    let keys_of = |record| Key::all_of(record, Dialect::of(record));
    let mut table = KeyTable::default();
    table.note(&keys_of(earlier), 1);
    let mut findings = Vec::new();
    let targets = LinkTargets::default();
    targets.note(earlier);
    let mut cx = Context::new(record, Dialect::Unimarc, ProfileOptions::default());
    cx.link_targets = Some(&targets);
    rule.run(&cx, rule.severity, &mut findings);
    rule.run_across(
        &mut BatchContext::new(&keys_of(record), &table),
        rule.severity,
        &mut findings,
    );
    findings
}

/// After the record `earlier`, the rule fires on `wrong` and not on `right`. A blank line parts the two in the notes.
#[track_caller]
pub fn assert_across(id: &str, earlier: &str, wrong: &str, right: &str) {
    let rule = built_in_rules().find(|rule| rule.id == id).unwrap();
    for (lines, count) in [(wrong, 1), (right, 0)] {
        let later = record(lines);
        let found = findings_across(rule, &record(earlier), &later);
        note(id, &format!("{earlier}\n\n{lines}"), &later, &found);
        assert_eq!(found.len(), count, "{id} on {lines}");
    }
}
