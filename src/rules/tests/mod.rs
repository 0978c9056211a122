//! All the rules together: on the templates, on damaged records, and on real files.

mod cases;
mod example;
mod harm;
mod pages;
mod rewording;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde::Deserialize;

use super::*;
use crate::data::DataKind;
use crate::dialect::Dialect;
use crate::formats::text;
use crate::i18n::Language;
use crate::record::Record;
use crate::record::{Edit, Field, Indicator, Subfield};
use crate::rules::engine::values;
use crate::testing::{BOOK, real_files, real_records, record};

fn profile(name: &str) -> Profile {
    Profile::named(name).unwrap()
}

fn serious(record: &Record, profile: &Profile) -> Vec<Finding> {
    check(record, profile)
        .into_iter()
        .filter(|finding| finding.severity > Severity::Hint)
        .collect()
}

#[test]
fn a_proper_book_has_no_error_or_warning_in_any_profile() {
    for (name, _) in Profile::available(&[]) {
        assert_eq!(serious(&record(BOOK), &profile(&name)), [], "{name}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_rules_that_mend_are_enough_for_the_safe_fixes() {
    let [whole, pruned] = [profile("koha"), profile("koha").for_safe_fixes()];
    for record in crate::testing::delivered_records() {
        let [one, other] = [&whole, &pruned].map(|profile| {
            let mut mended = record.clone();
            apply_fixes(&mut mended, profile, |_, fix| fix.safe);
            mended
        });
        assert_eq!(one, other);
    }
}

#[test]
fn a_record_s_findings_do_not_depend_on_those_checked_with_it() {
    let wordy = BOOK.replace("1 volume (534 pages)", "1 vol. (534 p.)");
    let records = [
        wordy.clone(),
        "LDR 00000nam##2200000#a#4500\n100 1# $aHugo, Victor\n245 10 $aPoems".to_owned(),
        wordy.replace("214 #0", "210 ##"),
        "LDR 00000n0#m#2200000###45a#\n100 ## $aHugo\n245 1# $aPoèmes :".to_owned(),
        wordy.replace("frey50", "engy50"),
        BOOK.replace("-286201-4", "-286201-5"),
    ]
    .map(|lines| record(&lines));
    let profile = profile("rda-fr");
    let together = check_run(&records.each_ref(), &profile);
    assert_eq!(
        together,
        records.each_ref().map(|record| check(record, &profile))
    );
    // One abbreviation weighs differently in a current record, an older one and a foreign one.
    let on_extent = |rank: usize| {
        let on_215 = together[rank]
            .iter()
            .filter(|finding| finding.place.tag(&records[rank]).is("215"));
        on_215.map(|finding| finding.severity).max()
    };
    assert_eq!(
        [0, 2, 4].map(on_extent),
        [Some(Severity::Warning), Some(Severity::Hint), None]
    );
}

#[test]
fn one_fault_in_a_sound_record_gives_one_finding() {
    let profile = Profile::named("rda-fr").unwrap();
    let fired = |lines: &str| {
        check(&record(lines), &profile)
            .into_iter()
            .map(|found| found.rule)
            .collect::<Vec<_>>()
    };
    assert_eq!(fired(BOOK), [""; 0]);
    for (right, wrong, rule) in [
        (
            "$a{U+0098}Les {U+009C}contemplations",
            "",
            "title-proper-missing",
        ),
        (
            "contemplations$f",
            "contemplations / $f",
            "typed-punctuation",
        ),
        ("Victor Hugo", "Victor Hugo,... [et al.]", "names-omitted"),
        ("Victor Hugo", "Victor  Hugo ", "double-space"),
        ("Victor Hugo", "VictorÂ\u{a0}Hugo", "text-encoded-twice"),
        ("$a[Paris]", "$a[Paris] :", "typed-punctuation"),
        ("$a[Paris]", "$a[S.l.]", "place-unknown"),
        ("Gallimard", "Gallimard,", "typed-punctuation"),
        ("(534 pages)", "(534 pages) ;", "typed-punctuation"),
        (
            "1 volume (534 pages)",
            "1 vol. (534 p.)",
            "extent-abbreviation",
        ),
        (
            "####m##y0frey50######ba",
            "#m#y0frey50#ba",
            "general-data-length",
        ),
        ("$aFolio$v6678", "$a(Folio$v6678)", "series-parentheses"),
        ("$4070", "$4", "role-missing"),
        ("$anga", "$anxx", "type-code"),
        ("Gallimard", "[s.n.]", "publisher-unknown"),
        ("$cGallimard", "", "publisher-missing"),
        ("$dDL 2019", "", "imprint-date-missing"),
        ("DL 2019", "cop. 2019", "copyright-as-publication"),
        ("DL 2019", "ca 2019", "date-estimate-form"),
        ("DL 2019", "2019?", "date-estimate-brackets"),
        ("DL 2019", "[201-]", "date-estimate-form"),
        ("DL 2019", "MMXIX", "date-roman"),
        ("DL 2019", "[s.d.]", "date-unknown"),
        (
            "214 #0 $a[Paris]$cGallimard$dDL 2019\n",
            "",
            "imprint-missing",
        ),
        ("1 volume (534 pages)", "534 p.", "extent-abbreviation"),
        ("18 cm", "18cm", "dimensions-form"),
        ("$anga", "$avcc", "carrier-against-media"),
        ("$ctxt", "$ctexte", "type-code"),
        ("101 0# $afre", "101 0# $a", "language-missing"),
        (
            "410 #0 $tFolio$x0768-0732$v6678\n",
            "",
            "series-link-missing",
        ),
    ] {
        assert_eq!(fired(&BOOK.replacen(right, wrong, 1)), [rule], "{wrong}");
    }
}

/// What a cataloguer would enter in each template, besides a title.
fn entered(template: &str) -> String {
    let published = "214 #0 $aParis$cSeuil$d2019";
    let author = "700 #1 $aMartin$bAnne$4070";
    let issued = "011 ## $a0768-0732\n207 #0 $aNo 1 (2019)-\n214 #0 $aParis$cSeuil$d2019-\n326 ## $aMensuel\n710 02 $aSeuil$4475";
    let online = "215 ## $a1 ressource dématérialisée";
    let url = "856 4# $uhttps://example.org/a";
    let extent = match template {
        "periodical" => return issued.to_owned(),
        "online-periodical" => return format!("{issued}\n{url}"),
        "thesis" => {
            return format!(
                "214 #1 $d2019\n215 ## $a1 volume (312 pages)$d30 cm\n{author}\n029 ## $aFR$b2019LYSE1001\n\
                 328 #0 $bThèse de doctorat$cPhysique$eLyon$d2019\n\
                 608 ## $aThèses et écrits académiques$2rameau\n686 ## $a530$2TEF"
            );
        }
        "component" => {
            return format!(
                "214 #0 $d2019\n215 ## $apages 12-20\n305 ## $aIn : Esprit\n463 #1 $tEsprit$v452\n{author}"
            );
        }
        "e-book" => &format!("{online}\n{url}"),
        "book" | "large-print" | "conference" => "215 ## $a1 volume (212 pages)$d21 cm",
        "comic" | "exhibition" => "215 ## $a1 volume (48 pages)$cillustrations en couleurs$d30 cm",
        "set" => "215 ## $a2 volumes (329, 412 pages)$d24 cm",
        "audio-cd" | "audiobook" => "215 ## $a1 CD audio (57 min)",
        "video" => "215 ## $a1 DVD vidéo (1 h 32 min)$ccouleurs",
        "score" => "215 ## $a1 partition (24 pages)$d31 cm",
        "map" => "206 0# $b1:25 000\n215 ## $a1 carte$ccouleurs$d96 x 132 cm",
        "still-image" => "215 ## $a1 affiche$ccouleurs$d60 x 40 cm",
        "game" => "215 ## $a1 jeu (1 plateau, 48 cartes)",
        other => panic!("say how the template {other} is filled in"),
    };
    format!("{published}\n{extent}\n{author}")
}

#[test]
fn a_template_filled_in_properly_has_no_error_or_warning() {
    #[derive(Deserialize)]
    struct Template {
        id: String,
        fields: Vec<String>,
    }
    let templates = DataKind::Templates.load::<Template>();
    assert!(templates.len() > 10);
    for Template { id, fields } in templates {
        if id.starts_with("authority-") {
            continue;
        }
        let given = fields
            .join("\n")
            .replace("$a########d####", "$a20261221d2019")
            .replace("$a########a####", "$a20261221a2019");
        let filled = record(&format!(
            "{given}\n001 1\n200 1# $aHorizons$fAnne Martin\n{}\n801 #0 $aFR$c20261221",
            entered(&id)
        ));
        for name in ["rda-fr", "sudoc", "bnf", "koha", "pmb"] {
            assert_eq!(serious(&filled, &profile(name)), [], "{id} under {name}");
        }
    }
}

/// Whether each edit touches only the field of the finding, or adds a field.
fn stays_in_place(finding: &Finding, edits: &[Edit]) -> bool {
    edits.iter().all(|edit| match edit {
        Edit::SetValue(path, _) | Edit::RemoveSubfield(path) => {
            finding.place.field() == Some(path.field)
        }
        Edit::ReplaceField(index, _) | Edit::RemoveField(index) => {
            finding.place.field() == Some(*index)
        }
        Edit::InsertField(_) | Edit::SetLeader(..) => true,
    })
}

/// What is wrong with each fix on the record: it must remove its finding, raise no error, and change nothing else.
fn faults_of_fixes(before: &Record, profile: &Profile) -> Vec<String> {
    let found = check(before, profile);
    let count = |findings: &[Finding], rule: &str| {
        findings
            .iter()
            .filter(|finding| finding.rule == rule)
            .count()
    };
    let mut faults = Vec::new();
    for (finding, fix) in found
        .iter()
        .filter_map(|finding| Some((finding, finding.fix.as_ref()?)))
    {
        let mut after = before.clone();
        fix.apply(&mut after);
        let left = check(&after, profile);
        let is_same =
            |other: &Finding| other.rule == finding.rule && other.message == finding.message;
        let same = |findings: &[Finding]| findings.iter().filter(|other| is_same(other)).count();
        let new_error = left.iter().find(|new| {
            new.severity == Severity::Error && count(&left, &new.rule) > count(&found, &new.rule)
        });
        let touched: Vec<_> = before
            .fields
            .iter()
            .filter(|field| !after.fields.contains(field))
            .collect();
        let own_tag = finding.place.tag(before);
        // A fix may reach the twin of its field, or the other statements of the imprint.
        let is_related =
            |field: &&Field| field.tag == own_tag || (field.tag.is("21X") && own_tag.is("21X"));
        // The upgrade is of the whole description; its own tests say what it leaves alone.
        let is_wide = finding.rule == "older-record";
        let fault = if same(&left) >= same(&found) {
            "leaves its finding".to_owned()
        } else if let Some(new) = new_error {
            format!("raises {}", new.rule)
        } else if !is_wide
            && !stays_in_place(finding, &fix.edits(before))
            && !touched.iter().all(is_related)
        {
            "changes another field".to_owned()
        } else {
            continue;
        };
        let lines: Vec<_> = touched.into_iter().map(text::write_field).collect();
        let new = after
            .fields
            .iter()
            .filter(|field| !before.fields.contains(field));
        faults.push(format!(
            "{} {fault}: {lines:?} to {:?}",
            finding.rule,
            new.map(text::write_field).collect::<Vec<_>>()
        ));
    }
    faults
}

#[rustfmt::skip]
const SLIPS: &[&str] = &[
    " :", " /", " ;", ",", " =", "= ", "=", "  ", " ", "\n", "\u{ad}", "\u{98}", "\u{9c}", "Ã©", "e\u{301}", "語", "[", "]", "(",
    ")", "...", ",...", "... [et al.]", " [sic]", " (...)", " : roman", " / par X", "J. S. Bach", "T.U.E.I. ", "Etat ", "tome ",
    "Vol. ", "2ème ", "ISSN ", "ISBN ", "0768-0732", "9782072862014", "X", "[S.l.]", "[s.n.]", "[s.d.]", "cop. 2002", "impr. 2012",
    "[ca 1981]", "1967-72", "MMXIV", "?", "1 vol. (212 p.)", "ill. en coul.", "17,2 cm.", "15 €", "FRE", "fr", "nouv. éd.",
];

#[rustfmt::skip]
const FIELDS: &[&str] = &[
    "200 1# $aAutre", "205 ## $a2e édition", "207 #0 $an° 1-", "210 ## $aParis$cSeuil$d1999", "214 #4 $dC 2018", "214 #3 $aTours$cMame",
    "225 1# $aFolio$x0768-0732", "300 ## $aNote", "423 ## $tNana", "454 ## $tTraduit de : Emma", "517 1# $aNana", "520 1# $aNana",
    "700 #1 $aZola$4070", "710 02 $aSénat$4070", "702 #1 $aPoe$4730", "102 ## $aFR", "105 ## $ay###z###000yy", "011 ## $a0768-0732",
];

#[derive(Clone, Debug)]
enum Damage {
    Insert(Index, Index, &'static str),
    Append(Index, &'static str),
    Replace(Index, &'static str),
    AddSubfield(Index, char, &'static str),
    RemoveSubfield(Index),
    AddField(&'static str),
    Indicator(Index, usize, char),
}

fn damage() -> impl Strategy<Value = Damage> {
    let index = any::<Index>;
    let slip = || select(SLIPS);
    prop_oneof![
        (index(), index(), slip()).prop_map(|(value, at, slip)| Damage::Insert(value, at, slip)),
        (index(), slip()).prop_map(|(value, slip)| Damage::Append(value, slip)),
        (index(), slip()).prop_map(|(value, slip)| Damage::Replace(value, slip)),
        (
            index(),
            select(&['a', 'c', 'd', 'e', 'f', 'g', 'v', 'x', 'z'][..]),
            slip()
        )
            .prop_map(|(value, code, slip)| Damage::AddSubfield(value, code, slip)),
        index().prop_map(Damage::RemoveSubfield),
        select(FIELDS).prop_map(Damage::AddField),
        (index(), 0..2_usize, select(&[' ', '0', '1', '2', '4'][..]))
            .prop_map(|(value, rank, code)| Damage::Indicator(value, rank, code)),
    ]
}

fn damaged(damages: &[Damage]) -> Record {
    let mut book = record(BOOK);
    for damage in damages {
        let fields = book
            .fields
            .iter()
            .enumerate()
            .filter(|(_, field)| !field.tag.is_control());
        let paths: Vec<_> = fields
            .flat_map(|(index, field)| values::values_of(index, field))
            .map(|value| value.path)
            .collect();
        match *damage {
            Damage::AddField(line) => {
                book.insert(record(line).fields.remove(0));
            }
            Damage::RemoveSubfield(value) => {
                book.apply(&[Edit::RemoveSubfield(*value.get(&paths))]);
            }
            Damage::Replace(value, slip) => {
                book.apply(&[Edit::SetValue(*value.get(&paths), slip.into())]);
            }
            Damage::Indicator(value, rank, code) => {
                book.fields[value.get(&paths).field].indicators[rank] = Indicator(code);
            }
            Damage::AddSubfield(value, code, slip) => {
                let path = value.get(&paths);
                book.fields[path.field]
                    .subfields
                    .insert(path.subfield + 1, Subfield::new(code, slip));
            }
            Damage::Append(value, slip) | Damage::Insert(value, _, slip) => {
                let path = value.get(&paths);
                let text = &mut book.fields[path.field].subfields[path.subfield].value;
                let at = if let Damage::Insert(_, at, _) = damage {
                    at.index(text.len() + 1)
                } else {
                    text.len()
                };
                text.insert_str(text.floor_char_boundary(at), slip);
            }
        }
    }
    book
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: std::env::var("PROPTEST_CASES").map_or(600, |cases| cases.parse().unwrap()),
        rng_seed: proptest::test_runner::RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_fix_removes_its_finding_raises_no_error_and_changes_nothing_else(damages in prop::collection::vec(damage(), 1..4)) {
        static SUDOC: std::sync::LazyLock<Profile> = std::sync::LazyLock::new(|| profile("sudoc"));
        let mut book = damaged(&damages);
        prop_assert_eq!(faults_of_fixes(&book, &SUDOC), [""; 0]);
        apply_fixes(&mut book, &SUDOC, |_, _| true);
        prop_assert_eq!(check(&book, &SUDOC).into_iter().find(|finding| finding.fix.is_some()), None);
    }
}

fn unimarc_records(name: &str) -> impl Iterator<Item = (usize, Record)> + use<> {
    (1..)
        .zip(real_records(name))
        .filter(|(_, record)| Dialect::of(record) == Dialect::Unimarc)
}

#[test]
#[ignore = "needs ../shared"]
fn the_fixes_on_real_records_are_sound() {
    let profile = profile("sudoc");
    let mut faults = Vec::new();
    for name in real_files() {
        for (number, record) in unimarc_records(&name) {
            faults.extend(
                faults_of_fixes(&record, &profile)
                    .into_iter()
                    .map(|fault| format!("{name} {number}: {fault}")),
            );
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs ../shared"]
fn few_of_the_bnf_s_records_have_findings_under_its_profile() {
    let profile = profile("bnf");
    let records = real_files()
        .into_iter()
        .filter(|name| name.starts_with("bnf-"))
        .flat_map(|name| unimarc_records(&name));
    let findings: Vec<_> = records
        .map(|(_, record)| serious(&record, &profile))
        .collect();
    let with_errors = findings
        .iter()
        .filter(|found| found.iter().any(|one| one.severity == Severity::Error))
        .count();
    let records = findings.len();
    let total = findings.iter().map(Vec::len).sum::<usize>();
    println!("{records} records, {with_errors} with errors, {total} errors and warnings");
    assert!(records > 500 && with_errors * 100 <= records * 3 && total * 2 <= records);
}

#[test]
#[ignore = "needs ../shared"]
fn every_message_on_real_records_is_whole_in_both_languages() {
    let profile = profile("sudoc");
    for (_, record) in real_files().iter().flat_map(|name| unimarc_records(name)) {
        for finding in check(&record, &profile) {
            for text in Language::ALL.map(|language| finding.message.in_language(language)) {
                assert!(!text.contains("{$") && text != finding.message.id, "{text}");
            }
        }
    }
}
