use super::*;
use crate::remote::found::Verdict;
use crate::remote::http::Limits;
use crate::remote::service::Service;
use crate::remote::stub::{Reply, Stub};

const ISBN: &str = "9782070360024";

fn source(stub: &Stub) -> Source {
    Source::of_service(Service::named("bnf").unwrap(), &stub.url())
}

fn book(id: &str) -> Reply {
    let record = format!(
        r#"<record><controlfield tag="001">{id}</controlfield>
        <datafield tag="010" ind1=" " ind2=" "><subfield code="a">{ISBN}</subfield></datafield>
        <datafield tag="200" ind1="1" ind2=" "><subfield code="a">A</subfield></datafield></record>"#
    );
    Reply::sru(1, &[record])
}

fn find(finder: &mut Finder, text: &str) -> Found {
    finder.find(&Wanted::of(text), &Progress::default(), &|_| {})
}

fn finder(sources: Vec<Source>) -> Finder {
    Finder::new(sources, Client::for_tests(), Path::new("unused"))
}

#[test]
fn a_later_source_makes_up_for_one_that_fails_unless_that_is_the_library_s_own() {
    let broken = Stub::always(Reply::status(500));
    let sound = Stub::always(book("1"));
    let found = find(&mut finder(vec![source(&broken), source(&sound)]), ISBN);
    assert_eq!((found.verdict(), found.failures.len()), (Verdict::One, 1));
    let own = Source {
        is_own_catalogue: true,
        ..source(&broken)
    };
    let found = find(&mut finder(vec![source(&sound), own]), ISBN);
    assert_eq!((found.verdict(), found.hits.len()), (Verdict::Partly, 1));
}

#[test]
fn another_record_than_the_one_asked_for_is_only_offered() {
    let stub = Stub::always(book("FRBNF487804930000008"));
    let mut finder = finder(vec![source(&stub)]);
    assert_eq!(
        find(&mut finder, "ark:/12148/cb48780493c").verdict(),
        Verdict::One
    );
    assert_eq!(
        find(&mut finder, "ark:/12148/cb118859183").verdict(),
        Verdict::Partly
    );
    assert_eq!(
        find(&mut finder, "224415891").verdict(),
        Verdict::CouldNotAsk
    );
    assert_eq!(stub.requests().len(), 2);
}

#[test]
fn a_server_that_keeps_timing_out_is_passed_over() {
    let stub = Stub::always(Reply::Silence);
    let limits = Limits {
        time: Duration::from_millis(300),
        ..Limits::default()
    };
    let client = Client::with_limits("", limits).unwrap();
    let mut finder = Finder::new(vec![source(&stub)], client, Path::new("unused"));
    for _ in 0..6 {
        let found = find(&mut finder, ISBN);
        assert_eq!(found.verdict(), Verdict::CouldNotAsk);
        assert!(
            found.failures[0]
                .to_string()
                .contains("did not answer in time")
        );
    }
    assert!(stub.requests().len() <= 3);
}

#[test]
fn a_record_whose_character_set_is_doubtful_is_only_offered() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("delivery.txt");
    let start = format!("LDR 00000nam0#2200000###450#\n010 ## $a{ISBN}\n200 1# $a");
    let (title, ..) = encoding_rs::WINDOWS_1251.encode("Война и миры книги\n");
    std::fs::write(&path, [start.as_bytes(), &title].concat()).unwrap();
    let mut finder = Finder::new(
        vec![Source::of_file(&path)],
        Client::for_tests(),
        folder.path(),
    );
    let found = find(&mut finder, ISBN);
    assert_eq!((found.verdict(), found.hits.len()), (Verdict::Partly, 1));
    assert!(found.gaps[0].label().1.contains("character set"));
}
