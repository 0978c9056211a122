//! The actions and the keys of version 2.

use super::*;
use crate::testing::lines;

const BOOK: &str = "100 ## $a20190101d2019####m##y
200 1# $a{U+0098}Les {U+009C}MOTS
300 ## $aUne note
300 ## $aUne autre
606 ## $aEnfance ; Écriture$xHistoire$xCritique$xHistoire$2rameau
607 ## $aParis$2local
676 ## $a848.914
700 #1 $aÉtiemble
995 ## $kB 10$rLIV
995 ## $f7$kB 9$rZZ";

fn recipe(steps: &str) -> Recipe {
    data::parse(
        &format!("(version: 2, steps: [{steps}])"),
        Path::new("test.ron"),
    )
    .unwrap()
}

#[test]
fn each_action_changes_what_it_names_and_nothing_else() {
    for (step, old, new) in [
        (
            r#"Set, place: "200/ind1, 100$a/17", text: "0""#,
            "m##y\n200 1",
            "0##y\n200 0",
        ),
        (
            r#"Set, place: "995$f", text: "BM{counter|0009}", when: "-995$f""#,
            "$kB 10",
            "$fBM0009$kB 10",
        ),
        (
            r#"Set, place: "995$k", text: "{676$a|3} {AUT} {995$r|lower}""#,
            "B 10$rLIV\n995 ## $f7$kB 9",
            "848 ETI liv$rLIV\n995 ## $f7$k848 ETI zz",
        ),
        (
            r#"Set, place: "200$a", text: "{value|capital}""#,
            "MOTS",
            "mots",
        ),
        (
            r#"Set, place: "200$a", text: "{value|upper}""#,
            "Les ",
            "LES ",
        ),
        (r#"Set, place: "300$a", text: "{value|figures}""#, "", ""),
        (
            r#"Set, place: "686$a", text: "{{{200$a|letters|2}}""#,
            "848.914",
            "848.914\n686 ## $a{lcub}mo}",
        ),
        (
            r#"Map, place: "995$r", table: [("LIV", "az")]"#,
            "$rLIV",
            "$raz",
        ),
        (
            r#"Split, place: "606$a", text: ";""#,
            " ; ",
            "$xHistoire$xCritique$xHistoire$2rameau\n606 ## $a",
        ),
        (
            r#"Join, place: "300$a", text: ". ""#,
            "\n300 ## $aUne autre",
            ". Une autre",
        ),
        (
            r#"Sort, place: "995$k""#,
            "$kB 10$rLIV\n995 ## $f7$kB 9$rZZ",
            "$f7$kB 9$rZZ\n995 ## $kB 10$rLIV",
        ),
        (
            r#"RemoveRepeats, place: "6XX$x""#,
            "Critique$xHistoire",
            "Critique",
        ),
        (
            r#"Delete, place: "606$x", when: "606$x=critique", only_matching: true"#,
            "$xCritique",
            "",
        ),
        (
            r#"Delete, place: "606$x", when: "606$x!=histoire", only_matching: true"#,
            "$xCritique",
            "",
        ),
        (
            r#"Delete, place: "6XX", when: "606$2=local OR 607$2=local""#,
            "\n607 ## $aParis$2local",
            "",
        ),
        (
            r#"Delete, place: "607, 676""#,
            "\n607 ## $aParis$2local\n676 ## $a848.914",
            "",
        ),
    ] {
        let mut book = record(BOOK);
        recipe(&format!("(action: {step})"))
            .compile()
            .unwrap()
            .run(&mut book, &mut Totals::default());
        assert_eq!(
            lines(&book, "XXX"),
            lines(&record(&BOOK.replace(old, new)), "XXX"),
            "{step}"
        );
    }
}

#[test]
fn what_a_step_leaves_is_told() {
    for (step, told) in [
        (r#"Map, place: "995$r", table: [("LIV", "LIV")]"#, "ZZ"),
        (r#"Set, place: "995$k", text: "{225$v}""#, "995$k"),
        (r#"Set, place: "100$a/30", text: "a""#, "100$a/30"),
    ] {
        let mut book = record(BOOK);
        let fate = recipe(&format!("(action: {step})"))
            .compile()
            .unwrap()
            .run(&mut book, &mut Totals::default());
        assert!(
            matches!(&fate, Fate::Kept(warnings) if warnings.len() == 1 && warnings[0].to_string().contains(told)),
            "{fate:?}"
        );
        assert_eq!(book, record(BOOK));
    }
}

#[test]
fn a_step_that_cannot_be_meant_is_refused() {
    for (step, cause) in [
        ("DeleteRecord", "recipe-needs-condition"),
        (r#"Set, place: "LDR/6", text: "am""#, "cell-length"),
        (r#"Set, place: "200", text: "x""#, "cell-whole-field"),
        (
            r#"Set, place: "995$k", text: "{auteur}""#,
            "pattern-unknown",
        ),
        (
            r#"Map, place: "995$r", table: [("a", "b"), ("a", "c")]"#,
            "recipe-table-twice",
        ),
    ] {
        let refusal = recipe(&format!("(action: {step})")).compile().err();
        assert_eq!(refusal.map(|refusal| refusal.id), Some(cause));
    }
}

#[test]
fn joining_and_removing_repeats_spare_embedded_fields_and_links_and_tell_of_a_lost_item() {
    let fields = "423 #0 $12001 $aContes$1700 1$aContes
606 ## $31$aChats$32$xMœurs$33$xMœurs
995 ## $kA
995 ## $kA";
    for action in [r#"Join, text: ";""#, "RemoveRepeats"] {
        let step = format!(r#"(action: {action}, place: "423$a, 606$x")"#);
        let mut book = record(fields);
        let program = recipe(&step).compile().unwrap();
        let fate = program.run(&mut book, &mut Totals::default());
        assert_eq!(book, record(fields));
        assert!(matches!(fate, Fate::Kept(told) if told.len() == 2));
    }
    for step in [
        r#"(action: Join, text: ";", place: "995$k")"#,
        r#"(action: RemoveRepeats, place: "9XX")"#,
    ] {
        let program = recipe(step).compile().unwrap();
        let fate = program.run(&mut record(fields), &mut Totals::default());
        assert!(
            format!("{fate:?}").contains("warning-merges-items"),
            "{step}"
        );
    }
}

#[test]
fn empty_quotation_marks_are_no_condition_for_deleting_records() {
    assert!(
        recipe(r#"(action: DeleteRecord, when: "\"\"")"#)
            .compile()
            .is_err()
    );
}
