//! Reads one SRU reply. Elements are known by their local names, since prefixes vary from one reply to the next.

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::Event;

use super::SruError;
use crate::formats::xml::MAX_DEPTH;
use crate::formats::{NoteKind, Parsed, Reader};
use crate::i18n::{Message, msg};
use crate::record::Record;

/// The Sudoc ends every success with this one.
const NO_ERROR: &str = "info:srw/diagnostic/1/0";
/// "First record position out of range", which is how some servers say that they found nothing.
const OUT_OF_RANGE: &str = "info:srw/diagnostic/1/61";
const MAX_DIAGNOSTIC_CHARACTERS: usize = 200;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Page {
    /// How many records the server has for the query.
    pub total: usize,
    pub records: Vec<Record>,
    /// One for each record that was counted and did not come whole.
    pub faults: Vec<Message>,
    /// The character set of one of its records is a weak guess.
    pub is_doubtful: bool,
}

impl Page {
    pub fn new(total: usize, read: Vec<Parsed>, faults: Vec<Message>) -> Self {
        Self {
            total,
            is_doubtful: read.iter().any(|parsed| parsed.doubtful),
            records: read.into_iter().map(|parsed| parsed.record).collect(),
            faults,
        }
    }

    pub fn read(body: &[u8]) -> Result<Self, SruError> {
        let envelope =
            Envelope::read(&String::from_utf8_lossy(body)).map_err(SruError::Malformed)?;
        let is_error = |diagnostic: &&Diagnostic| match diagnostic.uri.trim() {
            NO_ERROR => false,
            OUT_OF_RANGE => envelope.total != Some(0),
            _ => true,
        };
        if envelope.slots == 0
            && let Some(diagnostic) = envelope.on_query.iter().find(is_error)
        {
            return Err(SruError::Refused(diagnostic.text()));
        }
        if envelope.slots == 0 && envelope.total.is_none() {
            return Err(SruError::Malformed(msg!("sru-not-a-reply")));
        }
        let records = whole_records(body);
        let mut faults: Vec<_> = (envelope.on_records.iter())
            .map(|diagnostic| msg!("sru-record-failed", diagnostic = diagnostic.text()))
            .collect();
        let unread = envelope.slots.saturating_sub(records.len() + faults.len());
        faults.extend(std::iter::repeat_n(msg!("sru-record-unreadable"), unread));
        let total = envelope.total.unwrap_or(0).max(envelope.slots);
        Ok(Self::new(total, records, faults))
    }

    /// How many positions of the result it covers.
    pub fn received(&self) -> usize {
        self.records.len() + self.faults.len()
    }

    pub(super) fn repeats(&self, earlier: &Self) -> bool {
        !self.records.is_empty() && earlier.records.starts_with(&self.records)
    }
}

pub fn whole_records(body: &[u8]) -> Vec<Parsed> {
    let mut records = Vec::new();
    let Ok(mut reader) = Reader::open(body, None) else {
        return records;
    };
    let decoder = reader.decoder();
    while let Ok(Some(chunk)) = reader.next_chunk() {
        for piece in &chunk.pieces {
            let Ok(mut parsed) = decoder.decode(&chunk.bytes, piece) else {
                continue;
            };
            // The reader's stand-in says "a book", which the server did not.
            if parsed
                .notes
                .iter()
                .any(|note| note.kind == NoteKind::LeaderMissing)
            {
                parsed.record.leader.set(6, "  ");
            }
            if !parsed.record.fields.is_empty() {
                records.push(parsed);
            }
        }
    }
    records
}

#[derive(Default)]
struct Diagnostic {
    uri: String,
    message: String,
    details: String,
}

impl Diagnostic {
    fn text(&self) -> String {
        let code = self.uri.trim().trim_start_matches("info:srw/diagnostic/");
        let words = format!("{} {}", self.message, self.details);
        let words = words.split_whitespace().collect::<Vec<_>>().join(" ");
        let text = format!("{words} ({code})");
        let letters = text.trim().chars().filter(|letter| !letter.is_control());
        letters.take(MAX_DIAGNOSTIC_CHARACTERS).collect()
    }
}

/// All of a reply but its records.
#[derive(Default)]
struct Envelope {
    total: Option<usize>,
    /// How many `recordData` it has.
    slots: usize,
    on_query: Vec<Diagnostic>,
    on_records: Vec<Diagnostic>,
}

impl Envelope {
    fn read(body: &str) -> Result<Self, Message> {
        let mut envelope = Self::default();
        let mut reader = quick_xml::Reader::from_str(body.trim_start_matches('\u{feff}'));
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_dangling_amp = true;
        let mut open = Vec::<String>::new();
        let mut text = String::new();
        loop {
            match reader.read_event() {
                Ok(Event::Start(tag)) => {
                    let name = tag.local_name().as_ref().to_owned();
                    if open.is_empty() {
                        check_root(&name)?;
                    }
                    if open.len() > MAX_DEPTH {
                        return Err(msg!("sru-damaged"));
                    }
                    open.push(name);
                    text.clear();
                }
                Ok(Event::Text(part)) => text += &part,
                Ok(Event::CData(part)) => text += &part,
                Ok(Event::GeneralRef(name)) => match name.resolve_char_ref() {
                    Ok(Some(letter)) => text.push(letter),
                    _ => text += resolve_predefined_entity(&name).unwrap_or_default(),
                },
                Ok(Event::End(_)) => {
                    let name = open.pop().unwrap_or_default();
                    if open.is_empty() {
                        return Ok(envelope);
                    }
                    envelope.take(&open, &name, std::mem::take(&mut text));
                }
                Ok(Event::Eof) | Err(_) if open.is_empty() => return Err(msg!("sru-not-a-reply")),
                Ok(Event::Eof) | Err(_) => return Err(msg!("sru-damaged")),
                Ok(_) => {}
            }
        }
    }

    /// Takes in an element that has just closed, inside `parents`.
    fn take(&mut self, parents: &[String], name: &str, text: String) {
        let is_within = |start: &str| parents.iter().any(|parent| parent.starts_with(start));
        match name {
            "numberOfRecords" if parents.len() == 1 => self.total = text.trim().parse().ok(),
            "recordData" => self.slots += 1,
            "uri" | "message" | "details" if is_within("diagnostic") => {
                let diagnostics = if is_within("recordData") {
                    &mut self.on_records
                } else {
                    &mut self.on_query
                };
                if name == "uri" || diagnostics.is_empty() {
                    diagnostics.push(Diagnostic::default());
                }
                match (name, diagnostics.last_mut()) {
                    ("uri", Some(last)) => last.uri = text,
                    ("message", Some(last)) => last.message = text,
                    (_, Some(last)) => last.details = text,
                    (_, None) => {}
                }
            }
            _ => {}
        }
    }
}

fn check_root(name: &str) -> Result<(), Message> {
    match name {
        "searchRetrieveResponse" | "explainResponse" | "diagnostics" => Ok(()),
        _ if name.eq_ignore_ascii_case("html") => Err(msg!("sru-web-page")),
        _ => Err(msg!("sru-not-a-reply")),
    }
}
