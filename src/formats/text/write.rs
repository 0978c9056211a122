//! Our line format: `200 1# $aTitle$fAuthor`. It gives back exactly the record that was written.

use super::escapes::{escape, spell};
use super::{DOUBLE_DAGGER, NESTED, NO_BREAK_SPACE, has_coded_blanks, takes_filing_mark};
use crate::record::{Field, Record, Subfield, Tag};

pub fn write(record: &Record) -> String {
    let mut text = String::with_capacity(64 * (record.fields.len() + 1));
    text += "LDR ";
    escape_blanks(record.leader.as_str(), &mut text);
    text.push('\n');
    for (name, value) in &record.attributes {
        text.extend(["@", name, " "]);
        escape(value, &[NO_BREAK_SPACE], &mut text);
        text.push('\n');
    }
    for field in &record.fields {
        text.extend([&write_field(field), "\n"]);
        for embedded in &field.embedded {
            text.extend(
                write(embedded)
                    .lines()
                    .flat_map(|line| [NESTED, line, "\n"]),
            );
        }
    }
    text
}

pub fn write_field(field: &Field) -> String {
    let mut line = String::with_capacity(160);
    if field.tag.bytes().iter().all(u8::is_ascii_alphanumeric) && field.tag != Tag::LEADER {
        line += field.tag.as_str();
    } else {
        for letter in field.tag.as_str().chars() {
            spell(letter, &mut line);
        }
    }
    line.push(' ');
    let body = line.len();
    match field.data() {
        // Spelling out the first character tells such a field from a data field with no subfield.
        Some(data) if field.indicators.iter().all(|indicator| indicator.0 == ' ') => {
            escape_with_first(
                data,
                |first| first == ' ' || !field.tag.is_control(),
                &[DOUBLE_DAGGER, NO_BREAK_SPACE],
                &mut line,
            );
        }
        _ => {
            escape_blanks(
                &String::from_iter(field.indicators.map(|indicator| indicator.0)),
                &mut line,
            );
            line += if field.subfields.is_empty() {
                " $"
            } else {
                " "
            };
            for subfield in &field.subfields {
                write_subfield(field.tag, subfield, &mut line);
            }
        }
    }
    // Text editors trim the ends of lines.
    if line.len() > body && line.ends_with(' ') {
        line.pop();
        spell(' ', &mut line);
    }
    line
}

fn write_subfield(tag: Tag, Subfield { code, value }: &Subfield, line: &mut String) {
    line.push('$');
    if code.is_ascii_alphanumeric() {
        line.push(*code);
    } else {
        escape(code.encode_utf8(&mut [0; 4]), &[' '], line);
    }
    if !has_coded_blanks(tag) {
        // A space after the code would look like yaz's notation.
        let signs: &[char] = if takes_filing_mark(tag, *code) {
            &['@']
        } else {
            &[]
        };
        escape_with_first(value, |first| first == ' ', signs, line);
    } else if value.contains("  ") || value.trim().len() < value.len() {
        escape_blanks(value, line);
    } else {
        escape(value, &['#'], line);
    }
}

/// Like [`escape`], but also spells out the first character if `is_spelled` says so.
fn escape_with_first(
    text: &str,
    is_spelled: impl Fn(char) -> bool,
    also: &[char],
    out: &mut String,
) {
    let first = text.chars().next().filter(|&first| is_spelled(first));
    if let Some(first) = first {
        spell(first, out);
    }
    escape(&text[first.map_or(0, char::len_utf8)..], also, out);
}

/// Writes each blank as `#`.
fn escape_blanks(text: &str, out: &mut String) {
    for (index, word) in text.split(' ').enumerate() {
        out.push_str(if index > 0 { "#" } else { "" });
        escape(word, &['#', '\\', NO_BREAK_SPACE], out);
    }
}
