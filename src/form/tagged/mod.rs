//! A record as editable tagged lines.
//!
//! The record is still the only state: a line that cannot be read is kept in it as a field tagged
//! `ZZZ`, so that it is undone, recovered and saved like any other.

mod completion;
mod spot;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub use completion::tags_matching;
pub use spot::field_name;

use super::Direction;
use crate::formats::text::{self, NESTED, NESTED_LEADER, subfield_starts};
use crate::i18n::{Message, msg};
use crate::record::{Field, Path, Record, Tag};
use crate::rules::Place;

#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    Blank,
    Leader,
    /// The field at this index.
    Field(usize),
    /// Part of a record that is nested in the field above.
    Nested,
    /// The index of the field that keeps its text, and why it is no field of its own.
    Unread(usize, Message),
}

#[derive(Clone, Debug)]
pub struct Line {
    /// Its bytes in the text, without the line break.
    pub range: Range<usize>,
    pub content: Content,
}

/// A text, and the record that it gives. Positions in the text are bytes.
#[derive(Clone, Debug)]
pub struct TaggedText {
    text: String,
    /// Never empty.
    lines: Vec<Line>,
    record: Record,
}

/// The text with some of it replaced, and where the caret then goes.
#[derive(Debug, PartialEq, Eq)]
pub struct Retyped {
    pub text: String,
    pub caret: usize,
}

impl Line {
    pub fn field(&self) -> Option<usize> {
        match self.content {
            Content::Field(index) | Content::Unread(index, _) => Some(index),
            Content::Blank | Content::Leader | Content::Nested => None,
        }
    }
}

fn keeping(line: &str) -> Field {
    Field::of(Tag::UNKNOWN.as_str(), "##", [('a', line)])
}

/// The line of a field, then those of the records nested in it.
pub fn lines_of(field: &Field) -> String {
    if field.tag == Tag::UNKNOWN
        && let Some(kept) = field.value('a')
        && *field == keeping(kept)
        && !kept.trim().is_empty()
        && !kept.contains(char::is_control)
        && !kept.starts_with(NESTED)
        && !matches!(text::read_leader_line(kept), Some(Ok(_)))
        && text::read_field_line(kept).is_err()
    {
        return kept.to_owned();
    }
    let mut lines = text::line_for_editing(field);
    for nested in &field.embedded {
        for line in text::write(nested).lines() {
            lines.extend(["\n", NESTED, line]);
        }
    }
    lines
}

impl TaggedText {
    pub fn of(record: &Record) -> Self {
        let leader = text::write(&Record::new(record.leader, Vec::new()));
        let mut lines = vec![leader.trim_end_matches('\n').to_owned()];
        lines.extend(record.fields.iter().map(lines_of));
        Self::read(lines.join("\n"), record)
    }

    /// What no line says is taken from `earlier`: XML's attributes, and the leader if it has no line.
    pub fn read(text: String, earlier: &Record) -> Self {
        let mut record = Record {
            leader: earlier.leader,
            fields: Vec::new(),
            attributes: earlier.attributes.clone(),
            file_dialect: earlier.file_dialect,
        };
        let all: Vec<&str> = text.split('\n').collect();
        let mut contents = Vec::with_capacity(all.len());
        while let Some(&line) = all.get(contents.len()) {
            if line.starts_with(NESTED_LEADER)
                && matches!(contents.last(), Some(Content::Field(_) | Content::Nested))
                && let Some(field) = record.fields.last_mut()
                && let Some((nested, count)) = nested_record(&all[contents.len()..])
            {
                field.embedded.push(nested);
                contents.extend(std::iter::repeat_n(Content::Nested, count));
            } else {
                contents.push(add_line(&mut record, line, &contents));
            }
        }
        let mut start = 0;
        let mut lines = Vec::with_capacity(all.len());
        for (line, content) in all.iter().zip(contents) {
            let range = start..start + line.len();
            start = range.end + 1;
            lines.push(Line { range, content });
        }
        Self {
            text,
            lines,
            record,
        }
    }

    /// What [`Self::read`] gives for `text` after this record, without reading again the lines that are the same.
    pub fn retyped(mut self, text: String) -> Self {
        let Some((number, index, field)) = self.one_changed_field(&text) else {
            return Self::read(text, &self.record);
        };
        let shifted = |at: usize| at + text.len() - self.text.len();
        self.lines[number].range.end = shifted(self.lines[number].range.end);
        for line in &mut self.lines[number + 1..] {
            line.range = shifted(line.range.start)..shifted(line.range.end);
        }
        self.record.fields[index] = field;
        self.text = text;
        self
    }

    /// If `text` differs in one line only, which was a field and still is: its number, that field's index, and
    /// the new field.
    fn one_changed_field(&self, text: &str) -> Option<(usize, usize, Field)> {
        let pairs = self.text.bytes().zip(text.bytes());
        let number = self.line_number(pairs.take_while(|(old, new)| old == new).count());
        let Line { range, content } = &self.lines[number];
        let &Content::Field(index) = content else {
            return None;
        };
        let line = text
            .get(range.start..)?
            .strip_suffix(&self.text[range.end..])?;
        let is_nesting = line.starts_with(NESTED) || !self.record.fields[index].embedded.is_empty();
        if line.contains('\n') || is_nesting {
            return None;
        }
        let mut alone = Record::default();
        if add_line(&mut alone, line, &[]) != Content::Field(0) {
            return None;
        }
        Some((number, index, alone.fields.pop()?))
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn record(&self) -> &Record {
        &self.record
    }

    pub fn lines(&self) -> &[Line] {
        &self.lines
    }

    pub fn text_of(&self, line: &Line) -> &str {
        &self.text[line.range.clone()]
    }

    /// The index of the line that holds the byte `at`.
    pub fn line_number(&self, at: usize) -> usize {
        let number = self.lines.partition_point(|line| line.range.end < at);
        number.min(self.lines.len() - 1)
    }

    pub fn line_at(&self, at: usize) -> &Line {
        &self.lines[self.line_number(at)]
    }

    /// The index of the line that a finding on `place` belongs under. A missing field has none.
    pub fn line_of(&self, place: Place) -> Option<usize> {
        let mut lines = self.lines.iter();
        match (place, place.field()) {
            (_, Some(index)) => lines.position(|line| line.field() == Some(index)),
            (Place::Leader, None) => lines.position(|line| line.content == Content::Leader),
            _ => None,
        }
    }

    /// Where each value of a line ends.
    fn value_ends(&self, line: &Line) -> Vec<usize> {
        let mut ends = Vec::new();
        if matches!(line.content, Content::Field(_)) {
            let starts = subfield_starts(self.text_of(line));
            ends.extend(starts.iter().skip(1).map(|at| line.range.start + at));
        }
        ends.push(line.range.end);
        ends
    }

    pub fn place_at(&self, caret: usize) -> Option<Place> {
        let line = self.line_at(caret);
        let Some(field) = line.field() else {
            return (line.content == Content::Leader).then_some(Place::Leader);
        };
        let subfield = self.value_ends(line).partition_point(|&end| end < caret);
        let path = Path { field, subfield };
        Some(match self.record.at(path) {
            Some(_) => Place::Value(path),
            None => Place::Field(field),
        })
    }

    /// Where the caret goes to edit `place`.
    pub fn end_of(&self, place: Place) -> Option<usize> {
        let line = &self.lines[self.line_of(place)?];
        match place {
            Place::Value(path) => self.value_ends(line).get(path.subfield).copied(),
            _ => Some(line.range.end),
        }
    }

    /// The end of the value after the caret's, or before it.
    pub fn next_value(&self, caret: usize, direction: Direction) -> Option<usize> {
        let mut ends = self.lines.iter().flat_map(|line| self.value_ends(line));
        match direction {
            Direction::Down => ends.find(|&end| end > caret),
            Direction::Up => ends.rfind(|&end| end < caret),
        }
    }

    /// With the caret after `new`.
    pub fn replacing(&self, range: Range<usize>, new: &str) -> Retyped {
        Retyped {
            caret: range.start + new.len(),
            text: [&self.text[..range.start], new, &self.text[range.end..]].concat(),
        }
    }

    /// Puts `lines` under the caret's line, or on it if it is blank.
    pub fn adding_lines(&self, caret: usize, lines: &str) -> Retyped {
        let Line { range, content } = self.line_at(caret);
        if *content == Content::Blank {
            self.replacing(range.clone(), lines)
        } else {
            self.replacing(range.end..range.end, &format!("\n{lines}"))
        }
    }

    /// Exchanges the caret's line with the next one, if there is one on that side.
    pub fn moving_line(&self, caret: usize, direction: Direction) -> Option<Retyped> {
        let number = self.line_number(caret);
        let first = match direction {
            Direction::Up => number.checked_sub(1)?,
            Direction::Down => number,
        };
        let [upper, lower] = self.lines.get(first..first + 2)? else {
            return None;
        };
        let exchanged = [self.text_of(lower), self.text_of(upper)].join("\n");
        Some(Retyped {
            caret: match direction {
                Direction::Up => caret - upper.range.len() - 1,
                Direction::Down => caret + lower.range.len() + 1,
            },
            ..self.replacing(upper.range.start..lower.range.end, &exchanged)
        })
    }

    pub fn removing_line(&self, caret: usize) -> Retyped {
        let Range { start, end } = self.line_at(caret).range;
        if end < self.text.len() {
            self.replacing(start..end + 1, "")
        } else {
            self.replacing(start.saturating_sub(1)..end, "")
        }
    }
}

/// Reads `line` into `record`. `above` is what the lines before it hold.
fn add_line(record: &mut Record, line: &str, above: &[Content]) -> Content {
    if line.trim().is_empty() {
        return Content::Blank;
    }
    let read = match text::read_leader_line(line) {
        Some(Ok(_)) if above.contains(&Content::Leader) => Err(msg!("line-second-leader")),
        Some(Ok(leader)) => {
            record.leader = leader;
            return Content::Leader;
        }
        Some(Err(cause)) => Err(cause),
        None => text::read_field_line(line),
    };
    let index = record.fields.len();
    match read {
        Ok(field) => {
            record.fields.push(field);
            Content::Field(index)
        }
        Err(cause) => {
            record.fields.push(keeping(line));
            Content::Unread(index, cause)
        }
    }
}

/// The record whose leader is the first of `lines`, and how many of them it takes.
fn nested_record(lines: &[&str]) -> Option<(Record, usize)> {
    let goes_on = |line: &&&str| line.starts_with(NESTED) && !line.starts_with(NESTED_LEADER);
    let count = 1 + lines[1..].iter().take_while(goes_on).count();
    let own: Vec<_> = lines[..count]
        .iter()
        .map(|line| &line[NESTED.len()..])
        .collect();
    Some((text::read_record(&own.join("\n")).ok()?, count))
}
