//! Tests of the forms, and the ways in which they type into a draft.

mod adding;
mod authorities;
mod codes;
mod definitions;
mod editing;
mod examples;
mod intermarc;
mod lines;
mod mapping_page;

use std::path::Path;

use super::definition::template::Template;
use super::definition::{self, Element, Group};
use super::layout::additions::Addition;
use super::{Cell, Draft, View};
use crate::dialect::Dialect;
use crate::testing::{lines, record};

fn templates() -> Vec<Template> {
    Template::all(&[])
}

fn draft(fields: &str) -> Draft {
    Draft::new(&record(fields), View::Forms, None)
}

fn group(id: &str) -> &'static Group {
    definition::groups(Dialect::Unimarc)
        .find(|group| group.id == id)
        .unwrap_or_else(|| panic!("no group {id}"))
}

/// "title/parallel-title"
fn element(id: &str) -> (&'static Group, &'static Element) {
    let (group, id) = id
        .split_once('/')
        .map(|(owner, id)| (group(owner), id))
        .unwrap();
    (
        group,
        group
            .elements
            .iter()
            .find(|element| element.id == id)
            .unwrap_or_else(|| panic!("no element {id}")),
    )
}

impl Draft {
    fn cells(&self) -> Vec<Cell> {
        self.cards()
            .iter()
            .flat_map(|card| &card.blocks)
            .flat_map(|block| &block.rows)
            .flat_map(|row| &row.cells)
            .map(|cell| cell.0)
            .collect()
    }

    fn showing(&self, text: &str) -> Cell {
        self.cells()
            .into_iter()
            .find(|&cell| self.text(cell) == text)
            .unwrap_or_else(|| panic!("no cell shows {text}"))
    }

    fn enter(&mut self, id: &str, near: Option<Cell>, text: &str) -> Cell {
        let (group, element) = element(id);
        let cell = self.add(Addition::Element(group, element), near).unwrap();
        self.type_out(cell, text);
        cell
    }

    /// Letter by letter, as the window does.
    fn type_out(&mut self, cell: Cell, text: &str) {
        for (at, letter) in text.char_indices() {
            self.set(cell, &text[..at + letter.len_utf8()]);
        }
    }

    fn lines(&self, tag: &str) -> Vec<String> {
        lines(&self.bind().record, tag)
            .iter()
            .map(|line| line.replace("{U+0098}", "‹").replace("{U+009C}", "›"))
            .collect()
    }
}
