//! Component parts (464) that do not stop PMB's import, which fails on a $a without all of $e, $f and $g.

use crate::export::quoted;
use crate::formats::Note;
use crate::i18n::msg;
use crate::record::{Field, Record, Subfield, Tag};
use crate::unimarc::links;

/// Gives the text of each such $a another subfield.
pub fn rewrite(record: &mut Record, notes: &mut Vec<Note>) {
    for field in &mut record.fields {
        if field.tag != "464"
            || !field.has('a')
            || ['e', 'f', 'g'].into_iter().all(|code| field.has(code))
        {
            continue;
        }
        if field.has('1') {
            field.subfields = as_standard_subfields(&field.subfields);
        }
        move_authors(field);
        notes.push(Note::on(
            field.tag,
            msg!("preset-part-rewritten", written = quoted(field)),
        ));
    }
    record
        .fields
        .retain(|field| !field.subfields.is_empty() || !field.embedded.is_empty());
}

/// An author becomes a statement of responsibility. With no $t, suppliers use $a for the title.
fn move_authors(field: &mut Field) {
    let authors: Vec<_> = field
        .subfields
        .extract_if(.., |subfield| subfield.code == 'a')
        .collect();
    for Subfield { value, .. } in authors {
        if value.trim().is_empty() {
            continue;
        }
        if field.values('t').all(|title| title.trim().is_empty()) {
            field.set('t', value);
        } else {
            let code = if field.has('f') { 'g' } else { 'f' };
            field.subfields.push(Subfield::new(code, value));
        }
    }
}

/// The fields embedded after each $1, in the other technique of linking.
fn as_standard_subfields(subfields: &[Subfield]) -> Vec<Subfield> {
    let mut standard = Vec::new();
    for run in subfields.chunk_by(|_, next| next.code != '1') {
        let Some((opening, content)) = run.split_first() else {
            continue;
        };
        match links::embedded_tag(&opening.value) {
            Some(tag) if opening.code == '1' && tag.is_control() => {
                standard.push(Subfield::new(
                    '0',
                    opening.value.get(3..).unwrap_or_default(),
                ));
                standard.extend_from_slice(content);
            }
            Some(tag) if opening.code == '1' && tag.is("7XX") => {
                let (codes, name): (Vec<_>, Vec<_>) = content
                    .iter()
                    .partition(|subfield| subfield.code.is_ascii_digit());
                let name: Vec<_> = name.iter().map(|part| part.value.trim()).collect();
                standard.push(Subfield::new('a', name.join(", ")));
                standard.extend(codes.into_iter().cloned());
            }
            Some(tag) if opening.code == '1' => {
                for subfield in content {
                    standard.push(Subfield::new(
                        standard_code(tag, subfield.code),
                        subfield.value.clone(),
                    ));
                }
            }
            _ => standard.extend_from_slice(run),
        }
    }
    standard
}

/// What has no subfield of its own becomes other title information.
fn standard_code(tag: Tag, code: char) -> char {
    match (tag.as_str(), code) {
        ("200" | "225" | "500" | "530", 'a') => 't',
        ("200", 'b' | 'f' | 'g' | 'h' | 'i' | 'v') | (_, '0'..='9') => code,
        ("200", 'd') => 'l',
        ("010", 'a') => 'y',
        ("011", 'a') => 'x',
        ("205", 'a') => 'e',
        ("210" | "214", 'a') => 'c',
        ("210" | "214", 'c') => 'n',
        ("210" | "214", 'd') => 'd',
        ("215", 'a') => 'p',
        ("856", 'u') => 'u',
        _ => 'o',
    }
}
