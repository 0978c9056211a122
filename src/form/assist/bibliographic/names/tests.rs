use super::*;
use crate::record::{Field, Record};
use crate::testing::{delivered_records, real_files, real_records};
use crate::unimarc::non_filing::shown;

#[track_caller]
fn assert_names(cases: &[(&str, &str)]) {
    for (statement, expected) in cases {
        let found: Vec<_> = agents(statement)
            .iter()
            .map(|Agent { heading, role }| {
                let forename = format!("{} {}", heading.forename, heading.qualifier);
                let role = role.as_deref().unwrap_or("?");
                format!("{}|{}|{role}", heading.entry, forename.trim())
            })
            .collect();
        assert_eq!(found.join(" "), *expected, "{statement}");
    }
}

#[test]
fn names_are_inverted_and_roles_guessed() {
    assert_names(&[
        ("Victor Hugo", "Hugo|Victor|070"),
        (
            "traduit de l'anglais par Henri Fluchère",
            "Fluchère|Henri|730",
        ),
        ("préface de Henri de Régnier", "Régnier|Henri de|080"),
        ("Illustrations d'Albert Uderzo", "Uderzo|Albert|440"),
        (
            "[par] Jean de La Fontaine et Jean d'Ormesson",
            "La Fontaine|Jean de|070 Ormesson|Jean d'|070",
        ),
        (
            "Centre national de la recherche scientifique",
            "Centre national de la recherche scientifique||070",
        ),
        (
            "sous la direction d'Adriaan E. Waiboer",
            "Waiboer|Adriaan E.|651",
        ),
        ("et 3 autres", ""),
        (
            "par Claude et Carmen Durand",
            "Durand|Claude|070 Durand|Carmen|070",
        ),
        ("présentation d'Albert Bensoussan", "Bensoussan|Albert|080"),
        ("Arthur K. Wheelock Jr.", "Wheelock|Arthur K. Jr.|070"),
        ("Arthur K. Wheelock, Jr.", "Wheelock|Arthur K. Jr.|070"),
        ("Deutsch von Traugott König", "König|Traugott|730"),
        (
            "la National Gallery of Ireland",
            "National Gallery of Ireland||070",
        ),
        ("Joachim du Bellay", "Du Bellay|Joachim|070"),
        (
            "traduit de l'anglais (États-Unis) et annoté par Anne Roy... [et al.]",
            "Roy|Anne|730",
        ),
    ]);
}

#[test]
fn a_function_after_names_holds_for_those_before_it() {
    assert_names(&[
        ("Stromae, chant", "Stromae||721"),
        (
            "Anne Roy, Luc Kay, réal. ; Eva Lin, act.",
            "Roy|Anne|300 Kay|Luc|300 Lin|Eva|005",
        ),
        ("Anne Roy, ondes", "Roy|Anne|?"),
    ]);
}

#[test]
fn what_is_not_surely_a_name_is_not_proposed() {
    assert_names(&[
        ("Anne Roy, maire de Lyon", "Roy|Anne|070"),
        ("Anne Roy, professeur au Collège de France", "Roy|Anne|070"),
        ("2e Colloque de l'ADECE, Lyon, mai 2004", ""),
        ("Boney M.", ""),
        ("Portrait de Cecil Beaton", ""),
        ("trad. du Nouveau Testament", ""),
        ("d' , l' et de ; Jr.", ""),
    ]);
}

/// The record's access point for the same agent: it has the last word of the proposed entry.
fn recorded<'a>(record: &'a Record, heading: &Heading) -> Vec<&'a Field> {
    let entry = words(&heading.entry);
    let last = entry.split(' ').next_back().unwrap_or_default();
    let has_it = |field: &&Field| {
        let values = field.values('a').chain(field.values('b'));
        let name = words(&values.collect::<Vec<_>>().join(" "));
        field.tag.is("7XX") && name.split(' ').any(|word| word == last)
    };
    record.fields.iter().filter(has_it).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn proposed_names_agree_with_the_access_points_of_real_records() {
    let mut records = delivered_records();
    for file in real_files()
        .iter()
        .filter(|file| !file.contains("intermarc"))
    {
        records.extend(real_records(file));
    }
    let mut seen = std::collections::HashSet::new();
    let [
        mut proposed,
        mut found,
        mut same_entry,
        mut with_role,
        mut same_role,
    ] = [0; 5];
    for record in records.iter().filter(|record| record.has("7XX")) {
        let Some(title) = record.field("200") else {
            continue;
        };
        for statement in title.values('f').chain(title.values('g')) {
            if !seen.insert(statement) {
                continue;
            }
            for Agent { heading, role } in agents(statement) {
                proposed += 1;
                let fields = recorded(record, &heading);
                if fields.is_empty() {
                    continue;
                }
                found += 1;
                let same = fields.iter().find(|field| {
                    field.tag.is("71X") == heading.is_body
                        && field
                            .value('a')
                            .is_some_and(|entry| words(&shown(entry)) == words(&heading.entry))
                });
                let Some(same) = same else {
                    continue;
                };
                same_entry += 1;
                if let Some(role) = role
                    && same.has('4')
                {
                    with_role += 1;
                    if fields
                        .iter()
                        .flat_map(|field| field.values('4'))
                        .any(|code| code == role)
                    {
                        same_role += 1;
                    }
                }
            }
        }
    }
    println!(
        "{proposed} proposed, {found} with an access point; same entry element {same_entry}; same role {same_role} of {with_role}"
    );
    assert!(found > 1000 && same_entry * 100 >= found * 90);
    assert!(same_role * 100 >= with_role * 80);
}
