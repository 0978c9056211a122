//! Picking a heading, losing its link, and the forms of authority records.

use crate::authority::{Agency, Entry, Extent, Kind, record::entry};
use crate::dialect::Dialect;
use crate::form::definition::template::Template;
use crate::form::{Cell, Draft, House, LinkMark, Part, View};
use crate::record::Record;
use crate::rules::{self, Profile, Severity};
use crate::testing::{FRANCE, HUGO, known, lines, read_all, record, shared};

fn opened(fields: &str) -> Draft {
    Draft::new(&record(fields), View::Forms, None)
}

fn line(draft: &Draft, tag: &str) -> Cell {
    Cell::of(draft.tagged(tag).next().unwrap().key, Part::Line)
}

fn stored(draft: &Draft, tags: &str) -> String {
    lines(&draft.bind().record, tags).join("\n")
}

fn authority(lines: &str) -> Entry {
    entry(&record(lines)).unwrap()
}

/// Letter by letter, at the end of the line.
fn type_on(draft: &mut Draft, cell: Cell, text: &str) {
    for letter in text.chars() {
        draft.set(cell, &format!("{}{letter}", draft.text(cell)));
    }
}

fn edited(field: &str, text: &str) -> String {
    let mut draft = opened(&format!("200 1# $aT\n{field}"));
    draft.set(line(&draft, &field[..3]), text);
    stored(&draft, &field[..3])
}

#[test]
fn changing_the_text_unlinks_that_element_alone() {
    let name =
        "702 #1 $9a001000$311885918$944$oISNI000000012137136X$aCarroll$bLewis$f1832-1898$4730";
    assert_eq!(
        edited(name, "Carroll, Lewis"),
        "702 #1 $9a001000$aCarroll$bLewis$4730"
    );
    let subject = "606 ## $3A$aVin$3B$yFrance$3C$z19e siècle$2rameau";
    assert_eq!(
        edited(subject, "Vin -- Italie -- 19e siècle"),
        "606 ## $3A$aVin$yItalie$3C$z19e siècle$2rameau"
    );
    assert_eq!(
        edited(subject, "Vin -- 19e siècle"),
        "606 ## $3A$aVin$3C$z19e siècle$2rameau"
    );
    assert_eq!(
        edited("606 ## $aVin$3A$yFrance$3B", "Vin -- Italie"),
        "606 ## $aVin$3A$yItalie"
    );
    // One number may stand for both.
    assert_eq!(
        edited("607 ## $3A$aAllemagne$z1945-1990", "Allemagne -- 1949-1990"),
        "607 ## $aAllemagne$z1949-1990"
    );
}

#[test]
fn a_subfield_that_is_edited_in_its_own_row_unlinks_too_but_not_in_the_fields_view() {
    for (view, expected) in [
        (View::Forms, "602 ## $aGrim"),
        (View::Fields, "602 ## $3A$aGrim"),
    ] {
        let mut draft = Draft::new(&record("200 1# $aT\n602 ## $3A$aGrimm"), view, None);
        let field = draft.tagged("602").next().unwrap();
        draft.set(
            Cell::of_value(field.key, field.first_slot('a').unwrap().key),
            "Grim",
        );
        assert_eq!(stored(&draft, "602"), expected);
    }
}

#[test]
fn a_link_outlives_the_typing_of_the_next_subdivision() {
    let mut draft = opened("200 1# $aT\n606 ## $3027253031$aVin$2rameau");
    let cell = line(&draft, "606");
    assert_eq!(
        draft.link_mark(cell),
        Some(LinkMark::Linked(Kind::Topic, Some(Agency::IdRef)))
    );
    type_on(&mut draft, cell, " -- Fran");
    assert_eq!(
        stored(&draft, "606"),
        "606 ## $3027253031$aVin$xFran$2rameau"
    );
    assert_eq!(
        (draft.link_mark(cell), draft.has_lost_link(cell)),
        (Some(LinkMark::Partly), false)
    );
    assert_eq!(draft.element_at(cell, 2), Some(0));
    assert_eq!(draft.element_at(cell, 9), Some(1));
    draft.pick(cell, Extent::Element(1), &authority(FRANCE));
    assert_eq!(draft.text(cell), "Vin -- France");
    type_on(&mut draft, cell, "--19e siècle");
    assert_eq!(
        stored(&draft, "606"),
        "606 ## $3027253031$aVin$3027226794$yFrance$z19e siècle$2rameau"
    );
}

#[test]
fn a_pick_moves_the_field_to_its_tag_and_keeps_the_cell_of_its_role() {
    let mut draft = opened("200 1# $aT\n712 02 $aHug$4730");
    let cell = line(&draft, "712");
    let role = draft.field_of(cell).unwrap().first_slot('4').unwrap().key;
    assert_eq!(
        draft.pick(cell, Extent::Element(0), &authority(HUGO)),
        Some(cell)
    );
    assert_eq!(
        stored(&draft, "7XX"),
        "702 #1 $3026927608$aHugo$bVictor$f1802-1885$4730"
    );
    draft.set(Cell::of_value(cell.field.unwrap(), role), "080");
    assert_eq!(
        stored(&draft, "7XX"),
        "702 #1 $3026927608$aHugo$bVictor$f1802-1885$4080"
    );
    type_on(&mut draft, cell, "x");
    assert!(draft.has_lost_link(cell) && stored(&draft, "7XX").starts_with("702 #1 $aHugo"));
}

#[test]
fn a_series_is_linked_by_its_number_with_its_issn_and_keeps_its_volume() {
    let series = record(
        "LDR 00000nas0#2200000###450#\n001 FRBNF342285880000009\n011 ## $a0768-0732\n110 ## $ab\n200 1# $aFolio\n530 1# $aFolio$b(Paris)",
    );
    let mut draft = opened("200 1# $aT\n410 #0 $0013$tFol$x1234-5679$v6678");
    let cell = draft.heading_cell(line(&draft, "410")).unwrap();
    draft.pick(
        cell,
        Extent::Element(0),
        &Entry::of_series(&series).unwrap(),
    );
    assert_eq!(
        stored(&draft, "410"),
        "410 #0 $034228588$tFolio (Paris)$x0768-0732$v6678"
    );
    draft.set(draft.heading_cell(cell).unwrap(), "Folio junior");
    assert_eq!(
        stored(&draft, "410"),
        "410 #0 $tFolio junior$x0768-0732$v6678"
    );
}

#[test]
fn a_name_from_the_title_page_is_proposed_in_the_form_that_the_library_has() {
    let proposed = |known_names: &[&str]| {
        let house = House {
            headings: known(known_names),
            ..House::default()
        };
        let draft = Draft::in_house(
            &record("200 1# $aT$fGabriel García Márquez"),
            View::Forms,
            None,
            house,
        );
        draft.proposed_names()[0].line()
    };
    let linked = "200 1# $aU\n702 #1 $311904195$aGarcía Márquez$bGabriel$f1927-2014$4080";
    assert_eq!(
        proposed(&[linked]),
        "700 $3 11904195 $a García Márquez $b Gabriel $f 1927-2014 $4 070"
    );
    let namesake = "200 1# $aV\n700 #1 $aGarcía Márquez$bGabriel$f1960-....";
    assert_eq!(
        proposed(&[linked, namesake]),
        "700 $a García Márquez $b Gabriel $4 070"
    );
}

fn authority_templates() -> Vec<Template> {
    let mut templates = Template::all(&[]);
    templates.retain(Template::is_of_authority);
    templates
}

#[test]
fn a_new_authority_needs_only_its_heading() {
    let profile = Profile::named("rda-fr").unwrap();
    assert_eq!(authority_templates().len(), 7);
    for template in authority_templates() {
        let mut draft = Draft::new(
            &template.new_record(&Default::default(), "1"),
            View::Forms,
            Some(&template),
        );
        assert_eq!(draft.dialect(), Dialect::UnimarcAuthority);
        let first = draft.cards()[0].blocks[0].rows[0].cells[0].0;
        draft.set(first, "Roy, Anne");
        let made = draft.bind().record;
        assert!(entry(&made).is_some() && made.has("801"), "{}", template.id);
        let mut findings = rules::check(&made, &profile);
        findings.retain(|finding| finding.severity > Severity::Hint);
        assert_eq!(findings, [], "{}", template.id);
    }
}

#[test]
fn an_authority_takes_variants_and_related_names_on_lines() {
    let mut draft = opened(
        "LDR 00000nx##a2200000###45##\n200 #1 $aRoy$bAnne\n400 #1 $aX$bY\n510 02 $0Fille de$aHug",
    );
    draft.set(line(&draft, "400"), "Nanou");
    draft.pick(line(&draft, "510"), Extent::Element(0), &authority(HUGO));
    assert_eq!(stored(&draft, "400"), "400 #0 $aNanou");
    assert_eq!(
        stored(&draft, "5XX"),
        "500 #1 $3026927608$0Fille de$aHugo$bVictor$f1802-1885"
    );
}

fn real_authorities(name: &str) -> Vec<Record> {
    let bytes = std::fs::read(shared("remote/records").join(name)).unwrap();
    read_all(&bytes)
        .into_iter()
        .map(|parsed| parsed.unwrap().record)
        .collect()
}

const AGENCIES: [&str; 2] = ["idref-authorities-859rec.xml", "bnf-authorities-191rec.xml"];

#[test]
#[ignore = "needs ../shared"]
fn every_real_authority_opens_in_its_form_and_is_unchanged_by_it() {
    let templates = authority_templates();
    let names = AGENCIES
        .into_iter()
        .chain(["unimarc-lrm-works-expressions-103rec.xml"]);
    let records: Vec<_> = names.flat_map(real_authorities).collect();
    assert_eq!(records.len(), 1153);
    for record in records {
        let draft = Draft::new(&record, View::Forms, Template::suiting(&templates, &record));
        assert_eq!(
            (draft.dialect(), &draft.bind().record),
            (Dialect::UnimarcAuthority, &record)
        );
        let cards = draft.cards();
        let heading = cards
            .iter()
            .flat_map(|card| &card.blocks)
            .find(|block| block.tag.is("2XX"))
            .unwrap();
        assert_eq!(
            heading.group.is_some(),
            entry(&record).is_some(),
            "{:?}",
            record.id()
        );
        assert!(heading.name.is_some() && !crate::authority::display::heading(&record).is_empty());
    }
}

#[test]
#[ignore = "needs ../shared"]
fn few_of_the_agencies_authorities_have_an_error() {
    let profile = Profile::named("rda-fr").unwrap();
    let records: Vec<_> = AGENCIES.into_iter().flat_map(real_authorities).collect();
    let has_error = |record: &&Record| {
        rules::check(record, &profile)
            .iter()
            .any(|finding| finding.severity == Severity::Error)
    };
    assert!(records.iter().filter(has_error).count() * 100 <= records.len() * 3);
}
