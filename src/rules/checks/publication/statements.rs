//! Which statements of the imprint a record has, and the core elements in them.

use super::shared::{IMPRINT, elements, has_function, text};
use crate::i18n::msg;
use crate::rda::dates::{self, Period};
use crate::rda::imprint::{self, Element, Function, is_supplied, needs_imprint};
use crate::rda::places;
use crate::rda::words::key;
use crate::record::{Edit, Field, Path, Record, Subfield, Tag};
use crate::rules::engine::Scope::{Description, Wording};
use crate::rules::engine::Severity::{Error, Hint, Warning};
use crate::rules::engine::applies::{UNIMARC, UNIMARC_AND_VIEW};
use crate::rules::engine::guard::Removal;
use crate::rules::engine::rewording::quoting;
use crate::rules::engine::values::{edited, is_filled};
use crate::rules::engine::{Context, Fix, Place, Report, Rule};
use crate::unimarc::{coded, general_data};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("imprint-missing", "RDA-FR 2.7, 2.8", Error, Description, imprint_missing)
        .on(UNIMARC, &[]),
    Rule::new("publication-place-missing", "RDA-FR 2.8.2", Error, Description, place_missing)
        .on(UNIMARC, IMPRINT).on_older_at_most(Warning),
    Rule::new("publisher-missing", "RDA-FR 2.8.5", Error, Description, publisher_missing)
        .on(UNIMARC, IMPRINT).on_older_at_most(Warning),
    Rule::new("imprint-date-missing", "RDA-FR 2.7.6, 2.8.7", Error, Description, date_missing)
        .on(UNIMARC, IMPRINT).on_older_at_most(Warning),
    Rule::new("copyright-date-missing", "RDA-FR 2.11", Error, Description, copyright_date_missing)
        .on(UNIMARC, &["214"]),
    Rule::new("host-missing", "RDA-FR 2.15.1.3, 3.1.5.2", Warning, Description, host_missing)
        .on(UNIMARC, &[]),
    Rule::new("country-missing", "UNIMARC 102", Warning, Description, country_missing)
        .on(UNIMARC, IMPRINT).mending(),
    Rule::new("coded-date-differs", "RDA-FR 2.8.8.1", Warning, Description, coded_date_differs)
        .on(UNIMARC, IMPRINT).removing(&[Removal::Codes]),
    Rule::new("production-beside-publication", "RDA-FR 2.7.1.4", Warning, Description, also_produced)
        .on(UNIMARC, &["214"]),
    Rule::new("thesis-place", "RDA-FR 2.7.2.1", Warning, Description, thesis_place)
        .on(UNIMARC, &["328"]),
    Rule::new("thesis-producer", "RDA-FR 2.7.4.1", Hint, Description, thesis_producer)
        .on(UNIMARC, &["328"]),
    Rule::new("manufacture-online", "RDA-FR 2.10.1.4", Warning, Description, manufacture_online)
        .on(UNIMARC, &["183"]),
    Rule::new("supplied-date-needless", "RDA-FR 2.8.7.6.5", Hint, Wording, supplied_date_needless)
        .on(UNIMARC_AND_VIEW, &["214"]),
    Rule::new("supplied-date-of-manufacture", "RDA-FR 2.10.7.6.1", Hint, Wording, supplied_manufacture)
        .on(UNIMARC_AND_VIEW, &["214"]),
    Rule::new("supplied-date-source", "RDA-FR 1.9.3", Hint, Wording, supplied_date_source)
        .on(UNIMARC_AND_VIEW, &["214"]),
];

fn of_function(record: &Record, function: Function) -> impl Iterator<Item = (usize, &Field)> {
    imprint::all_statements(record)
        .filter(move |(_, field)| Function::of(field, record) == function)
}

fn imprint_missing(cx: &Context, report: &mut Report) {
    let record = cx.record;
    if needs_imprint(record) && imprint::all_statements(record).next().is_none() {
        if imprint::is_manuscript(record) || imprint::is_thesis(record) {
            report.add(
                Place::MissingField(Tag::of("214"), Some('d')),
                msg!("production-date-missing"),
            );
        } else {
            report.add(
                Place::MissingField(Tag::of("214"), Some('a')),
                msg!("imprint-missing"),
            );
        }
    }
}

/// Where a published resource lacks subfield `code`. One that is only distributed needs neither (RDA-FR 2.7.1.1).
fn lack(record: &Record, code: char) -> Option<Place> {
    let mut statements = of_function(record, Function::Publication).peekable();
    let place = match statements.peek() {
        Some(&(index, _)) => Place::MissingSubfield(index, code),
        None => {
            let mut others =
                imprint::all_statements(record).map(|(_, field)| Function::of(field, record));
            let is_published = others
                .all(|function| matches!(function, Function::Manufacture | Function::Copyright));
            let is_unpublished = imprint::is_manuscript(record) || imprint::is_thesis(record);
            (is_published && !is_unpublished)
                .then(|| Place::MissingField(Tag::of("214"), Some(code)))?
        }
    };
    (needs_imprint(record)
        && !statements.any(|(_, field)| is_filled(field, code) || imprint::is_undivided(field)))
    .then_some(place)
}

fn place_missing(cx: &Context, report: &mut Report) {
    if let Some(place) = lack(cx.record, 'a') {
        report.add(place, msg!("publication-place-missing"));
    }
}

fn publisher_missing(cx: &Context, report: &mut Report) {
    let Some(place) = lack(cx.record, 'c') else {
        return;
    };
    let finding = report.add(place, msg!("publisher-missing"));
    if let Some((index, phrase)) = place
        .field()
        .zip(Function::Publication.phrases(Element::Name).next())
    {
        finding.unsafe_fix(edited(index, &cx.record.fields[index], |field| {
            field.subfields.retain(|subfield| subfield.code != 'c');
            let before_date = field
                .subfields
                .iter()
                .position(|subfield| ('d'..='h').contains(&subfield.code));
            field.subfields.insert(
                before_date.unwrap_or(field.subfields.len()),
                Subfield::new('c', phrase),
            );
        }));
    }
}

fn date_missing(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let main = imprint::statements(record)
        .map(|(index, field)| (Function::of(field, record), index))
        .min();
    let Some((function, index)) = main else {
        return;
    };
    if !needs_imprint(record) {
        return;
    }
    let is_produced = function == Function::Production;
    // RDA-FR 2.7.6: only a copyright stands in for a date of production. One without its date has a rule of its own.
    let counts =
        |field: &Field| !is_produced || Function::of(field, record) == Function::Production;
    let is_dated = |(_, field): (usize, &Field)| {
        let has_date = is_filled(field, 'd') || field.tag == "210" && is_filled(field, 'h');
        has_date && counts(field)
            || imprint::is_undivided(field)
            || Function::of(field, record) == Function::Copyright
    };
    if imprint::all_statements(record).any(is_dated) {
        return;
    }
    let message = if is_produced {
        msg!("production-date-missing")
    } else {
        msg!("imprint-date-missing")
    };
    let finding = report.add(Place::MissingSubfield(index, 'd'), message);
    // RDA-FR 2.8.7.5.6: a serial may have been described from an issue that is not the first.
    if imprint::is_continuing(record) {
        finding.severity = Hint;
    }
}

fn copyright_date_missing(cx: &Context, report: &mut Report) {
    for (index, _) in
        of_function(cx.record, Function::Copyright).filter(|(_, field)| !is_filled(field, 'd'))
    {
        report.add(
            Place::MissingSubfield(index, 'd'),
            msg!("copyright-date-missing"),
        );
    }
}

fn host_missing(cx: &Context, report: &mut Report) {
    // A note may name the host instead (RDA-FR 3.1.5.2).
    if cx.record.leader.get(7) == 'a' && !["46X", "300", "311"].iter().any(|tag| cx.record.has(tag))
    {
        report.add(
            Place::MissingField(Tag::of("463"), Some('t')),
            msg!("host-missing"),
        );
    }
}

fn country_missing(cx: &Context, report: &mut Report) {
    if !cx.record.has("102")
        && let Some(place) = elements(cx, Element::Place).find(|place| {
            place.function == Function::Publication
                && !imprint::is_unknown(place.text, Element::Place)
        })
    {
        let finding = report.add(
            Place::MissingField(Tag::of("102"), Some('a')),
            msg!("country-missing", value = place.text),
        );
        if let Some(country) = places::country_of_publication(cx.record) {
            let mut fix =
                Fix::offered([Edit::InsertField(Field::of("102", "##", [('a', country)]))]);
            fix.safe = places::countries(cx.record).all(|other| other == Some(country));
            finding.fix = Some(fix);
        }
    }
}

fn coded_date_differs(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let Some((path, stored)) = record.located("100", 'a').next() else {
        return;
    };
    if stored.len() != general_data::LENGTH {
        return;
    }
    let Some(date_1) = stored.get(9..13) else {
        return;
    };
    // A serial's date 1 may be the first year covered, and a later publisher's dates do not say when it began.
    let is_later = |(_, field): (usize, &Field)| !field.indicators[0].is_blank() || !field.has('d');
    if imprint::is_continuing(record)
        && (imprint::statements(record).all(is_later)
            || record.values("207", 'a').any(|run| run.contains(date_1)))
    {
        return;
    }
    if !dates::allows_date_1(record, date_1)
        && let Some(right) = dates::coded_dates(record)
    {
        let shown = |date: &str| date.replace(' ', "#");
        let message = msg!(
            "coded-date-differs",
            value = shown(date_1),
            right = shown(&coded::get(&right, 1, 4))
        );
        let mut fix = Fix::offered([Edit::SetValue(path, coded::set(stored, 8, 9, &right))]);
        // Nothing is overwritten when no date was coded, and the imprint has one plain year.
        let is_blank = |start, length| coded::get(stored, start, length).trim().is_empty();
        fix.safe = is_blank(9, 8)
            && right.starts_with('d')
            && matches!(stored.as_bytes()[8], b'd' | b'u' | b' ')
            && elements(cx, Element::Date)
                .all(|date| date.text.bytes().all(|byte| byte.is_ascii_digit()));
        report.add(path, message).at_position(9).fix = Some(fix);
    }
}

fn also_produced(cx: &Context, report: &mut Report) {
    let first = |function| of_function(cx.record, function).find(|(_, field)| field.tag == "214");
    if let Some((index, _)) = first(Function::Production)
        && first(Function::Publication).is_some()
    {
        report.add(Place::Field(index), msg!("production-beside-publication"));
    }
}

/// One element of the production statement of a thesis as defended.
fn of_thesis<'a>(cx: &'a Context, element: Element) -> impl Iterator<Item = imprint::Value<'a>> {
    elements(cx, element).filter(|value| {
        value.function == Function::Production
            && has_function(cx.record, value)
            && imprint::is_thesis(cx.record)
    })
}

/// A subfield that is alone stays: its field would go with it, and the record would lose its imprint.
fn removal(record: &Record, path: Path) -> Option<[Edit; 1]> {
    (record.fields[path.field].subfields.len() > 1).then_some([Edit::RemoveSubfield(path)])
}

fn thesis_place(cx: &Context, report: &mut Report) {
    for place in of_thesis(cx, Element::Place) {
        let finding = quoting(report, text(place), msg!("thesis-place"));
        if let Some(edits) = removal(cx.record, place.path) {
            finding.unsafe_fix(edits);
        }
    }
}

fn thesis_producer(cx: &Context, report: &mut Report) {
    let Some(author) = cx
        .record
        .value("700", 'a')
        .map(key)
        .filter(|author| !author.is_empty())
    else {
        return;
    };
    for name in
        of_thesis(cx, Element::Name).filter(|name| key(name.text).ends_with(author.as_str()))
    {
        let finding = quoting(report, text(name), msg!("thesis-producer"));
        if let Some(edits) = removal(cx.record, name.path) {
            finding.unsafe_fix(edits);
        }
    }
}

fn manufacture_online(cx: &Context, report: &mut Report) {
    let mut carriers = cx.record.values("183", 'a');
    if carriers.next() == Some("ceb") && carriers.all(|carrier| carrier == "ceb") {
        for (index, _) in of_function(cx.record, Function::Manufacture) {
            report.add(Place::Field(index), msg!("manufacture-online"));
        }
    }
}

fn supplied_dates<'a>(
    cx: &'a Context,
    function: Function,
) -> impl Iterator<Item = imprint::Value<'a>> {
    elements(cx, Element::Date)
        .filter(move |date| date.function == function && is_supplied(date.text))
}

fn supplied_date_needless(cx: &Context, report: &mut Report) {
    if cx.record.leader.get(7) == 'm'
        && let Some(supplied) = supplied_dates(cx, Function::Publication).next()
        && let Some(borne) = elements(cx, Element::Date)
            .find(|date| date.function > Function::Production && !date.text.contains('['))
    {
        let year = |text| dates::read(text).find_map(|date| date.period?.first());
        // Another year shows that the date on the resource is not that of its release.
        if year(supplied.text)
            .zip(year(borne.text))
            .is_none_or(|(supplied, borne)| supplied.may_be(borne))
        {
            let finding = quoting(
                report,
                text(supplied),
                msg!("supplied-date-needless", other = borne.text),
            );
            if let Some(edits) = removal(cx.record, supplied.path) {
                finding.unsafe_fix(edits);
            }
        }
    }
}

fn supplied_manufacture(cx: &Context, report: &mut Report) {
    if let Some(date) = supplied_dates(cx, Function::Manufacture).next()
        && elements(cx, Element::Date).count() == 1
        && !imprint::says_unknown(date.text)
        && let Some((index, field)) =
            of_function(cx.record, Function::Publication).find(|(_, field)| field.tag == "214")
    {
        let [moved] = edited(index, field, |field| field.set('d', date.text));
        quoting(report, text(date), msg!("supplied-date-of-manufacture"))
            .unsafe_fix([moved, Edit::RemoveSubfield(date.path)]);
    }
}

fn supplied_date_source(cx: &Context, report: &mut Report) {
    let is_one_year = |date: &imprint::Value| {
        date.text.len() == "[2013]".len()
            && dates::read(date.text).any(
                |date| matches!(date.period, Some(Period::Once(year)) if year.exact().is_some()),
            )
    };
    if let Some(date) = supplied_dates(cx, Function::Publication).find(is_one_year)
        && elements(cx, Element::Date).count() == 1
        && !["300", "303", "305", "306"]
            .iter()
            .any(|tag| cx.record.has(tag))
    {
        quoting(report, text(date), msg!("supplied-date-source"));
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{
        assert_fires, assert_fixes, assert_flags, assert_passes, assert_snapshot,
    };

    const COMPONENT: &str = "LDR 00000naa2#2200000###450#\n214 #0 $d2014";
    const THESIS: &str = "328 #0 $bThèse$d2015";

    #[test]
    fn a_record_has_an_imprint_unless_it_is_a_component_part() {
        assert!(
            assert_fires("imprint-missing", "200 1# $aTitre")
                .place
                .is_missing()
        );
        assert_flags(
            "imprint-missing",
            "_",
            &[THESIS],
            &["210 ## $d2014", "LDR 00000naa2#2200000###450#\n200 1# $aT"],
        );
        assert_snapshot();
    }

    #[test]
    fn a_published_resource_has_a_place_and_a_publisher() {
        let exempt = [
            COMPONENT,
            "214 #1 $d2014",
            "214 #2 $cCCSD$d2014",
            "214 #0 $aParis$cSeuil\n214 10 $d2014-",
            "210 ## $aAngers : ANRED, 1982",
            "LDR 00000nbm0#2200000###450#\n210 ## $d1724",
            "214 #0 $rA Paris, chez Ballard, 1719",
        ];
        assert_flags(
            "publication-place-missing",
            "_",
            &["214 #0 $cGallimard$d2014", "214 #4 $dC 2014"],
            &exempt,
        );
        assert_flags("publisher-missing", "_", &["210 ## $aParis$d1905"], &exempt);
        assert_fixes(
            "publisher-missing",
            "214 #0 $aParis$d1905",
            "214 #0 $aParis$c[éditeur inconnu]$d1905",
        );
        assert_snapshot();
    }

    #[test]
    fn any_one_date_is_enough() {
        let others = [
            "214 #2 $d2014",
            "214 #3 $d2014",
            "214 #4 $dC 2014",
            "214 #4 $aParis",
        ];
        assert_flags(
            "imprint-date-missing",
            "214 #0 $aParis$cSeuil\n_",
            &["214 #3 $aItalie"],
            &others,
        );
        assert_flags(
            "imprint-date-missing",
            "214 #1 $aLyon_",
            &["", "\n214 #2 $d1921"],
            &["$d[vers 1920]", "\n214 #4 $dC 1920"],
        );
        assert_flags(
            "copyright-date-missing",
            "214 #4 _",
            &["$aParis"],
            &["$dC 2014"],
        );
        let serial = assert_fires(
            "imprint-date-missing",
            "LDR 00000nas0#2200000###450#\n214 #0 $aParis$cSeuil",
        );
        assert_eq!(serial.severity, super::Hint);
        assert_snapshot();
    }

    #[test]
    fn a_component_part_names_its_host() {
        let right = ["\n463 #1 $tBulletin", "\n300 ## $aExtrait du Bulletin"];
        assert_flags("host-missing", &format!("{COMPONENT}_"), &[""], &right);
        assert_passes("host-missing", "214 #0 $d2014");
        assert_snapshot();
    }

    #[test]
    fn a_known_place_has_its_country() {
        let right = [
            "Paris\n102 ## $aFR",
            "[S.l.]",
            "[Lieu de publication inconnu]",
        ];
        assert_flags("country-missing", "214 #0 $a_", &["Paris"], &right);
        assert_snapshot();
    }

    #[test]
    fn date_1_fits_the_imprint() {
        let general =
            |dates: &str| format!("100 ## $a20200101{dates}m##y0frey50######ba\n214 #0 $d");
        assert_fixes(
            "coded-date-differs",
            &(general("d2041####") + "2014"),
            &(general("d2014####") + "2014"),
        );
        assert_fires("coded-date-differs", &(general("d########") + "2014"));
        assert_fires(
            "coded-date-differs",
            &(general("d2012####") + "2014\n214 #4 $dC 2012"),
        );
        for (dates, imprint) in [
            ("f1980####", "[vers 1981]"),
            ("d198?####", "[198.]"),
            ("d1975####", "4308 [1975]"),
            ("u########", "[19..]"),
            ("d2014####", "[date de publication inconnue]"),
        ] {
            assert_passes("coded-date-differs", &(general(dates) + imprint));
        }
        assert_snapshot();
    }

    #[test]
    fn an_unpublished_resource_has_no_publisher_and_a_thesis_only_a_date() {
        let right = ["214 #2 $cCCSD", "214 #3 $aLyon", "214 #4 $dC 2015"];
        assert_flags(
            "production-beside-publication",
            "214 #1 $d2015\n_",
            &["214 #0 $aParis"],
            &right,
        );
        let thesis = |subfields| format!("214 #1 {subfields}\n{THESIS}\n700 #1 $aMari");
        assert_fixes("thesis-place", &thesis("$aLyon$d2015"), &thesis("$d2015"));
        assert_fixes(
            "thesis-producer",
            &thesis("$cF. Mari$d2015"),
            &thesis("$d2015"),
        );
        assert_passes("thesis-producer", &thesis("$cUniversité de Lyon$d2015"));
        assert_passes(
            "thesis-place",
            "214 #1 $aLille$d2015\n328 #0 $zReproduction de$bThèse",
        );
        assert_snapshot();
    }

    #[test]
    fn an_online_resource_is_not_manufactured() {
        assert_flags(
            "manufacture-online",
            "183 ## _\n214 #3 $aItalie",
            &["$aceb"],
            &["$acae", "$aceb$anga"],
        );
        assert_snapshot();
    }

    #[test]
    fn a_date_is_supplied_last_of_all_and_with_its_source() {
        let with = |date, copyright| format!("214 #0 $aParis{date}\n214 #4 $dC {copyright}");
        assert_fixes(
            "supplied-date-needless",
            &with("$d[2002]", 2002),
            &with("", 2002),
        );
        assert_passes("supplied-date-needless", &with("$d[2010]", 2002));
        assert_passes("supplied-date-needless", &with("$d4308 [1975]", 1975));
        assert_fixes(
            "supplied-date-of-manufacture",
            "214 #0 $aParis\n214 #3 $d[1990]",
            "214 #0 $aParis$d[1990]",
        );
        let right = [
            "2013",
            "[201.]",
            "[2013]\n306 ## $a2013 d’après le catalogue de l’éditeur",
        ];
        assert_flags("supplied-date-source", "214 #0 $d_", &["[2013]"], &right);
        assert_snapshot();
    }
}
