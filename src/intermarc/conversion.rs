//! An INTERMARC record and its analytical sub-records as one UNIMARC record.

use super::coded::CodedData;
use super::mapping::Purpose;
use super::traced::TracedField;
use super::unmapped::{Tally, Unmapped};
use super::{fields, names};
use crate::dialect::Dialect;
use crate::rda::types::Aspect;
use crate::rda::vocabulary;
use crate::record::{Field, Path, Record, Subfield};
use crate::unimarc::general_data;

#[derive(Clone, Debug)]
pub struct Conversion {
    pub record: Record,
    /// How many sub-records went into it.
    pub parts: usize,
    pub unmapped: Tally,
}

/// `parts` are the sub-records that follow `record` in its file. Those embedded in it are found here.
pub fn to_unimarc(record: &Record, parts: &[Record]) -> Conversion {
    let mut unmapped = Tally::default();
    let mut coded = CodedData::of(record);
    let mut targets = std::mem::take(&mut coded.targets);
    fields::convert(record, Purpose::Record, &mut targets);
    count_unmapped(record, &targets, Some(&coded), &mut unmapped);
    let mut all_parts = Vec::new();
    collect_embedded(record, &mut all_parts);
    for part in parts {
        all_parts.push(part);
        collect_embedded(part, &mut all_parts);
    }
    for (part, rank) in all_parts.iter().zip(1..) {
        let mut own = Vec::new();
        fields::convert(part, Purpose::Part, &mut own);
        count_unmapped(part, &own, None, &mut unmapped);
        // As in BnF's UNIMARC, $9 ties together the fields of one part.
        let link = format!("a{:03}000", part_number(part).unwrap_or(rank));
        for target in &mut own {
            target.supply(0, &[('9', &link)]);
        }
        targets.append(&mut own);
    }
    let mut converted = Record::new(
        coded.leader,
        targets.into_iter().map(|target| target.field).collect(),
    );
    add_isbd_types(&mut converted);
    converted.fields.sort_by_key(|field| field.tag);
    if let Some(field) = converted.field_mut("100") {
        field.set(
            'a',
            general_data::rebuilt(field.value('a').unwrap_or_default()),
        );
    }
    set_aside_wrong_numbers(&mut converted, &mut unmapped);
    replace_local_languages(&mut converted, &mut unmapped);
    Conversion {
        record: converted,
        parts: all_parts.len(),
        unmapped,
    }
}

/// As BnF does, puts before each 181 and 182 a field that says the same in ISBD's codes.
fn add_isbd_types(record: &mut Record) {
    let mut fields = Vec::new();
    for mut field in std::mem::take(&mut record.fields) {
        if let Some(codes) = isbd_codes(&field) {
            let earlier = fields
                .iter()
                .filter(|other: &&Field| other.tag == field.tag)
                .count();
            let mut subfields = vec![('6', format!("{:02}", earlier + 1))];
            subfields.extend(codes);
            fields.push(Field::of(field.tag.as_str(), "#0", subfields));
            field
                .subfields
                .insert(0, Subfield::new('6', format!("{:02}", earlier + 2)));
        }
        fields.push(field);
    }
    record.fields = fields;
}

/// `None` unless every type that the field names has its equivalent.
fn isbd_codes(field: &Field) -> Option<Vec<(char, String)>> {
    let aspect = Aspect::of_tag(field.tag)?;
    if !field.has(aspect.code()) || field.has('6') {
        return None;
    }
    let mut codes = Vec::new();
    for code in field.values(aspect.code()) {
        codes.extend(aspect.isbd_codes(code)?);
    }
    Some(codes)
}

/// BnF adds codes of its own to ISO 639-2, whose code for an uncoded language is `mis`.
fn replace_local_languages(record: &mut Record, tally: &mut Tally) {
    let is_standard = |code: &str| {
        ["languages", "languages-former"]
            .iter()
            .any(|list| vocabulary::list(list).term(code).is_some())
    };
    for field in &mut record.fields {
        let has_languages = matches!(field.tag.number(), Some(225 | 510));
        let is_language = |code| field.tag == "101" || (has_languages && code == 'z');
        for language in field
            .subfields
            .iter_mut()
            .filter(|one| is_language(one.code) && !is_standard(&one.value))
        {
            tally.count(Unmapped::Language(language.value.to_string()));
            language.value = "mis".into();
        }
    }
}

/// UNIMARC keeps $a for a valid standard number, and $z for any other.
fn set_aside_wrong_numbers(record: &mut Record, tally: &mut Tally) {
    let wrong: Vec<_> = Dialect::Unimarc
        .schema()
        .standard_numbers(record)
        .filter(|number| number.scheme.parse(number.text).is_err())
        .map(|number| number.path)
        .collect();
    for path in wrong {
        let field = &mut record.fields[path.field];
        field.subfields[path.subfield].code = 'z';
        tally.count(Unmapped::WrongNumber(field.tag));
    }
}

fn collect_embedded<'a>(record: &'a Record, parts: &mut Vec<&'a Record>) {
    for part in record.fields.iter().flat_map(|field| &field.embedded) {
        parts.push(part);
        collect_embedded(part, parts);
    }
}

/// In 001, the three figures after the record number.
fn part_number(part: &Record) -> Option<usize> {
    part.id()?.strip_prefix("FRBNF")?.get(8..11)?.parse().ok()
}

/// `coded` is `None` for a sub-record, whose 001 and 003 only repeat its parent's.
fn count_unmapped(
    record: &Record,
    targets: &[TracedField],
    coded: Option<&CodedData>,
    tally: &mut Tally,
) {
    let mut used: Vec<Path> = targets
        .iter()
        .flat_map(|target| target.sources.iter().flatten().copied())
        .collect();
    used.sort_unstable();
    for (index, field) in record.fields.iter().enumerate() {
        let is_settled = match coded {
            Some(coded) if coded.has_read(record, index) => {
                if coded.leaves_codes(field) {
                    tally.count(Unmapped::Positions(field.tag));
                }
                true
            }
            Some(_) => false,
            None => field.tag == "001" || field.tag == "003",
        };
        let filled = field
            .subfields
            .iter()
            .enumerate()
            .filter(|(_, subfield)| !subfield.value.trim().is_empty());
        let (taken, left): (Vec<_>, Vec<_>) = filled.partition(|&(subfield, _)| {
            used.binary_search(&Path {
                field: index,
                subfield,
            })
            .is_ok()
        });
        if !taken.is_empty() {
            for (_, subfield) in &left {
                tally.count(Unmapped::Data(field.tag, Some(subfield.code)));
            }
        } else if !left.is_empty() && !is_settled {
            tally.count(Unmapped::Data(field.tag, None));
        }
        for (_, role) in taken.iter().filter(|(_, subfield)| subfield.code == '4') {
            if names::unimarc_role(&role.value).is_none() {
                tally.count(Unmapped::Role(role.value.to_string()));
            }
        }
    }
}
