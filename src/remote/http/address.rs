//! Which addresses may be asked, and by which way. Nothing here opens a connection or looks up a name.

use std::net::IpAddr;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use ureq::Proxy;
use ureq::http::Uri;

use super::{Fault, HttpError};
use crate::i18n::Message;

const RESERVED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Anywhere,
    LoopbackOnly,
}

impl Reach {
    pub fn of_environment() -> Self {
        let is_offline =
            std::env::var_os("PAVE_OFFLINE").is_some_and(|value| !value.is_empty() && value != "0");
        if is_offline || cfg!(test) {
            Self::LoopbackOnly
        } else {
            Self::Anywhere
        }
    }
}

#[derive(Clone)]
pub struct Route {
    pub reach: Reach,
    pub proxy: Option<Proxy>,
}

impl Route {
    /// The proxy through which `uri` is asked, if any. Fails if it is out of reach.
    pub fn proxy_for(&self, uri: &Uri) -> Result<Option<Proxy>, Fault> {
        if !is_loopback(uri) {
            return match self.reach {
                Reach::Anywhere => Ok(self.proxy.clone()),
                Reach::LoopbackOnly => Err(Fault::Offline),
            };
        }
        // A proxy elsewhere would take the address for its own.
        Ok(match &self.proxy {
            Some(proxy) if !proxy.is_from_env() && is_loopback(proxy.uri()) => Some(proxy.clone()),
            _ => None,
        })
    }
}

pub fn is_loopback(uri: &Uri) -> bool {
    let host = uri.host().unwrap_or_default();
    let address = host.trim_matches(['[', ']']).parse::<IpAddr>();
    host.eq_ignore_ascii_case("localhost") || address.is_ok_and(|address| address.is_loopback())
}

pub fn parse(url: &str) -> Result<Uri, HttpError> {
    let is_web = |uri: &Uri| {
        matches!(uri.scheme_str(), Some("http" | "https"))
            && uri.host().is_some_and(|host| !host.is_empty())
    };
    url.parse().ok().filter(is_web).ok_or_else(|| HttpError {
        host: url.chars().take(200).collect(),
        fault: Fault::NotAnAddress,
    })
}

pub fn check_url(url: &str) -> Result<(), Message> {
    parse(url)?;
    Ok(())
}

/// Where a `Location` header leads from `from`. It never leads from HTTPS to HTTP.
pub fn redirected(from: &Uri, location: &str) -> Result<Uri, HttpError> {
    let scheme = from.scheme_str().unwrap_or_default();
    let authority = from.authority().map_or("", |authority| authority.as_str());
    let path_part = location.split('?').next().unwrap_or_default();
    let to = if path_part.contains("://") {
        parse(location)?
    } else if location.starts_with("//") {
        parse(&format!("{scheme}:{location}"))?
    } else if location.starts_with('/') {
        parse(&format!("{scheme}://{authority}{location}"))?
    } else {
        let (folder, _) = from.path().rsplit_once('/').unwrap_or_default();
        parse(&format!("{scheme}://{authority}{folder}/{location}"))?
    };
    if scheme == "https" && to.scheme_str() != Some("https") {
        return Err(HttpError::at(from, Fault::Redirects));
    }
    Ok(to)
}

/// `base`, which may have parameters of its own, with these after them. Values stay text, whatever they hold.
pub fn with_parameters(base: &str, parameters: &[(&str, &str)]) -> String {
    let base = base.split('#').next().unwrap_or_default();
    let mut url = base.trim().trim_end_matches(['?', '&']).to_owned();
    for (name, value) in parameters {
        url.push(if url.contains('?') { '&' } else { '?' });
        url += &format!("{name}={}", utf8_percent_encode(value, RESERVED));
    }
    url
}

#[cfg(test)]
mod tests {
    use super::*;

    fn route(reach: Reach, proxy: &str, url: &str) -> Result<Option<String>, Fault> {
        let proxy = Proxy::new(proxy).ok();
        let found = Route { reach, proxy }.proxy_for(&parse(url).unwrap())?;
        Ok(found.map(|proxy| proxy.host().to_owned()))
    }

    #[test]
    fn offline_only_loopback_is_in_reach() {
        for url in [
            "http://127.0.0.1:9/a",
            "http://LOCALHOST/",
            "http://[::1]:80",
        ] {
            assert_eq!(route(Reach::LoopbackOnly, "", url), Ok(None), "{url}");
        }
        for url in [
            "https://catalogue.example/sru",
            "http://192.0.2.1/",
            "http://127.0.0.1.example/",
            "http://localhost.example/",
            "http://127.0.0.1@catalogue.example/",
            "http://[2001:db8::1]/",
        ] {
            let refused = route(Reach::LoopbackOnly, "127.0.0.1:3128", url);
            assert_eq!(refused, Err(Fault::Offline), "{url}");
        }
    }

    #[test]
    fn a_distant_proxy_serves_distant_hosts_only() {
        let proxy = "proxy.example:3128";
        let through = route(Reach::Anywhere, proxy, "https://catalogue.example/");
        assert_eq!(through, Ok(Some("proxy.example".to_owned())));
        assert_eq!(route(Reach::Anywhere, proxy, "http://localhost/"), Ok(None));
    }

    #[test]
    fn only_web_addresses_are_taken() {
        for url in [
            "file:///a",
            "catalogue.example/sru",
            "http://",
            "",
            "http://a b/",
        ] {
            assert!(check_url(url).is_err(), "{url}");
        }
    }

    #[test]
    fn a_redirection_may_be_relative_but_never_less_safe() {
        let from = parse("https://a.example/x/sru?q=1").unwrap();
        let to = |location| redirected(&from, location).map(|uri| uri.to_string()).ok();
        assert_eq!(to("/y?u=b://c").unwrap(), "https://a.example/y?u=b://c");
        assert_eq!(to("y").unwrap(), "https://a.example/x/y");
        assert_eq!(to("//b.example/").unwrap(), "https://b.example/");
        assert_eq!(to("http://a.example/"), None);
    }

    #[test]
    fn a_value_stays_one_parameter() {
        assert_eq!(
            with_parameters("http://h/db?x=1", &[("query", "a=é&b #")]),
            "http://h/db?x=1&query=a%3D%C3%A9%26b%20%23"
        );
    }
}
