//! What a plan links, what it leaves, and what one choice settles.

use super::*;
use crate::authority::Numbering;
use crate::authority::matching::Standing;
use crate::formats::{Parsed, text};
use crate::record::Record;
use crate::testing::{FRANCE, HUGO, record, shelf};

const WINE: &str =
    "LDR 00000cx##j2200000###45##\n001 027253031\n152 ## $brameau\n250 ## $aVin\n450 ## $aPinard";
const NAMESAKE: &str =
    "LDR 00000cx##a2200000###45##\n001 026685248\n200 #1 $aHugo$bVictor$f1802-1885$cmédecin";

fn book(line: &str) -> Record {
    record(&format!("200 1# $aT\n{line}"))
}

fn plan_in(numbering: Numbering, sources: &[&[&str]], lines: &[&str]) -> Plan {
    let mut census = Census::default();
    for line in lines {
        census.add(&Parsed {
            record: book(line),
            ..Parsed::default()
        });
    }
    let source = |records: &&[&str]| LinkSource::Local(shelf(records.iter().copied().map(record)));
    let finder = Finder::new(sources.iter().map(source).collect(), None);
    Plan::new(&census, finder, numbering, &Progress::default()).unwrap()
}

fn plan(authorities: &[&str], lines: &[&str]) -> Plan {
    plan_in(Numbering::Standard, &[authorities], lines)
}

fn after(plan: &Plan, line: &str) -> Option<String> {
    Some(text::write_field(&plan.linked(&book(line))?.fields[1]))
}

fn linked(authorities: &[&str], line: &str) -> Option<String> {
    after(&plan(authorities, &[line]), line)
}

#[test]
fn a_name_with_its_dates_is_linked_unless_two_authorities_have_both() {
    let line = "702 #| $aHugo$bVictor$f1802-1885$4730";
    assert_eq!(
        linked(&[HUGO], line).unwrap(),
        "702 #| $3026927608$aHugo$bVictor$f1802-1885$4730"
    );
    assert_eq!(linked(&[HUGO, HUGO], line), linked(&[HUGO], line));
    assert_eq!(linked(&[HUGO, NAMESAKE], line), None);
    // A later source does not settle what an earlier one left in doubt.
    assert_eq!(
        after(
            &plan_in(Numbering::Standard, &[&[HUGO, NAMESAKE], &[HUGO]], &[line]),
            line
        ),
        None
    );
    assert!(
        after(
            &plan_in(Numbering::Standard, &[&[FRANCE], &[HUGO]], &[line]),
            line
        )
        .is_some()
    );
}

#[test]
fn one_choice_settles_a_name_wherever_it_stands_and_the_commonest_comes_first() {
    let lines = [
        "700 #1 $aZola",
        "700 #1 $aHugo$bVictor$4070",
        "600 #1 $aHugo$bVictor$2rameau",
    ];
    let mut plan = plan(&[HUGO], &lines);
    let list = plan.work_list();
    let listed = |&index: &usize| {
        (
            plan.items[index].point.heading.text(),
            plan.items[index].uses.count,
        )
    };
    assert_eq!(
        list.iter().map(listed).collect::<Vec<_>>(),
        [("Hugo, Victor".to_owned(), 2), ("Zola".to_owned(), 1)]
    );
    assert_eq!(after(&plan, lines[1]), None);
    let item = &mut plan.items[list[0]];
    item.chosen = item.candidates.first().cloned();
    assert_eq!(
        after(&plan, lines[1]).unwrap(),
        "700 #1 $3026927608$aHugo$bVictor$f1802-1885$4070"
    );
    assert_eq!(
        after(&plan, lines[2]).unwrap(),
        "600 #1 $3026927608$aHugo$bVictor$f1802-1885$2rameau"
    );
}

#[test]
fn a_subject_is_linked_element_by_element_or_as_one_string() {
    assert_eq!(
        linked(&[WINE, FRANCE], "606 ## $aPinard$yFrance").unwrap(),
        "606 ## $3027253031$aVin$3027226794$yFrance$2rameau"
    );
    let string =
        "LDR 00000cx##c2200000###45##\n001 027218856\n152 ## $brameau\n215 ## $aFrance$z1940-1945";
    let line = "607 ## $aFrance$z1940-1945$2rameau";
    assert_eq!(
        linked(&[FRANCE, string], line).unwrap(),
        "607 ## $3027218856$aFrance$z1940-1945$2rameau"
    );
    // Without that authority, the number of France would seem to be the number of the whole.
    let plan = plan(&[FRANCE], &[line]);
    assert_eq!(after(&plan, line), None);
    assert_eq!(plan.items[0].state, State::InString);
}

#[test]
fn a_changed_form_or_a_merged_number_is_only_offered() {
    let lines = [
        "700 #1 $3026927608$931$aHugo$bVictor$f1802-....",
        "701 #1 $3028025172$aHugo$bVictor$f1802-1885",
        "702 #1 $3026927608$aZola$bÉmile",
    ];
    let mut plan = plan(&[HUGO], &lines);
    let states: Vec<_> = plan.items.iter().map(|item| item.state.clone()).collect();
    assert_eq!(
        states,
        [Standing::Changed, Standing::Merged, Standing::Unlike].map(State::Outdated)
    );
    assert!(lines.iter().all(|line| after(&plan, line).is_none()));
    plan.accept_updates();
    assert_eq!(
        after(&plan, lines[0]).unwrap(),
        "700 #1 $3026927608$931$aHugo$bVictor$f1802-1885"
    );
    assert_eq!(
        after(&plan, lines[1]).unwrap(),
        "701 #1 $3026927608$aHugo$bVictor$f1802-1885"
    );
    assert_eq!(after(&plan, lines[2]), None);
}

#[test]
fn a_catalogue_of_linked_records_is_a_source_too() {
    let catalogue = "200 1# $aT\n700 #1 $3026927608$aHugo$bVictor$f1802-1885$4070\n701 #1 $3026927609$aRoy$bAnne$f1950-....";
    assert_eq!(
        linked(&[catalogue], "702 #1 $aHugo$bVictor$f1802-1885").unwrap(),
        "702 #1 $3026927608$aHugo$bVictor$f1802-1885"
    );
    // Its check character is wrong.
    assert_eq!(linked(&[catalogue], "700 #1 $aRoy$bAnne$f1950-...."), None);
}

#[test]
fn kohas_own_number_joins_the_agencys() {
    let own = HUGO.replace("001 026927608", "001 77\n009 026927608");
    let line = "700 #1 $3026927608$aHugo$bVictor$f1802-1885";
    assert_eq!(
        after(&plan_in(Numbering::Koha, &[&[&own]], &[line]), line).unwrap(),
        "700 #1 $3026927608$977$aHugo$bVictor$f1802-1885"
    );
    assert_eq!(linked(&[&own], line), None);
}

#[test]
fn a_field_in_a_second_script_keeps_its_text() {
    assert_eq!(
        linked(&[HUGO], "700 #1 $6a01$7ca$aGjugo$bViktor$f1802-1885"),
        None
    );
}

#[test]
fn linking_keeps_an_identifier_and_never_contradicts_one() {
    let name = "$aHugo$bVictor$f1802-1885";
    let line = format!("700 #1 $oISNI0000000121200982{name}");
    assert_eq!(
        linked(&[HUGO], &line).unwrap(),
        format!("700 #1 $3026927608$oISNI0000000121200982{name}")
    );
    let at_bnf = |isni: &str| {
        format!("LDR 00000cx##a2200000###45##\n001 FRBNF119079661\n010 ## $a{isni}\n200 #| {name}")
    };
    assert_eq!(
        linked(&[&at_bnf("0000000121200982")], &line).unwrap(),
        format!("700 #1 $311907966$oISNI0000000121200982{name}")
    );
    assert_eq!(linked(&[&at_bnf("0000000121032683")], &line), None);
}

#[test]
fn an_update_keeps_what_follows_a_title_and_spares_a_namesake() {
    let bible = "LDR 00000cx##f2200000###45##\n001 027253031\n230 ## $aBible\n430 ## $aBiblia";
    let lines = [
        "500 10 $3027253031$aBiblia$mfrançais$k1990",
        "700 #1 $3026927608$aHugo$bVictor$f1950-....",
    ];
    let mut plan = plan(&[bible, HUGO], &lines);
    plan.accept_updates();
    assert_eq!(
        after(&plan, lines[0]).unwrap(),
        "500 10 $3027253031$aBible$mfrançais$k1990"
    );
    assert_eq!(after(&plan, lines[1]), None);
}

#[test]
fn a_series_is_linked_by_its_title_and_its_issn() {
    let folio = "LDR 00000nas0#2200000###450#\n001 026927608\n011 ## $a0768-0732\n110 ## $ab\n200 1# $aFolio";
    assert_eq!(
        linked(&[folio], "410 #0 $tFolio$x0768-0732$v2").unwrap(),
        "410 #0 $0026927608$tFolio$x0768-0732$v2"
    );
    for line in [
        "410 #0 $tFolio$v2",
        "410 #0 $tFolio$x0248-3653",
        "410 #0 $07$tFolio$x0768-0732",
    ] {
        assert_eq!(linked(&[folio], line), None, "{line}");
    }
    assert!(
        plan(&[HUGO], &["410 #0 $tFolio$x0768-0732"])
            .items
            .is_empty()
    );
}
