//! `pave link`, from files and from a stub of IdRef and of the BnF; and what `pave check` makes of links.

mod common;
#[path = "../src/remote/stub.rs"]
mod stub;

use std::collections::HashMap;

use common::{Desk, real, real_files, shared};
use regex::Regex;
use stub::{Reply, Stub};

const HUGO: &str = "LDR 00000cx##a2200000###45##
001 026927608
200 #1 $7ba0yba0y$90$aHugo$bVictor$f1802-1885
";

/// One record for each field.
fn books(fields: &[&str]) -> String {
    let book =
        |(rank, field)| format!("LDR 00000nam0#2200000###450#\n001 {rank}\n200 1# $aT\n{field}\n");
    fields
        .iter()
        .enumerate()
        .map(book)
        .collect::<Vec<_>>()
        .join("\n")
}

fn headings(text: &str) -> Vec<&str> {
    text.lines()
        .filter(|line| line.starts_with(['5', '6', '7']))
        .collect()
}

const FIELDS: [&str; 4] = [
    "700 #1 $aHugo$bVictor$f1802-1885$4070",
    "700 #1 $aHugo$bVictor$4070",
    "700 #1 $3026927608$aHugo$bVictor$f1802-....",
    "700 #1 $a=Zola",
];

fn desk_with_hugo() -> Desk {
    let desk = Desk::new();
    desk.write("in.txt", books(&FIELDS));
    desk.write("hugo.txt", HUGO);
    desk
}

#[test]
fn it_links_what_is_sure_and_lists_the_rest() {
    let desk = desk_with_hugo();
    let link = ["link", "in.txt", "--source", "hugo.txt"];
    let dry = desk.pave(&[&link[..], &["--dry-run"]].concat()).exits(0);
    assert!(
        dry.stdout.contains("+ 700 #1 $3026927608$aHugo")
            && dry.stdout.contains("no authority found")
    );
    assert_eq!(desk.names(), ["hugo.txt", "in.txt"]);

    desk.pave(&[&link[..], &["-o", "out.txt"]].concat())
        .exits(0)
        .tells("--update");
    let linked = "700 #1 $3026927608$aHugo$bVictor$f1802-1885$4070";
    assert_eq!(
        headings(&desk.text("out.txt")),
        [linked, FIELDS[1], FIELDS[2], FIELDS[3]]
    );
    let list = desk.text("out.txt.headings.csv");
    assert!(
        list.contains("one authority to confirm;\"Hugo, Victor (1802-1885) [026927608]\"")
            && list.contains("'=Zola;"),
        "{list}"
    );

    desk.pave(&[&link[..], &["-o", "out.txt", "--update"]].concat())
        .exits(0);
    assert_eq!(
        headings(&desk.text("out.txt"))[2],
        "700 #1 $3026927608$aHugo$bVictor$f1802-1885"
    );
}

#[test]
fn a_source_that_cannot_be_used_stops_it_before_anything_is_written() {
    let desk = desk_with_hugo();
    desk.write("notes.txt", "no records here");
    for (source, cause) in [
        ("nowhere", "neither a file nor a source"),
        ("sudoc", "serves no authorities"),
        ("notes.txt", "notes.txt"),
    ] {
        desk.pave(&["link", "in.txt", "--source", source, "-o", "out.txt"])
            .exits(2)
            .tells(cause);
    }
    assert!(!desk.path("out.txt").exists());
}

#[test]
fn what_idref_sent_serves_when_it_is_down_and_when_checking() {
    let desk = desk_with_hugo();
    desk.pave(&["convert", "hugo.txt", "-o", "hugo.xml"])
        .exits(0);
    let collection = desk.text("hugo.xml");
    let record = collection
        [collection.find("<record").unwrap()..collection.find("</collection").unwrap()]
        .to_owned();
    let up = Stub::start(move |request| match request.target.as_str() {
        "/026927608.xml" => Reply::ok(record.clone()),
        _ => Reply::ok(
            r#"{"response":{"docs":[{"ppn_z":"026927608","affcourt_z":"Hugo, Victor (1802-1885)"}]}}"#,
        ),
    });
    let link = |stub: &Stub, out| {
        desk.pave(&[
            "link",
            "in.txt",
            "--source",
            &format!("idref={}", stub.url()),
            "-o",
            out,
        ])
    };
    let differs = || {
        desk.pave(&["check", "in.txt"])
            .stdout
            .contains("authority-differs")
    };
    let down = Stub::always(Reply::ok("<html>Maintenance</html>"));
    link(&down, "none.txt")
        .exits(1)
        .tells("IdRef could not be asked");
    assert_eq!(headings(&desk.text("none.txt")), FIELDS);
    assert!(down.requests().len() <= 3 && !differs());

    link(&up, "first.txt").exits(0);
    let asked = up.requests().len();
    link(&down, "second.txt").exits(1);
    assert_eq!(desk.text("second.txt"), desk.text("first.txt"));
    assert!(differs() && up.requests().len() == asked);
}

#[test]
fn a_source_that_links_nothing_is_told_and_none_is_written_over() {
    let desk = desk_with_hugo();
    desk.write("bare.txt", books(&FIELDS[..2]));
    let link = |source, out| desk.pave(&["link", "in.txt", "--source", source, "-o", out]);
    link("bare.txt", "out.txt")
        .exits(0)
        .tells("bare.txt has no authority");
    assert!(
        !link("hugo.txt", "out.txt")
            .stderr
            .contains("has no authority")
    );
    link("hugo.txt", "hugo.txt").exits(2).tells("is a source");
    assert_eq!(desk.text("hugo.txt"), HUGO);
    // A catalogue may be its own source.
    desk.pave(&["convert", "in.txt", "-o", "in.mrc"]).exits(0);
    desk.pave(&["link", "in.mrc", "--source", "in.mrc", "-o", "in.mrc"])
        .exits(0);
}

/// For each recorded reply: a heading as a cataloguer types it, and the field that must come of it.
#[rustfmt::skip]
const IDREF: [(&str, &str, &str); 13] = [
    ("person-026814722", "700 #1 $aChirico$bGiorgio De$f1888-1978$4070", "700 #1 $3026814722$aDe Chirico$bGiorgio$f1888-1978$4070"),
    ("corporate-026402823", "711 ## $3026402823$aUniversité Claude Bernard$4295", "711 02 $3026402823$aUniversité Claude Bernard$cLyon$4295"),
    ("family-070278393", "602 ## $3070278393$aRockfeller", "602 ## $3070278393$aRockefeller$cfamille$2rameau"),
    ("trademark-243805942", "616 ## $aUnity$cmarque déposée", "616 ## $3243805942$aUnity$cmarque déposée$2rameau"),
    ("place-027303594", "607 ## $aHavre, Le (Seine-Maritime)", "607 ## $3027303594$aLe Havre (Seine-Maritime)$2rameau"),
    ("title-078994403", "605 ## $aLittle Lili$nfilm", "605 ## $3078994403$aLa petite Lili$nfilm$2rameau"),
    ("name-title-027996107", "604 ## $aHugo$bVictor$f1802-1885$tLes travailleurs de la mer", "604 ## $3027996107$aHugo, Victor (1802-1885)$tLes travailleurs de la mer$2rameau"),
    ("rameau-032988184", "606 ## $aAthlétisme pour femmes", "606 ## $3032988184$aAthlétisme féminin$2rameau"),
    ("rameau-subdivision-028633067", "604 ## $aX$tY$xCritique et interprétation", "604 ## $aX$tY$3028633067$xCritique et interprétation$2rameau"),
    ("rameau-constructed-027518817", "606 ## $aIndustrie$xAspect environnemental", "606 ## $3027518817$aIndustrie$xAspect environnemental$2rameau"),
    ("rameau-period-086305646", "606 ## $aAthlétisme féminin$z20e siècle", "606 ## $3032988184$aAthlétisme féminin$3086305646$z20e siècle$2rameau"),
    ("rameau-form-027253139", "608 ## $aThèses et écrits académiques", "608 ## $3027253139$aThèses et écrits académiques$2rameau"),
    ("fmesh-184183944", "606 ## $aTriple-Negative Breast Cancer$2fmesh", "606 ## $3184183944$aTumeurs du sein triple-négatives$2fmesh"),
];

fn reply(name: &str) -> String {
    std::fs::read_to_string(shared(&format!("remote/replies/{name}"))).unwrap()
}

#[test]
#[ignore = "needs ../shared"]
fn each_recorded_record_of_idref_gives_the_right_field() {
    let mut records = HashMap::new();
    let mut documents = Vec::new();
    let display = Regex::new(r#"(?s)tag="9\d\d".*?code="a">(.*?)<"#).unwrap();
    for (name, ..) in IDREF {
        let record = reply(&format!("idref-{name}.xml"));
        let ppn = &name[name.len() - 9..];
        // IdRef's index has the display forms that its records carry in 9XX.
        let forms: Vec<_> = display
            .captures_iter(&record)
            .map(|found| found[1].to_owned())
            .collect();
        documents
            .push(serde_json::json!({"ppn_z": ppn, "affcourt_z": forms[0], "affcourt_r": forms}));
        records.insert(format!("/{ppn}.xml"), record);
    }
    let found = serde_json::json!({"response": {"docs": documents}}).to_string();
    let stub = Stub::start(move |request| {
        Reply::ok(records.get(&request.target).unwrap_or(&found).clone())
    });
    let desk = Desk::new();
    desk.write("in.txt", books(&IDREF.map(|case| case.1)));
    desk.pave(&[
        "link",
        "in.txt",
        "--source",
        &format!("idref={}", stub.url()),
        "--update",
        "-o",
        "out.txt",
    ])
    .exits(0);
    assert_eq!(headings(&desk.text("out.txt")), IDREF.map(|case| case.2));
}

#[test]
#[ignore = "needs ../shared"]
fn each_recorded_search_of_idref_leads_to_the_records_of_its_namesakes() {
    for (name, field, fetched) in [
        (
            "person",
            "700 #1 $aBarth$bKarl$f1886-1968",
            vec!["026707357", "196492467", "266047181"],
        ),
        (
            "subject",
            "606 ## $aDyslexie",
            vec!["027225062", "040697479"],
        ),
        (
            "corporate",
            "710 02 $aCroix-Rouge genevoise",
            vec!["12841457X"],
        ),
        ("empty", "700 #1 $aBarth", vec![]),
    ] {
        let found = reply(&format!("idref-solr-{name}.json"));
        let stub = Stub::start(move |request| {
            if request.target.starts_with("/Sru/Solr?") {
                Reply::ok(found.clone())
            } else {
                Reply::status(404)
            }
        });
        let desk = Desk::new();
        desk.write("in.txt", books(&[field]));
        desk.pave(&[
            "link",
            "in.txt",
            "--source",
            &format!("idref={}", stub.url()),
            "--dry-run",
        ])
        .exits(0);
        let requests = stub.requests();
        let asked: Vec<_> = requests
            .iter()
            .filter_map(|request| request.target[1..].strip_suffix(".xml"))
            .collect();
        assert_eq!(asked, fetched, "{name}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn each_recorded_authority_reply_of_the_bnf_gives_the_right_field() {
    let art = "606 ## $aArt";
    for (name, typed, expected, code) in [
        (
            "aut-person-carroll",
            "700 #1 $aCarroll$bLewis$f1832-1898$4070",
            "700 #1 $311885918$oISNI000000012137136X$aCarroll$bLewis$f1832-1898$4070",
            0,
        ),
        (
            "aut-person-carroll",
            "700 #1 $314856271$aCarroll$bLewis$4070",
            "700 #1 $311885918$oISNI000000012137136X$aCarroll$bLewis$f1832-1898$4070",
            0,
        ),
        (
            "aut-person-aertssens",
            "702 #1 $aArtsen$bHendrik$f1586-1658$4610",
            "702 #1 $312230181$oISNI0000000118738159$aAertssens$bHendrik$f1586-1658$4610",
            0,
        ),
        ("zero-hits", art, art, 0),
        ("diagnostic-16", art, art, 1),
        // These are in INTERMARC, which was not asked for.
        ("aut-rameau-paged-intermarc", art, art, 1),
        ("aut-corporate-paged-intermarc", art, art, 1),
        ("aut-music-works-paged-intermarc", art, art, 1),
    ] {
        let stub = Stub::always(Reply::ok(reply(&format!("bnf-{name}.xml"))));
        let desk = Desk::new();
        desk.write("in.txt", books(&[typed]));
        desk.pave(&[
            "link",
            "in.txt",
            "--source",
            &format!("bnf={}", stub.url()),
            "--update",
            "-o",
            "out.txt",
        ])
        .exits(code);
        assert_eq!(headings(&desk.text("out.txt")), [expected], "{name}");
    }
}

/// For the head of a heading and for each subdivision, the $3 that stands before it.
fn numbers_in(line: &str) -> Vec<Option<&str>> {
    let mut numbers = vec![None];
    let mut waiting = None;
    for subfield in line.split('$').skip(1) {
        match subfield.split_at_checked(1) {
            Some(("3", number)) => waiting = Some(number),
            Some(("a", _)) => numbers[0] = numbers[0].or(waiting.take()),
            Some(("x" | "y" | "z", _)) => numbers.push(waiting.take()),
            _ => {}
        }
    }
    numbers
}

#[derive(Debug, Default)]
struct Score {
    fields: usize,
    /// Persons with dates, whose authority the source has.
    dated: usize,
    dated_restored: usize,
    /// Elements that had a link, and got one.
    made: usize,
    wrong: Vec<String>,
}

/// One real record has this for 027253139. Its check character is wrong, so it is no authority's.
const MISTYPED: &str = "027253125";

/// For each number that a source has, the one that stands for its entity.
type Entities = HashMap<String, String>;

impl Score {
    fn add(&mut self, before: &str, after: &str, entities: &Entities) {
        let old = numbers_in(before);
        let new = numbers_in(after);
        let is_person = before.starts_with("70") || before.starts_with("600");
        self.fields += 1;
        if is_person
            && before.contains("$f")
            && old[0].is_some_and(|number| entities.contains_key(number))
        {
            self.dated += 1;
            self.dated_restored += usize::from(new[0].is_some());
        }
        for (old, new) in old.iter().zip(&new) {
            if let (Some(old), Some(new)) = (old, new)
                && *old != MISTYPED
            {
                self.made += 1;
                if entities.get(*old) != entities.get(*new) {
                    self.wrong.push(format!("{before} → {after}"));
                }
            }
        }
    }

    /// Removes the links of the headings of `text`, and has them linked again from `sources`.
    fn measure(&mut self, text: &str, sources: &[String], entities: &Entities) {
        let is_heading = |line: &&str| line.contains("$a") && line.starts_with(['6', '7']);
        let original: Vec<_> = text.lines().filter(is_heading).collect();
        let links = Regex::new(r"\$[39o][^$]*").unwrap();
        let stripped: Vec<_> = original
            .iter()
            .map(|line| links.replace_all(line, ""))
            .collect();
        let desk = Desk::new();
        desk.write(
            "in.txt",
            books(&stripped.iter().map(AsRef::as_ref).collect::<Vec<_>>()),
        );
        let mut command = vec!["link", "in.txt", "-o", "out.txt", "--source"];
        command.extend(sources.iter().map(String::as_str));
        desk.pave(&command).exits(0);
        let linked = desk.text("out.txt");
        assert_eq!(headings(&linked).len(), original.len());
        for (before, after) in original.iter().zip(headings(&linked)) {
            self.add(before, after, entities);
        }
    }
}

fn as_text(path: &str) -> String {
    Desk::new()
        .pave(&["convert", path, "--to", "text", "-o", "-"])
        .stdout
        + "\n"
}

/// An IdRef record gives its BnF number and its merged ones in 035.
fn entities_in(authorities: &str) -> Entities {
    let number = Regex::new(
        r"(?m)^001 (?:FRBNF(\d{8})|(\w{9})$)|^035 .*\$zFRBNF(\d{8})|^035 ## \$a(\w{9})\$9sudoc",
    )
    .unwrap();
    let mut entities = Entities::new();
    for record in authorities.split("\n\n") {
        let found = number.captures_iter(record);
        let numbers: Vec<_> = found
            .filter_map(|groups| Some(groups.iter().skip(1).flatten().next()?.as_str()))
            .collect();
        let known = numbers
            .iter()
            .find_map(|number| entities.get(*number).cloned());
        for number in &numbers {
            entities.insert(
                number.to_string(),
                known.clone().unwrap_or(numbers[0].to_owned()),
            );
        }
    }
    entities
}

/// With `--nocapture`, this and the next print the figures of docs/development/quality.md.
#[test]
#[ignore = "needs ../shared"]
fn restored_from_authority_files_nine_links_in_ten_come_back_and_none_is_wrong() {
    let files = ["bnf-authorities-191rec.xml", "idref-authorities-859rec.xml"];
    let mut sources = files
        .map(|name| shared(&format!("remote/records/{name}")))
        .to_vec();
    sources.extend(IDREF.map(|(name, ..)| shared(&format!("remote/replies/idref-{name}.xml"))));
    let entities = entities_in(&sources.iter().map(|path| as_text(path)).collect::<String>());
    let mut names = real_files();
    names.retain(|name| {
        !["marc21-", "intermarc", "authority"]
            .iter()
            .any(|other| name.starts_with(other))
    });
    let mut paths: Vec<_> = names.iter().map(|name| real(name)).collect();
    paths.push(shared("deliveries/koha-roubaix-suppliers-900rec.mrc"));
    let mut score = Score::default();
    score.measure(
        &paths.iter().map(|path| as_text(path)).collect::<String>(),
        &sources,
        &entities,
    );
    println!("{score:#?}");
    assert!(
        score.dated > 30 && score.dated_restored * 10 >= score.dated * 9 && score.wrong.is_empty()
    );
}

/// Every heading then has its authority in the source, among far more namesakes.
#[test]
#[ignore = "needs ../shared"]
fn restored_from_their_own_catalogue_none_is_wrong() {
    let mut score = Score::default();
    let number = Regex::new(r"\$3([^$\n]*)").unwrap();
    for path in [
        real("bnf-iso5426-258rec.mrc"),
        real("bnf-utf8-148rec.mrc"),
        real("sudoc-utf8-230rec.mrc"),
        shared("deliveries/koha-roubaix-suppliers-900rec.mrc"),
    ] {
        let text = as_text(&path);
        let numbers = number
            .captures_iter(&text)
            .map(|found| (found[1].to_owned(), found[1].to_owned()));
        score.measure(&text, &[path], &numbers.collect());
    }
    println!("{score:#?}");
    assert!(score.dated > 1000 && score.wrong.is_empty());
}
