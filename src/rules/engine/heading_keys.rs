//! The keys by which the headings of a file are compared with each other.

use super::keys::{Fingerprint, Key, KeyKind};
use super::values::value_at;
use crate::authority::{self, AccessPoint, Kind, layout};
use crate::record::{Path, Record};

/// A key for each linked element of a bibliographic record's headings, and for each person.
pub fn of_resource(record: &Record, keys: &mut Vec<Key>) {
    for (index, point) in AccessPoint::all_of(record) {
        let kind = point.heading.kind;
        let is_linked = point
            .heading
            .elements
            .iter()
            .any(|element| element.links.is_linked());
        if kind == Kind::Series
            || point.role == authority::Role::Title
            || (!is_linked && kind != Kind::Person)
        {
            continue;
        }
        let spans = layout::spans(kind, &record.fields[index].subfields);
        for (rank, (element, span)) in point.heading.elements.iter().zip(spans).enumerate() {
            let value = value_at(
                record,
                Path {
                    field: index,
                    subfield: span.text[0],
                },
            );
            let text = element.spelling(kind);
            let number = element.links.numbers().next();
            let mut add = |kind, normal: &str| {
                keys.push(Key {
                    value: text.as_str().into(),
                    ..Key::new(kind, value, normal)
                });
            };
            if let Some(number) = number {
                add(KeyKind::Link, number);
            }
            if kind == Kind::Person && rank == 0 {
                let link = number.map(|number| Fingerprint::of(KeyKind::Link, number));
                add(KeyKind::Person(link), &authority::bare_name(&text));
            }
        }
    }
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
