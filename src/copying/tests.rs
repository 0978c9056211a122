use std::sync::Arc;

use super::brief;
use super::derive::{Deriver, Deriving, with_item};
use super::identity::{Identity, Likeness, MatchOn};
use super::merge::{Fate, Merge};
use super::overlay::{Manner, Overlay, description_in_file};
use super::protection::Protection;
use crate::form::definition::library::Library;
use crate::formats::text;
use crate::record::Record;
use crate::remote::found::Hit;
use crate::rules::Profile;
use crate::testing::{delivered_records, lines, record};

const FROM_SUDOC: &str = "LDR #####cam0a22########4500
005 20260211013146.000
001 224415891
003 http://www.sudoc.fr/224415891
008 Aax3
035 ## $16$aALP001
200 1# $aLe voyage
010 ## $a2-07-036002-4
181 #1 $ai{U+0023}
210 ## $aParis$cSeuil$d2017
316 ## $aTaché$5751132304:1
330 ## $aRésumé
700 #1 $3028134060$912$aPigafetta
801 #3 $aFR$bAbes$c20260211
856 #2 $u290596
930 ## $5751132304:1$aA 18
930 ## $5810046201:2$aB 19
995 ## $f001";

fn hit(lines: &str) -> Hit {
    Hit {
        record: record(lines),
        source: "Sudoc".to_owned(),
        day: "20261224".to_owned(),
        is_own: false,
    }
}

fn deriver(settings: &Deriving) -> Deriver {
    let library = Library {
        code: "810046201".to_owned(),
        ..Library::default()
    };
    let profile = Arc::new(Profile::named(Profile::DEFAULT).unwrap());
    Deriver::new(settings, &library, profile).unwrap()
}

fn fields(record: &Record) -> String {
    lines(record, "XXX").join("\n")
}

#[test]
fn a_derived_record_credits_its_source_and_keeps_nothing_of_other_libraries() {
    let settings = Deriving {
        upgrades: false,
        left_out: "330".to_owned(),
        ..Deriving::default()
    };
    let derived = deriver(&settings).new_record(&hit(FROM_SUDOC), "own-1");
    assert_eq!(&derived.leader.as_str()[5..12], "nam0 22");
    assert_eq!(
        fields(&derived),
        "001 own-1
005 20260211013146.000
010 ## $a2-07-036002-4
033 ## $ahttp://www.sudoc.fr/224415891$2Sudoc$d20261224
035 ## $a224415891$2Sudoc$d20261224
181 #1 $ai#
200 1# $aLe voyage
210 ## $aParis$cSeuil$d2017
700 #1 $3028134060$aPigafetta
801 #3 $aFR$bAbes$c20260211
801 #2 $aFR$b810046201$c20261224
930 ## $5810046201:2$aB 19"
    );
}

#[test]
fn the_upgrade_runs_before_the_recipe() {
    let folder = tempfile::tempdir().unwrap();
    let recipe = folder.path().join("recipe.ron");
    let steps = r#"(version: 1, steps: [(action: Replace, place: "214$c", find: "Seuil", text: "Points")])"#;
    std::fs::write(&recipe, steps).unwrap();
    let settings = Deriving {
        recipe: Some(recipe),
        ..Deriving::default()
    };
    let derived = deriver(&settings).new_record(&hit(FROM_SUDOC), "own-1");
    assert_eq!(lines(&derived, "21X"), ["214 #0 $aParis$cPoints$d2017"]);
}

#[test]
fn a_recipe_with_a_counter_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let recipe = folder.path().join("recipe.ron");
    let steps = r#"(version: 2, steps: [(action: Set, place: "300$a", text: "{counter|001}")])"#;
    std::fs::write(&recipe, steps).unwrap();
    let settings = Deriving {
        recipe: Some(recipe),
        ..Deriving::default()
    };
    let profile = Arc::new(Profile::named(Profile::DEFAULT).unwrap());
    let refusal = Deriver::new(&settings, &Library::default(), profile).err();
    assert!(refusal.unwrap().label().1.contains("cannot have a counter"));
}

#[test]
fn an_unfinished_record_is_repaired_and_marked_until_a_finished_one_replaces_it() {
    let unlinked = "LDR #####a####22########450#\n001 FRBNF487804930000008\n200 1# $aAlice\n215 ## $a160 p\n702 #| $aCarroll";
    let deriver = deriver(&Deriving::default());
    let derived = deriver.new_record(&hit(unlinked), "own-1");
    assert_eq!(&derived.leader.as_str()[5..8], "nam");
    assert!(brief::is_marked(&derived));
    assert_eq!(
        derived.value("033", 'a'),
        Some("https://catalogue.bnf.fr/ark:/12148/cb48780493c")
    );

    let mut later = hit(unlinked);
    later.day = "20270101".to_owned();
    assert_eq!(
        Overlay::default().apply(&derived, deriver.description(&later)),
        derived
    );
    let finished = unlinked
        .replace("#a####", "#cam##")
        .replace("702 #| ", "700 #1 $311885918");
    let refreshed = Overlay::default().apply(&derived, deriver.description(&hit(&finished)));
    assert!(!brief::is_marked(&refreshed));
    assert_eq!(lines(&refreshed, "7XX"), ["700 #1 $311885918$aCarroll"]);
}

#[test]
fn an_item_has_the_barcode_and_the_library_s_defaults_or_is_not_made() {
    let book = record("200 1# $aA\n700 #1 $aHugo");
    assert_eq!(with_item(&book, &Library::default(), ""), book);
    let library = Library {
        item_owner: "BM".to_owned(),
        call_number: "R {AUT}".to_owned(),
        ..Library::default()
    };
    let item = with_item(&book, &library, "0012")
        .field("995")
        .cloned()
        .unwrap();
    assert_eq!(
        ['f', 'b', 'k'].map(|code| item.value(code)),
        [Some("0012"), Some("BM"), Some("R HUG")]
    );
}

#[test]
fn a_shared_number_is_checked_against_the_title_the_part_and_the_edition() {
    let isbn = "010 ## $a2070360024\n200 1# ";
    let set = "010 ## $a080442957X\n010 ## $a2070360024\n200 1# ";
    for (ours, theirs, doubt) in [
        ("$aL'ETRANGER", "$a{U+0098}L’{U+009C}étranger$eroman", None),
        ("$aEtranger : roman", "$aL'étranger$eroman$fCamus", None),
        ("$aOne piece T. 02", "$aOne piece$h2", None),
        ("$aLes contemplatons", "$aLes contemplations", None),
        ("$fCamus", "$aLa peste", None),
        ("$aL'étranger", "$aLa peste", Some("doubt-title")),
        (
            "$aLes Guignols$ePutain, deux ans",
            "$aLes Guignols$eLa combine",
            Some("doubt-title"),
        ),
        (
            "$aLe grand livre des recettes salées",
            "$aLe grand livre des recettes sucrées",
            Some("doubt-title"),
        ),
        ("$aDune", "$aDune, le messie", Some("doubt-title")),
        (
            "$aGuide Bretagne 2019",
            "$aGuide Bretagne 2018",
            Some("doubt-part"),
        ),
        (
            "$aOeuvres complètes I",
            "$aOeuvres complètes II",
            Some("doubt-part"),
        ),
        ("$aOne piece$h1", "$aOne piece$h2", Some("doubt-part")),
        ("$aMaths$iAlgèbre", "$aMaths$iAnalyse", Some("doubt-part")),
        (
            "$aDroit\n205 ## $a2e éd.",
            "$aDroit\n205 ## $a3e édition",
            Some("doubt-edition"),
        ),
    ] {
        let [one, other] =
            [ours, theirs].map(|title| Identity::of(&record(&format!("{isbn}{title}"))));
        for likeness in [
            one.compare(&other, MatchOn::Any),
            other.compare(&one, MatchOn::Any),
        ] {
            let found = match likeness {
                Likeness::Same => None,
                Likeness::Doubtful(cause) => Some(cause.id),
                Likeness::Unrelated => panic!("{ours}"),
            };
            assert_eq!(found, doubt, "{ours} / {theirs}");
        }
    }
    let whole = Identity::of(&record(&format!("{isbn}$aOeuvres")));
    let volume = Identity::of(&record(&format!("{set}$aOeuvres$h2")));
    assert!(matches!(
        whole.compare(&volume, MatchOn::Any),
        Likeness::Doubtful(_)
    ));
}

const OURS: &str = "003 http://here.example/7
010 ## $a2070360024$d5 EUR
035 ## $aOLD7
090 ## $a7
100 ## $a19940830d1994####m##y0frey0103####ba
200 1# $aEtranger
210 ## $aParis
317 ## $aDon de M. X$5BM:1
606 ## $aFonds local
700 #1 $955$aCamus$bAlbert
999 ## $aX
995 ## $f001
001 7";

const THEIRS: &str = "001 FRBNF487804930000008
010 ## $a2-07-036002-4$d9 EUR
099 ## $tLI
100 ## $a20200101d1972####k##y0frey50######ba
200 1# $aL'étranger$fAlbert Camus
214 #0 $aParis$cGallimard
330 ## $aRésumé
606 ## $aAbsurde$2rameau
700 #1 $311894985$98$aCamus$bAlbert$f1913-1960
995 ## $f999";

fn overlaid(manner: Manner, protected: &str) -> Record {
    let overlay = Overlay {
        manner,
        protection: Protection::of(protected).unwrap(),
    };
    let ours = record(OURS);
    overlay.apply(&ours, description_in_file(record(THEIRS), &ours))
}

#[test]
fn replacing_keeps_what_is_the_library_s_own_where_it_stood() {
    assert_eq!(
        fields(&overlaid(Manner::Replace, "")),
        "003 http://here.example/7
010 ## $a2-07-036002-4$d9 EUR
033 ## $ahttps://catalogue.bnf.fr/ark:/12148/cb48780493c
035 ## $aOLD7
090 ## $a7
100 ## $a19940830d1972####k##y0frey0103####ba
200 1# $aL'étranger$fAlbert Camus
214 #0 $aParis$cGallimard
317 ## $aDon de M. X$5BM:1
330 ## $aRésumé
606 ## $aAbsurde$2rameau
700 #1 $955$311894985$aCamus$bAlbert$f1913-1960
999 ## $aX
995 ## $f001
001 7"
    );
}

#[test]
fn filling_only_adds_what_is_not_said_in_any_way() {
    let mut added = overlaid(Manner::Fill, "");
    let ours = record(OURS);
    assert!(ours.fields.iter().all(|field| added.fields.contains(field)));
    added.fields.retain(|field| !ours.fields.contains(field));
    assert_eq!(
        fields(&added),
        "033 ## $ahttps://catalogue.bnf.fr/ark:/12148/cb48780493c\n330 ## $aRésumé"
    );
}

#[test]
fn a_protected_place_has_the_same_values_afterwards() {
    let ours = record(OURS);
    for place in [
        "6XX",
        "330",
        "010$d",
        "200$f",
        "606$a",
        "210$a",
        "100$a/17-19",
        "200/ind1",
        "LDR/6",
    ] {
        let selector: crate::record::Selector = place.parse().unwrap();
        for manner in [Manner::Replace, Manner::Fill] {
            let after = overlaid(manner, place);
            assert!(
                selector.values(&after).eq(selector.values(&ours)),
                "{place}"
            );
        }
    }
    assert_eq!(
        lines(&overlaid(Manner::Replace, "010$d"), "010"),
        ["010 ## $a2-07-036002-4$d5 EUR"]
    );
}

#[test]
fn a_merge_brings_every_item_once_and_what_the_kept_record_lacks() {
    let kept = record(
        "001 1\n010 ## $a2070360024\n200 1# $aA\n606 ## $aX\n700 #1 $aCamus\n995 ## $fB1$kR\n995 ## $kBD",
    );
    let other = record(
        "001 2\n010 ## $a978-2-07-036002-4\n090 ## $a2\n200 1# $aA$eroman\n330 ## $aR\n606 ## $31$aX\n606 ## $aY\n\
         702 #1 $aCamus\n995 ## $fB1$kZ\n995 ## $fB2\n995 ## $kBD",
    );
    let mut merge = Merge::new(kept, other, &Protection::default());
    assert_eq!(
        fields(&merge.result()),
        "001 1\n010 ## $a2070360024\n035 ## $a2\n200 1# $aA\n330 ## $aR\n606 ## $aX\n606 ## $aY\n700 #1 $aCamus\n\
         995 ## $fB1$kR\n995 ## $kBD\n995 ## $fB2\n995 ## $kBD"
    );
    let losses: Vec<_> = merge.losses().iter().map(ToString::to_string).collect();
    assert!(
        losses[0].contains("B1") && losses[1].ends_with("010, 090, 200, 606, 702"),
        "{losses:?}"
    );
    merge.fates[3] = Fate::Taken;
    assert_eq!(lines(&merge.result(), "200"), ["200 1# $aA$eroman"]);
}

#[test]
fn a_heading_that_stays_keeps_its_links_and_a_namesake_gets_none() {
    for (ours, theirs, expected) in [
        ("606 ## $312$aVin", "606 ## $aVin", "606 ## $312$aVin"),
        (
            "607 ## $91$aFrance$92$xHistoire",
            "607 ## $3A$aFrance$3B$xHistoire$2rameau",
            "607 ## $91$3A$aFrance$3B$92$xHistoire$2rameau",
        ),
        (
            "700 #1 $aRoy$bAnne$f1950-....$37$95",
            "700 #1 $aRoy$bAnne$f1950-2020",
            "700 #1 $aRoy$bAnne$f1950-2020$37$95",
        ),
        (
            "700 #1 $955$aDumas$bAlexandre$f1802-1870",
            "700 #1 $aDumas$bAlexandre$f1824-1895",
            "700 #1 $aDumas$bAlexandre$f1824-1895",
        ),
        (
            "700 #1 $311111111$955$aRoy",
            "700 #1 $322222222$aRoy",
            "700 #1 $322222222$aRoy",
        ),
    ] {
        let after = Overlay::default().apply(&record(ours), record(theirs));
        assert_eq!(fields(&after), expected);
    }
}

#[test]
fn a_refresh_leaves_the_library_s_own_values_in_the_places_that_it_does_not_copy() {
    let settings = Deriving {
        left_out: "330, 010$d".to_owned(),
        ..Deriving::default()
    };
    let overlay = Overlay {
        manner: Manner::Replace,
        protection: settings.protection_from_sources().unwrap(),
    };
    let ours = record("010 ## $a2070360024$d5 EUR\n200 1# $aVoyage\n330 ## $aLe nôtre");
    let after = overlay.apply(&ours, deriver(&settings).description(&hit(FROM_SUDOC)));
    assert_eq!(lines(&after, "010"), ["010 ## $a2-07-036002-4$d5 EUR"]);
    assert_eq!(lines(&after, "330"), ["330 ## $aLe nôtre"]);
}

#[test]
fn a_merge_takes_another_forename_and_what_is_said_of_another_copy() {
    let kept = record("316 ## $aTaché$5BM:1\n701 #1 $aRoy$bJean\n852 ## $aCentre");
    let other = "316 ## $aTaché$5BM:2\n701 #1 $aRoy$bJ.\n701 #1 $aRoy$bJacques\n852 ## $aAnnexe";
    let merge = Merge::new(kept, record(other), &Protection::default());
    assert_eq!(
        merge.fates,
        [Fate::Taken, Fate::Left, Fate::Taken, Fate::Taken]
    );
}

#[test]
fn what_a_protected_subfield_keeps_out_of_a_merge_is_named() {
    let protection = Protection::of("606$a").unwrap();
    let merge = Merge::new(record("200 1# $aA"), record("606 ## $aVin"), &protection);
    assert!(!merge.result().has("606"));
    assert!(merge.losses()[0].to_string().ends_with("606"));
}

#[test]
#[ignore = "reads ../shared"]
fn a_real_record_overlaid_or_merged_with_itself_does_not_change() {
    for ours in delivered_records() {
        let written = text::write(&ours);
        for manner in [Manner::Replace, Manner::Fill] {
            let overlay = Overlay {
                manner,
                protection: Protection::default(),
            };
            assert_eq!(text::write(&overlay.apply(&ours, ours.clone())), written);
        }
        let mut elsewhere = ours.clone();
        elsewhere.fields.retain(|field| field.tag != "001");
        let refreshed = Overlay::default().apply(&ours, description_in_file(elsewhere, &ours));
        let linked = |record: &Record| -> Vec<_> {
            let fields = record
                .fields
                .iter()
                .filter(|field| field.has('9') && field.has('a'));
            fields.map(|field| field.subfields.clone()).collect()
        };
        assert_eq!(linked(&refreshed), linked(&ours));
        let merge = Merge::new(ours.clone(), ours.clone(), &Protection::default());
        assert_eq!(text::write(&merge.result()), written);
    }
}
