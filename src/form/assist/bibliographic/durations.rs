//! The duration of a track: as a sleeve prints it, `3:20`, and as it is recorded, `3 min 20 s`.

use std::sync::LazyLock;

use regex::Regex;

static PRINTED: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(
        r#"(?:^|[\s–-]+[(\[]?)((?:([0-9]{1,2}):)?([0-9]{1,3})[:'’]([0-5][0-9]))["”)\]]?\s*$"#,
    )
    .expect("the pattern is fixed")
});
static STORED: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^(.*\S) \(([0-9]+ (?:h|min|s)(?: [0-9]+ (?:min|s))*)\)$")
        .expect("the pattern is fixed")
});

/// A line of a track list without the duration that ends it, and that duration.
pub fn split_printed(line: &str) -> Option<(&str, &str)> {
    let found = PRINTED.captures(line)?;
    Some((&line[..found.get(0)?.start()], found.get(1)?.as_str()))
}

/// "Eldorado (3 min 20 s)" gives its title and its duration.
pub fn split_stored(title: &str) -> Option<(&str, &str)> {
    let (_, [title, duration]) = STORED.captures(title)?.extract();
    Some((title, duration))
}

/// What is not written as on a sleeve stays as it is.
pub fn worded(typed: &str) -> String {
    let typed = typed.trim();
    let Some(found) = PRINTED
        .captures(typed)
        .filter(|found| found[0].len() == typed.len())
    else {
        return typed.to_owned();
    };
    let mut parts = Vec::new();
    for (group, unit) in [(2, "h"), (3, "min"), (4, "s")] {
        let figures = found.get(group).map_or("", |part| part.as_str());
        let number = figures.trim_start_matches('0');
        if !number.is_empty() {
            parts.push(format!("{number} {unit}"));
        }
    }
    if parts.is_empty() {
        typed.to_owned()
    } else {
        parts.join(" ")
    }
}
