//! What a statement such as `traduit de l'espagnol par…` says of the original.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::pattern::Pattern;
use super::vocabulary;
use crate::fold;
use crate::record::Record;

/// In words: `ancien français`, `norvégien bokmål`.
const LONGEST_NAME: usize = 3;

static LANGUAGES: LazyLock<FxHashMap<String, &'static str>> = LazyLock::new(|| {
    let mut languages = FxHashMap::default();
    for language in &vocabulary::list("languages").terms {
        let names = [&language.name.0, &language.name.1];
        // An alias of three letters is another code.
        let aliases = language.aliases.iter().filter(|alias| alias.len() > 3);
        for name in names.into_iter().chain(aliases) {
            let undated = name.split('(').next().unwrap_or(name);
            languages.insert(fold::words(undated), language.code.as_str());
        }
    }
    languages.extend(vocabulary::list("languages-translated").codes_by_alias());
    languages
});

/// Whether a statement of responsibility names a translator, or says that the text is translated.
pub fn says_translated(statement: &str) -> bool {
    static TRANSLATED: Pattern = Pattern::new(
        &["rad", "ransl"],
        r"(?i)\b(?:trad\.|traduite?s?\b|traduction\b|translated\b)",
    );
    TRANSLATED.is_in(statement)
}

/// The ISO 639-2 code of the language that a statement says the text is translated from. `None` if it names none, or
/// several, or only a version between the original and this one.
pub fn original_language(statement: &str) -> Option<&'static str> {
    static FROM: Pattern = Pattern::new(
        &["rad", "ransl"],
        r"(?i:\b(?:trad\.|traduite?s?|traduction|translated))(?:,? (?:et )?[\p{Ll}\p{M}.]+){0,3}? (?:du |de l' ?|from (?:the )?)(.+)",
    );
    let rest = FROM.captures(statement)?.get(1)?.as_str();
    let rest = fold::words(rest);
    let words: Vec<_> = rest.split(' ').take(LONGEST_NAME + 3).collect();
    (1..=LONGEST_NAME.min(words.len()))
        .rev()
        .find_map(|length| {
            let code = LANGUAGES.get(&words[..length].join(" "))?;
            Some((*code, &words[length..]))
        })
        .filter(|(_, after)| {
            !matches!(
                after,
                ["et", "du", ..]
                    | ["et", "de", "l", ..]
                    | ["du", ..]
                    | ["de", "l", ..]
                    | ["d", "apres", ..]
                    | ["ancien", ..]
            )
        })
        .map(|(code, _)| code)
}

/// The statements of responsibility of the title, in which a translation is told.
pub fn statements(record: &Record) -> impl Iterator<Item = &str> {
    record.values("200", 'f').chain(record.values("200", 'g'))
}

/// What 101 $c would hold.
pub fn original_language_of(record: &Record) -> Option<&'static str> {
    statements(record).find_map(original_language)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_statement_names_one_original_language() {
        for (statement, code) in [
            ("traduit de l'espagnol par Anne Morel", Some("spa")),
            ("trad. de l’américain par A. M.", Some("eng")),
            ("traduit de l'anglais (États-Unis) par A. M.", Some("eng")),
            ("roman traduit et annoté du norve\u{301}gien", Some("nor")),
            ("Traduction du grec ancien par A. M.", Some("grc")),
            ("traduit de l'allemand et présenté par A. M.", Some("ger")),
            ("translated from the French by Joan White", Some("fre")),
            ("traduit du grec par A. M.", None),
            ("traduit de l'allemand et de l'anglais", None),
            ("traduit de l'allemand, du russe et du turc", None),
            ("traduction de Thai Nguyen", None),
            ("traduit par Anne du Breton", None),
            ("traduit en français par A. M.", None),
            ("tradition du chinois", None),
        ] {
            assert_eq!(original_language(statement), code, "{statement}");
        }
    }

    #[test]
    fn a_tradition_is_no_translation() {
        assert!(says_translated("trad. par A. M."));
        assert!(!says_translated("chants traditionnels"));
    }
}
