//! Reading a UNIMARC authority record, and making one from a heading.

use compact_str::CompactString;

use super::entry::{Authority, Entry, Usage, is_period};
use super::number::{self, Agency};
use super::{Heading, Kind, transfer};
use crate::record::{Field, Indicator, Leader, Record, Subfield};
use crate::unimarc::non_filing;

/// The vocabularies that 152 $b may name. Koha puts its type of authority there instead.
const SYSTEMS: [&str; 4] = ["rameau", "fmesh", "mesh", "lc"];
const LONGEST_NOTE: usize = 200;

/// The 2XX that is transferred, with its index: the one in Latin script, else the first.
pub fn heading_field(record: &Record) -> Option<(usize, &Field)> {
    let is_latin = |field: &Field| field.value('7').and_then(|code| code.get(4..6)) == Some("ba");
    let latin = record.tagged("2XX").find(|(_, field)| is_latin(field));
    latin.or_else(|| record.tagged("2XX").next())
}

/// The text of a 2XX, 4XX, 5XX or 7XX. Its $9 is no number of Koha's, and its $3 is another record's.
pub fn heading_in(field: &Field) -> Option<Heading> {
    let mut heading = Heading::read(Kind::in_authority(field.tag)?, field).without_links();
    heading.system = None;
    (!heading.head().parts.is_empty()).then_some(heading)
}

fn headings<'a>(record: &'a Record, tags: &'a str) -> impl Iterator<Item = Heading> + 'a {
    record
        .tagged(tags)
        .filter_map(|(_, field)| heading_in(field))
}

/// The numbers that the agencies give this entity, as a $3 has them.
#[derive(Default)]
struct Numbers {
    agency: Option<CompactString>,
    own: Option<CompactString>,
    former: Vec<CompactString>,
    equivalents: Vec<CompactString>,
}

impl Numbers {
    fn of(record: &Record) -> Self {
        let id = record.id().map(str::trim).filter(|id| !id.is_empty());
        let mut numbers = Self::default();
        match id.and_then(number::of_agency) {
            Some(number) => numbers.agency = Some(number),
            None => numbers.own = id.map(Into::into),
        }
        for (_, field) in record.tagged("035") {
            let found = field.value('a').and_then(number::of_agency);
            let is_merged = field.value('9') == Some("sudoc") && numbers.own.is_none();
            if is_merged {
                numbers.former.extend(found);
            } else {
                numbers.equivalents.extend(found);
            }
        }
        for (_, field) in record.tagged("039") {
            if field.value('o') == Some("OPP") && field.has('d') {
                numbers.former.extend(field.value('a').map(Into::into));
            }
        }
        // A library's copy keeps the number of its source in one of these.
        let controls = ["009", "003"]
            .into_iter()
            .filter_map(|tag| record.field(tag)?.data());
        let sources: Vec<_> = controls
            .chain(record.values("033", 'a'))
            .filter_map(number::of_agency)
            .collect();
        if numbers.agency.is_none() {
            // Among several in 035, some are of records that were merged.
            let sole = match &numbers.equivalents[..] {
                [sole] => Some(sole),
                _ => None,
            };
            numbers.agency = sources.first().or(sole).cloned();
        }
        numbers.equivalents.extend(sources);
        numbers
            .equivalents
            .retain(|other| Some(other) != numbers.agency.as_ref());
        numbers.equivalents.dedup();
        numbers
    }
}

fn usage(record: &Record, heading: &Heading) -> Usage {
    if heading.kind != Kind::Topic {
        return Usage::Any;
    }
    let marked = record.field("008").and_then(Field::data);
    // IdRef spreads over $a and $b what the BnF has in the positions of $a.
    let code = record
        .value("106", 'b')
        .or_else(|| record.value("106", 'a')?.get(1..2));
    match (marked, code) {
        (Some(marked), _) if marked.starts_with("Tz") => Usage::Period,
        (None, Some("2") | None) if is_period(&heading.text()) => Usage::Period,
        (_, Some("1")) => Usage::Head,
        (_, Some("2")) => Usage::Subdivision,
        _ => Usage::Any,
    }
}

/// What tells it from its namesakes: a note or, for a name that has none, its first source.
pub fn note(record: &Record) -> String {
    let is_name = record.has("200") || record.has("210");
    let tags: &[&str] = if is_name {
        &["300", "340", "810"]
    } else {
        &["300", "340", "330"]
    };
    let mut notes = tags.iter().filter_map(|tag| record.value(tag, 'a'));
    let note = non_filing::shown(notes.next().unwrap_or_default());
    let spaced = note.split_whitespace().collect::<Vec<_>>().join(" ");
    spaced.chars().take(LONGEST_NOTE).collect()
}

/// `None` for a record that establishes no heading: one that is deleted, a reference, a work or an expression.
pub fn entry(record: &Record) -> Option<Entry> {
    if record.leader.get(5) == 'd' || matches!(record.leader.get(6), 'y' | 'z') {
        return None;
    }
    let preferred = heading_in(heading_field(record)?.1)?;
    let numbers = Numbers::of(record);
    let agency = numbers.agency.as_deref().and_then(Agency::of);
    let mut heading = preferred.clone();
    heading.indicators = transfer::indicators(&heading);
    let named = record
        .value("152", 'b')
        .map(|name| name.trim().to_lowercase());
    heading.system = match named {
        Some(name) if SYSTEMS.contains(&name.as_str()) => Some(name.into()),
        // Both agencies give this to names and titles too.
        _ if agency.is_some() => Some("rameau".into()),
        _ => None,
    };
    let links = &mut heading.elements[0].links;
    links.number = numbers.agency;
    if agency == Some(Agency::Bnf) {
        links.standard = record.value("010", 'a').and_then(number::isni_link);
    }
    let mut parallels: Vec<_> = headings(record, "2XX")
        .chain(headings(record, "7XX"))
        .collect();
    parallels.retain(|other| *other != preferred);
    Some(Entry {
        usage: usage(record, &heading),
        heading,
        authority: Some(Box::new(Authority {
            own: numbers.own,
            former: numbers.former,
            equivalents: numbers.equivalents,
            variants: headings(record, "4XX").collect(),
            parallels,
            note: note(record),
        })),
    })
}

/// An authority record for `heading`, still without its number, its date and its source. `resource` is the record in
/// which the heading was found. `None` for a series.
pub fn from_heading(heading: &Heading, resource: &Record) -> Option<Record> {
    let mut leader = Leader::from_bytes(b"00000nx   2200000   45  ")?;
    leader.set(9, &heading.kind.entity_code()?.to_string());
    let parts = heading
        .elements
        .iter()
        .flat_map(|element| element.parts.clone());
    let indicators = match heading.kind {
        Kind::Title => [Indicator::BLANK; 2],
        _ => transfer::indicators(heading),
    };
    let mut rules = Field::of("152", "##", [('a', "RDA-FR")]);
    if matches!(heading.kind, Kind::Topic | Kind::Form | Kind::Place) {
        // A term that the library makes up is none of Rameau's.
        rules.subfields = vec![Subfield::new('b', "local")];
    }
    let mut fields = vec![
        Field::of("100", "##", [('a', "        afrey50      ba0")]),
        rules,
        Field::new(heading.kind.heading_tag()?, indicators, parts.collect()),
    ];
    let mut number = heading
        .links()
        .number
        .as_deref()
        .unwrap_or_default()
        .to_owned();
    // It is then the library's copy of the agency's authority, and the link stays right.
    if let Some(agency) = Agency::of(&number) {
        if agency == Agency::Bnf {
            number.insert_str(0, "FRBNF");
        }
        fields.insert(0, Field::of("035", "##", [('a', number)]));
    }
    fields.extend(citation(resource).map(|source| Field::of("810", "##", [('a', source)])));
    Some(Record::new(leader, fields))
}

/// "Cent ans de solitude / Gabriel García Márquez, 1995"
fn citation(resource: &Record) -> Option<String> {
    let mut text = non_filing::shown(resource.value("200", 'a')?).into_owned();
    if let Some(statement) = resource.value("200", 'f') {
        text += &format!(" / {}", non_filing::shown(statement));
    }
    if let Some(date) = resource.value("214", 'd').or(resource.value("210", 'd')) {
        text += &format!(", {}", date.trim());
    }
    Some(text)
}
