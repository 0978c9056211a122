//! What an authority record needs before Koha will load it.

use crate::authority::record::heading_field;
use crate::authority::{Kind, layout, number};
use crate::formats::Note;
use crate::i18n::msg;
use crate::record::{Field, Indicator, Record};
use crate::unimarc::{coded, general_data};

const GENERAL_DATA_LENGTH: usize = 24;

/// The error is why Koha could not tell the record's type.
pub fn prepare_for_koha(record: &mut Record, notes: &mut Vec<Note>) -> Result<(), Note> {
    let heading = heading_field(record).map(|(_, field)| field.tag);
    let Some(code) = heading
        .and_then(Kind::in_authority)
        .and_then(Kind::entity_code)
    else {
        return Err(msg!("preset-authority-no-type").into());
    };
    record.leader.set(9, &code.to_string());
    for indicator in record
        .fields
        .iter_mut()
        .flat_map(|field| &mut field.indicators)
    {
        if indicator.is_blank() {
            *indicator = Indicator::BLANK;
        }
    }
    put_heading_first(record, notes);
    drop_agency_codes(record, notes);
    mend_general_data(record, notes);
    Ok(())
}

/// Koha copies the first 2XX into the bibliographic records, and IdRef puts the one in another script first.
fn put_heading_first(record: &mut Record, notes: &mut Vec<Note>) {
    let first = record.tagged("2XX").next().map(|(index, _)| index);
    if let Some((first, (latin, field))) = first.zip(heading_field(record))
        && first != latin
    {
        notes.push(Note::on(field.tag, msg!("preset-authority-latin-first")));
        record.fields[first..=latin].rotate_right(1);
    }
}

/// The agencies' $9 is a code on the form of the name. Koha would take `0` or `1` for the number of an authority.
fn drop_agency_codes(record: &mut Record, notes: &mut Vec<Note>) {
    let is_agencys = record.id().and_then(number::of_agency).is_some();
    let mut has_dropped = false;
    for field in &mut record.fields {
        if matches!(field.tag.number(), Some(200..=299 | 400..=599 | 700..=799)) {
            // In a library's own record, a related heading may be linked by Koha's number.
            let keeps_numbers = !is_agencys && field.tag.is("5XX");
            let count = field.subfields.len();
            field.subfields.retain(|subfield| {
                subfield.code != '9' || (keeps_numbers && layout::is_koha_number(&subfield.value))
            });
            has_dropped |= field.subfields.len() < count;
        }
    }
    record
        .fields
        .retain(|field| !field.subfields.is_empty() || !field.embedded.is_empty());
    if has_dropped {
        notes.push(msg!("preset-authority-codes").into());
    }
}

/// Koha's XML parser reads the character set in 100 $a, and stops if it is not there.
fn mend_general_data(record: &mut Record, notes: &mut Vec<Note>) {
    let Some(found) = record.value("100", 'a') else {
        let value = format!("{}afrey50      ba0", general_data::today());
        record
            .fields
            .retain(|field| field.tag != "100" || field.has('a'));
        let index = record.insert(Field::of("100", "##", [('a', value)]));
        return notes.push(Note::on(
            record.fields[index].tag,
            msg!("preset-100-supplied"),
        ));
    };
    if found.chars().count() < GENERAL_DATA_LENGTH - 1
        && found.is_ascii()
        && found.get(13..15) == Some("50")
    {
        // Its run of blanks was collapsed.
        let mended = coded::set(&format!("{:21}", &found[..15]), 21, 3, found[15..].trim());
        let message = msg!("preset-100-rebuilt", found = found);
        if let Some(field) = record.field_mut("100") {
            field.set('a', mended);
            notes.push(Note::on(field.tag, message));
        }
    }
}
