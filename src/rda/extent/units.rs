//! The listed terms that an extent counts in, and their two numbers.

use std::sync::LazyLock;

use compact_str::CompactString;
use rustc_hash::FxHashMap;

use crate::rda::vocabulary::{self, Term};
use crate::rda::words::{self, Kind, Token};

/// By the key of the singular and of the plural. Carriers come last, so that they win.
static TERMS: LazyLock<FxHashMap<CompactString, &'static Term>> = LazyLock::new(|| {
    let lists = [
        "illustration-types",
        "file-types",
        "content-units",
        "extent-units",
        "carriers",
    ];
    let terms = lists.into_iter().flat_map(|id| &vocabulary::list(id).terms);
    terms
        .flat_map(|term| {
            [
                (words::key(term.name.french()), term),
                (words::key(plural(term)), term),
            ]
        })
        .collect()
});

fn plural(term: &Term) -> &str {
    term.plural.as_deref().unwrap_or(term.name.french())
}

/// The listed term that `unit` is, in either number. That of a carrier has a code.
pub fn term(unit: &str) -> Option<&'static Term> {
    TERMS.get(&words::key(unit)).copied()
}

/// `text` with each listed term in the number that its count asks for; `None` if they all agree.
pub fn with_agreement(text: &str) -> Option<String> {
    let mut mended = String::new();
    let mut copied = 0;
    // One term may serve several sequences: "277-[1] pages".
    let mut numbers = 0;
    let mut is_one = false;
    let mut follows_number = false;
    for token in words::tokens(text) {
        if token.counts() && !is_a_whole_count(text, token) {
            numbers = 0;
            follows_number = false;
        } else if token.counts() {
            numbers += 1;
            is_one = matches!(token.text, "1" | "I" | "i");
            follows_number = true;
        } else if token.kind == Kind::Word {
            let rest = &text[token.start..];
            let written = rest[..rest
                .find(|c: char| "()[],:;+.".contains(c) || c.is_ascii_digit())
                .unwrap_or(rest.len())]
                .trim_end_matches([' ', '-']);
            // After other sequences, a last one of 1 may take either number.
            if follows_number
                && !(is_one && numbers > 1)
                && let Some(term) = term(written)
                && let right = if is_one {
                    term.name.french()
                } else {
                    plural(term)
                }
                && words::key(right) != words::key(written)
                && token.start >= copied
            {
                mended.extend([&text[copied..token.start], right]);
                copied = token.start + written.len();
            }
            numbers = 0;
            follows_number = false;
        } else if !matches!(token.text, "[" | "]") {
            follows_number = false;
        }
    }
    (copied > 0).then(|| mended + &text[copied..])
}

/// Not the end of a fraction, a decimal or a name such as `A4` or `MP3`, nor a letter that reads as a numeral.
fn is_a_whole_count(text: &str, number: Token) -> bool {
    let before = &text[..number.start];
    let ends_a_decimal = before
        .strip_suffix([',', '.'])
        .is_some_and(|rest| rest.ends_with(|c: char| c.is_ascii_digit()));
    let is_a_letter = number.kind == Kind::Word
        && number.text.len() == 1
        && !number.text.eq_ignore_ascii_case("i");
    !ends_a_decimal
        && !is_a_letter
        && number.text != "0"
        && !before.ends_with(|c: char| c.is_alphabetic() || c == '/')
}
