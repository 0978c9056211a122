//! The numbers by which a record is asked for: ISBN, EAN, ISSN, the BnF's ARK and the Sudoc's PPN.

use std::fmt;

use crate::dialect::Dialect;
use crate::rda::identifiers::{Identifier, Scheme};
use crate::record::{Field, Record};

const ARK_PREFIX: &str = "ark:/12148/";
const ARK_ALPHABET: &str = "0123456789bcdfghjkmnpqrstvwxz";

/// A number whose check character is right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Number {
    Isbn(Identifier),
    /// One that is no ISBN: that of a disc, a game or a score.
    Ean(Identifier),
    Issn(Identifier),
    /// From `ark:/12148/` on.
    Ark(String),
    Ppn(String),
}

impl Number {
    /// As it is typed or pasted: with or without hyphens, a label, or the address of its page.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim();
        Self::ark_in(text)
            .or_else(|| Self::of_frbnf(text))
            .or_else(|| Self::labelled_ppn(text))
            .or_else(|| Self::ppn(text))
            .or_else(|| Self::standard(text))
    }

    fn standard(text: &str) -> Option<Self> {
        let isbn = Scheme::Isbn.parse(text).map(Self::Isbn);
        isbn.or_else(|_| Scheme::Issn.parse(text).map(Self::Issn))
            .ok()
            .or_else(|| Self::of_ean(Scheme::Ean.parse(text).ok()?))
            .or_else(|| Scheme::Ismn.parse(text).map(Self::Ean).ok())
    }

    /// The barcode of a book spells its ISBN, and that of a periodical its ISSN.
    fn of_ean(ean: Identifier) -> Option<Self> {
        let digits = ean.key();
        if let Ok(isbn) = Scheme::Isbn.parse(&digits) {
            return Some(Self::Isbn(isbn));
        }
        if digits.len() == 13 && digits.starts_with("977") {
            return Identifier::completed(Scheme::Issn, &digits[3..10]).map(Self::Issn);
        }
        Some(Self::Ean(ean))
    }

    /// The ARK of the BnF's record with these eight digits.
    pub fn of_bnf_number(digits: &str) -> Option<Self> {
        if digits.len() != 8 || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let name = format!("cb{digits}");
        let weighted = name.chars().zip(1..);
        let sum: usize = weighted
            .map(|(letter, weight)| ARK_ALPHABET.find(letter).unwrap_or(0) * weight)
            .sum();
        let check = char::from(ARK_ALPHABET.as_bytes()[sum % ARK_ALPHABET.len()]);
        Some(Self::Ark(format!("{ARK_PREFIX}{name}{check}")))
    }

    fn ark_in(text: &str) -> Option<Self> {
        let text = text.to_ascii_lowercase();
        let name = text.split_once(ARK_PREFIX).map_or(&*text, |(_, name)| name);
        let (name, rest) = name.split_at_checked(11)?;
        let ark = Self::of_bnf_number(name.strip_prefix("cb")?.get(..8)?)?;
        (ark.key().ends_with(name) && !rest.starts_with(char::is_alphanumeric)).then_some(ark)
    }

    /// `FRBNF` and eight digits, alone or with their key. A sub-record has other figures than zeros before its key.
    fn of_frbnf(text: &str) -> Option<Self> {
        let (label, number) = text.split_at_checked(5)?;
        let (digits, rest) = number.split_at_checked(8)?;
        let is_whole_record = rest.len() <= 1 || (rest.len() == 7 && rest.starts_with("000000"));
        if !label.eq_ignore_ascii_case("FRBNF") || !is_whole_record {
            return None;
        }
        Self::of_bnf_number(digits)
    }

    /// Nine characters, the last a key modulo 11.
    pub fn ppn(text: &str) -> Option<Self> {
        let text = text.trim().to_ascii_uppercase();
        let (digits, key) = text.split_at_checked(8)?;
        let weighted = digits.chars().zip((2..=9).rev());
        let sum: Option<u32> = weighted
            .map(|(digit, weight)| Some(digit.to_digit(10)? * weight))
            .sum();
        let expected = char::from_digit((11 - sum? % 11) % 11, 10).unwrap_or('X');
        (key.len() == 1 && key.starts_with(expected)).then_some(Self::Ppn(text))
    }

    /// `PPN 224415891`, `(PPN)224415891` or `https://www.sudoc.fr/224415891`.
    fn labelled_ppn(text: &str) -> Option<Self> {
        let text = text.to_ascii_lowercase();
        let rest = match text.split_once("sudoc.fr/") {
            Some((_, rest)) => rest.split(['/', '.']).next()?,
            None => text.trim_start_matches('(').strip_prefix("ppn")?,
        };
        Self::ppn(rest.trim_start_matches([')', ':', ' ']))
    }

    /// The same for every way of writing one number, and different for any other.
    pub fn key(&self) -> String {
        match self {
            // A UPC is an EAN without its leading zero.
            Self::Isbn(number) | Self::Ean(number) => format!("{:0>13}", number.key()),
            Self::Issn(number) => number.key(),
            Self::Ark(text) | Self::Ppn(text) => text.clone(),
        }
    }

    /// Each form under which a catalogue may have indexed it.
    pub fn forms(&self) -> Vec<String> {
        match self {
            Self::Isbn(isbn) => {
                let long = isbn.key();
                let body = long.strip_prefix("978").map(|rest| &rest[..9]);
                let short = body.and_then(|body| Identifier::completed(Scheme::Isbn, body));
                let mut forms = vec![long];
                forms.extend(short.map(|short| short.digits().to_owned()));
                forms
            }
            Self::Ean(_) => {
                let long = self.key();
                let short = long.strip_prefix("00000").or(long.strip_prefix('0'));
                let short = short.map(str::to_owned);
                std::iter::once(long).chain(short).collect()
            }
            Self::Issn(issn) => vec![issn.hyphenated(), issn.key()],
            Self::Ark(_) | Self::Ppn(_) => vec![self.key()],
        }
    }

    /// The field that holds it in UNIMARC. An agency's number says nothing of a record made here.
    pub fn as_field(&self) -> Option<Field> {
        let (tag, indicators) = match self {
            Self::Isbn(_) => ("010", "##"),
            Self::Issn(_) => ("011", "##"),
            Self::Ean(_) => ("073", "#1"),
            Self::Ark(_) | Self::Ppn(_) => return None,
        };
        Some(Field::of(tag, indicators, [('a', self.to_string())]))
    }

    /// Whether it names an agency's record rather than a publication.
    pub fn is_record_id(&self) -> bool {
        matches!(self, Self::Ark(_) | Self::Ppn(_))
    }

    /// The valid ISBNs, EANs and ISSNs of a record. A component part has none: those it carries are its host's.
    pub fn standard_numbers_of(record: &Record) -> Vec<Self> {
        let mut numbers = Vec::<Self>::new();
        if record.leader.get(7) == 'a' {
            return numbers;
        }
        for found in Dialect::of(record).schema().standard_numbers(record) {
            // Older records have the binding or the price after the number.
            let first_word = || found.text.split_whitespace().next();
            let number = Self::standard(found.text).or_else(|| Self::standard(first_word()?));
            // A book may carry the ISSN of its series.
            let is_a_book = record.leader.get(7) == 'm';
            if let Some(number) = number
                && !(is_a_book && matches!(number, Self::Issn(_)))
            {
                number.add_to(&mut numbers);
            }
        }
        numbers
    }

    /// The ARKs and PPNs of a record and of those from which it was copied, its own first.
    pub fn record_ids_of(record: &Record) -> Vec<Self> {
        let mut numbers = Vec::<Self>::new();
        // Nine bare figures are a library's own number one time in eleven.
        let is_from_abes = record.values("801", 'b').any(|agency| {
            agency.eq_ignore_ascii_case("abes") || agency.eq_ignore_ascii_case("sudoc")
        });
        let controls = ["003", "001", "009"].map(|tag| record.field(tag)?.data());
        for text in controls.into_iter().flatten() {
            let bare = if is_from_abes { Self::ppn(text) } else { None };
            let is_known = numbers.iter().any(|known| matches!(known, Self::Ppn(_)));
            match Self::record_id(text) {
                Some(number) => number.add_to(&mut numbers),
                None if !is_known && !record.has("033") => numbers.extend(bare),
                None => {}
            }
        }
        let copied = record.values("033", 'a').chain(record.values("035", 'a'));
        for number in copied
            .chain(record.values("801", 'h'))
            .filter_map(Self::record_id)
        {
            number.add_to(&mut numbers);
        }
        numbers
    }

    fn record_id(text: &str) -> Option<Self> {
        let text = text.trim();
        Self::of_frbnf(text)
            .or_else(|| Self::ark_in(text))
            .or_else(|| Self::labelled_ppn(text))
    }

    pub fn all_of(record: &Record) -> Vec<Self> {
        [
            Self::record_ids_of(record),
            Self::standard_numbers_of(record),
        ]
        .concat()
    }

    /// Whether the record itself has this number: a server may match a part of one, or a cancelled one.
    pub fn is_in(&self, record: &Record) -> bool {
        let key = self.key();
        let is_own_id = matches!(self, Self::Ppn(_)) && record.id() == Some(&key);
        is_own_id || Self::all_of(record).iter().any(|own| own.key() == key)
    }

    fn add_to(self, numbers: &mut Vec<Self>) {
        let key = self.key();
        if numbers.iter().all(|known| known.key() != key) {
            numbers.push(self);
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Isbn(number) | Self::Issn(number) => f.write_str(&number.hyphenated()),
            Self::Ean(number) => f.write_str(&number.key()),
            Self::Ark(text) | Self::Ppn(text) => f.write_str(text),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{real_records, record};

    fn keys(numbers: Vec<Number>) -> Vec<String> {
        numbers.iter().map(Number::key).collect()
    }

    #[test]
    fn a_number_is_known_however_it_is_written() {
        for (text, key) in [
            ("ISBN 2-07-036002-4", "9782070360024"),
            ("978 2 07 036002 4", "9782070360024"),
            ("0768-0732", "07680732"),
            ("9770768073004", "07680732"),
            ("036000291452", "0036000291452"),
            ("224415891", "224415891"),
            ("https://www.sudoc.fr/224415891", "224415891"),
            ("PPN 224415891", "224415891"),
            ("FRBNF487804930000008", "ark:/12148/cb48780493c"),
            (
                "https://catalogue.bnf.fr/ark:/12148/cb118859183.unimarc",
                "ark:/12148/cb118859183",
            ),
        ] {
            assert_eq!(
                Number::parse(text).map(|it| it.key()).as_deref(),
                Some(key),
                "{text}"
            );
        }
        for text in [
            "9782070360025",
            "224415892",
            "ark:/12148/cb118859180",
            "123",
            "é",
            "FRBNF434747910010007",
        ] {
            assert_eq!(Number::parse(text), None, "{text}");
        }
    }

    #[test]
    fn an_isbn_has_both_its_forms_unless_it_starts_with_979() {
        let forms = |text| Number::parse(text).unwrap().forms();
        assert_eq!(forms("9782070360024"), ["9782070360024", "2070360024"]);
        assert_eq!(forms("080442957X"), ["9780804429573", "080442957X"]);
        assert_eq!(forms("9791090636071"), ["9791090636071"]);
    }

    #[test]
    fn a_record_has_its_own_numbers_and_not_the_cancelled_ones_or_its_series() {
        let book = record(
            "001 224415891\n010 ## $a2-07-036002-4 (br.)$z080442957X\n011 ## $a0768-0732\n\
             035 ## $aFRBNF11885918\n073 #0 $a9782070360024\n200 1# $aA",
        );
        assert_eq!(
            keys(Number::all_of(&book)),
            ["ark:/12148/cb118859183", "9782070360024"]
        );
    }

    #[test]
    #[ignore = "reads ../shared"]
    fn the_number_in_001_gives_the_ark_that_the_bnf_gave() {
        let records = real_records("bnf-sru-hugo-50rec.xml");
        assert_eq!(records.len(), 50);
        for record in records {
            let ark = Number::parse(record.id().unwrap()).unwrap().key();
            assert!(record.field("003").unwrap().data().unwrap().ends_with(&ark));
        }
    }
}
