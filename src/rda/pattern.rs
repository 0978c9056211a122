//! Regular expressions that cost nothing on the many values which cannot match.

use std::sync::OnceLock;

use regex::{Captures, Regex, Replacer};

/// In the source, a space is any space, `'` either apostrophe, `\d` an ASCII digit, and an accented letter is in either
/// Unicode form.
pub struct Pattern {
    cues: &'static [&'static str],
    /// The bytes that open a cue.
    openings: [bool; 256],
    source: &'static str,
    compiled: OnceLock<Regex>,
}

impl Pattern {
    /// The expression is compiled and tried only on a text that holds one of the `cues`.
    pub const fn new(cues: &'static [&'static str], source: &'static str) -> Self {
        let mut openings = [false; 256];
        let mut rank = 0;
        while rank < cues.len() {
            openings[cues[rank].as_bytes()[0] as usize] = true;
            rank += 1;
        }
        Self {
            cues,
            openings,
            source,
            compiled: OnceLock::new(),
        }
    }

    fn regex_for(&self, text: &str) -> Option<&Regex> {
        let text = text.as_bytes();
        let stands_at = |cue: &str, at: usize| {
            text.len() - at >= cue.len()
                && cue
                    .bytes()
                    .zip(&text[at..])
                    .all(|(wanted, found)| wanted == *found)
        };
        // A search for each cue only pays on a long text.
        let has_cue = if text.len() < 16 * self.cues.len() {
            (0..text.len()).any(|at| {
                self.openings[usize::from(text[at])]
                    && self.cues.iter().any(|cue| stands_at(cue, at))
            })
        } else {
            self.cues.iter().any(|cue| {
                memchr::memchr_iter(cue.as_bytes()[0], text).any(|at| stands_at(cue, at))
            })
        };
        has_cue.then(|| self.compiled.get_or_init(|| compile(self.source)))
    }

    pub fn is_in(&self, text: &str) -> bool {
        self.regex_for(text)
            .is_some_and(|regex| regex.is_match(text))
    }

    pub fn captures<'a>(&self, text: &'a str) -> Option<Captures<'a>> {
        self.regex_for(text)?.captures(text)
    }

    /// `text` with every match replaced; `None` if that changes nothing.
    pub fn replace(&self, text: &str, replacement: impl Replacer) -> Option<String> {
        let replaced = self.regex_for(text)?.replace_all(text, replacement);
        (replaced != text).then(|| replaced.into_owned())
    }
}

/// `text` after each replacement in turn; `None` if none changes it.
pub fn rewrite(text: &str, replacements: &[(Pattern, &str)]) -> Option<String> {
    let step = |done: Option<String>, (pattern, replacement): &(Pattern, &str)| {
        pattern
            .replace(done.as_deref().unwrap_or(text), *replacement)
            .or(done)
    };
    replacements
        .iter()
        .fold(None, step)
        .filter(|rewritten| rewritten != text)
}

fn compile(source: &str) -> Regex {
    let widenings = [
        (" ", r"\s"),
        ("'", "['’]"),
        (r"\d", "[0-9]"),
        ("é", "(?:é|e\u{301})"),
        ("É", "(?:É|E\u{301})"),
        ("è", "(?:è|e\u{300})"),
        ("ô", "(?:ô|o\u{302})"),
        ("À", "(?:À|A\u{300})"),
    ];
    let widened = widenings
        .iter()
        .fold(source.to_owned(), |source, (from, to)| {
            source.replace(from, to)
        });
    Regex::new(&widened).expect("a pattern is a constant that the tests compile")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spaces_apostrophes_and_unicode_forms_match_alike() {
        static PRINTED: Pattern = Pattern::new(&["chev"], r"achevé d'imprimer");
        assert!(PRINTED.is_in("acheve\u{301}\u{a0}d’imprimer"));
        assert_eq!(
            PRINTED.replace("achevé d'imprimer 2012", "impr."),
            Some("impr. 2012".into())
        );
        assert_eq!(PRINTED.replace("achevé", "impr."), None);
    }
}
