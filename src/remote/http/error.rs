//! Why a request gave no reply, in words that a cataloguer can act on.

use std::io::ErrorKind;
use std::time::Duration;

use ureq::http::Uri;

use crate::i18n::{Message, msg};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HttpError {
    pub host: String,
    pub fault: Fault,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    NotAnAddress,
    /// `PAVE_OFFLINE` is set, and the host is not this computer.
    Offline,
    Unreachable,
    TimedOut,
    /// The connection ended before the reply did.
    Interrupted,
    TooLarge,
    Status(u16),
    /// The server asked not to be asked again for this long.
    Busy(Duration),
    Redirects,
    Tls(String),
    Proxy(String),
    Other(String),
    Cancelled,
}

impl HttpError {
    pub(super) fn at(uri: &Uri, fault: Fault) -> Self {
        let host = uri.host().unwrap_or_default().to_owned();
        Self { host, fault }
    }
}

impl Fault {
    /// Whether another try may do better. A time-out has taken long enough already.
    pub(super) fn may_pass(&self) -> bool {
        matches!(
            self,
            Self::Interrupted | Self::Status(408 | 429 | 500 | 502 | 503 | 504)
        )
    }
}

impl From<ureq::Error> for Fault {
    fn from(error: ureq::Error) -> Self {
        use ureq::Error;
        match error {
            Error::Timeout(_) => Self::TimedOut,
            Error::HostNotFound | Error::ConnectionFailed => Self::Unreachable,
            Error::Rustls(cause) => Self::Tls(cause.to_string()),
            Error::Tls(cause) => Self::Tls(cause.to_owned()),
            Error::ConnectProxyFailed(cause) => Self::Proxy(cause),
            Error::Io(cause) if cause.get_ref().is_some_and(|it| it.is::<rustls::Error>()) => {
                Self::Tls(cause.to_string())
            }
            Error::Io(cause) => match cause.kind() {
                ErrorKind::TimedOut | ErrorKind::WouldBlock => Self::TimedOut,
                ErrorKind::ConnectionReset
                | ErrorKind::ConnectionAborted
                | ErrorKind::BrokenPipe
                | ErrorKind::UnexpectedEof => Self::Interrupted,
                // A name that is not found has no kind of its own.
                _ => Self::Unreachable,
            },
            Error::Decompress(..) => Self::Interrupted,
            other => Self::Other(other.to_string()),
        }
    }
}

impl From<HttpError> for Message {
    fn from(HttpError { host, fault }: HttpError) -> Self {
        match fault {
            Fault::NotAnAddress => msg!("http-not-an-address", text = host),
            Fault::Offline => msg!("http-offline", host = host),
            Fault::Unreachable => msg!("http-unreachable", host = host),
            Fault::TimedOut => msg!("http-timed-out", host = host),
            Fault::Interrupted => msg!("http-interrupted", host = host),
            Fault::TooLarge => msg!("http-too-large", host = host),
            Fault::Status(429) => msg!("http-too-many", host = host),
            Fault::Status(code @ 500..) => {
                msg!("http-server-fault", host = host, code = u64::from(code))
            }
            Fault::Status(code) => msg!("http-refused", host = host, code = u64::from(code)),
            Fault::Busy(wait) => {
                let minutes = wait.as_secs().div_ceil(60);
                msg!("http-busy", host = host, minutes = minutes)
            }
            Fault::Redirects => msg!("http-redirects", host = host),
            Fault::Tls(cause) => msg!("http-tls", host = host, cause = cause),
            Fault::Proxy(cause) => msg!("http-proxy", host = host, cause = cause),
            Fault::Other(cause) => msg!("http-other", host = host, cause = cause),
            Fault::Cancelled => msg!("http-cancelled"),
        }
    }
}
