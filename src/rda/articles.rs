//! Leading articles, which do not count when a title is filed.

use super::vocabulary;

/// How many bytes a leading article of `language` takes at the start of `title`, with its space.
pub fn leading_article(title: &str, language: &str) -> Option<usize> {
    let articles = &vocabulary::list("articles").term(language)?.aliases;
    articles.iter().find_map(|article| {
        let mut letters = title.chars();
        let same = |(wanted, found): (char, char)| {
            found.to_lowercase().eq([wanted]) || (wanted, found) == ('\'', '’')
        };
        let matched = article
            .chars()
            .all(|wanted| letters.next().is_some_and(|found| same((wanted, found))));
        let is_joined = article.ends_with(['\'', '-'])
            || !article.is_ascii()
                && article
                    .chars()
                    .all(|letter| letter > '\u{5ff}' && letter < '\u{700}');
        let rest = if is_joined {
            letters.as_str().trim_start()
        } else {
            letters.as_str().strip_prefix(' ')?
        };
        (matched && !rest.trim().is_empty()).then(|| title.len() - rest.len())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_article_is_found_in_the_language_of_the_title_only() {
        assert_eq!(leading_article("Les contemplations", "fre"), Some(4));
        assert_eq!(leading_article("L’insurgé", "fre"), Some(4));
        assert_eq!(leading_article("Lesbos", "fre"), None);
        assert_eq!(leading_article("Die hard", "eng"), None);
        assert_eq!(leading_article("Die Räuber", "ger"), Some(4));
    }
}
