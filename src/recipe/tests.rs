//! Recipes, from their RON to the changed record.

mod version_2;

use std::path::Path;

use super::totals::Totals;
use super::{Fate, Recipe, Step, StepAction};
use crate::data;
use crate::record::Record;
use crate::testing::record;

/// Runs the steps twice, since a second run must change nothing.
fn run(steps: &str, lines: &str) -> Record {
    let recipe: Recipe = data::parse(
        &format!("(version: 1, steps: [{steps}])"),
        Path::new("test.ron"),
    )
    .unwrap();
    assert_eq!(
        data::parse::<Recipe>(&data::to_ron(&recipe).unwrap(), Path::new("again.ron")).unwrap(),
        recipe
    );
    let program = recipe.compile().unwrap();
    let mut changed = record(lines);
    program.run(&mut changed, &mut Totals::default());
    let once = changed.clone();
    assert_eq!(
        program.run(&mut changed, &mut Totals::default()),
        Fate::Kept(Vec::new())
    );
    assert_eq!(changed, once);
    changed
}

fn warnings(step: &str, lines: &str) -> Vec<String> {
    let recipe: Recipe = data::parse(
        &format!("(version: 1, steps: [{step}])"),
        Path::new("r.ron"),
    )
    .unwrap();
    let Fate::Kept(told) = recipe
        .compile()
        .unwrap()
        .run(&mut record(lines), &mut Totals::default())
    else {
        panic!("the record is deleted")
    };
    told.iter()
        .map(|warning| warning.in_language(crate::i18n::Language::English))
        .collect()
}

#[test]
fn a_term_on_one_tag_of_a_range_leaves_the_other_tags() {
    let subjects = "001 1\n606 ## $aA$2rameau\n606 ## $aB$2fmesh\n675 ## $a61\n686 ## $aW";
    for (when, left) in [
        (
            "606$2:fmesh",
            "001 1\n606 ## $aA$2rameau\n675 ## $a61\n686 ## $aW",
        ),
        (
            "606$2:fmesh +675",
            "001 1\n606 ## $aA$2rameau\n675 ## $a61\n686 ## $aW",
        ),
        ("-606$2:lcsh", "001 1\n675 ## $a61\n686 ## $aW"),
        (
            "+686",
            "001 1\n606 ## $aA$2rameau\n606 ## $aB$2fmesh\n675 ## $a61",
        ),
        ("-607", "001 1"),
    ] {
        let step = format!(r#"(action: Delete, place: "6XX", when: "{when}")"#);
        assert_eq!(run(&step, subjects), record(left), "{when}");
    }
    let step = r#"(action: Replace, find: "W", text: "X", when: "606$2:fmesh")"#;
    assert_eq!(run(step, subjects).value("686", 'a'), Some("X"));
}

#[test]
fn a_step_warns_of_what_its_author_may_not_have_meant() {
    let lines = "200 1# $aT\n606 ## $aA$xHistoire$xSources\n930 ## $aR\n930 ## $aS\n995 ## $bBUS\n995 ## $bMED";
    for (step, expected) in [
        (
            r#"(action: Add, place: "995", text: "$bX")"#,
            "creates an item",
        ),
        (
            r#"(action: Move, place: "930", to: "995")"#,
            "creates an item",
        ),
        (
            r#"(action: Move, place: "930$a", to: "995$k")"#,
            "repeats 995 $k",
        ),
        (r#"(action: Add, place: "200", text: "U")"#, "repeats 200,"),
        (
            r#"(action: Delete, place: "995", when: "BUS")"#,
            "removes a 995 that",
        ),
        (
            r#"(action: Delete, place: "995", when: "930$a:R")"#,
            "removes a 995 that",
        ),
        (
            r#"(action: Delete, place: "606$x", when: "606$x:histoire")"#,
            "removes a 606 $x that",
        ),
    ] {
        let told = warnings(step, lines);
        assert!(
            told.len() == 1 && told[0].contains(expected),
            "{step}: {told:?}"
        );
    }
    for step in [
        r#"(action: Add, place: "995$r", text: "LIV")"#,
        r#"(action: Add, place: "606$x", text: "Atlas")"#,
        r#"(action: Delete, place: "930")"#,
        r#"(action: Delete, place: "995", when: "995$b : BUS")"#,
        r#"(action: Delete, place: "606$x", when: "606$a:A")"#,
    ] {
        assert_eq!(warnings(step, lines), [""; 0], "{step}");
    }
}

#[test]
fn the_example_of_the_manual_runs_without_a_warning() {
    let example = include_str!("../../docs/manual/recipes.md")
        .split("```")
        .nth(1)
        .unwrap()
        .trim_start_matches("ron");
    let program = data::parse::<Recipe>(example, Path::new("recipes.md"))
        .unwrap()
        .compile()
        .unwrap();
    for items in [
        "",
        "930 ## $aA\n930 ## $aB\n995 ## $f1$bBUS\n995 ## $f2$rDVD",
    ] {
        let mut book = record(&format!("{}{items}", crate::testing::BOOK));
        assert_eq!(
            program.run(&mut book, &mut Totals::default()),
            Fate::Kept(Vec::new())
        );
        assert_eq!(book.tagged("995").count(), items.matches("995").count());
    }
}

#[test]
fn replace_keeps_to_its_fields_and_finds_either_form_of_an_accent() {
    let step =
        r#"(action: Replace, place: "214$c, 210$c", find: "Éd. du Seuil", text: "Seuil $1")"#;
    assert_eq!(
        run(step, "200 1# $aÉd. du Seuil\n214 #0 $cE{U+0301}d. du Seuil"),
        record("200 1# $aÉd. du Seuil\n214 #0 $cSeuil {dollar}1")
    );
    let step = r#"(action: Replace, find: "(\\d+) F$", text: "$1 FRF", regex: true)"#;
    assert_eq!(
        run(step, "010 ## $d12 F\n300 ## $a30 F"),
        record("010 ## $d12 F\n300 ## $a30 FRF")
    );
}

#[test]
fn a_condition_on_the_field_itself_chooses_among_its_repeats() {
    let step = r#"(action: Delete, place: "606", when: "606$2:fmesh +995")"#;
    assert_eq!(
        run(step, "606 ## $aA$2rameau\n606 ## $aB$2fmesh\n995 ## $f1"),
        record("606 ## $aA$2rameau\n995 ## $f1")
    );
}

#[test]
fn fields_and_subfields_are_added_copied_and_moved() {
    let steps = r#"(action: Add, place: "995$r", text: "LIV", when: "-995$r"), (action: Add, place: "801", text: "\u{23}3 $aFR"),
            (action: Copy, place: "001", to: "035$a"), (action: Move, place: "930$a", to: "995$k"), (action: Move, place: "423", to: "464")"#;
    let after = run(
        steps,
        "001 7\n423 ## $tT\n930 ## $aR HUG\n995 ## $f1\n995 ## $f2$rDVD",
    );
    assert_eq!(
        after,
        record(
            "001 7\n035 ## $a7\n464 ## $tT\n801 #3 $aFR\n995 ## $f1$rLIV$kR HUG\n995 ## $f2$rDVD"
        )
    );
}

#[test]
fn plain_text_never_parts_a_letter_from_its_accent() {
    let step = r#"(action: Replace, find: "Rene", text: "Renan")"#;
    assert_eq!(
        run(step, "300 ## $aRene{U+0301} et Rene"),
        record("300 ## $aRene{U+0301} et Renan")
    );
}

#[test]
fn a_replacement_that_names_no_group_of_its_pattern_is_refused() {
    let is_sound = |text: &str| {
        let step = Step {
            find: r"(\d+) (?<unit>F)".into(),
            text: text.into(),
            regex: true,
            ..Step::default()
        };
        step.operation().is_ok()
    };
    assert_eq!(
        ["$1FRF", "$3", "${prix}", "5 $US"].map(is_sound),
        [false; 4]
    );
    assert_eq!(
        ["${1}FRF", "$0 $unit", "5 $$US", "5 $"].map(is_sound),
        [true; 4]
    );
}

#[test]
fn a_field_is_added_with_its_text_however_short() {
    assert_eq!(
        run(r#"(action: Add, place: "102", text: "FR")"#, "001 7"),
        record("001 7\n102 ## $aFR")
    );
    for text in ["US$5", "$a", "$aUn\n200 1# $aDeux"] {
        let step = Step {
            action: StepAction::Add,
            place: "300".into(),
            text: text.into(),
            ..Step::default()
        };
        assert!(step.operation().is_err(), "{text}");
    }
}

#[test]
fn a_control_field_is_not_moved_with_the_data_fields() {
    let step = r#"(action: Move, place: "0XX", to: "901")"#;
    assert_eq!(run(step, "001 7\n035 ## $a8"), record("001 7\n901 ## $a8"));
}

#[test]
fn a_key_that_its_action_would_ignore_is_neither_read_nor_written() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(
        &file,
        r#"(version: 1, steps: [(action: Delete, place: "606", find: "fmesh")])"#,
    )
    .unwrap();
    assert!(Recipe::read(file.path()).is_err());
    // The dialog keeps what was typed for another action.
    let step = Step {
        action: StepAction::Delete,
        place: "606".into(),
        find: "fmesh".into(),
        ..Step::default()
    };
    std::fs::write(
        &file,
        data::to_ron(&Recipe {
            steps: vec![step],
            ..Recipe::default()
        })
        .unwrap(),
    )
    .unwrap();
    assert_eq!(Recipe::read(file.path()).unwrap().steps[0].find, "");
}

#[test]
fn a_part_of_a_value_may_be_in_a_condition_but_is_not_acted_on() {
    let step = r#"(action: Delete, place: "214", when: "214/ind2:3 LDR/6:a")"#;
    assert_eq!(run(step, "214 #0 $cA\n214 #3 $cB"), record("214 #0 $cA"));
    for action in [
        StepAction::Replace,
        StepAction::Add,
        StepAction::Delete,
        StepAction::Move,
    ] {
        for place in ["200/ind1", "100$a/17-19", "LDR/6", "LDR"] {
            let step = Step {
                action,
                place: place.into(),
                find: "a".into(),
                text: "b".into(),
                to: "300$a".into(),
                ..Step::default()
            };
            assert_eq!(step.operation().err().unwrap().id, "recipe-needs-whole");
        }
    }
}

#[test]
fn an_unsound_step_is_refused_with_its_cause() {
    let refused = |step: Step| {
        Recipe {
            steps: vec![step],
            ..Recipe::default()
        }
        .compile()
        .err()
        .map(|cause| cause.id)
    };
    assert_eq!(
        refused(Step {
            find: "(".into(),
            regex: true,
            ..Step::default()
        }),
        Some("recipe-pattern")
    );
    assert_eq!(
        refused(Step {
            action: StepAction::Delete,
            place: "titre".into(),
            ..Step::default()
        }),
        Some("selector-wrong")
    );
    assert_eq!(
        refused(Step {
            action: StepAction::Move,
            place: "930$a".into(),
            to: "995".into(),
            ..Step::default()
        }),
        Some("recipe-unlike-places")
    );
}
