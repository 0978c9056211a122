//! A value built from others: `{676$a} {700$a, 200$a|3|upper}`, `BM{counter|000120}`, `{today}`.

use std::sync::atomic::{AtomicU64, Ordering};

use super::cells::{Column, Row};
use crate::fold::fold;
use crate::i18n::{Message, msg};
use crate::rda::articles::leading_article;
use crate::record::{Record, Selector};
use crate::unimarc::{general_data, non_filing};

/// The short names that call numbers use. A work with no main author is shelved under its title.
const SHORT_NAMES: [(&str, &str); 4] = [
    ("aut", "700$a,710$a,200$a|letters|3|upper"),
    ("tit", "200$a|letters|3|upper"),
    ("dewey", "676$a|number"),
    ("vol", "200$h,461$v|figures"),
];

enum Source {
    Text(String),
    /// The first of them that has a value.
    Places(Vec<Selector>),
    /// The value that is being replaced.
    Value,
    /// `20261224`
    Today,
    /// `2026-12-24`
    Date,
    Counter {
        next: AtomicU64,
        width: usize,
    },
}

#[derive(Clone, Copy)]
enum Change {
    Upper,
    Lower,
    /// Only the first letter is a capital.
    Capital,
    /// Letters and figures alone, with no accent and no leading article.
    Letters,
    Figures,
    /// The figures and points that it starts with: `848.920 3 (oeuvre)` gives `848.9203`.
    Number,
    /// No spaces.
    Tight,
    First(usize),
}

pub struct Pattern(Vec<(Source, Vec<Change>)>);

impl Pattern {
    /// `{{` is a brace.
    pub fn parse(pattern: &str) -> Result<Self, Message> {
        let mut parts = Vec::new();
        let mut rest = pattern;
        while let Some((before, after)) = rest.split_once('{') {
            parts.push((Source::Text(before.to_owned()), Vec::new()));
            if let Some(after) = after.strip_prefix('{') {
                parts.push((Source::Text("{".to_owned()), Vec::new()));
                rest = after;
                continue;
            }
            let (inside, after) = after
                .split_once('}')
                .ok_or_else(|| msg!("pattern-unclosed", text = pattern))?;
            parts.push(part(inside)?);
            rest = after;
        }
        parts.push((Source::Text(rest.to_owned()), Vec::new()));
        Ok(Self(parts))
    }

    /// Whether records must then be treated in their order.
    pub fn counts(&self) -> bool {
        self.0
            .iter()
            .any(|(source, _)| matches!(source, Source::Counter { .. }))
    }

    /// A place with the tag of the row's field is read in that field. `None` if a value is missing; nothing is then counted.
    pub fn fill(&self, record: &Record, row: Row, value: &str) -> Option<String> {
        let mut texts = Vec::new();
        for (source, changes) in &self.0 {
            let text = match source {
                Source::Text(text) => text.clone(),
                Source::Places(places) => places
                    .iter()
                    .find_map(|&place| first_value(place, record, row, changes))?,
                Source::Value if value.is_empty() => return None,
                Source::Value => value.to_owned(),
                Source::Today => general_data::today(),
                Source::Date => with_hyphens(general_data::today()),
                Source::Counter { .. } => String::new(),
            };
            let text = changes.iter().fold(text, |text, change| change.of(&text));
            let wants_number = changes
                .iter()
                .any(|change| matches!(change, Change::Number));
            if wants_number && text.is_empty() {
                return None;
            }
            texts.push(text);
        }
        for ((source, _), text) in self.0.iter().zip(&mut texts) {
            if let Source::Counter { next, width } = source {
                *text = format!("{:0width$}", next.fetch_add(1, Ordering::Relaxed));
            }
        }
        Some(texts.concat())
    }
}

fn with_hyphens(mut date: String) -> String {
    date.insert(6, '-');
    date.insert(4, '-');
    date
}

fn first_value(place: Selector, record: &Record, row: Row, changes: &[Change]) -> Option<String> {
    let value = Column::from(place).values(record, row).into_iter().next()?;
    if changes
        .iter()
        .any(|change| matches!(change, Change::Letters))
    {
        let mut stored = place.located(record).map(|(_, stored)| stored);
        let own = stored.find(|stored| non_filing::unmarked(stored) == value);
        let filing = own.map_or(value.clone(), non_filing::filing);
        // Many a library's titles have no marks round their article.
        let article = record
            .value("101", 'a')
            .filter(|_| place.tag == "200" && filing == value)
            .and_then(|language| leading_article(&filing, language));
        return Some(filing[article.unwrap_or(0)..].to_owned());
    }
    Some(value)
}

fn part(inside: &str) -> Result<(Source, Vec<Change>), Message> {
    let (name, changes) = inside.split_once('|').unwrap_or((inside, ""));
    let unknown = |word: &str| msg!("pattern-unknown", text = word);
    let folded = fold(name.trim());
    if let Some((_, meaning)) = SHORT_NAMES.iter().find(|(short, _)| *short == folded) {
        return part(&format!("{meaning}|{changes}"));
    }
    let source = match folded.as_str() {
        "value" | "valeur" => Source::Value,
        "today" | "aujourd'hui" => Source::Today,
        "date" => Source::Date,
        "counter" | "compteur" => {
            let start = if changes.is_empty() {
                "1"
            } else {
                changes.trim()
            };
            let next = start
                .parse::<u64>()
                .ok()
                .filter(|&next| next < u64::MAX / 2);
            let next = next.ok_or_else(|| unknown(start))?.into();
            return Ok((
                Source::Counter {
                    next,
                    width: start.len(),
                },
                Vec::new(),
            ));
        }
        _ => match Selector::parse_list(name) {
            Ok(places) if !places.is_empty() => Source::Places(places),
            _ => return Err(unknown(name)),
        },
    };
    let words = changes.split('|').filter(|word| !word.trim().is_empty());
    let changes = words.map(|word| Change::named(word).ok_or_else(|| unknown(word)));
    Ok((source, changes.collect::<Result<_, _>>()?))
}

impl Change {
    fn named(word: &str) -> Option<Self> {
        Some(match fold(word.trim()).as_str() {
            "upper" | "majuscules" => Self::Upper,
            "lower" | "minuscules" => Self::Lower,
            "capital" | "initiale" => Self::Capital,
            "letters" | "lettres" => Self::Letters,
            "figures" | "chiffres" => Self::Figures,
            "number" | "nombre" => Self::Number,
            "tight" | "serre" => Self::Tight,
            other => Self::First(other.parse().ok().filter(|&count| count > 0)?),
        })
    }

    fn of(self, text: &str) -> String {
        match self {
            Self::Upper => text.to_uppercase(),
            Self::Lower => text.to_lowercase(),
            Self::Capital => {
                let mut letters = text.chars();
                let first = letters.next().into_iter().flat_map(char::to_uppercase);
                first
                    .chain(letters.as_str().to_lowercase().chars())
                    .collect()
            }
            Self::Letters => fold(text).replace(|letter: char| !letter.is_alphanumeric(), ""),
            Self::Figures => text.replace(|letter: char| !letter.is_ascii_digit(), ""),
            Self::Number => text
                .chars()
                .filter(|sign| !sign.is_whitespace() && !matches!(sign, '/' | '\''))
                .take_while(|&sign| sign.is_ascii_digit() || sign == '.')
                .collect(),
            Self::Tight => text.replace(' ', ""),
            Self::First(count) => super::cells::composed(text.to_owned())
                .chars()
                .take(count)
                .collect(),
        }
    }
}
