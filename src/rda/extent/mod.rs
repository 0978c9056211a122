//! The extent of a resource (RDA-FR 3.4): `2 volumes (XVI-329, XX-412 pages)`.

pub mod abbreviations;
pub mod units;
pub mod wording;

use abbreviations::Leaves;

use super::designation::{self, Medium};
use super::words::{self, Kind};
use crate::record::Record;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent<'a> {
    /// The category that opens `Partition : 1 volume`.
    pub label: Option<&'a str>,
    pub count: Option<u32>,
    /// What follows the count, up to the parentheses.
    pub unit: &'a str,
    /// What the first parentheses hold: pages, files or durations.
    pub subunits: Option<&'a str>,
}

impl<'a> Extent<'a> {
    /// Any text is read: what fits no other part is the unit.
    pub fn read(text: &'a str) -> Self {
        let text = text.trim();
        let (head, subunits) = match text.split_once('(') {
            Some((head, rest)) => (head, Some(up_to_closing(rest).trim())),
            None => (text, None),
        };
        let (label, head) = match head.split_once(':') {
            Some((label, rest))
                if !label.contains(|c: char| c.is_ascii_digit()) && count(rest).0.is_some() =>
            {
                (Some(label.trim()), rest)
            }
            _ => (None, head),
        };
        let (count, unit) = count(head);
        Self {
            label,
            count,
            unit: unit.split([':', ';', '+']).next().unwrap_or(unit).trim(),
            subunits,
        }
    }

    /// Whether the unit is a volume, written out or not.
    pub fn is_in_volumes(&self) -> bool {
        self.unit.len() <= 8
            && matches!(words::key(self.unit).as_str(), "vol" | "volume" | "volumes")
    }

    /// The sub-units of each unit in turn. A comma that brings a remark parts nothing.
    pub fn groups(&self) -> impl Iterator<Item = &'a str> {
        let opens_with_number = |group: &&str| {
            words::tokens(group)
                .find(|token| token.text != "[")
                .is_some_and(|token| token.counts())
        };
        self.subunits
            .into_iter()
            .flat_map(|subunits| subunits.split(','))
            .map(str::trim)
            .filter(opens_with_number)
    }
}

/// Whether `text` is pagination and nothing else, as the older rules gave a single volume: `XII-215 p.-[8] p. de pl.`
pub fn is_bare_pagination(text: &str) -> bool {
    let mut is_paged = false;
    let fits = words::tokens(text).all(|token| match token.kind {
        Kind::Number => true,
        Kind::Mark => token.is_dash() || matches!(token.text, "[" | "]" | "." | ","),
        Kind::Word => match words::key(token.text).as_str() {
            // "pages 12-30" lies within something larger.
            "p" | "pp" | "page" | "pages" | "f" | "ff" | "feuillet" | "feuillets" | "col"
            | "colonnes" => {
                is_paged = true;
                token.start > 0
            }
            "pagine" | "pagination" | "pag" => {
                is_paged = true;
                true
            }
            "de" | "pl" | "planche" | "planches" | "non" | "multiple" | "en" | "coul"
            | "couleurs" | "depl" | "depliant" | "depliants" | "environ" | "noir" | "et"
            | "fait" | "numerotees" | "numerotes" => true,
            _ => token.counts(),
        },
    });
    fits && is_paged
}

/// Whether `text` is the collation of a catalogue card, which opens with the format: `Gr. in-4°, 80 p., pl.`
pub fn is_card_collation(text: &str) -> bool {
    let mut tokens = words::tokens(text)
        .take(4)
        .skip_while(|token| !token.text.eq_ignore_ascii_case("in"));
    tokens.nth(1).is_some_and(|token| token.is_dash())
        && !text.starts_with(|c: char| c.is_ascii_digit())
}

/// Whether an extent runs on into the illustrations or the height, which have subfields of their own: `240 p., 24 cm`.
pub fn is_undivided(text: &str) -> bool {
    let mut depth = 0;
    words::tokens(text).any(|token| {
        match token.text {
            "(" => depth += 1,
            ")" => depth -= 1,
            _ => {}
        }
        depth == 0 && matches!(token.text, "cm" | "mm" | "ill" | "couv" | ";")
    })
}

/// Whether a bare pagination is so short that it may be that of a sheet, flat or folded.
pub fn may_be_a_sheet(pagination: &str) -> bool {
    let mut numbers = words::tokens(pagination).filter(words::Token::counts);
    let is_small = |number: words::Token| number.text.parse::<u8>().is_ok_and(|count| count <= 4);
    numbers.next().is_some_and(is_small) && numbers.next().is_none()
}

/// Bare pagination as that of one volume (RDA-FR 3.4.2.2). A component part or a file has only pages (RDA-FR 3.1.5.2).
pub fn as_one_volume(text: &str, record: &Record) -> Option<String> {
    let is_book = || {
        let is_in_print = record
            .values("183", 'a')
            .all(|carrier| carrier.starts_with('n'))
            && !record.has("130")
            && !record.has("135")
            && designation::medium(record) == Medium::AsTheLeaderSays;
        matches!(record.leader.get(6), 'a' | 'c') && record.leader.get(7) == 'm' && is_in_print
    };
    if text.contains('(')
        || !is_bare_pagination(text)
        || may_be_a_sheet(text)
        || !words::is_balanced(text)
        || !is_book()
    {
        return None;
    }
    let pagination = text
        .trim()
        .trim_end_matches(',')
        .replacen("Non pag", "non pag", 1);
    Some(format!(
        "1 volume ({})",
        pagination.replacen("Pagination", "pagination", 1)
    ))
}

/// A map or a picture is counted in sheets.
pub fn leaves_of(record: &Record) -> Leaves {
    if matches!(record.leader.get(6), 'e' | 'f' | 'k') {
        Leaves::Loose
    } else {
        Leaves::Bound
    }
}

/// What stands before the ` + ` that brings the accompanying material.
pub fn main_part(text: &str) -> &str {
    text.split('+').next().unwrap_or(text).trim()
}

fn up_to_closing(text: &str) -> &str {
    let mut depth = 1;
    for (at, letter) in text.char_indices() {
        match letter {
            '(' => depth += 1,
            ')' if depth == 1 => return &text[..at],
            ')' => depth -= 1,
            _ => {}
        }
    }
    text
}

/// The number that opens `text`, whose thousands may be set apart by a space, and what follows it.
fn count(text: &str) -> (Option<u32>, &str) {
    let text = text.trim_start();
    let text = text.strip_prefix("environ ").unwrap_or(text);
    let mut count: Option<u32> = None;
    let mut end = 0;
    for token in words::tokens(text).take_while(|token| token.kind == Kind::Number) {
        let Ok(number) = token.text.parse::<u32>() else {
            break;
        };
        count = match count {
            None => Some(number),
            Some(thousands) if token.text.len() == 3 => {
                Some(thousands.saturating_mul(1000).saturating_add(number))
            }
            Some(_) => break,
        };
        end = token.end();
    }
    (count, &text[end..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_examples_of_the_code_are_read() {
        for (text, label, count, unit, subunits) in [
            (
                "1 volume (XXIV-179 pages (incomplet))",
                None,
                Some(1),
                "volume",
                Some("XXIV-179 pages (incomplet)"),
            ),
            (
                "Partition : 1 volume (25 feuillets)",
                Some("Partition"),
                Some(1),
                "volume",
                Some("25 feuillets"),
            ),
            (
                "environ 600 diapositives",
                None,
                Some(600),
                "diapositives",
                None,
            ),
            ("1 100 feuilles", None, Some(1100), "feuilles", None),
            (
                "volumes (feuillets mobiles)",
                None,
                None,
                "volumes",
                Some("feuillets mobiles"),
            ),
            (
                "1 disque audio : 45 tours ; 17 cm",
                None,
                Some(1),
                "disque audio",
                None,
            ),
            ("1 volume (é", None, Some(1), "volume", Some("é")),
        ] {
            assert_eq!(
                Extent::read(text),
                Extent {
                    label,
                    count,
                    unit,
                    subunits
                }
            );
        }
    }

    #[test]
    fn commas_part_volumes_but_not_a_correction() {
        let groups = |text| Extent::read(text).groups().collect::<Vec<_>>();
        assert_eq!(
            groups("2 volumes (XVI-329, [20]-412 pages)"),
            ["XVI-329", "[20]-412 pages"]
        );
        assert_eq!(groups("1 volume (329, en fait 392 pages)"), ["329"]);
    }

    #[test]
    fn pagination_alone_is_told_from_other_extents() {
        assert!(
            [
                "245 p.",
                "xvii, 242 p",
                "[12]-164-92 f.",
                "Non paginé [38] p."
            ]
            .map(is_bare_pagination)
                == [true; 4]
        );
        assert!(
            [
                "1 vol. (245 p.)",
                "P. 166-171",
                "In-12, 112 p.",
                "12 pl.",
                "p.",
                "240 p., 24 cm"
            ]
            .map(is_bare_pagination)
                == [false; 6]
        );
    }
}
