//! A monograph that brings several works together, as the Sudoc's guide wants it.

use rustc_hash::FxHashSet;

use crate::fold;
use crate::i18n::msg;
use crate::rda::linking_words;
use crate::record::{Edit, Field, Record, Tag};
use crate::rules::checks::access::names::{entry_words, names};
use crate::rules::engine::Scope::Sudoc;
use crate::rules::engine::Severity::Warning;
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{Value, edited, quote, values_of};
use crate::rules::engine::{Context, Place, Report, Rule};
use crate::unimarc::links;

const GUIDE: &str = "Sudoc 200, 464";
const MOST_TITLES: usize = 3;

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("works-title-access", GUIDE, Warning, Sudoc, title_access).on(UNIMARC, &["200"]),
    Rule::new("works-in-423", GUIDE, Warning, Sudoc, in_423).on(UNIMARC, &["423"]),
    Rule::new("works-too-many-titles", GUIDE, Warning, Sudoc, too_many_titles)
        .on(UNIMARC, &["200"]),
    Rule::new("works-author-access", GUIDE, Warning, Sudoc, author_access).on(UNIMARC, &["7XX"]),
];

/// The titles of works in the first 200 of a monograph.
pub fn titles(record: &Record) -> impl Iterator<Item = Value<'_>> {
    let field = if record.leader.get(7) == 'm' {
        record.tagged("200").next()
    } else {
        None
    };
    let values = field
        .into_iter()
        .flat_map(|(index, field)| values_of(index, field));
    values.filter(|value| {
        matches!(value.code, 'a' | 'c')
            && value.text.contains(char::is_alphanumeric)
            && !is_a_summary(value.text)
    })
}

/// "[et 8 autres titres]"
fn is_a_summary(text: &str) -> bool {
    text.starts_with("[et ") && text.contains("autre")
}

fn without_linking_words(title: &str) -> &str {
    let title = title.trim().trim_end_matches("...").trim_end_matches('…');
    linking_words::strip(title).unwrap_or(title)
}

fn title_access(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let count = titles(record).count();
    // Titles in 423 are told by their own rule.
    if count < 2 || record.tagged("464").count() >= count || record.has("423") {
        return;
    }
    let linked: Option<Vec<_>> = record
        .tagged("464")
        .map(|(_, link)| links::linked_title(link).map(fold::words))
        .collect();
    let is_linked = |title: &Value| {
        linked
            .iter()
            .flatten()
            .any(|link| fold::words(title.text).contains(link))
    };
    let lacking: Vec<_> = titles(record).filter(|title| !is_linked(title)).collect();
    let Some(first) = lacking.first() else { return };
    let message = msg!(
        "works-title-access",
        value = quote(without_linking_words(first.text))
    );
    let finding = report.add(Place::MissingField(Tag::of("464"), Some('t')), message);
    if linked.is_some() {
        let link =
            |title: &Value| Field::of("464", "##", [('t', without_linking_words(title.text))]);
        finding.unsafe_fix(lacking.iter().map(link).map(Edit::InsertField));
    }
}

fn in_423(cx: &Context, report: &mut Report) {
    if cx.record.leader.get(7) != 'm' {
        return;
    }
    for (index, field) in cx.record.tagged("423") {
        let title = quote(
            links::linked_title(field)
                .or(field.value('0'))
                .unwrap_or_default(),
        );
        let moved = edited(index, field, |field| field.tag = Tag::of("464"));
        report
            .add(Place::Field(index), msg!("works-in-423", value = title))
            .unsafe_fix(moved);
    }
}

fn too_many_titles(cx: &Context, report: &mut Report) {
    if let Some(title) = titles(cx.record).nth(MOST_TITLES) {
        report.add(
            title.path,
            msg!("works-too-many-titles", value = title.quoted()),
        );
    }
}

fn author_access(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let has_other_authors = titles(record).any(|title| title.code == 'c');
    // A heading given by its number alone cannot be compared.
    if (!has_other_authors && !record.has("464"))
        || record.leader.get(7) != 'm'
        || names(record).any(|(_, name)| !name.has('a'))
    {
        return;
    }
    let in_title: Vec<_> = match record.field("200") {
        Some(field) if has_other_authors => field.values('f').collect(),
        _ => Vec::new(),
    };
    let mut seen = FxHashSet::default();
    let mut authors: Vec<(&str, String)> = Vec::new();
    for statement in in_title
        .into_iter()
        .chain(record.values("464", 'f'))
        .filter(|statement| !statement.starts_with('='))
    {
        let words = fold::words(statement);
        if !words.is_empty() && !words.contains("anonym") && seen.insert(words.clone()) {
            authors.push((statement, words));
        }
    }
    // Under a collective title, only the first three authors must have an access point.
    authors.truncate(if has_other_authors {
        usize::MAX
    } else {
        MOST_TITLES
    });
    let entered: FxHashSet<_> = names(record)
        .flat_map(|(_, name)| entry_words(name))
        .collect();
    let lacking = authors
        .iter()
        .find(|(_, words)| !words.split(' ').any(|word| entered.contains(word)));
    if let Some((statement, _)) = lacking {
        let message = msg!("works-author-access", value = quote(statement));
        report.add(Place::MissingField(Tag::of("701"), Some('a')), message);
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_fixes, assert_passes, assert_snapshot};

    const TWO_AUTHORS: &str =
        "200 1# $aConstantinople$fPierre Loti$cPrécédé de Devant Stamboul$fHenri de Régnier";

    #[test]
    fn every_title_is_in_464() {
        let first = format!("{TWO_AUTHORS}\n464 ## $tConstantinople");
        assert_fixes(
            "works-title-access",
            &first,
            &format!("{first}\n464 ## $tDevant Stamboul"),
        );
        assert_passes(
            "works-title-access",
            "200 1# $aSátiras sociais$fGil Vicente",
        );
        assert_fixes(
            "works-in-423",
            "423 ## $tDevant Stamboul",
            "464 ## $tDevant Stamboul",
        );
        assert_passes(
            "works-in-423",
            "LDR 00000nas0#2200000###450#\n423 ## $tSupplément",
        );
        assert_snapshot();
    }

    #[test]
    fn three_titles_at_most_are_in_200() {
        assert_fires("works-too-many-titles", "200 1# $aA$aB$fX$cC$cD$cE");
        assert_passes(
            "works-too-many-titles",
            "200 1# $aA$aB$aC$a[et 8 autres titres]",
        );
        assert_snapshot();
    }

    #[test]
    fn the_authors_have_access_points() {
        assert_fires(
            "works-author-access",
            &format!("{TWO_AUTHORS}\n700 #1 $aLoti"),
        );
        assert_passes(
            "works-author-access",
            &format!("{TWO_AUTHORS}\n700 #1 $aLoti\n701 #1 $aRégnier"),
        );
        let tales = "200 1# $aContes\n464 ## $tA$fCharles Perrault\n464 ## $tB$fAndersen\n464 ## $tC$fGrimm\n\
                     464 ## $tD$fAulnoy\n700 #1 $aPerrault\n701 #1 $aAndersen";
        assert_fires("works-author-access", tales);
        assert_passes("works-author-access", &format!("{tales}\n721 ## $aGrimm"));
        assert_snapshot();
    }
}
