//! The numbers of authority records: whose they are, and whether their check character is right.

use compact_str::CompactString;

use super::Kind;
use crate::rda::number::Number;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Agency {
    Bnf,
    IdRef,
}

fn is_figures(text: &str, length: usize) -> bool {
    text.len() == length && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// So many figures, then a check character.
fn split_check(text: &str, length: usize) -> Option<(&str, char)> {
    let (body, check) = text.split_at_checked(length)?;
    let check = check.parse::<char>().ok()?.to_ascii_uppercase();
    (is_figures(body, length) && (check.is_ascii_digit() || check == 'X')).then_some((body, check))
}

impl Agency {
    /// The length of a $3 tells: the BnF's has eight figures, and a PPN one character more.
    pub fn of(number: &str) -> Option<Self> {
        if is_figures(number, 8) {
            Some(Self::Bnf)
        } else {
            Number::ppn(number).map(|_| Self::IdRef)
        }
    }

    /// The PPN of a series is that of a record of the Sudoc.
    pub fn name_for(self, kind: Kind) -> &'static str {
        if self == Self::IdRef && kind == Kind::Series {
            "Sudoc"
        } else {
            self.name()
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Bnf => "BnF",
            Self::IdRef => "IdRef",
        }
    }
}

/// The $3 that an agency's identifier stands for: a PPN, a FRBNF number, an ARK, or the address of its page.
pub fn of_agency(identifier: &str) -> Option<CompactString> {
    let identifier = identifier.trim();
    let last_part = identifier
        .split_once("idref.fr/")
        .map_or(identifier, |(_, ppn)| ppn);
    match Number::parse(last_part.trim_end_matches("/id"))? {
        Number::Ppn(ppn) => Some(ppn.into()),
        Number::Ark(ark) => Some(ark.rsplit_once("cb")?.1.get(..8)?.into()),
        _ => None,
    }
}

fn modulo_11(value: u32) -> char {
    char::from_digit(value % 11, 10).unwrap_or('X')
}

fn figures(body: &str) -> impl Iterator<Item = u32> {
    body.chars().filter_map(|figure| figure.to_digit(10))
}

/// The check character that a PPN or a FRBNF number should end with, if it ends with another.
pub fn fault(number: &str) -> Option<char> {
    let (found, expected) = match number.strip_prefix("FRBNF") {
        Some(rest) => {
            let (body, found) = split_check(rest, 8)?;
            let sum = figures(body)
                .zip(1..)
                .map(|(figure, weight)| figure * weight)
                .sum();
            (found, modulo_11(sum))
        }
        None => {
            let (body, found) = split_check(number, 8)?;
            if Number::ppn(number).is_some() {
                return None;
            }
            let is_right = |check: &char| Number::ppn(&format!("{body}{check}")).is_some();
            (found, "0123456789X".chars().find(is_right)?)
        }
    };
    (found != expected).then_some(expected)
}

fn bare_isni(text: &str) -> String {
    text.trim().trim_start_matches("ISNI").replace(' ', "")
}

/// The same for an ISNI, with or without its label and its spaces (ISO 7064, modulo 11-2).
pub fn isni_fault(text: &str) -> Option<char> {
    let isni = bare_isni(text);
    let (body, found) = split_check(&isni, 15)?;
    let sum = figures(body).fold(0, |sum, figure| (sum + figure) * 2 % 11);
    let expected = modulo_11(12 - sum);
    (found != expected).then_some(expected)
}

/// An ISNI as the BnF puts it in $o. `None` if it is not a valid one.
pub fn isni_link(text: &str) -> Option<CompactString> {
    let isni = bare_isni(text);
    split_check(&isni, 15)?;
    isni_fault(&isni)
        .is_none()
        .then(|| format!("ISNI{isni}").into())
}
