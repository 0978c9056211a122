//! What the list, the search and the report need to know of a record, so that they parse none.

use std::borrow::Cow;

use compact_str::CompactString;

use crate::authority;
use crate::dialect::{Dialect, Schema};
use crate::formats::{Note, Parsed};
use crate::intermarc::filing;
use crate::recipe::query::add_searchable;
use crate::record::{Record, Selector};
use crate::rules::{self, Finding, Severity, Spot};
use crate::unimarc::non_filing::{self, Marked};

/// A rule's id, in the room that a million records can afford.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RuleKey(u32);

impl RuleKey {
    pub fn of(id: &str) -> Self {
        Self(xxhash_rust::xxh3::xxh3_64(id.as_bytes()) as u32)
    }
}

/// What a finding's fix needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    None,
    Offered,
    Safe,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flag {
    pub rule: RuleKey,
    pub spot: Spot,
    pub severity: Severity,
    pub remedy: Remedy,
    /// One value may answer it.
    pub can_be_set: bool,
}

impl Flag {
    pub fn of(finding: &Finding, record: &Record) -> Self {
        Self {
            rule: RuleKey::of(&finding.rule),
            spot: Spot::of(finding, record),
            severity: finding.severity,
            remedy: match &finding.fix {
                None => Remedy::None,
                Some(fix) if fix.safe => Remedy::Safe,
                Some(_) => Remedy::Offered,
            },
            can_be_set: rules::can_be_set(finding, record),
        }
    }

    pub fn is_fixable(self) -> bool {
        self.remedy != Remedy::None
    }
}

#[derive(Clone, Debug, Default)]
pub struct Summary {
    /// The title, author, year, identifier, part, call number and searchable text, end to end: a large batch has no room
    /// for seven strings.
    text: Box<str>,
    /// Where each but the first starts.
    starts: [u32; 6],
    /// How many bytes of the title do not file.
    non_filing: u16,
    /// Leader positions 6 and 7.
    pub kind: [char; 2],
    pub flags: Box<[Flag]>,
    pub unreadable: bool,
    /// Something was repaired or guessed when it was read.
    pub has_notes: bool,
    pub doubtful: bool,
}

impl Summary {
    /// With no flags yet.
    pub fn of(record: &Record) -> Self {
        let dialect = Dialect::of(record);
        let schema = dialect.schema();
        let mut title = first_value(record, schema, &schema.summary.title);
        let mut author = first_value(record, schema, &schema.summary.author);
        let skipped = Marked::parse(title.trim_start())
            .skipped
            .filter(|range| range.start == 0)
            .map(|range| range.end);
        if dialect == Dialect::UnimarcAuthority {
            title = authority::display::heading(record).into();
            author = authority::display::description(record).into();
        }
        let year = year_of(record, schema).unwrap_or_default();
        let title = non_filing::shown(&title);
        let author = non_filing::shown(&author);
        let part = part_of(record, schema);
        let call_number = schema
            .items
            .first()
            .and_then(|items| record.value(items.tag.as_str(), items.call_number));
        let mut text = String::with_capacity(512);
        let parts = [
            (&*title, 160),
            (&author, 80),
            (&year, 4),
            (record.id().unwrap_or_default(), 1000),
            (&part, 80),
            (call_number.unwrap_or_default(), 40),
        ];
        let starts = parts.map(|(part, letters)| {
            text += &part[..part
                .char_indices()
                .nth(letters)
                .map_or(part.len(), |(end, _)| end)];
            text.len() as u32
        });
        add_searchable(record, schema, &mut text);
        Self {
            // A copy of the right size, where shrinking would leave a hole behind each record.
            text: text.as_str().into(),
            starts,
            non_filing: skipped
                .and_then(|length| length.try_into().ok())
                .unwrap_or(0),
            kind: [record.leader.get(6), record.leader.get(7)],
            ..Self::default()
        }
    }

    pub fn of_parsed(parsed: &Result<Parsed, Note>) -> Self {
        let Ok(parsed) = parsed else {
            return Self {
                unreadable: true,
                has_notes: true,
                ..Self::default()
            };
        };
        Self {
            has_notes: !parsed.notes.is_empty(),
            doubtful: parsed.doubtful,
            ..Self::of(&parsed.record)
        }
    }

    fn piece(&self, rank: usize) -> &str {
        &self.text[self.starts[rank - 1] as usize..self.starts[rank] as usize]
    }

    pub fn title(&self) -> &str {
        &self.text[..self.starts[0] as usize]
    }

    pub fn author(&self) -> &str {
        self.piece(1)
    }

    pub fn year(&self) -> &str {
        self.piece(2)
    }

    pub fn identifier(&self) -> &str {
        self.piece(3)
    }

    /// What follows the title in a list: ". 1, Romance dawn".
    pub fn part(&self) -> &str {
        self.piece(4)
    }

    /// That of the first item.
    pub fn call_number(&self) -> &str {
        self.piece(5)
    }

    /// Titles, names, publisher, series and numbers, folded.
    pub fn searchable(&self) -> &[u8] {
        &self.text.as_bytes()[self.starts[5] as usize..]
    }

    pub fn filing_title(&self) -> &str {
        self.title()
            .get(usize::from(self.non_filing)..)
            .unwrap_or(self.title())
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.flags
            .iter()
            .filter(|flag| flag.severity == severity)
            .count()
    }

    /// Whether it needs a person: it has an error, or a warning that no safe fix mends.
    pub fn needs_review(&self) -> bool {
        let needs_a_person = |flag: &Flag| match flag.severity {
            Severity::Error => true,
            Severity::Warning => flag.remedy != Remedy::Safe,
            Severity::Hint => false,
        };
        self.unreadable || self.flags.iter().any(needs_a_person)
    }
}

/// The first value that is not blank, with a pair of marks round what does not file.
fn first_value<'a>(record: &'a Record, schema: &Schema, places: &[Selector]) -> Cow<'a, str> {
    for place in places {
        for (path, value) in place.located(record) {
            if !value.trim().is_empty() {
                return filing::marked_in(schema, record.fields[path.field].tag, value);
            }
        }
    }
    Cow::default()
}

fn part_of(record: &Record, schema: &Schema) -> String {
    let number = first_value(record, schema, &schema.summary.part_number);
    let title = first_value(record, schema, &schema.summary.part_title);
    let mut part = String::new();
    for value in [number, title].iter().filter(|value| !value.is_empty()) {
        part += if part.is_empty() { ". " } else { ", " };
        part += &non_filing::shown(value);
    }
    part
}

fn year_of(record: &Record, schema: &Schema) -> Option<CompactString> {
    let year_in = |text: &str| {
        text.split(|letter: char| !letter.is_ascii_digit())
            .find(|digits| digits.len() == 4)
            .map(CompactString::from)
    };
    let places = &schema.summary;
    places
        .coded_year
        .and_then(|place| year_in(&place.values(record).next()?))
        .or_else(|| year_in(&first_value(record, schema, &places.date)))
}
