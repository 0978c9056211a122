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

/// Sorts as a shelf does: 9 before 10, but 843.91 before 843.92 and 844, and figures before letters.
pub fn shelf_key(text: &str) -> String {
    let folded = fold(text);
    let mut key = String::with_capacity(folded.len() + 4);
    let mut rest = folded.as_str();
    let mut is_decimal = false;
    while let Some(first) = rest.chars().next() {
        let figures = rest
            .find(|letter: char| !letter.is_ascii_digit())
            .unwrap_or(rest.len());
        if figures == 0 {
            rest = &rest[first.len_utf8()..];
            if first.is_alphanumeric() {
                key.push(first);
            } else if !key.is_empty() && !key.ends_with(' ') {
                key.push(' ');
            }
            continue;
        }
        let (number, after) = rest.split_at(figures);
        if is_decimal {
            key += number;
        } else {
            // Its length comes first, so that a longer number is a greater one.
            let number = number.trim_start_matches('0');
            key += &format!("{:02}{number}", number.len().min(99));
        }
        let decimals = after
            .strip_prefix(['.', ','])
            .filter(|next| next.starts_with(|letter: char| letter.is_ascii_digit()));
        is_decimal = decimals.is_some();
        rest = decimals.unwrap_or(after);
    }
    key
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn call_numbers_sort_as_on_the_shelf() {
        let shelf = [
            "20 ABC",
            "843 ZOL",
            "843.087 SIM",
            "843.9 CAM",
            "843.91 ART",
            "844 MON",
            "BD ODA 9",
            "BD/ODA 10",
            "R É",
            "R EF",
        ];
        let mut sorted = shelf;
        sorted.reverse();
        sorted.sort_by_key(|number| shelf_key(number));
        assert_eq!(sorted, shelf);
    }

    #[test]
    fn accents_ligatures_and_non_filing_marks_are_ignored() {
        assert_eq!(
            fold("\u{98}L’\u{9c}Œuvre d'E\u{301}luard"),
            "l'oeuvre d'eluard"
        );
        assert_eq!(words("[Paris] : Éd. du Seuil"), "paris ed du seuil");
    }
}
