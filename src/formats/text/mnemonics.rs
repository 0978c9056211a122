//! MarcEdit's names for what ASCII lacks: `{eacute}`, or `{acute}` before the letter as in MARC-8.

use unicode_normalization::UnicodeNormalization;

use super::escapes::next_letter;
use crate::formats::Note;
use crate::i18n::msg;

const LONGEST_NAME: usize = 12;

fn accent(name: &str) -> Option<char> {
    Some(match name {
        "grave" => '\u{300}',
        "acute" => '\u{301}',
        "circ" => '\u{302}',
        "tilde" => '\u{303}',
        "macr" => '\u{304}',
        "breve" => '\u{306}',
        "dot" => '\u{307}',
        "uml" | "diaer" => '\u{308}',
        "hooka" => '\u{309}',
        "ring" => '\u{30a}',
        "dblac" => '\u{30b}',
        "caron" => '\u{30c}',
        "candra" => '\u{310}',
        "dotb" => '\u{323}',
        "dbldotb" => '\u{324}',
        "ringb" => '\u{325}',
        "commab" => '\u{326}',
        "cedil" => '\u{327}',
        "ogon" => '\u{328}',
        "breveb" => '\u{32e}',
        "under" => '\u{332}',
        "dblunder" => '\u{333}',
        "llig" => '\u{fe20}',
        "rlig" => '\u{fe21}',
        _ => return None,
    })
}

#[rustfmt::skip]
const SIGNS: [(&str, char); 36] = [
    ("AElig", 'Æ'), ("aelig", 'æ'), ("OElig", 'Œ'), ("oelig", 'œ'), ("Ostrok", 'Ø'), ("ostrok", 'ø'),
    ("Oslash", 'Ø'), ("oslash", 'ø'), ("Lstrok", 'Ł'), ("lstrok", 'ł'), ("Dstrok", 'Đ'), ("dstrok", 'đ'),
    ("THORN", 'Þ'), ("thorn", 'þ'), ("eth", 'ð'), ("szlig", 'ß'), ("inodot", 'ı'), ("Ohorn", 'Ơ'),
    ("ohorn", 'ơ'), ("Uhorn", 'Ư'), ("uhorn", 'ư'), ("softsign", 'ʹ'), ("hardsign", 'ʺ'), ("deg", '°'),
    ("pound", '£'), ("euro", '€'), ("reg", '®'), ("phono", '℗'), ("flat", '♭'), ("sharp", '♯'),
    ("plusmn", '±'), ("middot", '·'), ("iexcl", '¡'), ("iquest", '¿'), ("laquo", '«'), ("raquo", '»'),
];

/// A sign, or a letter and its accent such as `eacute`.
fn spelled(name: &str) -> Option<String> {
    if let Some((_, sign)) = SIGNS.iter().find(|(known, _)| *known == name) {
        return Some(sign.to_string());
    }
    let (letter, rest) = name.split_at_checked(1)?;
    Some(format!("{letter}{}", accent(rest)?))
}

/// The name in the braces that open `text`.
fn name_at(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('{')?;
    let name = &rest[..rest
        .bytes()
        .take(LONGEST_NAME)
        .position(|byte| byte == b'}')?];
    let is_word = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    is_word.then_some(name)
}

/// The line with its mnemonics as letters. Those of [`super::escapes`] are left for when the subfields are known.
pub fn resolve(line: &str, notes: &mut Vec<Note>) -> String {
    let mut resolved = String::with_capacity(line.len());
    let mut rest = line;
    // The accents that wait for their letter, and how they were written.
    let mut accents = String::new();
    let mut waiting = String::new();
    while let Some((first, is_escape, after)) = next_letter(rest) {
        let name = if is_escape { None } else { name_at(rest) };
        let length = name.map_or(rest.len() - after.len(), |name| name.len() + "{}".len());
        let (written, after) = rest.split_at(length);
        rest = after;
        if let Some(accent) = name.and_then(accent) {
            accents.push(accent);
            waiting += written;
            continue;
        }
        let letter = name.and_then(spelled);
        if letter.is_some() || (!accents.is_empty() && !is_escape && first.is_alphabetic()) {
            let letter = letter.as_deref().unwrap_or(written);
            resolved.extend(letter.chars().chain(accents.chars()).nfc());
        } else {
            keep(&waiting, &mut resolved, notes);
            match name {
                Some(_) => keep(written, &mut resolved, notes),
                None => resolved += written,
            }
        }
        accents.clear();
        waiting.clear();
    }
    keep(&waiting, &mut resolved, notes);
    resolved
}

/// Leaves as text what was not understood, and says so.
fn keep(written: &str, resolved: &mut String, notes: &mut Vec<Note>) {
    if !written.is_empty() {
        let text = crate::formats::charset::excerpt(written);
        notes.push(msg!("text-mnemonic-kept", text = text).into());
        *resolved += written;
    }
}
