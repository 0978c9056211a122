//! Several works in one book, as the Sudoc describes them: a 464 for each, and three titles at most in 200.

use super::durations;
use crate::fold::words;
use crate::form::draft::filing::{DEFAULT_LANGUAGE, with_article_marked};
use crate::rda::linking_words;
use crate::record::{Field, Record, Subfield};
use crate::unimarc::non_filing::{Marked, shown};

const MOST_TITLES: usize = 3;
/// The subfields of 464 that the table shows, in the order of its columns.
const CODES: [char; 4] = ['t', 'o', 'f', 'd'];

/// What a record's 464 fields are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contents {
    Works,
    /// Each title ends with its duration.
    Tracks,
}

impl Contents {
    pub fn of(record: &Record) -> Self {
        match record.leader.get(6) {
            'i' | 'j' => Self::Tracks,
            _ => Self::Works,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Work {
    pub title: String,
    pub other_title: String,
    pub responsibility: String,
    pub date: String,
    /// Of a track, as it is typed.
    pub duration: String,
    /// The 464 that it was read from, whose other subfields are kept.
    origin: Option<Field>,
}

impl Work {
    fn of_columns([title, other_title, responsibility, date]: [String; 4]) -> Self {
        Self {
            title,
            other_title,
            responsibility,
            date,
            duration: String::new(),
            origin: None,
        }
    }

    fn columns(&self) -> [&str; 4] {
        [
            &self.title,
            &self.other_title,
            &self.responsibility,
            &self.date,
        ]
        .map(|value| value.trim())
    }

    fn with_duration_apart(mut self, contents: Contents) -> Self {
        if contents == Contents::Tracks
            && let Some((title, duration)) = durations::split_stored(&self.title)
        {
            self.duration = duration.to_owned();
            self.title.truncate(title.len());
        }
        self
    }

    pub fn columns_mut(&mut self, contents: Contents) -> [&mut String; 4] {
        [
            &mut self.title,
            &mut self.other_title,
            &mut self.responsibility,
            match contents {
                Contents::Works => &mut self.date,
                Contents::Tracks => &mut self.duration,
            },
        ]
    }

    /// From a title of 200, without the words that link it to the one before or a closing ellipsis.
    fn titled(title: &str) -> Self {
        let title = shown(title);
        let title = title.trim_end_matches("...").trim_end_matches('…').trim();
        Self {
            title: linking_words::strip(title).map_or_else(|| title.to_owned(), capitalised),
            ..Self::default()
        }
    }

    fn has_same_author(&self, other: &Self) -> bool {
        self.responsibility.trim() == other.responsibility.trim()
    }

    /// Its 464. A value that reads as it did keeps its stored form.
    fn field(&self, language: &str) -> Field {
        let mut field = self
            .origin
            .clone()
            .unwrap_or_else(|| Field::of("464", "##", [('t', "")]));
        let mut values = self.columns();
        let timed = format!("{} ({})", values[0], durations::worded(&self.duration));
        if !self.duration.trim().is_empty() {
            values[0] = &timed;
        }
        for (rank, (code, value)) in CODES.into_iter().zip(values).enumerate() {
            if field.value(code).map(shown).unwrap_or_default() == value {
                continue;
            }
            let value = if code == 't' {
                with_article_marked(value, language)
            } else {
                value.to_owned()
            };
            let later = field
                .subfields
                .iter()
                .position(|subfield| CODES[rank..].contains(&subfield.code));
            match later {
                Some(later) if !field.has(code) => {
                    field.subfields.insert(later, Subfield::new(code, value));
                }
                _ => field.set(code, value),
            }
        }
        field
            .subfields
            .retain(|subfield| !subfield.value.is_empty() || !CODES.contains(&subfield.code));
        field
    }
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    match letters.next() {
        Some(first) => first.to_uppercase().chain(letters).collect(),
        None => String::new(),
    }
}

/// A 464 with embedded fields is left to its own rows.
fn is_in_table(field: &Field) -> bool {
    field.tag == "464" && field.has('t') && !field.has('1')
}

/// The works that the record's 464 fields name.
pub fn listed(record: &Record) -> Vec<Work> {
    let work = |field: &Field| Work {
        origin: Some(field.clone()),
        ..Work::of_columns(
            CODES.map(|code| shown(field.value(code).unwrap_or_default()).into_owned()),
        )
    };
    record
        .fields
        .iter()
        .filter(|field| is_in_table(field))
        .map(|field| work(field).with_duration_apart(Contents::of(record)))
        .collect()
}

/// Each subfield of 200, and whether it repeats another in a second language.
fn with_parallels(field: &Field) -> impl Iterator<Item = (&Subfield, bool)> {
    field.subfields.iter().scan(false, |is_parallel, subfield| {
        *is_parallel = subfield.code == 'd'
            || subfield.value.starts_with("= ")
            || (*is_parallel && "ehi".contains(subfield.code));
        Some((subfield, *is_parallel))
    })
}

/// The works that 200 names. Their authors are given only when they differ.
pub fn from_title_area(record: &Record) -> Vec<Work> {
    let Some(field) = record.field("200") else {
        return Vec::new();
    };
    let mut works: Vec<Work> = Vec::new();
    let mut first_of_author = 0;
    for (subfield, _) in with_parallels(field).filter(|(_, is_parallel)| !is_parallel) {
        match subfield.code {
            'a' => works.push(Work::titled(&subfield.value)),
            'c' => {
                first_of_author = works.len();
                works.push(Work::titled(&subfield.value));
            }
            'e' => {
                if let Some(work) = works.last_mut() {
                    if !work.other_title.is_empty() {
                        work.other_title += " : ";
                    }
                    work.other_title += &shown(&subfield.value);
                }
            }
            'f' if field.has('c') => {
                let statement = shown(&subfield.value);
                let author = ["par ", "by "]
                    .iter()
                    .find_map(|word| statement.strip_prefix(word))
                    .unwrap_or(&statement);
                for work in &mut works[first_of_author..] {
                    if work.responsibility.is_empty() {
                        author.clone_into(&mut work.responsibility);
                    }
                }
            }
            _ => {}
        }
    }
    works
}

/// Puts the works that 200 names before the others, leaving those that are already listed as they are.
pub fn add_named(record: &Record, works: &mut Vec<Work>) {
    let is_new = |named: &Work| {
        works
            .iter()
            .all(|work| words(&work.title) != words(&named.title))
    };
    let new: Vec<_> = from_title_area(record).into_iter().filter(is_new).collect();
    works.splice(0..0, new);
}

/// One work on each line: "Title : other title information / responsibility", or columns from a spreadsheet.
pub fn from_list(text: &str, contents: Contents) -> Vec<Work> {
    let read = |line| match durations::split_printed(line) {
        Some((rest, duration)) if contents == Contents::Tracks => Work {
            duration: durations::worded(duration),
            ..from_line(rest)
        },
        _ => from_line(line).with_duration_apart(contents),
    };
    text.lines()
        .map(read)
        .filter(|work| !work.title.is_empty())
        .collect()
}

fn from_line(line: &str) -> Work {
    let line = without_number(line.trim_start_matches(['-', '•', '*', '–', ' ']));
    let columns: Vec<_> = if line.contains('\t') {
        line.split('\t').collect()
    } else {
        let (titles, responsibility) = line.split_once(" / ").unwrap_or((line, ""));
        let (title, other) = titles.split_once(" : ").unwrap_or((titles, ""));
        vec![title, other, responsibility]
    };
    Work::of_columns(std::array::from_fn(|rank| {
        shown(columns.get(rank).unwrap_or(&"")).into_owned()
    }))
}

/// Without the "12. " or "3) " that opens a line of a numbered list.
fn without_number(line: &str) -> &str {
    match line.split_once(". ").or(line.split_once(") ")) {
        Some((number, rest))
            if (1..4).contains(&number.len())
                && number.bytes().all(|byte| byte.is_ascii_digit()) =>
        {
            rest
        }
        _ => line,
    }
}

fn language(record: &Record) -> &str {
    record.value("101", 'a').unwrap_or(DEFAULT_LANGUAGE)
}

/// The 200 of a book with no collective title: $a for each title of one author, $c where the author changes.
fn title_area(record: &Record, works: &[Work]) -> Option<Field> {
    let works: Vec<_> = works
        .iter()
        .filter(|work| !work.title.trim().is_empty())
        .collect();
    if works.is_empty() {
        return None;
    }
    let mut field = record
        .field("200")
        .cloned()
        .unwrap_or_else(|| Field::of("200", "1#", [('a', "")]));
    let has_authors = works
        .iter()
        .any(|work| !work.responsibility.trim().is_empty());
    let is_rewritten = |code: char| "ace".contains(code) || (code == 'f' && has_authors);
    let kept = with_parallels(&field)
        .filter(|(subfield, is_parallel)| *is_parallel || !is_rewritten(subfield.code))
        .map(|(subfield, _)| subfield.clone());
    let (links, rest): (Vec<_>, Vec<_>) = kept.partition(|subfield| subfield.code.is_ascii_digit());
    field.subfields = links;
    let named = &works[..works.len().min(MOST_TITLES)];
    for (rank, work) in named.iter().enumerate() {
        let [title, other_title, author, _] = work.columns();
        let next = named.get(rank + 1);
        let mut title = if rank == 0 {
            with_article_marked(title, language(record))
        } else {
            Marked::parse(title).text
        };
        if next.is_none() && works.len() > named.len() {
            title += "...";
        }
        let is_by_another = rank > 0 && !work.has_same_author(named[rank - 1]);
        let code = if is_by_another { 'c' } else { 'a' };
        field.subfields.push(Subfield::new(code, title));
        if !other_title.is_empty() {
            field.subfields.push(Subfield::new('e', other_title));
        }
        if !author.is_empty() && next.is_none_or(|next| !work.has_same_author(next)) {
            field.subfields.push(Subfield::new('f', author));
        }
    }
    field.subfields.extend(rest);
    Some(field)
}

/// The record with one 464 for each work. Those that it had keep their places.
pub fn written(record: &Record, works: &[Work]) -> Record {
    let mut new_fields = works
        .iter()
        .map(|work| work.field(language(record)))
        .filter(|field| !field.subfields.is_empty());
    let mut written = record.clone();
    for field in std::mem::take(&mut written.fields) {
        if !is_in_table(&field) {
            written.fields.push(field);
        } else if let Some(new) = new_fields.next() {
            written.fields.push(new);
        }
    }
    for field in new_fields {
        written.insert(field);
    }
    written
}

/// As [`written`], for a book with no collective title: the works make its 200 too.
pub fn written_with_title_area(record: &Record, works: &[Work]) -> Record {
    let mut written = written(record, works);
    if let Some(title) = title_area(record, works) {
        match written.field_mut("200") {
            Some(field) => *field = title,
            None => {
                written.insert(title);
            }
        }
    }
    written
}
