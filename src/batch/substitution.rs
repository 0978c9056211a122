//! Find and replace within one value, by plain text or by regular expression.

use std::borrow::Cow;
use std::sync::LazyLock;

use regex::{Captures, Regex, RegexBuilder};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::i18n::{Message, msg};

pub struct Substitution {
    pattern: Regex,
    with: String,
    is_regex: bool,
}

impl Substitution {
    pub fn new(find: &str, with: &str, is_regex: bool, ignores_case: bool) -> Result<Self, Message> {
        if find.is_empty() {
            return Err(msg!("recipe-needs-find"));
        }
        let source = if is_regex { find.to_owned() } else { find.nfc().map(in_either_form).collect() };
        let pattern = RegexBuilder::new(&source).case_insensitive(ignores_case).build().map_err(|error| {
            let text = error.to_string();
            msg!("recipe-pattern", cause = text.lines().last().unwrap_or_default().trim_start_matches("error: "))
        })?;
        match unknown_group(&pattern, with).filter(|_| is_regex) {
            Some(group) => Err(msg!("recipe-unknown-group", group = group, example = "${1}F")),
            None => Ok(Self { pattern, with: with.to_owned(), is_regex }),
        }
    }

    pub fn apply<'a>(&self, value: &'a str) -> Cow<'a, str> {
        if self.is_regex {
            return self.pattern.replace_all(value, &self.with);
        }
        self.pattern.replace_all(value, |found: &Captures| {
            // "Rene" is not in "René", even where the accent is stored apart.
            let is_cut = value[found.get_match().end()..].starts_with(is_combining_mark);
            if is_cut { found[0].to_owned() } else { self.with.clone() }
        })
    }
}

/// Real records store an accent with its letter or apart.
fn in_either_form(letter: char) -> String {
    let (composed, apart) = (regex::escape(&letter.to_string()), regex::escape(&letter.nfd().collect::<String>()));
    if composed == apart { composed } else { format!("(?:{composed}|{apart})") }
}

/// A group that the pattern lacks would be replaced by nothing, and `$1F` names the group "1F".
fn unknown_group<'a>(pattern: &Regex, with: &'a str) -> Option<&'a str> {
    static REFERENCE: LazyLock<Option<Regex>> =
        LazyLock::new(|| Regex::new(r"\$(?:\$|\{([^}]*)\}|([0-9A-Za-z_]+))").ok());
    let exists = |name: &str| match name.parse::<usize>() {
        Ok(index) => index < pattern.captures_len(),
        Err(_) => pattern.capture_names().any(|other| other == Some(name)),
    };
    let is_unknown = |found: &Captures| found.get(1).or(found.get(2)).is_some_and(|name| !exists(name.as_str()));
    Some(REFERENCE.as_ref()?.captures_iter(with).find(is_unknown)?.get_match().as_str())
}
