//! Applies the mapping to the fields of one record.

use std::borrow::Cow;

use super::condition::all_hold;
use super::mapping::{FieldMapping, Merge, Purpose, Reading, SubfieldMapping, mapping};
use super::traced::TracedField;
use super::{filing, names, scripts};
use crate::dialect::dictionary;
use crate::rda::vocabulary;
use crate::record::{Field, Indicator, Path, Record, Subfield, Tag};
use crate::unimarc::non_filing;

/// Adds to `targets` the UNIMARC fields that the record's own give.
pub fn convert(record: &Record, purpose: Purpose, targets: &mut Vec<TracedField>) {
    let pairs = scripts::pairs(record);
    let mut links = scripts::Links::default();
    for (index, field) in record.fields.iter().enumerate() {
        for line in mapping()
            .lines(field.tag, purpose)
            .filter(|line| all_hold(&line.when, record, Some(field)))
        {
            let tag = names::tag_for(line.to, record, index, &pairs, purpose);
            let continued = match line.merge {
                Some(Merge::First) => targets.iter_mut().find(|target| target.field.tag == tag),
                Some(Merge::Last) => targets.iter_mut().rfind(|target| target.field.tag == tag),
                None => None,
            };
            if let Some(target) = continued {
                if !line.indicators.is_empty() {
                    target.field.indicators = indicators(line, field, tag);
                }
                for value in values(field, index) {
                    place(line, value, target);
                }
            } else {
                let link = match pairs[index] {
                    Some(pair) if !line.unpaired => Some(links.number(tag, pair)),
                    _ => None,
                };
                targets.extend(new_fields(line, field, index, tag, link));
            }
        }
    }
}

/// One INTERMARC value, its filing bar turned into marks.
struct Value<'a> {
    code: char,
    text: Cow<'a, str>,
    path: Path,
}

fn values(field: &Field, index: usize) -> impl Iterator<Item = Value<'_>> {
    let filled = field
        .subfields
        .iter()
        .enumerate()
        .filter(|(_, subfield)| !subfield.value.trim().is_empty());
    filled.map(move |(position, Subfield { code, value })| Value {
        code: *code,
        text: if filing::takes_bar(field.tag, value) {
            filing::marked(value)
        } else {
            value.as_str().into()
        },
        path: Path {
            field: index,
            subfield: position,
        },
    })
}

/// The fields that one line makes of the field at `index`. `link` is their number in $6, if they have a twin.
fn new_fields(
    line: &FieldMapping,
    field: &Field,
    index: usize,
    tag: Tag,
    link: Option<usize>,
) -> Vec<TracedField> {
    let blank = || TracedField::new(tag, indicators(line, field, tag), Some(index));
    let mut targets = Vec::new();
    let mut target = blank();
    for value in values(field, index) {
        let code = line
            .build
            .get(&value.code)
            .map(|built| built.to)
            .or_else(|| plain_code(line, value.code));
        if line
            .split
            .is_some_and(|split| code == Some(split) && target.field.has(split))
        {
            targets.push(std::mem::replace(&mut target, blank()));
        }
        place(line, value, &mut target);
    }
    targets.push(target);
    // A heading that is only a link and a role names no one.
    targets.retain(|target| {
        target
            .field
            .subfields
            .iter()
            .any(|subfield| !matches!(subfield.code, '3' | '4'))
    });
    for target in &mut targets {
        target.field.subfields[0].value.insert_str(0, &line.label);
        target.supply(target.sources.len(), &line.after);
        target.supply(0, &line.before);
        if let Some((number, subfield)) = link.zip(field.position('w')) {
            target.supply(
                0,
                &[
                    ('6', format!("a{number:02}").as_str()),
                    ('7', scripts::unimarc_code(field)),
                ],
            );
            target.sources[1].push(Path {
                field: index,
                subfield,
            });
        }
    }
    targets
}

/// A copied indicator that UNIMARC does not define becomes the fill character.
fn indicators(line: &FieldMapping, field: &Field, tag: Tag) -> [Indicator; 2] {
    let mut pair = Indicator::pair(&line.indicators);
    for (index, indicator) in pair
        .iter_mut()
        .enumerate()
        .filter(|(_, indicator)| **indicator == '<')
    {
        let copied = field.indicators[0].notation();
        let known = dictionary::field(tag).and_then(|definition| definition.indicator(index));
        let is_defined =
            known.is_some_and(|known| known.codes.iter().any(|(code, _)| code.starts_with(copied)));
        *indicator = Indicator::from_notation(if is_defined { copied } else { '|' });
    }
    pair
}

fn plain_code(line: &FieldMapping, code: char) -> Option<char> {
    let is_kept = line.keep.contains(code) || (code == Subfield::NO_CODE && line.to.is_control());
    line.recode.get(&code).copied().or(is_kept.then_some(code))
}

/// Puts one value into the field, in the way that the line gives for its code.
fn place(line: &FieldMapping, Value { code, text, path }: Value, target: &mut TracedField) {
    if let Some(built) = line.build.get(&code) {
        build(built, &text, path, target);
    } else if let Some(pattern) = line.attach.get(&code) {
        match target
            .field
            .subfields
            .iter()
            .rposition(|subfield| subfield.code.is_ascii_alphabetic())
        {
            Some(last) => target.extend(last, &pattern.replace("{}", &text), path),
            None => {
                let opening = pattern.trim_start_matches([' ', '.', ',', ';', ':', '-', '=', '/']);
                target.add(
                    if line.to.is("4XX") { 't' } else { 'a' },
                    &opening.replace("{}", &text),
                    path,
                );
            }
        }
    } else if let Some(code) = plain_code(line, code) {
        let text = if line.supplied {
            filled("[{}]", &text)
        } else {
            text
        };
        target.add(code, &text, path);
    }
}

/// Brackets that the value already has are not doubled.
fn filled<'a>(pattern: &str, text: &'a str) -> Cow<'a, str> {
    let bare = non_filing::shown(text);
    let is_done = pattern == "[{}]" && bare.starts_with('[') && bare.ends_with(']');
    if is_done {
        text.into()
    } else {
        pattern.replace("{}", text).into()
    }
}

fn build(built: &SubfieldMapping, text: &str, path: Path, target: &mut TracedField) {
    let Some(text) = built
        .read
        .map_or(Some(text.into()), |reading| read(reading, text))
    else {
        return;
    };
    let text = filled(built.text.as_deref().unwrap_or("{}"), &text);
    let subfields = &target.field.subfields;
    // Two INTERMARC codes can come to one in UNIMARC, and twins share their language.
    let is_code = matches!(
        built.read,
        Some(Reading::Role | Reading::CountryCode | Reading::Language)
    );
    if let Some(same) = subfields
        .iter()
        .position(|other| is_code && other.code == built.to && other.value == *text)
    {
        target.sources[same].push(path);
    } else if let Some(index) = subfields
        .iter()
        .rposition(|subfield| built.onto.contains(subfield.code))
    {
        target.extend(index, &[&built.join, text.as_ref()].concat(), path);
    } else {
        // In a title, $c starts another work, with statements of its own.
        let is_taken = subfields
            .iter()
            .rev()
            .take_while(|subfield| subfield.code != 'c')
            .any(|subfield| subfield.code == built.to);
        let code = match built.again {
            Some(again) if is_taken => again,
            _ => built.to,
        };
        target.add(code, &text, path);
    }
}

fn read(reading: Reading, text: &str) -> Option<Cow<'_, str>> {
    Some(match reading {
        Reading::Role => names::unimarc_role(text)
            .unwrap_or(names::UNDETERMINED)
            .into(),
        Reading::Language => scripts::language(text)?.into(),
        // `+* 1900......- 1999......+:20e siècle:`
        Reading::Period => text
            .split_once("+:")
            .map_or(text, |(_, words)| words.trim_end_matches([':', ' ']))
            .into(),
        Reading::CountryCode => text.to_ascii_uppercase().into(),
        Reading::CountryName => {
            let country = vocabulary::list("countries").term(&text.to_ascii_uppercase());
            country.map_or(text, |country| country.name.french()).into()
        }
    })
}
