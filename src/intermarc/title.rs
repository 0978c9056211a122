//! What field 245 requires, allows and forbids for each kind of document.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::mapping::mapping;
use crate::record::Record;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Mandatory,
    Allowed,
    /// Only in a record loaded from another catalogue.
    Loaded,
    Forbidden,
}

/// One line of BnF's table: a letter for each kind of document.
#[derive(Debug, Default, Deserialize)]
#[serde(transparent)]
pub struct Row(String);

#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TitleTable {
    /// The columns, by their code in leader/22.
    kinds: String,
    pub field: Row,
    pub indicators: [BTreeMap<char, Row>; 2],
    pub subfields: BTreeMap<char, Row>,
    pub repeatable: String,
}

pub fn table() -> &'static TitleTable {
    &mapping().title
}

impl Row {
    /// For a kind of document that the table does not have, only what holds for all kinds.
    pub fn status(&self, record: &Record) -> Status {
        let column = table()
            .kinds
            .chars()
            .position(|kind| kind == record.leader.get(22));
        let unanimous = || {
            self.0
                .chars()
                .next()
                .filter(|first| self.0.chars().all(|letter| letter == *first))
        };
        match column.map_or_else(unanimous, |column| self.0.chars().nth(column)) {
            Some('O') => Status::Mandatory,
            Some('C') => Status::Loaded,
            Some('I') => Status::Forbidden,
            _ => Status::Allowed,
        }
    }
}
