//! A field of a bibliographic record that holds a heading, and the parts of it that one authority may stand for.

use std::ops::Range;

use super::kind::Class;
use super::layout::{self, Span};
use super::{Heading, Kind};
use crate::i18n::{Message, msg};
use crate::record::{Field, Indicator, Record, Tag};

/// Where a heading stands, which decides the kinds of authority that it may be linked to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// 7XX.
    Responsibility,
    /// 500.
    Title,
    /// 410 and 461.
    Series,
    /// The head of a 6XX.
    Subject,
    /// With its subfield code.
    Subdivision(char),
}

impl Role {
    /// For a tag that holds a heading.
    pub fn of(tag: Tag) -> Self {
        match tag.bytes()[0] {
            b'4' => Self::Series,
            b'5' => Self::Title,
            b'6' => Self::Subject,
            _ => Self::Responsibility,
        }
    }

    pub fn is_subject(self) -> bool {
        matches!(self, Self::Subject | Self::Subdivision(_))
    }

    /// What may be picked here. The field then takes the tag or the code that goes with it.
    pub fn classes(self) -> &'static [Class] {
        match self {
            Self::Responsibility => &[Class::Names],
            Self::Title => &[Class::Titles],
            Self::Series => &[Class::Series],
            Self::Subject => &[Class::Terms, Class::Names, Class::Titles],
            Self::Subdivision(_) => &[Class::Terms],
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AccessPoint {
    pub role: Role,
    pub heading: Heading,
}

impl AccessPoint {
    /// `None` for a field that holds no heading, or whose subfields do not make a single one.
    pub fn of(field: &Field) -> Option<Self> {
        let (kind, spans) = single_heading(field)?;
        Some(Self::of_spans(kind, field, spans))
    }

    fn of_spans(kind: Kind, field: &Field, spans: Vec<Span>) -> Self {
        Self {
            role: Role::of(field.tag),
            heading: Heading::of_spans(kind, field, spans),
        }
    }

    /// Those of a UNIMARC bibliographic record, each with the index of its field.
    pub fn all_of(record: &Record) -> impl Iterator<Item = (usize, Self)> {
        Self::spans_in(record)
            .map(|(index, kind, spans)| (index, Self::of_spans(kind, &record.fields[index], spans)))
    }

    /// The same, with no text copied. A field that repeats another in a second script is not in the authority's
    /// preferred form, and is left out.
    pub fn spans_in(record: &Record) -> impl Iterator<Item = (usize, Kind, Vec<Span>)> {
        record
            .fields
            .iter()
            .enumerate()
            .filter_map(|(index, field)| {
                let (kind, spans) = single_heading(field)?;
                (!is_in_second_script(field)).then_some((index, kind, spans))
            })
    }

    /// Some of its elements as a heading of their own. One that starts at a subdivision then opens with $a.
    pub fn part(&self, elements: Range<usize>) -> Self {
        let mut part = self.clone();
        part.heading.elements = self.heading.elements[elements.clone()].to_vec();
        if elements.start > 0 {
            let first = &mut part.heading.elements[0].parts[0];
            let code = std::mem::replace(&mut first.code, 'a');
            part.role = Role::Subdivision(code);
            part.heading.indicators = [Indicator::BLANK; 2];
            part.heading.kind = match code {
                'y' => Kind::Place,
                'j' => Kind::Form,
                _ => Kind::Topic,
            };
        }
        part
    }

    /// The elements from `start` up to the next that has a number: all that a number at `start` may stand for.
    pub fn run_from(&self, start: usize) -> Range<usize> {
        let elements = &self.heading.elements;
        let next = (start + 1..elements.len()).find(|&at| elements[at].links.is_linked());
        start..next.unwrap_or(elements.len())
    }

    /// Whether an authority of this kind belongs here.
    pub fn takes(&self, kind: Kind) -> bool {
        match (self.role, kind) {
            // Until 608 came, Rameau put the form in the last $x.
            (Role::Subdivision('x' | 'j'), Kind::Topic | Kind::Form) => true,
            (Role::Title, Kind::NameAndTitle) => true,
            _ => kind == self.heading.kind,
        }
    }

    /// "person", "subject: place", "subdivision $y".
    pub fn label(&self) -> Message {
        let kind = self.heading.kind.label();
        match self.role {
            Role::Subject => msg!("heading-as-subject", kind = kind),
            Role::Subdivision(code) => msg!("heading-as-subdivision", code = code),
            _ => kind,
        }
    }
}

fn single_heading(field: &Field) -> Option<(Kind, Vec<Span>)> {
    let kind = Kind::in_resource(field.tag)?;
    if field.has('1') || !field.embedded.is_empty() {
        return None;
    }
    let count = |indices: &[usize], code| {
        let has_code = |index: &&usize| field.subfields[**index].code == code;
        indices.iter().filter(has_code).count()
    };
    let spans = layout::spans(kind, &field.subfields);
    let is_single = count(&spans[0].text, kind.entry_code()) == 1
        && (Role::of(field.tag) == Role::Subject || spans.len() == 1)
        && spans
            .iter()
            .all(|span| count(&span.links, kind.link_codes().0) <= 1);
    is_single.then_some((kind, spans))
}

fn is_in_second_script(field: &Field) -> bool {
    // $7 has the script's two letters, alone or after those of the script of cataloguing.
    let is_latin = |code: &str| code.get(4..6).unwrap_or(code).starts_with("ba");
    field.has('6') && field.value('7').is_some_and(|code| !is_latin(code))
}
