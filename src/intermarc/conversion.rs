//! An INTERMARC record and its analytical sub-records as one UNIMARC record.

use super::coded::CodedData;
use super::draft::Draft;
use super::mapping::Purpose;
use super::unmapped::{Tally, Unmapped};
use super::{fields, names};
use crate::rda::identifiers::Scheme;
use crate::rda::vocabulary;
use crate::record::{Path, Record};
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
    let mut drafts = std::mem::take(&mut coded.drafts);
    fields::convert(record, Purpose::Record, &mut drafts);
    count_unmapped(record, &drafts, Some(&coded), &mut unmapped);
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
        own.iter_mut()
            .for_each(|draft| draft.supply(0, &[('9', &link)]));
        drafts.append(&mut own);
    }
    let mut converted = Record::new(
        coded.leader,
        drafts.into_iter().map(|draft| draft.field).collect(),
    );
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
            tally.count(Unmapped::Language(
                std::mem::replace(&mut language.value, "mis".into()).into(),
            ));
        }
    }
}

/// UNIMARC keeps $a for a valid standard number, and $z for any other.
fn set_aside_wrong_numbers(record: &mut Record, tally: &mut Tally) {
    for field in &mut record.fields {
        let scheme = match field.tag.number() {
            Some(10) => Scheme::Isbn,
            Some(11) => Scheme::Issn,
            Some(13) => Scheme::Ismn,
            Some(73) => Scheme::Ean,
            _ => continue,
        };
        for number in field
            .subfields
            .iter_mut()
            .filter(|one| one.code == 'a' && scheme.parse(&one.value).is_err())
        {
            number.code = 'z';
            tally.count(Unmapped::WrongNumber(field.tag));
        }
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
fn count_unmapped(record: &Record, drafts: &[Draft], coded: Option<&CodedData>, tally: &mut Tally) {
    let mut used: Vec<Path> = drafts
        .iter()
        .flat_map(|draft| draft.sources.iter().flatten().copied())
        .collect();
    used.sort_unstable();
    for (index, field) in record.fields.iter().enumerate() {
        let is_settled = match coded {
            Some(coded) => coded.account_for(record, index, tally),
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
            left.iter().for_each(|(_, subfield)| {
                tally.count(Unmapped::Data(field.tag, Some(subfield.code)))
            });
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
