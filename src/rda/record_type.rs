//! The type of record (leader/06) that the content and media types imply.

use super::implied_types::stated;
use super::types::Aspect;
use super::vocabulary;
use crate::record::Record;

/// The letters that suit an RDA content type, the usual one first.
fn letters_for(content: &str) -> Option<&'static str> {
    let terms = &vocabulary::list("record-types").terms;
    let term = terms
        .iter()
        .find(|term| term.aliases.iter().any(|alias| alias == content))?;
    Some(&term.code)
}

/// The letter that should replace the record's. `None` if the record's suits one of the types that it states, or if
/// they imply none. The first content type decides.
pub fn instead(record: &Record) -> Option<char> {
    let own = record.leader.get(6);
    let has_media = |code| stated(record, Aspect::Media).any(|media| media == code);
    let is_coded_by_medium = match own {
        'm' => true,
        'l' => has_media("c"),
        'g' => has_media("g") || has_media("v"),
        _ => false,
    };
    if is_coded_by_medium {
        return None;
    }
    let mut first = None;
    for content in stated(record, Aspect::Content) {
        let letters = letters_for(content)?;
        if letters.contains(own) {
            return None;
        }
        first = first.or(letters.chars().next());
    }
    first
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::record;

    #[test]
    fn the_leader_suits_one_of_the_stated_types() {
        for (own, types, wanted) in [
            ('a', "181 ## $cprm\n182 ## $cs", Some('j')),
            ('a', "181 ## $ctdi\n182 ## $cv", Some('g')),
            ('j', "181 ## $cspw", Some('i')),
            ('l', "181 ## $ctxt\n182 ## $cn", Some('a')),
            ('a', "181 ## $csti$ctxt", None),
            ('b', "181 ## $ctxt", None),
            ('l', "181 ## $ctxt\n182 ## $cc", None),
            ('a', "181 ## $czzz", None),
            ('a', "182 ## $cs", None),
        ] {
            let lines = format!("LDR 00000n{own}m0#2200000###450#\n200 1# $aA\n{types}");
            assert_eq!(instead(&record(&lines)), wanted, "{lines}");
        }
    }
}
