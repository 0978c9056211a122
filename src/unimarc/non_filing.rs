//! The marks round text that does not count when a title is filed, such as a leading article.

use std::borrow::Cow;
use std::ops::Range;

/// The marks that Pavé writes.
pub const BEGIN: &str = "\u{98}";
pub const END: &str = "\u{9c}";
/// Every pair that real files use.
pub const PAIRS: [(&str, &str); 3] = [(BEGIN, END), ("\u{88}", "\u{89}"), ("<<", ">>")];

/// A value taken apart from its first pair of marks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Marked {
    pub text: String,
    /// The bytes of `text` that do not file.
    pub skipped: Option<Range<usize>>,
    marks: (&'static str, &'static str),
}

impl Marked {
    pub fn parse(value: &str) -> Self {
        let found = PAIRS.into_iter().find_map(|marks| {
            let (before, rest) = value.split_once(marks.0)?;
            let (skipped, after) = rest.split_once(marks.1)?;
            // Further on, `<<` and `>>` are someone's quotation marks.
            let is_a_mark =
                marks.0 != "<<" || (matches!(before, "" | "= " | "[") && !skipped.starts_with(' '));
            is_a_mark.then(|| Self {
                text: [before, skipped, after].concat(),
                skipped: Some(before.len()..before.len() + skipped.len()),
                marks,
            })
        });
        found.unwrap_or_else(|| Self {
            text: value.to_owned(),
            skipped: None,
            marks: (BEGIN, END),
        })
    }

    /// The value to store, with the marks that it came with.
    pub fn stored(&self) -> String {
        let parts = self.skipped.clone().and_then(|range| {
            Some((
                self.text.get(..range.start)?,
                self.text.get(range.clone())?,
                self.text.get(range.end..)?,
            ))
        });
        match parts {
            Some((before, skipped, after)) => {
                [before, self.marks.0, skipped, self.marks.1, after].concat()
            }
            None => self.text.clone(),
        }
    }
}

/// Every mark starts with one of these two bytes. It is asked of every value, and a scan with no
/// early exit is one that the compiler vectorises.
#[allow(clippy::needless_bitwise_bool)]
fn may_be_marked(value: &str) -> bool {
    value
        .bytes()
        .fold(false, |found, byte| found | (byte == 0xC2) | (byte == b'<'))
}

/// The value without its marks.
pub fn unmarked(value: &str) -> Cow<'_, str> {
    if !may_be_marked(value) {
        return value.into();
    }
    let mut text = Marked::parse(value).text;
    // U+0088 and U+0089 alone may be half of a letter encoded twice.
    text.retain(|letter| !matches!(letter, '\u{98}' | '\u{9c}'));
    text.into()
}

/// The value as it is displayed: no marks, no control characters, no spaces round it.
pub fn shown(value: &str) -> Cow<'_, str> {
    if !value
        .bytes()
        .any(|byte| matches!(byte, ..0x20 | 0x7F | 0xC2 | b'<'))
    {
        return value.trim().into();
    }
    let spaced = Marked::parse(value)
        .text
        .replace("\r\n", " ")
        .replace(['\n', '\r', '\t'], " ");
    spaced
        .replace(char::is_control, "")
        .trim()
        .to_owned()
        .into()
}

/// The part of the value that files.
pub fn filing(value: &str) -> String {
    let mut marked = Marked::parse(value);
    marked
        .text
        .replace_range(marked.skipped.unwrap_or_default(), "");
    marked.text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_convention_is_hidden_and_kept() {
        for value in ["\u{98}The \u{9c}end", "\u{88}The \u{89}end", "<<The >>end"] {
            let marked = Marked::parse(value);
            assert_eq!(
                (marked.text.as_str(), marked.skipped.clone()),
                ("The end", Some(0..4))
            );
            assert_eq!(marked.stored(), value);
            assert_eq!(filing(value), "end");
        }
        assert_eq!(shown("a << b >> c "), "a << b >> c");
    }
}
