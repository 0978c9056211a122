//! What a free-text cell offers: values from the batch, fixed phrases, the carrier's unit, the terms of its aids.

use super::completions::Completions;
use super::sheet::Row;
use crate::form::choices::{Choice, Choices};
use crate::form::definition::{Element, Input};
use crate::form::draft::Draft;
use crate::form::draft::cell::{Cell, Part};
use crate::rda::vocabulary;
use crate::unimarc::links;

/// The fields usually embedded in a link, each with its indicators.
const EMBEDDED: [&str; 10] = [
    "2001 ", "001", "010  ", "011  ", "205  ", "214 0", "50010", "5300 ", "700 1", "71002",
];

/// Why the list of suggestions opens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opening {
    /// The cataloguer asked for it, and gets all of it.
    Asked,
    /// A letter was typed: terms are offered only once the text narrows them.
    WhileTyping,
}

fn plain(text: &str) -> Choice {
    Choice {
        value: text.to_owned(),
        name: text.to_owned(),
        aside: String::new(),
    }
}

fn terms(list: &str, typed: &str) -> Vec<Choice> {
    Choices::List(vocabulary::list(list)).matching(typed)
}

fn narrows_terms(typed: &str) -> bool {
    typed.chars().count() > 2
}

/// The terms of an element's own list. A year that is already typed goes into each form of date.
fn own_terms(list: &str, typed: &str, opening: Opening) -> Vec<Choice> {
    if opening == Opening::WhileTyping {
        return if narrows_terms(typed) || typed.starts_with('[') {
            terms(list, typed)
        } else {
            Vec::new()
        };
    }
    let mut choices = terms(list, "");
    if typed.trim().len() == 4
        && let Ok(year) = typed.trim().parse::<u16>()
    {
        let year = year.to_string();
        for choice in &mut choices {
            choice.value = choice.value.replacen("AAAA", &year, 1);
            choice.name = choice.name.replacen("AAAA", &year, 1);
        }
    }
    choices
}

impl Draft {
    /// What the assistant proposes for the row, such as "1 volume" for the extent of a book.
    pub fn proposed_extent(&self, row: &Row) -> Option<String> {
        self.assistant.proposal(self, row.element?)
    }

    /// Each choice is the cell's whole new text.
    pub fn suggestions(
        &self,
        row: &Row,
        cell: Cell,
        completions: &Completions,
        opening: Opening,
    ) -> Vec<Choice> {
        let typed = self.text(cell);
        // A line is offered whole headings instead.
        if cell.part == Part::Line {
            return Vec::new();
        }
        let row = &self.row_of_cell(row, cell);
        let Some(element) = row.element else {
            return Vec::new();
        };
        let mut found = Vec::new();
        if let Some(proposal) = self.proposed_extent(row)
            && proposal.starts_with(&typed)
        {
            found.push(plain(&proposal));
        }
        if let Some(code) = element.code {
            found.extend(
                completions
                    .of(row.tag, code, &typed)
                    .iter()
                    .map(|value| plain(value)),
            );
        }
        if element.code == Some('1') && row.tag.is("4XX") {
            let fitting = EMBEDDED
                .into_iter()
                .filter(|start| start.starts_with(&typed));
            found.extend(fitting.filter_map(|start| self.embedded_field(start)));
        }
        if let Input::Terms(list) = &element.input {
            found.extend(own_terms(list, &typed, opening));
        }
        found.extend(self.terms_of_aids(cell, element, &typed, opening));
        found.retain(|choice| choice.value != typed);
        found
    }

    /// `start` is the tag and the indicators that a $1 holds.
    fn embedded_field(&self, start: &str) -> Option<Choice> {
        let definition = self.definition(links::embedded_tag(start)?)?;
        Some(Choice {
            value: start.to_owned(),
            name: definition.name.get().to_owned(),
            aside: start.replace(' ', "#"),
        })
    }

    /// In a value that is a list of terms parted by commas, the terms that could end the last.
    fn terms_of_aids(
        &self,
        cell: Cell,
        host: &Element,
        typed: &str,
        opening: Opening,
    ) -> Vec<Choice> {
        let (done, last) = typed.split_at(typed.rfind(", ").map_or(0, |comma| comma + 2));
        let field = match self.field_of(cell) {
            Some(field) if opening == Opening::Asked || narrows_terms(last) => field,
            _ => return Vec::new(),
        };
        let mut found = Vec::new();
        for element in field.elements() {
            if element.code == host.code
                && let Some(aid) = &element.aid
                && aid.join == ", "
                && aid.pattern.is_none()
                && let Input::Terms(list) = &element.input
                && self.suits(element)
            {
                found.extend(terms(list, last).into_iter().map(|term| Choice {
                    value: format!("{done}{}", term.value),
                    aside: element.name.get().to_owned(),
                    ..term
                }));
            }
        }
        found
    }
}
