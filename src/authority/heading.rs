//! A heading apart from the field that holds it, and the forms of its text that are compared.

use compact_str::CompactString;
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::{Kind, layout};
use crate::fold::{fold, words};
use crate::record::{Field, Indicator, Subfield};
use crate::unimarc::heading::SUBDIVISIONS;
use crate::unimarc::non_filing;

/// The numbers that a field gives for one element.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Links {
    /// $3, or $0 for a series.
    pub number: Option<CompactString>,
    /// $9.
    pub koha: Option<CompactString>,
    /// A name's ISNI as $o has it, or the ISSN of a series.
    pub standard: Option<CompactString>,
}

impl Links {
    /// Those that lead to a record.
    pub fn numbers(&self) -> impl Iterator<Item = &str> {
        self.number.iter().chain(&self.koha).map(|own| own.as_str())
    }

    pub fn is_linked(&self) -> bool {
        self.numbers().next().is_some()
    }
}

/// The head of a heading, or one subdivision.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Element {
    pub parts: Vec<Subfield>,
    pub links: Links,
}

impl Element {
    pub fn value(&self, code: char) -> Option<&str> {
        let part = self.parts.iter().find(|part| part.code == code)?;
        Some(&part.value)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Heading {
    pub kind: Kind,
    pub indicators: [Indicator; 2],
    /// Never empty.
    pub elements: Vec<Element>,
    /// $2: the vocabulary of a subject.
    pub system: Option<CompactString>,
}

impl Heading {
    pub fn read(kind: Kind, field: &Field) -> Self {
        Self::of_spans(kind, field, layout::spans(kind, &field.subfields))
    }

    pub(super) fn of_spans(kind: Kind, field: &Field, spans: Vec<layout::Span>) -> Self {
        let (number, standard) = kind.link_codes();
        let element = |span: layout::Span| {
            let trimmed = |&index: &usize| {
                let subfield = &field.subfields[index];
                Subfield::new(subfield.code, subfield.value.trim())
            };
            let link = |code| {
                let mut links = span.links.iter().map(trimmed);
                let found = links.find(|link| link.code == code && !link.value.is_empty())?;
                Some(found.value)
            };
            Element {
                parts: span.text.iter().map(trimmed).collect(),
                links: Links {
                    number: link(number),
                    koha: link('9'),
                    standard: link(standard),
                },
            }
        };
        let system = field.value('2').map(str::trim);
        Self {
            kind,
            indicators: field.indicators,
            elements: spans.into_iter().map(element).collect(),
            system: system.filter(|code| !code.is_empty()).map(Into::into),
        }
    }

    pub fn head(&self) -> &Element {
        &self.elements[0]
    }

    pub fn links(&self) -> &Links {
        &self.head().links
    }

    pub fn without_links(mut self) -> Self {
        for element in &mut self.elements {
            element.links = Links::default();
        }
        self
    }

    fn parts(&self) -> impl Iterator<Item = &Subfield> {
        self.elements.iter().flat_map(|element| &element.parts)
    }

    /// On one line, as a catalogue shows it: "Hugo, Victor (1802-1885) -- Critique".
    pub fn text(&self) -> String {
        line(self.kind, self.parts())
    }

    /// The text, less what tells two spellings of it apart to no reader: Unicode form, spaces, style of apostrophe.
    pub fn spelling(&self) -> String {
        spelling(self.kind, self.parts())
    }

    /// The spelling in lower case. Accents and signs count, for "Pêche" is not "Péché" nor "C++" "C", but a capital
    /// may have lost its accent.
    pub fn exact_key(&self) -> String {
        let mut key = String::new();
        for letter in self.spelling().trim_end_matches('.').chars() {
            if letter.is_uppercase() {
                key += &fold(letter.encode_utf8(&mut [0; 4]));
            } else {
                key.push(letter);
            }
        }
        key
    }

    /// The folded words of the name alone, without dates or qualifiers: what namesakes share.
    pub fn name_key(&self) -> String {
        let qualifiers = match self.kind {
            Kind::Person | Kind::NameAndTitle => "cfg",
            Kind::Body | Kind::Family | Kind::Trademark => "cdef",
            Kind::Title => "kn",
            _ => "",
        };
        bare_words(self.parts().filter(|part| !qualifiers.contains(part.code)))
    }

    /// The same with a person's forename first, as a title page has it.
    pub fn direct_key(&self) -> String {
        if self.kind != Kind::Person || self.elements.len() > 1 {
            return self.name_key();
        }
        let with_code = |code| self.parts().filter(move |part| part.code == code);
        bare_words(['b', 'a', 'd'].into_iter().flat_map(with_code))
    }
}

/// `parts` with the punctuation that their codes call for.
pub fn line<'a>(kind: Kind, parts: impl Iterator<Item = &'a Subfield>) -> String {
    let mut line = String::with_capacity(64);
    let mut is_in_parentheses = false;
    for part in parts {
        let mark = match (kind, part.code) {
            _ if line.is_empty() => Some(""),
            (_, code) if SUBDIVISIONS.contains(&code) => Some(" -- "),
            (Kind::Person | Kind::NameAndTitle, 'b') | (_, 'a') => Some(", "),
            (Kind::Person | Kind::NameAndTitle, 'd') => Some(" "),
            (_, 'b' | 't' | 'h' | 'i') => Some(". "),
            _ => None,
        };
        match (mark, is_in_parentheses) {
            (Some(mark), true) => line.extend([")", mark]),
            (Some(mark), false) => line += mark,
            (None, true) => line += " ; ",
            (None, false) => line += " (",
        }
        is_in_parentheses = mark.is_none();
        let text = non_filing::shown(&part.value);
        // Some libraries store the punctuation too.
        let bare = text
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'));
        line += match bare {
            Some(bare) if is_in_parentheses && !bare.contains(['(', ')']) => bare,
            _ => text.trim_end_matches(','),
        };
    }
    if is_in_parentheses {
        line.push(')');
    }
    line
}

/// The [`Heading::spelling`] of some subfields.
pub fn spelling<'a>(kind: Kind, parts: impl Iterator<Item = &'a Subfield>) -> String {
    let mut text = line(kind, parts);
    // It is asked of every heading of a file, and most need nothing.
    let is_plain = |letter: char| letter < '\u{300}' && letter != '\u{a0}';
    if !text.contains("  ") && text.chars().all(is_plain) {
        return text;
    }
    text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    text.replace('’', "'").replace('…', "...").nfc().collect()
}

/// The folded words that stand outside parentheses.
fn bare_words<'a>(parts: impl Iterator<Item = &'a Subfield>) -> String {
    let mut text = String::new();
    for part in parts {
        let mut depth = 0_usize;
        for letter in non_filing::unmarked(&part.value).chars() {
            match letter {
                '(' => depth += 1,
                ')' => depth = depth.saturating_sub(1),
                _ if depth == 0 => text.push(letter),
                _ => {}
            }
        }
        text.push(' ');
    }
    words(&text)
}

/// The [`Heading::name_key`] of a heading that is given as a line.
pub fn bare_name(line: &str) -> String {
    bare_words([Subfield::new('a', line)].iter())
}
