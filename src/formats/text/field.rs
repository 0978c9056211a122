//! Reads one field's line.

use super::escapes::{next_letter, unescape};
use super::notation::Notation;
use super::{DOUBLE_DAGGER, has_coded_blanks, opac, takes_filing_mark};
use crate::formats::Note;
use crate::formats::charset::excerpt;
use crate::i18n::msg;
use crate::record::{Field, Indicator, Subfield, Tag};

/// `None` unless the line starts with a tag.
pub fn read_field(line: &str, notation: Notation, notes: &mut Vec<Note>) -> Option<Field> {
    if let Notation::Opac(sign) = notation {
        return opac::read_field(line, sign).or_else(|| read_field(line, Notation::Dollar, notes));
    }
    let (tag, body) = split_tag(line, notation)?;
    let has_daggers =
        !body.contains('$') && body.chars().take(4).any(|letter| letter == DOUBLE_DAGGER);
    let delimiter = if has_daggers && notation == Notation::Dollar {
        DOUBLE_DAGGER
    } else {
        notation.delimiter()
    };
    let (indicators, rest) = split_indicators(body, delimiter);
    let subfields = rest.trim_start_matches([' ', '\t']);
    // MARC::Record indents the value of a control field, which may well start with "_".
    let is_indented_data =
        notation == Notation::MarcRecord && tag.is_control() && body.get(2..4) != Some(" _");
    if !subfields.starts_with(delimiter) || is_indented_data {
        return read_bare_field(tag, body, notation, notes);
    }
    let mut field = Field::new(tag, indicators, Vec::new());
    read_subfields(&mut field, subfields, delimiter, notation);
    Some(field)
}

pub fn split_tag(line: &str, notation: Notation) -> Option<(Tag, &str)> {
    let (mut rest, gap) = if notation == Notation::MarcEdit {
        (line.strip_prefix('=')?, "  ")
    } else {
        (line, " ")
    };
    let mut tag = [0; 3];
    for slot in &mut tag {
        let (letter, spelled, after) = next_letter(rest)?;
        *slot = u8::try_from(letter)
            .ok()
            .filter(|byte| spelled || byte.is_ascii_alphanumeric())?;
        rest = after;
    }
    let body = rest
        .strip_prefix(gap)
        .or(rest.strip_prefix([' ', '\t']))
        .or(rest.is_empty().then_some(""))?;
    Some((Tag::from_bytes(&tag)?, body))
}

/// The indicators, blank where they are left out, and the text after them.
fn split_indicators(body: &str, delimiter: char) -> ([Indicator; 2], &str) {
    let mut indicators = [Indicator::BLANK; 2];
    let mut rest = body;
    for slot in &mut indicators {
        // "_" is also an indicator.
        let opens_a_subfield = delimiter != '_' && rest.starts_with(delimiter);
        if opens_a_subfield {
            break;
        }
        let Some((letter, spelled, after)) = next_letter(rest) else {
            break;
        };
        *slot = if !spelled && matches!(letter, '#' | '\\') {
            Indicator::BLANK
        } else {
            Indicator(letter)
        };
        rest = after;
    }
    (indicators, rest)
}

/// A line with a tag and no subfield.
fn read_bare_field(
    tag: Tag,
    body: &str,
    notation: Notation,
    notes: &mut Vec<Note>,
) -> Option<Field> {
    if tag.is_control()
        || (notation == Notation::MarcEdit && tag.number().is_none())
        || body.starts_with("{U+")
        || (body.is_empty() && notation == Notation::Dollar)
    {
        let data = match notation {
            Notation::Dollar => unescape(body, &[]),
            Notation::MarcEdit => unescape(body, &['\\']),
            Notation::MarcRecord => body.strip_prefix("    ").unwrap_or(body).to_owned(),
            Notation::Yaz | Notation::Opac(_) => body.to_owned(),
        };
        return Some(Field::control(tag, data));
    }
    // Three letters and a space are more likely the rest of a wrapped line.
    tag.number()?;
    if body.trim_end().chars().count() <= 2 {
        return Some(Field::new(tag, split_indicators(body, '$').0, Vec::new()));
    }
    notes.push(Note::on(
        tag,
        msg!("text-without-subfield", text = excerpt(body)),
    ));
    Some(Field::of(tag.as_str(), "##", [('a', body.trim())]))
}

/// `text` starts with the delimiter.
fn read_subfields(field: &mut Field, text: &str, delimiter: char, notation: Notation) {
    let opens_a_subfield = |&at: &usize| {
        let mut after = text[at..].chars().skip(1);
        match notation {
            _ if at == 0 => true,
            Notation::MarcRecord => false,
            // yaz does not escape a dollar sign: only " $x " opens a subfield.
            Notation::Yaz => {
                text[..at].ends_with(' ')
                    && after.next().is_some()
                    && after.next().is_none_or(|next| next == ' ')
            }
            Notation::Dollar | Notation::MarcEdit | Notation::Opac(_) => after
                .next()
                .is_some_and(|code| code != ' ' && code != delimiter),
        }
    };
    let mut starts = text
        .match_indices(delimiter)
        .map(|(at, _)| at)
        .filter(opens_a_subfield)
        .peekable();
    while let Some(start) = starts.next() {
        let gap = if notation == Notation::Yaz {
            " ".len()
        } else {
            0
        };
        let end = starts.peek().map_or(text.len(), |next| next - gap);
        let part = text
            .get(start + delimiter.len_utf8()..end)
            .unwrap_or_default();
        field
            .subfields
            .extend(read_subfield(field.tag, part, notation));
    }
}

/// `part` is a code and its value.
pub fn read_subfield(tag: Tag, part: &str, notation: Notation) -> Option<Subfield> {
    let (code, spelled, value) = next_letter(part)?;
    let value = match notation {
        Notation::MarcRecord => value.to_owned(),
        Notation::Yaz => value.strip_prefix(' ').unwrap_or(value).to_owned(),
        Notation::Dollar if has_coded_blanks(tag) => unescape(value, &['#']),
        Notation::Dollar if takes_filing_mark(tag, code) => unescape(&mark_non_filing(value), &[]),
        Notation::Dollar | Notation::MarcEdit | Notation::Opac(_) => unescape(value, &[]),
    };
    Some(Subfield::new(
        if code.is_control() && !spelled {
            'a'
        } else {
            code
        },
        value,
    ))
}

/// `Les @misérables` marks "Les " as non-filing. An `@` inside a word is an ordinary sign.
pub fn mark_non_filing(value: &str) -> String {
    let Some((before, after)) = value
        .split_once('@')
        .filter(|(before, _)| !before.ends_with(char::is_alphanumeric))
    else {
        return value.to_owned();
    };
    // The Sudoc stores the sign of a parallel title before its article.
    match before.split_at(if before.starts_with("= ") { 2 } else { 0 }) {
        (sign, "") => [sign, after].concat(),
        (sign, article) => format!("{sign}\u{98}{article}\u{9c}{after}"),
    }
}

/// A line with no tag: MARC::Record's next subfield, or the rest of a wrapped line.
pub fn continue_field(field: &mut Field, line: &str, notation: Notation, notes: &mut Vec<Note>) {
    let is_indented = line.starts_with("    ");
    let line = line.trim_start();
    let first_subfield = match notation {
        _ if field.data().is_some() => None,
        Notation::MarcRecord => line.starts_with('_').then_some(0),
        Notation::Opac(sign) => opac::starts(line, sign).next(),
        _ => line.find('$'),
    };
    let (text, subfields) = line.split_at(first_subfield.unwrap_or(line.len()));
    if !text.is_empty() {
        // A catalogue's display wraps every long field so.
        if !(is_indented && matches!(notation, Notation::Opac(_))) {
            notes.push(Note::on(
                field.tag,
                msg!("text-line-joined", text = excerpt(text)),
            ));
        }
        match field.subfields.last_mut() {
            Some(last) => {
                last.value.truncate(last.value.trim_end().len());
                last.value.extend([" ", &unescape(text, &[])]);
            }
            None => field.subfields.push(Subfield::new('a', text)),
        }
    }
    if let Notation::Opac(sign) = notation {
        opac::add_subfields(field, subfields, sign);
    } else {
        read_subfields(field, subfields, notation.delimiter(), notation);
    }
}
