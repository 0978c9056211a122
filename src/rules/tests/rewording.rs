//! What holds for every rule on the edition, the imprint and the carrier.

use std::sync::LazyLock;

use proptest::prelude::*;

use crate::formats::text;
use crate::rda::dates::{allows_date_1, coded_dates};
use crate::record::{Field, Record};
use crate::rules::checks::carrier::{characteristics, dimensions, extent, pagination, types};
use crate::rules::checks::publication::{
    acquisition, copyright, dates, edition, places_and_names, statements,
};
use crate::rules::engine::Rule;
use crate::rules::{Finding, Place, Profile, Severity, check, upgrade};
use crate::testing::{BOOK, real_files, real_records, record};

static PROFILE: LazyLock<Profile> = LazyLock::new(|| Profile::named(Profile::DEFAULT).unwrap());

fn rules() -> impl Iterator<Item = &'static Rule> {
    [
        edition::RULES,
        statements::RULES,
        places_and_names::RULES,
        dates::RULES,
        copyright::RULES,
        acquisition::RULES,
        types::RULES,
        extent::RULES,
        pagination::RULES,
        dimensions::RULES,
        characteristics::RULES,
    ]
    .into_iter()
    .flatten()
}

fn findings(record: &Record) -> Vec<Finding> {
    rules()
        .flat_map(|rule| crate::rules::testing::run(rule, record))
        .collect()
}

/// Each fix leaves fewer findings of its rule.
fn assert_fixes_mend(record: &Record) {
    let before = findings(record);
    let count = |found: &[Finding], finding: &Finding| {
        found
            .iter()
            .filter(|other| other.rule == finding.rule)
            .count()
    };
    for finding in &before {
        let Some(fix) = &finding.fix else { continue };
        let mut fixed = record.clone();
        fix.apply(&mut fixed);
        assert!(
            count(&findings(&fixed), finding) < count(&before, finding),
            "{finding:?} on\n{}",
            text::write(record)
        );
    }
}

#[test]
fn a_description_in_another_language_is_not_given_french_words() {
    let abbreviated = BOOK.replace("534 pages", "534 p.");
    let is_flagged = |lines: &str| {
        check(&record(lines), &PROFILE)
            .iter()
            .any(|finding| finding.rule == "extent-abbreviation")
    };
    assert!(is_flagged(&abbreviated) && !is_flagged(&abbreviated.replace("0frey", "0itay")));
}

/// The examples that RDA-FR prints for the extent, one on each line of the standard.
#[test]
#[ignore = "needs ../shared"]
fn the_extents_printed_in_the_code_pass() {
    let code =
        std::fs::read_to_string(crate::testing::shared("reference/rda-fr-section-1.txt")).unwrap();
    let example = regex::Regex::new(r"^\d+ [\p{L} -]+ \(.*\)$").unwrap();
    let extents: Vec<_> = code
        .lines()
        .map(str::trim)
        .filter(|line| example.is_match(line))
        .collect();
    let faults = extents
        .iter()
        .flat_map(|extent| findings(&record(&format!("215 ## $a{extent}"))));
    let faults: Vec<_> = faults
        .filter(|finding| {
            matches!(finding.place, Place::Value(_)) && finding.severity > Severity::Hint
        })
        .collect();
    println!("{} extents", extents.len());
    assert!(extents.len() > 100 && faults.is_empty(), "{faults:?}");
}

#[test]
#[ignore = "needs ../shared"]
fn fixes_mend_real_records_before_and_after_their_upgrade() {
    for record in real_files().iter().flat_map(|name| real_records(name)) {
        assert_fixes_mend(&record);
        assert_fixes_mend(&upgrade(&record, &PROFILE).record);
    }
}

const PIECES: &str = r"(1|2|12|198|1990|2001|XIV|MM|[ .,?()\[\]=©é–-]| |vol\.|p\.|f\.|pl\.|ill\.|pages|volume|cm| x |ca |vers |cop\. |DL |s\.n\.|Paris| ou |mn|h| : ){1,7}";

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: prop::test_runner::RngSeed::Fixed(5), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_wording_is_mended_coded_and_upgraded_once(place in PIECES, date in PIECES, extent in PIECES, size in PIECES, tag in "21[04]") {
        let mut record = record("200 1# $aTitre");
        record.insert(Field::of("205", "##", [('a', &place)]));
        record.insert(Field::of(&tag, "#0", [('a', place.as_str()), ('c', "Seuil"), ('d', date.as_str())]));
        record.insert(Field::of("215", "##", [('a', &extent), ('c', &extent), ('d', &size)]));
        assert_fixes_mend(&record);
        if let Some(dates) = coded_dates(&record) {
            prop_assert!(dates.len() == 9 && allows_date_1(&record, &dates[1..5]), "{dates}");
        }
        let once = upgrade(&record, &PROFILE).record;
        prop_assert_eq!(text::write(&upgrade(&once, &PROFILE).record), text::write(&once));
    }
}
