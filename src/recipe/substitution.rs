//! Find and replace within one value, by plain text or by regular expression.

use std::borrow::Cow;
use std::sync::LazyLock;

use regex::{Captures, Regex, RegexBuilder};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::marks::{MarkedText, Splice};
use crate::i18n::{Message, msg};
use crate::unimarc::non_filing::PAIRS;

/// How the text to find, and its replacement, are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Syntax {
    Plain,
    Regex,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Exact,
    Ignored,
}

pub struct Substitution {
    pattern: Regex,
    with: String,
    is_regex: bool,
    /// The step is about the non-filing marks themselves, so it must see them.
    sees_marks: bool,
}

impl Substitution {
    pub fn new(find: &str, with: &str, syntax: Syntax, case: Case) -> Result<Self, Message> {
        if find.is_empty() {
            return Err(msg!("recipe-needs-find"));
        }
        let is_regex = syntax == Syntax::Regex;
        let source = if is_regex {
            find.to_owned()
        } else {
            find.nfc().map(in_either_form).collect()
        };
        let pattern = RegexBuilder::new(&source)
            .case_insensitive(case == Case::Ignored)
            .build()
            .map_err(|error| msg!("recipe-pattern", cause = regex_fault(&error)))?;
        let sees_marks =
            has_mark(find) || has_mark(with) || (is_regex && names_control_character(find));
        if is_regex && let Some(group) = unknown_group(&pattern, with) {
            return Err(msg!(
                "recipe-unknown-group",
                group = group,
                example = "${1}F"
            ));
        }
        Ok(Self {
            pattern,
            with: with.to_owned(),
            is_regex,
            sees_marks,
        })
    }

    pub fn apply<'a>(&self, value: &'a str) -> Cow<'a, str> {
        let marked = if self.sees_marks {
            MarkedText::plain(value)
        } else {
            MarkedText::parse(value)
        };
        let splices: Vec<_> = self
            .pattern
            .captures_iter(&marked.text)
            .filter_map(|found| self.splice(&found, &marked.text))
            .collect();
        if splices.is_empty() {
            return value.into();
        }
        let replaced = marked.spliced(&splices);
        // Putting the marks back is what drops an empty pair.
        if self.sees_marks {
            MarkedText::parse(&replaced).spliced(&[])
        } else {
            replaced
        }
        .into()
    }

    fn splice(&self, found: &Captures, text: &str) -> Option<Splice> {
        let range = found.get_match().range();
        let mut with = String::new();
        if self.is_regex {
            found.expand(&self.with, &mut with);
        } else if text[range.end..].starts_with(is_combining_mark) {
            // "Rene" is not in "René", even where the accent is stored apart.
            return None;
        } else {
            with.clone_from(&self.with);
        }
        (with != found[0]).then_some(Splice { range, with })
    }
}

/// The regex crate explains in English, so its commonest faults are worded here.
pub fn regex_fault(error: &regex::Error) -> Message {
    let text = error.to_string();
    match text.lines().last().unwrap_or_default() {
        cause if cause.contains("group") => msg!("regex-group"),
        cause if cause.contains("character class") => msg!("regex-class"),
        cause if cause.contains("repetition") || cause.contains("decimal literal") => {
            msg!("regex-repetition")
        }
        cause if cause.contains("escape") => msg!("regex-escape"),
        cause if cause.contains("not supported") => msg!("regex-unsupported"),
        _ => msg!("regex-other"),
    }
}

fn has_mark(text: &str) -> bool {
    PAIRS
        .iter()
        .any(|(open, close)| text.contains(open) || text.contains(close))
}

/// `\x98`, `\u{9c}`, `\p{Cc}`
fn names_control_character(pattern: &str) -> bool {
    static ESCAPE: LazyLock<Option<Regex>> =
        LazyLock::new(|| Regex::new(r"\\[xuU]\{?0*[89][0-9A-Fa-f]|\\p\{?C(?:c|ontrol)?\b").ok());
    ESCAPE
        .as_ref()
        .is_some_and(|escape| escape.is_match(pattern))
}

/// Real records store an accent with its letter or apart.
fn in_either_form(letter: char) -> String {
    let composed = regex::escape(&letter.to_string());
    let apart = regex::escape(&letter.nfd().collect::<String>());
    if composed == apart {
        composed
    } else {
        format!("(?:{composed}|{apart})")
    }
}

/// A group that the pattern lacks would be replaced by nothing, and `$1F` names the group "1F".
fn unknown_group<'a>(pattern: &Regex, with: &'a str) -> Option<&'a str> {
    static REFERENCE: LazyLock<Option<Regex>> =
        LazyLock::new(|| Regex::new(r"\$(?:\$|\{([^}]*)\}|([0-9A-Za-z_]+))").ok());
    let exists = |name: &str| match name.parse::<usize>() {
        Ok(index) => index < pattern.captures_len(),
        Err(_) => pattern.capture_names().any(|other| other == Some(name)),
    };
    let is_unknown = |found: &Captures| {
        found
            .get(1)
            .or(found.get(2))
            .is_some_and(|name| !exists(name.as_str()))
    };
    Some(
        REFERENCE
            .as_ref()?
            .captures_iter(with)
            .find(is_unknown)?
            .get_match()
            .as_str(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `‹` and `›` stand for the marks.
    fn replaced(value: &str, find: &str, with: &str, syntax: Syntax) -> String {
        let real = |text: &str| text.replace('‹', "\u{98}").replace('›', "\u{9c}");
        let substitution =
            Substitution::new(&real(find), &real(with), syntax, Case::Exact).unwrap();
        substitution
            .apply(&real(value))
            .replace('\u{98}', "‹")
            .replace('\u{9c}', "›")
    }

    #[test]
    fn text_is_found_across_marks_which_stay_only_round_their_own_text() {
        for (value, find, with, expected) in [
            ("‹Les ›fées", "Les fées", "Les Fées", "‹Les ›Fées"),
            ("<<Les >>fées", "Les fées", "Les ogres", "<<Les >>ogres"),
            (
                "\u{88}L'\u{89}été",
                "L'été",
                "L'hiver",
                "\u{88}L'\u{89}hiver",
            ),
            ("Les ›fées", "Les fées", "Les ogres", "Les ›ogres"),
            (
                "‹Le ›Seuil",
                "Le Seuil",
                "Éditions du Seuil",
                "Éditions du Seuil",
            ),
            ("‹Le ›Seuil", "Le ", "", "Seuil"),
            ("‹Le ›Seuil", "Le", "", " Seuil"),
            ("‹Le ›Seuil", "Le Seuil", "", ""),
            ("‹Le ›Seuil", "Le", "Au", "‹Au ›Seuil"),
            ("‹Le ›Seuil", "Le Seuil", "Le Seuil", "‹Le ›Seuil"),
            (
                "‹Le ›roi ; ‹La ›reine",
                "roi",
                "prince",
                "‹Le ›prince ; ‹La ›reine",
            ),
            (
                "‹Le ›roi ; ‹La ›reine",
                "La reine",
                "Reine",
                "‹Le ›roi ; Reine",
            ),
            ("‹Le ›Seuil", "‹Le ›", "‹›", "Seuil"),
        ] {
            assert_eq!(
                replaced(value, find, with, Syntax::Plain),
                expected,
                "{find} in {value}"
            );
        }
    }

    #[test]
    fn a_regular_expression_sees_the_marks_only_if_it_names_them() {
        for (find, with, expected) in [
            ("^Les f", "Les F", "‹Les ›Fées"),
            ("^(.*)$", "[$1]", "[‹Les ›fées]"),
            ("^", "= ", "= ‹Les ›fées"),
            (r"^\W+", "", "‹Les ›fées"),
            (r"[\x98\x9c]", "", "Les fées"),
            ("^(Les )", "‹$1›", "‹Les ›fées"),
        ] {
            assert_eq!(
                replaced("‹Les ›fées", find, with, Syntax::Regex),
                expected,
                "{find}"
            );
        }
    }

    #[test]
    fn whatever_is_replaced_the_text_is_as_it_would_be_without_marks() {
        let value = "é ‹L’›été ‹à ›é";
        let plain: Vec<_> = value
            .chars()
            .filter(|letter| !"‹›".contains(*letter))
            .collect();
        for find in (1..=plain.len())
            .flat_map(|length| plain.windows(length))
            .map(String::from_iter)
        {
            for with in [
                String::new(),
                "ô".to_owned(),
                format!("œ{find}"),
                format!("{find}œ"),
            ] {
                let found = replaced(value, &find, &with, Syntax::Plain);
                assert_eq!(
                    found.replace(['‹', '›'], ""),
                    String::from_iter(&plain).replace(&find, &with)
                );
                assert!(
                    !found.contains("‹›")
                        && found.matches('‹').count() == found.matches('›').count(),
                    "{found}"
                );
            }
        }
    }
}
