//! INTERMARC from the command line, and its conversion against BnF's own UNIMARC.

mod common;

use std::collections::BTreeMap;

use common::{BOOK, Desk, real};
use unicode_normalization::UnicodeNormalization;

const SAMPLE: &str = "intermarc-bnf-iso5426-568rec.mrc";
const FILES: [(&str, usize); 4] = [
    (SAMPLE, 258),
    ("intermarc-bnf-sru-hugo-50rec.xml", 50),
    ("intermarc-bnf-sru-sound-30rec.xml", 30),
    ("intermarc-bnf-sru-embedded-20rec.xml", 20),
];
/// The least share of records, in percent, in which a field must be BnF's.
const TARGETS: [(&str, usize); 7] = [
    ("200", 97),
    ("215", 95),
    ("210", 90),
    ("010", 90),
    ("205", 85),
    ("225", 85),
    ("700", 85),
];

fn parent(number: usize) -> String {
    format!(
        "LDR 00000n0#m#2200000###45g#\n001 FRBNF{number:08}0000009\n245 1# $aAirs {number}$u01$hVol. 1\n\n"
    )
}

fn track(number: usize, rank: usize) -> String {
    let title = format!("Plage {rank} de {number} {}", "la ".repeat(100));
    format!(
        "LDR 00000n0#d92200000###45g#\n001 FRBNF{number:08}{rank:03}0009\n245 1# $a{}\n\n",
        title.trim()
    )
}

fn to_unimarc(desk: &Desk, input: &str, more: &[&str]) -> common::Run {
    desk.pave(&[&["convert", input, "--dialect", "unimarc"], more].concat())
}

#[test]
fn sub_records_meet_their_parent_across_chunks() {
    let desk = Desk::new();
    // About 3 MB, so that several families are cut by the end of a chunk.
    let family = |number| {
        parent(number)
            + &(1..=200)
                .map(|rank| track(number, rank))
                .collect::<String>()
    };
    desk.write("in.txt", (1..=40).map(family).collect::<String>());
    to_unimarc(&desk, "in.txt", &["-o", "out.txt"])
        .exits(0)
        .tells("converted: 40; analytical sub-records folded into them: 8000")
        .tells("No mapping for subfield 245 $u: 40");
    let text = desk.text("out.txt");
    let records: Vec<_> = text.split("LDR").skip(1).collect();
    assert_eq!(records.len(), 40);
    for (record, number) in records.iter().zip(1..) {
        let tracks: Vec<_> = record
            .lines()
            .filter(|line| line.starts_with("464"))
            .collect();
        assert_eq!(tracks.len(), 200);
        for (track, rank) in tracks.iter().zip(1..) {
            assert!(
                track.starts_with(&format!(
                    "464 #1 $9a{rank:03}000$tPlage {rank} de {number} "
                )),
                "{track}"
            );
        }
    }
}

#[test]
fn unimarc_passes_through_an_orphan_stands_alone_and_marc_21_is_set_aside() {
    let desk = Desk::new();
    let marc21 = "LDR 00000nam#a2200000#a#4500\n100 1# $aChabon, Michael.\n245 10 $aSummerland\n\n";
    desk.write("in.txt", [&track(7, 1), marc21, &parent(1), BOOK].concat());
    to_unimarc(&desk, "in.txt", &["-o", "out.txt"])
        .exits(1)
        .tells("converted on its own")
        .tells("MARC 21");
    let out = desk.text("out.txt");
    let titles: Vec<_> = out.lines().filter(|line| line.starts_with("200")).collect();
    assert!(
        titles.len() == 3 && titles[0].contains("Plage 1") && titles[1].contains("Airs 1"),
        "{out}"
    );
    assert!(BOOK.lines().skip(1).all(|line| out.contains(line)), "{out}");
    assert!(desk.text("out.txt.rejected").contains("Summerland"));
}

#[test]
fn a_library_adds_to_the_mapping() {
    let desk = Desk::new();
    let folder = desk.home().join("config/intermarc");
    std::fs::create_dir_all(&folder).unwrap();
    let lines = r#"(version: 1, fields: [(from: ["930"], to: "995", recode: {'a': 'k'})], roles: {"620": "3999"})"#;
    std::fs::write(folder.join("local.ron"), lines).unwrap();
    desk.write(
        "in.txt",
        format!(
            "{}\n700 ## $aRoy$43999\n930 ## $aG-20843\n",
            parent(1).trim_end()
        ),
    );
    let out = to_unimarc(&desk, "in.txt", &["-o", "-", "--to", "text"])
        .exits(0)
        .stdout;
    assert!(
        out.contains("995 ## $kG-20843") && out.contains("702 #| $aRoy$4620"),
        "{out}"
    );
}

/// A record's fields by tag, in NFC, without non-filing marks and link subfields.
type Fields = BTreeMap<String, Vec<String>>;

fn comparable(desk: &Desk, file: &str) -> Vec<Fields> {
    let text = desk
        .pave(&["convert", file, "-o", "-", "--to", "text"])
        .exits(0)
        .stdout;
    let text: String = text
        .replace("{U+0098}", "")
        .replace("{U+009C}", "")
        .nfc()
        .collect();
    let of_record = |record: &str| {
        let mut fields = Fields::new();
        for (tag, rest) in record
            .lines()
            .skip(1)
            .filter_map(|line| line.split_once(' '))
        {
            let mut parts = rest.split('$');
            let indicators = parts.next();
            let kept = indicators
                .into_iter()
                .chain(parts.filter(|part| !part.starts_with(['0', '3', '6', '7', '9'])));
            fields
                .entry(tag.to_owned())
                .or_default()
                .push(kept.collect::<Vec<_>>().join("$"));
        }
        fields
    };
    text.split("LDR ").skip(1).map(of_record).collect()
}

/// Ours and BnF's, for each record that both files hold under one 001.
fn pairs(intermarc: &str, unimarc: &str) -> Vec<(Fields, Fields)> {
    let desk = Desk::new();
    to_unimarc(&desk, &real(intermarc), &["-o", "ours.mrc"]).exits(0);
    let theirs = comparable(&desk, &real(unimarc));
    let paired = |ours: Fields| {
        Some((
            ours.clone(),
            theirs
                .iter()
                .find(|other| other["001"] == ours["001"])?
                .clone(),
        ))
    };
    comparable(&desk, "ours.mrc")
        .into_iter()
        .filter_map(paired)
        .collect()
}

/// In how many records the field is identical, and how many have it on either side.
fn share<'a>(pairs: impl Iterator<Item = &'a (Fields, Fields)>, tag: &str) -> (usize, usize) {
    let having = pairs.filter(|(ours, theirs)| ours.contains_key(tag) || theirs.contains_key(tag));
    having.fold((0, 0), |(same, all), (ours, theirs)| {
        (
            same + usize::from(ours.get(tag) == theirs.get(tag)),
            all + 1,
        )
    })
}

#[test]
#[ignore = "needs ../shared"]
fn the_conversion_agrees_with_bnfs_own_unimarc() {
    let sample = pairs(SAMPLE, "bnf-iso5426-258rec.mrc");
    let recent = pairs(FILES[1].0, "bnf-sru-hugo-50rec.xml");
    assert_eq!((sample.len(), recent.len()), (258, 9));
    // A share must not rest on one part of the sample.
    let quarter = || sample.iter().skip(3).step_by(4);
    let tags: std::collections::BTreeSet<_> = sample
        .iter()
        .flat_map(|(_, theirs)| theirs.keys())
        .collect();
    for tag in tags {
        let shares = [
            share(sample.iter(), tag),
            share(quarter(), tag),
            share(recent.iter(), tag),
        ];
        println!(
            "| {tag} | {} |",
            shares
                .map(|(same, all)| format!("{same}/{all}"))
                .join(" | ")
        );
    }
    for (tag, target) in TARGETS {
        for (same, all) in [share(sample.iter(), tag), share(quarter(), tag)] {
            assert!(all > 0 && same * 100 >= target * all, "{tag}: {same}/{all}");
        }
    }
    for tag in ["200", "210", "215"] {
        let (same, all) = share(recent.iter(), tag);
        assert_eq!(same, all, "{tag}");
    }
}

#[test]
#[ignore = "needs ../shared and yaz-marcdump"]
fn every_file_converts_to_valid_unimarc_for_koha_and_pmb() {
    let desk = Desk::new();
    for (file, records) in FILES {
        for system in ["koha", "pmb"] {
            to_unimarc(&desk, &real(file), &["-o", "out.mrc", "--for", system]).exits(0);
            let dump = desk.tool("yaz-marcdump", &["out.mrc"]).quietly().stdout;
            assert_eq!(
                dump.lines()
                    .filter(|line| line.starts_with("001 FRBNF"))
                    .count(),
                records,
                "{file}"
            );
        }
        to_unimarc(&desk, &real(file), &["-o", "out.mrc"]).exits(0);
        let check = desk.pave(&["check", "out.mrc", "--profile", "unimarc"]);
        assert_eq!(check.code, Some(0), "{file}: {}", check.stdout);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_record_has_a_title_area_with_no_bar_and_no_code() {
    let desk = Desk::new();
    for ((file, _), described) in FILES.into_iter().zip([565, 50, 30, 20]) {
        let titles = desk
            .pave(&["isbd", &real(file), "--area", "1"])
            .exits(0)
            .stdout;
        // Three sub-records of the sample have only a uniform title.
        assert_eq!(
            titles.lines().filter(|line| !line.is_empty()).count(),
            described,
            "{file}"
        );
        assert!(
            !titles.contains(['|', '\u{98}', '\u{9c}']) && !titles.contains("....b"),
            "{file}"
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn an_intermarc_file_that_is_not_converted_comes_back_byte_for_byte() {
    let desk = Desk::new();
    desk.pave(&[
        "convert",
        &real(SAMPLE),
        "-o",
        "out.mrc",
        "--encoding",
        "keep",
    ])
    .exits(0);
    assert!(desk.read("out.mrc") == std::fs::read(real(SAMPLE)).unwrap());
    // Through XML, the leader still says what kind of document each record is.
    desk.pave(&["convert", &real(SAMPLE), "-o", "out.xml"])
        .exits(0);
    let converted = |input: &str| {
        to_unimarc(&desk, input, &["-o", "-", "--to", "text"])
            .exits(0)
            .stdout
    };
    assert!(converted("out.xml") == converted(&real(SAMPLE)));
}
