//! The keys by which the headings of a file are compared with each other.

use super::keys::{Key, KeyKind};
use super::values::{Value, value_at};
use crate::authority::{self, AccessPoint, Kind, Role};
use crate::fold::fold;
use crate::record::{Path, Record};

/// What the BnF's records carry in $3 before many different subdivisions.
const NO_AUTHORITY: &str = "99999999";

/// A key for each linked element of a bibliographic record's headings, and for each person.
pub fn of_resource(record: &Record, keys: &mut Vec<Key>) {
    for (index, kind, spans) in AccessPoint::spans_in(record) {
        let field = &record.fields[index];
        // The title in 500 or in a link often goes on beyond that of the linked record.
        if matches!(Role::of(field.tag), Role::Series | Role::Title) {
            continue;
        }
        for (rank, span) in spans.iter().enumerate() {
            let links = || span.links.iter().map(|&link| &field.subfields[link]);
            let with_code = |code| links().find(|link| link.code == code);
            let number = with_code('3')
                .or_else(|| with_code('9'))
                .map(|link| link.value.trim())
                .filter(|number| *number != NO_AUTHORITY);
            let is_person = kind == Kind::Person && rank == 0;
            if number.is_none() && !is_person {
                continue;
            }
            let text =
                authority::spelling(kind, span.text.iter().map(|&part| &field.subfields[part]));
            let value = Value {
                text: &text,
                ..value_at(
                    record,
                    Path {
                        field: index,
                        subfield: span.text[0],
                    },
                )
            };
            let link = number.map(|number| {
                keys.push_mut(Key::new(KeyKind::Link, value, number))
                    .fingerprint
            });
            if is_person {
                keys.push(Key::new(KeyKind::Person(link), value, &name_in(&text)));
            }
        }
    }
}

/// The folded letters before any dates or qualifiers.
fn name_in(line: &str) -> String {
    let mut name = fold(line.split('(').next().unwrap_or_default());
    name.retain(char::is_alphanumeric);
    name
}

/// The heading that an authority record establishes, in its vocabulary.
pub fn of_authority(record: &Record, keys: &mut Vec<Key>) {
    if let Some((index, field)) = authority::record::heading_field(record)
        && let Some(heading) = authority::record::heading_in(field)
        && let Some(subfield) = field.position('a')
        && record.leader.get(5) != 'd'
    {
        let system = record.value("152", 'b').unwrap_or_default();
        let normal = format!("{} {system} {}", field.tag, heading.spelling());
        let value = value_at(
            record,
            Path {
                field: index,
                subfield,
            },
        );
        keys.push(Key {
            value: heading.text().into(),
            ..Key::new(KeyKind::Heading, value, &normal)
        });
    }
}
