//! Each module imports only from those above it in the table of `docs/development/architecture.md`. Tests may import anything.

use std::path::{Path, PathBuf};

use regex::Regex;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The modules in the first column of the table, from left to right within a row.
fn order() -> Vec<String> {
    let page = std::fs::read_to_string(root().join("docs/development/architecture.md")).unwrap();
    let section = page
        .split("\n## ")
        .find(|section| section.starts_with("Modules"))
        .unwrap();
    let cells = section
        .lines()
        .filter_map(|line| line.strip_prefix('|')?.split('|').next());
    cells
        .flat_map(|cell| cell.split('`').skip(1).step_by(2))
        .map(str::to_owned)
        .collect()
}

fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let paths = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let found = paths.flat_map(|path| {
        if path.is_dir() {
            rust_files(&path)
        } else {
            vec![path]
        }
    });
    found
        .filter(|path| path.extension().is_some_and(|extension| extension == "rs"))
        .collect()
}

/// The first name of each path that starts at the crate's root. `depth` is how many `super` lead there.
fn imports(source: &str, depth: usize) -> Vec<String> {
    let tests_and_comments =
        Regex::new(r"(?ms)^#\[cfg\(test\)\]\r?\nmod \w+ \{.*?^\}|^ *//[^\n]*").unwrap();
    let code = tests_and_comments.replace_all(source, "");
    let from_root = Regex::new(&format!(
        r"\b(?:crate::|(?:super::){{{depth}}})(\w+|\{{[^;]*)"
    ))
    .unwrap();
    let mut names = Vec::new();
    for path in from_root.captures_iter(&code) {
        let mut nesting = 0;
        let outermost = path[1].split(|letter| {
            match letter {
                '{' => nesting += 1,
                '}' => nesting -= 1,
                _ => {}
            }
            nesting == 1 && matches!(letter, '{' | ',')
        });
        let first_name = |item: &str| {
            item.trim()
                .split([':', '}', ' ', '\n'])
                .next()
                .map(str::to_owned)
        };
        names.extend(
            outermost
                .filter_map(first_name)
                .filter(|name| !name.is_empty()),
        );
    }
    names
}

/// What a file imports from lower in the order. `path` starts below `src`.
fn downward(path: &Path, source: &str, order: &[String]) -> Vec<String> {
    let mut modules: Vec<_> = path
        .iter()
        .map(|part| part.to_str().unwrap().trim_end_matches(".rs"))
        .collect();
    modules.retain(|name| *name != "mod");
    if modules
        .iter()
        .any(|name| name.ends_with("tests") || matches!(*name, "testing" | "lib" | "main"))
    {
        return Vec::new();
    }
    let rank = order.iter().position(|name| name == modules[0]);
    let above = &order[..=rank.unwrap_or_else(|| {
        panic!(
            "docs/development/architecture.md does not list `{}`",
            modules[0]
        )
    })];
    imports(source, modules.len())
        .into_iter()
        .filter(|name| !above.contains(name))
        .collect()
}

#[test]
fn imports_point_up_the_list_of_modules() {
    let sources = root().join("src");
    let order = order();
    let files = rust_files(&sources);
    assert!(files.len() > order.len());
    for file in files {
        let source = std::fs::read_to_string(&file).unwrap();
        assert_eq!(
            downward(file.strip_prefix(&sources).unwrap(), &source, &order),
            [""; 0],
            "{}",
            file.display()
        );
    }
}

#[test]
fn a_downward_import_is_seen_however_it_is_written() {
    for (path, source) in [
        ("record/tag.rs", "use crate::rules::Rule;"),
        ("record/tag.rs", "use crate::{i18n::{Label, msg}, rules};"),
        (
            "record/tag.rs",
            "fn check() { super::super::rules::check() }",
        ),
        ("record/mod.rs", "use super::rules;"),
        (
            "fold.rs",
            "#[cfg(test)]\nmod tests {\n    use crate::gui;\n}\n// crate::cli\nuse crate::rules;",
        ),
    ] {
        assert_eq!(
            downward(Path::new(path), source, &order()),
            ["rules"],
            "{source}"
        );
    }
}
