//! The words that stand for names left out of a statement of responsibility (RDA-FR 2.4.1.5).

use regex::Captures;

use super::pattern::Pattern;

/// The brackets show that the words are the cataloguer's, and not transcribed.
pub static ET_AL: Pattern = Pattern::new(
    &["["],
    r",? *(?:\.\.\.|…)?,? *\[ ?(?:et\.? al(?:\.|ii|\.?\.\.\.)?|and (\d+ )?others|u\. ?a\.) ?\]",
);

/// `A... [et al.]` gives `A [et autres]`. `None` also when no name stands before.
pub fn in_french(statement: &str) -> Option<String> {
    static IN_SUPPLIED: Pattern = Pattern::new(&["et al."], r",? *(?:\.\.\.|…) *et al\. *\]");
    // The full stop of an initial or an abbreviation has merged with the dots that follow it.
    static ABBREVIATED: Pattern = Pattern::new(
        &["..."],
        r"(\b(?:\p{Lu}|act|adapt|aut|collab|comp|dir|éd|ill|instr|interpr|photogr|préf|prod|réal|scénar|trad|voc))(\.\.\. *\[ ?et)",
    );
    let stopped = ABBREVIATED.replace(statement, "$1. $2");
    let statement = stopped.as_deref().unwrap_or(statement);
    let french = |found: &Captures| {
        format!(
            " [et {}autres]",
            found.get(1).map_or("", |count| count.as_str())
        )
    };
    let reworded = ET_AL
        .replace(statement, french)
        .or_else(|| IN_SUPPLIED.replace(statement, " et autres]"))?;
    Some(reworded.trim_start().to_owned()).filter(|right| !right.starts_with("[et "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_abbreviation_keeps_its_full_stop() {
        for (older, right) in [
            (
                "Unkle, duo instr... [et al.]",
                "Unkle, duo instr. [et autres]",
            ),
            ("Martin J... [et al.]", "Martin J. [et autres]"),
            ("London voices... [et al.]", "London voices [et autres]"),
        ] {
            assert_eq!(in_french(older).unwrap(), right);
        }
    }
}
