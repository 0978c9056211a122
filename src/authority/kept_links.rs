//! Headings whose words were changed outside the form, and which are still linked to the same authority.

use super::{AccessPoint, Kind, layout::Span};
use crate::fold;
use crate::i18n::{Message, msg};
use crate::record::{Record, Subfield};

/// One linked element of a heading.
struct Linked<'a> {
    kind: Kind,
    links: Vec<&'a Subfield>,
    text: String,
}

fn linked_elements(record: &Record) -> Vec<Linked<'_>> {
    let mut linked = Vec::new();
    for (index, kind, spans) in AccessPoint::spans_in(record) {
        let subfield = |&rank: &usize| &record.fields[index].subfields[rank];
        for Span { text, links } in spans.iter().filter(|span| !span.links.is_empty()) {
            linked.push(Linked {
                kind,
                links: links.iter().map(subfield).collect(),
                text: super::spelling(kind, text.iter().map(subfield)),
            });
        }
    }
    linked
}

/// A warning for each. The link stays, since a corrected spelling is as likely as another name.
pub fn kept_links(before: &Record, after: &Record) -> Vec<Message> {
    let earlier = linked_elements(before);
    let mut warnings = Vec::new();
    for new in linked_elements(after) {
        let mut namesakes = earlier
            .iter()
            .filter(|old| old.kind == new.kind && old.links == new.links);
        let is_unchanged = |old: &Linked| fold::words(&old.text) == fold::words(&new.text);
        if !namesakes.clone().any(is_unchanged)
            && let Some(old) = namesakes.next()
        {
            warnings.push(msg!("link-kept", new = new.text, old = &old.text));
        }
    }
    warnings
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::i18n::Language;
    use crate::testing::record;

    #[test]
    fn other_words_under_the_same_link_are_told_and_other_accents_are_not() {
        let before = record("700 #1 $3026927608$aHugo$bVictor\n701 #1 $aSand$bGeorge");
        let told = |after| -> Vec<_> {
            let warnings = kept_links(&before, &record(after)).into_iter();
            warnings
                .map(|it| it.in_language(Language::English))
                .collect()
        };
        assert_eq!(
            told("700 #1 $3026927608$aZola$bÉmile\n701 #1 $aSue$bEugène"),
            [
                "“Zola, Émile” is still linked to the authority of “Hugo, Victor”. If it is another, pick it in the form."
            ]
        );
        assert!(told("700 #1 $3026927608$aHUGO$bVictór").is_empty());
        assert!(told("700 #1 $aZola$bÉmile").is_empty());
    }
}
