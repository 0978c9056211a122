//! An authority record as a reader would see it: its heading, its variants, its related names and its notes.

use super::heading::line;
use super::record::{heading_field, note};
use super::{Kind, number};
use crate::i18n::{Message, msg};
use crate::rda::vocabulary;
use crate::record::{Field, Record};
use crate::unimarc::non_filing;

/// What one field says.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    /// Its index in the record.
    pub field: usize,
    /// The relationship, or the kind of number. May be empty.
    pub lead: String,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Paragraph {
    pub name: Message,
    pub lines: Vec<Line>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Display {
    /// `None` until the record has one.
    pub heading: Option<Line>,
    pub entity: Message,
    pub paragraphs: Vec<Paragraph>,
}

/// The text of a 2XX, 4XX, 5XX or 7XX, a work's or an expression's too.
pub fn heading_text(field: &Field) -> String {
    let kind = Kind::in_authority(field.tag).unwrap_or(match &field.tag.as_str()[1..] {
        "01" | "02" => Kind::Person,
        "11" | "12" => Kind::Body,
        _ => Kind::Title,
    });
    // $p words a relationship, and $o of a name is its ISNI.
    let is_text = |code: char| {
        code.is_ascii_lowercase() && code != 'p' && (code != 'o' || kind == Kind::Title)
    };
    let parts = field.subfields.iter();
    line(
        kind,
        parts.filter(|part| is_text(part.code) && !part.value.trim().is_empty()),
    )
}

/// Empty if the record has none.
pub fn heading(record: &Record) -> String {
    heading_field(record)
        .map(|(_, field)| heading_text(field))
        .unwrap_or_default()
}

/// For a list: "person · Romancier et poète".
pub fn description(record: &Record) -> String {
    match note(record) {
        note if note.is_empty() => entity(record).to_string(),
        note => format!("{} · {note}", entity(record)),
    }
}

/// "person", "work".
pub fn entity(record: &Record) -> Message {
    let tag = heading_field(record).map(|(_, field)| field.tag);
    match (
        tag.and_then(Kind::in_authority),
        tag.and_then(|tag| tag.number()),
    ) {
        (Some(kind), _) => kind.label(),
        (None, Some(231 | 241)) => msg!("entity-work"),
        (None, Some(232 | 242)) => msg!("entity-expression"),
        (None, _) => msg!("entity-other"),
    }
}

/// The words of the record if it has some, else those of the code in $5, else the role of a work's agent.
fn relationship(field: &Field) -> String {
    if let Some(phrase) = field.value('0').or(field.value('p')) {
        return phrase
            .trim()
            .trim_end_matches([':', ' ', '\u{a0}'])
            .to_owned();
    }
    let coded = field
        .value('5')
        .and_then(|codes| codes.get(..1))
        .filter(|code| *code != "z");
    let term = coded
        .and_then(|code| vocabulary::list("authority-relationships").term(code))
        .or_else(|| vocabulary::list("roles").term(field.value('4')?));
    term.map(|term| term.name.get().to_owned())
        .unwrap_or_default()
}

fn joined(field: &Field, codes: &str, separator: &str) -> String {
    let parts = field
        .subfields
        .iter()
        .filter(|part| codes.contains(part.code));
    let texts: Vec<_> = parts.map(|part| non_filing::shown(&part.value)).collect();
    texts.join(separator)
}

fn named(field: &Field, list: &str) -> String {
    let name = |code| {
        vocabulary::list(list)
            .term(code)
            .map_or(code, |term| term.name.get())
    };
    field.values('a').map(name).collect::<Vec<_>>().join(", ")
}

/// The lead and the text of a field's line.
type Wording = fn(&Field) -> (String, String);

fn unled(text: String) -> (String, String) {
    (String::new(), text)
}

fn identifier(field: &Field) -> (String, String) {
    let value = field.data().or(field.value('a')).unwrap_or_default();
    if field.tag == "010" {
        return ("ISNI".to_owned(), value.to_owned());
    }
    let number = number::of_agency(value);
    match number
        .as_deref()
        .and_then(number::Agency::of)
        .zip(number.as_ref())
    {
        Some((agency, number)) => (agency.name().to_owned(), number.to_string()),
        None if field.tag == "001" => unled(value.to_owned()),
        None => unled(String::new()),
    }
}

impl Display {
    pub fn of(record: &Record) -> Self {
        let heading = heading_field(record).map(|(field, found)| Line {
            field,
            lead: String::new(),
            text: heading_text(found),
        });
        let related: Wording = |field| (relationship(field), heading_text(field));
        let all: [(Message, &[&str], Wording); 9] = [
            (msg!("authority-notes"), &["3XX"], |field| {
                unled(joined(field, "ab", " "))
            }),
            (msg!("authority-parallels"), &["2XX", "7XX"], |field| {
                unled(heading_text(field))
            }),
            (msg!("authority-variants"), &["4XX"], related),
            (msg!("authority-related"), &["5XX"], related),
            (msg!("authority-subjects"), &["60X"], |field| {
                unled(heading_text(field))
            }),
            (msg!("authority-country"), &["102"], |field| {
                unled(named(field, "countries"))
            }),
            (msg!("authority-language"), &["101"], |field| {
                unled(named(field, "languages"))
            }),
            (msg!("authority-sources"), &["810"], |field| {
                unled(joined(field, "ab", " ; "))
            }),
            (
                msg!("authority-numbers"),
                &["001", "010", "033"],
                identifier,
            ),
        ];
        let mut paragraphs = Vec::new();
        for (name, tags, wording) in all {
            let mut lines = Vec::new();
            for (index, field) in record.fields.iter().enumerate() {
                let is_heading = heading.as_ref().is_some_and(|line| line.field == index);
                if is_heading || !tags.iter().any(|tag| field.tag.is(tag)) {
                    continue;
                }
                let (lead, text) = wording(field);
                if !text.is_empty() {
                    lines.push(Line {
                        field: index,
                        lead,
                        text,
                    });
                }
            }
            if !lines.is_empty() {
                paragraphs.push(Paragraph { name, lines });
            }
        }
        Self {
            heading: heading.filter(|line| !line.text.is_empty()),
            entity: entity(record),
            paragraphs,
        }
    }

    /// To be copied.
    pub fn text(&self) -> String {
        let mut lines = Vec::from_iter(self.heading.iter().map(|line| line.text.clone()));
        for paragraph in &self.paragraphs {
            lines.push(paragraph.name.to_string());
            lines.extend(
                paragraph
                    .lines
                    .iter()
                    .map(|line| format!("  {}{}", line.opening(), line.text)),
            );
        }
        lines.join("\n")
    }
}

impl Line {
    /// Its lead, with the colon and the space that follow it.
    pub fn opening(&self) -> String {
        if self.lead.is_empty() {
            return String::new();
        }
        format!("{} ", msg!("authority-lead", lead = &self.lead))
    }
}
