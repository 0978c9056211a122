//! What spreadsheets do to text that looks like a number or a date.

use std::sync::LazyLock;

use jiff::civil::Date;
use regex::Regex;

use super::NO_RESULT;

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the pattern is fixed")
}

static SCIENTIFIC: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^[0-9]([.,][0-9]+[Ee]\+?|[Ee]\+)[0-9]{2}$"));
static NUMBER: LazyLock<Regex> = LazyLock::new(|| pattern(r"^[+-]?[0-9][0-9\s]*([.,][0-9]*)?$"));
static DATE: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"(?i)^([0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{1,2}/[0-9]{1,2}/[0-9]{2,4}|[0-9]{1,2}-\p{L}{3,4}\.?|\p{L}{3,4}\.?-[0-9]{2})([ T]00:00(:00)?)?$",
    )
});
static DATE_LIKE: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"^([0-9]{1,4}|\p{L}{3,9}\.?)([-/. ]([0-9]{1,4}|\p{L}{3,9}\.?)){1,2}$")
});

/// `9,78207E+12`
pub fn is_scientific(text: &str) -> bool {
    SCIENTIFIC.is_match(text)
}

/// A long number of which only the first figures are left: `9,78207E+12`, or `9782070000000` once it is spelt out.
pub fn is_rounded(text: &str) -> bool {
    let is_long_number = text.len() >= 12 && text.bytes().all(|byte| byte.is_ascii_digit());
    is_scientific(text) || (is_long_number && text.starts_with("97") && text.ends_with("0000000"))
}

/// What stands in a cell whose formula failed.
pub fn is_error(text: &str) -> bool {
    const ERRORS: [&str; 14] = [
        "#N/A", "#N/D", "#REF!", "#VALUE!", "#VALEUR!", "#NAME?", "#NOM?", "#DIV/0!", "#NUM!",
        "#NOMBRE!", "#NULL!", "#NUL!", "#SPILL!", NO_RESULT,
    ];
    let is_code = |code: &str| code.trim().parse::<u16>().is_ok();
    ERRORS.contains(&text.replace(' ', "").as_str())
        || text.strip_prefix("Err:").is_some_and(is_code)
}

fn number(text: &str) -> Option<f64> {
    if !NUMBER.is_match(text) && !is_scientific(text) {
        return None;
    }
    let plain = text.replace(char::is_whitespace, "").replace(',', ".");
    plain.parse().ok()
}

/// Whether a spreadsheet may have made `now` out of `before` unasked: `12345` of `00012345`, `843.9` of `843.90`,
/// `01/02/2024` of `1-2`. Zeros that were added are someone's work.
pub fn is_rewritten(before: &str, now: &str) -> bool {
    let zeros = |text: &str| text.len() - text.trim_start_matches('0').len();
    match (number(before), number(now)) {
        _ if is_rounded(now) || is_same_day(before, now) => true,
        (Some(old), Some(new)) if zeros(now) <= zeros(before) => {
            let is_cut = before.len() > 15 && (old - new).abs() < old * 1e-14 && now.ends_with('0');
            is_cut || (old == new && (now.len() <= before.len() || now.ends_with(".0")))
        }
        _ => DATE.is_match(now) && DATE_LIKE.is_match(before) && may_be_same_date(before, now),
    }
}

fn day_in(text: &str) -> Option<Date> {
    let forms = ["%Y-%m-%d", "%d/%m/%Y"];
    forms
        .iter()
        .find_map(|form| Date::strptime(form, text).ok())
}

/// How a spreadsheet counts it.
fn serial(day: Date) -> i32 {
    (day - jiff::civil::date(1899, 12, 30)).get_days()
}

/// A number in a cell meant for dates: the year 2019 reads `1905-07-11` there, and an ISBN as the last day of all.
pub fn is_number_as_day(text: &str) -> bool {
    day_in(text).is_some_and(|day| (1900..2100).contains(&serial(day)) || day.year() == 9999)
}

/// `before` is a day such as `2017-07-21`, and `now` the same in another form, or as a spreadsheet counts it.
fn is_same_day(before: &str, now: &str) -> bool {
    let Some(day) = day_in(before) else {
        return false;
    };
    now.parse() == Ok(serial(day))
        || (day.year() > 999 && now.len() <= 20 && may_be_same_date(before, now))
}

/// Each number of the first text is in the second, give or take its century.
fn may_be_same_date(before: &str, now: &str) -> bool {
    let numbers = |text: &str| -> Vec<u32> {
        let parts = text.split(|letter: char| !letter.is_ascii_digit());
        parts
            .filter_map(|part| Some(part.parse::<u32>().ok()? % 100))
            .collect()
    };
    let shape = |text: &str| text.replace(|letter: char| letter.is_ascii_digit(), "0");
    let old = numbers(before);
    let new = numbers(now);
    let missing = old.iter().filter(|number| !new.contains(number)).count();
    let names_month = now.contains(char::is_alphabetic) && !before.contains(char::is_alphabetic);
    !old.is_empty()
        && shape(before) != shape(now)
        && (missing == 0 || (missing == 1 && names_month))
}
