//! A date put into RDA-FR's words. Each function gives `None` for a date that it has nothing to change in.

use regex::Captures;

use super::read::roman_year;
use super::{Date, Event, Period, is_read_whole, read};
use crate::rda::imprint::is_supplied;
use crate::rda::pattern::{Pattern, rewrite};
use crate::rda::words::roman;

/// `2014`, `2014-`, `DL 2014` or `[2014]`, which most records have and which need no rewording.
pub fn is_plain(text: &str) -> bool {
    let year = text.strip_prefix("DL ").or(text.strip_suffix('-')).or(text
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']')));
    let year = year.unwrap_or(text);
    year.len() == 4 && year.bytes().all(|byte| byte.is_ascii_digit())
}

/// RDA-FR 1.9.2.1 and 1.9.2.3: `MMXIV` gives `2014`, and `an II` gives `an 2`.
pub fn in_arabic_figures(text: &str) -> Option<String> {
    static NUMERAL: Pattern = Pattern::new(
        &["n ", "M"],
        r"\b([Aa]n )([IVX]+)\b|\b()(M[MDC][MDCLXVI]*)\b",
    );
    if let Some(year) = roman_year(text) {
        if text.contains(['[', ']']) {
            return is_supplied(text).then(|| format!("[{year}]"));
        }
        return Some(year.to_string());
    }
    NUMERAL.replace(text, |found: &Captures| {
        let (whole, [before, numeral]) = found.extract();
        roman(numeral).map_or(whole.to_owned(), |year| format!("{before}{year}"))
    })
}

/// RDA-FR 1.9.2.4: `1967-72` gives `1967-1972`.
pub fn with_both_years_whole(text: &str) -> Option<String> {
    static SHORTENED: Pattern = Pattern::new(&["-", "–"], r"^(\D*\d{4} ?[-–] ?)\d{2}(\]?)$");
    let found = SHORTENED.captures(text)?;
    let Period::Span(_, Some(last)) = read(text).next()?.period? else {
        return None;
    };
    Some(format!("{}{}{}", &found[1], last.exact()?, &found[2]))
}

/// [`with_both_years_whole`], where there is no other reading: `2008-09` may be a month, and `1998-15` a slip.
pub fn with_both_years_surely_whole(text: &str) -> Option<String> {
    let whole = with_both_years_whole(text)?;
    let period = read(&whole).find_map(|date| date.period)?;
    let first = period.first()?.earliest?;
    let last = period.last()?.earliest?;
    (last % 100 > 12 && first / 100 == last / 100).then_some(whole)
}

/// RDA-FR 2.8.7.5.3: `2015-2015` gives `2015`.
pub fn with_one_year_once(text: &str) -> Option<String> {
    static RANGE: Pattern = Pattern::new(&["-", "–"], r"^(\D*)(\d{4}) ?[-–] ?(\d{4})(\]?)$");
    let found = RANGE.captures(text).filter(|found| found[2] == found[3])?;
    Some(format!("{}{}{}", &found[1], &found[2], &found[4]))
}

/// RDA-FR 2.8.7.6.1: `D.L. 2013` and `2013 (DL)` give `DL 2013`.
pub fn with_dl(text: &str) -> Option<String> {
    static FORMS: [(Pattern, &str); 2] = [
        (
            Pattern::new(
                &["L", "l"],
                r"(?i)\b(?:d\.? *l\.?|d(?:é|e)p(?:ô|o)t l(?:é|e)gal *:?) *(\d{4})",
            ),
            "DL $1",
        ),
        (
            Pattern::new(&["(D"], r"(^|\[|, )(\d{4}(?:-\d{4})?) *\(D\.? ?L\.?\)"),
            "${1}DL $2",
        ),
    ];
    rewrite(text, &FORMS)
}

/// RDA-FR 1.9.3.3 to 1.9.3.5: `ca 1981` gives `[vers 1981]`, and `[198-]` gives `[198.]`.
pub fn with_estimate_in_french(text: &str) -> Option<String> {
    static FORMS: [(Pattern, &str); 9] = [
        (
            Pattern::new(
                &["c", "C", "nv"],
                r"(?i)\b(?:ca\.?|circa|env\.|environ) *(\d{3})",
            ),
            "vers $1",
        ),
        (
            Pattern::new(&["..", "…"], r"\b(1[4-9]\d|20\d)(?:\.{2,4}|…)"),
            "$1.",
        ),
        (
            Pattern::new(&["...", "…"], r"(^|[\[(-])(1[4-9]|20)(?:\.{3,4}|…)"),
            "$1$2..",
        ),
        (
            Pattern::new(
                &["--", "??", "xx", "XX", "uu"],
                r"\b(1\d|20)(?:--|\?\?|xx|XX|uu)",
            ),
            "$1..",
        ),
        (
            Pattern::new(
                &["-", "?", "x", "X", "u"],
                r"(^|[\[(-]|(?:vers|et|entre) )(1[4-9]\d|20\d)[-?xXu]($|[^0-9a-z])",
            ),
            "$1$2.$3",
        ),
        (
            Pattern::new(&["etween"], r"(?i)\bbetween (.+) and "),
            "entre $1 et ",
        ),
        (Pattern::new(&["or "], r"(\d) or (\d)"), "$1 ou $2"),
        (
            Pattern::new(&["before", "fter"], r"(?i)\bnot before\b"),
            "pas avant",
        ),
        (Pattern::new(&["fter"], r"(?i)\bnot after\b"), "pas après"),
    ];
    static CENTURY: Pattern = Pattern::new(&["cle"], r"\b(1[1-9]|2[01])e siècle");
    let century = |found: &Captures| {
        format!(
            "{}..",
            found[1].parse::<u8>().map_or(0, |century| century - 1)
        )
    };
    // A range has two ends, and one match may use up the hyphen that the next needs.
    let once = rewrite(text, &FORMS).or_else(|| CENTURY.replace(text, century))?;
    let reworded = rewrite(&once, &FORMS).unwrap_or(once);
    Some(with_estimate_in_brackets(&reworded).unwrap_or(reworded))
}

/// The estimates whose rewording is a judgement: `c. 1981` may be a copyright, and `pas après` says less than `avant`.
pub fn with_estimate_interpreted(text: &str) -> Option<String> {
    static FORMS: [(Pattern, &str); 3] = [
        (
            Pattern::new(&["c.", "C."], r"(?i)\bc\. *(\d{3})"),
            "vers $1",
        ),
        (
            Pattern::new(&["vant", "efore"], r"(?i)(^|\[)(?:avant|before)\b"),
            "${1}pas après",
        ),
        (
            Pattern::new(&["fter", "pr"], r"(?i)(^|\[)(?:après|after)\b"),
            "${1}pas avant",
        ),
    ];
    let reworded = rewrite(text, &FORMS)?;
    Some(with_estimate_in_brackets(&reworded).unwrap_or(reworded))
}

/// RDA-FR 1.9.3: `vers 1981` gives `[vers 1981]`, and `199.-2011` gives `[199.]-2011`.
pub fn with_estimate_in_brackets(text: &str) -> Option<String> {
    static ESTIMATE: Pattern = Pattern::new(
        &["?", ".", "ers", "ntre", "as a", "ou"],
        r"(?i)\(?(?:\b(?:vers|entre|pas avant|pas après) [^-–,()]*\d[.\d]*(?: ?\?)?|\b\d{4} ou \d{4}(?: ?\?)?|\b\d{4} ?\?|\b(?:1[4-9]|20)(?:\d\.|\.\.)(?: ?\?)?)\)?",
    );
    if text.contains(['[', ']']) || !ESTIMATE.is_in(text) || read(text).any(|date| date.has_prose) {
        return None;
    }
    ESTIMATE.replace(text, |found: &Captures| {
        let estimate = found[0].trim_matches(['(', ')']).to_lowercase();
        let spaced = with_space_before_query(&estimate).unwrap_or(estimate);
        format!("[{spaced}]")
    })
}

/// RDA-FR 1.9.3.3: `[2012?]` gives `[2012 ?]`.
pub fn with_space_before_query(text: &str) -> Option<String> {
    static CRAMPED: Pattern = Pattern::new(&["?"], r"(\d{4}|\d\.+)\?");
    CRAMPED.replace(text, "$1 ?")
}

/// RDA-FR 1.9.3.2 and 1.9.3.4: `ou` is for consecutive years, so `[1971 ou 1975]` gives `[entre 1971 et 1975]`.
pub fn with_entre(text: &str) -> Option<String> {
    static EITHER: Pattern = Pattern::new(&["ou"], r"\b(\d{4}) ou (\d{4})\b");
    let found = EITHER.captures(text)?;
    let (first, second) = found[1]
        .parse::<u16>()
        .ok()
        .zip(found[2].parse::<u16>().ok())?;
    (second > first + 1).then(|| EITHER.replace(text, "entre $1 et $2"))?
}

/// The years of a date without the word that says what they are the date of: `cop. 1982-2007` gives `1982-2007`.
pub fn without_event(date: &Date) -> String {
    static EVENT: Pattern = Pattern::new(
        &["c", "C", "p", "P", "©", "℗", "di", "Di"],
        r"(?i) *\((?:[cp]|cop\.?)\)|(?:\b(?:copyright|copyr?|cop|impr(?:imé(?: en)?)?|imp|achevé d'imprimer(?: en| le)?|printed|distrib|diff|[cp])|[©℗])\.? *(?:[©℗] *)?([\[\d])",
    );
    EVENT
        .replace(date.text, "$1")
        .unwrap_or_else(|| date.text.to_owned())
}

/// A copyright or protection date under `prefix`, which is `C` in 214 and `copyright` in 210.
pub fn as_copyright(date: &Date, prefix: &str) -> String {
    let prefix = if date.event == Event::Protection {
        "P"
    } else {
        prefix
    };
    let years = without_event(date);
    match years.strip_prefix('[') {
        Some(rest) if is_supplied(&years) => format!("[{prefix} {rest}"),
        _ => format!("{prefix} {years}"),
    }
}

/// `text` after every rewording that needs no look at the resource; `None` unless it is then read whole.
pub fn modernised(text: &str) -> Option<String> {
    if is_plain(text) {
        return Some(text.to_owned());
    }
    let steps = [
        in_arabic_figures,
        with_both_years_surely_whole,
        with_one_year_once,
        with_dl,
        with_estimate_in_french,
        with_estimate_in_brackets,
        with_space_before_query,
    ];
    let reworded = steps
        .iter()
        .fold(text.to_owned(), |text, step| step(&text).unwrap_or(text));
    is_read_whole(&reworded).then_some(reworded)
}
