//! MARC-8 holds a character that it lacks as a reference: `&#x2019;`.

use std::borrow::Cow;
use std::sync::LazyLock;

use regex::{Captures, Regex};

pub fn has_references(bytes: &[u8]) -> bool {
    memchr::memmem::find(bytes, b"&#x").is_some()
}

/// `text` with a character for each reference. One to a control character stays as it is written.
pub fn resolve(text: &str) -> Cow<'_, str> {
    // A diacritic that stood before the reference has landed on its ampersand.
    static REFERENCE: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new("&([\u{300}-\u{36f}]*)#x([0-9A-Fa-f]{4,6});").expect("a valid pattern")
    });
    if !text.contains("#x") {
        return text.into();
    }
    REFERENCE.replace_all(text, |found: &Captures| {
        let code = u32::from_str_radix(&found[2], 16).ok();
        match code.and_then(char::from_u32) {
            Some(letter) if !letter.is_control() => format!("{letter}{}", &found[1]),
            _ => found[0].to_owned(),
        }
    })
}
