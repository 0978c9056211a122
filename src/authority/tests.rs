//! Reading, comparing, writing and finding headings.

use super::display::Display;
use super::matching::{self, Fit};
use super::*;
use crate::formats::text;
use crate::record::Field;
use crate::testing::{FRANCE, HUGO, known, record, shelf};

fn field(line: &str) -> Field {
    record(line).fields.remove(0)
}

fn entry_of(lines: &str) -> Entry {
    record::entry(&record(lines)).unwrap()
}

/// An authority of IdRef's with these fields.
fn authority(fields: &str) -> Entry {
    entry_of(&format!(
        "LDR 00000cx##a2200000###45##\n001 026927608\n{fields}"
    ))
}

fn written(line: &str, element: usize, entry: &Entry, numbering: Numbering) -> String {
    text::write_field(
        &transfer::write(&field(line), element..element + 1, entry, numbering).unwrap(),
    )
}

fn fit(line: &str, fields: &str) -> Option<Fit> {
    matching::fit(&AccessPoint::of(&field(line)).unwrap(), &authority(fields))
}

fn is_sure(line: &str, fields: &str) -> bool {
    fit(line, fields).is_some_and(Fit::is_sure)
}

#[test]
fn each_number_goes_with_its_own_element_wherever_it_stands() {
    let numbers = |line| {
        let elements = AccessPoint::of(&field(line)).unwrap().heading.elements;
        let each = elements
            .iter()
            .map(|element| element.links.numbers().collect::<Vec<_>>().join("+"));
        each.collect::<Vec<_>>().join(" | ")
    };
    assert_eq!(numbers("606 ## $3A$aVin$3B$yFrance$2rameau"), "A | B");
    assert_eq!(numbers("606 ## $aVin$3A$yFrance$3B"), "A | B");
    assert_eq!(numbers("606 ## $aVin$3B$yFrance"), " | B");
    assert_eq!(numbers("607 ## $3A$aAllemagne$z1945-1990"), "A | ");
    assert_eq!(numbers("606 ## $aVin$yFrance$912"), "12 | ");
    assert_eq!(numbers("702 #1 $9a001000$3A$aRoy$4730"), "A");
    for muddled in [
        "606 ## $3A$aAirs$3B$3C$xPartitions",
        "607 ## $3A$aParis$3B$xOrgue$3C",
        "711 02 $aMarga$aKiri",
        "710 02 $3A",
        "604 ## $17001 $aHugo",
    ] {
        assert_eq!(AccessPoint::of(&field(muddled)), None, "{muddled}");
    }
}

#[test]
fn a_pick_changes_the_tag_and_the_indicators_and_keeps_the_role() {
    let standard = Numbering::Standard;
    let hugo = entry_of(HUGO);
    assert_eq!(
        written("712 02 $aHug$4730$4080", 0, &hugo, standard),
        "702 #1 $3026927608$aHugo$bVictor$f1802-1885$4730$4080"
    );
    assert_eq!(
        written("606 ## $aHug$xCritique", 0, &hugo, standard),
        "600 #1 $3026927608$aHugo$bVictor$f1802-1885$xCritique$2rameau"
    );
    let meeting = authority("210 ## $920$aAssises du livre$d12$f2019$eNantes");
    assert_eq!(
        written("700 #1 $aAss$4070", 0, &meeting, standard),
        "710 12 $3026927608$aAssises du livre$d12$f2019$eNantes$4070"
    );
    // Another person's numbers go, and the BnF's own $9 is none.
    assert_eq!(
        written(
            "700 #1 $9a001000$311885918$944$oISNI000000012137136X$aCarroll$4070",
            0,
            &hugo,
            Numbering::Koha
        ),
        "700 #1 $3026927608$9a001000$aHugo$bVictor$f1802-1885$4070"
    );
    assert_eq!(
        transfer::write(&field("700 #1 $aFr"), 0..1, &entry_of(FRANCE), standard),
        None
    );
}

#[test]
fn each_element_of_a_subject_gets_its_number_and_its_code() {
    let standard = Numbering::Standard;
    let france = entry_of(FRANCE);
    assert_eq!(
        written(
            "606 ## $3A$aVin$xFran$z19e siècle$2rameau",
            1,
            &france,
            standard
        ),
        "606 ## $3A$aVin$3027226794$yFrance$z19e siècle$2rameau"
    );
    assert_eq!(
        written("606 ## $aVin$3A$xFran", 0, &france, standard),
        "607 ## $3027226794$aFrance$3A$xFran$2rameau"
    );
    assert_eq!(
        written("606 ## $aVin$3A$xFran$3B", 1, &france, standard),
        "606 ## $3A$aVin$3027226794$yFrance$2rameau"
    );
    let period = authority("008 Tz8\n152 ## $brameau\n250 ## $aGuerre froide");
    assert_eq!(
        written("606 ## $aVin$xGu", 1, &period, standard),
        "606 ## $aVin$3026927608$zGuerre froide$2rameau"
    );
    let string = authority("152 ## $brameau\n250 ## $aIndustrie$xAspect environnemental");
    assert_eq!(
        written("606 ## $aInd$yChine", 0, &string, standard),
        "606 ## $3026927608$aIndustrie$xAspect environnemental$yChine$2rameau"
    );
}

#[test]
fn the_librarys_own_number_goes_to_9_for_koha_and_else_to_3() {
    let own = |id: &str| {
        entry_of(&format!(
            "LDR 00000cx##a2200000###45##\n001 {id}\n009 026927608\n152 ## $bNP\n200 #1 $91$aHugo$bVictor"
        ))
    };
    assert_eq!(
        written("700 #1 $aH", 0, &own("4512"), Numbering::Koha),
        "700 #1 $3026927608$94512$aHugo$bVictor"
    );
    assert_eq!(
        written("700 #1 $aH", 0, &own("4512"), Numbering::Standard),
        "700 #1 $34512$aHugo$bVictor"
    );
    let made_here =
        entry_of("LDR 00000nx##j2200000###45##\n001 pave-1\n152 ## $blocal\n250 ## $aVin");
    assert_eq!(
        written("606 ## $aV$2local", 0, &made_here, Numbering::Koha),
        "606 ## $3pave-1$aVin$2local"
    );
}

#[test]
fn the_heading_in_latin_script_is_the_one_transferred() {
    let entry =
        authority("200 #1 $6a01$7ba0yca0y$aТолстой$bЛев\n200 #1 $6a01$7ba0yba0a$aTolstoï$bLéon");
    assert_eq!(entry.heading.text(), "Tolstoï, Léon");
    assert_eq!(entry.other_forms().next().unwrap().text(), "Толстой, Лев");
}

#[test]
fn a_person_is_sure_only_with_the_same_name_and_telling_dates() {
    let boulez = "200 #1 $aBoulez$bPierre$f1925-2016";
    assert!(is_sure("700 #1 $aBOULEZ$bPierre$f(1925-2016)", boulez));
    assert!(is_sure("700 #1 $aBoulez$bPierre$f1925-....", boulez));
    assert_eq!(fit("700 #1 $aBoulez$bPierre", boulez), Some(Fit::Namesake));
    assert_eq!(
        fit("700 #1 $aBoulez$bPierre$f1926-2016", boulez),
        Some(Fit::OtherDates)
    );
    assert_eq!(fit("700 #1 $aBoulez$bPaul$f1925-2016", boulez), None);
    // Linking would lose the qualifier, or the year of death.
    assert!(!is_sure(
        "700 #1 $aBoulez$bPierre$cmédecin$f1925-2016",
        boulez
    ));
    assert!(!is_sure(
        "700 #1 $aBoulez$bPierre$f1925-2016",
        "200 #1 $aBoulez$bPierre$f1925-...."
    ));
    assert!(!is_sure(
        "700 #1 $aRoy$bAnne$f19..-....",
        "200 #1 $aRoy$bAnne$f19..-...."
    ));
    assert!(!is_sure(
        "700 #0 $aLouis$dXV$f1638-1715",
        "200 #0 $aLouis$dXIV$f1638-1715"
    ));
    assert!(!is_sure("710 02 $aBoulez$bPierre$f1925-2016", boulez));
    assert_eq!(fit("710 02 $aInsee", "210 02 $aInsee"), Some(Fit::SameText));
    assert!(is_sure(
        "711 02 $aUniversité de Bordeaux$c2014-....",
        "210 02 $aUniversité de Bordeaux$c2014-...."
    ));
}

#[test]
fn a_subject_is_sure_only_in_its_exact_form_or_a_variant() {
    let topic = |fields: &str| format!("152 ## $brameau\n{fields}");
    assert!(is_sure(
        "606 ## $aEcologie urbaine.",
        &topic("250 ## $aÉcologie urbaine")
    ));
    assert!(is_sure(
        "606 ## $aPe\u{302}che$2RAMEAU",
        &topic("250 ## $aPêche")
    ));
    assert_eq!(
        fit(
            "606 ## $aVélos",
            &topic("250 ## $aBicyclettes\n450 ## $aVélos")
        ),
        Some(Fit::Variant)
    );
    assert!(!is_sure("606 ## $aPéché", &topic("250 ## $aPêche")));
    assert!(!is_sure("606 ## $aPECHE", &topic("250 ## $aPêche")));
    assert!(!is_sure(
        "606 ## $aC++ (langage)",
        &topic("250 ## $aC (langage)")
    ));
    assert!(!is_sure(
        "607 ## $aParis",
        &topic("215 ## $aParis (France)")
    ));
    assert!(!is_sure("606 ## $aFrance", &topic("215 ## $aFrance")));
    assert!(!is_sure(
        "606 ## $aCritique",
        &topic("106 ## $a2$b2\n250 ## $aCritique")
    ));
    assert_eq!(fit("606 ## $aPêche$2lc", &topic("250 ## $aPêche")), None);
}

fn suggested(known: &Known, role: Role, text: &str) -> Vec<String> {
    let query = Query {
        role,
        kind: Kind::Person,
        element: 0,
        text: text.to_owned(),
        line: Some(text.to_owned()),
    };
    let line = |found: Suggestion| {
        format!(
            "{} ×{} {}",
            found.entry.heading.text(),
            found.uses,
            found.variant.unwrap_or_default()
        )
    };
    known
        .suggestions(&query)
        .into_iter()
        .map(|found| line(found).trim_end().to_owned())
        .collect()
}

#[test]
fn a_heading_is_found_by_its_start_its_forename_or_a_variant_the_most_used_first() {
    let book = |name: &str| format!("200 1# $aT\n700 #1 {name}");
    let linked = book("$3026927608$aHugo$bVictor$f1802-1885");
    let known = known(&[
        HUGO,
        &linked,
        &linked,
        &book("$aHugo$bVictor$f1802-1885"),
        &book("$aHugo$bAdèle"),
        &book("$aGarcía Márquez$bGabriel"),
    ]);
    let names = |text| suggested(&known, Role::Responsibility, text);
    assert_eq!(
        names("hug"),
        ["Hugo, Victor (1802-1885) ×3", "Hugo, Adèle ×1"]
    );
    assert_eq!(names("Victor Hu"), ["Hugo, Victor (1802-1885) ×3"]);
    assert_eq!(
        names("gju"),
        ["Hugo, Victor (1802-1885) ×0 Gjugo, Viktor (1802-1885)"]
    );
    assert_eq!(names("marquez"), ["García Márquez, Gabriel ×1"]);
    assert!(names("h").is_empty() && suggested(&known, Role::Subdivision('x'), "hug").is_empty());
}

#[test]
fn an_entry_leaves_the_index_with_its_last_use() {
    let book = record("200 1# $aT\n700 #1 $aHugo$bAdèle");
    let shelf = shelf([book.clone(), book.clone()]);
    let known = Known::of(vec![shelf.clone()], Numbering::Standard);
    for left in [vec!["Hugo, Adèle ×1"], Vec::new()] {
        let mut tally = Tally::default();
        tally.remove(&book);
        shelf.index.apply(tally).unwrap();
        assert_eq!(suggested(&known, Role::Responsibility, "hug"), left);
    }
}

#[test]
fn a_remembered_authority_gives_way_to_its_newer_state() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("headings.sqlite");
    for lines in [HUGO.replace("1802-1885", "1802-...."), HUGO.to_owned()] {
        Index::at(&path)
            .unwrap()
            .remember(Tally::of_authorities(&[record(&lines)]))
            .unwrap();
    }
    let index = Index::at(&path).unwrap();
    assert_eq!(index.numbered("028025172").unwrap(), [entry_of(HUGO)]);
    assert_eq!(index.numbered("026927608").unwrap(), [entry_of(HUGO)]);
    assert_eq!(index.record_of(&entry_of(HUGO)), Some(record(HUGO)));
    std::fs::write(
        &path,
        "no database at all, but long enough to be read as one",
    )
    .unwrap();
    assert!(Index::at(&path).is_err());
}

#[test]
fn the_display_words_the_heading_its_variants_and_its_relations() {
    crate::i18n::Language::English.make_current();
    let related =
        "510 02 $0Membre de :$3026402823$aAcadémie française\n500 #1 $5e|xxx$aAuverney$bVictor d'";
    assert_eq!(
        Display::of(&record(&format!("{HUGO}{related}"))).text(),
        "Hugo, Victor (1802-1885)\nNotes\n  Poète et romancier\nVariants\n  Gjugo, Viktor (1802-1885)\n\
         See also\n  Membre de: Académie française\n  Pseudonym: Auverney, Victor d'\nIdentifiers\n  IdRef: 026927608"
    );
    let expression = record(
        "LDR 00000nx##h2200000###45##\n242 #1 $3W1$aStoker, Bram (1847-1912)$tDracula$mAnglais$nTexte noté",
    );
    assert_eq!(
        display::heading(&expression),
        "Stoker, Bram (1847-1912). Dracula (Anglais ; Texte noté)"
    );
    assert_eq!(display::description(&expression), "expression");
}

#[test]
fn the_catalogues_numbers_are_not_swapped_for_the_other_agencys() {
    let from_bnf = FRANCE.replace("152 ", "035 ## $aFRBNF11931476\n152 ");
    let book = |links: &str| format!("200 1# $aT\n607 ## {links}$aFrance");
    let known = known(&[
        &from_bnf,
        &book("$311931476$9109"),
        &book("$311931476$9109"),
        &book("$3027226794$97"),
    ]);
    let query = Query {
        role: Role::Subject,
        kind: Kind::Place,
        element: 0,
        text: "fra".to_owned(),
        line: None,
    };
    let numbers = |found: &Suggestion| found.entry.numbers().collect::<Vec<_>>().join(" ");
    assert_eq!(
        known
            .suggestions(&query)
            .iter()
            .map(numbers)
            .collect::<Vec<_>>(),
        ["11931476 109", "027226794 7"]
    );
}

#[test]
fn the_authority_of_a_linked_heading_keeps_the_agencys_number() {
    let heading = AccessPoint::of(&field("700 #1 $311885918$aCarroll$bLewis$4070"))
        .unwrap()
        .heading;
    let mut made = record::from_heading(&heading, &record("200 1# $aAlice")).unwrap();
    made.insert(field("001 pave-1"));
    assert_eq!(
        record::entry(&made).unwrap().numbers().collect::<Vec<_>>(),
        ["11885918", "pave-1"]
    );
}

#[test]
fn what_version_2_remembered_is_still_found() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("headings.sqlite");
    let frozen = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/version-2/data/headings.sqlite"
    );
    std::fs::copy(frozen, &path).unwrap();
    let index = Index::at(&path).unwrap();
    assert_eq!(index.numbered("026927608").unwrap(), [entry_of(HUGO)]);
    assert_eq!(
        index.record_of(&entry_of(HUGO)).unwrap().fields,
        record(HUGO).fields
    );
    assert_eq!(
        index
            .starting_with(kind::Class::Names, "gjugo", 1)
            .unwrap()
            .len(),
        1
    );
}

/// With `--nocapture`, it prints the figure of docs/development/quality.md.
#[test]
#[ignore = "slow"]
fn among_half_a_million_headings_the_most_used_comes_first() {
    const SYLLABLES: [&str; 20] = [
        "ma", "ri", "be", "lo", "du", "ca", "ne", "ti", "vo", "pa", "gue", "ran", "sol", "mar",
        "ber", "chi", "fon", "del", "ro", "la",
    ];
    let name = |number: usize, count: u32| {
        (0..count)
            .map(|rank| SYLLABLES[number / 20_usize.pow(rank) % 20])
            .collect::<String>()
    };
    let index = Index::temporary().unwrap();
    let mut entry = Entry::all_of(&record("200 1# $aT\n700 #1 $aa$bb$f1950-....")).remove(0);
    for part in 0..10 {
        let mut tally = Tally::default();
        for number in part * 50_000..(part + 1) * 50_000 {
            let parts = &mut entry.heading.elements[0].parts;
            parts[0].value = name(number, 5).into();
            parts[1].value = name(number / 7, 3).into();
            tally.entries.entry(entry.clone()).or_default().uses = 1;
        }
        index.apply(tally).unwrap();
    }
    let mut common = Tally::default();
    for _ in 0..50 {
        common.add(&record("200 1# $aT\n700 #1 $aMarzin$bAnne"));
    }
    index.apply(common).unwrap();
    let known = Known::of(
        vec![Shelf {
            origin: Origin::OpenFile(String::new()),
            index: index.into(),
        }],
        Numbering::Standard,
    );
    assert_eq!(
        suggested(&known, Role::Responsibility, "ma")[0],
        "Marzin, Anne ×50"
    );
    let mut times = Vec::new();
    for number in (0..500_000).step_by(4_999) {
        let surname = name(number, 5);
        for length in 2..=8 {
            let start = std::time::Instant::now();
            assert!(!suggested(&known, Role::Responsibility, &surname[..length]).is_empty());
            times.push(start.elapsed());
        }
    }
    times.sort();
    let [median, most] = [50, 99].map(|percent| times[times.len() * percent / 100]);
    println!(
        "{} keystrokes: median {median:?}, 99th percentile {most:?}",
        times.len()
    );
}
