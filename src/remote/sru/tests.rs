use super::*;
use crate::remote::service::Service;
use crate::remote::stub::{Reply, Stub};
use crate::testing::shared;

fn sru(id: &str) -> &'static Sru {
    Service::named(id).unwrap().sru().unwrap()
}

fn search(stub: &Stub, queries: &[&str]) -> Result<Page, SruError> {
    let server = Server {
        client: &Client::for_tests(),
        url: &stub.url(),
        sru: sru("sudoc"),
        progress: &Progress::default(),
    };
    let queries: Vec<_> = queries.iter().map(|&query| query.to_owned()).collect();
    server.search(&queries, 20)
}

fn record(id: &str) -> String {
    format!("<record><controlfield tag=\"001\">{id}</controlfield></record>")
}

fn diagnostic(count: &str, code: u8) -> Reply {
    Reply::ok(format!(
        "<searchRetrieveResponse><numberOfRecords>{count}</numberOfRecords><diagnostics><diagnostic>\
         <uri>info:srw/diagnostic/1/{code}</uri><message>R&#233;fus</message>\
         </diagnostic></diagnostics></searchRetrieveResponse>"
    ))
}

#[test]
fn both_forms_of_an_isbn_are_sent() {
    let number = Number::parse("2-07-036002-4").unwrap();
    assert_eq!(
        sru("sudoc").number_queries(&number),
        ["isb=9782070360024 or isb=2070360024"]
    );
}

#[test]
fn words_stay_words_in_a_query() {
    let typed = "L'Été\" or ppn=0* (2)";
    assert_eq!(
        sru("sudoc").word_queries(typed)[0],
        r#"tou="ete" and tou="or" and tou="ppn" and tou="0" and tou="2""#
    );
    assert_eq!(
        sru("bnf").word_queries("E\u{301}te\u{301}*")[0],
        r#"bib.anywhere all "Été""#
    );
    assert!(sru("bnf").word_queries("\"*?").is_empty());
}

#[test]
fn pages_are_asked_for_until_all_has_come() {
    let stub = Stub::start(|request| Reply::sru(3, &[record(&request.parameter("startRecord"))]));
    let page = search(&stub, &["a=b"]).unwrap();
    let ids: Vec<_> = page
        .records
        .iter()
        .filter_map(|record| record.id())
        .collect();
    assert_eq!(ids, ["1", "2", "3"]);
    assert_eq!(page.faults, []);
    assert!(stub.requests()[0].target.ends_with("query=a%3Db"));
}

#[test]
fn a_later_page_that_fails_or_repeats_leaves_the_first() {
    let first = Reply::sru(2, &[record("1")]);
    for later in [Reply::status(404), first.clone(), Reply::sru(2, &[])] {
        let page = search(&Stub::in_turn([first.clone(), later]), &["a"]).unwrap();
        assert_eq!((page.records.len(), page.faults.len()), (1, 1));
    }
}

#[test]
fn a_refused_query_gives_way_to_the_next_and_is_never_taken_for_no_hit() {
    let stub = Stub::in_turn([diagnostic("0", 16), Reply::sru(1, &[record("1")])]);
    assert_eq!(search(&stub, &["a", "b"]).unwrap().records.len(), 1);
    let refused = search(&Stub::always(diagnostic("0", 16)), &["a"]);
    assert_eq!(refused, Err(SruError::Refused("Réfus (1/16)".to_owned())));
    assert_eq!(
        search(&Stub::always(diagnostic("0", 61)), &["a"]),
        Ok(Page::default())
    );
}

#[test]
fn what_is_no_whole_reply_is_named() {
    for (body, id) in [
        (
            "<!DOCTYPE html><html><p>Maintenance<br></html>",
            "sru-web-page",
        ),
        ("", "sru-not-a-reply"),
        ("{\"error\": 1}", "sru-not-a-reply"),
        ("<searchRetrieveResponse/>", "sru-not-a-reply"),
        (
            "<searchRetrieveResponse><numberOfRecords>0</numberOfRecords><rec",
            "sru-damaged",
        ),
    ] {
        let cause = Message::from(Page::read(body.as_bytes()).unwrap_err());
        assert_eq!(cause.id, id, "{body}");
    }
}

#[test]
#[ignore = "reads ../shared"]
fn the_recorded_replies_are_understood() {
    let read = |name: &str| Page::read(&std::fs::read(shared(name)).unwrap());
    for (name, total, records, faults) in [
        ("remote/replies/bnf-isbn-hit-9782367321257.xml", 1, 1, 0),
        ("remote/replies/bnf-zero-hits.xml", 0, 0, 0),
        (
            "remote/replies/bnf-aut-corporate-paged-intermarc.xml",
            710,
            30,
            0,
        ),
        ("remote/replies/sudoc-sru-page-1-of-2.xml", 2, 1, 0),
        ("remote/replies/swisscovery-isbn-2-hits.xml", 2, 2, 0),
        ("records/bnf-sru-peter-49rec.xml", 118_425, 49, 1),
    ] {
        let page = read(name).unwrap();
        let counts = (page.total, page.records.len(), page.faults.len());
        assert_eq!(counts, (total, records, faults), "{name}");
    }
    assert_eq!(
        read("remote/replies/bnf-diagnostic-16.xml"),
        Err(SruError::Refused(
            "Index non supporté bib.nonsense (1/16)".to_owned()
        ))
    );
}
