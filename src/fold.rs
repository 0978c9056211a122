//! Text reduced to what a search compares: no case, no accents, no invisible marks.

use unicode_normalization::char::{decompose_compatible, is_combining_mark};

pub fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    fold_into(text, &mut folded);
    folded
}

pub fn fold_into(text: &str, folded: &mut String) {
    for letter in text.chars() {
        if letter.is_ascii() {
            folded.push(if letter.is_ascii_control() {
                ' '
            } else {
                letter.to_ascii_lowercase()
            });
            continue;
        }
        decompose_compatible(letter, |part| match part {
            'œ' | 'Œ' => folded.push_str("oe"),
            'æ' | 'Æ' => folded.push_str("ae"),
            'ß' => folded.push_str("ss"),
            'ø' | 'Ø' => folded.push('o'),
            'ł' | 'Ł' => folded.push('l'),
            '’' | '‘' | 'ʼ' => folded.push('\''),
            _ if part.is_control() || is_combining_mark(part) => {}
            _ => folded.extend(part.to_lowercase()),
        });
    }
}

/// The folded words alone, one space apart: equal for texts that differ only in punctuation.
pub fn words(text: &str) -> String {
    fold(text)
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn accents_ligatures_and_non_filing_marks_are_ignored() {
        assert_eq!(
            fold("\u{98}L’\u{9c}Œuvre d'E\u{301}luard"),
            "l'oeuvre d'eluard"
        );
        assert_eq!(words("[Paris] : Éd. du Seuil"), "paris ed du seuil");
    }
}
