//! `pave fetch`, against reference files, a stub and a real SRU server, all on this computer.

mod common;
#[path = "../src/remote/stub.rs"]
mod stub;

use std::net::{TcpListener, TcpStream};
use std::process::{Child, Stdio};
use std::time::Duration;

use common::{Desk, Run, shared};
use stub::{Reply, Stub};

const STRANGER: &str = "9782070360024";
const PLAGUE: &str = "9782070360420";
const UNKNOWN: &str = "9780804429573";

fn book(id: &str, isbn: &str, title: &str) -> String {
    format!(
        "LDR 00000cam0#2200000###450#\n001 {id}\n010 ## {isbn}\n100 ## $a20200101d1972####m##y0frey50######ba\n\
         200 1# $a{title}\n210 ## $aParis$cGallimard$d1972\n995 ## $fTHEIRS\n\n"
    )
}

fn sru_book(isbn: &str) -> Reply {
    let record = format!(
        r#"<record><leader>00000cam0 2200000   450 </leader><controlfield tag="001">{isbn}</controlfield>
        <datafield tag="010" ind1=" " ind2=" "><subfield code="a">{isbn}</subfield></datafield>
        <datafield tag="200" ind1="1" ind2=" "><subfield code="a">Titre</subfield></datafield></record>"#
    );
    Reply::sru(1, &[record])
}

fn fetch(desk: &Desk, arguments: &[&str]) -> Run {
    desk.pave(&[&["fetch"], arguments, &["-o", "out.txt"]].concat())
}

fn source(id: &str, stub: &Stub) -> String {
    format!("--source={id}={}/sru", stub.url())
}

fn lines(desk: &Desk, tag: &str) -> Vec<String> {
    let text = desk.text("out.txt");
    let lines = text.lines().filter(|line| line.starts_with(tag));
    lines.map(str::to_owned).collect()
}

#[test]
fn each_number_gives_a_record_in_its_order_or_a_line_that_says_why_not() {
    let desk = Desk::new();
    let twice = "$a2-07-286201-9";
    let books = [
        book("1", "$a2-07-036002-4", "L'étranger"),
        book("2", &format!("$a{PLAGUE}$z{UNKNOWN}"), "La peste"),
        book("3", twice, "=Tome 1"),
        book("4", twice, "Tome 2"),
    ];
    desk.write("books.txt", books.concat());
    desk.write(
        "list",
        format!("\u{feff}{STRANGER}\r\n{UNKNOWN}\r\n\r\n9782072862014\r\n=1+1\r\n"),
    );
    fetch(&desk, &["--list", "list", "--source", "books.txt", PLAGUE]).exits(1);
    assert_eq!(
        lines(&desk, "200"),
        ["200 1# $aLa peste", "200 1# $aL'étranger"]
    );
    assert_eq!(lines(&desk, "214").len(), 2);
    assert!(lines(&desk, "035")[0].starts_with("035 ## $a2$2books.txt$d20"));
    assert!(lines(&desk, "995").is_empty());
    assert_eq!(
        desk.text("out.txt.missing.csv")
            .lines()
            .skip(1)
            .collect::<Vec<_>>(),
        [
            "9780804429573;Not found;",
            "9782072862014;Several matches;books.txt 3 =Tome 1 | books.txt 4 Tome 2",
            "'=1+1;Not a valid number;"
        ]
    );
    fetch(&desk, &[PLAGUE, "--source", "books.txt"]).exits(0);
    assert_eq!(
        desk.names(),
        ["books.txt", "list", "out.txt", "out.txt.bak"]
    );
}

#[test]
fn items_take_the_library_s_next_barcodes_and_a_dry_run_takes_none() {
    let desk = Desk::new();
    desk.write(
        "books.txt",
        book("1", &format!("$a{STRANGER}"), "L'étranger"),
    );
    std::fs::create_dir(desk.home().join("config")).unwrap();
    let settings = r#"(version: 2, library: (next_barcode: "B09"))"#;
    std::fs::write(desk.home().join("config/settings.ron"), settings).unwrap();
    let shown = fetch(&desk, &[STRANGER, "--source", "books.txt", "--dry-run"]).exits(0);
    assert!(shown.stdout.contains("995 ## $fB09"));
    assert_eq!(desk.names(), ["books.txt"]);
    fetch(&desk, &[STRANGER, "2070360024", "--source", "books.txt"]).exits(0);
    assert_eq!(lines(&desk, "995"), ["995 ## $fB09", "995 ## $fB10"]);
    fetch(&desk, &[STRANGER, "--source", "books.txt"]).exits(0);
    assert_eq!(lines(&desk, "995"), ["995 ## $fB11"]);
}

#[test]
fn wrong_usage_is_refused_before_anything_is_asked() {
    let desk = Desk::new();
    let stub = Stub::always(sru_book(STRANGER));
    let bnf = source("bnf", &stub);
    desk.write("notes", "no records");
    desk.write("out.txt", book("1", "$a1", "A"));
    fetch(&desk, &[STRANGER]).exits(2);
    fetch(&desk, &[&bnf]).exits(2).tells("no number");
    fetch(&desk, &[STRANGER, &bnf, "--source", "bfn"])
        .exits(2)
        .tells("bnf, sudoc");
    fetch(&desk, &[STRANGER, &bnf, "--source", "notes"])
        .exits(2)
        .tells("notes");
    fetch(&desk, &[STRANGER, &bnf, "--source", "out.txt"])
        .exits(2)
        .tells("is a source");
    fetch(&desk, &[&bnf, "--list", "out.txt"])
        .exits(2)
        .tells("is a source");
    desk.pave(&["fetch", STRANGER, &bnf, "-o", "no/out.mrc"])
        .exits(2);
    assert!(stub.requests().is_empty());
}

#[test]
fn a_server_that_fails_is_never_taken_for_one_that_lacks_the_book() {
    for (reply, words) in [
        (Reply::Reset, "was cut"),
        (Reply::Cut(b"<searchRetrieveResponse>".to_vec()), "was cut"),
        (
            Reply::ok("<searchRetrieveResponse><numberOfRecords>0"),
            "cut short",
        ),
        (
            Reply::status(429).with_header("Retry-After", "3600"),
            "left alone for 60 min",
        ),
        (Reply::status(500), "out of order"),
        (Reply::ok("<html><body>Sign in</body></html>"), "a web page"),
        (Reply::Endless, "too large"),
    ]
    .map(|(reply, words)| (std::thread::spawn(move || fails_with(reply)), words))
    {
        let missing = reply.join().unwrap();
        assert!(
            missing.contains(";Could not ask;") && missing.contains(words),
            "{missing}"
        );
    }
}

/// The list of what is missing. The earlier OUT must be left as it was.
fn fails_with(reply: Reply) -> String {
    let desk = Desk::new();
    desk.write("out.txt", "earlier");
    let empty = Stub::always(Reply::sru(0, &[]));
    let broken = Stub::always(reply);
    fetch(
        &desk,
        &[STRANGER, &source("bnf", &broken), &source("sudoc", &empty)],
    )
    .exits(1);
    assert_eq!(desk.text("out.txt"), "earlier");
    desk.text("out.txt.missing.csv")
}

#[test]
fn the_next_source_is_asked_only_for_what_the_first_lacks() {
    let desk = Desk::new();
    let first = Stub::always(sru_book(STRANGER));
    let second = Stub::always(sru_book(PLAGUE));
    fetch(
        &desk,
        &[
            STRANGER,
            PLAGUE,
            &source("bnf", &first),
            &source("sudoc", &second),
        ],
    )
    .exits(0);
    let asked: Vec<_> = second
        .requests()
        .iter()
        .map(|it| it.parameter("query"))
        .collect();
    assert_eq!(asked, ["isb=9782070360420 or isb=2070360423"]);
    assert_eq!(lines(&desk, "010").len(), 2);
}

#[test]
fn a_run_that_was_killed_does_not_ask_again_for_what_it_had() {
    let desk = Desk::new();
    let stub = Stub::in_turn([
        sru_book(STRANGER),
        Reply::sru(0, &[]),
        Reply::Silence,
        sru_book(PLAGUE),
    ]);
    let arguments = [
        "fetch",
        STRANGER,
        UNKNOWN,
        PLAGUE,
        &source("bnf", &stub),
        "-o",
        "out.txt",
    ];
    let run = Process(desk.pave_command(&arguments).spawn().unwrap());
    wait_until(|| stub.requests().len() == 3);
    drop(run);
    desk.pave(&arguments).exits(1).tells("not asked again: 2");
    assert_eq!(stub.requests().len(), 4);
    assert_eq!(lines(&desk, "010").len(), 2);
    assert_eq!(desk.names(), ["out.txt", "out.txt.missing.csv"]);
}

/// Killed when it is dropped.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

fn wait_until(is_so: impl Fn() -> bool) {
    for _ in 0..3000 {
        if is_so() {
            return;
        }
        std::thread::sleep(Duration::from_millis(20));
    }
    panic!("it never came about");
}

#[test]
#[ignore = "needs idzebra-2.0 and yaz"]
fn a_real_sru_server_answers_the_queries_of_the_bnf_and_the_sudoc() {
    let desk = Desk::new();
    let config = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/zebra");
    for entry in std::fs::read_dir(config).unwrap().map(Result::unwrap) {
        std::fs::copy(entry.path(), desk.path(entry.file_name().to_str().unwrap())).unwrap();
    }
    let books = [
        book("224415891", "$a2-07-036002-4", "L'étranger"),
        book(
            "029392810",
            &format!("$a978-2-07-036042-0$z{UNKNOWN}"),
            "La peste",
        ),
    ];
    desk.write("books.txt", books.concat());
    desk.pave(&["convert", "books.txt", "-o", "books.mrc"])
        .exits(0);
    desk.tool("zebraidx", &["-c", "zebra.cfg", "update", "books.mrc"])
        .exits(0);
    let address = TcpListener::bind("127.0.0.1:0")
        .unwrap()
        .local_addr()
        .unwrap();
    let mut server = desk.command(
        "zebrasrv",
        &["-S", "-f", "server.xml", &format!("tcp:{address}")],
    );
    let _server = Process(server.stderr(Stdio::null()).spawn().unwrap());
    wait_until(|| TcpStream::connect(address).is_ok());

    for id in ["bnf", "sudoc"] {
        let source = format!("--source={id}=http://{address}/books");
        let run = desk.pave(&[
            "fetch",
            STRANGER,
            UNKNOWN,
            "2070360423",
            &source,
            "-o",
            "out.mrc",
        ]);
        run.exits(1).tells("9780804429573: Not found");
        let dump = desk.tool("yaz-marcdump", &["out.mrc"]).quietly().stdout;
        let titles: Vec<_> = dump
            .lines()
            .filter(|line| line.starts_with("200"))
            .collect();
        assert_eq!(titles, ["200 1  $a L'étranger", "200 1  $a La peste"]);
        assert!(
            !dump.contains("THEIRS") && dump.contains("nam0 22"),
            "{dump}"
        );
    }
    let sudoc = format!("--source=sudoc=http://{address}/books");
    fetch(&desk, &["029392810", &sudoc]).exits(0);
    assert_eq!(lines(&desk, "200"), ["200 1# $aLa peste"]);
    // This server has no index of ISSNs.
    fetch(&desk, &["0768-0732", &sudoc])
        .exits(1)
        .tells("refused the search");
}

#[test]
#[ignore = "reads ../shared"]
fn the_agencies_recorded_replies_give_the_right_outcome() {
    let outcome = |name: &str, number: &str| {
        let desk = Desk::new();
        let recorded = Reply::ok(std::fs::read(shared(name)).unwrap());
        let stub = Stub::in_turn([
            recorded.clone(),
            if name.contains("1-of-2") {
                sru_book(PLAGUE)
            } else {
                recorded
            },
        ]);
        let id = if name.contains("sudoc") {
            "sudoc"
        } else {
            "bnf"
        };
        let run = fetch(&desk, &[number, &source(id, &stub)]);
        desk.text(if run.code == Some(0) {
            "out.txt"
        } else {
            "out.txt.missing.csv"
        })
    };
    for (name, number, words) in [
        (
            "bnf-isbn-hit-9782367321257.xml",
            "9782367321257",
            "cb45425087c$2BnF$d20",
        ),
        (
            "bnf-fuzzyisbn-10-finds-13.xml",
            "2070628973",
            "010 ## $a978-2-07-062897-1",
        ),
        (
            "bnf-recordid-frbnf.xml",
            "FRBNF370903960000006",
            "035 ## $aFRBNF370903960000006",
        ),
        (
            "bnf-2026-unlinked-record.xml",
            "9782401120204",
            "à récupérer de nouveau",
        ),
        ("bnf-zero-hits.xml", STRANGER, ";Not found;"),
        ("bnf-ean-false-hit.xml", STRANGER, ";Not found;"),
        (
            "bnf-diagnostic-16.xml",
            STRANGER,
            ";Could not ask;BnF: the server refused the search: Index non",
        ),
        (
            "sudoc-sru-page-1-of-2.xml",
            "0824809750",
            "sudoc.fr/029392810$2Sudoc",
        ),
        ("swisscovery-isbn-2-hits.xml", "9782296076648", "MARC 21"),
        (
            "../../records/bnf-sru-peter-49rec.xml",
            STRANGER,
            ";Partly found;",
        ),
    ] {
        let text = outcome(&format!("remote/replies/{name}"), number);
        assert!(text.contains(words), "{name}: {text}");
        assert!(!text.contains("\n930 "), "{name}: {text}");
    }
}
