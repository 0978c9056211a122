//! A value cut into words, numbers and marks, whatever its case, accents and Unicode form.

use compact_str::CompactString;
use unicode_normalization::char::{decompose_canonical, is_combining_mark};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    Mark,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// In bytes, from the start of the value.
    pub start: usize,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn is_dash(&self) -> bool {
        matches!(self.text, "-" | "–" | "‐" | "‑" | "—")
    }

    /// Whether this is a number, in figures or in roman numerals.
    pub fn counts(&self) -> bool {
        let is_roman = || {
            self.text
                .bytes()
                .all(|byte| b"ivxlcdm".contains(&byte.to_ascii_lowercase()))
                && roman(self.text).is_some()
        };
        let is_a_word = matches!(
            self.text,
            "cm" | "CM" | "Cm" | "mm" | "MM" | "cd" | "CD" | "Cd" | "dix" | "mi"
        );
        self.kind == Kind::Number || !is_a_word && is_roman()
    }
}

/// The tokens of `text`, without its spaces.
pub fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let rest = text[end..].trim_start();
        let start = text.len() - rest.len();
        let first = rest.chars().next()?;
        let (kind, length) = if first.is_ascii_digit() {
            (
                Kind::Number,
                rest.bytes().take_while(u8::is_ascii_digit).count(),
            )
        } else if is_letter(first) {
            (
                Kind::Word,
                rest.find(|letter| !is_letter(letter)).unwrap_or(rest.len()),
            )
        } else {
            (Kind::Mark, first.len_utf8())
        };
        end = start + length;
        Some(Token {
            kind,
            text: &rest[..length],
            start,
        })
    })
}

fn is_letter(letter: char) -> bool {
    is_alphabetic(letter) || (letter >= '\u{300}' && is_combining_mark(letter))
}

/// Unicode's tables are slow, and French has little beyond these ranges.
fn is_alphabetic(letter: char) -> bool {
    match letter {
        ..'\u{80}' => letter.is_ascii_alphabetic(),
        '\u{80}'..'À' => matches!(letter, 'ª' | 'µ' | 'º'),
        'À'..='ſ' => !matches!(letter, '×' | '÷'),
        '\u{300}'..'\u{340}' | '\u{2000}'..'\u{2070}' | '€' => false,
        _ => letter.is_alphabetic(),
    }
}

/// The letters and digits alone, in lower case and without accents: `[S. l.]` gives `sl`.
/// Unlike [`crate::fold`], allocates nothing for a short text.
pub fn key(text: &str) -> CompactString {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        let mut key = CompactString::new(text);
        key.make_ascii_lowercase();
        return key;
    }
    let mut key = CompactString::default();
    for letter in text.chars() {
        if letter.is_ascii_alphanumeric() {
            key.push(letter.to_ascii_lowercase());
        } else if is_alphabetic(letter) {
            decompose_canonical(letter, |part| {
                key.extend(part.to_lowercase().filter(|&part| !is_combining_mark(part)));
            });
        }
    }
    key
}

/// Whether `word` is in a list of words parted by spaces.
pub fn is_among(word: &str, list: &str) -> bool {
    // On bytes, since a search for each space costs more than these short words.
    list.as_bytes()
        .split(|&byte| byte == b' ')
        .any(|listed| listed == word.as_bytes())
}

/// How many more brackets of one kind `text` opens than it closes.
pub fn surplus(text: &str, (opening, closing): (char, char)) -> i32 {
    let mut surplus = 0;
    for letter in text.chars() {
        if letter == opening {
            surplus += 1;
        } else if letter == closing {
            surplus -= 1;
        }
    }
    surplus
}

/// Whether each parenthesis and square bracket is closed, in order, within `text`.
pub fn is_balanced(text: &str) -> bool {
    let mut awaited = Vec::new();
    for mark in text.bytes() {
        match mark {
            b'(' => awaited.push(b')'),
            b'[' => awaited.push(b']'),
            b')' | b']' if awaited.pop() != Some(mark) => return false,
            _ => {}
        }
    }
    awaited.is_empty()
}

/// Whether `text` opens with a roman numeral in small letters, such as `xii` or `ive`, which takes no single capital.
pub fn opens_with_small_numeral(text: &str) -> bool {
    tokens(text).next().is_some_and(|word| {
        let numeral = word.text.strip_suffix('e').unwrap_or(word.text);
        numeral.len() > 1
            && numeral.bytes().all(|letter| b"ivx".contains(&letter))
            && roman(numeral).is_some()
    })
}

/// The value of a roman numeral, in either case. Early books add where we subtract, so `IIII` is read too.
pub fn roman(word: &str) -> Option<u32> {
    const FIGURES: [(&str, u32); 13] = [
        ("m", 1000),
        ("cm", 900),
        ("d", 500),
        ("cd", 400),
        ("c", 100),
        ("xc", 90),
        ("l", 50),
        ("xl", 40),
        ("x", 10),
        ("ix", 9),
        ("v", 5),
        ("iv", 4),
        ("i", 1),
    ];
    let mut rest = word.as_bytes();
    let mut total = 0u32;
    for (figure, value) in FIGURES {
        while rest
            .get(..figure.len())
            .is_some_and(|head| head.eq_ignore_ascii_case(figure.as_bytes()))
        {
            rest = &rest[figure.len()..];
            total = total.saturating_add(value);
        }
    }
    (rest.is_empty() && total > 0).then_some(total)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_decomposed_accent_stays_in_its_word() {
        let found: Vec<_> = tokens(" 12 de\u{301}pl.-[3]")
            .map(|token| token.text)
            .collect();
        assert_eq!(found, ["12", "de\u{301}pl", ".", "-", "[", "3", "]"]);
        assert_eq!([key("De\u{301}pl."), key("[DÉPL]")], ["depl", "depl"]);
    }

    #[test]
    fn roman_numerals_are_told_from_words() {
        assert_eq!(
            ["MMXIV", "xlix", "MDCCCCIIII"].map(roman),
            [Some(2014), Some(49), Some(1904)]
        );
        assert_eq!(["ill", "civil", ""].map(roman), [None; 3]);
    }
}
