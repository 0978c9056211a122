//! The Sudoc's cataloguing format, as WinIBW shows it, made the UNIMARC that systems exchange.

use crate::export::quoted;
use crate::formats::Note;
use crate::i18n::msg;
use crate::rda::dates::coded_dates;
use crate::record::{Field, Indicator, Leader, Record};
use crate::unimarc::{coded, general_data};

pub fn to_exchange_format(record: &mut Record, notes: &mut Vec<Note>) {
    rename_subfields(record, notes);
    take_leader_from_008(record, notes);
    take_general_data_from_104(record, notes);
}

/// Capital codes in other fields are a library's own.
fn rename_subfields(record: &mut Record, notes: &mut Vec<Note>) {
    for field in &mut record.fields {
        for subfield in &mut field.subfields {
            let found = subfield.code;
            subfield.code = match (field.tag.number(), found) {
                (Some(10), 'A') => 'a',
                (Some(181..=183), 'P') => '6',
                _ => continue,
            };
            // A $6 opens with the reason for the link, and z is any other than a second script.
            if found == 'P' && subfield.value.len() == 2 {
                subfield.value.insert(0, 'z');
            }
            notes.push(Note::on(
                field.tag,
                msg!("preset-sudoc-code", found = found, code = subfield.code),
            ));
        }
    }
}

/// A record that came with a leader of its own keeps it.
fn take_leader_from_008(record: &mut Record, notes: &mut Vec<Note>) {
    let Some((index, field)) = record.tagged("008").next() else {
        return;
    };
    if record.leader == Leader::default()
        && field.subfields.len() == 1
        && let Some(codes) = field.value('a').and_then(type_and_level)
    {
        notes.push(Note::on(
            field.tag,
            msg!("preset-sudoc-008", found = quoted(field)),
        ));
        record.leader.set(6, &codes);
        record.fields.remove(index);
    }
}

/// Leader/06-07, from the first two letters of 008 $a.
fn type_and_level(value: &str) -> Option<String> {
    let mut letters = value.trim().chars();
    let kind = match letters.next()? {
        'A' => 'a',
        'B' => 'g',
        'F' => 'b',
        'G' => 'j',
        'I' => 'k',
        'K' => 'e',
        'L' => 'd',
        'M' => 'c',
        'N' => 'i',
        'O' => 'l',
        'P' => 'f',
        'V' => 'r',
        'Z' => 'm',
        _ => return None,
    };
    let level = match letters.next()? {
        'a' => 'm',
        'b' | 'd' => 's',
        'r' => 'c',
        's' => 'a',
        _ => return None,
    };
    Some(format!("{kind}{level}"))
}

/// The Sudoc's 100 holds only dates; the other codes of 100 $a are in 104.
fn take_general_data_from_104(record: &mut Record, notes: &mut Vec<Note>) {
    let Some((index, field)) = record.tagged("104").next() else {
        return;
    };
    let year = record.value("100", 'a').unwrap_or_default().trim();
    let Some(value) = with_dates(record, year).and_then(|value| with_codes(value, field)) else {
        return;
    };
    notes.push(Note::on(
        field.tag,
        msg!("preset-sudoc-104", found = quoted(field)),
    ));
    record.fields.remove(index);
    if let Some(general) = record.field_mut("100") {
        general.indicators = [Indicator::BLANK; 2];
        general.set('a', value);
    } else {
        record.insert(Field::of("100", "##", [('a', value)]));
    }
}

/// A whole 100 $a for a record whose own holds `year`, such as `2019` or `19XX`, or nothing.
fn with_dates(record: &Record, year: &str) -> Option<String> {
    let is_year = year.len() == 4
        && year
            .chars()
            .all(|sign| sign.is_ascii_digit() || sign == 'X');
    if !is_year && !year.is_empty() {
        return None;
    }
    let year = year.replace('X', " ");
    let last = record.value("100", 'b').unwrap_or_default();
    let is_serial = record.leader.get(7) == 's';
    let dates = match coded_dates(record) {
        Some(dates) if year.is_empty() || (last.is_empty() && coded::get(&dates, 1, 4) == year) => {
            dates
        }
        _ if year.is_empty() => "u".to_owned(),
        _ if is_serial && last.is_empty() => format!("a{year}9999"),
        _ if is_serial => format!("b{year}{last}"),
        _ if last.is_empty() => format!("d{year}"),
        _ => format!("g{year}{last}"),
    };
    dates
        .is_ascii()
        .then(|| coded::set(&general_data::rebuilt(""), 8, 9, &dates))
}

/// `None` unless every subfield of the 104 has a place in 100 $a.
fn with_codes(mut value: String, field: &Field) -> Option<String> {
    for subfield in &field.subfields {
        let (start, length) = match subfield.code {
            'a' => (17, 3),
            'b' => (20, 1),
            'c' => (25, 1),
            'd' => (34, 2),
            'e' => (21, 1),
            'f' => (22, 3),
            _ => return None,
        };
        let codes: String = field.values(subfield.code).map(str::trim).collect();
        if !codes.is_ascii() || codes.len() > length {
            return None;
        }
        value = coded::set(&value, start, length, &codes);
    }
    Some(value)
}
