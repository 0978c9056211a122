use std::collections::BTreeMap;

use super::Upgraded;
use crate::formats::text;
use crate::record::Record;
use crate::record::Tag;
use crate::rules::{Finding, Profile, Severity, check, upgrade};
use crate::testing::{BOOK, lines, real_files, real_records, record};

const OLDER: &str = "LDR 00000nam0#2200000###450#
200 1# $aLes lois$bTexte imprimé$fP. Bon, S. Alloy,... [et al.]
210 ## $a[S.l.]$c[s.n.]$dcop. 2020$e46-Cahors$gImpr. France Quercy
215 ## $a1 vol. (XII-215 p.)$cill., couv. ill. en coul.$d24 cm
606 ## $aDroit, ill. [et al.]
995 ## $k1 vol.";

fn upgraded(lines: &str, profile: &str) -> Upgraded {
    upgrade(&record(lines), &Profile::named(profile).unwrap())
}

fn imprint_of(older: &str) -> String {
    lines(&upgraded(older, "rda-fr").record, "21X").join("\n")
}

#[test]
fn a_book_is_upgraded_whole() {
    let expected = "LDR 00000nam0#2200000###450#
181 ## $6z01$ctxt$2rdacontent
181 #1 $6z01$ai#$bxxxe##
182 ## $6z01$cn$2rdamedia
182 #1 $6z01$an
183 ## $6z01$anga$2RDAfrCarrier
200 1# $aLes lois$fP. Bon, S. Alloy [et autres]
214 #0 $a[Lieu de publication inconnu]$c[éditeur inconnu]
214 #3 $a46-Cahors$cImpr. France Quercy
214 #4 $dC 2020
215 ## $a1 volume (XII-215 pages)$cillustrations, couverture illustrée en couleurs$d24 cm
606 ## $aDroit, ill. [et al.]
995 ## $k1 vol.";
    let Upgraded {
        record: result,
        left,
    } = upgraded(OLDER, "sudoc");
    assert_eq!((result, left), (record(expected), vec![]));
    assert_eq!(
        upgraded(OLDER, "bnf").record.value("200", 'b'),
        Some("Texte imprimé")
    );
    assert_eq!(upgraded(BOOK, "rda-fr").record, record(BOOK));
}

#[test]
fn each_place_name_and_date_goes_to_the_statement_of_its_function() {
    for (older, newer) in [
        (
            "210 ## $aRome$cEFR$aParis$cdiff. de Boccard$d2001",
            "214 #0 $aRome$cEFR$d2001\n214 #2 $aParis$cdiff. de Boccard",
        ),
        (
            "210 0# $aParis$cSerpa$cdiff. Gallimard$d1970-",
            "214 00 $aParis$cSerpa$d1970-\n214 02 $aParis$cdiff. Gallimard",
        ),
        (
            "210 ## $aArles$c[distrib. Harmonia mundi]$d2009",
            "214 #2 $aArles$c[distrib. Harmonia mundi]$d2009",
        ),
        (
            "210 ## $aParis$cPUF$dDL2008, cop. 2007",
            "214 #0 $aParis$cPUF$dDL 2008\n214 #4 $dC 2007",
        ),
        (
            "210 ## $aParis$cPUF$dimpr. 2011$eGap",
            "214 #0 $aParis$cPUF\n214 #3 $aGap$d2011",
        ),
        (
            "210 ## $a[Paris$cUGE$dca 1966]",
            "214 #0 $a[Paris]$c[UGE]$d[vers 1966]",
        ),
        (
            "210 ## $aParis$cPréau$dimp.1998",
            "214 #0 $aParis$cPréau\n214 #3 $d1998",
        ),
        (
            "210 ## $aParis$cSeuil$d197...-198...",
            "214 #0 $aParis$cSeuil$d[197.]-[198.]",
        ),
        (
            "210 ## $aParis$cSeuil$d[1971 ou 1975]",
            "214 #0 $aParis$cSeuil$d[1971 ou 1975]",
        ),
        (
            "210 ## $aParis$cSeuil$d1998-15",
            "214 #0 $aParis$cSeuil$d1998-15",
        ),
        (
            "210 ## $aParis$c[éditeur lyonnais inconnu]$d1998",
            "214 #0 $aParis$c[éditeur lyonnais inconnu]$d1998",
        ),
        (
            "210 ## $aNantes$cPréau$d2023$h2023-01-01$9id:27\n214 ## $aNantes$cPréau$d2023$h2023-01-01$9id:27",
            "214 #0 $aNantes$cPréau$d2023$h2023-01-01$9id:27",
        ),
        (
            "210 ## $aAngers : A.N.R.E.D., 1982",
            "214 #0 $aAngers$cA.N.R.E.D.$d1982",
        ),
        (
            "210 ## $aBonn$cSimrock$d[s.d.]",
            "214 #0 $aBonn$cSimrock$d[date de publication inconnue]",
        ),
        (
            "210 ## $6a01$7ha$aירושלים$cכתר$dתשנ\"א, 1990",
            "214 #0 $6a01$7ha$aירושלים$cכתר$dתשנ\"א, 1990",
        ),
        (
            "210 ## $a[S.l.]$c[s.n.]$d2005\n328 ## $aThèse",
            "214 #1 $d2005",
        ),
        (
            "LDR 00000ndm0#2200000###450#\n210 ## $d[Entre 1692 et 1700]",
            "214 #1 $d[Entre 1692 et 1700]",
        ),
        (
            "219 #0 $aParis$cSeuil\n219 #4 $dC 2016\n210 ## $aParis$cSeuil$dcop. 2016",
            "214 #0 $aParis$cSeuil\n214 #4 $dC 2016",
        ),
        (
            "210 ## $a[Paris]$cGallimard$dDL 2019\n214 #0 $a[Paris]$cGallimard$dDL 2019",
            "214 #0 $a[Paris]$cGallimard$dDL 2019",
        ),
    ] {
        assert_eq!(imprint_of(older), newer);
    }
}

#[test]
fn a_core_element_that_the_older_record_lacked_is_said_to_be_unavailable() {
    let expected = "214 #0 $a[Lieu de publication non disponible]$cHenle$d[date de publication non disponible]";
    assert_eq!(imprint_of("210 ## $cHenle"), expected);
    assert_eq!(upgraded("210 ## $cHenle", "rda-fr").left.len(), 2);
    assert_eq!(
        imprint_of("LDR 00000naa2#2200000###450#\n210 ## $d1987"),
        "214 #0 $d1987"
    );
}

#[test]
fn an_imprint_that_leaves_a_doubt_stays_whole_and_is_reported() {
    for older in [
        "210 ## $aStuttgart, W. Kohlhammer$d1951",
        "210 ## $aParis$cSeuil$d1951. In-8°, 255 p.",
        "210 ## $a[Paris]$cLa Sept (prod.)$d1989",
        "210 ## $aParis$cSeuil$d1990-\n210 1# $aLyon$cPUL$d2001]",
        "210 ## $aLyon$cPUL\n214 #0 $aParis$cSeuil",
        "210 ## $aPau$cSeuil\n214 #0 $aPauillac$cSeuil",
        "210 ## $aParis$cSeuil$d2019\n214 #0 $aParis$cSeuil\n214 #4 $dC 2019",
        "210 ## $3027$aParis$cSeuil\n214 #0 $aParis$cSeuil",
        "210 ## $a(S. l.$d2020.)",
        "210 ## $aParis$cSeuil$dDL 1998 cop. 1997",
        "210 ## $aNantes$cPréau$d2023$h2023-01-01",
    ] {
        assert_eq!(imprint_of(older), older);
        assert_eq!(upgraded(older, "rda-fr").left[0].tag, Some(Tag::of("210")));
    }
}

#[test]
fn what_cannot_be_told_is_not_guessed() {
    let Upgraded { record, left } = upgraded(
        "LDR 00000nmm0#2200000###450#\n200 1# $aKit$bMultimédia multisupport\n215 ## $a3 tests$cportr.",
        "sudoc",
    );
    assert_eq!(
        [
            record.value("181", 'c'),
            record.value("182", 'c'),
            record.value("183", 'a')
        ],
        [Some("zzz"), Some("z"), None]
    );
    assert_eq!(
        [record.value("200", 'b'), record.value("215", 'c')],
        [Some("Multimédia multisupport"), Some("portr.")]
    );
    assert_eq!(
        left.iter()
            .map(|note| note.tag.unwrap().to_string())
            .collect::<Vec<_>>(),
        ["181", "182", "183", "200", "215"]
    );
}

#[test]
fn the_designation_goes_only_if_the_types_say_all_that_it_does() {
    let designation = |kind: char, text: &str, extent: &str| {
        let older =
            format!("LDR 00000n{kind}m0#2200000###450#\n200 1# $aTitre$b{text}\n215 ## $a{extent}");
        let Upgraded { record, left } = upgraded(&older, "rda-fr");
        let is_kept = record.value("200", 'b') == Some(text);
        assert_eq!(
            is_kept,
            left.iter().any(|note| note.tag == Some(Tag::of("200"))),
            "{text}"
        );
        is_kept
    };
    for text in [
        "agenda 1987",
        "Texte imprimé en gros caractères",
        "Braille",
        "Livre numérique",
        "DVD",
        "Texte manuscrit",
    ] {
        assert!(designation('a', text, "1 vol. (90 p.)"), "{text}");
    }
    assert!(designation('g', "DVD", "1 DVD") && designation('j', "Images animées", "1 CD"));
    assert!(
        !designation('a', "[Texte imprimé]", "90 p.") && !designation('j', "Enr. sonore", "1 CD")
    );
}

#[test]
fn a_physical_description_is_reworded_whole_or_left_and_reported() {
    for (older, newer) in [
        ("$a1 vol. (128p.)", "$a1 volume (128 pages)"),
        ("$a1 f. pliée", "$a1 feuille pliée"),
    ] {
        assert_eq!(
            lines(
                &upgraded(&format!("215 ## {older}"), "rda-fr").record,
                "215"
            ),
            [format!("215 ## {newer}")]
        );
    }
    for older in [
        "215 ## $a240 p., 24 cm",
        "215 ## $cjaq. ill. en coul.",
        "215 ## $cill., portr.",
    ] {
        let Upgraded { record, left } = upgraded(older, "rda-fr");
        assert_eq!(lines(&record, "215"), [older]);
        assert!(
            left.iter().any(|note| note.tag == Some(Tag::of("215"))),
            "{older}"
        );
    }
}

#[test]
fn a_description_in_another_language_is_left_alone() {
    let italian =
        "100 ## $a20200101d2019####m##y0itay50######ba\n210 ## $a[S.l.]$d2019\n215 ## $a245 p.";
    let Upgraded {
        record: result,
        left,
    } = upgraded(italian, "rda-fr");
    assert_eq!((result, left.len()), (record(italian), 1));
}

#[test]
fn an_older_record_gets_one_hint_whose_fix_is_the_upgrade() {
    let hints = |lines: &str, profile| {
        let findings = check(&record(lines), &Profile::named(profile).unwrap());
        findings
            .into_iter()
            .filter(|finding| finding.rule == "older-record")
            .collect::<Vec<_>>()
    };
    for profile in ["rda-fr", "bnf"] {
        let [
            Finding {
                severity: Severity::Hint,
                fix: Some(fix),
                ..
            },
        ] = &hints(OLDER, profile)[..]
        else {
            panic!()
        };
        let mut fixed = record(OLDER);
        fix.apply(&mut fixed);
        assert!(!fix.safe && fixed == upgraded(OLDER, profile).record);
    }
    assert_eq!(hints(BOOK, "rda-fr"), []);
    assert_eq!(
        hints("210 ## $aParis, Seuil\n210 ## $aLyon", "rda-fr")
            .iter()
            .map(|hint| hint.fix.is_some())
            .collect::<Vec<_>>(),
        [false]
    );
}

fn french_records() -> Vec<Record> {
    let is_french = |name: &String| {
        [
            "bnf-",
            "sudoc-",
            "sciencespo",
            "electre",
            "sainte-",
            "koha-",
        ]
        .iter()
        .any(|start| name.starts_with(start))
    };
    real_files()
        .into_iter()
        .filter(is_french)
        .flat_map(|name| real_records(&name))
        .collect()
}

#[test]
#[ignore = "needs ../shared"]
fn nine_in_ten_real_210s_convert() {
    let profile = Profile::named("rda-fr").unwrap();
    let mut before = 0;
    let mut after = 0;
    let mut obstacles = BTreeMap::<_, usize>::new();
    for record in french_records() {
        let Upgraded {
            record: result,
            left,
        } = upgrade(&record, &profile);
        before += record.tagged("210").count();
        after += result.tagged("210").count();
        for note in &left {
            *obstacles.entry(note.message.id).or_default() += 1;
        }
    }
    println!(
        "{} of {before} convert; left: {obstacles:?}",
        before - after
    );
    assert!(before > 900 && after * 10 <= before);
}

#[test]
#[ignore = "needs ../shared"]
fn real_records_are_upgraded_once_and_only_where_the_rules_changed() {
    let untouched = |record: &Record| {
        let is_upgraded = |tag: Tag| {
            ["181", "182", "183", "210", "214", "215", "219"]
                .iter()
                .any(|other| tag == *other)
        };
        let fields = record.fields.iter().filter(|field| !is_upgraded(field.tag));
        let values = fields.flat_map(|field| {
            field
                .subfields
                .iter()
                .map(|subfield| (field.tag, field.indicators, subfield.clone()))
        });
        let is_reworded = |tag: Tag, subfield: &crate::record::Subfield| {
            tag.is("2XX")
                && ["et al", "et. al", "others]", "[u.", "autres"]
                    .iter()
                    .any(|words| subfield.value.contains(words))
                || tag == "200" && subfield.code == 'b'
        };
        (
            record.leader,
            values
                .filter(|(tag, _, subfield)| !is_reworded(*tag, subfield))
                .collect::<Vec<_>>(),
        )
    };
    for profile in ["rda-fr", "sudoc", "bnf"].map(|name| Profile::named(name).unwrap()) {
        let errors = |record: &Record| -> Vec<_> {
            check(record, &profile)
                .into_iter()
                .filter(|finding| finding.severity == Severity::Error)
                .map(|finding| finding.rule)
                .collect()
        };
        for record in real_files().iter().flat_map(|name| real_records(name)) {
            let once = upgrade(&record, &profile).record;
            let shown = || text::write(&record);
            assert!(
                upgrade(&once, &profile).record == once,
                "changes twice: {}",
                shown()
            );
            assert!(
                untouched(&once) == untouched(&record),
                "changes too much: {}",
                shown()
            );
            let known = errors(&record);
            let new: Vec<_> = errors(&once)
                .into_iter()
                .filter(|rule| !known.contains(rule))
                .collect();
            assert!(new.is_empty(), "raises {new:?}: {}", shown());
            // Places and names are transcribed.
            let imprint: Vec<_> = once
                .tagged("21X")
                .flat_map(|(_, field)| &field.subfields)
                .map(|subfield| crate::fold::words(&subfield.value))
                .collect();
            for name in record
                .values("210", 'c')
                .chain(record.values("210", 'g'))
                .filter(|name| !name.contains(['[', ']']) && name.len() > 6)
            {
                assert!(
                    imprint
                        .iter()
                        .any(|value| value.contains(&crate::fold::words(name))),
                    "loses {name}: {}",
                    shown()
                );
            }
        }
    }
}

#[test]
fn an_older_record_is_offered_its_upgrade() {
    crate::rules::testing::assert_fires(
        "older-record",
        "200 1# $aNana\n210 ## $aParis$cSeuil$d1998\n215 ## $a1 vol. (412 p.)",
    );
    crate::rules::testing::assert_snapshot();
}
