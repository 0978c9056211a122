use super::*;
use crate::remote::stub::{Reply, Stub};

fn get(stub: &Stub) -> Result<String, Fault> {
    let body = Client::for_tests().get(&stub.url(), &Progress::default());
    body.map(|body| String::from_utf8(body).unwrap())
        .map_err(|error| error.fault)
}

impl Client {
    /// One that gives up soon.
    pub fn for_tests() -> Self {
        let limits = Limits {
            bytes: 4 << 20,
            first_pause: Duration::from_millis(1),
            ..Limits::default()
        };
        Self::with_limits("", limits).unwrap()
    }
}

#[test]
fn a_request_names_the_program() {
    let stub = Stub::always(Reply::ok("yes"));
    assert_eq!(get(&stub).unwrap(), "yes");
    assert!(stub.requests()[0].head.contains("user-agent: Pave/"));
}

#[test]
fn what_may_pass_is_tried_three_times() {
    for (reply, fault) in [
        (Reply::status(500), Fault::Status(500)),
        (Reply::status(429), Fault::Status(429)),
        (Reply::Reset, Fault::Interrupted),
        (Reply::Cut(b"<a>half".to_vec()), Fault::Interrupted),
    ] {
        let stub = Stub::in_turn([reply.clone(), reply.clone(), Reply::ok("at last")]);
        assert_eq!(get(&stub).unwrap(), "at last");
        let stub = Stub::always(reply);
        assert_eq!(get(&stub), Err(fault));
        assert_eq!(stub.requests().len(), 3);
    }
}

#[test]
fn a_refusal_and_an_endless_reply_are_not_asked_for_again() {
    for (reply, fault) in [
        (Reply::status(404), Fault::Status(404)),
        (Reply::Endless, Fault::TooLarge),
    ] {
        let stub = Stub::always(reply);
        assert_eq!(get(&stub), Err(fault));
        assert_eq!(stub.requests().len(), 1);
    }
}

#[test]
fn a_silent_server_is_given_up() {
    let stub = Stub::always(Reply::Silence);
    let limits = Limits {
        time: Duration::from_millis(300),
        ..Limits::default()
    };
    let client = Client::with_limits("", limits).unwrap();
    let error = client.get(&stub.url(), &Progress::default()).unwrap_err();
    assert_eq!(error.fault, Fault::TimedOut);
}

#[test]
fn a_server_that_asks_for_a_long_wait_is_left_alone() {
    let stub = Stub::always(Reply::status(429).with_header("Retry-After", "600"));
    for _ in 0..2 {
        assert!(matches!(get(&stub), Err(Fault::Busy(wait)) if wait.as_secs() > 500));
    }
    assert_eq!(stub.requests().len(), 1);
}

#[test]
fn a_redirection_is_followed_but_not_for_ever() {
    let moved = Reply::status(302).with_header("Location", "/new");
    let stub = Stub::in_turn([moved.clone(), Reply::ok("here")]);
    assert_eq!(get(&stub).unwrap(), "here");
    assert_eq!(stub.requests()[1].target, "/new");
    assert_eq!(get(&Stub::always(moved)), Err(Fault::Redirects));
}

#[test]
fn a_proxy_that_was_typed_is_asked_first() {
    let server = Stub::always(Reply::ok("direct"));
    let proxy = Stub::always(Reply::status(407));
    let client = Client::new(&proxy.url()).unwrap();
    let error = client.get(&server.url(), &Progress::default()).unwrap_err();
    assert!(matches!(error.fault, Fault::Proxy(_) | Fault::Status(407)));
    assert_eq!(proxy.requests().len(), 1);
    assert!(server.requests().is_empty());
}
