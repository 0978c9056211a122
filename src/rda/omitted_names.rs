//! The words that stand for names left out of a statement of responsibility (RDA-FR 2.4.1.5).

use regex::Captures;

use super::pattern::Pattern;

/// The brackets show that the words are the cataloguer's, and not transcribed.
pub static ET_AL: Pattern =
    Pattern::new(&["["], r",? *(?:\.\.\.|…)?,? *\[ ?(?:et\.? al(?:\.|ii|\.?\.\.\.)?|and (\d+ )?others|u\. ?a\.) ?\]");

/// `A... [et al.]` gives `A [et autres]`. `None` also when no name stands before.
pub fn in_french(statement: &str) -> Option<String> {
    static IN_SUPPLIED: Pattern = Pattern::new(&["et al."], r",? *(?:\.\.\.|…) *et al\. *\]");
    let french = |found: &Captures| format!(" [et {}autres]", found.get(1).map_or("", |count| count.as_str()));
    let reworded = ET_AL.replace(statement, french).or_else(|| IN_SUPPLIED.replace(statement, " et autres]"))?;
    Some(reworded.trim_start().to_owned()).filter(|right| !right.starts_with("[et "))
}
