//! A public catalogue's display: `200 1  Title|fAuthor`, `200 1_ |a Title` or `245 10 Title ǂc Author`.

use super::field::{read_subfield, split_tag};
use super::notation::Notation;
use crate::record::{Field, Indicator, Tag};

const BAR: char = '|';

/// The sign that opens subfields in these lines, if it is not the dollar.
pub fn delimiter(lines: &[&str]) -> Option<char> {
    let bodies: Vec<_> = lines
        .iter()
        .filter_map(|line| split_tag(line, Notation::Dollar))
        .filter(|(tag, _)| tag.number() >= Some(10))
        .map(|(_, body)| body)
        .collect();
    let is_written_by_a_program = |body: &&str| {
        body.chars().take(4).any(|letter| letter == '$')
            || body.contains("{U+")
            || body.get(2..4) == Some(" _")
    };
    if bodies.iter().any(is_written_by_a_program) {
        return None;
    }
    ['‡', 'ǂ', BAR].into_iter().find(|&sign| {
        bodies
            .iter()
            .any(|body| starts(body, sign).next().is_some())
    })
}

/// Where subfields start. Bars in a row are fill characters.
pub fn starts(text: &str, sign: char) -> impl Iterator<Item = usize> {
    text.match_indices(sign)
        .map(|(at, _)| at)
        .filter(move |&at| {
            let is_code = |code: char| code.is_ascii_lowercase() || code.is_ascii_digit();
            text[at + sign.len_utf8()..].starts_with(is_code) && !text[..at].ends_with(sign)
        })
}

/// `None` unless the line starts with a tag and its indicators.
pub fn read_field(line: &str, sign: char) -> Option<Field> {
    let (tag, body) = split_tag(line, Notation::Dollar)?;
    if tag.is_control() {
        return Some(Field::control(tag, body.trim_start()));
    }
    tag.number()?;
    let (indicators, text) = split_indicators(body, sign)?;
    let mut field = Field::new(tag, indicators, Vec::new());
    let first = add_subfields(&mut field, text.trim_start(), sign);
    if !first.is_empty() {
        let implied = read_subfield(tag, &format!("a{first}"), Notation::Dollar);
        field.subfields.splice(0..0, implied);
    }
    Some(field)
}

fn split_indicators(body: &str, sign: char) -> Option<([Indicator; 2], &str)> {
    let is_indicator = |letter: char| letter.is_ascii_digit() || " #_\\.|".contains(letter);
    let length = (0..=2).rev().find(|&length| {
        body.split_at_checked(length).is_some_and(|(head, rest)| {
            let ends_there = starts(rest, sign).next() == Some(0) || rest.starts_with([' ', '\t']);
            head.chars().all(is_indicator) && ends_there
        })
    })?;
    let head = body[..length].replace(['_', '\\', '.'], " ");
    Some((Indicator::pair(&head), &body[length..]))
}

/// Adds the subfields that `text` opens, and gives what stands before the first.
pub fn add_subfields<'a>(field: &mut Field, text: &'a str, sign: char) -> &'a str {
    let mut starts: Vec<_> = starts(text, sign).collect();
    if sign == BAR && has_fill_characters(field.tag) {
        starts.retain(|&at| at == 0);
    }
    starts.push(text.len());
    for pair in starts.windows(2) {
        let (code, value) = text[pair[0] + sign.len_utf8()..pair[1]].split_at(1);
        let value = value.strip_prefix(' ').unwrap_or(value).trim_end();
        let subfield = read_subfield(field.tag, &format!("{code}{value}"), Notation::Dollar);
        field.subfields.extend(subfield);
    }
    text[..starts[0]].trim_end()
}

/// UNIMARC's coded fields of one subfield, whose tags MARC 21 does not use for names.
fn has_fill_characters(tag: Tag) -> bool {
    matches!(tag.number(), Some(105 | 106 | 116 | 117 | 120 | 135 | 140))
}
