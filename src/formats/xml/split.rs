//! Finds the records of an XML file without parsing them, so that a broken one costs no other.

use memchr::{memchr, memmem};
use xxhash_rust::xxh3::xxh3_64;

use super::scanner::Scanner;
use super::source::is_packed;
use super::{MarcElement, diagnostic, local_name, stray, tag_name};
use crate::formats::iso2709::FIELD_END;
use crate::formats::{Piece, PieceKind, StreamState};
use crate::i18n::{Message, msg};

/// How many of a server's errors are quoted.
const MAX_ERRORS_TOLD: usize = 5;

#[derive(Debug, Default)]
pub struct Splitter {
    pub seen: Seen,
    errors: Vec<Message>,
}

/// What is known of the file up to some point. It is taken back when those bytes must be scanned again.
#[derive(Clone, Copy, Debug, Default)]
pub struct Seen {
    /// Something other than a `collection` stands round or between the records.
    pub has_other_markup: bool,
    /// A record stands elsewhere than directly in a `collection`.
    pub has_envelope: bool,
    pub is_marcxchange: bool,
    /// A server sent an error in place of a record.
    pub lacks_records: bool,
    /// The last thing in the document was a record's `recordData`, now closed. An SRU response may go on with
    /// diagnostics that only qualify its records, such as an order that it could not follow.
    follows_record_data: bool,
    /// The hash of the root element's name.
    root: Option<u64>,
    /// How many elements of that name are open.
    open_roots: usize,
    in_collection: bool,
    /// A document started before the one before it had ended.
    was_cut: bool,
    /// Only blanks and comments have come since the last record.
    follows_record: bool,
    records: usize,
    errors: usize,
}

/// The scan of one run of bytes.
struct Scan<'a> {
    scanner: Scanner<'a>,
    stream: StreamState,
    at: usize,
    /// Where a `record` was opened that has had no field yet.
    opened: Option<usize>,
}

impl Scan<'_> {
    /// What does not end takes all that is left, once no more bytes will come.
    fn or_all(&self, end: Option<usize>) -> Option<usize> {
        end.or(self.stream.has_ended().then_some(self.scanner.bytes.len()))
    }

    /// Where the closing tag starts of the element whose content starts at `self.at`.
    fn closing(&self, name: &[u8]) -> Option<usize> {
        self.or_all(
            memmem::find(&self.scanner.bytes[self.at..], &[b"</", name].concat())
                .map(|gap| self.at + gap),
        )
    }
}

impl Splitter {
    /// Adds the records of `bytes`, and what is no part of the XML, to `pieces`. Says how many bytes are done with.
    pub fn split(&mut self, bytes: &[u8], stream: StreamState, pieces: &mut Vec<Piece>) -> usize {
        let mut scan = Scan {
            scanner: Scanner::new(bytes, stream),
            stream,
            at: 0,
            opened: None,
        };
        let mut done = 0;
        let mut seen = self.seen;
        while scan.at < bytes.len() && self.step(&mut scan, pieces).is_some() {
            if scan.opened.is_none() {
                done = scan.at;
                seen = self.seen;
            }
        }
        if !stream.has_ended() {
            self.seen = seen;
            self.errors.truncate(seen.errors);
        }
        done
    }

    /// Takes the text and the markup that come next. `None` when more bytes are needed, or there is no more markup.
    fn step(&mut self, scan: &mut Scan, pieces: &mut Vec<Piece>) -> Option<()> {
        let bytes = scan.scanner.bytes;
        let start = memchr(b'<', &bytes[scan.at..]).map_or(bytes.len(), |gap| scan.at + gap);
        let text = stray::without_padding(&bytes[scan.at..start]);
        if start == bytes.len() && text.is_empty() {
            scan.at = start;
            return Some(());
        }
        let from = start - text.len();
        let end = self.stray_end(scan, from, start)?;
        if end > from {
            pieces.push(Piece {
                kind: PieceKind::Stray,
                ..Piece::record(from..end)
            });
            scan.opened = None;
            scan.at = end;
            self.seen.follows_record = false;
            return Some(());
        }
        bytes.get(start)?;
        scan.at = scan.scanner.markup_end(start)?;
        self.seen.has_other_markup |= !text.is_empty();
        self.take_markup(scan, start, pieces)
    }

    /// Where the bytes that start at `from` stop being foreign to the XML: at `from`, if they are not.
    /// `start` is that of the next markup.
    fn stray_end(&self, scan: &mut Scan, from: usize, start: usize) -> Option<usize> {
        let bytes = scan.scanner.bytes;
        let text = &bytes[from..start];
        let markup = &bytes[start..];
        if self.seen.root.is_some() && self.seen.open_roots == 0 {
            if text.is_empty() && stray::is_aside(markup) {
                return Some(from);
            }
            let next = stray::next_document(&mut scan.scanner, from);
            scan.or_all(next)
        } else if !text.is_empty()
            && (self.seen.follows_record || memchr(FIELD_END, text).is_some())
        {
            scan.or_all(stray::next_known_tag(bytes, start))
        } else {
            Some(from)
        }
    }

    /// Takes the markup from `start` to `scan.at`, and the record that it may belong to.
    ///
    /// Envelopes have a `record` element of their own: a MARC record is the last one opened before a field.
    fn take_markup(
        &mut self,
        scan: &mut Scan,
        start: usize,
        pieces: &mut Vec<Piece>,
    ) -> Option<()> {
        let bytes = scan.scanner.bytes;
        let markup = &bytes[start..scan.at];
        let (name, closes) = tag_name(markup);
        self.seen.observe(markup);
        let has_content = !closes && !markup.ends_with(b"/>");
        match (MarcElement::named(name), local_name(name)) {
            (MarcElement::Record, _) => {
                self.seen.has_envelope |= scan.opened.is_some();
                scan.opened = has_content.then_some(start);
            }
            (MarcElement::Leader | MarcElement::ControlField | MarcElement::DataField, _)
                if !closes =>
            {
                let end = scan.scanner.record_end(scan.at);
                let first = scan.opened.unwrap_or(start);
                self.add_record(scan, first..scan.or_all(end)?, pieces);
                // The record's closing tag is not observed.
                self.seen.close(tag_name(&bytes[first..]).0);
            }
            (_, b"recordData") if has_content => {
                self.seen.has_envelope = true;
                let content = &bytes[scan.at..];
                if !scan.stream.has_ended() && content.trim_ascii_start().len() < "<![CDATA[".len()
                {
                    return None;
                } else if is_packed(content) {
                    let packed = scan.at..scan.closing(name)?;
                    match diagnostic::packed(&bytes[packed.clone()]) {
                        Some(text) => {
                            self.seen.lacks_records = true;
                            self.add_error(scan, packed.end, text);
                        }
                        None => self.add_record(scan, packed, pieces),
                    }
                }
            }
            (_, kind @ (b"diagnostic" | b"error")) if has_content => {
                self.seen.has_other_markup = true;
                if let Some(length) = diagnostic::length(&bytes[scan.at..], name, scan.stream)? {
                    let text = diagnostic::text(&bytes[scan.at..scan.at + length]);
                    if kind == b"error" || !self.seen.follows_record_data {
                        self.seen.lacks_records = true;
                    }
                    self.add_error(scan, scan.at + length, text);
                }
            }
            (_, name) => {
                self.seen.has_other_markup |=
                    name != b"collection" && !markup.starts_with(b"<?xml ");
            }
        }
        Some(())
    }

    fn add_record(
        &mut self,
        scan: &mut Scan,
        range: std::ops::Range<usize>,
        pieces: &mut Vec<Piece>,
    ) {
        scan.opened = None;
        scan.at = range.end;
        pieces.push(Piece::record(range));
        self.seen.has_envelope |= !self.seen.in_collection;
        self.seen.follows_record = true;
        self.seen.records += 1;
    }

    fn add_error(&mut self, scan: &mut Scan, end: usize, text: String) {
        scan.at = end;
        self.seen.errors += 1;
        if self.errors.len() < MAX_ERRORS_TOLD {
            self.errors.push(msg!(
                "xml-server-error",
                after = self.seen.records,
                text = text
            ));
        }
    }

    pub fn is_cut_short(&self) -> bool {
        self.seen.was_cut || self.seen.open_roots > 0
    }

    /// The errors that a server sent in place of records.
    pub fn errors(&self) -> Vec<Message> {
        let mut errors = self.errors.clone();
        if self.seen.errors > errors.len() {
            errors.push(msg!("xml-server-errors", count = self.seen.errors));
        }
        errors
    }
}

impl Seen {
    /// Learns about the file from a piece of markup outside the records.
    fn observe(&mut self, markup: &[u8]) {
        let (name, closes) = tag_name(markup);
        self.is_marcxchange |=
            self.records == 0 && memmem::find(markup, b"marcxchange-v").is_some();
        if markup.starts_with(b"<?xml ") && self.open_roots > 0 && self.follows_record {
            self.was_cut = true;
            self.open_roots = 0;
        }
        if name.is_empty() {
            return;
        }
        self.follows_record = false;
        if local_name(name) == b"recordData" {
            self.follows_record_data = closes;
        }
        if closes {
            return self.close(name);
        }
        if self.open_roots == 0 {
            self.root = Some(xxh3_64(name));
            self.follows_record_data = false;
            self.in_collection = local_name(name) == b"collection";
        }
        if self.root == Some(xxh3_64(name)) && !markup.ends_with(b"/>") {
            self.open_roots += 1;
        }
    }

    fn close(&mut self, name: &[u8]) {
        if self.root == Some(xxh3_64(name)) {
            self.open_roots = self.open_roots.saturating_sub(1);
        }
    }
}
