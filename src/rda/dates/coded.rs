//! The imprint's dates as 100 $a/8-16 codes them.

use super::read::HEGIRA_LAG;
use super::{Period, Year, read};
use crate::rda::imprint::{self, Element, Function};
use crate::record::Record;
use crate::unimarc::coded;

/// Whose date stands in for a missing one (RDA-FR 2.8.7.6).
const PRECEDENCE: [Function; 5] = [
    Function::Publication,
    Function::Production,
    Function::Distribution,
    Function::Copyright,
    Function::Manufacture,
];
const NO_DATE: &str = "    ";

/// What 100 $a/8-16 should hold, given the imprint: the type of date, then dates 1 and 2.
/// `None` when the imprint neither gives a year nor says that it is unknown.
///
/// What only the cataloguer knows stays: a reproduction and its original's date, a release and its production's,
/// a month and day, the dates of a collection, and a serial's unknown status.
pub fn coded_dates(record: &Record) -> Option<String> {
    let dates = periods(record);
    let of = |wanted| {
        dates
            .iter()
            .filter(move |(function, _)| *function == wanted)
            .map(|&(_, period)| period)
    };
    let Some((function, period)) = PRECEDENCE
        .into_iter()
        .find_map(|function| Some((function, of(function).next()?)))
    else {
        let mut written = imprint::values(record, imprint::statements(record));
        let is_unknown = written.any(|value| {
            value.element == Element::Date && imprint::is_unknown(value.text, value.element)
        });
        return is_unknown.then(|| format!("u{NO_DATE}{NO_DATE}"));
    };
    let stored = record.value("100", 'a').unwrap_or_default();
    let stored_type = stored.chars().nth(8);
    let stored_2 = coded::get(stored, 13, 4);
    let date_1 = digits(period.first());
    let other_than = |year, function| {
        of(function)
            .find_map(|period| period.first()?.exact())
            .filter(|&other| other != year)
    };

    let (kind, date_1, date_2) = match period {
        _ if imprint::is_continuing(record) => {
            // Each publisher in turn has a statement, and a lone year is a whole run (RDA-FR 2.8.7.5.3).
            let ends: Option<Vec<Year>> = of(function).map(Period::last).collect();
            match ends.and_then(|ends| ends.into_iter().max_by_key(|end| end.latest)) {
                None if stored_type == Some('c') => ('c', date_1, NO_DATE.into()),
                None => ('a', date_1, "9999".into()),
                end => ('b', date_1, digits(end)),
            }
        }
        _ if let Some(kind @ ('e' | 'i')) = stored_type => (kind, date_1, stored_2),
        _ if stored_type == Some('j') && coded::get(stored, 9, 4) == date_1 => {
            ('j', date_1, stored_2)
        }
        Period::Span(_, last) => {
            let kind = if stored_type == Some('l') { 'l' } else { 'g' };
            (
                kind,
                date_1,
                if last.is_some() {
                    digits(last)
                } else {
                    "9999".into()
                },
            )
        }
        Period::Once(year) => match year.exact() {
            None if year.earliest == year.latest => ('f', date_1, NO_DATE.into()),
            None => {
                let bound =
                    |bound: Option<u16>| bound.map_or(NO_DATE.into(), |year| year.to_string());
                ('f', bound(year.earliest), bound(year.latest))
            }
            Some(_) if !matches!(function, Function::Publication | Function::Distribution) => {
                ('d', date_1, NO_DATE.into())
            }
            Some(year) if let Some(other) = other_than(year, Function::Copyright) => {
                ('h', date_1, other.to_string())
            }
            Some(year) if let Some(other) = other_than(year, Function::Manufacture) => {
                ('k', date_1, other.to_string())
            }
            Some(_) => ('d', date_1, NO_DATE.into()),
        },
    };
    Some(format!("{kind}{date_1}{date_2}"))
}

/// Whether the imprint leaves room for `date_1`, four characters of which any but a digit is an unknown digit.
pub fn allows_date_1(record: &Record, date_1: &str) -> bool {
    let mut dates = periods(record);
    // The older rules set several dates side by side, and agencies coded either.
    if record.has("214")
        && dates
            .iter()
            .any(|(function, _)| *function == Function::Publication)
    {
        dates.retain(|(function, _)| *function == Function::Publication);
    }
    let bound = |filler| {
        date_1
            .replace(|c: char| !c.is_ascii_digit(), filler)
            .parse()
            .ok()
    };
    let coded = Year {
        earliest: bound("0"),
        latest: bound("9"),
        doubtful: false,
    };
    let is_blank = !date_1.starts_with(|c: char| c.is_ascii_digit());
    let fits = |first: Year| {
        if is_blank {
            first.exact().is_none()
        } else {
            first.may_be(coded)
        }
    };
    dates.is_empty()
        || dates
            .iter()
            .any(|(_, period)| period.first().is_none_or(fits))
}

/// Every Gregorian date of the imprint. A 210 beside a 214 counts only if no 214 has one.
fn periods(record: &Record) -> Vec<(Function, Period)> {
    fn gather<'a>(values: impl Iterator<Item = imprint::Value<'a>>) -> Vec<(Function, Period)> {
        let dated = values.flat_map(|value| {
            read(value.text).map(move |date| (date.function(value.function), date.period))
        });
        dated
            .filter_map(|(function, period)| {
                Some((function, period.filter(|period| !period.runs_backwards())?))
            })
            .collect()
    }
    let is_date = |element, _: &str| element == Element::Date;
    let mut found = gather(imprint::values_where(
        record,
        imprint::statements(record),
        is_date,
    ));
    if found.is_empty() {
        found = gather(imprint::values_where(
            record,
            imprint::all_statements(record),
            is_date,
        ));
    }
    // "1420, 1999" is one date in two calendars.
    let year = |index: usize| {
        found
            .get(index)
            .and_then(|(_, period)| period.first()?.earliest)
    };
    if year(0)
        .zip(year(1))
        .is_some_and(|(first, second)| HEGIRA_LAG.contains(&second.wrapping_sub(first)))
    {
        found.remove(0);
    }
    found
}

/// The digits that are sure, then blanks.
fn digits(year: Option<Year>) -> String {
    let Some(year) = year else {
        return NO_DATE.into();
    };
    let [earliest, latest] = [year.earliest.or(year.latest), year.latest.or(year.earliest)]
        .map(|bound| bound.map(|year| year.to_string()).unwrap_or_default());
    let shared: String = earliest
        .chars()
        .zip(latest.chars())
        .take_while(|(a, b)| a == b)
        .map(|(a, _)| a)
        .collect();
    format!("{shared:4}")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{real_records, record};

    fn coded(lines: &str) -> String {
        coded_dates(&record(lines)).map_or("none".into(), |dates| dates.replace(' ', "#"))
    }

    #[test]
    fn a_monograph_gets_the_type_that_fits_its_date() {
        for (date, expected) in [
            ("DL 2019", "d2019####"),
            ("[2019]", "d2019####"),
            ("4308 [1975]", "d1975####"),
            ("1420, 1999", "d1999####"),
            ("[2012 ?]", "f2012####"),
            ("[vers 1981]", "f1981####"),
            ("[1971 ou 1972]", "f19711972"),
            ("[198.]", "f19801989"),
            ("[pas avant 1990]", "f1990####"),
            ("[pas après 2009]", "f####2009"),
            ("1990-1995", "g19901995"),
            ("1990-", "g19909999"),
            ("[date de publication inconnue]", "u########"),
            ("20", "none"),
            ("1995-1990", "none"),
        ] {
            assert_eq!(
                coded(&format!("214 #0 $aParis$d{date}")),
                expected,
                "{date}"
            );
        }
    }

    #[test]
    fn publication_comes_before_distribution_copyright_and_manufacture() {
        assert_eq!(
            coded("214 #3 $d2003\n214 #4 $dC 2002\n214 #0 $aParis"),
            "d2002####"
        );
        assert_eq!(coded("214 #4 $dC 2002\n214 #2 $d2004"), "h20042002");
        assert_eq!(
            coded("214 #2 $d2004\n214 #0 $d2003\n214 #3 $d2005"),
            "k20032005"
        );
        assert_eq!(coded("214 #0 $d2003\n214 #4 $dC 2003"), "d2003####");
        assert_eq!(coded("214 #1 $d2020\n214 #2 $d2021"), "d2020####");
        assert_eq!(coded("210 ## $dcop. 1997, DL 1998"), "h19981997");
        assert_eq!(coded("210 ## $d1998\n214 #3 $aItalie"), "d1998####");
    }

    #[test]
    fn a_serial_runs_from_its_first_publisher_to_its_last() {
        let serial = |lines| coded(&format!("LDR 00000nas0#2200000###450#\n{lines}"));
        assert_eq!(serial("214 #0 $d[199.]-"), "a199#9999");
        assert_eq!(
            serial("214 #0 $d1990-1995\n214 10 $d1996-2001"),
            "b19902001"
        );
        assert_eq!(serial("214 #0 $d1990-1995\n214 10 $d1996-"), "a19909999");
        assert_eq!(serial("214 #0 $d-1995"), "b####1995");
        assert_eq!(serial("214 #0 $d1995"), "b19951995");
        assert_eq!(
            serial("100 ## $a20200101c1990####\n214 #0 $d1991-"),
            "c1991####"
        );
    }

    #[test]
    fn a_reproduction_keeps_the_date_of_its_original() {
        assert_eq!(
            coded("100 ## $a20200101e20011887\n214 #0 $d2002"),
            "e20021887"
        );
    }

    #[test]
    #[ignore = "needs ../shared"]
    fn date_1_is_the_one_that_the_agencies_coded() {
        let files = [
            "bnf-iso5426-258rec.mrc",
            "bnf-utf8-148rec.mrc",
            "sudoc-utf8-230rec.mrc",
        ];
        let records: Vec<_> = files.into_iter().flat_map(real_records).collect();
        let pairs = records
            .iter()
            .filter_map(|record| coded_dates(record).zip(record.value("100", 'a')?.get(9..13)));
        let known = pairs.filter(|(_, theirs)| theirs.parse::<u16>().is_ok());
        let verdicts: Vec<bool> = known.map(|(ours, theirs)| ours[1..5] == *theirs).collect();
        let agreed = verdicts.iter().filter(|&&agrees| agrees).count();
        println!("date 1 agrees in {agreed} of {}", verdicts.len());
        assert!(verdicts.len() > 500 && agreed * 100 >= verdicts.len() * 95);
    }
}
