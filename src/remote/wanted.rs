//! What is typed, pasted or scanned to ask for a record: numbers, or words.

use std::fmt;

use crate::rda::number::Number;

/// What the keys from 0 to 9 give without Shift: on a French keyboard, then on a Belgian or a Mac's.
const UNSHIFTED: [&str; 2] = ["à&é\"'(-è_ç", "à&é\"'(§è!ç"];
/// An ISSN has as many, and a year or a date in a title fewer.
const FEWEST_FIGURES: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Wanted {
    Number(Number),
    /// Figures that make no valid number.
    Mistyped(String),
    Words(String),
}

impl Wanted {
    pub fn of(text: &str) -> Self {
        let text = text.trim();
        let figures = scanned_figures(text);
        let text = figures.as_deref().unwrap_or(text);
        match Number::parse(text).or_else(|| without_supplement(text)) {
            Some(number) => Self::Number(number),
            None if looks_like_a_number(text) => Self::Mistyped(text.to_owned()),
            None => Self::Words(text.to_owned()),
        }
    }

    /// Each line is one request, several numbers, or a row of a table with an ISBN or an EAN in it.
    pub fn all_in(text: &str) -> Vec<Self> {
        let lines = text.split(['\n', '\r']);
        let lines = lines.filter(|line| !line.trim().is_empty());
        lines.flat_map(Self::of_line).collect()
    }

    fn of_line(line: &str) -> Vec<Self> {
        let whole = Self::of(line);
        if whole.number().is_some() {
            return vec![whole];
        }
        if let Self::Mistyped(figures) = &whole
            && let Some(numbers) = run_together(figures)
        {
            return numbers;
        }
        let mut parts = Vec::new();
        for cell in line.split([',', ';', '\t']) {
            // A scanner's quotation mark is a 3, so it goes only if it must.
            let unquoted = Self::of(cell.trim().trim_matches('"'));
            match (Self::of(cell), unquoted) {
                (number @ Self::Number(_), _) | (_, number @ Self::Number(_)) => parts.push(number),
                _ => parts.extend(cell.split_whitespace().map(Self::of)),
            }
        }
        if !parts.iter().any(|part| matches!(part, Self::Words(_))) {
            return parts;
        }
        // Among other things, eight or nine figures may be a date or an order's number.
        let is_unmistakable = |part: &Self| match part.number() {
            Some(Number::Isbn(_) | Number::Ark(_)) => true,
            Some(Number::Ean(ean)) => ean.digits().len() > 8,
            _ => false,
        };
        vec![parts.into_iter().find(is_unmistakable).unwrap_or(whole)]
    }

    pub fn number(&self) -> Option<&Number> {
        match self {
            Self::Number(number) => Some(number),
            Self::Mistyped(_) | Self::Words(_) => None,
        }
    }
}

/// A scanner set for another layout presses the keys of the figures without Shift.
fn scanned_figures(text: &str) -> Option<String> {
    if text.chars().count() < FEWEST_FIGURES {
        return None;
    }
    let figure = |key: char| {
        let rank = |keys: &&str| keys.chars().position(|other| other == key);
        match UNSHIFTED.iter().find_map(rank) {
            Some(rank) => char::from_digit(rank as u32, 10),
            None => matches!(key, 'X' | 'x').then_some('X'),
        }
    };
    text.chars().map(figure).collect()
}

/// A small barcode beside the main one adds two figures for an issue, or five for a price.
fn without_supplement(text: &str) -> Option<Number> {
    let is_extended = matches!(text.len(), 15 | 18) && text.starts_with("97");
    if is_extended && text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Number::parse(&text[..13]);
    }
    None
}

/// The barcodes of a scanner that presses no key between them.
fn run_together(figures: &str) -> Option<Vec<Wanted>> {
    if !figures.len().is_multiple_of(13) {
        return None;
    }
    let number = |code| Number::parse(str::from_utf8(code).ok()?).map(Wanted::Number);
    figures.as_bytes().chunks(13).map(number).collect()
}

fn looks_like_a_number(text: &str) -> bool {
    let text = text.to_ascii_uppercase();
    let labels = ["ISBN", "ISSN", "EAN", "PPN", "FRBNF"];
    let bare = labels.iter().find_map(|label| text.strip_prefix(label));
    let bare = bare.unwrap_or(&text);
    let is_figures = bare.chars().all(|sign| "0123456789X-: ".contains(sign))
        && bare.chars().filter(char::is_ascii_digit).count() >= FEWEST_FIGURES - 1;
    is_figures || text.contains("ARK:/")
}

/// [`Wanted::of`] reads it back.
impl fmt::Display for Wanted {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Mistyped(text) | Self::Words(text) => f.write_str(text),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Vec<String> {
        let describe = |wanted| match wanted {
            Wanted::Number(number) => number.key(),
            Wanted::Mistyped(text) => format!("?{text}"),
            Wanted::Words(text) => format!("“{text}”"),
        };
        Wanted::all_in(text).into_iter().map(describe).collect()
    }

    #[test]
    fn a_scanner_on_a_french_layout_is_understood() {
        for scanned in ["çè_éàèà\"-ààé'", "çè!éàèà\"§ààé'", "978207036002451200"]
        {
            assert_eq!(read(scanned), ["9782070360024"], "{scanned}");
        }
        assert_eq!(read("çè_éàèà\"-ààé("), ["?9782070360025"]);
    }

    #[test]
    fn barcodes_with_nothing_between_them_are_told_apart() {
        assert_eq!(
            read("97820703600249782070360420"),
            ["9782070360024", "9782070360420"]
        );
    }

    #[test]
    fn a_list_gives_each_of_its_numbers_and_hides_no_mistyped_one() {
        assert_eq!(
            read("2-07-036002-4, 9782070360025 224415891\r\n\r\n978 2 07 036002 5\n0768-0732"),
            [
                "9782070360024",
                "?9782070360025",
                "224415891",
                "?978 2 07 036002 5",
                "07680732"
            ]
        );
    }

    #[test]
    fn a_row_of_a_table_gives_its_isbn_and_anything_else_is_words() {
        assert_eq!(
            read("07680732;L'étranger;\"9782070360024\";2070360024"),
            ["9782070360024"]
        );
        assert_eq!(read("1984 Orwell\n1984"), ["“1984 Orwell”", "“1984”"]);
    }
}
