//! Finds where each record of a text ends, whatever a word processor or an e-mail did to its lines.

use std::ops::Range;

use super::margins::{is_comment, is_rule, quote_depth, without_margin};
use super::screens::{is_bnf_leader, is_winibw_heading};
use super::{is_blank, is_ours, leader_of, line_at, without_bom};
use crate::formats::{Piece, StreamState};

/// After so many blank lines, no record goes on.
const LONGEST_GAP: usize = 8;

/// What a line tells of where records end.
#[derive(Clone, Copy, PartialEq)]
enum Line {
    Blank,
    /// A row of dashes, or our own header.
    Rule,
    Comment,
    /// WinIBW's `SET:` line.
    Heading,
    Leader,
    /// A leader under the tag 000, which is an ordinary field in a record that has another.
    BnfLeader,
    Field(u16),
    Other,
}

impl Line {
    fn of(line: &[u8]) -> Self {
        let text = without_margin(line);
        let unquoted = text.strip_prefix(b"\"").unwrap_or(text);
        if is_blank(text) {
            Self::Blank
        } else if is_ours(line) || is_rule(text) {
            Self::Rule
        } else if is_comment(line) {
            Self::Comment
        } else if is_winibw_heading(text) {
            Self::Heading
        } else if leader_of(line).or(leader_of(unquoted)).is_some() {
            Self::Leader
        } else if is_bnf_leader(text) {
            Self::BnfLeader
        } else {
            tag_of(unquoted).map_or(Self::Other, Self::Field)
        }
    }
}

fn tag_of(line: &[u8]) -> Option<u16> {
    let (tag, rest) = line
        .strip_prefix(b"=")
        .unwrap_or(line)
        .split_first_chunk::<3>()?;
    if !matches!(rest, [b' ' | b'\t' | 0xC2 | 0xA0, ..]) {
        return None;
    }
    std::str::from_utf8(tag).ok()?.parse().ok()
}

/// The record whose end is looked for.
#[derive(Default)]
struct Open {
    range: Range<usize>,
    /// How many times an e-mail has quoted it. Lines that are quoted more belong to a nested record.
    quote_depth: usize,
    leader: Option<Line>,
    has_heading: bool,
    has_identifier: bool,
    last_tag: Option<u16>,
    /// How many lines it has, comments apart.
    lines: usize,
    /// How many blank lines stand between its first two.
    spacing: usize,
}

impl Open {
    /// Whether `line`, which comes after `gap` blank lines, is part of this record.
    fn takes(&self, line: Line, gap: usize) -> bool {
        let keeps_spacing = gap <= self.spacing;
        match line {
            Line::Comment => true,
            _ if self.lines == 0 => true,
            Line::Heading | Line::Rule | Line::Blank => false,
            Line::BnfLeader if self.leader == Some(Line::Leader) => gap == 0,
            Line::Leader | Line::BnfLeader => self.leader.is_none() && gap == 0,
            _ if gap == 0 => true,
            _ if self.has_heading && self.last_tag.is_none() => true,
            Line::Field(1) if self.has_identifier => false,
            Line::Field(_) | Line::Other if self.leader.is_some() && keeps_spacing => true,
            Line::Field(tag) => match self.last_tag {
                None => self.leader.is_some(),
                // A stray blank line or a page break: the tags go on rising, and no record opens with these.
                Some(last) if tag == last => tag >= 300 || (keeps_spacing && tag != 200),
                Some(last) => tag > last,
            },
            Line::Other => false,
        }
    }

    fn add(&mut self, line: Line, gap: usize) {
        match line {
            Line::Comment => return,
            Line::Heading => self.has_heading = true,
            Line::Leader | Line::BnfLeader => self.leader = self.leader.or(Some(line)),
            Line::Field(tag) => {
                self.last_tag = Some(tag);
                self.has_identifier |= tag == 1;
            }
            Line::Blank | Line::Rule | Line::Other => {}
        }
        self.lines += 1;
        if self.lines == 2 {
            self.spacing = gap;
        }
    }
}

/// Adds the records of `bytes` to `pieces`, and says how many bytes they take.
///
/// A record ends at the next leader, at a rule, or at a blank line after which its fields do not go on.
pub fn split(bytes: &[u8], stream: StreamState, pieces: &mut Vec<Piece>) -> usize {
    let mut start = 0;
    let mut gap = 0;
    let mut open: Option<Open> = None;
    while let Some((text, next)) = line_at(bytes, start, stream) {
        let depth = quote_depth(text);
        let line = match &open {
            Some(record) if depth > record.quote_depth && gap == 0 => Line::Other,
            _ => Line::of(text),
        };
        let ends = |record: &mut Open| match line {
            Line::Blank => gap >= LONGEST_GAP,
            _ => !record.takes(line, gap),
        };
        if let Some(record) = open.take_if(ends) {
            pieces.push(Piece::record(record.range));
        }
        if matches!(line, Line::Blank | Line::Rule) {
            gap += 1;
        } else {
            let record = open.get_or_insert_with(|| Open {
                range: bytes.len() - without_bom(&bytes[start..]).len()..next,
                quote_depth: depth,
                ..Open::default()
            });
            record.range.end = next;
            record.add(line, gap);
            gap = 0;
        }
        start = next;
    }
    match open {
        Some(record) if stream.has_ended() => pieces.push(Piece::record(record.range)),
        Some(record) => return record.range.start,
        None => {}
    }
    start
}
