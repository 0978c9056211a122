//! The areas that follow their fields subfield by subfield.

use super::area::{Area, BETWEEN_AREAS};
use crate::record::{Field, Path, Record};
use crate::unimarc::{self, links};

/// One field's text. `place` gives the mark and final form of a value from its code and the code shown before it,
/// or `None` to leave it out.
pub fn punctuate(
    (index, field): (usize, &Field),
    place: impl Fn(char, Option<char>, Area) -> Option<(&'static str, Area)>,
) -> Area {
    let mut area = Area::default();
    let mut previous = None;
    for (position, subfield) in field.subfields.iter().enumerate() {
        let value = Area::of(
            &subfield.value,
            Path {
                field: index,
                subfield: position,
            },
        );
        if let Some((mark, value)) =
            place(subfield.code, previous, value).filter(|(_, value)| !value.is_empty())
        {
            area.append(mark, value);
            previous = Some(subfield.code);
        }
    }
    area
}

/// Several fields, `mark` between them. Twins in another script stand together, as parallels.
pub fn join<'a>(
    fields: impl Iterator<Item = (usize, &'a Field)>,
    mark: &str,
    text: impl Fn((usize, &Field)) -> Area,
) -> Area {
    let mut statements: Vec<(&Field, Area)> = Vec::new();
    for (index, field) in fields {
        match statements
            .iter_mut()
            .find(|(first, _)| links::are_paired(first, field))
        {
            Some((_, statement)) => {
                statement.append(if mark == " " { mark } else { " = " }, text((index, field)));
            }
            None => statements.push((field, text((index, field)))),
        }
    }
    let mut area = Area::default();
    for (_, statement) in statements {
        area.append(mark, statement);
    }
    area
}

/// The marks that 200 and 225 share.
fn title_mark(code: char, previous: Option<char>) -> Option<&'static str> {
    Some(match code {
        'a' | 'g' => " ; ",
        'd' => " = ",
        'e' => " : ",
        'f' => " / ",
        'i' if previous == Some('h') => ", ",
        'c' | 'h' | 'i' => ". ",
        _ => return None,
    })
}

pub fn title(record: &Record) -> Area {
    join(record.tagged("200"), ". ", |field| {
        punctuate(field, |code, previous, value| match code {
            'b' => Some((" ", value.enclosed('[', ']'))),
            'j' | 'k' => Some((", ", value)),
            'r' => Some((" ", value)),
            _ => Some((title_mark(code, previous)?, value)),
        })
    })
}

/// Fields whose subfields each have one mark, whatever comes before.
fn by_table(record: &Record, tag: &str, marks: &[(char, &'static str)]) -> Area {
    join(record.tagged(tag), BETWEEN_AREAS, |field| {
        punctuate(field, |code, _, value| {
            marks
                .iter()
                .find(|(own, _)| *own == code)
                .map(|(_, mark)| (*mark, value))
        })
    })
}

pub fn edition(record: &Record) -> Area {
    by_table(
        record,
        "205",
        &[
            ('a', ", "),
            ('b', ", "),
            ('d', " = "),
            ('f', " / "),
            ('g', " ; "),
        ],
    )
}

pub fn material_specific(record: &Record) -> Area {
    let mut area = join(record.tagged("206"), BETWEEN_AREAS, |field| {
        punctuate(field, |code, _, value| match code {
            'a' | 'b' => Some((", ", value)),
            'c' => Some((" ; ", value)),
            'd' | 'e' | 'f' => Some((" ", value.enclosed('(', ')'))),
            _ => None,
        })
    });
    area.append(BETWEEN_AREAS, by_table(record, "207", &[('a', " ; ")]));
    area.append(
        BETWEEN_AREAS,
        by_table(record, "208", &[('a', ", "), ('d', " = ")]),
    );
    area.append(BETWEEN_AREAS, by_table(record, "230", &[('a', ", ")]));
    area
}

pub fn physical_description(record: &Record) -> Area {
    by_table(
        record,
        "215",
        &[
            ('a', ", "),
            ('b', " : "),
            ('c', " : "),
            ('d', " ; "),
            ('e', " + "),
            ('f', ", "),
        ],
    )
}

pub fn series(record: &Record) -> Area {
    join(record.tagged("225"), " ", |field| {
        let statement = punctuate(field, |code, previous, value| match code {
            'v' => Some((" ; ", value)),
            'x' => Some((", ", value.labelled("ISSN"))),
            _ => Some((title_mark(code, previous)?, value)),
        });
        statement.enclosed('(', ')')
    })
}

pub fn notes(record: &Record) -> Area {
    let notes = record
        .tagged("3XX")
        .filter(|(_, field)| !unimarc::is_local(field.tag));
    join(notes, BETWEEN_AREAS, |(index, field)| {
        punctuate((index, field), |code, previous, value| {
            match (field.tag.as_str(), code) {
                ("328", 'z' | 'a'..='e') => Some((" : ", value)),
                ("326", 'b') => Some((" ", value.enclosed('(', ')'))),
                // Coded, or meant for programs.
                ("325", 'h' | 'j') | (_, 'u' | 'z') => None,
                ("327", 'a'..='i') => Some((" ; ", value)),
                (_, 'a') if previous == Some('a') => Some((" ; ", value)),
                (_, 'a'..='y') => Some((", ", value)),
                _ => None,
            }
        })
    })
}

pub fn identifiers(record: &Record) -> Area {
    let mut area = Area::default();
    for (tag, label) in [
        ("010", "ISBN"),
        ("011", "ISSN"),
        ("013", "ISMN"),
        ("071", ""),
        ("073", "EAN"),
    ] {
        for field in record.tagged(tag) {
            let only = |wanted: &str, mark| {
                punctuate(field, |code, _, value| {
                    wanted.contains(code).then_some((mark, value))
                })
            };
            let numbers = |wanted: &str| {
                punctuate(field, |code, _, value| {
                    let number = if label.is_empty() {
                        value
                    } else {
                        value.labelled(label)
                    };
                    let number = match code {
                        'z' => number.qualified("(erroné)"),
                        'y' => number.qualified("(annulé)"),
                        _ => number,
                    };
                    wanted.contains(code).then_some((BETWEEN_AREAS, number))
                })
            };
            // 071 $b is the publisher or label, which goes before the number.
            let is_publishers_number = tag == "071";
            let mut statement = if is_publishers_number {
                only("b", ", ")
            } else {
                Area::default()
            };
            let qualifier = if is_publishers_number { "c" } else { "b" };
            // The Sudoc's cataloguing format has an ISBN of 13 figures in $A.
            let valid = if tag == "010" { "aA" } else { "a" };
            let has_valid_number = !numbers(valid).is_empty();
            statement.append(" ", numbers(if has_valid_number { valid } else { "yz" }));
            statement.append(" ", only(qualifier, ", ").enclosed('(', ')'));
            statement.append(" : ", only("d", ", "));
            area.append(BETWEEN_AREAS, statement);
            if has_valid_number {
                area.append(BETWEEN_AREAS, numbers("yz"));
            }
        }
    }
    area
}
