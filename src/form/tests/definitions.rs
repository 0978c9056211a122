//! The built-in forms and templates are whole, and agree with the dictionary and the vocabularies.

use std::collections::HashSet;

use super::super::definition::{Input, Kind, Section};
use super::*;
use crate::data::DataKind;
use crate::dialect::dictionary;
use crate::record::Tag;

fn all_groups() -> impl Iterator<Item = &'static Group> {
    definition::groups(Dialect::Unimarc)
        .chain(definition::groups(Dialect::Intermarc))
        .chain(definition::groups(Dialect::UnimarcAuthority))
}

#[test]
fn every_file_loads_and_ids_are_unique() {
    let (mut sections, problems) = DataKind::Forms.load_with::<Section>(&[]);
    assert_eq!(
        (problems, definition::complete(&mut sections)),
        (vec![], vec![])
    );
    assert_eq!(DataKind::Templates.load_with::<Template>(&[]).1, []);
    assert_eq!(templates().len(), 25);
    let mut ids = HashSet::new();
    for group in all_groups() {
        assert!(
            ids.insert(group.id.clone()) && !group.elements.is_empty(),
            "{}",
            group.id
        );
        for element in &group.elements {
            assert!(
                ids.insert(format!("{}/{}", group.id, element.id)),
                "{}",
                element.id
            );
        }
    }
    for template in templates() {
        for id in template.show.iter().chain(&template.hide) {
            assert!(ids.contains(id), "{}: {id}", template.id);
        }
    }
}

#[test]
fn a_group_that_cannot_work_is_named_and_left_out() {
    for (keys, cause) in [
        (r#"tag: "971", like: "gifts""#, "“gifts”, which is no group"),
        (
            r#"tag: "971", elements: [(id: "shelf", code: 'a', input: Code("shelfs"))]"#,
            "“shelfs”, which is missing",
        ),
        (
            r#"tag: "971", elements: [(id: "shelf")]"#,
            "“shelf” has neither",
        ),
        (
            r#"tag: "971", elements: [(id: "kind", input: Indicator(0))]"#,
            "“kind” has neither",
        ),
        (r#"tag: "009""#, "009 has no subfields"),
        (r#"tag: "LDR""#, "LDR has no subfields"),
    ] {
        let name = r#"name: ("A", "A")"#;
        let source = format!(
            r#"(version: 1, id: "own", tab: ("A", "A"), {name},
                groups: [(id: "sound", tag: "LDR", {name}), (id: "faulty", {name}, {keys})])"#
        );
        let mut sections: [Section; 1] =
            [crate::data::parse(&source, Path::new("own.ron")).unwrap()];
        let problem =
            definition::complete(&mut sections)[0].in_language(crate::i18n::Language::English);
        assert!(
            problem.contains("group “faulty”") && problem.contains(cause),
            "{problem}"
        );
        assert_eq!(sections[0].groups.len(), 1);
    }
}

#[test]
fn every_element_has_a_name_and_help_in_both_languages() {
    for (group, element) in
        all_groups().flat_map(|group| group.elements.iter().map(move |element| (group, element)))
    {
        let texts = [
            &group.name.0,
            &group.name.1,
            &element.name.0,
            &element.name.1,
            &element.help.0,
            &element.help.1,
        ];
        assert!(
            texts.iter().all(|text| !text.trim().is_empty()),
            "{}/{}",
            group.id,
            element.id
        );
        assert_ne!(
            element.help.0, element.help.1,
            "{}/{}",
            group.id, element.id
        );
    }
}

#[test]
fn every_element_points_to_a_place_in_the_dictionary() {
    for group in definition::groups(Dialect::Unimarc).filter(|group| group.kind == Kind::Field) {
        let field = dictionary::field(group.tag).unwrap_or_else(|| panic!("{}", group.id));
        for element in &group.elements {
            let subfield = element.code.and_then(|code| field.subfield(code));
            let is_there = match element.input {
                Input::Indicator(number) => field.indicator(number - 1).is_some(),
                Input::Position(start) if group.tag == Tag::LEADER => field
                    .positions
                    .iter()
                    .any(|position| position.start == start),
                Input::Position(start) => subfield.is_some_and(|subfield| {
                    subfield
                        .positions
                        .iter()
                        .any(|position| position.start == start)
                }),
                _ => subfield.is_some(),
            };
            assert!(is_there, "{}/{}", group.id, element.id);
        }
    }
}

#[test]
fn every_element_can_be_added_and_reaches_its_field() {
    for group in definition::groups(Dialect::Unimarc).filter(|group| !group.legacy) {
        for element in &group.elements {
            let mut draft = draft("001 1");
            let cell = match element.aid {
                Some(_) => draft
                    .field_for(group, None)
                    .and_then(|field| draft.compose(field, element, "q")),
                None => draft
                    .add(Addition::Element(group, element), None)
                    .inspect(|&cell| draft.set(cell, "q")),
            };
            let cell = cell.unwrap_or_else(|| panic!("{}/{}", group.id, element.id));
            assert!(
                draft.cells().contains(&cell) && draft.text(cell).contains('q'),
                "{}/{}",
                group.id,
                element.id
            );
            let is_stored = element.code.is_none()
                || group.kind == Kind::Types
                || draft
                    .lines(group.tag.as_str())
                    .iter()
                    .any(|line| line.contains('q'));
            assert!(is_stored, "{}/{}", group.id, element.id);
        }
    }
}

#[test]
fn a_new_record_has_one_identifier_and_only_unimarc_is_signed() {
    let new = |fields: &str| {
        let source = format!(r#"(version: 1, id: "own", name: ("A", "A"), fields: [{fields}])"#);
        let template: Template = crate::data::parse(&source, Path::new("own.ron")).unwrap();
        template.new_record(&Default::default(), "new")
    };
    assert_eq!(
        lines(&new(r#""001 old", "200 1# $aT""#), "001"),
        ["001 new"]
    );
    let intermarc = new(r#""LDR 00000n0#m#2200000###45a#", "100 ## $aBaudelaire", "245 1# $aT""#);
    assert_eq!(
        lines(&intermarc, "XXX"),
        ["001 new", "100 ## $aBaudelaire", "245 1# $aT"]
    );
}

#[test]
fn an_element_is_found_by_name_rule_number_or_tag() {
    crate::i18n::Language::French.make_current();
    let draft = draft("200 1# $aT");
    let (group, element) = element("title/parallel-title");
    for typed in ["titre parallele", "2.3.3", "200$d", "200 $d"] {
        let found = draft.additions(typed, None, None);
        assert!(
            found
                .iter()
                .take(3)
                .any(|entry| entry.addition == Addition::Element(group, element)),
            "{typed}"
        );
    }
    assert_eq!(
        draft.additions("972", None, None)[0].addition,
        Addition::PlainField(Tag::of("972"))
    );
}

/// The ids that have `offers_works`, `starts_work` and `counts_carrier` in a form.
fn ids_with_keys(source: &str) -> Vec<String> {
    let mut sections: [Section; 1] = [crate::data::parse(source, Path::new("own.ron")).unwrap()];
    assert_eq!(definition::complete(&mut sections), []);
    let [section] = sections;
    let mut ids = Vec::new();
    if section.offers_works {
        ids.push(format!("offers_works: {}", section.id));
    }
    for element in section.groups.iter().flat_map(|group| &group.elements) {
        if element.starts_work {
            ids.push(format!("starts_work: {}", element.id));
        }
        if element.counts_carrier {
            ids.push(format!("counts_carrier: {}", element.id));
        }
    }
    ids
}

#[test]
fn three_ids_have_a_meaning_in_version_1_only() {
    let form = include_str!("../../../tests/forms/version-1.ron");
    assert_eq!(
        ids_with_keys(form),
        [
            "offers_works: links",
            "starts_work: other-author-title",
            "counts_carrier: extent"
        ]
    );
    assert!(ids_with_keys(&form.replace("version: 1", "version: 2")).is_empty());
}

#[test]
fn version_2_has_a_key_for_each_and_a_later_version_is_refused() {
    let form = include_str!("../../../tests/forms/version-2.ron");
    assert_eq!(
        ids_with_keys(form),
        [
            "offers_works: own",
            "starts_work: next-work",
            "counts_carrier: units"
        ]
    );
    let later = form.replace("version: 2", "version: 3");
    assert!(crate::data::parse::<Section>(&later, Path::new("own.ron")).is_err());
}
