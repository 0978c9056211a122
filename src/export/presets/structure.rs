//! What both systems need of a record's leader, fields and subfield codes.

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::formats::Note;
use crate::formats::charset::excerpt;
use crate::i18n::msg;
use crate::record::{Field, Indicator, Record, Subfield};

/// Both systems read leader/22 as a length, where INTERMARC has a letter.
pub fn mend_entry_map(record: &mut Record, notes: &mut Vec<Note>) {
    let found = record.leader.get(22);
    if !found.is_ascii_digit() {
        record.leader.set(22, "0");
    }
    if found.is_alphabetic() {
        notes.push(msg!("preset-leader-22", found = found).into());
    }
}

pub fn compose_accents(record: &mut Record, notes: &mut Vec<Note>) {
    let mut changed = false;
    for field in &mut record.fields {
        for embedded in &mut field.embedded {
            compose_accents(embedded, notes);
        }
        for Subfield { value, .. } in &mut field.subfields {
            if !value.is_ascii() && !is_nfc(value) {
                *value = value.nfc().collect();
                changed = true;
            }
        }
    }
    if changed {
        notes.push(msg!("preset-nfc").into());
    }
}

pub fn mend_fields(record: &mut Record, notes: &mut Vec<Note>) {
    let mut blanked = false;
    for field in &mut record.fields {
        for embedded in &mut field.embedded {
            mend_entry_map(embedded, notes);
            mend_fields(embedded, notes);
        }
        for indicator in &mut field.indicators {
            if indicator.is_blank() && *indicator != Indicator::BLANK {
                *indicator = Indicator::BLANK;
                blanked = true;
            }
        }
        mend_codes(field, notes);
    }
    if blanked {
        notes.push(msg!("preset-indicators").into());
    }
    let empty = record.fields.extract_if(.., |field| {
        field.subfields.is_empty() && field.embedded.is_empty()
    });
    notes.extend(empty.map(|field| Note::on(field.tag, msg!("preset-empty-field"))));
    if !record
        .fields
        .is_sorted_by_key(|field| !field.tag.is_control())
    {
        record.fields.sort_by_key(|field| !field.tag.is_control());
        notes.push(msg!("preset-control-first").into());
    }
}

/// Both systems take the one byte after the delimiter as the code.
fn mend_codes(field: &mut Field, notes: &mut Vec<Note>) {
    if field.tag.is_control() && field.data().is_some() {
        return;
    }
    for subfield in field
        .subfields
        .iter_mut()
        .filter(|subfield| !subfield.code.is_ascii_graphic())
    {
        let found = subfield.code;
        let quoted = excerpt(&found.to_string());
        subfield.code = latin_twin(found).unwrap_or('a');
        if latin_twin(found).is_some() || found.is_whitespace() || found.is_control() {
            notes.push(Note::on(
                field.tag,
                msg!("code-unreadable", found = quoted, code = subfield.code),
            ));
        } else {
            // It may be the first letter of a value whose code was left out.
            subfield.value.insert(0, found);
            notes.push(Note::on(
                field.tag,
                msg!("preset-code-kept", found = quoted),
            ));
        }
    }
}

/// The code that a Cyrillic keyboard's letter looks like.
fn latin_twin(code: char) -> Option<char> {
    "асеорху"
        .chars()
        .zip("aceopxy".chars())
        .find(|twins| twins.0 == code)
        .map(|twins| twins.1)
}

pub fn mend_leader(record: &mut Record, notes: &mut Vec<Note>) {
    let before = record.leader;
    record
        .leader
        .set(0, &before.as_str().replace(['#', '-'], " "));
    record.leader.set(9, " 22");
    record.leader.set(20, "450 ");
    if record.leader != before {
        notes.push(msg!("preset-leader").into());
    }
}

/// Both systems read fields 001 to 009 as one value, in which a delimiter would be a stray byte.
pub fn flatten_control_fields(record: &mut Record, notes: &mut Vec<Note>) {
    for field in &mut record.fields {
        if field.tag.is_control() && field.data().is_none() && field.embedded.is_empty() {
            let message = msg!("preset-control-flattened", found = super::quoted(field));
            notes.push(Note::on(field.tag, message));
            let values: Vec<_> = field
                .subfields
                .iter()
                .map(|subfield| subfield.value.as_str())
                .collect();
            *field = Field::control(field.tag, values.join(" "));
        }
    }
}
