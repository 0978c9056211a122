//! What the ISBD leaves out of a UNIMARC record: its names, subjects, codes and items, in words.

use super::definition;
use super::heading::{Piece, is_on_line};
use crate::dialect::Dialect;
use crate::i18n::t;
use crate::rda::vocabulary;
use crate::record::{Field, Record};
use crate::unimarc::non_filing;

/// Past this many fields of a kind, the rest are counted.
const MOST: usize = 12;

pub struct Topic {
    pub name: String,
    /// Each field's words, with its index in the record.
    pub entries: Vec<(usize, String)>,
    pub left_out: usize,
}

type Wording = fn(&Field) -> String;

pub fn topics(record: &Record) -> Vec<Topic> {
    if Dialect::of(record) != Dialect::Unimarc {
        return Vec::new();
    }
    let all: [(String, &[&str], Wording); 5] = [
        (t!("overview-names"), &["70X", "71X", "72X"], name),
        (t!("overview-subjects"), &["60X", "610"], heading),
        (
            t!("overview-classes"),
            &["675", "676", "680", "686"],
            |field| joined(field, "a"),
        ),
        (t!("overview-codes"), &["101", "102"], codes),
        (t!("overview-items"), &["995"], item),
    ];
    let mut topics = Vec::new();
    for (name, tags, wording) in all {
        let fields = record.fields.iter().enumerate();
        // Alike fields, such as the items of one shelf, are told once and counted.
        let mut counted: Vec<(usize, String, usize)> = Vec::new();
        let mut left_out = 0;
        for (index, field) in fields.filter(|(_, field)| tags.iter().any(|tag| field.tag.is(tag))) {
            if left_out > 0 {
                left_out += 1;
                continue;
            }
            let words = wording(field);
            match counted.iter().position(|(_, other, _)| *other == words) {
                Some(rank) => counted[rank].2 += 1,
                None if counted.len() < MOST => counted.push((index, words, 1)),
                None => left_out = 1,
            }
        }
        let entries: Vec<_> = counted
            .into_iter()
            .map(|(index, words, count)| match count {
                1 => (index, words),
                _ => (index, format!("{words} ×{count}")),
            })
            .filter(|(_, words)| !words.is_empty())
            .collect();
        if !entries.is_empty() {
            topics.push(Topic {
                name,
                entries,
                left_out,
            });
        }
    }
    topics
}

fn joined(field: &Field, codes: &str) -> String {
    let values = codes.chars().flat_map(|code| field.values(code));
    values.map(non_filing::shown).collect::<Vec<_>>().join(", ")
}

/// Where it is shelved, or else its barcode.
fn item(field: &Field) -> String {
    match joined(field, "ck") {
        shelf if shelf.is_empty() => joined(field, "f"),
        shelf => shelf,
    }
}

pub fn heading(field: &Field) -> String {
    let texts = field
        .subfields
        .iter()
        .filter(|subfield| is_on_line(field.tag, subfield.code));
    let pieces: Vec<_> = texts
        .map(|subfield| Piece {
            code: subfield.code,
            text: non_filing::shown(&subfield.value).into_owned(),
        })
        .collect();
    let syntax = definition::groups(Dialect::Unimarc)
        .find(|group| group.tag == field.tag)
        .and_then(|group| group.line);
    match syntax {
        Some(syntax) => syntax.write(field.tag, &pieces),
        None => pieces
            .into_iter()
            .map(|piece| piece.text)
            .collect::<Vec<_>>()
            .join(", "),
    }
}

fn term<'a>(list: &str, code: &'a str) -> &'a str {
    vocabulary::list(list)
        .term(code)
        .map_or(code, |term| term.name.get())
}

/// An author's role goes without saying.
fn name(field: &Field) -> String {
    let mut text = heading(field);
    for role in field.values('4').filter(|role| *role != "070") {
        text += &format!(", {}", term("roles", role).to_lowercase());
    }
    text
}

fn codes(field: &Field) -> String {
    let list = if field.tag == "101" {
        "languages"
    } else {
        "countries"
    };
    let mut names: Vec<_> = field
        .values('a')
        .map(|code| term(list, code).to_owned())
        .collect();
    if field.tag == "101" {
        names.extend(
            field
                .values('c')
                .map(|code| t!("overview-original", language = term(list, code))),
        );
    }
    names.join(", ")
}
