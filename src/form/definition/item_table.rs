//! The columns of the table of items: those of the library's system, or its own.

use std::sync::{Mutex, PoisonError};

use super::library::Library;
use crate::dialect::dictionary::Codes;
use crate::i18n::Label;

/// What the library has said of one subfield of 995.
#[derive(Debug, PartialEq)]
pub struct OwnColumn {
    pub name: Label,
    /// Empty if any text is taken.
    pub codes: Codes,
}

/// Rows hold their names and lists for as long as the program runs, so each one that the library
/// sets is kept once and never freed.
static KEPT: Mutex<Vec<&'static OwnColumn>> = Mutex::new(Vec::new());

impl Library {
    /// `None` if the library has given the subfield neither a name nor codes.
    pub fn own_column(&self, code: char) -> Option<&'static OwnColumn> {
        let name = self.item_names.get(&code).map_or("", String::as_str);
        let codes = self.codes_of(code);
        if name.is_empty() && codes.is_empty() {
            return None;
        }
        let is_it = |column: &&&OwnColumn| {
            let kept = column
                .codes
                .iter()
                .map(|(code, name)| (code.as_str(), name.french()));
            column.name.french() == name
                && kept.eq(codes.iter().map(|item| (&*item.code, item.shown())))
        };
        let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(column) = kept.iter().find(is_it) {
            return Some(column);
        }
        let column = Box::leak(Box::new(OwnColumn {
            name: Label::same(name),
            codes: codes
                .iter()
                .map(|item| (item.code.clone(), Label::same(item.shown())))
                .collect(),
        }));
        kept.push(column);
        Some(column)
    }
}
