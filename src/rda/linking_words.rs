//! The words that join two titles on a title page, and are part of neither.

use super::pattern::Pattern;

/// The title without them: `suivi des Petits poèmes` gives `Petits poèmes`. `None` if it opens with none.
pub fn strip(title: &str) -> Option<&str> {
    static LINK: Pattern = Pattern::new(
        &["uivi", "UIVI", "c", "C", "nd,"],
        r"(?i)^[\[(]?(?:(?:suivi|pr(?:é|e)c(?:é|e)d(?:é|e))e?s? (?:(?:des|de|du)[\]),: ]+|d' *)|and, +)",
    );
    let link = LINK.captures(title)?;
    Some(&title[link[0].len()..]).filter(|rest| !rest.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_linking_words_are_taken_off() {
        for (title, own) in [
            ("suivi des Petits poèmes", Some("Petits poèmes")),
            ("[Précédé de] Devant Stamboul", Some("Devant Stamboul")),
            ("suivie d’Hérodias", Some("Hérodias")),
            (
                "pre\u{301}ce\u{301}de\u{301}es du Roi des aulnes",
                Some("Roi des aulnes"),
            ),
            ("Suivi démographique", None),
            ("Suivi depuis hier", None),
        ] {
            assert_eq!(strip(title), own);
        }
    }
}
