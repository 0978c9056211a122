//! The formats of a listing, and what each is told of a finding.

use crate::record::Tag;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListingFormat {
    Text,
    Json,
    Csv,
    Html,
}

impl ListingFormat {
    pub const ALL: [Self; 4] = [Self::Text, Self::Json, Self::Csv, Self::Html];

    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Html => "html",
        }
    }
}

/// One finding with all that a reader needs.
pub struct Row<'a> {
    pub record: usize,
    pub id: Option<&'a str>,
    pub rule: &'a str,
    pub source: &'a str,
    pub severity: &'static str,
    pub tag: Tag,
    pub subfield: Option<char>,
    pub message: String,
    pub fixable: bool,
}

impl Row<'_> {
    pub fn place(&self) -> String {
        self.subfield.map_or_else(
            || self.tag.to_string(),
            |code| format!("{} ${code}", self.tag),
        )
    }
}

/// A record's control characters must not reach the terminal.
pub fn text_line(text: &str) -> String {
    text.replace(char::is_control, " ") + "\n"
}
