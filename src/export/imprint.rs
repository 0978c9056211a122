//! Writes the statements of 214 and 219 as a 210, for the systems that know no other.

use serde::{Deserialize, Serialize};

use super::quoted;
use crate::fold::words;
use crate::formats::Note;
use crate::i18n::msg;
use crate::rda::dates;
use crate::rda::imprint::Function;
use crate::record::{Field, Indicator, Record, Subfield, Tag};

/// The field in which an export gives the publisher and the date.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Imprint {
    #[default]
    Keep,
    Field210,
}

/// Leaves no 214 or 219. What a 210 has no place for goes to a note (306).
pub fn write_as_210(record: &mut Record, notes: &mut Vec<Note>) {
    let mut statements = take(record, "214");
    let mut provisional = take(record, "219");
    drop_repeats(&mut provisional, &statements, notes);
    statements.extend(provisional);
    if statements.is_empty() {
        return;
    }
    let mut older = take(record, "210");
    statements.sort_by_key(|field| Function::of(field, record));
    let leading = Function::of(&statements[0], record);
    // A distributor of the same name does not stand in for the publisher.
    if leading <= Function::Production {
        drop_repeats(&mut older, &statements, notes);
    }
    let (mut main, rest): (Vec<_>, Vec<_>) = statements.into_iter().partition(|field| {
        leading <= Function::Production && Function::of(field, record) == leading
    });
    drop_repeats(&mut main, &older, notes);

    let mut imprints = publications(main, leading, notes);
    for field in older.extract_if(.., |field| {
        imprints.iter().any(|other| competes(field, other))
    }) {
        move_to_note(record, &field, notes);
    }
    imprints.extend(older);
    if imprints.is_empty() {
        imprints.push(Field::new(
            Tag::of("210"),
            [Indicator::BLANK; 2],
            Vec::new(),
        ));
    }
    for statement in &rest {
        add_statement(record, &mut imprints[0], statement, notes);
    }
    if !imprints[0].has('d')
        && let Some(year) = rest
            .iter()
            .find_map(|statement| year_in(statement.value('d')?))
    {
        notes.push(Note::on(
            Tag::of("210"),
            msg!("preset-year-supplied", year = &year),
        ));
        add_date(&mut imprints[0], &year);
    }
    for field in imprints {
        if !field.subfields.is_empty() {
            record.insert(field);
        }
    }
}

/// A field that holds embedded records stays as it is.
pub fn is_movable(field: &Field, tag: &str) -> bool {
    field.tag == tag && field.embedded.is_empty()
}

fn take(record: &mut Record, tag: &str) -> Vec<Field> {
    record
        .fields
        .extract_if(.., |field| is_movable(field, tag))
        .collect()
}

/// Drops those of `fields` whose every value is among the words of `others`.
fn drop_repeats(fields: &mut Vec<Field>, others: &[Field], notes: &mut Vec<Note>) {
    let Some(other) = others.first() else {
        return;
    };
    let padded = |subfield: &Subfield| format!(" {} ", words(&subfield.value));
    let stated: Vec<_> = others.iter().flat_map(text_of).map(padded).collect();
    let is_repeat = |field: &mut Field| {
        text_of(field)
            .map(padded)
            .all(|value| stated.iter().any(|other| other.contains(&value)))
    };
    for field in fields.extract_if(.., is_repeat) {
        let message = msg!(
            "preset-imprint-dropped",
            found = quoted(&field),
            other = other.tag
        );
        notes.push(Note::on(field.tag, message));
    }
}

/// The subfields that hold words, as against links and codes.
fn text_of(field: &Field) -> impl Iterator<Item = &Subfield> {
    field
        .subfields
        .iter()
        .filter(|subfield| !subfield.code.is_ascii_digit() && !subfield.value.trim().is_empty())
}

/// Whether the field is one of a pair in two scripts.
fn is_paired(field: &Field) -> bool {
    field.has('6') || field.has('7')
}

/// Whether both tell of the same time, in the same script.
fn competes(one: &Field, other: &Field) -> bool {
    one.indicators[0].notation() == other.indicators[0].notation()
        && !is_paired(one)
        && !is_paired(other)
}

/// Co-publishers share a 210. A later publisher, or a second script, has its own.
fn publications(statements: Vec<Field>, function: Function, notes: &mut Vec<Note>) -> Vec<Field> {
    let mut imprints: Vec<Field> = Vec::new();
    for mut field in statements {
        notes.push(Note::on(field.tag, msg!("preset-imprint-as-210")));
        field.tag = Tag::of("210");
        field.indicators[1] = if function == Function::Production {
            Indicator('1')
        } else {
            Indicator::BLANK
        };
        let Some(shared) = imprints.iter_mut().find(|other| competes(&field, other)) else {
            imprints.push(field);
            continue;
        };
        for subfield in field.subfields {
            if subfield.code == 'd' {
                add_date(shared, &subfield.value);
            } else {
                let place = shared.position('d').unwrap_or(shared.subfields.len());
                shared.subfields.insert(place, subfield);
            }
        }
    }
    imprints
}

/// Adds a statement that is not the publisher's. In $c, a distributor would pass for a publisher.
fn add_statement(
    record: &mut Record,
    imprint: &mut Field,
    statement: &Field,
    notes: &mut Vec<Note>,
) {
    match Function::of(statement, record) {
        Function::Manufacture if !is_paired(statement) => {
            for Subfield { code, value } in &statement.subfields {
                let code = match code {
                    'a' => 'e',
                    'b' => 'f',
                    'c' => 'g',
                    'd' => 'h',
                    other => *other,
                };
                let moved = Subfield::new(code, value.clone());
                if !imprint.subfields.contains(&moved) {
                    imprint.subfields.push(moved);
                }
            }
        }
        Function::Copyright
            if statement
                .subfields
                .iter()
                .all(|subfield| subfield.code == 'd') =>
        {
            for date in statement.values('d') {
                add_date(imprint, date);
            }
        }
        _ => return move_to_note(record, statement, notes),
    }
    notes.push(Note::on(statement.tag, msg!("preset-imprint-as-210")));
}

fn add_date(imprint: &mut Field, date: &str) {
    let date = date.trim();
    match imprint.value('d') {
        Some(dates) if dates.split(',').any(|other| other.trim() == date) => {}
        Some(dates) => imprint.set('d', format!("{dates}, {date}")),
        None => imprint
            .subfields
            .insert(place_for_date(imprint), Subfield::new('d', date)),
    }
}

/// Before the printer's subfields.
pub fn place_for_date(imprint: &Field) -> usize {
    let is_printer = |subfield: &Subfield| matches!(subfield.code, 'e'..='h');
    imprint
        .subfields
        .iter()
        .position(is_printer)
        .unwrap_or(imprint.subfields.len())
}

/// The first year that `date` names: none for a decade, or for a year between two others.
pub fn year_in(date: &str) -> Option<String> {
    let year = dates::read(date).find_map(|date| date.period?.first())?;
    if year.earliest == year.latest {
        year.earliest.map(|year| year.to_string())
    } else {
        None
    }
}

/// Keeps the words of a statement in a 306, after the name of its function.
pub fn move_to_note(record: &mut Record, statement: &Field, notes: &mut Vec<Note>) {
    let mut text = match Function::of(statement, record) {
        Function::Publication => "Publication",
        Function::Production => "Production",
        Function::Distribution => "Diffusion",
        Function::Manufacture => "Fabrication",
        Function::Copyright => "Copyright",
    }
    .to_owned();
    for (rank, subfield) in text_of(statement).enumerate() {
        text += match subfield.code {
            _ if rank == 0 => " : ",
            'a' | 'e' => " ; ",
            'c' | 'g' => " : ",
            _ => ", ",
        };
        text += subfield.value.trim();
    }
    let mut note = Field::of("306", "##", [('a', text)]);
    let codes = statement
        .subfields
        .iter()
        .filter(|subfield| subfield.code.is_ascii_digit());
    note.subfields.extend(codes.cloned());
    record.insert(note);
    notes.push(Note::on(
        statement.tag,
        msg!("preset-imprint-noted", found = quoted(statement)),
    ));
}
