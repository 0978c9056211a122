//! Finds where tags, sections and records end in XML that may be broken or not yet read to its end.

use std::sync::LazyLock;

use memchr::memchr;
use memchr::memchr3_iter;
use memchr::memmem::{self, Finder};

use super::{MarcElement, SECTIONS, is_name_byte, tag_name};
use crate::formats::{MAX_RECORD_BYTES, StreamState};

static RECORD_NAME: LazyLock<Finder> = LazyLock::new(|| Finder::new("rec"));
static COMMENT_OR_CDATA: LazyLock<Finder> = LazyLock::new(|| Finder::new("<!"));

/// A quote left open for longer than this was never meant to be closed.
const MAX_TAG_BYTES: usize = 4096;

/// Where a record that was given up as too large ends.
pub fn oversize_end(bytes: &[u8]) -> Option<usize> {
    Scanner::new(bytes, StreamState::Ended).record_end(0)
}

/// Finds where things end. Each answer is `None` when more bytes are needed to tell.
pub struct Scanner<'a> {
    pub bytes: &'a [u8],
    /// No more bytes will be waited for.
    is_final: bool,
    /// For each of [`SECTIONS`], that it is known not to be closed again: the search is not made twice.
    never_closed: [bool; SECTIONS.len()],
}

impl<'a> Scanner<'a> {
    pub fn new(bytes: &'a [u8], stream: StreamState) -> Self {
        Self {
            bytes,
            is_final: stream.has_ended() || bytes.len() > MAX_RECORD_BYTES,
            never_closed: [false; SECTIONS.len()],
        }
    }

    /// Just past the tag, comment or section that opens at `start`.
    pub fn markup_end(&mut self, start: usize) -> Option<usize> {
        let rest = &self.bytes[start..];
        let Some(kind) = SECTIONS
            .iter()
            .position(|(opening, _)| rest.starts_with(opening.as_bytes()))
        else {
            return self.tag_length(rest).map(|length| start + length);
        };
        let (opening, closing) = SECTIONS[kind];
        let content = start + opening.len();
        if !self.never_closed[kind]
            && let Some(length) = memmem::find(&self.bytes[content..], closing.as_bytes())
        {
            return Some(content + length + closing.len());
        }
        // One that is never closed must not swallow the records after it.
        self.never_closed[kind] = true;
        self.is_final.then_some(content)
    }

    /// Just past the record's closing tag, or before the next record if it has none.
    pub fn record_end(&mut self, mut at: usize) -> Option<usize> {
        loop {
            let (start, closes) = self.next_record_tag(at)?;
            // The tag may stand inside a comment or a CDATA section.
            while at <= start {
                match COMMENT_OR_CDATA.find(&self.bytes[at..start]) {
                    Some(gap) => at = self.markup_end(at + gap)?,
                    None if closes => return self.markup_end(start),
                    None => return Some(start),
                }
            }
        }
    }

    /// Where the next tag of a record starts, and whether it is a closing one.
    fn next_record_tag(&self, from: usize) -> Option<(usize, bool)> {
        let bytes = &self.bytes[from..];
        RECORD_NAME.find_iter(bytes).find_map(|found| {
            bytes[..found]
                .last()
                .filter(|before| matches!(before, b'<' | b'/' | b':'))?;
            let before = bytes[..found].iter().rev().take(64);
            let prefix = before
                .take_while(|&&byte| is_name_byte(byte) || byte == b'/')
                .count();
            let start = (found - prefix)
                .checked_sub(1)
                .filter(|&start| bytes[start] == b'<')?;
            let (name, closes) = tag_name(&bytes[start..]);
            // At the end of the bytes, "<rec" may be the start of a longer name.
            let opening = if closes { "</" } else { "<" };
            let is_whole = start + opening.len() + name.len() < bytes.len();
            (is_whole && MarcElement::named(name) == MarcElement::Record)
                .then_some((from + start, closes))
        })
    }

    /// The length of the tag that opens `bytes`.
    fn tag_length(&self, bytes: &[u8]) -> Option<usize> {
        let mut quote = None;
        for index in memchr3_iter(b'>', b'"', b'\'', &bytes[..bytes.len().min(MAX_TAG_BYTES)]) {
            match (bytes[index], quote) {
                (b'>', None) => return Some(index + 1),
                (b'>', Some(_)) => {}
                (mark, None) => quote = Some(mark),
                (mark, Some(open)) => quote = (mark != open).then_some(open),
            }
        }
        if self.is_final || bytes.len() >= MAX_TAG_BYTES {
            memchr(b'>', bytes).map(|index| index + 1)
        } else {
            None
        }
    }
}
