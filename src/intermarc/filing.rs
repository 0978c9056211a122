//! The filing bar: in `Les |misérables`, what stands before it does not file.

use std::borrow::Cow;

use crate::dialect::{Dialect, Schema};
use crate::record::Tag;
use crate::unimarc::non_filing::{BEGIN, END, Marked};

pub const BAR: char = '|';

/// Titles and headings take a bar. In a note or an address it is a character like any other.
pub fn takes_bar(tag: Tag) -> bool {
    Dialect::Intermarc.schema().takes_filing_bar(tag)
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
