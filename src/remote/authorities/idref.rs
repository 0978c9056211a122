//! IdRef: a Solr index that gives numbers and display forms, and an XML record for each number.

use serde::Deserialize;

use super::{Summary, Words};
use crate::authority::{Agency, Kind};
use crate::fold;
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::record::Record;
use crate::remote::http::{self, Client, Fault};
use crate::remote::sru::whole_records;

const MOST_WORDS: usize = 12;

#[derive(Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct IdRef {
    indexes: Vec<SolrIndex>,
}

/// Where one kind of heading is looked for.
#[derive(Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
struct SolrIndex {
    kind: Kind,
    fields: Vec<String>,
    /// The values of `recordtype_z`. Any, if there is none.
    types: Vec<String>,
}

#[derive(Deserialize)]
struct Reply {
    response: Response,
}

#[derive(Deserialize)]
struct Response {
    docs: Vec<Document>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Document {
    ppn_z: String,
    recordtype_z: String,
    affcourt_z: String,
    affcourt_r: Vec<String>,
}

/// `one`, or `(one OR other)`.
fn any_of(clauses: &[String]) -> String {
    match clauses {
        [one] => one.clone(),
        _ => format!("({})", clauses.join(" OR ")),
    }
}

impl IdRef {
    /// `None` if there is nothing to ask. Folded words hold nothing that Solr takes for an operator.
    fn query(&self, kinds: &[Kind], text: &str, words: Words) -> Option<String> {
        let folded = fold::words(text);
        let mut terms: Vec<_> = folded
            .split(' ')
            .take(MOST_WORDS)
            .map(str::to_owned)
            .collect();
        if words == Words::BeingTyped
            && text.ends_with(char::is_alphanumeric)
            && let Some(last) = terms.last_mut()
        {
            *last = format!("({last} OR {last}*)");
        }
        // An elided article or an initial is not indexed by itself.
        if terms.iter().any(|term| term.len() > 1) {
            terms.retain(|term| term.len() > 1);
        }
        let terms = terms.join(" AND ");
        let clause = |index: &SolrIndex| {
            let fields: Vec<_> = index
                .fields
                .iter()
                .map(|field| format!("{field}:({terms})"))
                .collect();
            match &index.types[..] {
                [] => any_of(&fields),
                types => format!("{} AND recordtype_z:{}", any_of(&fields), any_of(types)),
            }
        };
        let wanted = self
            .indexes
            .iter()
            .filter(|index| kinds.contains(&index.kind));
        match wanted.map(clause).collect::<Vec<_>>().as_slice() {
            _ if folded.is_empty() => None,
            [] => None,
            [one] => Some(one.clone()),
            several => Some(format!("({})", several.join(") OR ("))),
        }
    }

    fn summary(&self, document: Document) -> Option<Summary> {
        // The number goes into an address.
        if Agency::of(&document.ppn_z) != Some(Agency::IdRef) || document.affcourt_z.is_empty() {
            return None;
        }
        let index = self
            .indexes
            .iter()
            .find(|index| index.types.contains(&document.recordtype_z));
        let mut forms = document.affcourt_r;
        forms.insert(0, document.affcourt_z.clone());
        Some(Summary {
            number: document.ppn_z.trim().to_owned(),
            kind: index.map(|index| index.kind),
            is_mesh: document.recordtype_z == "t",
            text: document.affcourt_z,
            forms,
        })
    }
}

fn not_a_reply(body: &[u8]) -> Message {
    let start = String::from_utf8_lossy(&body[..body.len().min(512)]).to_lowercase();
    if start.contains("<html") {
        msg!("sru-web-page")
    } else {
        msg!("idref-not-a-reply")
    }
}

pub struct Server<'a> {
    pub client: &'a Client,
    pub url: &'a str,
    pub progress: &'a Progress,
}

impl Server<'_> {
    pub(super) fn search(
        &self,
        idref: &IdRef,
        kinds: &[Kind],
        text: &str,
        words: Words,
        most: usize,
    ) -> Result<Vec<Summary>, Message> {
        let Some(query) = idref.query(kinds, text, words) else {
            return Ok(Vec::new());
        };
        let url = http::with_parameters(
            &format!("{}/Sru/Solr", self.url),
            &[
                ("wt", "json"),
                ("version", "2.2"),
                ("start", "0"),
                ("rows", &most.to_string()),
                ("fl", "ppn_z,recordtype_z,affcourt_z,affcourt_r"),
                ("q", &query),
            ],
        );
        let body = self.client.get(&url, self.progress)?;
        let reply: Reply = serde_json::from_slice(&body).map_err(|_| not_a_reply(&body))?;
        let documents = reply.response.docs.into_iter();
        Ok(documents
            .filter_map(|document| idref.summary(document))
            .collect())
    }

    /// `None` for HTTP 404.
    fn get(&self, path: &str) -> Result<Option<Vec<u8>>, Message> {
        match self
            .client
            .get(&format!("{}/{path}", self.url), self.progress)
        {
            Err(error) if error.fault == Fault::Status(404) => Ok(None),
            outcome => Ok(Some(outcome?)),
        }
    }

    fn own_record(&self, ppn: &str) -> Result<Option<Record>, Message> {
        let Some(body) = self.get(&format!("{ppn}.xml"))? else {
            return Ok(None);
        };
        // The reader would make the best of a reply that is cut short.
        let is_whole = body.trim_ascii_end().ends_with(b"record>");
        match whole_records(&body).into_iter().next() {
            Some(parsed) if is_whole && !parsed.doubtful => Ok(Some(parsed.record)),
            Some(_) => Err(msg!("sru-damaged")),
            None => Err(not_a_reply(&body)),
        }
    }

    /// The record of a valid PPN, or the one into which it was merged.
    pub fn record(&self, ppn: &str) -> Result<Option<Record>, Message> {
        if let Some(record) = self.own_record(ppn)? {
            return Ok(Some(record));
        }
        let reply = self
            .get(&format!("services/merged/{ppn}"))?
            .unwrap_or_default();
        match survivor(&String::from_utf8_lossy(&reply)) {
            Some(survivor) if survivor != ppn => self.own_record(survivor),
            _ => Ok(None),
        }
    }
}

/// The valid PPN in `result/ppn`.
fn survivor(reply: &str) -> Option<&str> {
    let (_, result) = reply.split_once("<result>")?;
    let ppn = result.split_once("<ppn>")?.1.split_once('<')?.0.trim();
    (Agency::of(ppn) == Some(Agency::IdRef)).then_some(ppn)
}
