//! Brings a record within MarcXchange's schema, as far as that loses none of its data.

use crate::formats::Note;
use crate::formats::charset::excerpt;
use crate::i18n::msg;
use crate::record::{Field, Indicator, Record};

/// Adjusts the record and says how. What could only be made valid by changing its meaning stays, and is said too.
pub fn conform(record: &mut Record, notes: &mut Vec<Note>) {
    conform_attributes(record, notes);
    match record.leader.get(22) {
        '0'..='9' => {}
        letter if letter.is_ascii_alphabetic() => {
            notes.push(msg!("marcxchange-leader", letter = letter).into());
        }
        _ => {
            record.leader.set(22, "0");
            notes.push(msg!("marcxchange-leader-set").into());
        }
    }
    let fields = std::mem::take(&mut record.fields);
    record.fields.reserve(fields.len());
    for mut field in fields {
        if field.subfields.is_empty() && field.embedded.is_empty() {
            notes.push(Note::on(field.tag, msg!("preset-empty-field")));
            continue;
        }
        conform_field(&mut field, notes);
        // A field holds subfields or records, not both.
        let second = (!field.subfields.is_empty() && !field.embedded.is_empty()).then(|| {
            notes.push(Note::on(field.tag, msg!("marcxchange-field-split")));
            Field {
                embedded: std::mem::take(&mut field.embedded),
                ..Field::new(field.tag, field.indicators, vec![])
            }
        });
        record.fields.push(field);
        record.fields.extend(second);
    }
    if !record
        .fields
        .is_sorted_by_key(|field| field.data().is_none())
    {
        record.fields.sort_by_key(|field| field.data().is_none());
        notes.push(msg!("preset-control-first").into());
    }
}

/// An `id` must be an XML name, which BnF's ARKs are not, and unique in the file, which no record can know.
fn conform_attributes(record: &mut Record, notes: &mut Vec<Note>) {
    let is_token_letter = |letter: char| letter.is_ascii_alphanumeric() || "._:-".contains(letter);
    let Record {
        attributes, fields, ..
    } = record;
    attributes.retain(|(name, value)| {
        let is_valid = name != "id" && !value.is_empty() && value.chars().all(is_token_letter);
        let is_in_a_field = || {
            fields
                .iter()
                .filter_map(Field::data)
                .any(|data| data.ends_with(value.as_str()))
        };
        if !is_valid && !is_in_a_field() {
            notes.push(
                msg!(
                    "marcxchange-attribute",
                    name = name.as_str(),
                    value = excerpt(value)
                )
                .into(),
            );
        }
        is_valid
    });
}

fn conform_field(field: &mut Field, notes: &mut Vec<Note>) {
    let tag = field.tag;
    let mut note = |message| notes.push(Note::on(tag, message));
    if tag == "000" || !tag.bytes().iter().all(u8::is_ascii_alphanumeric) {
        note(msg!("marcxchange-tag"));
    }
    if let Some(data) = field.data()
        && !tag.is_control()
    {
        note(msg!("text-without-subfield", text = excerpt(data)));
        field.subfields[0].code = 'a';
    }
    for indicator in field
        .indicators
        .iter_mut()
        .filter(|indicator| !indicator.0.is_ascii())
    {
        note(msg!("indicator-blanked", found = indicator.0));
        *indicator = Indicator::BLANK;
    }
    for subfield in field
        .subfields
        .iter()
        .filter(|subfield| subfield.code > '\u{ff}')
    {
        note(msg!("marcxchange-code", code = subfield.code));
    }
    for embedded in &mut field.embedded {
        conform(embedded, notes);
    }
}
