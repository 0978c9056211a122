//! One cell's text as the value that a record wants.

use std::sync::LazyLock;

use regex::Regex;
use unicode_normalization::UnicodeNormalization;

use super::fields;
use crate::fold::words;
use crate::i18n::{Message, msg};
use crate::rda::identifiers::Scheme;
use crate::rda::number::Number;
use crate::rda::vocabulary;
use crate::record::{Field, Tag};
use crate::sheet::damage;

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the pattern is fixed")
}

static WHOLE_NUMBER: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^([0-9]+|[1-9][0-9]{0,2}(?:[\s,.'’][0-9]{3})+)(?:[.,]0{1,2})?$"));
static FULL_DATE: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"^(?:([0-9]{4})[-/.][0-9]{1,2}[-/.][0-9]{1,2}|(?:[0-9]{1,2}[-/.]){1,2}([0-9]{4}))(?:[ T][0-9:.+]+(?:Z| ?[AP]M)?)?$",
    )
});
/// The number, and what follows it: `978-2-07-037904-0 (br.)`.
static QUALIFIED: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^(.*[0-9](?:[-\s]?[Xx])?)\s*(?:\((.+)\)|\s(\p{L}[\p{L}. ]+))$"));
/// A no-break space before a word comes from a web page; before a sign or between figures, it is meant.
static UNBROKEN: LazyLock<Regex> = LazyLock::new(|| pattern(r"([^«\u{a0}])\u{a0}(\p{L})"));
const MONTHS: &str = "jan fev feb mar avr apr mai may jui jun jul aou aug sep oct nov dec";
/// The commonest codes of ISO 639-1, each with that of ISO 639-2.
const SHORT_CODES: [(&str, &str); 12] = [
    ("fr", "fre"),
    ("en", "eng"),
    ("de", "ger"),
    ("es", "spa"),
    ("it", "ita"),
    ("pt", "por"),
    ("nl", "dut"),
    ("la", "lat"),
    ("ru", "rus"),
    ("ar", "ara"),
    ("zh", "chi"),
    ("ja", "jpn"),
];

/// On one line, with single spaces, and composed.
pub fn cleaned(cell: &str) -> String {
    let is_gap = |letter: char| letter == ' ' || letter.is_ascii_control();
    let parts: Vec<_> = cell.split(is_gap).filter(|part| !part.is_empty()).collect();
    let text: String = parts.join(" ").nfc().collect();
    UNBROKEN.replace_all(&text, "$1 $2").into_owned()
}

/// What databases and people write for "no value".
pub fn is_nothing(cell: &str) -> bool {
    [
        "", "-", "--", "–", "—", "?", "NULL", "null", "N/A", "n/a", "NaN", "\\N",
    ]
    .contains(&cell)
}

/// Why the cell no longer holds what was typed in it.
pub fn damage_in(cell: &str) -> Option<Message> {
    if damage::is_rounded(cell) {
        Some(msg!("import-rounded", value = cell))
    } else if damage::is_error(cell) {
        Some(msg!("import-formula-error", value = cell))
    } else {
        None
    }
}

/// `2013` for `2013.0` or `2 013`. Any other text stays as it is.
pub fn whole_number(cell: &str) -> String {
    match WHOLE_NUMBER.captures(&cell.nfkc().collect::<String>()) {
        Some(found) => found[1].replace(|letter: char| !letter.is_ascii_digit(), ""),
        None => cell.to_owned(),
    }
}

/// A barcode or a record's number, without the decimal that a program may have given it.
pub fn code(cell: &str) -> String {
    match cell.strip_suffix(".0") {
        Some(figures) if figures.bytes().all(|byte| byte.is_ascii_digit()) => figures.to_owned(),
        _ => cell.to_owned(),
    }
}

/// Of a day or a month, only the year is recorded. Which figures are the month does not matter then.
pub fn publication_date(cell: &str) -> Result<String, Message> {
    if damage::is_number_as_day(cell) {
        return Err(msg!("import-date-unclear", value = cell));
    }
    if let Some(found) = FULL_DATE.captures(cell)
        && let Some(year) = found.get(1).or(found.get(2))
    {
        return Ok(year.as_str().to_owned());
    }
    let text = whole_number(cell);
    let folded = words(&text);
    let parts: Vec<_> = folded.split(' ').collect();
    let is_number = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let is_month = |part: &&str| MONTHS.split(' ').any(|month| part.starts_with(month));
    let year = parts.iter().find(|part| part.len() == 4 && is_number(part));
    let is_bare = parts.iter().all(|part| is_number(part) || is_month(part));
    match year {
        Some(year) if parts.len() <= 3 && is_bare && parts.iter().any(is_month) => {
            Ok((*year).to_owned())
        }
        // `12/05/13`, or `41406`, which is how a spreadsheet counts that day.
        None if is_bare && !text.contains('[') && !text.ends_with(['.', '?', '-']) => {
            Err(msg!("import-date-unclear", value = cell))
        }
        _ => Ok(text),
    }
}

/// The code of a language that is given by a code or by its name.
pub fn language(cell: &str) -> Result<String, Message> {
    let name = words(cell);
    let short = SHORT_CODES.iter().find(|(short, _)| *short == name);
    let languages = vocabulary::list("languages");
    let named = || {
        languages.terms.iter().find(|term| {
            let mut names = [&term.name.0, &term.name.1]
                .into_iter()
                .chain(&term.aliases);
            names.any(|other| words(other) == name)
        })
    };
    match languages
        .term(short.map_or(&name, |(_, code)| code))
        .or_else(named)
    {
        Some(term) => Ok(term.code.clone()),
        None => Err(msg!("import-language-unknown", value = cell)),
    }
}

fn without_qualifier(cell: &str) -> (String, Option<&str>) {
    let Some(found) = QUALIFIED.captures(cell) else {
        return (whole_number(cell), None);
    };
    let qualifier = found.get(2).or(found.get(3));
    (found[1].trim().to_owned(), qualifier.map(|it| it.as_str()))
}

/// The numbers of a cell, which may hold several.
pub fn numbers_in(cell: &str) -> Vec<&str> {
    let parts = cell.split([';', '|', '/', ',', '\n']).map(str::trim);
    let parts: Vec<_> = parts.filter(|part| !part.is_empty()).collect();
    let is_long = |part: &&str| part.chars().filter(char::is_ascii_digit).count() >= 7;
    if parts.iter().all(is_long) {
        parts
    } else {
        vec![cell]
    }
}

/// The cell's first ISBN or EAN, if it is a right one.
pub fn product_number(cell: &str) -> Option<Number> {
    let (number, _) = without_qualifier(numbers_in(cell).first()?);
    if damage::is_rounded(&number) {
        return None;
    }
    let isbn = Scheme::Isbn.parse(&number).map(Number::Isbn);
    let is_long = |ean: &Number| matches!(ean, Number::Ean(ean) if ean.digits().len() > 8);
    isbn.ok().or_else(|| Number::parse(&number).filter(is_long))
}

/// The field for a number of the column of `scheme`. A wrong number goes in $z, with the reason.
pub fn number_field(scheme: Scheme, cell: &str) -> (Option<Field>, Option<Message>) {
    let (text, qualifier) = without_qualifier(cell);
    let field = |scheme, code, value: &str| {
        let tag = match scheme {
            Scheme::Isbn => "010",
            Scheme::Issn => "011",
            Scheme::Ismn => "013",
            Scheme::Ean => "073",
        };
        let mut field = fields::blank(Tag::of(tag));
        field.set(code, value);
        if let Some(qualifier) = qualifier {
            field.set('b', qualifier);
        }
        field
    };
    // Lists keep in one column the numbers of books, discs and periodicals.
    let others: &[Scheme] = match text.len() {
        9 if text.find('-') == Some(4) => &[Scheme::Issn],
        13.. => &[Scheme::Isbn, Scheme::Ismn, Scheme::Ean],
        12 if !text.starts_with("97") => &[Scheme::Ean],
        _ => &[],
    };
    for &scheme in [scheme].iter().chain(others) {
        if let Ok(number) = scheme.parse(&text) {
            return (Some(field(scheme, 'a', &number.hyphenated())), None);
        }
    }
    let name = scheme.name();
    if text.chars().filter(char::is_ascii_digit).count() < 5 {
        return (
            None,
            Some(msg!("import-no-number", value = cell, scheme = name)),
        );
    }
    let cause = if scheme == Scheme::Isbn && scheme.parse(&format!("{text:0>10}")).is_ok() {
        msg!("import-zero-lost", value = cell)
    } else {
        msg!("import-number-wrong", value = cell, scheme = name)
    };
    (Some(field(scheme, 'z', &text)), Some(cause))
}
