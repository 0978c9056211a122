//! Writes MarcEdit's notation, `=200  1\$aTitle`, in UTF-8.

use super::escapes::{escape, spell};
use crate::record::{Field, Record, Tag};

/// Embedded records are left to the caller.
pub fn write_marcedit(record: &Record) -> String {
    let mut text = String::from("=LDR  ");
    escape(record.leader.as_str(), &['#', '\\'], &mut text);
    text.push('\n');
    for field in &record.fields {
        write_field(field, &mut text);
        text.push('\n');
    }
    text
}

fn write_field(field: &Field, line: &mut String) {
    line.push('=');
    let is_plain = field.tag.bytes().iter().all(u8::is_ascii_alphanumeric);
    for letter in field.tag.as_str().chars() {
        // Both of these tags would be read as a leader.
        if is_plain && field.tag != Tag::LEADER && field.tag != "000" {
            line.push(letter);
        } else {
            spell(letter, line);
        }
    }
    line.push_str("  ");
    if let Some(data) = field.data() {
        let mut letters = data.chars();
        // Spelling out the first character tells such a field from a data field.
        if !field.tag.is_control()
            && let Some(first) = letters.next()
        {
            spell(first, line);
        }
        for letter in letters {
            write_coded(letter, line);
        }
        return;
    }
    for indicator in field.indicators {
        match indicator.0 {
            '#' => spell('#', line),
            letter => write_coded(letter, line),
        }
    }
    for subfield in &field.subfields {
        line.push('$');
        escape(subfield.code.encode_utf8(&mut [0; 4]), &[' '], line);
        for letter in subfield.value.chars() {
            write_letter(letter, line);
        }
    }
}

/// In control fields and indicators, a blank is a backslash.
fn write_coded(letter: char, line: &mut String) {
    match letter {
        ' ' => line.push('\\'),
        '\\' => line.push_str("{bsol}"),
        _ => write_letter(letter, line),
    }
}

fn write_letter(letter: char, line: &mut String) {
    match letter {
        // Other programs know no name for the non-filing marks.
        '\u{88}' | '\u{89}' | '\u{98}' | '\u{9c}' => line.push(letter),
        _ => escape(letter.encode_utf8(&mut [0; 4]), &[], line),
    }
}
