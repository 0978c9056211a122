//! ISBN, ISSN, ISMN and EAN: checked, and written in their standard form.

use std::str::FromStr;

pub use crate::dialect::schema::Scheme;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Too many or too few digits, or a prefix that the scheme does not have.
    Form,
    CheckDigit {
        expected: char,
    },
}

/// A number whose check digit is right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Identifier {
    scheme: Scheme,
    digits: String,
}

impl Scheme {
    pub fn name(self) -> &'static str {
        match self {
            Self::Isbn => "ISBN",
            Self::Issn => "ISSN",
            Self::Ismn => "ISMN",
            Self::Ean => "EAN",
        }
    }

    /// Takes a number as it is typed, pasted or scanned: with or without its label, hyphens or spaces.
    pub fn parse(self, text: &str) -> Result<Identifier, Fault> {
        let text = text.trim().to_ascii_uppercase();
        let number = text
            .strip_prefix(self.name())
            .map_or(text.as_str(), |rest| {
                ["-13", "-10"]
                    .iter()
                    .find_map(|size| rest.strip_prefix(size))
                    .unwrap_or(rest)
                    .trim_start_matches([' ', ':', '\u{a0}'])
            });
        let digits: String = number
            .chars()
            .filter(|sign| {
                !sign.is_whitespace() && !matches!(sign, '-' | '.' | '\u{2010}'..='\u{2015}')
            })
            .collect();
        if !digits.is_ascii() || digits.is_empty() {
            return Err(Fault::Form);
        }
        let (body, found) = digits.split_at(digits.len() - 1);
        let expected = match (self, digits.len()) {
            (Self::Isbn, 10) | (Self::Issn, 8) => modulo_11(body),
            (Self::Isbn, 13)
                if body.starts_with("978")
                    || (body.starts_with("979") && !body.starts_with("9790")) =>
            {
                modulo_10(body)
            }
            (Self::Ismn, 13) if body.starts_with("9790") => modulo_10(body),
            (Self::Ismn, 10) => body
                .strip_prefix('M')
                .and_then(|rest| modulo_10(&format!("9790{rest}"))),
            (Self::Ean, 8 | 12 | 13) => modulo_10(body),
            _ => None,
        };
        match expected.ok_or(Fault::Form)? {
            expected if found.starts_with(expected) => Ok(Identifier {
                scheme: self,
                digits,
            }),
            expected => Err(Fault::CheckDigit { expected }),
        }
    }
}

impl Identifier {
    /// The ten-digit ISBN or the ISSN that `body` makes with its check digit.
    pub fn completed(scheme: Scheme, body: &str) -> Option<Self> {
        scheme.parse(&format!("{body}{}", modulo_11(body)?)).ok()
    }

    /// As it was given, without hyphens.
    pub fn digits(&self) -> &str {
        &self.digits
    }

    /// With its hyphens, as far as the agencies' published ranges tell where they go.
    pub fn hyphenated(&self) -> String {
        let digits = &self.digits;
        match self.scheme {
            Scheme::Isbn => isbn::Isbn::from_str(digits)
                .and_then(|isbn| isbn.hyphenate())
                .map_or(digits.clone(), |isbn| isbn.to_string()),
            Scheme::Issn => format!("{}-{}", &digits[..4], &digits[4..]),
            Scheme::Ismn => {
                let (prefix, rest) = digits.split_at(digits.len() - 9);
                let publisher = match rest.as_bytes()[0] {
                    b'0' => 3,
                    b'1'..=b'3' => 4,
                    b'4'..=b'6' => 5,
                    b'7' | b'8' => 6,
                    _ => 7,
                };
                format!(
                    "{}-{}-{}-{}",
                    if prefix == "M" { "M" } else { "979-0" },
                    &rest[..publisher],
                    &rest[publisher..8],
                    &rest[8..]
                )
            }
            Scheme::Ean => digits.clone(),
        }
    }

    /// The same for the ten- and thirteen-digit forms of one number, and for its EAN.
    pub fn key(&self) -> String {
        let body = match (self.scheme, self.digits.len()) {
            (Scheme::Isbn, 10) => format!("978{}", &self.digits[..9]),
            (Scheme::Ismn, 10) => format!("9790{}", &self.digits[1..9]),
            _ => return self.digits.clone(),
        };
        body.chars().chain(modulo_10(&body)).collect()
    }
}

fn weighted_sum(body: &str, weights: impl Iterator<Item = u32>) -> Option<u32> {
    body.chars()
        .rev()
        .zip(weights)
        .map(|(digit, weight)| Some(digit.to_digit(10)? * weight))
        .sum()
}

fn modulo_10(body: &str) -> Option<char> {
    char::from_digit(
        (10 - weighted_sum(body, [3, 1].into_iter().cycle())? % 10) % 10,
        10,
    )
}

fn modulo_11(body: &str) -> Option<char> {
    char::from_digit((11 - weighted_sum(body, 2..)? % 11) % 11, 10).or(Some('X'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scanned_and_pasted_numbers_get_their_standard_form() {
        for (scheme, typed, standard) in [
            (Scheme::Isbn, "9782072862014", "978-2-07-286201-4"),
            (Scheme::Isbn, "ISBN-10: 080442957x", "0-8044-2957-X"),
            (Scheme::Issn, "ISSN 07680732", "0768-0732"),
            (Scheme::Ismn, "9790260000438", "979-0-2600-0043-8"),
            (Scheme::Ismn, "M230671187", "M-2306-7118-7"),
            (Scheme::Ean, "9 783515 113533", "9783515113533"),
        ] {
            assert_eq!(scheme.parse(typed).unwrap().hyphenated(), standard);
        }
    }

    #[test]
    fn a_wrong_number_says_why() {
        assert_eq!(
            Scheme::Isbn.parse("978-2-07-286201-5"),
            Err(Fault::CheckDigit { expected: '4' })
        );
        assert_eq!(Scheme::Isbn.parse("978-2-07"), Err(Fault::Form));
        assert_eq!(Scheme::Issn.parse("é768073"), Err(Fault::Form));
    }

    #[test]
    fn both_lengths_of_an_isbn_share_a_key() {
        assert_eq!(
            Scheme::Isbn.parse("3-515-11353-3").unwrap().key(),
            "9783515113533"
        );
    }
}
