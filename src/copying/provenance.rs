//! Where a copied record comes from: its address in 033 and its number in 035, each with the source and the day.

use crate::rda::number::Number;
use crate::record::{Field, Record};
use crate::remote::found::Hit;

/// The fields that credit the source of a hit.
pub fn of_hit(hit: &Hit) -> Vec<Field> {
    let credit = |tag, identifier: &str| {
        let subfields = [
            ('a', identifier.trim()),
            ('2', &hit.source),
            ('d', &hit.day),
        ];
        Field::of(tag, "##", subfields)
    };
    let mut fields = Vec::new();
    fields.extend(address_of(&hit.record).map(|address| credit("033", &address)));
    if let Some(id) = hit.record.id().filter(|id| !id.trim().is_empty()) {
        fields.push(credit("035", id));
    }
    if fields.is_empty() {
        let note = format!("Notice copiée de {} ({}).", hit.source, hit.day);
        fields.push(Field::of("830", "##", [('a', note)]));
    }
    fields
}

/// The record's own permanent address.
pub fn address_of(record: &Record) -> Option<String> {
    let mut stated = ["003", "009"]
        .into_iter()
        .filter_map(|tag| record.field(tag)?.data());
    if let Some(address) = stated.find(|address| address.starts_with("http")) {
        return Some(address.to_owned());
    }
    let own = Number::parse(record.id()?)?;
    if !Number::record_ids_of(record).contains(&own) {
        return None;
    }
    match own {
        Number::Ark(ark) => Some(format!("https://catalogue.bnf.fr/{ark}")),
        Number::Ppn(ppn) => Some(format!("https://www.sudoc.fr/{ppn}")),
        _ => None,
    }
}

/// Each takes the place of a field that has the same identifier.
pub fn add(record: &mut Record, credits: Vec<Field>) {
    for credit in credits {
        let is_same =
            |field: &Field| field.tag == credit.tag && field.value('a') == credit.value('a');
        record.fields.retain(|field| !is_same(field));
        record.insert(credit);
    }
}
