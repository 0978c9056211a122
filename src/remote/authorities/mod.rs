//! Where authorities are found: IdRef, the BnF, reference files, and what was remembered of them.

mod idref;
pub mod on_disk;
#[cfg(test)]
mod tests;

use serde::Deserialize;

pub use idref::IdRef;

use super::http::Client;
use super::service::{Protocol, Service};
use super::source::{Endpoint, Source};
use super::sru::{Server, Sru};
use crate::authority::{self, AccessPoint, Agency, Entry, Heading, Kind};
use crate::dialect::Dialect;
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::record::Record;

/// How many hits are read for a heading that is to be linked, and for one that is being typed.
const MOST_HITS: usize = 50;
const MOST_WHILE_TYPING: usize = 10;
/// Each costs IdRef a request.
const MOST_FETCHED: usize = 6;

/// How an SRU server is asked for headings. `{}` stands for words or numbers, parted by spaces.
#[derive(Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct HeadingQueries {
    /// `{types}` stands for those of the kinds that are wanted.
    words: String,
    types: Vec<(Kind, String)>,
    /// For the numbers that have eight figures.
    numbers: String,
    series: String,
}

/// What a search gives for one authority.
#[derive(Clone, Debug)]
pub enum Hit {
    Record(Record),
    /// IdRef's index has no subfields: the record must be fetched before its heading is written.
    Summary(Summary),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Summary {
    pub number: String,
    pub kind: Option<Kind>,
    /// A term of FMeSH, which may have the very text of one of Rameau.
    pub is_mesh: bool,
    pub text: String,
    /// All its forms, the heading among them.
    pub forms: Vec<String>,
}

/// Whether the last word of a search may be unfinished.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Words {
    Whole,
    BeingTyped,
}

/// A server that has authorities or series.
pub struct AuthorityServer {
    pub name: String,
    service: &'static Service,
    url: String,
    client: Client,
}

fn has(service: &Service, kinds: &[Kind]) -> bool {
    match &service.protocol {
        Protocol::IdRef(_) => kinds != [Kind::Series],
        Protocol::Sru(sru) => sru.headings.pattern(kinds).is_some(),
    }
}

impl AuthorityServer {
    /// `None` for a file, and for a server that has neither.
    pub fn of(source: &Source, proxy: &str) -> Result<Option<Self>, Message> {
        let Endpoint::Server { service, url } = source.endpoint()? else {
            return Ok(None);
        };
        if service
            .sru()
            .is_some_and(|sru| sru.headings == HeadingQueries::default())
        {
            return Ok(None);
        }
        Ok(Some(Self {
            name: source.name.clone(),
            service,
            url: url.to_owned(),
            client: Client::new(proxy)?,
        }))
    }

    /// Whose authority numbers it knows.
    pub fn agency(&self) -> Option<Agency> {
        match &self.service.protocol {
            Protocol::IdRef(_) => Some(Agency::IdRef),
            Protocol::Sru(sru) if sru.headings.numbers.is_empty() => None,
            Protocol::Sru(_) => Some(Agency::Bnf),
        }
    }

    /// Whether it can be asked for any of these.
    pub fn has(&self, kinds: &[Kind]) -> bool {
        has(self.service, kinds)
    }

    /// The same for a source, with no client made.
    pub fn can_find(source: &Source, kinds: &[Kind]) -> bool {
        matches!(source.endpoint(), Ok(Endpoint::Server { service, .. }) if has(service, kinds))
    }

    fn idref<'a>(&'a self, progress: &'a Progress) -> idref::Server<'a> {
        idref::Server {
            client: &self.client,
            url: self.url.trim_end_matches('/'),
            progress,
        }
    }

    /// Records that did not come, or came in another format, are no sign that there is none.
    fn ask(
        &self,
        sru: &Sru,
        query: String,
        most: usize,
        progress: &Progress,
    ) -> Result<Vec<Record>, Message> {
        let server = Server {
            client: &self.client,
            url: &self.url,
            sru,
            progress,
        };
        let mut page = server.search(&[query], most)?;
        if page.is_doubtful {
            return Err(msg!("sru-damaged"));
        }
        let is_unimarc =
            |dialect: &Dialect| matches!(dialect, Dialect::Unimarc | Dialect::UnimarcAuthority);
        if let Some(other) = page
            .records
            .iter()
            .map(Dialect::of)
            .find(|dialect| !is_unimarc(dialect))
        {
            page.faults
                .push(msg!("hit-not-unimarc", dialect = other.label()));
            page.records
                .retain(|record| is_unimarc(&Dialect::of(record)));
        }
        match page.faults.pop() {
            Some(fault) if page.records.is_empty() => Err(fault),
            _ => Ok(page.records),
        }
    }

    fn search(
        &self,
        kinds: &[Kind],
        text: &str,
        words: Words,
        progress: &Progress,
    ) -> Result<Vec<Hit>, Message> {
        let most = if words == Words::Whole {
            MOST_HITS
        } else {
            MOST_WHILE_TYPING
        };
        match &self.service.protocol {
            Protocol::IdRef(idref) => {
                let summaries = self
                    .idref(progress)
                    .search(idref, kinds, text, words, most)?;
                Ok(summaries.into_iter().map(Hit::Summary).collect())
            }
            Protocol::Sru(sru) => {
                let words = sru.words_of(text).join(" ");
                let pattern = match sru.headings.pattern(kinds) {
                    Some(pattern) if !words.is_empty() => pattern,
                    _ => return Ok(Vec::new()),
                };
                let records = self.ask(sru, pattern.replace("{}", &words), most, progress)?;
                Ok(records.into_iter().map(Hit::Record).collect())
            }
        }
    }

    /// For a heading that is being typed.
    pub fn suggest(
        &self,
        kinds: &[Kind],
        typed: &str,
        progress: &Progress,
    ) -> Result<Vec<Hit>, Message> {
        self.search(kinds, typed, Words::BeingTyped, progress)
    }

    /// The records that may be that of `point`, or of a namesake.
    pub fn named_like(
        &self,
        point: &AccessPoint,
        progress: &Progress,
    ) -> Result<Vec<Record>, Message> {
        let heading = &point.heading;
        let kinds: Vec<_> = Kind::ALL
            .into_iter()
            .filter(|&kind| point.takes(kind))
            .collect();
        let mut records = Vec::new();
        let mut summaries = Vec::new();
        for hit in self.search(&kinds, &heading.name_key(), Words::Whole, progress)? {
            match hit {
                Hit::Record(record) => records.push(record),
                Hit::Summary(summary) => summaries.push(summary),
            }
        }
        for summary in likeliest(summaries, heading) {
            records.extend(self.idref(progress).record(&summary.number)?);
        }
        Ok(records)
    }

    /// The records that have these numbers, or into which they were merged. One that is unknown is left out.
    pub fn numbered(&self, numbers: &[&str], progress: &Progress) -> Result<Vec<Record>, Message> {
        let mut own = numbers.to_vec();
        own.retain(|number| Agency::of(number).is_some_and(|agency| Some(agency) == self.agency()));
        match &self.service.protocol {
            _ if own.is_empty() => Ok(Vec::new()),
            Protocol::IdRef(_) => {
                let mut records = Vec::new();
                for number in own {
                    records.extend(self.idref(progress).record(number)?);
                }
                Ok(records)
            }
            Protocol::Sru(sru) => {
                let query = sru.headings.numbers.replace("{}", &own.join(" "));
                self.ask(sru, query, own.len(), progress)
            }
        }
    }
}

/// The entry that a server's record gives: an authority's, or that of a series.
pub fn entry_of(record: &Record) -> Option<Entry> {
    match Dialect::of(record) {
        Dialect::UnimarcAuthority => authority::record::entry(record),
        Dialect::Unimarc => Entry::of_series(record),
        _ => None,
    }
}

/// Those that have the name of `heading`, and first those that have its text or its first year.
fn likeliest(mut summaries: Vec<Summary>, heading: &Heading) -> Vec<Summary> {
    let name = heading.name_key();
    summaries.retain(|summary| {
        summary
            .forms
            .iter()
            .any(|form| authority::bare_name(form) == name)
    });
    let text = heading.spelling().to_lowercase();
    let year = text
        .split(|letter: char| !letter.is_ascii_digit())
        .find(|figures| figures.len() == 4);
    summaries.sort_by_key(|summary| {
        let has_text = summary.forms.iter().any(|form| form.to_lowercase() == text);
        (
            !has_text,
            !year.is_some_and(|year| summary.text.contains(year)),
        )
    });
    summaries.truncate(MOST_FETCHED);
    summaries
}

impl HeadingQueries {
    /// `None` if the server has none of these kinds.
    fn pattern(&self, kinds: &[Kind]) -> Option<String> {
        if kinds == [Kind::Series] {
            return (!self.series.is_empty()).then(|| self.series.clone());
        }
        let wanted = self.types.iter().filter(|(kind, _)| kinds.contains(kind));
        let mut types: Vec<_> = wanted.flat_map(|(_, types)| types.split(' ')).collect();
        types.sort_unstable();
        types.dedup();
        (!types.is_empty()).then(|| self.words.replace("{types}", &types.join(" ")))
    }
}
