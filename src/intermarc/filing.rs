//! The filing bar: in `Les |misérables`, what stands before it does not file.

use std::borrow::Cow;

use crate::dialect::{Dialect, Schema};
use crate::record::Tag;
use crate::unimarc::non_filing::{BEGIN, END, Marked};

pub const BAR: char = '|';

/// Titles and headings take a bar anywhere. In another field it must stand as one does, after an
/// article: in a note or a call number it may be a character like any other.
pub fn takes_bar(tag: Tag, value: &str) -> bool {
    if Dialect::Intermarc.schema().takes_filing_bar(tag) {
        return true;
    }
    let Some((before, after)) = value.split_once(BAR) else {
        return false;
    };
    let opens_word =
        after.starts_with(|letter: char| letter.is_alphanumeric() || "[«\"".contains(letter));
    if !opens_word || after.contains(BAR) || value.contains("://") {
        return false;
    }
    // Hebrew and Arabic join the article to its word, and so may their transliteration.
    let is_joined_article = (1..=3).contains(&before.chars().count())
        && before.chars().all(char::is_alphabetic)
        && after.starts_with(char::is_alphabetic)
        && (tag.is("2XX") || !before.is_ascii());
    is_joined_article || before.ends_with([' ', '\'', '’', '-'])
}

/// A value of the field `tag` in any dialect, with a pair of marks in place of a filing bar.
pub fn marked_in<'a>(schema: &Schema, tag: Tag, value: &'a str) -> Cow<'a, str> {
    if schema.takes_filing_bar(tag) {
        marked(value)
    } else {
        value.into()
    }
}

/// The value with UNIMARC's pair of marks in place of the bar.
pub fn marked(value: &str) -> Cow<'_, str> {
    match value.split_once(BAR) {
        None => value.into(),
        Some(("", filed)) => filed.into(),
        Some((skipped, filed)) => [BEGIN, skipped, END, filed].concat().into(),
    }
}

/// The reverse of [`marked`].
pub fn barred(value: &str) -> String {
    let Marked {
        mut text, skipped, ..
    } = Marked::parse(value);
    if let Some(skipped) = skipped {
        text.insert(skipped.end, BAR);
    }
    text
}
