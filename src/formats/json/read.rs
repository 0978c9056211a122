//! Builds a record from its JSON.

use std::fmt;
use std::marker::PhantomData;

use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};

use crate::formats::charset::excerpt;
use crate::formats::leader::read_leader;
use crate::formats::names::{read_subfield, read_tag};
use crate::formats::text::decode_lines;
use crate::formats::{CharsetHint, Note, NoteKind, Parsed};
use crate::i18n::msg;
use crate::record::{Field, Indicator, Tag};

#[derive(Deserialize)]
struct JsonRecord {
    leader: Option<String>,
    fields: Vec<Entries<JsonField>>,
}

#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "a field is neither a text nor ind1, ind2 and subfields"
)]
enum JsonField {
    Control(String),
    Data(DataField),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct DataField {
    ind1: Option<String>,
    ind2: Option<String>,
    subfields: Vec<Entries<String>>,
}

/// An object's entries in their order. A map would keep only the last of a repeated key.
struct Entries<T>(Vec<(String, T)>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Entries<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(EntriesVisitor(PhantomData))
    }
}

struct EntriesVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for EntriesVisitor<T> {
    type Value = Entries<T>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut entries = Vec::new();
        while let Some(entry) = map.next_entry()? {
            entries.push(entry);
        }
        Ok(Entries(entries))
    }
}

pub fn read(bytes: &[u8], hint: CharsetHint) -> Result<Parsed, Note> {
    let mut parsed = Parsed::default();
    let source = decode_lines(bytes, hint, &mut parsed).join("\n");
    let json: JsonRecord = serde_json::from_str(&source)
        .map_err(|error| msg!("json-broken", cause = error.to_string()))?;
    let Parsed { record, notes, .. } = &mut parsed;
    match json.leader {
        Some(leader) => record.leader = read_leader(&leader, notes),
        None => notes.push(Note::of_kind(
            NoteKind::LeaderMissing,
            msg!("leader-missing"),
        )),
    }
    for (name, content) in json.fields.into_iter().flat_map(|entries| entries.0) {
        let tag = read_tag(&name, notes);
        record.fields.push(match content {
            JsonField::Control(data) => Field::control(tag, data),
            JsonField::Data(data) => data_field(tag, data, notes),
        });
    }
    Ok(parsed)
}

fn data_field(tag: Tag, data: DataField, notes: &mut Vec<Note>) -> Field {
    if data.ind1.is_none() || data.ind2.is_none() {
        notes.push(Note::on(tag, msg!("indicators-missing")));
    }
    let indicators = [data.ind1, data.ind2].map(|found| {
        let found = found.unwrap_or_default();
        if found.chars().count() > 1 {
            let message = msg!("indicators-odd", found = excerpt(&found));
            notes.push(Note::on(tag, message));
        }
        let first = found.trim().chars().find(|letter| !letter.is_control());
        first.map_or(Indicator::BLANK, Indicator)
    });
    let subfields = data
        .subfields
        .into_iter()
        .flat_map(|entries| entries.0)
        .map(|(code, value)| read_subfield(tag, &code, value.into(), notes));
    Field::new(tag, indicators, subfields.collect())
}
