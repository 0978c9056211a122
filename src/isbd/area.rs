//! Joins values with prescribed punctuation, without ever doubling a mark that the record already stores.

use crate::record::Path;
use crate::unimarc::non_filing;

pub const BETWEEN_AREAS: &str = ". – ";
/// Prescribed marks, as a value may end with them.
const STORED_AT_END: [&str; 6] = [" :", " ;", " /", " =", " +", ","];
const STORED_AT_START: [&str; 7] = ["= ", ": ", "; ", "/ ", "+ ", ", ", ". "];

#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    pub text: String,
    /// `None` for punctuation and supplied words.
    pub source: Option<Path>,
}

/// An area of the description, or any part of one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Area {
    pub spans: Vec<Span>,
}

impl Area {
    pub fn of(value: &str, source: Path) -> Self {
        let text = non_filing::shown(value).into_owned();
        let mut area = Self::default();
        if !text.is_empty() {
            area.spans.push(Span {
                text,
                source: Some(source),
            });
        }
        area
    }

    /// Words that the record does not hold.
    pub fn supplied(text: &str) -> Self {
        let mut area = Self::default();
        area.supply(text);
        area
    }

    pub fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    pub fn text(&self) -> String {
        self.spans.iter().map(|span| span.text.as_str()).collect()
    }

    fn start(&self) -> &str {
        self.spans.first().map_or("", |span| &span.text)
    }

    fn end(&self) -> &str {
        self.spans.last().map_or("", |span| &span.text)
    }

    fn supply(&mut self, text: &str) {
        self.spans.push(Span {
            text: text.to_owned(),
            source: None,
        });
    }

    /// Adds `next` after `mark`. The first element present takes no mark.
    pub fn append(&mut self, mark: &str, mut next: Self) {
        if next.is_empty() {
            return;
        }
        let starts_afresh = mark == BETWEEN_AREAS;
        if starts_afresh {
            *self = std::mem::take(self).finished();
        }
        let sign = mark.trim();
        let stored_before = STORED_AT_END
            .iter()
            .any(|stored| self.end().replace('\u{a0}', " ").ends_with(stored))
            || (sign.len() == 1 && sign != "+" && self.end().ends_with(sign))
            || (sign == "." && self.end().ends_with('…'));
        let stored_after = |text: &str| {
            let bare = Some(sign).filter(|sign| matches!(*sign, "=" | ":" | ";" | "/"));
            STORED_AT_START
                .into_iter()
                .chain(bare)
                .find(|stored| text.starts_with(stored))
        };
        // "= " replaces the usual mark; any other is one too many here.
        let is_one_too_many = |stored: &&str| {
            self.is_empty()
                || starts_afresh
                || (stored_before && (*stored != "= " || self.end().ends_with('=')))
        };
        loop {
            let Some(first) = next.spans.first_mut() else {
                return;
            };
            let mut rest = first.text.as_str();
            while let Some(stored) = stored_after(rest).filter(is_one_too_many) {
                rest = rest[stored.len()..].trim_start();
            }
            first.text.drain(..first.text.len() - rest.len());
            if !first.text.is_empty() {
                break;
            }
            next.spans.remove(0);
        }
        match stored_after(next.start()) {
            Some(", " | ". ") => {}
            Some(_) => self.supply(" "),
            None if self.is_empty() => {}
            None if starts_afresh && self.end().ends_with(['.', '…']) => self.supply(&mark[1..]),
            None if stored_before => self.supply(" "),
            None => self.supply(mark),
        }
        self.spans.append(&mut next.spans);
    }

    /// Puts the text between brackets, unless it is stored with them.
    pub fn enclosed(self, opening: char, closing: char) -> Self {
        let mut area = self.finished();
        let text = area.text();
        if !area.is_empty() && !is_enclosed(&text, opening, closing) {
            area.spans.insert(
                0,
                Span {
                    text: opening.into(),
                    source: None,
                },
            );
            area.supply(closing.encode_utf8(&mut [0; 4]));
        }
        area
    }

    /// Takes off the brackets that a single value is stored with.
    pub fn unenclosed(mut self, opening: char, closing: char) -> Self {
        if let [only] = self.spans.as_mut_slice()
            && is_enclosed(&only.text, opening, closing)
        {
            only.text =
                only.text[opening.len_utf8()..only.text.len() - closing.len_utf8()].to_owned();
        }
        self.finished()
    }

    /// Puts a word such as "ISBN" before the text, unless it is stored with it.
    pub fn labelled(mut self, label: &str) -> Self {
        if !self.is_empty()
            && !self
                .start()
                .to_lowercase()
                .starts_with(&label.to_lowercase())
        {
            self.spans.insert(
                0,
                Span {
                    text: format!("{label} "),
                    source: None,
                },
            );
        }
        self
    }

    /// Puts a word such as "(erroné)" after the text, unless it is stored with it.
    pub fn qualified(mut self, qualifier: &str) -> Self {
        if !self.is_empty() && !self.end().ends_with(qualifier) {
            self.supply(&format!(" {qualifier}"));
        }
        self
    }

    /// Drops a stored mark that announces an element which never comes.
    pub fn finished(mut self) -> Self {
        if let Some(last) = self.spans.last_mut()
            && let Some(bare) = STORED_AT_END
                .iter()
                .filter(|mark| **mark != " +")
                .find_map(|mark| last.text.strip_suffix(mark))
        {
            last.text = bare.trim_end().to_owned();
        }
        while self.spans.pop_if(|span| span.text.is_empty()).is_some() {}
        self
    }

    pub fn with_full_stop(mut self) -> Self {
        if !self.is_empty() && !self.end().ends_with(['.', '…', '?', '!']) {
            self.supply(".");
        }
        self
    }
}

/// Whether the bracket that opens `text` is the one that its last character closes.
fn is_enclosed(text: &str, opening: char, closing: char) -> bool {
    let Some(inside) = text
        .strip_prefix(opening)
        .and_then(|rest| rest.strip_suffix(closing))
    else {
        return false;
    };
    let mut depth = 0;
    for letter in inside.chars() {
        if letter == opening {
            depth += 1;
        } else if letter == closing {
            if depth == 0 {
                return false;
            }
            depth -= 1;
        }
    }
    true
}
