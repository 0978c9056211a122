//! Tries a source, so that a wrong address is found in the settings and not with a pile of books in hand.

use std::path::Path;

use super::authorities::AuthorityServer;
use super::authorities::on_disk::holds_authorities;
use super::http::Client;
use super::reference::ReferenceFile;
use super::source::{Endpoint, Source};
use super::sru::Server;
use crate::authority::Kind;
use crate::dialect::Dialect;
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::rda::number::Number;

/// Camus's L'Étranger in Folio, which most French catalogues have.
const COMMON_BOOK: &str = "9782070360024";

const COMMON_NAME: &str = "Camus, Albert";

/// Says how it answered, or why it did not. A file is indexed if need be.
pub fn try_source(
    source: &Source,
    proxy: &str,
    data: &Path,
    progress: &Progress,
) -> Result<Message, Message> {
    let (service, url) = match source.endpoint()? {
        Endpoint::File(path) => {
            let file = ReferenceFile::open(path, data, progress)?;
            return Ok(match file.store().unreadable() {
                0 if holds_authorities(path) => msg!("trial-authorities", count = file.count()?),
                0 if file.count()? == 0 => return Err(msg!("trial-nothing")),
                0 => msg!("trial-file", count = file.count()?),
                unreadable => msg!(
                    "trial-file-damaged",
                    count = file.count()?,
                    unreadable = unreadable
                ),
            });
        }
        Endpoint::Server { service, url } => (service, url),
    };
    let client = Client::new(proxy)?;
    let Some((sru, book)) = service.sru().zip(Number::parse(COMMON_BOOK)) else {
        if let Some(server) = AuthorityServer::of(source, proxy)? {
            server.suggest(&[Kind::Person], COMMON_NAME, progress)?;
        }
        return Ok(msg!("trial-answers"));
    };
    let server = Server {
        client: &client,
        url,
        sru,
        progress,
    };
    let page = server.search(&sru.number_queries(&book), 1)?;
    match (
        page.records.first().map(Dialect::of),
        page.faults.into_iter().next(),
    ) {
        (None, Some(fault)) => Err(fault),
        (None, None) => Ok(msg!("trial-answers")),
        (Some(Dialect::Unimarc), _) => Ok(msg!("trial-answers-in-unimarc")),
        (Some(dialect), _) => Err(msg!("hit-not-unimarc", dialect = dialect.label())),
    }
}
