//! Reads one field: its indicators and subfields, however they are damaged.

use super::{DELIMITER, FIELD_END, RECORD_END, RawField};
use crate::formats::Note;
use crate::formats::charset::{RecordCharset, excerpt};
use crate::formats::names::is_invisible;
use crate::i18n::{Message, msg};
use crate::record::{Field, Indicator, Subfield, Tag};

pub struct FieldReader<'a> {
    pub charset: RecordCharset<'a>,
    pub notes: Vec<Note>,
    pub repaired: bool,
    /// Where the subfields of the field in hand start. Kept from one field to the next to spare allocations.
    delimiters: Vec<usize>,
}

impl<'a> FieldReader<'a> {
    pub fn new(charset: RecordCharset<'a>) -> Self {
        Self {
            charset,
            notes: Vec::new(),
            repaired: false,
            delimiters: Vec::with_capacity(32),
        }
    }

    fn repair(&mut self, tag: Tag, message: Message) {
        self.notes.push(Note::on(tag, message));
        self.repaired = true;
    }

    pub fn read(&mut self, (tag, bytes): RawField<'_>) -> Field {
        let mut text = self.charset.decode(bytes, DELIMITER, |message| {
            self.notes.push(Note::on(tag, message));
        });
        let mut has_strays = false;
        self.delimiters.clear();
        each_control(text.as_bytes(), |at, byte| match byte {
            DELIMITER => self.delimiters.push(at),
            FIELD_END | RECORD_END => has_strays = true,
            _ => {}
        });
        let head_length = self.delimiters.first().copied();
        let is_control = match head_length {
            Some(length) => tag.is_control() && length != 2,
            // Some systems give control fields a tag of letters, such as FMT.
            None => tag.is_control() || (tag.number().is_none() && text.len() != 2) || tag == "FMT",
        };
        if has_strays || (is_control && head_length.is_some()) {
            self.repair(tag, msg!("stray-terminator"));
            // One byte for another, so the positions of the delimiters still hold.
            text = text.replace(['\u{1d}', '\u{1e}', '\u{1f}'], " ").into();
        }
        if is_control {
            return Field::control(tag, text.as_ref());
        }
        let mut field = Field::new(
            tag,
            [Indicator::BLANK; 2],
            Vec::with_capacity(self.delimiters.len()),
        );
        self.read_head(&mut field, &text[..head_length.unwrap_or(text.len())]);
        for index in 0..self.delimiters.len() {
            let end = self
                .delimiters
                .get(index + 1)
                .copied()
                .unwrap_or(text.len());
            self.read_subfield(&mut field, &text[self.delimiters[index] + 1..end]);
        }
        field
    }

    /// Reads what stands before the first subfield.
    #[inline]
    fn read_head(&mut self, field: &mut Field, head: &str) {
        match *head.as_bytes() {
            [first @ b' '..=b'~', second @ b' '..=b'~'] => {
                field.indicators = [Indicator(first.into()), Indicator(second.into())];
            }
            _ => self.read_odd_head(field, head),
        }
    }

    fn read_odd_head(&mut self, field: &mut Field, head: &str) {
        let is_indicator = |letter: char| matches!(letter, ' ' | '0'..='9' | '#' | '|' | '_');
        let visible = head.replace(is_invisible, "");
        if visible.len() < head.len() && visible.chars().count() <= 2 {
            self.repair(field.tag, msg!("invisible-mark-dropped"));
            return self.read_head(field, &visible);
        }
        // Kentika writes two blanks, and then the indicators.
        if let Some(late) = head.strip_prefix("  ")
            && matches!(late.trim_end().len(), 1 | 2)
            && late.chars().all(is_indicator)
            && !self.delimiters.is_empty()
        {
            field.indicators = Indicator::pair(late);
            return self.repair(field.tag, msg!("indicators-late", found = late.trim_end()));
        }
        // Text with no indicators before it must keep its first letters.
        let has_indicators =
            head.chars().nth(2).is_none() || head.chars().take(2).all(is_indicator);
        let mut letters = head.chars();
        if has_indicators {
            for (slot, letter) in field.indicators.iter_mut().zip(&mut letters) {
                *slot = if letter.is_control() {
                    Indicator::BLANK
                } else {
                    Indicator(letter)
                };
            }
        }
        let text = letters.as_str();
        if text.trim().is_empty() {
            self.repair(field.tag, msg!("indicators-odd", found = excerpt(head)));
        } else {
            self.repair(
                field.tag,
                msg!("text-without-subfield", text = excerpt(text)),
            );
            field.subfields.push(Subfield::new('a', text));
        }
    }

    #[inline]
    fn read_subfield(&mut self, field: &mut Field, text: &str) {
        let mut letters = text.chars();
        let code = letters.next().filter(|code| !code.is_control());
        let value = letters.as_str();
        if let Some(code) = code {
            return field.subfields.push(Subfield::new(code, value));
        }
        self.repair(field.tag, msg!("delimiter-without-code"));
        match field.subfields.last_mut() {
            Some(last) => last.value.push_str(value),
            None if !value.is_empty() => field.subfields.push(Subfield::new('a', value)),
            None => {}
        }
    }
}

/// Calls `visit` on each byte under 0x20, looking at eight at a time. Subfields are too short for `memchr` to pay.
fn each_control(bytes: &[u8], mut visit: impl FnMut(usize, u8)) {
    const ONES: u64 = u64::MAX / 0xFF;
    let (words, rest) = bytes.as_chunks::<8>();
    for (rank, &word) in words.iter().enumerate() {
        let bits = u64::from_le_bytes(word);
        // A byte is under 0x20 when its three high bits are clear.
        let mut found = !(bits | bits << 1 | bits << 2) & (0x80 * ONES);
        while found != 0 {
            let at = found.trailing_zeros() as usize / 8;
            visit(8 * rank + at, word[at]);
            found &= found - 1;
        }
    }
    for (at, &byte) in (8 * words.len()..).zip(rest) {
        if byte < 0x20 {
            visit(at, byte);
        }
    }
}
