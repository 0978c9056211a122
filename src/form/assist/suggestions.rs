//! What a free-text cell offers: values from the batch, fixed phrases, the carrier's unit, the terms of its aids.

use super::completions::Completions;
use crate::form::definition::Input;
use crate::form::draft::Draft;
use crate::form::draft::cell::Cell;
use crate::form::layout::choices::{Choice, Choices};
use crate::form::layout::sheet::Row;
use crate::rda::types::Aspect;
use crate::rda::vocabulary;
use crate::unimarc::{dictionary, links};

/// The fields usually embedded in a link, each with its indicators.
const EMBEDDED: [&str; 10] = [
    "2001 ", "001", "010  ", "011  ", "205  ", "214 0", "50010", "5300 ", "700 1", "71002",
];

impl Draft {
    /// The extent that the record's carrier calls for: "1 volume", "1 DVD vidéo".
    pub fn proposed_extent(&self, row: &Row) -> Option<String> {
        let is_extent = row.element.is_some_and(|element| element.id == "extent");
        let carrier = Aspect::Carrier
            .list()
            .term(self.carriers().first().filter(|_| is_extent)?)?;
        Some(format!("1 {}", carrier.name.french()))
    }

    /// Each choice is the cell's whole new text. With `asked`, the list was opened on purpose, so all of it is given.
    pub fn suggestions(
        &self,
        row: &Row,
        cell: Cell,
        completions: &Completions,
        asked: bool,
    ) -> Vec<Choice> {
        let (typed, Some(element)) = (self.text(cell), row.element) else {
            return Vec::new();
        };
        let plain = |value: &str| Choice {
            value: value.to_owned(),
            name: value.to_owned(),
            aside: String::new(),
        };
        let mut found: Vec<_> = self
            .proposed_extent(row)
            .filter(|extent| extent.starts_with(&typed))
            .map(|extent| plain(&extent))
            .into_iter()
            .collect();
        found.extend(
            element
                .code
                .into_iter()
                .flat_map(|code| completions.of(row.tag, code, &typed))
                .map(plain),
        );
        if element.code == Some('1') && row.tag.is("4XX") {
            let name = |opening: &str| {
                Some(
                    dictionary::field(links::embedded_tag(opening)?)?
                        .name
                        .get()
                        .to_owned(),
                )
            };
            let openings = EMBEDDED
                .into_iter()
                .filter(|opening| opening.starts_with(&typed));
            found.extend(openings.filter_map(|opening| {
                Some(Choice {
                    name: name(opening)?,
                    aside: opening.replace(' ', "#"),
                    ..plain(opening)
                })
            }));
        }
        let terms = |id: &str, typed: &str| Choices::List(vocabulary::list(id)).matching(typed);
        if let Input::Terms(id) = &element.input {
            let year = typed
                .trim()
                .parse::<u16>()
                .ok()
                .filter(|_| typed.trim().len() == 4 && asked);
            let fitting = if asked {
                terms(id, "")
            } else if typed.chars().count() > 2 || typed.starts_with('[') {
                terms(id, &typed)
            } else {
                Vec::new()
            };
            // A year that is already typed goes into each form of date.
            let dated = |text: String| {
                year.map_or(text.clone(), |year| {
                    text.replacen("AAAA", &year.to_string(), 1)
                })
            };
            found.extend(fitting.into_iter().map(|choice| Choice {
                value: dated(choice.value),
                name: dated(choice.name),
                ..choice
            }));
        }
        let (done, last) = typed.split_at(typed.rfind(", ").map_or(0, |comma| comma + 2));
        let aids = self
            .field(cell.field)
            .and_then(|field| field.group)
            .into_iter()
            .flat_map(|group| &group.elements);
        for aid in aids.filter(|aid| {
            aid.code == element.code
                && aid
                    .aid
                    .as_ref()
                    .is_some_and(|aid| aid.join == ", " && aid.pattern.is_none())
                && self.suits(aid)
        }) {
            if let Input::Terms(id) = &aid.input
                && (asked || last.chars().count() > 2)
            {
                found.extend(terms(id, last).into_iter().map(|term| Choice {
                    value: format!("{done}{}", term.value),
                    aside: aid.name.get().to_owned(),
                    ..term
                }));
            }
        }
        found.retain(|choice| choice.value != typed);
        found
    }
}
