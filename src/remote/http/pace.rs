//! When each host may next be asked, for the whole program.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use ureq::http::Uri;

use super::Fault;
use super::address::is_loopback;
use crate::job::Progress;

/// Between two requests to a host other than this computer.
const INTERVAL: Duration = Duration::from_secs(1);
const LONGEST_HOLD: Duration = Duration::from_secs(24 * 3600);
/// How often a wait looks whether it is cancelled.
const NAP: Duration = Duration::from_millis(50);

static TURNS: Mutex<Turns> = Mutex::new(Turns(BTreeMap::new()));

struct Turns(BTreeMap<String, Instant>);

impl Turns {
    fn next_of(&mut self, uri: &Uri, now: Instant) -> &mut Instant {
        // Servers on this computer differ by their port alone.
        let name = match uri.authority() {
            Some(authority) if is_loopback(uri) => authority.as_str(),
            _ => uri.host().unwrap_or_default(),
        };
        self.0.entry(name.to_ascii_lowercase()).or_insert(now)
    }

    /// Takes the host's turn if it has come; else says how long is left.
    fn take(&mut self, uri: &Uri, now: Instant) -> Result<(), Duration> {
        let next = self.next_of(uri, now);
        if *next > now {
            return Err(*next - now);
        }
        if !is_loopback(uri) {
            *next = now + INTERVAL;
        }
        Ok(())
    }
}

pub fn wait_for_turn(uri: &Uri, longest: Duration, progress: &Progress) -> Result<(), Fault> {
    while !progress.is_cancelled() {
        let mut turns = TURNS.lock().unwrap_or_else(PoisonError::into_inner);
        let turn = turns.take(uri, Instant::now());
        drop(turns);
        match turn {
            Ok(()) => return Ok(()),
            Err(left) if left > longest => return Err(Fault::Busy(left)),
            Err(left) => std::thread::sleep(left.min(NAP)),
        }
    }
    Err(Fault::Cancelled)
}

/// Keeps every request from the host for `delay` at least.
pub fn hold(uri: &Uri, delay: Duration) {
    let now = Instant::now();
    let mut turns = TURNS.lock().unwrap_or_else(PoisonError::into_inner);
    let next = turns.next_of(uri, now);
    *next = (*next).max(now + delay.min(LONGEST_HOLD));
}

/// The header holds seconds, or a date.
pub fn retry_after(header: &str) -> Option<Duration> {
    if let Ok(seconds) = header.trim().parse() {
        return Some(Duration::from_secs(seconds));
    }
    let date = jiff::fmt::rfc2822::parse(header.trim()).ok()?.timestamp();
    date.duration_since(jiff::Timestamp::now()).try_into().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_distant_host_has_one_turn_a_second_and_this_computer_any_number() {
        let mut turns = Turns(BTreeMap::new());
        let start = Instant::now();
        let mut take = |url: &str, millis| {
            turns.take(&url.parse().unwrap(), start + Duration::from_millis(millis))
        };
        assert_eq!(take("https://a.example/x", 0), Ok(()));
        let early = take("https://a.example/y", 400);
        assert_eq!(early, Err(Duration::from_millis(600)));
        assert_eq!(take("https://b.example/", 400), Ok(()));
        assert_eq!(take("https://a.example/y", 1000), Ok(()));
        assert_eq!(take("http://127.0.0.1:1/", 1000), Ok(()));
        assert_eq!(take("http://127.0.0.1:1/", 1000), Ok(()));
    }

    #[test]
    fn a_delay_is_read_as_seconds_or_as_a_date() {
        assert_eq!(retry_after(" 7"), Some(Duration::from_secs(7)));
        assert!(retry_after("Fri, 31 Dec 2100 23:59:59 GMT").unwrap() > LONGEST_HOLD);
        assert_eq!(retry_after("Sun, 06 Nov 1994 08:49:37 GMT"), None);
        assert_eq!(retry_after("soon"), None);
    }
}
