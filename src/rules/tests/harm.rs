//! What is applied unattended loses nothing. The count of words here owes nothing to the guard's.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{RngSeed, TestRunner};
use serde::Deserialize;

use crate::dialect::Dialect;
use crate::fold;
use crate::formats::text;
use crate::i18n::msg;
use crate::rda::designation::Designation;
use crate::record::Record;
use crate::record::{Edit, Path};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::guard::Removal;
use crate::rules::engine::values;
use crate::rules::engine::{Rule, Scope};
use crate::rules::registry::built_in_rules;
use crate::rules::*;
use crate::testing::{BOOK, delivered_records, real_files, real_records, record, shared};

static PROFILE: LazyLock<Profile> = LazyLock::new(|| Profile::named(Profile::DEFAULT).unwrap());

/// The runs of letters and the runs of figures of every value.
fn words(record: &Record) -> BTreeSet<String> {
    static WORD: LazyLock<regex::Regex> =
        LazyLock::new(|| regex::Regex::new(r"\p{L}+|[0-9]+").unwrap());
    let values = record
        .fields
        .iter()
        .flat_map(|field| &field.subfields)
        .map(|subfield| fold::fold(&subfield.value));
    values
        .flat_map(|value| {
            WORD.find_iter(&value)
                .map(|word| word.as_str().to_owned())
                .collect::<Vec<_>>()
        })
        .collect()
}

/// The words of `before` that are neither in `after` nor declared.
fn lost(before: &Record, after: &Record, declared: &[Removal]) -> Vec<String> {
    let kept = words(after);
    let changed = after
        .fields
        .iter()
        .filter(|field| !before.fields.contains(field));
    let rewritten: String = changed
        .flat_map(|field| &field.subfields)
        .map(|subfield| fold::words(&subfield.value))
        .collect();
    let unspaced = rewritten.replace(' ', "");
    let is_declared = |word: &str, removal: &Removal| match removal {
        Removal::Words(list) => list.split(' ').any(|listed| listed == word),
        Removal::Inflected => unspaced.contains(word.trim_end_matches(['e', 's', 'x'])),
        Removal::RomanNumerals => word.chars().all(|letter| "mdclxvi".contains(letter)),
        Removal::Garbled | Removal::Markup | Removal::Codes => true,
        Removal::Shortened => false,
    };
    // A number may be regrouped, and an abbreviation written out.
    let is_kept = |word: &String| kept.contains(word) || unspaced.contains(word.as_str());
    let gone = words(before).into_iter().filter(|word| !is_kept(word));
    gone.filter(|word| !declared.iter().any(|removal| is_declared(word, removal)))
        .collect()
}

fn assert_nothing_is_lost(before: &Record) {
    for finding in check(before, &PROFILE) {
        let Some(fix) = finding.fix.filter(|fix| fix.safe) else {
            continue;
        };
        let rule = built_in_rules()
            .find(|rule| rule.id == finding.rule)
            .unwrap();
        let mut after = before.clone();
        fix.apply(&mut after);
        assert_eq!(
            lost(before, &after, rule.removes),
            [""; 0],
            "{} on\n{}",
            rule.id,
            text::write(before)
        );
    }
    let once = upgrade(before, &PROFILE).record;
    let mut undesignated = before.clone();
    let designations = before
        .located("200", 'b')
        .filter(|(_, text)| Designation::read(text).is_some());
    undesignated.apply(
        &designations
            .map(|(path, _)| Edit::RemoveSubfield(path))
            .collect::<Vec<_>>(),
    );
    assert_eq!(
        lost(&undesignated, &once, &upgrade::removals()),
        [""; 0],
        "upgrade of\n{}",
        text::write(before)
    );
    assert_eq!(
        text::write(&upgrade(&once, &PROFILE).record),
        text::write(&once),
        "from\n{}",
        text::write(before)
    );
}

#[rustfmt::skip]
const SLIPS: &[&str] = &[
    " zythum", " 4711", "zythum ", " (zythum)", ", zythum.", " + 1 zythum", "?", "(", ")", "[", "]", "...", ", 24 cm", "€50", "\u{ad}",
    " [et al.]", " [et 4711 autres]", "[S.l.]", "[s.n.] ", " inconnu", " non identifié", "cop. ", " impr. 1471", "-71", "MDCC ", "ca ",
    " ill.", " p.", "1 f. ", " coul.", "1h07mn", " (br.)", "ISBN ", ".5 cm", "  ", " :", "Texte imprimé", "DVD", "Musique imprimée",
];

/// Where in the description a slip goes, and whether it replaces the value.
type Mutation = (Index, Index, &'static str, bool);

fn mutations() -> impl Strategy<Value = Vec<Mutation>> {
    prop::collection::vec(
        (
            any::<Index>(),
            any::<Index>(),
            select(SLIPS),
            prop::bool::weighted(0.1),
        ),
        1..4,
    )
}

fn mutated(original: &Record, mutations: &[Mutation]) -> Record {
    let is_described = |tag| matches!(tag, 10 | 200 | 205 | 210 | 214 | 215 | 225);
    let described = values::values(
        original,
        |tag| if is_described(tag) { values::TEXT } else { "" },
    );
    let paths: Vec<Path> = described.map(|value| value.path).collect();
    let mut record = original.clone();
    for &(value, at, slip, replaces) in mutations.iter().take(paths.len()) {
        let path = value.get(&paths);
        let text = &mut record.fields[path.field].subfields[path.subfield].value;
        if replaces {
            text.clear();
        }
        let borders: Vec<_> = text
            .match_indices(' ')
            .map(|(at, _)| at)
            .chain([0, text.len(), text.len()])
            .collect();
        text.insert_str(*at.get(&borders), slip);
    }
    record
}

fn assert_mutations_lose_nothing(originals: &[Record], cases: u32) {
    let config = ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(12),
        failure_persistence: None,
        ..Default::default()
    };
    let outcome =
        TestRunner::new(config).run(&(0..originals.len(), mutations()), |(rank, mutations)| {
            assert_nothing_is_lost(&mutated(&originals[rank], &mutations));
            Ok(())
        });
    outcome.unwrap();
}

#[test]
fn no_word_of_a_mutated_record_is_lost() {
    let older = "200 1# $aLes lois$bTexte imprimé$fP. Bon... [et al.]\n210 ## $a[S.l.]$cPUF$dDL 2008, cop. 2007$eGap\n\
                 215 ## $aXII-215 p.$cill., couv. ill. en coul.$d24 cm\n010 ## $a2070368220$d15 €";
    assert_mutations_lose_nothing(&[record(BOOK), record(older)], 800);
}

#[test]
#[ignore = "needs ../shared"]
fn no_word_of_a_real_record_is_lost_even_once_it_is_mutated() {
    let mut records = delivered_records();
    records.extend(real_files().iter().flat_map(|name| real_records(name)));
    records.retain(|record| Dialect::of(record) == Dialect::Unimarc && record.fields.len() < 200);
    for record in &records {
        assert_nothing_is_lost(record);
    }
    assert_mutations_lose_nothing(&records, 2000);
}

#[test]
fn a_fix_that_loses_a_word_is_only_offered_whatever_its_rule_says() {
    static CARELESS: Rule = Rule::new(
        "careless",
        "",
        Severity::Hint,
        Scope::Format,
        |cx, report| {
            for value in values::values_in(cx.record, 215, "ad") {
                report
                    .add(value.path, msg!("older-record"))
                    .safe_fix(value.replaced("1 volume"));
            }
        },
    )
    .on(UNIMARC, &[])
    .removing(&[Removal::Shortened]);
    let findings = testing::run(&CARELESS, &record("215 ## $a1 vol.$d24 cm"));
    assert_eq!(
        findings
            .iter()
            .map(|finding| finding.fix.as_ref().unwrap().safe)
            .collect::<Vec<_>>(),
        [true, false]
    );
}

#[test]
#[ignore = "needs ../shared"]
fn the_recorded_cases_of_harm_give_the_right_value_or_are_left() {
    #[derive(Deserialize)]
    struct Case {
        kind: String,
        leader: Option<String>,
        fields: Vec<String>,
        expect: String,
    }
    let cases = std::fs::read_to_string(shared("cases/cataloguing.jsonl")).unwrap();
    let cases = cases
        .lines()
        .filter(|line| line.contains(r#""kind": "bad-"#));
    let mut count = 0;
    for case in cases.map(|line| serde_json::from_str::<Case>(line).unwrap()) {
        let replaced = |line: &&str| case.fields.iter().any(|field| field[..3] == line[..3]);
        let mut lines: Vec<_> = BOOK.lines().filter(|line| !replaced(line)).collect();
        lines.extend(
            case.fields
                .iter()
                .map(String::as_str)
                .filter(|field| field.len() > 3),
        );
        let mut before = record(&lines.join("\n"));
        before
            .leader
            .set(0, case.leader.as_deref().unwrap_or_default());
        let mut after = before.clone();
        if case.kind == "bad-fix" {
            apply_fixes(&mut after, &PROFILE, |_, fix| fix.safe);
        } else {
            after = upgrade(&before, &PROFILE).record;
        }
        for field in record(&case.expect).fields {
            let tag = field.tag.as_str();
            let is_left = before.has(tag) && before.field(tag) == after.field(tag);
            assert!(
                after.fields.contains(&field) || is_left,
                "{} from\n{}",
                case.expect,
                text::write(&after)
            );
        }
        count += 1;
    }
    assert!(count >= 15);
}
