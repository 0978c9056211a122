//! The exports of every real file, along Koha's staging path and against PMB's conditions.

mod common;

use common::{BOOK, Desk, Run, real, real_files, shared};

const LOADABLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/common/loadable.py");
const STAGING: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/common/koha_staging.pl");

/// The path of each real file of records that ISO 2709 can hold.
fn files() -> Vec<String> {
    let mut paths: Vec<_> = real_files().iter().map(|name| real(name)).collect();
    for entry in std::fs::read_dir(shared("deliveries")).unwrap() {
        let path = entry.unwrap().path().display().to_string();
        if [".mrc", ".xml"].iter().any(|end| path.ends_with(end)) {
            paths.push(path);
        }
    }
    paths.retain(|path| !path.contains("oversize"));
    paths
}

/// An export, in the desk's file `out`.
struct Exported {
    /// How many records the file should hold.
    count: usize,
    /// The numbers, in the output, of those that are not UNIMARC.
    others: Vec<String>,
}

fn export(desk: &Desk, path: &str, options: &[&str]) -> Exported {
    let run = desk.pave(&[&["convert", path, "-o", "-"], options].concat());
    desk.write("out", &run.bytes);
    let told = |words: &str| run.stderr.matches(words).count();
    assert_eq!(
        told("not written ("),
        told("no title proper"),
        "{path}: {}",
        run.stderr
    );
    let named = path
        .rsplit_once("rec.")
        .and_then(|(start, _)| start.rsplit('-').next());
    let read: usize = named.map_or(1, |count| count.parse().unwrap());
    let untitled = numbers(&run, "no title proper");
    let others = numbers(&run, "none of the UNIMARC adjustments");
    let others = if others.len() == read {
        vec!["all".to_owned()]
    } else {
        let written_as =
            |number: &usize| number - untitled.iter().filter(|other| *other < number).count();
        others
            .iter()
            .map(|number| written_as(number).to_string())
            .collect()
    };
    Exported {
        count: read - untitled.len() + told("embedded sub-record"),
        others,
    }
}

/// The numbers of the records of which standard error says `words`.
fn numbers(run: &Run, words: &str) -> Vec<usize> {
    let number = |line: &str| {
        let (_, rest) = line.split_once(": record ").unwrap();
        rest.split(' ')
            .next()
            .unwrap()
            .replace(',', "")
            .parse()
            .unwrap()
    };
    run.stderr
        .lines()
        .filter(|line| line.contains(words))
        .map(number)
        .collect()
}

#[track_caller]
fn assert_counts(run: &Run, count: usize, path: &str) {
    assert_eq!(
        (run.stdout.trim(), run.stderr.as_str()),
        (&*count.to_string(), ""),
        "{path}"
    );
}

fn assert_conditions_of(system: &str) {
    let desk = Desk::new();
    for path in files() {
        let exported = export(&desk, &path, &["--for", system]);
        // yaz puts its complaints among the records.
        assert_eq!(
            desk.tool("yaz-marcdump", &["-n", "out"]).quietly().stdout,
            "",
            "{path}"
        );
        let mut arguments = vec![LOADABLE, "out", system];
        arguments.extend(exported.others.iter().map(String::as_str));
        assert_counts(&desk.tool("python3", &arguments), exported.count, &path);
    }
}

fn assert_staged_whole(format: &str, imprint: &str) {
    let desk = Desk::new();
    for path in files() {
        let exported = export(
            &desk,
            &path,
            &["--for", "koha", "--to", format, "--imprint", imprint],
        );
        let mut arguments = vec![STAGING, "out", format];
        arguments.extend(exported.others.iter().map(String::as_str));
        assert_counts(&desk.tool("perl", &arguments), exported.count, &path);
    }
}

#[test]
#[ignore = "needs ../shared, yaz and pymarc"]
fn exports_for_pmb_meet_its_conditions() {
    assert_conditions_of("pmb");
}

#[test]
#[ignore = "needs ../shared, yaz and pymarc"]
fn exports_for_koha_meet_its_conditions() {
    assert_conditions_of("koha");
}

#[test]
#[ignore = "needs ../shared and Perl's MARC::File::XML"]
fn koha_stages_marcxml_whole() {
    assert_staged_whole("marcxml", "keep");
}

#[test]
#[ignore = "needs ../shared and Perl's MARC::File::XML"]
fn koha_stages_iso_2709_with_a_210_whole() {
    assert_staged_whole("iso2709", "210");
}

#[test]
#[ignore = "needs Perl's MARC::File::XML"]
fn the_replay_sees_what_a_long_note_loses_without_the_preset() {
    let desk = Desk::new();
    desk.write(
        "in.txt",
        format!("{BOOK}330 ## $a{}\n700 #1 $aHugo\n", "x".repeat(12_000)),
    );
    desk.pave(&["convert", "in.txt", "-o", "out.xml"]).quietly();
    desk.tool("perl", &[STAGING, "out.xml", "marcxml"])
        .tells("record 1, stored");
}
