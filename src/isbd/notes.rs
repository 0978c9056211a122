//! Area 7: the notes (3XX), then those that the links (4XX) ask for.

use super::area::{Area, BETWEEN_AREAS};
use super::areas::{join, punctuate};
use crate::rda::vocabulary;
use crate::record::{Field, Path, Record};
use crate::unimarc::{self, dictionary, links, non_filing};

/// Among how many notes the title of a link is looked for.
const MOST_NOTES: usize = 20;

pub fn notes(record: &Record) -> Area {
    let notes = record
        .tagged("3XX")
        .filter(|(_, field)| !unimarc::is_local(field.tag));
    let mut area = join(notes, BETWEEN_AREAS, note);
    area.append(BETWEEN_AREAS, notes_of_links(record));
    area
}

fn note((index, field): (usize, &Field)) -> Area {
    punctuate((index, field), |code, previous, value| {
        match (field.tag.as_str(), code) {
            ("328", 'z' | 'a'..='e') => Some((" : ", value)),
            ("326", 'b') => Some((" ", value.enclosed('(', ')'))),
            // Coded, or meant for programs.
            ("325", 'h' | 'j') | (_, 'u' | 'z') => None,
            ("327", 'a'..='i') => Some((" ; ", value)),
            ("321" | "325", 'x') => Some((", ", value.labelled("ISSN"))),
            ("325", 'y') => Some((", ", value.labelled("ISBN"))),
            (_, 'a') if previous == Some('a') => Some((" ; ", value)),
            (_, 'a'..='y') => Some((", ", in_words(field, code, value))),
            _ => None,
        }
    })
}

/// A code gives way to its French name.
fn in_words(field: &Field, code: char, mut value: Area) -> Area {
    let definition = dictionary::field(field.tag).and_then(|field| field.subfield(code));
    if let Some(list) = definition.and_then(|definition| definition.list.as_deref()) {
        for span in &mut value.spans {
            span.text = vocabulary::list(list).name(&span.text).french().to_owned();
        }
    }
    value
}

/// Links of one tag that follow each other share their opening words.
fn notes_of_links(record: &Record) -> Area {
    let asking = || {
        record
            .tagged("4XX")
            .filter(|(_, link)| link.indicators[1] == '1')
    };
    let mut area = Area::default();
    if asking().next().is_none() {
        return area;
    }
    let written: Vec<_> = ["300", "305", "311", "324", "325"]
        .iter()
        .flat_map(|tag| record.values(tag, 'a'))
        .take(MOST_NOTES)
        .collect();
    let has_contents = record.has("327");
    // The last 447 gives what the merger formed.
    let last_merger = record.tagged("447").last().map(|(index, _)| index);
    let mut previous = None;
    for (index, link) in asking() {
        let Some(opening) = vocabulary::list("link-notes").term(link.tag.as_str()) else {
            continue;
        };
        let Some(title) = links::linked_title(link).map(non_filing::shown) else {
            continue;
        };
        // The cataloguer may have written the note.
        if title.is_empty()
            || link.tag == "464" && has_contents
            || written.iter().any(|note| note.contains(&*title))
        {
            continue;
        }
        if link.tag == "447" && previous == Some(link.tag) && Some(index) == last_merger {
            area.append(", ", Area::supplied("pour former"));
            area.append(" : ", linked(index, link));
        } else if previous.replace(link.tag) == Some(link.tag) {
            area.append(" ; ", linked(index, link));
        } else {
            area.append(BETWEEN_AREAS, Area::supplied(opening.name.french()));
            area.append(" : ", linked(index, link));
        }
    }
    area
}

/// The other resource: its title, its first author, its ISSN and the place of this one in it.
fn linked(index: usize, link: &Field) -> Area {
    let mut area = Area::default();
    let at = |subfield: usize| {
        Area::of(
            &link.subfields[subfield].value,
            Path {
                field: index,
                subfield,
            },
        )
    };
    let of = |code| link.position(code).map(at).unwrap_or_default();
    if link.has('1') {
        let title = links::linked_title(link);
        if let Some(position) = link
            .subfields
            .iter()
            .position(|subfield| Some(subfield.value.as_str()) == title)
        {
            area = at(position);
        }
    } else {
        area.append("", of('t'));
        area.append(". ", of('h'));
        area.append(if link.has('h') { ", " } else { ". " }, of('i'));
        area.append(" : ", of('o'));
        area.append(" / ", of(if link.has('f') { 'f' } else { 'a' }));
        area.append(", ", of('x').labelled("ISSN"));
    }
    area.append(if link.tag == "463" { ", " } else { " ; " }, of('v'));
    area
}
