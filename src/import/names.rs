//! The persons that a cell names. A name whose surname is in doubt is not split.

use std::collections::HashSet;
use std::sync::LazyLock;

use super::plan::NameOrder;
use super::values::cleaned;
use crate::fold::words;
use crate::form::assist::bibliographic::names::{Heading, is_body_word};
use crate::form::heading::{Piece, Syntax};
use crate::rda::vocabulary;
use crate::record::{Field, Tag};

const NO_ONE: [&str; 8] = [
    "collectif",
    "anonyme",
    "anonymous",
    "divers",
    "various",
    "inconnu",
    "unknown",
    "et al",
];

static FORENAMES: LazyLock<HashSet<String>> = LazyLock::new(|| {
    let names = vocabulary::list("forenames").codes_by_alias();
    names.map(|(name, _)| name).collect()
});

pub struct Name {
    /// As a title page would have it: "Antoine de Saint-Exupéry".
    pub direct: String,
    /// A 700 or a 710, with no role yet. `None` if the name could not be split.
    pub heading: Option<Field>,
}

impl Name {
    pub fn of_body(text: &str) -> Self {
        Self {
            direct: text.to_owned(),
            heading: Some(field("710", "02", Syntax::Body.read(Tag::of("710"), text))),
        }
    }

    /// From a heading on one line: "Hugo, Victor (1802-1885)".
    pub fn of_line(line: &str) -> Self {
        let pieces = Syntax::Person.read(Tag::of("700"), line);
        let surname = pieces[0].text.clone();
        let (indicators, direct) = match pieces.iter().find(|piece| piece.code == 'b') {
            Some(Piece { text, .. }) if text.ends_with(['\'', '’']) => {
                ("#1", format!("{text}{surname}"))
            }
            Some(Piece { text, .. }) => ("#1", format!("{text} {surname}")),
            None => ("#0", surname.clone()),
        };
        Self {
            direct,
            heading: (!surname.is_empty()).then(|| field("700", indicators, pieces)),
        }
    }

    pub fn unsplit(text: &str) -> Self {
        Self {
            direct: text.to_owned(),
            heading: None,
        }
    }

    fn of(text: &str, order: NameOrder) -> Self {
        let name = text.split(" (").next().unwrap_or(text);
        let aside = &text[name.len()..];
        let parts: Vec<_> = name.split(',').map(str::trim).collect();
        let tokens: Vec<_> = name.split_whitespace().collect();
        let in_aside = aside.trim_matches([' ', '(', ')']);
        let line = match parts[..] {
            [_] if tokens.iter().any(|word| is_body_word(word)) => return Self::of_body(text),
            [_] if is_forename(in_aside) => Some(format!("{name}, {in_aside}")),
            [_] => inverted(&tokens, order).map(|name| name + aside),
            [_, _] => Some(text.to_owned()),
            [surname, forename, dates] if dates.starts_with(|it: char| it.is_ascii_digit()) => {
                Some(format!("{surname}, {forename} ({dates}){aside}"))
            }
            _ => None,
        };
        line.map_or_else(|| Self::unsplit(text), |line| Self::of_line(&line))
    }
}

fn field(tag: &str, indicators: &str, pieces: Vec<Piece>) -> Field {
    let subfields = pieces.into_iter().map(|piece| (piece.code, piece.text));
    Field::of(tag, indicators, subfields)
}

fn is_forename(word: &str) -> bool {
    words(word)
        .split(' ')
        .next()
        .is_some_and(|first| FORENAMES.contains(first))
}

fn is_in_capitals(word: &str) -> bool {
    word.chars().filter(|letter| letter.is_uppercase()).count() > 2
        && !word.contains(|letter: char| letter.is_lowercase() || letter == '.')
}

/// "Surname, Forename" for a name that has no comma.
fn inverted(tokens: &[&str], order: NameOrder) -> Option<String> {
    let line = |surname: &[&str], forename: &[&str]| {
        Some(format!("{}, {}", surname.join(" "), forename.join(" ")))
    };
    // "HUGO Victor" and "Victor HUGO" say which is which.
    let is_surname = |part: &[&str]| {
        part.iter().any(|word| is_in_capitals(word))
            && part
                .iter()
                .all(|word| !word.contains(|it: char| it.is_lowercase() || it == '.'))
    };
    let is_forenames = |part: &[&str]| {
        part.len() <= 2 && part.iter().all(|word| word.contains(char::is_lowercase))
    };
    for cut in 1..tokens.len() {
        let (before, after) = tokens.split_at(cut);
        if is_surname(before) && is_forenames(after) {
            return line(before, after);
        }
        // "Louis XIV" has no surname.
        if is_forenames(before) && is_surname(after) && crate::rda::words::roman(after[0]).is_none()
        {
            return line(after, before);
        }
    }
    match (tokens, order) {
        ([alone], _) => Some((*alone).to_owned()),
        ([surname, forename], NameOrder::SurnameFirst) if !surname.ends_with('.') => {
            line(&[surname], &[forename])
        }
        (_, NameOrder::ForenameFirst) => {
            let heading = Heading::of(tokens)?;
            // In "Laura Hobson Faure", the second word may as well open the surname.
            let is_doubtful = |word: &str| {
                word.starts_with(char::is_uppercase) && !word.ends_with('.') && !is_forename(word)
            };
            let whole = heading
                .forename
                .split(' ')
                .filter(|word| !word.ends_with('.'));
            if whole.skip(1).any(is_doubtful) {
                return None;
            }
            let name = line(&[&heading.entry], &[&heading.forename])?;
            Some(match heading.qualifier.as_str() {
                "" => name,
                qualifier => format!("{name} ({qualifier})"),
            })
        }
        _ => None,
    }
}

/// The texts of a cell that each name one person or body.
fn parted(cell: &str) -> Vec<&str> {
    // "Hugo, Victor (1802-1885 ; poète)" is one.
    let mut depth = 0;
    let parts_names = |sign: char| {
        match sign {
            '(' => depth += 1,
            ')' => depth -= 1,
            _ => {}
        }
        depth <= 0 && ";|/\n".contains(sign)
    };
    let mut names = Vec::new();
    for text in cell.split(parts_names) {
        let mut joined = vec![text.trim()];
        if !text.split_whitespace().any(is_body_word) {
            for conjunction in [" & ", " et ", " and "] {
                joined = joined
                    .iter()
                    .flat_map(|text| text.split(conjunction))
                    .collect();
            }
        }
        joined.pop_if(|last| words(last) == "al");
        for text in joined {
            // "Victor Hugo, Émile Zola" is two, and "García Márquez, Gabriel José" one.
            let parts: Vec<_> = text.split(',').map(str::trim).collect();
            if parts.iter().all(|part| part.contains(' ')) && is_forename(parts[0]) {
                names.extend(parts);
            } else {
                names.push(text.trim_matches([' ', ',']));
            }
        }
    }
    names.retain(|name| {
        name.contains(char::is_alphabetic) && !NO_ONE.contains(&words(name).as_str())
    });
    names
}

pub fn names_in(cell: &str, order: NameOrder) -> Vec<Name> {
    let texts = parted(cell);
    // In "Claude et Carmen Durand", the first is no whole name.
    if texts.len() > 1
        && texts
            .iter()
            .any(|text| !text.contains([' ', ',']) && is_forename(text))
    {
        return vec![Name::unsplit(&cleaned(cell))];
    }
    texts
        .iter()
        .map(|text| Name::of(&cleaned(text), order))
        .collect()
}

/// The persons of a cell of surnames and a cell of forenames, which must name as many.
pub fn names_in_two(surnames: &str, forenames: &str, order: NameOrder) -> Vec<Name> {
    // A cell that has the whole name needs no other.
    if format!(" {} ", words(surnames)).contains(&format!(" {} ", words(forenames)))
        && words(surnames) != words(forenames)
    {
        return names_in(surnames, order);
    }
    let first_halves = parted(forenames);
    let last_halves = parted(surnames);
    if first_halves.len() != last_halves.len() || [surnames, forenames].concat().contains(',') {
        return vec![Name::unsplit(&cleaned(&format!("{forenames} {surnames}")))];
    }
    let name = |(surname, forename)| Name::of_line(&cleaned(&format!("{surname}, {forename}")));
    last_halves
        .into_iter()
        .zip(first_halves)
        .map(name)
        .collect()
}

/// The order that nearly all the names with a known forename have.
pub fn order_in<'a>(cells: impl Iterator<Item = &'a str>) -> NameOrder {
    let mut first = 0;
    let mut last = 0;
    for text in cells
        .take(2000)
        .flat_map(parted)
        .filter(|text| !text.contains(','))
    {
        if let [one, other] = text.split_whitespace().collect::<Vec<_>>()[..] {
            if is_forename(one) && !is_forename(other) {
                first += 1;
            } else if is_forename(other) && !is_forename(one) {
                last += 1;
            }
        }
    }
    if first > 9 * last {
        NameOrder::ForenameFirst
    } else if last > 9 * first {
        NameOrder::SurnameFirst
    } else {
        NameOrder::Unknown
    }
}

/// "Gary, Romain", or a few words with capitals of which one is a known forename.
pub fn looks_like_a_name(cell: &str) -> bool {
    let tokens: Vec<_> = cell.split_whitespace().collect();
    let is_name_word = |word: &&str| word.starts_with(char::is_uppercase) || word.len() <= 3;
    (2..=6).contains(&tokens.len())
        && tokens.iter().all(is_name_word)
        && (cell.contains(", ") || tokens.iter().any(|word| is_forename(word)))
}
