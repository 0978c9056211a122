//! The queries that are sent, and what comes of each kind of reply.

use super::*;
use crate::formats::xml;
use crate::remote::stub::{Reply, Stub};
use crate::testing::{HUGO, record};

fn server(id: &str, stub: &Stub) -> AuthorityServer {
    let source = Source::of_service(Service::named(id).unwrap(), &stub.url());
    let server = AuthorityServer::of(&source, "").unwrap().unwrap();
    AuthorityServer {
        client: Client::for_tests(),
        ..server
    }
}

fn as_xml(lines: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    xml::write(
        &record(lines),
        xml::Flavour::MarcXml,
        &mut bytes,
        &mut Vec::new(),
    );
    bytes
}

fn point(line: &str) -> AccessPoint {
    AccessPoint::of(&record(line).fields[0]).unwrap()
}

#[test]
fn what_was_typed_stays_words_in_a_query() {
    let progress = Progress::default();
    let idref = Stub::always(Reply::ok(r#"{"response":{"docs":[]}}"#));
    server("idref", &idref)
        .suggest(&[Kind::Person], "O'Neill\") OR *:*, Eugè", &progress)
        .unwrap();
    assert_eq!(
        idref.requests()[0].parameter("q"),
        "persname_t:(neill AND or AND (euge OR euge*)) AND recordtype_z:a"
    );
    let bnf = Stub::always(Reply::sru(0, &[]));
    server("bnf", &bnf)
        .named_like(&point("710 02 $aÉcole \"normale\"$cParis"), &progress)
        .unwrap();
    assert_eq!(
        bnf.requests()[0].parameter("query"),
        r#"aut.accesspoint all "ecole normale" and aut.type any "org" and aut.status any "validated sparse""#
    );
}

#[test]
fn only_the_records_of_namesakes_are_fetched() {
    let stub = Stub::start(|request| match request.target.as_str() {
        "/026927608.xml" => Reply::ok(as_xml(HUGO)),
        _ => Reply::ok(
            r#"{"response":{"docs":[{"ppn_z":"026685248","affcourt_z":"Hugo, Victor-Marie"},
            {"ppn_z":"../x","affcourt_z":"Hugo, Victor"},{"ppn_z":"026927608","affcourt_z":"Hugo, Victor (1802-1885)"}]}}"#,
        ),
    });
    let records =
        server("idref", &stub).named_like(&point("700 #1 $aHugo$bVictor"), &Progress::default());
    assert_eq!(records.unwrap()[0].fields, record(HUGO).fields);
    assert_eq!(stub.requests().len(), 2);
}

#[test]
fn a_merged_number_leads_to_the_record_that_is_left() {
    let stub = Stub::start(|request| match request.target.as_str() {
        "/026927608.xml" => Reply::ok(as_xml(HUGO)),
        "/services/merged/028025172" => Reply::ok(
            "<sudoc><query><ppn>028025172</ppn><result><ppn>026927608</ppn></result></query></sudoc>",
        ),
        _ => Reply::status(404),
    });
    let records = server("idref", &stub).numbered(
        &["028025172", "026685248", "11885918"],
        &Progress::default(),
    );
    assert_eq!(
        records.unwrap().iter().map(Record::id).collect::<Vec<_>>(),
        [Some("026927608")]
    );
}

#[test]
fn a_fault_is_never_taken_for_an_absence() {
    let whole = as_xml(HUGO);
    let half = &whole[..whole.len() / 2];
    for reply in [
        Reply::status(500),
        Reply::status(429),
        Reply::Reset,
        Reply::Endless,
        Reply::Cut(half.to_vec()),
        Reply::ok(half),
        Reply::ok("<html><body>Sign in</body></html>"),
        Reply::ok(""),
    ] {
        let stub = Stub::always(reply.clone());
        let progress = Progress::default();
        let idref = server("idref", &stub);
        assert!(
            idref.numbered(&["026927608"], &progress).is_err(),
            "{reply:?}"
        );
        assert!(
            idref
                .named_like(&point("700 #1 $aHugo"), &progress)
                .is_err(),
            "{reply:?}"
        );
        assert!(
            server("bnf", &stub)
                .numbered(&["11885918"], &progress)
                .is_err(),
            "{reply:?}"
        );
    }
}

#[test]
fn a_series_is_asked_for_by_its_words_and_only_its_own_record_gives_an_entry() {
    let series = "LDR 00000nas0#2200000###450#\n001 026927608\n011 ## $a0768-0732\n110 ## $ab\n200 1# $aFolio";
    let volume = "LDR 00000nam0#2200000###450#\n001 224415891\n200 1# $aFolio, 50 ans";
    let records = [volume, series].map(|lines| String::from_utf8(as_xml(lines)).unwrap());
    for (id, query) in [
        ("sudoc", r#"mti="folio" and tdo=t"#),
        ("bnf", r#"bib.title all "folio""#),
    ] {
        let stub = Stub::always(Reply::sru(2, &records));
        let hits = server(id, &stub).suggest(&[Kind::Series], "folio", &Progress::default());
        assert_eq!(stub.requests()[0].parameter("query"), query);
        let mut links = Vec::new();
        for hit in hits.unwrap() {
            if let Hit::Record(record) = hit
                && let Some(entry) = entry_of(&record)
            {
                links.push(entry.heading.links().clone());
            }
        }
        assert_eq!(links.len(), 1);
        assert_eq!(links[0].number.as_deref(), Some("026927608"));
        assert_eq!(links[0].standard.as_deref(), Some("0768-0732"));
    }
}

#[test]
fn another_library_s_file_teaches_the_agencies_numbers_alone() {
    use on_disk::{HeadingFile, Owner, ReferenceHeadings};
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("catalogue.txt");
    let text = "LDR 00000nam0#2200000###450#\n200 1# $aT\n700 #1 $3026927608$955$aHugo\n701 #1 $312$aZola\n";
    std::fs::write(&path, text).unwrap();
    for (owner, expected) in [
        (Owner::Library, ["026927608 55", "12"]),
        (Owner::Other, ["026927608", ""]),
    ] {
        let file = HeadingFile {
            path: path.clone(),
            name: String::new(),
            owner,
        };
        let headings = ReferenceHeadings::open(&file, folder.path(), &Progress::default()).unwrap();
        let numbers = ["700 #1 $aHugo", "700 #1 $aZola"].map(|line| {
            let entries = headings
                .shelf
                .index
                .named_like(&point(line).heading)
                .unwrap();
            entries[0].numbers().collect::<Vec<_>>().join(" ")
        });
        assert_eq!(numbers, expected);
    }
}
