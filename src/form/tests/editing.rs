//! What an edit of a row does to the record, and what it leaves alone.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::super::{Direction, Part, Translators};
use super::*;
use crate::rda::types::Aspect;
use crate::record::diff::differences;
use crate::testing::{BOOK, real_files, real_records};

const ODD: &str = "001 x\n930 #x $b$aLocal\n200 1# $zeng$a<<The >>end$d= Fin$e\n210 ## $aLyon\n300 ## $\n181 #0 $ai#\n461 #1 $1200 1$aSet";

#[test]
fn blank_rows_are_not_stored_and_an_edit_touches_one_value() {
    let mut draft = draft(ODD);
    assert_eq!(draft.bind().record, record(ODD));
    draft.set(draft.showing("The end"), "The ending");
    draft.set(draft.showing("Fin"), "La fin");
    assert_eq!(
        draft.bind().record,
        record(
            &ODD.replace(">>end", ">>ending")
                .replace("= Fin", "= La fin")
        )
    );
}

#[test]
#[ignore = "needs ../shared"]
fn showing_a_real_record_in_any_form_changes_nothing() {
    let templates = templates();
    for name in real_files() {
        for (rank, record) in real_records(&name).iter().enumerate() {
            for (view, template) in [
                (View::Forms, Template::suiting(&templates, record)),
                (View::Forms, templates.get(rank % 14)),
                (View::Fields, None),
            ] {
                let mut draft = Draft::new(record, view, template);
                for cell in draft.cells().into_iter().take(300) {
                    draft.set(cell, &draft.text(cell));
                }
                assert_eq!(draft.bind().record, *record, "{name}, record {}", rank + 1);
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn a_letter_typed_in_any_value_of_a_real_record_and_taken_back_changes_nothing() {
    for name in real_files() {
        for record in real_records(&name)
            .iter()
            .filter(|record| record.fields.len() < 100)
            .take(12)
        {
            let mut draft = Draft::new(record, View::Forms, None);
            for cell in draft
                .cells()
                .into_iter()
                .filter(|cell| matches!(cell.part, Part::Value(_)))
            {
                let text = draft.text(cell);
                draft.set(cell, &format!("{text}x"));
                draft.set(cell, &text);
            }
            // An empty subfield goes once it is touched.
            let [before, after] = [record.clone(), draft.bind().record].map(|mut record| {
                for field in &mut record.fields {
                    field.subfields.retain(|one| !one.value.is_empty());
                }
                record.fields.retain(|field| !field.subfields.is_empty());
                record
            });
            assert_eq!(differences(&before, &after), [], "{name}");
        }
    }
}

#[test]
fn a_leading_article_is_marked_unless_the_cataloguer_says_otherwise() {
    let mut draft = draft("101 0# $afre");
    let title = draft.enter("title/title-proper", None, "Un de Baumugnes");
    assert_eq!(draft.lines("200"), ["200 1# $a‹Un ›de Baumugnes"]);
    draft.toggle_non_filing(title, 0);
    draft.set(title, "Un de Baumugnes !");
    assert_eq!(draft.lines("200"), ["200 1# $aUn de Baumugnes !"]);
}

#[test]
fn the_article_follows_the_language_chosen_later() {
    let mut draft = draft("101 0# $afre");
    draft.enter("title/title-proper", None, "Die Räuber");
    draft.set(draft.showing("fre"), "ger");
    assert_eq!(draft.lines("200"), ["200 1# $a‹Die ›Räuber"]);
}

#[test]
fn languages_stay_last_and_in_step_with_their_parallel_titles() {
    let mut draft = draft("200 1# $aEau$dWater$dWasser$fX$zeng$zger");
    draft.move_row(draft.showing("Wasser"), Direction::Up);
    assert_eq!(
        draft.lines("200"),
        ["200 1# $aEau$dWasser$dWater$fX$zger$zeng"]
    );
    draft.enter("title/later-responsibility", None, "Y");
    draft.remove_row(draft.showing("Wasser"));
    draft.enter("title/parallel-title", None, "Acqua");
    let last = draft.enter("title/parallel-title", None, "Agua");
    draft.set(
        Cell {
            part: Part::Language(last.slot().unwrap()),
            ..last
        },
        "spa",
    );
    assert_eq!(
        draft.lines("200"),
        ["200 1# $aEau$dWater$dAcqua$dAgua$fX$gY$zeng$zund$zspa"]
    );
}

#[test]
fn a_carrier_brings_its_media_type_in_both_codes() {
    let mut draft = draft(BOOK);
    draft.set(Cell::of_type(0, Aspect::Carrier), "sea");
    assert_eq!(
        draft.lines("182"),
        ["182 ## $6z01$cs$2rdamedia", "182 #1 $6z01$aa"]
    );
    assert_eq!(draft.lines("183"), ["183 ## $6z01$asea$2RDAfrCarrier"]);
}

#[test]
fn an_older_imprint_stays_a_210_and_its_date_reaches_100() {
    let mut draft = draft("100 ## $a19990101d1990####m##y0frey50######ba\n210 ## $aLyon$d1990");
    draft.set(
        draft
            .cells()
            .into_iter()
            .find(|&cell| matches!(cell.part, Part::Value(_)) && draft.text(cell) == "1990")
            .unwrap(),
        "1991",
    );
    assert_eq!(draft.lines("21X"), ["210 ## $aLyon$d1991"]);
    assert_eq!(
        draft.lines("100"),
        ["100 ## $a19990101d1991####m##y0frey50######ba"]
    );
}

#[test]
fn a_type_changes_the_isbd_equivalent_that_has_its_link_and_no_other() {
    let mut draft = draft(
        "181 ## $6z01$ctxt\n181 ## $6z02$csti\n181 #1 $6z02$ab#$bxb2e##\n181 #1 $6z01$ai#$bxxxe##",
    );
    draft.set(draft.showing("txt"), "ntm");
    assert_eq!(
        draft.lines("181")[2..],
        ["181 #1 $6z02$ab#$bxb2e##", "181 #1 $6z01$ad#$baxxe##"]
    );
    let media = Cell::of_type(1, Aspect::Media);
    draft.set(media, "s");
    assert_eq!(draft.showing("s"), media);
    draft.remove_row(draft.showing("ntm"));
    assert_eq!(
        draft.lines("18X"),
        [
            "181 ## $6z02$csti",
            "181 #1 $6z02$ab#$bxb2e##",
            "182 ## $6z02$cs$2rdamedia",
            "182 #1 $6z02$aa"
        ]
    );
}

#[test]
fn a_value_on_its_way_to_another_changes_nothing_else() {
    let fields = "100 ## $a19990101h20192017m##y0frey50######ba\n214 #0 $aLyon$dDL 2019\n225 2# $aFolio\n410 #0 $tFolio$v12";
    let mut draft = draft(fields);
    let date = draft.showing("DL 2019");
    for text in ["DL 201", "DL 2018", "DL 2019"] {
        draft.set(date, text);
    }
    draft.enter("series/numbering", None, "125");
    assert_eq!(
        draft.bind().record,
        record(&fields.replace("$aFolio", "$aFolio$v125"))
    );
}

#[test]
fn aids_compose_one_subfield() {
    let mut draft = draft("215 ## $a1 volume$d18 cm");
    let field = draft.showing("18 cm").field.unwrap();
    draft.compose(
        field,
        element("physical-description/illustration-type").1,
        "cartes",
    );
    draft.compose(
        field,
        element("physical-description/illustration-colour").1,
        "couleurs",
    );
    assert_eq!(
        draft.lines("215"),
        ["215 ## $a1 volume$ccartes en couleurs$d18 cm"]
    );
}

#[test]
fn rows_offer_their_links_and_access_points_once() {
    let mut draft = draft(
        "200 1# $aLe corbeau$dThe raven$fEdgar Poe$gtraduit par Stéphane Mallarmé$zeng\n225 1# $aEn regard$v12",
    );
    for text in [
        "The raven",
        "Edgar Poe",
        "traduit par Stéphane Mallarmé",
        "En regard",
    ] {
        let cell = draft.showing(text);
        let offer = draft.offers(cell).remove(0);
        draft.accept(&offer, cell);
        assert_eq!(draft.offers(cell), []);
    }
    draft.set(draft.showing("12"), "13");
    let made = [
        "225 2# $aEn regard$v13",
        "410 #0 $tEn regard$v13",
        "510 1# $a‹The ›raven$zeng",
        "700 #1 $aPoe$bEdgar$4070",
        "702 #1 $aMallarmé$bStéphane$4730",
    ];
    assert_eq!(draft.lines("XXX")[1..], made);
}

#[test]
fn a_translator_goes_with_the_authors_where_that_is_the_practice() {
    let mut draft = draft("200 1# $aLe corbeau$gtraduit par Stéphane Mallarmé");
    draft.house.translators = Translators::AsAuthors;
    let offers = draft.offers(draft.showing("traduit par Stéphane Mallarmé"));
    assert_eq!(offers[0].line(), "701 $a Mallarmé $b Stéphane $4 730");
}

#[test]
fn a_new_row_stays_with_the_work_that_the_cursor_is_in() {
    let mut draft = draft("200 1# $aUn$fAnne Roy$cDeux$fPaul Roy");
    draft.enter("title/later-responsibility", Some(draft.showing("Un")), "X");
    draft.enter(
        "title/later-responsibility",
        Some(draft.showing("Deux")),
        "Y",
    );
    assert_eq!(
        draft.lines("200"),
        ["200 1# $aUn$fAnne Roy$gX$cDeux$fPaul Roy$gY"]
    );
}

#[test]
fn the_extent_alone_is_proposed_from_the_carrier() {
    let draft = draft("183 ## $anga\n200 1# $aT");
    let cards = draft.cards();
    let rows = cards
        .iter()
        .flat_map(|card| &card.blocks)
        .flat_map(|block| &block.rows);
    let proposed: Vec<_> = rows
        .filter_map(|row| Some((row.place(), draft.proposed_extent(row)?)))
        .collect();
    assert_eq!(proposed, [("215 $a".to_owned(), "1 volume".to_owned())]);
}

#[test]
fn a_wrong_indicator_or_code_gets_a_row_beside_which_its_finding_stands() {
    let draft = draft("100 ## $a19990101d1990####m##!0frey50######ba\n200 7# $aT");
    let bound = draft.bind();
    let general = crate::record::Path {
        field: 0,
        subfield: 0,
    };
    assert_eq!(
        draft.cell_at(crate::rules::Place::Value(general), &bound),
        Some(draft.showing("!"))
    );
    assert_eq!(
        draft.cell_at(crate::rules::Place::Field(1), &bound),
        Some(draft.showing("7"))
    );
}

#[test]
fn a_field_gets_its_twin_in_another_script() {
    let mut draft = draft("200 1# $aVojna i mir");
    let script = draft
        .add(Addition::OtherScript, Some(draft.showing("Vojna i mir")))
        .unwrap();
    draft.set(script, "ca");
    let cells = draft.cells();
    draft.set(
        cells[cells.iter().position(|cell| *cell == script).unwrap() + 1],
        "Война и мир",
    );
    assert_eq!(
        draft.lines("200"),
        [
            "200 1# $6a01$7ba$aVojna i mir",
            "200 1# $6a01$7ca$aВойна и мир"
        ]
    );
}

#[test]
fn a_link_with_embedded_fields_offers_their_own_subfields() {
    let mut draft = draft("461 #0 $12001 $aŒuvres");
    let near = Some(draft.showing("Œuvres"));
    let volume = draft.additions("200$v", near, None).remove(0);
    let cell = draft.add(volume.addition, near).unwrap();
    draft.set(cell, "3");
    assert_eq!(draft.lines("461"), ["461 #0 $12001 $aŒuvres$v3"]);
}

#[test]
fn the_link_to_a_twin_stays_before_the_script() {
    let mut draft = draft("200 1# $6a04$aVojna i mir");
    draft.add(Addition::OtherScript, Some(draft.showing("Vojna i mir")));
    assert_eq!(draft.lines("200")[0], "200 1# $6a04$7ba$aVojna i mir");
}

#[test]
fn marks_that_would_no_longer_be_read_as_such_give_way_to_the_standard_ones() {
    let mut draft = draft("200 1# $a[<<The >>end]");
    let title = draft.showing("[The end]");
    draft.set(title, "Fin [The end]");
    assert_eq!(draft.text(title), "Fin [The end]");
}

const LINKED: &str = "181 #0 $6z01$ai#\n200 1# $zeng$a<<The >>end$d= Fin$fAnne Roy\n210 ## $aLyon\n461 #1 $1200 1$aSet";
const INTERMARC: &str =
    "LDR 00000n0#m#2200000###45a#\n100 ## $1ISNI$aRoy\n245 1# $aLes |odes$c|Nuit\n300 ## $aA|12";

proptest! {
    #![proptest_config(Config { cases: 96, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn whatever_is_done_to_the_rows_every_cell_is_one_of_a_kind_and_no_empty_subfield_is_made(
        fields in prop::sample::select(&[BOOK, LINKED, INTERMARC][..]),
        view in prop::sample::select(&[View::Forms, View::Fields][..]),
        steps in prop::collection::vec((0..12_u8, any::<prop::sample::Index>(), "(L'é|Les |\\||= |<<|a>>|\\PC){0,4}"), 1..25),
    ) {
        let mut draft = Draft::new(&record(fields), view, None);
        for (action, index, text) in steps {
            let cell = *index.get(&draft.cells());
            match action {
                0 => if let Some(added) = draft.repeat_row(cell) {
                    draft.set(added, &text);
                },
                1 => if let Some(added) = draft.repeat_field(cell) {
                    draft.set(added, &text);
                },
                2 => draft.move_row(cell, Direction::Up),
                3 => draft.move_row(cell, Direction::Down),
                4 => draft.remove_row(cell),
                5 => draft.remove_field(cell),
                6 => draft.toggle_non_filing(cell, text.len()),
                7 => if let Some(offer) = draft.offers(cell).first() {
                    draft.accept(offer, cell);
                },
                8 => {
                    let entries = draft.additions("", Some(cell), None);
                    entries.get(index.index(entries.len() + 1)).and_then(|entry| draft.add(entry.addition, Some(cell)));
                }
                _ => draft.type_out(cell, &text),
            }
            let cells = draft.cells();
            prop_assert_eq!(cells.iter().collect::<std::collections::HashSet<_>>().len(), cells.len());
            prop_assert!(draft.bind().record.fields.iter().all(|field| !field.subfields.is_empty() && field.subfields.iter().all(|subfield| !subfield.value.is_empty())));
        }
    }
}
