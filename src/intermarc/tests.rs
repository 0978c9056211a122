//! The conversion and the view, on small records.

use proptest::prelude::*;

use super::conversion::to_unimarc;
use super::family::is_part_of;
use super::mapping::mapping;
use super::unmapped::Unmapped;
use crate::data::DataKind;
use crate::dialect::Dialect;
use crate::isbd::Isbd;
use crate::rda::vocabulary;
use crate::record::Record;
use crate::record::{Field, Indicator, Subfield, Tag};
use crate::rules::{self, Profile};
use crate::testing::{lines, record};

fn book(fields: &str) -> Record {
    record(&format!(
        "LDR 00000n0#m#2200000###45a#\n001 FRBNF123456780000009\n{fields}"
    ))
}

fn part(number: &str, fields: &str) -> Record {
    record(&format!(
        "LDR 00000n0#d92200000###45g#\n001 FRBNF{number}0009\n{fields}"
    ))
}

#[track_caller]
fn assert_gives(fields: &str, pattern: &str, expected: &[&str]) {
    assert_eq!(
        lines(&to_unimarc(&book(fields), &[]).record, pattern),
        expected
    );
}

#[test]
fn the_built_in_tables_load_and_every_named_role_has_a_unimarc_one() {
    assert_eq!(
        DataKind::Intermarc.load_with::<super::mapping::File>(&[]).1,
        []
    );
    let named = &vocabulary::list("intermarc-roles").terms;
    assert_eq!(named.len(), mapping().roles.len());
    for term in named {
        assert!(
            vocabulary::list("roles")
                .term(&mapping().roles[&term.code])
                .is_some(),
            "{}",
            term.code
        );
    }
}

#[test]
fn a_bar_after_an_article_files_in_any_field() {
    for (field, tag, expected) in [
        (
            "260 ## $aAl-|Qāhiraẗ$cLes |Belles lettres",
            "210",
            "210 ## $a{U+0098}Al-{U+009C}Qāhiraẗ$c{U+0098}Les {U+009C}Belles lettres",
        ),
        (
            "260 #1 $aال|قاهرة",
            "214",
            "214 #0 $a{U+0098}ال{U+009C}قاهرة",
        ),
        (
            "250 ## $aHa|mahadurah 2",
            "205",
            "205 ## $a{U+0098}Ha{U+009C}mahadurah 2",
        ),
        (
            "300 ## $aL'|an mil",
            "300",
            "300 ## $a{U+0098}L'{U+009C}an mil",
        ),
        ("300 ## $aoui|non", "300", "300 ## $aoui|non"),
        ("260 ## $aParis | Lyon", "210", "210 ## $aParis | Lyon"),
    ] {
        assert_gives(field, tag, &[expected]);
    }
    let shown = Isbd::of(&book("245 1# $aOdes\n260 ## $aAl-|Qāhiraẗ"))
        .unwrap()
        .text();
    assert!(shown.contains("Al-Qāhiraẗ"), "{shown}");
}

#[test]
fn a_recording_keeps_its_date_of_protection() {
    assert_gives(
        "260 #1 $aArles$cHarmonia mundi$j2017",
        "214",
        &["214 #0 $aArles$cHarmonia mundi", "214 #4 $dP 2017"],
    );
    assert_gives("260 ## $aArles$j2017", "210", &["210 ## $aArles$dP 2017"]);
}

#[test]
fn types_and_indicators_are_set_as_in_bnf_s_unimarc() {
    assert_gives(
        "051 ## $atxt$asti$bn",
        "18X",
        &[
            "181 #0 $601$ai#$bxxxe##$ab#$bxb2e##",
            "181 ## $602$ctxt$csti$2rdacontent",
            "182 #0 $601$an",
            "182 ## $602$cn$2rdamedia",
        ],
    );
    assert_gives(
        "051 ## $atxt$azzz",
        "181",
        &["181 ## $ctxt$czzz$2rdacontent"],
    );
    assert_gives(
        "008 181105s 1971                 frfre     b  001",
        "101",
        &["101 0# $afre"],
    );
    assert_gives(
        "710 ## $aSociété Victor Hugo$40700\n710 ## $aSAGA$d1996$lParis",
        "712",
        &[
            "712 02 $aSociété Victor Hugo$4700",
            "712 12 $aSAGA$f1996$eParis",
        ],
    );
}

#[test]
fn the_title_changes_codes_and_its_bar_becomes_marks() {
    assert_gives(
        "245 1# $aLe |chant$u01$hVol. 1$dEnregistrement sonore$t4 min$jAnne Roy$jLuc Roy$cLa |nuit$jEva Roy",
        "200",
        &[
            "200 1# $a{U+0098}Le {U+009C}chant (4 min)$hVol. 1$bEnregistrement sonore$fAnne Roy$gLuc Roy\
           $c{U+0098}La {U+009C}nuit$fEva Roy",
        ],
    );
    assert_gives("243 1# $aVue de Brest", "200", &["200 1# $a[Vue de Brest]"]);
    assert_gives(
        "245 1# $aOdes\n300 ## $aCote A|12",
        "300",
        &["300 ## $aCote A|12"],
    );
}

#[test]
fn each_isbn_gets_a_field_and_prices_are_joined() {
    let expected = [
        "010 ## $a2-07-011715-4$bt. 1",
        "010 ## $a2-84426-129-9$d99 F : 15 EUR",
    ];
    assert_gives(
        "020 ## $a2-07-011715-4$bt. 1$a2-84426-129-9$d99 F$d15 EUR",
        "010",
        &expected,
    );
    assert_gives(
        "020 ## $a2-07-011715-5$bbr.",
        "010",
        &["010 ## $z2-07-011715-5$bbr."],
    );
}

#[test]
fn the_imprint_goes_to_210_or_to_214_when_it_names_its_function() {
    assert_gives(
        "260 ## $aArras$cAPU$d2000\n270 ## $aLens$cImpr. Roy",
        "21X",
        &["210 ## $aArras$cAPU$d2000$eLens$gImpr. Roy"],
    );
    assert_gives("260 2# $aS.l.$c[s.n.]", "21X", &["210 ## $a[S.l.]$c[s.n.]"]);
    let expected = [
        "214 #0 $aMontreuil$cUbisoft",
        "214 #4 $dC 2016",
        "214 #3 $aLens$cImpr. Roy",
    ];
    assert_gives(
        "260 #1 $aMontreuil$cUbisoft$i2016\n270 ## $aLens$cImpr. Roy",
        "21X",
        &expected,
    );
}

#[test]
fn twins_in_two_scripts_are_linked() {
    let twins = "245 1# $aTadanori$w....bxjpn.\n245 1# $a忠度$w....1.jpn.";
    assert_gives(
        twins,
        "200",
        &["200 1# $6a01$7ba$aTadanori", "200 1# $6a01$7db$a忠度"],
    );
    assert_gives(twins, "101", &["101 ## $gjpn"]);
}

#[test]
fn a_language_code_outside_iso_639_becomes_uncoded() {
    assert_gives("041 1# $afre$czzy", "101", &["101 1# $afre$cmis"]);
}

#[test]
fn twins_that_come_to_one_tag_from_two_keep_apart() {
    let twins = |tag: &str, latin: &str, own: &str| {
        format!("{tag} ## $a{latin}$w....bxrus.\n{tag} ## $a{own}$w....c.rus.\n")
    };
    let converted = to_unimarc(
        &book(&(twins("700", "Ivanov", "Иванов") + &twins("702", "Petrov", "Петров"))),
        &[],
    );
    assert_eq!(
        converted.record.values("702", '6').collect::<Vec<_>>(),
        ["a01", "a01", "a02", "a02"]
    );
}

#[test]
fn whoever_shares_the_role_of_the_main_heading_is_a_co_author() {
    assert_gives(
        "100 ## $aRoy$mAnne$40070\n100 ## $aRoy$mEva$40070\n700 ## $aRoy$mLuc$40070\n700 ## $aKay$40680\n\
         700 #5 $aCamus$efamille$44010\n730 ## $aSeuil$43250\n730 ## $312274958",
        "7XX",
        &[
            "700 #| $aRoy$bAnne$4070",
            "701 #| $aRoy$bEva$4070",
            "701 #| $aRoy$bLuc$4070",
            "702 #| $aKay$4730",
            "712 02 $aSeuil$4650",
            "722 ## $aCamus (famille)$4390",
        ],
    );
}

#[test]
fn what_has_no_mapping_is_counted() {
    let fields = "008 020606s 2000                 frfre    b  001 \n009 h a\n245 1# $aOdes$u01$hI$u02$h2\n\
                  640 1# $a11304\n700 ## $aRoy$43999$40442";
    let conversion = to_unimarc(&book(fields), &[]);
    let data = |tag, code, count| (Unmapped::Data(Tag::of(tag), code), count);
    let expected = [
        data("009", None, 1),
        data("245", Some('u'), 2),
        data("640", None, 1),
        (Unmapped::Positions(Tag::of("008")), 1),
        (Unmapped::Role("3999".into()), 1),
    ];
    assert_eq!(conversion.unmapped.counts(), expected);
    assert_eq!(lines(&conversion.record, "702"), ["702 #| $aRoy$4000$4440"]);
    assert_eq!(
        conversion.record.value("100", 'a'),
        Some("20020606d2000       y0frey50      ba")
    );
}

#[test]
fn sub_records_go_into_their_parent_whether_they_follow_it_or_are_embedded() {
    let track = part(
        "12345678002",
        "100 ## $aRoy$40220\n245 1# $aNuit$t4 min\n280 ## $a1 plage",
    );
    let records = [
        book("245 1# $aAirs"),
        track.clone(),
        part("87654321001", "245 1# $aJour"),
        book("245 1# $aOdes"),
    ];
    assert_eq!(
        records[1..]
            .iter()
            .map(|other| is_part_of(other, &records[0]))
            .collect::<Vec<_>>(),
        [true, false, false]
    );
    let following = to_unimarc(&records[0], &records[1..2]);
    assert_eq!(
        lines(&following.record, "464"),
        ["464 #1 $9a002000$tNuit (4 min)"]
    );
    assert_eq!(
        lines(&following.record, "7XX"),
        ["701 #| $9a002000$aRoy$4230"]
    );
    assert_eq!(
        following.unmapped.counts(),
        [(Unmapped::Data(Tag::of("280"), None), 1)]
    );
    let mut parent = records[0].clone();
    parent.fields.push(Field {
        embedded: vec![track],
        ..Field::new(Tag::of("986"), Indicator::pair("##"), vec![])
    });
    assert_eq!(
        to_unimarc(&parent, &[]).record.fields,
        following.record.fields
    );
}

#[test]
fn the_isbd_hides_the_bar_and_the_codes_and_traces_each_span_to_its_value() {
    let book = book(
        "245 1# $aLes |astres$u02$hTome 2$dTexte imprimé$fAnne Roy$w....b.fre.\n247 1# $aThe |stars$w....b.eng.\n\
         255 2# $aN° 1$bn° 9\n260 ## $aArras$cAPU$d2000\n270 ## $aLens$cImpr. Roy\n280 ## $a90 p.$d24 cm\n295 1# $aCiel$v3",
    );
    let isbd = Isbd::of(&book).unwrap();
    assert_eq!(
        isbd.text(),
        "Les astres. Tome 2 [Texte imprimé] / Anne Roy = The stars. – N° 1-n° 9. – \
         Arras : APU, 2000 (Lens : Impr. Roy). – 90 p. ; 24 cm. – (Ciel ; 3)."
    );
    let spans = isbd.areas.iter().flat_map(|area| &area.spans);
    let traced: Vec<_> = spans
        .filter_map(|span| Some((&span.text, book.at(span.source?)?)))
        .collect();
    assert_eq!(traced.len(), 16);
    for (text, subfield) in traced {
        assert_eq!(*text, subfield.value.replace('|', ""));
    }
}

#[test]
fn a_name_that_opens_with_a_figure_does_not_make_a_record_unimarc() {
    assert_eq!(
        Dialect::of(&book("100 ## $a50 Cent\n245 1# $aCurtis")),
        Dialect::Intermarc
    );
}

fn any_field() -> impl Strategy<Value = Field> {
    let tag = "00[189]|0[24][01]|1[014]0|24[357]|2[5-9][057]|3[0-3][0-9]|6[01][06]|7[015]0";
    let subfield = ("[a-jrtwz34]", "[ab1é忠 .|:=+\\[\\]\u{98}]{0,12}");
    (tag, "[#0125]{2}", prop::collection::vec(subfield, 0..6)).prop_map(
        |(tag, indicators, subfields)| {
            let tag = Tag::of(&tag);
            let subfields = subfields
                .into_iter()
                .map(|(code, value)| Subfield::new(code.chars().next().unwrap(), value));
            match subfields.collect::<Vec<_>>() {
                all if tag.is_control() => Field::control(
                    tag,
                    all.iter().map(|one| one.value.as_str()).collect::<String>(),
                ),
                all => Field::new(tag, Indicator::pair(&indicators), all),
            }
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: prop::test_runner::RngSeed::Fixed(245),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_record_converts_and_every_span_and_finding_points_into_it(fields in prop::collection::vec(any_field(), 0..10)) {
        let mut odd = book("245 1# $aOdes");
        odd.fields.extend(fields);
        let converted = to_unimarc(&odd, std::slice::from_ref(&odd)).record;
        prop_assert_eq!(Dialect::of(&converted), Dialect::Unimarc);
        prop_assert!(converted.fields.iter().all(|field| !field.subfields.is_empty() && field.tag.number().is_some()));
        prop_assert_eq!(converted.value("100", 'a').map(str::len), Some(36));
        for span in Isbd::of(&odd).iter().flat_map(|isbd| &isbd.areas).flat_map(|area| &area.spans) {
            prop_assert!(span.source.is_none_or(|path| odd.at(path).is_some()));
        }
        for finding in rules::check(&odd, &Profile::named(Profile::DEFAULT).unwrap()) {
            prop_assert!(finding.place.field().is_none_or(|index| index < odd.fields.len()));
        }
    }
}
