//! The recorded misses, false alarms and ISBD areas, and a public library's real catalogue.

use serde::Deserialize;

use super::{profile, serious};
use crate::isbd::Isbd;
use crate::record::Record;
use crate::rules::{apply_fixes, check};
use crate::testing::{BOOK, read_all, record, shared};

#[derive(Deserialize)]
struct Case {
    kind: String,
    profile: String,
    leader: Option<String>,
    /// They replace those of the same tag in a sound book, and a bare tag removes them.
    fields: Vec<String>,
    tag: Option<String>,
    rule: Option<String>,
    area: Option<usize>,
    expect: String,
}

impl Case {
    fn record(&self) -> Record {
        let is_kept = |line: &&str| self.fields.iter().all(|field| field[..3] != line[..3]);
        let book = BOOK
            .replace("Victor Hugo", "Albert Camus")
            .replace("Hugo$bVictor$f1802-1885", "Camus$bAlbert$f1913-1960")
            .replace(
                "225 2# $aFolio$v6678\n410 #0 $tFolio$x0768-0732$v6678\n",
                "",
            );
        let mut lines: Vec<_> = book.lines().filter(is_kept).map(str::to_owned).collect();
        if let Some(leader) = &self.leader {
            lines[0] = format!("LDR {}", leader.replace(' ', "#"));
        }
        let own = self.fields.iter().filter(|field| field.len() > 3);
        lines.extend(own.map(|field| field.replace('{', "\u{98}").replace('}', "\u{9c}")));
        lines[1..].sort_by_key(|line| line[..3].to_owned());
        record(&lines.join("\n"))
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_recorded_faults_are_found_and_the_false_alarms_are_gone() {
    let cases = std::fs::read_to_string(shared("cases/cataloguing.jsonl")).unwrap();
    let mut failed = Vec::new();
    for line in cases.lines() {
        let case: Case = serde_json::from_str(line).unwrap();
        let record = case.record();
        let findings = check(&record, &profile(&case.profile));
        let is_right = match case.kind.as_str() {
            "miss" => findings
                .iter()
                .any(|finding| Some(finding.place.tag(&record).as_str()) == case.tag.as_deref()),
            "false-alarm" => findings
                .iter()
                .all(|finding| Some(&*finding.rule) != case.rule.as_deref()),
            "isbd" => Isbd::of(&record).unwrap().areas[case.area.unwrap()].text() == case.expect,
            _ => true,
        };
        if !is_right {
            failed.push(case.fields);
        }
    }
    assert!(failed.is_empty(), "{failed:#?}");
}

#[test]
#[ignore = "needs ../shared"]
fn a_koha_catalogue_has_less_than_a_warning_a_record_once_it_is_mended() {
    let koha = profile("koha");
    let files = [
        "koha-roubaix-suppliers-900rec.mrc",
        "koha-vitre-utf8-74rec.mrc",
    ];
    let read = |name| read_all(&std::fs::read(shared("deliveries").join(name)).unwrap());
    let mut records: Vec<_> = files
        .into_iter()
        .flat_map(read)
        .map(|parsed| parsed.unwrap().record)
        .collect();
    let mut left = 0;
    for record in &mut records {
        apply_fixes(record, &koha, |_, fix| fix.safe);
        left += serious(record, &koha).len();
    }
    assert!(left < records.len(), "{left} in {} records", records.len());
}
