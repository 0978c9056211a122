//! Writes one record, in its fields' order, with true lengths or not at all.

use super::{
    DELIMITER, ENTRY_BYTES, FIELD_END, MAX_FIELD, MAX_RECORD, RECORD_END, is_delimiter, put_number,
};
use crate::formats::charset::{code_point, excerpt};
use crate::formats::leader::with_lengths;
use crate::formats::{Charset, Note, NoteKind};
use crate::i18n::msg;
use crate::record::{Field, Indicator, Leader, Record, Subfield};

/// Appends the record to `out`, which is left as it was on failure.
/// A field found in `stored` is written with the bytes given there.
pub fn write(
    record: &Record,
    charset: Charset,
    stored: &[(Field, Vec<u8>)],
    out: &mut Vec<u8>,
    notes: &mut Vec<Note>,
) -> Result<(), Note> {
    let start = out.len();
    write_with_embedded(record, charset, stored, out, notes).inspect_err(|_| out.truncate(start))
}

fn write_with_embedded(
    record: &Record,
    charset: Charset,
    stored: &[(Field, Vec<u8>)],
    out: &mut Vec<u8>,
    notes: &mut Vec<Note>,
) -> Result<(), Note> {
    let fields = || {
        record
            .fields
            .iter()
            .filter(|field| field.embedded.is_empty() || !field.subfields.is_empty())
    };
    let start = out.len();
    let base = Leader::LENGTH + fields().count() * ENTRY_BYTES + 1;
    out.resize(start + base, FIELD_END);
    for (index, field) in fields().enumerate() {
        let field_start = out.len();
        match stored.iter().find(|(original, _)| original == field) {
            Some((_, bytes)) => out.extend_from_slice(bytes),
            None => write_field(field, charset, out, notes)?,
        }
        out.push(FIELD_END);
        let length = out.len() - field_start;
        if length > MAX_FIELD {
            return Err(Note::on(field.tag, msg!("field-too-long", length = length)));
        }
        let entry = &mut out[start + Leader::LENGTH + index * ENTRY_BYTES..][..ENTRY_BYTES];
        entry[..3].copy_from_slice(&field.tag.bytes());
        put_number(&mut entry[3..7], length);
        put_number(&mut entry[7..], field_start - start - base);
    }
    out.push(RECORD_END);
    let length = out.len() - start;
    if length > MAX_RECORD {
        return Err(msg!("record-too-long", length = length).into());
    }
    out[start..][..Leader::LENGTH]
        .copy_from_slice(&with_lengths(record.leader, length, base).bytes());
    // ISO 2709 cannot nest records: as in BnF's own files, sub-records follow their parent.
    for field in &record.fields {
        for embedded in &field.embedded {
            notes.push(Note::on(field.tag, msg!("embedded-follows")));
            write_with_embedded(embedded, charset, &[], out, notes)?;
        }
    }
    Ok(())
}

fn write_field(
    field: &Field,
    charset: Charset,
    out: &mut Vec<u8>,
    notes: &mut Vec<Note>,
) -> Result<(), Note> {
    let mut note = |message| notes.push(Note::on(field.tag, message));
    let start = out.len();
    let mut respelled = Vec::new();
    let mut put = |text: &str, out: &mut Vec<u8>| {
        charset
            .encode(text, out, &mut respelled)
            .map_err(|letter| Note {
                tag: Some(field.tag),
                kind: NoteKind::CharsetLacks,
                message: msg!(
                    "charset-lacks",
                    charset = charset.to_string(),
                    letter = letter,
                    code = code_point(letter)
                ),
            })
    };
    let delimiters = match field.data() {
        Some(data) if field.tag.is_control() || field.tag.number().is_none() => {
            put(data, out).map(|()| 0)?
        }
        Some(data) => {
            note(msg!("text-without-subfield", text = excerpt(data)));
            out.extend([b' ', b' ', DELIMITER, b'a']);
            put(data, out).map(|()| 1)?
        }
        None => {
            for Indicator(indicator) in field.indicators {
                if !matches!(indicator, ' '..='~') {
                    note(msg!("indicator-blanked", found = indicator));
                }
                out.push(if matches!(indicator, ' '..='~') {
                    indicator as u8
                } else {
                    b' '
                });
            }
            for subfield in &field.subfields {
                out.push(DELIMITER);
                match subfield.code {
                    code @ ' '..='~' => out.push(code as u8),
                    code if code.is_control() => {
                        note(msg!(
                            "code-unreadable",
                            found = code_point(code),
                            code = 'a'
                        ));
                        out.push(b'a');
                    }
                    code => put(code.encode_utf8(&mut [0; 4]), out)?,
                }
                put(&subfield.value, out)?;
            }
            field.subfields.len()
        }
    };
    // One count for the whole field is much quicker than a search in each value, and a sum is quicker than a filter.
    if out[start..]
        .iter()
        .map(|&byte| u32::from(is_delimiter(byte)))
        .sum::<u32>() as usize
        > delimiters
    {
        note(msg!("stray-terminator"));
        out.truncate(start);
        return write_field(&without_delimiters(field), charset, out, notes);
    }
    if let Some(&sign) = respelled.first() {
        let code = format!("{sign} ({})", code_point(sign));
        note(msg!(
            "charset-respelled",
            charset = charset.to_string(),
            code = code
        ));
    }
    Ok(())
}

fn without_delimiters(field: &Field) -> Field {
    let mut field = field.clone();
    for subfield in &mut field.subfields {
        subfield.value = subfield
            .value
            .replace(['\u{1d}', '\u{1e}', '\u{1f}'], " ")
            .into();
    }
    field
}

/// The record length and base address that the record would have in UTF-8, or zeros if it would not fit.
pub fn lengths(record: &Record) -> (usize, usize) {
    let subfield_length = |subfield: &Subfield| 1 + subfield.code.len_utf8() + subfield.value.len();
    let field_length = |field: &Field| match field.data() {
        Some(data) => data.len() + 1,
        None => 2 + field.subfields.iter().map(subfield_length).sum::<usize>() + 1,
    };
    let base = Leader::LENGTH + record.fields.len() * ENTRY_BYTES + 1;
    let length = base + record.fields.iter().map(field_length).sum::<usize>() + 1;
    if length > MAX_RECORD {
        (0, 0)
    } else {
        (length, base)
    }
}
