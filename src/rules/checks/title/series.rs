//! The series statement (225), and its agreement with the link to the series (410).

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use crate::fold;
use crate::i18n::msg;
use crate::rda::identifiers::Scheme;
use crate::record::{Edit, Field, Indicator, Record, Tag};
use crate::rules::engine::Scope::Format;
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::guard::Removal::Words;
use crate::rules::engine::values::{edited, quote, values_in, values_of};
use crate::rules::engine::{Context, Place, Report, Rule};
use crate::unimarc::{links, non_filing};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("series-link-missing", "UNIMARC 225, 410", Warning, Format, link_missing)
        .on(UNIMARC, &["225"]),
    Rule::new("series-indicator", "UNIMARC 225, 410", Warning, Format, indicator)
        .on(UNIMARC, &["225"]),
    Rule::new("series-parentheses", "UNIMARC 225", Warning, Format, parentheses)
        .on(UNIMARC, &["225"]).supersedes(&["series-issn-invalid"]),
    Rule::new("series-issn-layout", "UNIMARC 225 $x", Warning, Format, issn_layout)
        .on(UNIMARC, &["225"]).supersedes(&["stray-space"]).removing(&[Words("issn")]),
    Rule::new("series-issn-invalid", "UNIMARC 225 $x", Hint, Format, issn_invalid)
        .on(UNIMARC, &["225"]),
];

/// 461 serves a set as 410 serves a series.
fn series_links(record: &Record) -> impl Iterator<Item = &Field> {
    record
        .fields
        .iter()
        .filter(|field| field.tag == "410" || field.tag == "461")
}

/// The title of the series with those of its subseries, as a link would give it.
fn full_title(statement: &Field) -> String {
    let own = statement
        .subfields
        .iter()
        .take_while(|subfield| subfield.code != 'd');
    let parts = own.filter(|subfield| {
        matches!(subfield.code, 'a' | 'h' | 'i') && !subfield.value.starts_with('=')
    });
    parts
        .map(|subfield| subfield.value.as_str())
        .collect::<Vec<_>>()
        .join(". ")
}

fn link_missing(cx: &Context, report: &mut Report) {
    if series_links(cx.record).next().is_some() {
        return;
    }
    let linked = cx
        .record
        .tagged("225")
        .filter(|(_, field)| matches!(field.indicators[0].0, '0' | '2'));
    let Some((_, statement)) = linked.into_iter().find(|(_, field)| field.has('a')) else {
        return;
    };
    let title = full_title(statement);
    let message = msg!("series-link-missing", value = quote(&title));
    let finding = report.add(Place::MissingField(Tag::of("410"), Some('t')), message);
    if statement.indicators[0] == '2' {
        let issn = statement
            .values('x')
            .last()
            .filter(|issn| Scheme::Issn.parse(issn).is_ok());
        let subfields = [
            ('t', Some(title.as_str())),
            ('x', issn),
            ('v', statement.value('v')),
        ];
        let subfields = subfields
            .into_iter()
            .filter_map(|(code, value)| Some((code, value?)));
        finding.unsafe_fix([Edit::InsertField(Field::of("410", "#0", subfields))]);
    }
}

/// The forms under which titles are compared: with and without their article.
fn forms(title: &str) -> [String; 2] {
    [fold::words(title), fold::words(&non_filing::filing(title))]
}

/// Those of a statement, counted with or without its subseries.
fn forms_of_statement(statement: &Field) -> impl Iterator<Item = String> {
    let own = statement.value('a').unwrap_or_default();
    forms(own).into_iter().chain(forms(&full_title(statement)))
}

fn forms_of_links<'a>(links: impl Iterator<Item = &'a Field>) -> FxHashSet<String> {
    links
        .filter_map(links::linked_title)
        .flat_map(forms)
        .collect()
}

fn indicator(cx: &Context, report: &mut Report) {
    let record = cx.record;
    // The twin in another script has the indicator of the first statement.
    let statements = || {
        record
            .tagged("225")
            .filter(|(_, field)| field.has('a') && !field.has('7'))
    };
    let to_series = || series_links(record).filter(|link| link.tag == "410");
    // Each is worked out once, and only if it is needed: most statements have the very title of the first link.
    let first_title = series_links(record).next().and_then(links::linked_title);
    let in_series = LazyCell::new(|| forms_of_links(to_series()));
    let in_links = LazyCell::new(|| forms_of_links(series_links(record)));
    let spare_title = LazyCell::new(|| {
        // A link given by its number alone cannot be compared.
        if series_links(record).any(|link| links::linked_title(link).is_none()) {
            return None;
        }
        let stated: FxHashSet<_> = statements()
            .flat_map(|(_, statement)| forms_of_statement(statement))
            .collect();
        let mut titles = to_series().filter_map(links::linked_title);
        titles.find(|title| !forms(title).iter().any(|form| stated.contains(form)))
    });
    for (index, statement) in statements() {
        let is_in = |titles: &FxHashSet<String>| {
            !titles.is_empty() && forms_of_statement(statement).any(|form| titles.contains(&form))
        };
        let value = || quote(&full_title(statement));
        let (message, right) = match statement.indicators[0].0 {
            '1' if is_in(&in_series) => (msg!("series-has-link", value = value()), '2'),
            '2' if statement.value('a') != first_title && !is_in(&in_links) => {
                let Some(linked) = *spare_title else {
                    continue;
                };
                (
                    msg!("series-differs", value = value(), link = quote(linked)),
                    '0',
                )
            }
            _ => continue,
        };
        let mended = edited(index, statement, |field| {
            field.indicators[0] = Indicator(right);
        });
        report.add(Place::Field(index), message).unsafe_fix(mended);
    }
}

fn parentheses(cx: &Context, report: &mut Report) {
    for (index, field) in cx.record.tagged("225") {
        let shown = || {
            values_of(index, field)
                .filter(|value| value.code.is_ascii_lowercase() && value.code != 'z')
        };
        let (Some(first), Some(last)) = (shown().next(), shown().next_back()) else {
            continue;
        };
        if !first.text.starts_with('(') || !last.text.ends_with(')') {
            continue;
        }
        let mut depth = 0;
        let closed = shown()
            .flat_map(|value| value.text.chars())
            .filter(|&letter| {
                match letter {
                    '(' => depth += 1,
                    ')' => depth -= 1,
                    _ => {}
                }
                depth <= 0
            });
        if closed.count() == 1 {
            let bare = edited(index, field, |field| {
                field.subfields[first.path.subfield].value.remove(0);
                field.subfields[last.path.subfield].value.pop();
            });
            report
                .add(
                    first.path,
                    msg!("series-parentheses", value = first.quoted()),
                )
                .unsafe_fix(bare);
        }
    }
}

fn issn_layout(cx: &Context, report: &mut Report) {
    for value in values_in(cx.record, 225, "x") {
        let standard = Scheme::Issn.parse(value.text).map(|issn| issn.hyphenated());
        if let Some(right) = standard.ok().filter(|right| right != value.text.trim()) {
            let message = msg!(
                "number-layout",
                scheme = "ISSN",
                value = value.quoted(),
                right = &right
            );
            report
                .add(value.path, message)
                .safe_fix(value.replaced(right));
        }
    }
}

// A hint, since 225 transcribes even a wrong ISSN (UNIMARC 225, example 13).
fn issn_invalid(cx: &Context, report: &mut Report) {
    for value in values_in(cx.record, 225, "x").filter(|value| !value.text.trim().is_empty()) {
        if Scheme::Issn.parse(value.text).is_err() {
            report.add(
                value.path,
                msg!("series-issn-invalid", value = value.quoted()),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_fixes, assert_passes, assert_snapshot};

    #[test]
    fn a_series_said_to_have_an_established_form_needs_its_link() {
        let statement = "225 2# $aFolio$iPolicier$x0768-0732$v12";
        let link = "410 #0 $tFolio. Policier$x0768-0732$v12";
        assert_fixes(
            "series-link-missing",
            statement,
            &format!("{statement}\n{link}"),
        );
        assert!(
            assert_fires("series-link-missing", "225 0# $aColloques")
                .fix
                .is_none()
        );
        assert_passes("series-link-missing", "225 1# $aCahiers");
        assert_passes(
            "series-link-missing",
            "225 0# $aJacques Vingtras\n461 #0 $tVingtras",
        );
        assert_snapshot();
    }

    #[test]
    fn the_indicator_says_how_the_statement_compares_with_the_link() {
        assert_fixes(
            "series-indicator",
            "225 1# $aFolio\n410 #0 $tFolio",
            "225 2# $aFolio\n410 #0 $tFolio",
        );
        assert_fixes(
            "series-indicator",
            "225 2# $aFolio\n410 #0 $tLe Folio",
            "225 0# $aFolio\n410 #0 $tLe Folio",
        );
        for right in [
            "225 2# $aTextes$iSérie Romans\n410 #0 $tTextes. Série Romans",
            "225 2# $aMathématiques à l'université$ecours\n410 #0 $tMathématiques à l’université",
            "225 1# $aLectures d'une œuvre\n225 2# $aVariations\n410 #0 $tVariations",
            "225 1# $aJacques Vingtras$v3\n461 #0 $tJacques Vingtras$v3",
            "225 2# $aFolio\n410 #0 $0013347438",
            "225 2# $aFolio\n410 #0 $12001#$aFolio",
        ] {
            assert_passes("series-indicator", right);
        }
        assert_snapshot();
    }

    #[test]
    fn parentheses_and_the_word_issn_are_not_stored() {
        assert_fixes(
            "series-parentheses",
            "225 1# $a(Folio (Paris)$v12)",
            "225 1# $aFolio (Paris)$v12",
        );
        assert_passes("series-parentheses", "225 1# $a(Re)lire$v12 (bis)");
        assert_fixes(
            "series-issn-layout",
            "225 1# $aFolio$xISSN 0768-0732",
            "225 1# $aFolio$x0768-0732",
        );
        assert_fires(
            "series-issn-invalid",
            "225 0# $aRapport de recherche$x1283-0626",
        );
        assert_passes(
            "series-issn-invalid",
            "225 0# $aRapport de recherche$x1283-0623",
        );
        assert_snapshot();
    }
}
