//! GET over HTTP or HTTPS, within limits of time and size, paced, and tried again when that may help.

mod address;
mod error;
mod pace;
#[cfg(test)]
mod tests;

use std::io::Read;
use std::sync::Arc;
use std::time::Duration;

pub use address::{check_url, with_parameters};
pub use error::{Fault, HttpError};
use ureq::http::{Response, Uri};
use ureq::tls::{RootCerts, TlsConfig};
use ureq::{Agent, Body, Proxy};

use crate::i18n::{Message, msg};
use crate::job::Progress;
use address::{Reach, Route};

const USER_AGENT: &str = concat!("Pave/", env!("CARGO_PKG_VERSION"), " (cataloguing editor)");
const MAX_REDIRECTS: usize = 5;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// For one request, from the look-up of the name to the last byte.
    pub time: Duration,
    /// Of a reply, once unpacked.
    pub bytes: usize,
    pub tries: u32,
    /// Before the second try, if the server names no delay. It doubles after that.
    pub first_pause: Duration,
    /// A server that asks for a longer wait is not waited for.
    pub longest_wait: Duration,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            time: Duration::from_secs(30),
            bytes: 32 << 20,
            tries: 3,
            first_pause: Duration::from_secs(1),
            longest_wait: Duration::from_secs(60),
        }
    }
}

/// Cheap to clone. All the clients of a program share one pace for each host.
#[derive(Clone)]
pub struct Client {
    agent: Agent,
    route: Route,
    limits: Limits,
}

impl Client {
    /// With a blank `proxy`, the system's is used.
    pub fn new(proxy: &str) -> Result<Self, Message> {
        Self::with_limits(proxy, Limits::default())
    }

    pub fn with_limits(proxy: &str, limits: Limits) -> Result<Self, Message> {
        let proxy = match proxy.trim() {
            "" => Proxy::try_from_env(),
            // The text may hold a password, so the message does not quote it.
            typed => Some(Proxy::new(typed).map_err(|_| msg!("proxy-wrong"))?),
        };
        #[allow(
            deprecated,
            reason = "the provider that replaces it needs a C toolchain of its own"
        )]
        let tls = TlsConfig::builder()
            .root_certs(RootCerts::PlatformVerifier)
            .unversioned_rustls_crypto_provider(Arc::new(rustls::crypto::ring::default_provider()))
            .build();
        let config = Agent::config_builder()
            .user_agent(USER_AGENT)
            .tls_config(tls)
            .http_status_as_error(false)
            // They are followed here, so that each new address is checked and paced.
            .max_redirects(0)
            .timeout_connect(Some(limits.time / 3))
            .timeout_global(Some(limits.time))
            .build();
        Ok(Self {
            agent: config.new_agent(),
            route: Route {
                reach: Reach::of_environment(),
                proxy,
            },
            limits,
        })
    }

    /// The body of a successful reply. It blocks, so call it from a job: cancelling `progress` ends any wait.
    pub fn get(&self, url: &str, progress: &Progress) -> Result<Vec<u8>, HttpError> {
        let mut uri = address::parse(url)?;
        for _ in 0..=MAX_REDIRECTS {
            match self.get_with_retries(&uri, progress) {
                Ok(Answer::Body(body)) => return Ok(body),
                Ok(Answer::Moved(location)) => uri = address::redirected(&uri, &location)?,
                Err(fault) => return Err(HttpError::at(&uri, fault)),
            }
        }
        Err(HttpError::at(&uri, Fault::Redirects))
    }

    fn get_with_retries(&self, uri: &Uri, progress: &Progress) -> Result<Answer, Fault> {
        let proxy = self.route.proxy_for(uri)?;
        let mut pause = self.limits.first_pause;
        let mut tries = 0;
        loop {
            pace::wait_for_turn(uri, self.limits.longest_wait, progress)?;
            tries += 1;
            match self.get_once(uri, proxy.clone()) {
                Err(fault) if fault.may_pass() && tries < self.limits.tries => {
                    pace::hold(uri, pause);
                    pause *= 2;
                }
                outcome => return outcome,
            }
        }
    }

    fn get_once(&self, uri: &Uri, proxy: Option<Proxy>) -> Result<Answer, Fault> {
        let request = self.agent.get(uri).config().proxy(proxy).build();
        let response = request.call()?;
        let status = response.status();
        if status.is_success() {
            return self.read_body(response).map(Answer::Body);
        }
        let header = |name| response.headers().get(name)?.to_str().ok();
        if status.is_redirection()
            && let Some(location) = header("location")
        {
            return Ok(Answer::Moved(location.to_owned()));
        }
        if let Some(delay) = header("retry-after").and_then(pace::retry_after) {
            pace::hold(uri, delay);
        }
        Err(Fault::Status(status.as_u16()))
    }

    fn read_body(&self, response: Response<Body>) -> Result<Vec<u8>, Fault> {
        let mut body = Vec::new();
        let reader = response.into_body().into_reader();
        let mut limited = reader.take(self.limits.bytes as u64 + 1);
        limited.read_to_end(&mut body).map_err(ureq::Error::from)?;
        if body.len() > self.limits.bytes {
            return Err(Fault::TooLarge);
        }
        Ok(body)
    }
}

enum Answer {
    Body(Vec<u8>),
    Moved(String),
}
