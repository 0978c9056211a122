//! The manual's pages on the rules. Their examples are cases of the rules' own tests, read from the snapshots.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::formats::text;
use crate::i18n::{Language, translate};
use crate::rules::engine::{Finding, Rule, Scope};
use crate::rules::registry::built_in_rules;
use crate::rules::testing::{findings_across, run};
use crate::rules::{Profile, Severity};
use crate::testing::record;

const REWRITE: &str = "PAVE_WRITE_DOCS";

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    let files = |path: PathBuf| {
        if path.is_dir() {
            files_under(&path)
        } else {
            vec![path]
        }
    };
    paths.into_iter().flat_map(files).collect()
}

/// A control character, which a snapshot writes `\u{98}`, in the notation of tagged text.
fn as_tagged_text(case: &str) -> String {
    let escape = regex::Regex::new(r"\\u\{(\w+)\}").unwrap();
    let case = escape.replace_all(case, |found: &regex::Captures| {
        format!("{{U+{:0>4}}}", found[1].to_uppercase())
    });
    case.replace(" | ", "\n")
}

/// For each rule, the tagged lines of its cases. A blank line parts two records.
fn cases() -> HashMap<String, Vec<String>> {
    let mut cases: HashMap<_, Vec<_>> = HashMap::new();
    for path in files_under(&root().join("src/rules/snapshots")) {
        for line in std::fs::read_to_string(path).unwrap().lines() {
            if let Some((id, case)) = line.split_once(" fires: ").or(line.split_once(" passes: ")) {
                cases
                    .entry(id.to_owned())
                    .or_default()
                    .push(as_tagged_text(case));
            }
        }
    }
    cases
}

fn findings(rule: &'static Rule, case: &str) -> Vec<Finding> {
    match case.split_once("\n\n") {
        Some((earlier, later)) => findings_across(rule, &record(earlier), &record(later)),
        None => run(rule, &record(case)),
    }
}

/// What the fix makes of `wrong`, if it leaves something to show.
fn mended(wrong: &str, finding: &Finding) -> Option<String> {
    if wrong.contains("\n\n") {
        return None;
    }
    let mut mended = record(wrong);
    finding.fix.as_ref()?.apply(&mut mended);
    let text = text::write(&mended);
    let is_shown = |line: &&str| !line.starts_with("LDR") || wrong.starts_with("LDR");
    let lines: Vec<_> = text.lines().filter(is_shown).collect();
    (!mended.fields.is_empty()).then(|| lines.join("\n").trim_end().to_owned())
}

fn escaped(text: &str) -> String {
    text.replace('|', "\\|")
        .replace('$', "\\$")
        .replace('<', "\\<")
}

fn english(kind: &str, rule: &Rule) -> String {
    escaped(&translate(&format!("{kind}-{}", rule.id), Language::English, None).unwrap())
}

/// `None` unless the rule's tests have a wrong case, and a right one or a fix.
fn section(rule: &'static Rule, cases: &[String]) -> Option<String> {
    let (right, wrong): (Vec<_>, Vec<_>) = cases
        .iter()
        .partition(|case| findings(rule, case).is_empty());
    let wrong = wrong.first()?;
    let finding = findings(rule, wrong).remove(0);
    let nearest = || {
        right
            .iter()
            .min_by_key(|right| strsim::levenshtein(right, wrong))
            .map(|right| right.to_string())
    };
    let right = mended(wrong, &finding)
        .filter(|mended| findings(rule, mended).is_empty())
        .or_else(nearest)?;
    let fix = match &finding.fix {
        Some(fix) if fix.safe => " Its fix is safe here.",
        Some(_) => " A fix is offered here.",
        None => "",
    };
    let marked = |sign, case: &str| -> String {
        case.lines()
            .map(|line| format!("{sign} {line}").trim_end().to_owned() + "\n")
            .collect()
    };
    Some(format!(
        "\n## {}\n\n**{}.** {} ({}){fix}\n\n```diff\n{}\n{}```\n",
        rule.id,
        english("fault", rule),
        english("rule", rule),
        escaped(rule.source),
        marked('-', wrong),
        marked('+', &right)
    ))
}

fn row(rule: &Rule, page: &str, profiles: &[Profile]) -> String {
    let name = |profile: &Profile| profile.severity(rule.id).map_or("off", Severity::name);
    let differing = profiles
        .iter()
        .filter(|profile| name(profile) != name(&profiles[0]));
    let others: String = differing
        .map(|profile| format!("; {}: {}", profile.id, name(profile)))
        .collect();
    format!(
        "| [`{0}`]({page}#{0}) | {1} | {2}{others} | {3} |\n",
        rule.id,
        escaped(rule.source),
        name(&profiles[0]),
        english("rule", rule)
    )
}

/// Each page, with its path under `docs/manual`.
fn pages() -> Vec<(String, String)> {
    let profiles =
        ["rda-fr", "sudoc", "bnf", "koha", "pmb"].map(|name| Profile::named(name).unwrap());
    let generated =
        format!("This page is generated. `{REWRITE}=1 cargo test --lib page` rewrites it.\n");
    let mut list = format!(
        "# Rules\n\nThe built-in rules, by scope. Each id leads to a wrong and a right example. The severity is that of the \
         `rda-fr` profile;\nthe other profiles are named where they differ. See [profiles](profiles.md) to change them, \
         [checking](checking.md) for the\nreports, [QualiMarc](qualimarc.md) for the Sudoc's checks, and the \
         [rules left out](rules-left-out.md).\n\n{generated}"
    );
    let cases = cases();
    let mut pages = Vec::new();
    let mut untested = Vec::new();
    for scope in [
        Scope::Format,
        Scope::Description,
        Scope::Wording,
        Scope::Sudoc,
        Scope::Koha,
        Scope::Pmb,
    ] {
        let path = format!("rules/{scope:?}.md").to_lowercase();
        let mut page = format!(
            "# Rules of the {scope:?} scope\n\nUnder each [rule](../rules.md), the lines marked `-` are wrong and those \
             marked `+` are right. They come from its tests,\nand show only the fields that it reads. `#` is a blank, and \
             an empty line parts two records of a file.\n\n{generated}"
        );
        list += &format!(
            "\n## {scope:?}\n\n| Rule | Source | Severity | What it checks |\n|---|---|---|---|\n"
        );
        for rule in built_in_rules().filter(|rule| rule.scope == scope) {
            list += &row(rule, &path, &profiles);
            match cases.get(rule.id).and_then(|cases| section(rule, cases)) {
                Some(section) => page += &section,
                None => untested.push(rule.id),
            }
        }
        pages.push((path, page));
    }
    assert_eq!(
        untested, [""; 0],
        "these need a wrong and a right case in a test with a snapshot"
    );
    pages.push(("rules.md".to_owned(), list));
    pages
}

#[test]
fn the_pages_of_the_rules_are_up_to_date() {
    for (name, page) in pages() {
        let path = root().join("docs/manual").join(&name);
        if std::env::var_os(REWRITE).is_some() {
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(&path, &page).unwrap();
        }
        let stored = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
        assert!(
            stored == page,
            "docs/manual/{name} is stale: run this test with {REWRITE}=1"
        );
    }
}
