//! Tells whether every word, figure and mark of a date is accounted for. Only such a date is reworded unattended.

use super::{Date, read};
use crate::rda::words::{self, Kind, Token};

/// The keys of the words and signs that say what a date is the date of.
const EVENTS: &str = "dl c cop copyr copyright © p ℗ imp impr imprime printed diff distrib";

/// Whether `value`, in RDA-FR's wording, holds dates and nothing else.
pub fn is_read_whole(value: &str) -> bool {
    words::is_balanced(value) && read(value).all(|date| !date.has_prose && is_one_date(&date))
}

fn is_an_event(token: &Token) -> bool {
    match token.kind {
        Kind::Word => words::is_among(&words::key(token.text), EVENTS),
        Kind::Mark => words::is_among(token.text, EVENTS),
        Kind::Number => false,
    }
}

fn is_one_date(date: &Date) -> bool {
    let text = date.text;
    let tokens: Vec<_> = words::tokens(text).collect();
    // In "DL 1998 cop. 1997" and "1998-cop. 2001", the word does not speak for every year.
    let mut events = tokens.iter().filter(|token| is_an_event(token));
    if let Some(event) = events.next() {
        let opens = !text[..event.start].contains(|letter: char| letter.is_ascii_digit());
        let closes =
            text[..event.start].ends_with('(') && matches!(&text[event.end()..], ")" | ".)");
        // "c. 1981" may be a copyright or an estimate.
        if text[event.start..].starts_with("c.") || text[event.start..].starts_with("C.") {
            return false;
        }
        let is_doubled = events.any(|other| other.kind == Kind::Word);
        if !(opens || closes) || is_doubled {
            return false;
        }
    }
    tokens.iter().all(|token| {
        let before = text[..token.start].trim_end();
        let after = &text[token.end()..];
        match token.kind {
            Kind::Number => {
                let dots = after.bytes().take_while(|&byte| byte == b'.').count();
                let is_a_year =
                    token.text.len() + dots == 4 || token.text.len() == 4 && after == ".";
                is_a_year || token.text.len() <= 2 && date.has_month
            }
            // What is left of a numeral that was half read.
            Kind::Word => !token.counts() || token.text.len() == 1 || is_an_event(token),
            Kind::Mark if token.text == "." => {
                !before.ends_with([']', ')', '?']) || after.is_empty()
            }
            Kind::Mark => token.is_dash() || "[]()?©℗/\"'’".contains(token.text),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_forms_of_the_code_are_read_whole() {
        for date in [
            "DL 1998, cop. 1997",
            "[197.]-[198.]",
            "[18..]",
            "1998-....",
            "1998 (cop.)",
            "[pas après le 21 août 2009]",
            "[entre 1968 et 1973 ?]",
        ] {
            assert!(is_read_whole(date), "{date}");
        }
    }

    #[test]
    fn a_stray_mark_figure_or_word_is_not() {
        for date in [
            "[197.]..-[198.]..",
            "2020.)",
            "1700.LXX",
            "DL 1998 cop. 1997",
            "1998-cop. 2001",
            "98 et 2001",
            "2001*",
            "c. 1981",
        ] {
            assert!(!is_read_whole(date), "{date}");
        }
    }
}
