//! The rule that `docs/development/extending.md` shows, compiled and run.

use crate::record::Edit;
use crate::rules::engine::Scope::Format;
use crate::rules::engine::Severity::Warning;
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::{Context, Report, Rule};
use crate::rules::testing::run;
use crate::testing::record;

/// The example's message is in no translation, and this one has the same argument.
macro_rules! msg {
    ($id:literal, value = $value:expr) => {
        crate::i18n::msg!("series-issn-invalid", value = $value)
    };
}

#[rustfmt::skip]
const RULES: &[Rule] = &[
    Rule::new("series-number-stop", "UNIMARC 225 $v", Warning, Format, number_stop)
        .on(UNIMARC, &["225"]),
];

fn number_stop(cx: &Context, report: &mut Report) {
    for (path, text) in cx.record.located("225", 'v') {
        if let Some(number) = text.strip_suffix('.') {
            report
                .add(path, msg!["series-number-stop", value = text])
                .unsafe_fix([Edit::SetValue(path, number.into())]);
        }
    }
}

#[test]
fn the_example_of_the_manual_is_this_rule_and_works() {
    let mut book = record("225 1# $aFolio$v12.");
    run(&RULES[0], &book)
        .remove(0)
        .fix
        .unwrap()
        .apply(&mut book);
    assert_eq!(book, record("225 1# $aFolio$v12"));

    // The square brackets of the macro keep its id from the test of the translations.
    let bare = |code: &str| {
        code.replace(
            |letter: char| letter.is_whitespace() || "()[]".contains(letter),
            "",
        )
    };
    let manual = include_str!("../../../docs/development/extending.md");
    let section = manual
        .split("\n## ")
        .find(|section| section.starts_with("A rule"))
        .unwrap();
    let blocks: Vec<_> = section
        .split("```rust")
        .skip(1)
        .filter_map(|rest| rest.split("```").next())
        .collect();
    assert_eq!(blocks.len(), 2);
    for block in blocks {
        assert!(
            bare(include_str!("example.rs")).contains(&bare(block)),
            "{block}"
        );
    }
}
