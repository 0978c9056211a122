//! Text to dates. Reads the forms of RDA-FR, those of the older rules and those of English records.

use std::ops::ControlFlow::{self, Break, Continue};

use super::{Date, Event, Period, Year};
use crate::rda::words::{self, Kind, Token};

/// Four figures outside this range are a year of another calendar.
const GREGORIAN: std::ops::RangeInclusive<u16> = 1000..=2199;
/// By how much the Gregorian year exceeds that of the Hegira, lunar or solar, since printing began.
pub(super) const HEGIRA_LAG: std::ops::RangeInclusive<u16> = 575..=622;

/// The dates of one subfield.
pub fn read(value: &str) -> impl Iterator<Item = Date<'_>> {
    value
        .split([',', ';', '='])
        .map(str::trim)
        .filter(|text| !text.is_empty())
        .map(one_date)
}

fn one_date(text: &str) -> Date<'_> {
    let mut reading = Reading {
        text,
        ..Reading::default()
    };
    if let Some(year) = roman_year(text) {
        reading.year(year, year);
    } else {
        for token in words::tokens(text) {
            if reading.take(token).is_break() {
                break;
            }
        }
    }
    let period = match (reading.first, reading.last) {
        (None, None) => None,
        (Some(year), _) if !reading.is_span => Some(Period::Once(year)),
        (first, last) => Some(Period::Span(first, last)),
    };
    let event = reading.event.unwrap_or(Event::Unstated);
    Date {
        text,
        event,
        period,
        has_month: reading.has_month,
        has_prose: reading.has_prose,
    }
}

/// `MMXIV`, `M.DCC.LXX.` or `A.D. MMII`, and nothing else.
pub(super) fn roman_year(text: &str) -> Option<u16> {
    let is_one_number = || !text.contains(['-', '–', '?', '/', '(']);
    if !text.contains(['M', 'm']) || text.len() > 32 || !is_one_number() {
        return None;
    }
    let key = words::key(text);
    let numeral = ["annodomini", "anno", "ad"]
        .iter()
        .find_map(|era| key.strip_prefix(era))
        .unwrap_or(&key);
    u16::try_from(words::roman(numeral)?)
        .ok()
        .filter(|year| (1450..=2199).contains(year))
}

#[derive(Default)]
struct Reading<'a> {
    text: &'a str,
    /// Where the signs for unknown digits end.
    resume_at: usize,
    event: Option<Event>,
    first: Option<Year>,
    last: Option<Year>,
    is_span: bool,
    has_month: bool,
    has_prose: bool,
    /// The last number that was not a year.
    number: Option<u16>,
    /// What the words since the last year say of the next.
    next: Qualifiers,
}

#[derive(Default)]
struct Qualifiers {
    doubtful: bool,
    negated: bool,
    is_earliest: bool,
    is_latest: bool,
    /// After `ou` or `et`.
    joined: bool,
    in_new_brackets: bool,
    after_initial_d: bool,
}

impl Reading<'_> {
    /// Breaks where the date ends.
    fn take(&mut self, token: Token) -> ControlFlow<()> {
        match token.kind {
            _ if token.start < self.resume_at => {}
            Kind::Number => self.number(token)?,
            Kind::Word => self.word(token)?,
            Kind::Mark if token.is_dash() => {
                self.is_span |= self.first.is_some() || (self.number.is_none() && !self.has_prose);
            }
            Kind::Mark => match token.text {
                "©" => self.event = Some(Event::Copyright),
                "℗" => self.event = Some(Event::Protection),
                "[" => self.next.in_new_brackets = true,
                "/" => self.next.joined = self.first.is_some(),
                "?" => {
                    if let Some(year) = self.current() {
                        year.doubtful = true;
                    }
                }
                _ => {}
            },
        }
        Continue(())
    }

    fn current(&mut self) -> &mut Option<Year> {
        if self.is_span {
            &mut self.last
        } else {
            &mut self.first
        }
    }

    fn number(&mut self, token: Token) -> ControlFlow<()> {
        let Ok(number) = token.text.parse::<u16>() else {
            return Continue(());
        };
        let digits = token.text.len();
        let rest = &self.text[token.end()..];
        let unknown = 4usize.saturating_sub(digits);
        let signs = rest
            .bytes()
            .take(unknown)
            .take_while(|sign| b".-?xXu_".contains(sign))
            .count();
        let is_whole = digits <= 4
            && signs == unknown
            && !rest[signs..].starts_with(|c: char| c.is_ascii_digit());
        let scale = 10u16.pow(unknown as u32);
        if is_whole && GREGORIAN.contains(&(number * scale)) {
            self.resume_at = token.end() + signs;
            self.year(number * scale, number * scale + scale - 1);
        } else if let Some(first) = self.first.and_then(|first| first.earliest)
            && digits == 2
            && self.is_span
            && self.last.is_none()
            && !rest.trim_start().starts_with(char::is_alphabetic)
        {
            if rest.starts_with('-') || number <= 12 && number <= first % 100 {
                self.is_span = false;
                self.has_month = true;
                return Break(());
            }
            let last = first - first % 100 + number + if number < first % 100 { 100 } else { 0 };
            self.year(last, last);
        } else {
            self.number = Some(number);
        }
        Continue(())
    }

    fn word(&mut self, token: Token) -> ControlFlow<()> {
        match words::key(token.text).as_str() {
            "dl" | "depot" | "legal" => self.event = Some(Event::LegalDeposit),
            "l" if self.next.after_initial_d => self.event = Some(Event::LegalDeposit),
            "d" => self.next.after_initial_d = true,
            "c" if self.text[token.end()..].starts_with('.') => self.next.doubtful = true,
            "c" | "cop" | "copyr" | "copyright" => self.event = Some(Event::Copyright),
            "p" if self.number.is_none() => self.event = Some(Event::Protection),
            "imp" | "impr" | "imprime" | "imprimer" | "acheve" | "printed" => {
                self.event = Some(Event::Printing);
            }
            "diff" | "distrib" => self.event = Some(Event::Distribution),
            "prod" => self.event = Some(Event::Recording),
            "vers" | "ca" | "circa" | "env" | "environ" => self.next.doubtful = true,
            "et" | "ou" | "and" | "or" => self.next.joined = true,
            "pas" | "not" => self.next.negated = true,
            "avant" | "before" => {
                self.next.is_earliest = self.next.negated;
                self.next.is_latest = !self.next.negated;
            }
            "apres" | "after" => {
                self.next.is_earliest = !self.next.negated;
                self.next.is_latest = self.next.negated;
            }
            "siecle" if let Some(century @ 11..=21) = self.number => {
                self.year(century * 100 - 100, century * 100 - 1);
            }
            "entre" | "between" | "le" | "l" | "er" | "en" | "i" | "e" | "sic" => {}
            "janvier" | "fevrier" | "mars" | "avril" | "mai" | "juin" | "juillet" | "aout"
            | "septembre" | "octobre" | "novembre" | "decembre" | "january" | "february"
            | "march" | "april" | "may" | "june" | "july" | "august" | "september" | "october"
            | "november" | "december" => self.has_month = true,
            // Hebrew writes its years with letters, and Chinese closes them with one.
            other if !other.is_ascii() => {}
            _ => {
                self.has_prose = true;
                if self.first.is_some() {
                    return Break(());
                }
            }
        }
        Continue(())
    }

    fn year(&mut self, earliest: u16, latest: u16) {
        let said = std::mem::take(&mut self.next);
        let year = Year {
            earliest: (!said.is_latest).then_some(earliest),
            latest: (!said.is_earliest).then_some(latest),
            doubtful: said.doubtful,
        };
        let converts = |known: &Year| {
            known
                .earliest
                .is_some_and(|it| HEGIRA_LAG.contains(&earliest.wrapping_sub(it)))
        };
        match self.current() {
            slot @ None => *slot = Some(year),
            Some(known) if converts(known) && !said.in_new_brackets => *known = year,
            Some(known) if said.joined => known.latest = year.latest,
            // RDA-FR 2.8.7.3.3 and 2.8.7.3.4: the Gregorian or the true date follows in brackets.
            Some(_) if said.in_new_brackets => {
                self.first = Some(year);
                self.last = None;
                self.is_span = false;
            }
            Some(_) => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn told(text: &str) -> String {
        let year = |year: Option<Year>| match year {
            None => String::new(),
            Some(year) if year.earliest == year.latest => {
                format!(
                    "{}{}",
                    year.earliest.unwrap(),
                    if year.doubtful { "?" } else { "" }
                )
            }
            Some(year) => format!(
                "{}/{}",
                year.earliest.unwrap_or(0),
                year.latest.unwrap_or(9999)
            ),
        };
        match read(text).find_map(|date| date.period) {
            None => "none".into(),
            Some(Period::Once(once)) => year(Some(once)),
            Some(Period::Span(first, last)) => format!("{}-{}", year(first), year(last)),
        }
    }

    #[test]
    fn the_examples_of_the_code_are_read() {
        for (text, meaning) in [
            ("DL 2013", "2013"),
            ("30 mai 1920", "1920"),
            ("[1971 ou 1972]", "1971/1972"),
            ("[2012 ?]", "2012?"),
            ("[vers 1981]", "1981?"),
            ("[entre 1968 et 1973]", "1968/1973"),
            ("[198.]", "1980/1989"),
            ("[18..]", "1800/1899"),
            ("[pas avant 1990]", "1990/9999"),
            ("[pas après le 21 août 2009]", "0/2009"),
            ("[entre le 12 août 1899 et le 2 mars 1900]", "1899/1900"),
            ("an 2 [1794]", "1794"),
            ("5772 2012", "2012"),
            ("5730 [1969 ou 1970]", "1969/1970"),
            ("Heisei 1 [1989]", "1989"),
            ("1967–1972", "1967-1972"),
            ("1990-", "1990-"),
            ("-1995", "-1995"),
            ("1905-[1943 ?]", "1905-1943?"),
            ("[date de publication inconnue]", "none"),
        ] {
            assert_eq!(told(text), meaning, "{text}");
        }
    }

    #[test]
    fn older_and_foreign_forms_are_read() {
        for (text, meaning) in [
            ("A.D. MMII", "2002"),
            ("M.DCC.LXX.", "1770"),
            ("[199-]-", "1990/1999-"),
            ("19xx", "1900/1999"),
            ("[19e siècle]", "1800/1899"),
            ("?-2003", "-2003"),
            ("1967-72", "1967-1972"),
            ("2014-07", "2014"),
            ("2008-09-17", "2008"),
            ("17-09-2008", "2008"),
            ("1697 [i.e. 1967]", "1967"),
            ("1420-1421 [1999-2000]", "1999-2000"),
            ("1420/1999", "1999"),
            ("[between 1968 and 1973]", "1968/1973"),
            ("1951. In-8°, 255 p., pl. [Ech. int. 1881]", "1951"),
            ("5730", "none"),
            ("DL", "none"),
        ] {
            assert_eq!(told(text), meaning, "{text}");
        }
    }

    #[test]
    fn each_date_of_a_subfield_has_its_own_event() {
        let events: Vec<_> = read("D. L. 1998, c1997, ℗ 1996, impr.1999, 2000")
            .map(|date| date.event)
            .collect();
        assert_eq!(
            events,
            [
                Event::LegalDeposit,
                Event::Copyright,
                Event::Protection,
                Event::Printing,
                Event::Unstated
            ]
        );
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn a_year_is_never_made_up(text in r"([0-9]{1,6}|[-.?\[\]/ éx–]|ou|siècle|M){0,9}") {
            for year in read(&text).filter_map(|date| date.period?.first()?.earliest) {
                prop_assert!(GREGORIAN.contains(&year));
            }
        }
    }
}
