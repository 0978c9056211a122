//! Braces spell what a line cannot hold: `{dollar}`, `{lcub}` and `{bsol}` as in MarcEdit, or any `{U+0098}`.

use std::fmt::Write;

/// Appends `text`, spelling out what would be misread and the signs in `also`.
pub fn escape(text: &str, also: &[char], out: &mut String) {
    // Most values have only ASCII and accented letters, which open with 0xC3.
    let needs_care = |byte| matches!(byte, ..b' ' | b'$' | b'{' | 0x7F | 0xC2 | 0xC4..);
    if !text.bytes().any(needs_care) && !also.iter().any(|&letter| text.contains(letter)) {
        return out.push_str(text);
    }
    for letter in text.chars() {
        match letter {
            '$' => out.push_str("{dollar}"),
            '{' => out.push_str("{lcub}"),
            _ if letter.is_control()
                || matches!(letter, '\u{2028}' | '\u{2029}' | '\u{feff}')
                || also.contains(&letter) =>
            {
                spell(letter, out);
            }
            _ => out.push(letter),
        }
    }
}

/// `text` as the value of a subfield.
pub fn escaped(text: &str) -> String {
    let mut out = String::new();
    escape(text, &[], &mut out);
    out
}

pub fn spell(letter: char, out: &mut String) {
    // Writing to a `String` cannot fail.
    let _ = write!(out, "{{U+{:04X}}}", u32::from(letter));
}

/// The first character of `text`, whether it was spelled out, and the rest.
pub fn next_letter(text: &str) -> Option<(char, bool, &str)> {
    let first = text.chars().next()?;
    let spelled = text.strip_prefix('{').and_then(|rest| {
        let end = rest.bytes().take(10).position(|byte| byte == b'}')?;
        let letter = match &rest[..end] {
            "dollar" => '$',
            "lcub" => '{',
            "rcub" => '}',
            "bsol" => '\\',
            "copy" => '©',
            name => char::from_u32(u32::from_str_radix(name.strip_prefix("U+")?, 16).ok()?)?,
        };
        Some((letter, true, &rest[end + 1..]))
    });
    spelled.or(Some((first, false, &text[first.len_utf8()..])))
}

/// The text meant by `text`, in which the signs of `blanks` stand for a blank unless they are spelled out.
pub fn unescape(mut text: &str, blanks: &[char]) -> String {
    let mut plain = String::with_capacity(text.len());
    while let Some((letter, spelled, rest)) = next_letter(text) {
        plain.push(if !spelled && blanks.contains(&letter) {
            ' '
        } else {
            letter
        });
        text = rest;
    }
    plain
}
