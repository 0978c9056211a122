//! Numbers that stand in two places: the ISBN and the EAN, and those of a series or a part and of its link.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::fold;
use crate::i18n::msg;
use crate::rda::identifiers::Scheme;
use crate::record::{Edit, Field, Record, Tag};
use crate::rules::engine::Scope::Description;
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{Value, quote, values_in, values_of};
use crate::rules::engine::{Context, Place, Report, Rule};
use crate::unimarc::links;

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("ean-differs", "UNIMARC 010, 073", Hint, Description, ean).on(UNIMARC, &["073"]),
    Rule::new("series-number-differs", "UNIMARC 225, 410, 461", Hint, Description, series_number)
        .on(UNIMARC, &["225"]),
    Rule::new("series-issn-differs", "UNIMARC 225, 410", Warning, Description, series_issn).on(UNIMARC, &["410"]),
    Rule::new("part-number-differs", "UNIMARC 200 $h, 461", Hint, Description, part_number).on(UNIMARC, &["461"]),
    Rule::new("series-statement-missing", "UNIMARC 225, 410", Hint, Description, statement_missing)
        .on(UNIMARC, &["410"]),
];

fn digits(text: &str) -> impl Iterator<Item = u8> {
    text.bytes().filter(u8::is_ascii_digit)
}

fn ean(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let Some(isbn) = record.value("010", 'a') else {
        return;
    };
    let Some(ean) = values_in(record, 73, "a").next() else {
        return;
    };
    let is_a_book_s =
        ean.text.starts_with("978") || ean.text.starts_with("979") && !ean.text.starts_with("9790");
    if !is_a_book_s || digits(isbn).eq(digits(ean.text)) {
        return;
    }
    let key = |scheme: Scheme, text| Some(scheme.parse(text).ok()?.key());
    let isbns = record.values("010", 'a').chain(record.values("010", 'z'));
    let isbns: FxHashSet<_> = isbns.filter_map(|isbn| key(Scheme::Isbn, isbn)).collect();
    let is_other = |ean| key(Scheme::Ean, ean).is_some_and(|ean| !isbns.contains(&ean));
    if key(Scheme::Isbn, isbn).is_some() && record.values("073", 'a').all(is_other) {
        report.add(
            ean.path,
            msg!("ean-differs", value = ean.quoted(), isbn = quote(isbn)),
        );
    }
}

/// The one subfield `code` of a field.
fn only(index: usize, field: &Field, code: char) -> Option<Value<'_>> {
    let mut found = values_of(index, field).filter(|value| value.code == code);
    match (found.next(), found.next()) {
        (only, None) => only,
        _ => None,
    }
}

/// Subfield `code` of each field `tag`, with subfield `linked_code` of the only link that has its title, where the
/// figures of the two differ.
fn differing<'a>(
    record: &'a Record,
    tag: &str,
    code: char,
    linked_code: char,
) -> Vec<(Value<'a>, Value<'a>)> {
    let own = || {
        record
            .tagged(tag)
            .filter_map(|(index, field)| only(index, field, code))
    };
    let linked = || {
        let links = record
            .fields
            .iter()
            .enumerate()
            .filter(|(_, field)| field.tag == "461" || field.tag == "410" && tag != "200");
        links.filter_map(|(index, field)| only(index, field, linked_code))
    };
    // Most records agree, and need no look at their titles.
    let is_same = |(one, other): (Value, Value)| digits(one.text).eq(digits(other.text));
    if own().zip(linked()).all(is_same) && own().count().min(linked().count()) <= 1 {
        return Vec::new();
    }
    let mut by_title: FxHashMap<String, Option<Value>> = FxHashMap::default();
    for value in linked() {
        if let Some(title) = links::linked_title(value.field) {
            by_title
                .entry(fold::words(title))
                .and_modify(|shared| *shared = None)
                .or_insert(Some(value));
        }
    }
    let pair = |value: Value<'a>| {
        let other = (*by_title.get(&fold::words(value.field.value('a')?))?)?;
        let is_a_subseries = tag == "225" && (value.field.has('i') || value.field.has('h'));
        (!is_a_subseries && !may_be_the_same(value.text, other.text)).then_some((value, other))
    };
    own().filter_map(pair).collect()
}

/// `n° 012` and `12` are the same, and so may be `vol. 3, n° 12` or `XII`.
fn may_be_the_same(one: &str, other: &str) -> bool {
    let numbers = |text: &str| -> Vec<u64> {
        let runs = text.split(|letter: char| !letter.is_ascii_digit());
        runs.filter_map(|run| run.parse().ok()).take(8).collect()
    };
    let [one, other] = [one, other].map(numbers);
    let holds = |all: &[u64], some: &[u64]| some.iter().all(|number| all.contains(number));
    holds(&one, &other) || holds(&other, &one)
}

fn series_number(cx: &Context, report: &mut Report) {
    for (own, linked) in differing(cx.record, "225", 'v', 'v') {
        let message = msg!(
            "series-number-differs",
            value = linked.quoted(),
            right = own.quoted()
        );
        report
            .add(linked.path, message)
            .unsafe_fix(linked.replaced(own.text));
    }
}

fn series_issn(cx: &Context, report: &mut Report) {
    for (own, linked) in differing(cx.record, "225", 'x', 'x') {
        if [own, linked]
            .iter()
            .all(|issn| Scheme::Issn.parse(issn.text).is_ok())
        {
            report.add(
                linked.path,
                msg!(
                    "series-issn-differs",
                    value = linked.quoted(),
                    other = own.quoted()
                ),
            );
        }
    }
}

fn part_number(cx: &Context, report: &mut Report) {
    for (own, linked) in differing(cx.record, "200", 'h', 'v') {
        report.add(
            linked.path,
            msg!(
                "part-number-differs",
                value = linked.quoted(),
                other = own.quoted()
            ),
        );
    }
}

fn statement_missing(cx: &Context, report: &mut Report) {
    // A subseries is linked to its series, and has no statement of it.
    if let Some(link) = cx.record.field("410")
        && !cx.survey.tags.has(225)
        && cx.record.leader.get(7) != 's'
    {
        let title = links::linked_title(link);
        let message = msg!(
            "series-statement-missing",
            value = quote(title.or(link.value('0')).unwrap_or_default())
        );
        let finding = report.add(Place::MissingField(Tag::of("225"), Some('a')), message);
        if let Some(title) = title {
            let mut statement = Field::of("225", "2#", [('a', title)]);
            if let Some(number) = link.value('v') {
                statement.set('v', number);
            }
            finding.unsafe_fix([Edit::InsertField(statement)]);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{
        assert_fixes, assert_flags, assert_passes, assert_rewords, assert_snapshot,
    };

    #[test]
    fn the_ean_of_a_book_spells_its_isbn() {
        assert_flags(
            "ean-differs",
            "010 ## $a2-07-036822-X\n073 #0 $a_",
            &["9782072862014"],
            &["9782070368228", "3782958203906"],
        );
        assert_snapshot();
    }

    #[test]
    fn a_link_has_the_numbers_of_its_statement() {
        assert_rewords(
            "series-number-differs",
            "225 2# $aFolio$v12\n410 #0 $tFolio$v_",
            &[("21", "12")],
            &["n° 012", "XII"],
        );
        assert_passes(
            "series-number-differs",
            "225 2# $aFolio$v12\n461 #0 $tLes Thibault$v3",
        );
        assert_flags(
            "series-issn-differs",
            "225 2# $aFolio$x0768-0732\n410 #0 $tFolio$x_",
            &["0317-8471"],
            &["0768-0732"],
        );
        assert_flags(
            "part-number-differs",
            "200 1# $aLes Thibault$hTome 2\n461 #0 $tLes Thibault$v_",
            &["3"],
            &["2"],
        );
        assert_fixes(
            "series-statement-missing",
            "410 #0 $tFolio$v2",
            "225 2# $aFolio$v2\n410 #0 $tFolio$v2",
        );
        assert_snapshot();
    }
}
