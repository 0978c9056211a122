//! Several works in one book, as the Sudoc describes them: a 464 for each, and three titles at most in 200.

use crate::fold::words;
use crate::form::draft::filing::with_article_marked;
use crate::rda::linking_words;
use crate::record::{Field, Record, Subfield};
use crate::unimarc::non_filing::{Marked, shown};

const MOST_TITLES: usize = 3;
const CODES: [char; 4] = ['t', 'o', 'f', 'd'];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Work {
    /// Title, other title information, responsibility and date.
    pub values: [String; 4],
    /// The 464 that it was read from, whose other subfields are kept.
    origin: Option<Field>,
}

impl Work {
    fn titled(title: &str) -> Self {
        let title = shown(title);
        let title = title.trim_end_matches("...").trim_end_matches('…').trim();
        let mut work = Self::default();
        work.values[0] = match linking_words::strip(title) {
            Some(own) => {
                let mut letters = own.chars();
                letters
                    .next()
                    .into_iter()
                    .flat_map(char::to_uppercase)
                    .chain(letters)
                    .collect()
            }
            None => title.to_owned(),
        };
        work
    }

    fn field(&self, language: &str) -> Field {
        let mut field = self
            .origin
            .clone()
            .unwrap_or_else(|| Field::of("464", "##", [('t', "")]));
        for (rank, (code, value)) in CODES.into_iter().zip(&self.values).enumerate() {
            if field.value(code).map(shown).unwrap_or_default() == value.trim() {
                continue;
            }
            let value = if code == 't' {
                with_article_marked(value.trim(), language)
            } else {
                value.trim().to_owned()
            };
            match field
                .subfields
                .iter()
                .position(|subfield| CODES[rank..].contains(&subfield.code))
            {
                Some(later) if !field.has(code) => {
                    field.subfields.insert(later, Subfield::new(code, value))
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

/// A 464 with embedded fields is left to its own rows.
fn is_in_table(field: &Field) -> bool {
    field.tag == "464" && field.has('t') && !field.has('1')
}

pub fn listed(record: &Record) -> Vec<Work> {
    let work = |field: &Field| Work {
        values: CODES.map(|code| shown(field.value(code).unwrap_or_default()).into_owned()),
        origin: Some(field.clone()),
    };
    record
        .fields
        .iter()
        .filter(|field| is_in_table(field))
        .map(work)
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
    let (mut works, mut first_of_author) = (Vec::<Work>::new(), 0);
    for (subfield, _) in with_parallels(field).filter(|(_, is_parallel)| !is_parallel) {
        match subfield.code {
            'a' | 'c' => {
                first_of_author = if subfield.code == 'c' {
                    works.len()
                } else {
                    first_of_author
                };
                works.push(Work::titled(&subfield.value));
            }
            'e' => {
                if let Some(other) = works.last_mut().map(|work| &mut work.values[1]) {
                    *other += if other.is_empty() { "" } else { " : " };
                    *other += &shown(&subfield.value);
                }
            }
            'f' if field.has('c') => {
                let statement = shown(&subfield.value);
                let author = ["par ", "by "]
                    .iter()
                    .find_map(|word| statement.strip_prefix(word))
                    .unwrap_or(&statement);
                works[first_of_author..]
                    .iter_mut()
                    .filter(|work| work.values[2].is_empty())
                    .for_each(|work| author.clone_into(&mut work.values[2]));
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
            .all(|work| words(&work.values[0]) != words(&named.values[0]))
    };
    let new: Vec<_> = from_title_area(record).into_iter().filter(is_new).collect();
    works.splice(0..0, new);
}

/// One work on each line: "Title : other title information / responsibility", or columns from a spreadsheet.
pub fn from_list(text: &str) -> Vec<Work> {
    let work = |line: &str| {
        let line = line.trim_start_matches(['-', '•', '*', '–', ' ']);
        let number = line.find(". ").or(line.find(") ")).filter(|&end| {
            end > 0 && end < 4 && line[..end].bytes().all(|byte| byte.is_ascii_digit())
        });
        let line = number.map_or(line, |end| &line[end + 2..]);
        let (titles, responsibility) = line.split_once(" / ").unwrap_or((line, ""));
        let (title, other) = titles.split_once(" : ").unwrap_or((titles, ""));
        let mut columns = if line.contains('\t') {
            line.split('\t').collect()
        } else {
            vec![title, other, responsibility]
        }
        .into_iter();
        Work {
            values: CODES.map(|_| shown(columns.next().unwrap_or_default()).into_owned()),
            origin: None,
        }
    };
    text.lines()
        .map(work)
        .filter(|work| !work.values[0].is_empty())
        .collect()
}

fn language(record: &Record) -> &str {
    record.value("101", 'a').unwrap_or("fre")
}

/// The 200 of a book with no collective title: $a for each title of one author, $c where the author changes.
pub fn title_area(record: &Record, works: &[Work]) -> Option<Field> {
    let works: Vec<_> = works
        .iter()
        .filter(|work| !work.values[0].trim().is_empty())
        .collect();
    let mut field = record
        .field("200")
        .cloned()
        .unwrap_or_else(|| Field::of("200", "1#", [('a', "")]));
    let has_authors = works.iter().any(|work| !work.values[2].trim().is_empty());
    let is_rewritten = |code: char| "ace".contains(code) || (code == 'f' && has_authors);
    let kept = with_parallels(&field)
        .filter(|(subfield, is_parallel)| *is_parallel || !is_rewritten(subfield.code))
        .map(|(subfield, _)| subfield.clone());
    let (links, rest): (Vec<_>, Vec<_>) = kept.partition(|subfield| subfield.code.is_ascii_digit());
    field.subfields = links;
    let named = works
        .get(..works.len().min(MOST_TITLES))
        .filter(|named| !named.is_empty())?;
    for (rank, work) in named.iter().enumerate() {
        let [title, other, author, _] = work.values.each_ref().map(|value| value.trim());
        let is_by_another = rank > 0 && named[rank - 1].values[2].trim() != author;
        let mut title = if rank == 0 {
            with_article_marked(title, language(record))
        } else {
            Marked::parse(title).text
        };
        title += if rank + 1 == named.len() && works.len() > named.len() {
            "..."
        } else {
            ""
        };
        field
            .subfields
            .push(Subfield::new(if is_by_another { 'c' } else { 'a' }, title));
        let closes_author = named
            .get(rank + 1)
            .is_none_or(|next| next.values[2].trim() != author);
        let rest = [('e', other), ('f', if closes_author { author } else { "" })];
        field.subfields.extend(
            rest.into_iter()
                .filter(|(_, value)| !value.is_empty())
                .map(|(code, value)| Subfield::new(code, value)),
        );
    }
    field.subfields.extend(rest);
    Some(field)
}

/// The record with one 464 for each work, and with their `title_area` if `rewrite_title` asks for it.
pub fn written(record: &Record, works: &[Work], rewrite_title: bool) -> Record {
    let mut written = record.clone();
    let mut fields = works
        .iter()
        .map(|work| work.field(language(record)))
        .filter(|field| !field.subfields.is_empty());
    written.fields.retain_mut(|field| {
        !is_in_table(field) || fields.next().map(|next| *field = next).is_some()
    });
    let mut added: Vec<_> = fields.collect();
    match (
        title_area(record, works).filter(|_| rewrite_title),
        written.field_mut("200"),
    ) {
        (Some(title), Some(field)) => *field = title,
        (title, _) => added.extend(title),
    }
    for field in added {
        written.insert(field);
    }
    written
}
