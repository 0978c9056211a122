//! The areas that follow their fields subfield by subfield.

use rustc_hash::FxHashMap;

use super::area::{Area, BETWEEN_AREAS};
use crate::record::{Field, Path, Record};
use crate::unimarc::{links, order};

/// One field's text, in ISBD's order where the stored one is plainly a slip. `place` gives the mark and final form of a value from its code and the code shown before it,
/// or `None` to leave it out.
pub fn punctuate(
    (index, field): (usize, &Field),
    place: impl Fn(char, Option<char>, Area) -> Option<(&'static str, Area)>,
) -> Area {
    let mut area = Area::default();
    let mut previous = None;
    let positions = order::mended(field).unwrap_or_else(|| (0..field.subfields.len()).collect());
    for position in positions {
        let subfield = &field.subfields[position];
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
    // The rank of the first statement that has each $6.
    let mut firsts = FxHashMap::default();
    for (index, field) in fields {
        let first = *firsts
            .entry((field.tag, links::pairing(field)))
            .or_insert(statements.len());
        match statements.get_mut(first) {
            Some((twin, statement)) if links::are_paired(twin, field) => {
                statement.append(if mark == " " { mark } else { " = " }, text((index, field)));
            }
            _ => statements.push((field, text((index, field)))),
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
        // With no $f before it, it is the first statement of responsibility.
        'g' if matches!(previous, Some('a' | 'c' | 'e' | 'h' | 'i')) => " / ",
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
            'g' if previous == Some('b') && !field.1.has('f') => Some((" / ", value)),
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
        let mut statement = punctuate(field, |code, _, value| match code {
            'a' | 'b' => Some((", ", value)),
            'c' => Some((" ; ", value)),
            _ => None,
        });
        // ISBD 3.1.3: the coordinates and the equinox share their parentheses.
        let coordinates = punctuate(field, |code, _, value| {
            matches!(code, 'd' | 'e' | 'f').then(|| (" ; ", value.unenclosed('(', ')')))
        });
        statement.append(" ", coordinates.enclosed('(', ')'));
        statement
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

fn is_a_doi(field: &Field) -> bool {
    field
        .value('2')
        .is_some_and(|source| source.eq_ignore_ascii_case("doi"))
}

/// ISBD 8.2.
fn key_title(record: &Record) -> Area {
    let Some(field) = record.tagged("530").next() else {
        return Area::default();
    };
    punctuate(field, |code, _, value| match code {
        'a' => Some((" ", value)),
        'b' => Some((" ", value.enclosed('(', ')'))),
        _ => None,
    })
}

pub fn identifiers(record: &Record) -> Area {
    let mut area = Area::default();
    for (tag, label) in [
        ("010", "ISBN"),
        ("011", "ISSN"),
        ("013", "ISMN"),
        ("016", "ISRC"),
        ("017", "DOI"),
        ("071", ""),
        ("073", "EAN"),
    ] {
        let is_shown = |(_, field): &(usize, &Field)| tag != "017" || is_a_doi(field);
        for (rank, field) in record.tagged(tag).filter(is_shown).enumerate() {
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
            if tag == "011" && rank == 0 && has_valid_number {
                statement.append(" = ", key_title(record));
            }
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
