//! Writes one record as XML that is always well formed.

use crate::formats::charset::code_point;
use crate::formats::leader::with_lengths;
use crate::formats::{Note, iso2709};
use crate::i18n::msg;
use crate::record::{Field, Leader, Record, Tag};

pub const MARCXML_HEADER: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<collection xmlns=\"http://www.loc.gov/MARC21/slim\">\n";
pub const MARCXCHANGE_HEADER: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<collection xmlns=\"info:lc/xmlns/marcxchange-v2\">\n";
pub const FOOTER: &str = "</collection>\n";

/// The bytes that may start a character to escape or to leave out. 0xEF opens U+FFFE and U+FFFF.
static NEEDS_CARE: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] = matches!(byte as u8, ..b' ' | b'<' | b'>' | b'&' | b'"' | 0xEF);
        byte += 1;
    }
    table
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavour {
    MarcXml,
    MarcXchange,
}

pub fn write(record: &Record, flavour: Flavour, out: &mut Vec<u8>, notes: &mut Vec<Note>) {
    XmlWriter {
        flavour,
        out,
        notes,
    }
    .record(record, "record");
}

/// One field alone.
pub fn field(field: &Field, notes: &mut Vec<Note>) -> Vec<u8> {
    let mut out = Vec::new();
    XmlWriter {
        flavour: Flavour::MarcXml,
        out: &mut out,
        notes,
    }
    .field(field);
    out
}

struct XmlWriter<'a> {
    flavour: Flavour,
    out: &'a mut Vec<u8>,
    notes: &'a mut Vec<Note>,
}

impl XmlWriter<'_> {
    #[inline]
    fn put(&mut self, markup: &str) {
        self.out.extend_from_slice(markup.as_bytes());
    }

    fn record(&mut self, record: &Record, element: &str) {
        self.put("<");
        self.put(element);
        for (name, value) in &record.attributes {
            self.attribute(name, value, Tag::LEADER);
        }
        self.put(">\n  <leader>");
        self.text(self.leader(record).as_str(), Tag::LEADER);
        self.put("</leader>\n");
        for field in &record.fields {
            self.field(field);
        }
        self.put("</");
        self.put(element);
        self.put(">\n");
    }

    /// MarcXchange wants figures where BnF and Sudoc leave blanks.
    fn leader(&self, record: &Record) -> Leader {
        let bytes = record.leader.bytes();
        let has_figures = bytes[..5]
            .iter()
            .chain(&bytes[10..17])
            .chain(&bytes[20..22])
            .all(u8::is_ascii_digit);
        if self.flavour == Flavour::MarcXml || has_figures {
            return record.leader;
        }
        let (length, base) = iso2709::lengths(record);
        with_lengths(record.leader, length, base)
    }

    fn field(&mut self, field: &Field) {
        if let Some(data) = field.data()
            && field.embedded.is_empty()
        {
            self.put("  <controlfield tag=\"");
            self.text(field.tag.as_str(), field.tag);
            self.put("\">");
            self.text(data, field.tag);
            return self.put("</controlfield>\n");
        }
        self.field_start(field);
        for subfield in &field.subfields {
            self.subfield_start(subfield.code, field.tag);
            self.text(&subfield.value, field.tag);
            self.put("</subfield>\n");
        }
        for embedded in &field.embedded {
            self.record(embedded, "embeddeddata");
        }
        self.put("  </datafield>\n");
    }

    /// Most tags are filled into a model and written in one piece.
    #[inline]
    fn field_start(&mut self, field: &Field) {
        let [first, second] = field.indicators.map(|indicator| indicator.0);
        if let (Some(_), Some(first), Some(second)) =
            (field.tag.number(), plain(first), plain(second))
        {
            let start = self.out.len();
            self.put("  <datafield tag=\"...\" ind1=\".\" ind2=\".\">\n");
            let model = &mut self.out[start..];
            model[18..21].copy_from_slice(&field.tag.bytes());
            model[29] = first;
            model[38] = second;
        } else {
            self.put("  <datafield");
            self.attribute("tag", field.tag.as_str(), field.tag);
            self.attribute("ind1", first.encode_utf8(&mut [0; 4]), field.tag);
            self.attribute("ind2", second.encode_utf8(&mut [0; 4]), field.tag);
            self.put(">\n");
        }
    }

    #[inline]
    fn subfield_start(&mut self, code: char, tag: Tag) {
        if let Some(code) = plain(code) {
            let start = self.out.len();
            self.put("    <subfield code=\".\">");
            self.out[start + 20] = code;
        } else {
            self.put("    <subfield");
            self.attribute("code", code.encode_utf8(&mut [0; 4]), tag);
            self.put(">");
        }
    }

    fn attribute(&mut self, name: &str, value: &str, tag: Tag) {
        self.put(" ");
        self.put(name);
        self.put("=\"");
        for letter in value.chars() {
            match letter {
                // A parser would turn a bare tab or line feed into a space.
                '\t' => self.put("&#9;"),
                '\n' => self.put("&#10;"),
                _ => self.text(letter.encode_utf8(&mut [0; 4]), tag),
            }
            // An indicator must not be left empty.
            if is_forbidden(letter) {
                self.put(" ");
            }
        }
        self.put("\"");
    }

    #[inline]
    fn text(&mut self, text: &str, tag: Tag) {
        if text.bytes().any(|byte| NEEDS_CARE[usize::from(byte)]) {
            self.escape(text, tag);
        } else {
            self.put(text);
        }
    }

    fn escape(&mut self, mut text: &str, tag: Tag) {
        let mut dropped = None;
        while let Some(at) = text.bytes().position(|byte| NEEDS_CARE[usize::from(byte)]) {
            self.put(&text[..at]);
            let mut rest = text[at..].chars();
            match rest.next().unwrap_or_default() {
                '<' => self.put("&lt;"),
                '>' => self.put("&gt;"),
                '&' => self.put("&amp;"),
                '"' => self.put("&quot;"),
                // A parser would turn a bare carriage return into a line feed.
                '\r' => self.put("&#13;"),
                letter if is_forbidden(letter) => dropped = dropped.or(Some(letter)),
                letter => self.put(letter.encode_utf8(&mut [0; 4])),
            }
            text = rest.as_str();
        }
        self.put(text);
        self.notes.extend(
            dropped.map(|letter| Note::on(tag, msg!("xml-lacks", code = code_point(letter)))),
        );
    }
}

/// The letter as a byte, if it can stand in an attribute as it is.
#[inline]
fn plain(letter: char) -> Option<u8> {
    u8::try_from(letter)
        .ok()
        .filter(|&byte| byte.is_ascii() && !NEEDS_CARE[usize::from(byte)])
}

/// XML 1.0 has no way to write these, not even as references.
fn is_forbidden(letter: char) -> bool {
    matches!(letter, '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}')
        && !matches!(letter, '\t' | '\n' | '\r')
}
