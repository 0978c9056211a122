//! Area 4, from 214 or else from the older 219 and 210. A statement that stands in two of them is shown once.

use super::area::Area;
use super::areas::{join, punctuate};
use crate::record::{Field, Record};

pub fn imprint(record: &Record) -> Area {
    let tag = if record.has("214") { "214" } else { "219" };
    let of_function = |wanted: &'static str| {
        record
            .tagged(tag)
            .filter(move |(_, field)| wanted.contains(function(field)))
    };
    let mut area = join(of_function("01"), " ; ", statement);
    let distribution = join(of_function("2"), " ; ", statement);
    let from_210 =
        area.is_empty() && (distribution.is_empty() || record.value("210", 'c').is_some());
    if from_210 {
        area = join(record.tagged("210"), " ; ", statement);
    }
    let is_new = |area: &Area, other: &Area| {
        let shown = area.text();
        !from_210
            || other
                .spans
                .iter()
                .any(|span| span.source.is_some() && !shown.contains(&span.text))
    };
    let mut distribution = if is_new(&area, &distribution) {
        distribution.qualified("(diffusion/distribution)")
    } else {
        Area::default()
    };
    // The copyright follows the publisher, or the distributor if there is no other.
    if area.is_empty() {
        area = std::mem::take(&mut distribution);
    }
    let copyright = join(of_function("4"), ", ", |field| {
        punctuate(field, |code, _, value| {
            (code == 'd').then(|| (", ", spelled_out(value)))
        })
    });
    let year = |area: &Area| {
        area.text()
            .replace(|letter: char| !letter.is_ascii_digit(), "")
    };
    if !from_210 || !area.text().contains(&year(&copyright)) {
        area.append(", ", copyright);
    }
    area.append(" ; ", distribution);
    let mut manufacture = join(of_function("3"), " ; ", statement);
    if from_210 && manufacture.is_empty() {
        manufacture = join(record.tagged("210"), " ; ", |field| {
            punctuate(field, |code, _, value| {
                place(code, ['e', 'f', 'g', 'h'], value)
            })
        });
    }
    if is_new(&area, &manufacture) {
        area.append(" ", manufacture.enclosed('(', ')'));
    }
    area
}

/// The second indicator of 214; one that names no function counts as publication.
fn function(field: &Field) -> char {
    match field.indicators[1].0 {
        function @ '1'..='4' => function,
        _ => '0',
    }
}

fn statement(field: (usize, &Field)) -> Area {
    punctuate(field, |code, _, value| match code {
        // The imprint or colophon of an early book, transcribed whole.
        'r' | 's' => Some((". ", value)),
        _ => place(code, ['a', 'b', 'c', 'd'], value),
    })
}

fn place(
    code: char,
    [place, address, name, date]: [char; 4],
    value: Area,
) -> Option<(&'static str, Area)> {
    match code {
        _ if code == place => Some((" ; ", value)),
        _ if code == address => Some((" ", value.enclosed('(', ')'))),
        _ if code == name => Some((" : ", value)),
        _ => (code == date).then_some((", ", value)),
    }
}

/// 214 #4 stores "C 2016". "P 2016" is already a form of RDA-FR 2.11.1.3.
fn spelled_out(mut date: Area) -> Area {
    for span in &mut date.spans {
        if let Some(year) = span.text.strip_prefix("C ") {
            span.text = format!("copyright {year}");
        }
    }
    date
}
