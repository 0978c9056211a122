//! Tells a file's container from its first bytes, or names what it is instead.

use memchr::memmem::find;

use super::{Container, aleph, iso2709, json, text, xml};
use crate::i18n::{Message, msg};

pub const UTF8_BOM: &[u8] = b"\xEF\xBB\xBF";

pub fn sniff(head: &[u8]) -> Result<Container, Message> {
    let head = head.strip_prefix(UTF8_BOM).unwrap_or(head);
    let start = head.trim_ascii_start();
    let opening = start[..start.len().min(2048)].to_ascii_lowercase();
    let mentions = |mark: &str| find(&opening, mark.as_bytes()).is_some();
    if iso2709::opens_a_record(start) {
        Ok(Container::Iso2709)
    } else if let Some(refusal) = known_stranger(start) {
        Err(refusal)
    } else if mentions("\x1evtx<isbd>") {
        Err(msg!("refused-cbs"))
    } else if is_cds_isis(start) {
        Err(msg!("refused-cds-isis"))
    } else if aleph::opens_a_record(start) {
        Ok(Container::Aleph)
    } else if matches!(start, [b'{' | b'[', ..]) && json::holds_a_record(start) {
        Ok(Container::Json)
    } else if start.starts_with(b"<") {
        let is_page = ["<!doctype html", "<html", "<head>", "<body"]
            .into_iter()
            .any(mentions);
        if is_page && find(start, b"datafield").is_none() {
            Err(msg!("refused-web-page"))
        } else if mentions("<onixmessage") || mentions(":onixmessage") {
            Err(msg!("refused-onix"))
        } else if xml::pmb::holds_a_record(start) {
            Ok(Container::PmbXml)
        } else {
            Ok(Container::Xml)
        }
    } else if iso2709::holds_a_record(head) {
        Ok(Container::Iso2709)
    } else if text::looks_tagged(start) {
        Ok(Container::Text)
    } else if find(start, b"datafield tag=").is_some() {
        // A server's warning or HTTP headers, saved with the XML.
        Ok(Container::Xml)
    } else if matches!(start, [b'{' | b'[', ..]) {
        Err(msg!("refused-json"))
    } else {
        Err(msg!("refused-unknown"))
    }
}

/// What users download or pick by mistake, told by its signature.
fn known_stranger(start: &[u8]) -> Option<Message> {
    let opens_with = |marks: &[&[u8]]| marks.iter().any(|mark| start.starts_with(mark));
    if start.iter().all(|&byte| byte == 0) {
        Some(msg!("refused-empty"))
    } else if opens_with(&[b"%PDF"]) {
        Some(msg!("refused-pdf"))
    } else if opens_with(&[
        b"PK\x03\x04",
        b"\x1f\x8b",
        b"7z\xBC\xAF",
        b"Rar!",
        b"\xFD7zXZ",
        b"BZh9",
    ]) || start.get(257..262) == Some(b"ustar")
    {
        Some(msg!("refused-archive"))
    } else if opens_with(&[b"\xD0\xCF\x11\xE0", b"{\\rtf"]) {
        Some(msg!("refused-office"))
    } else {
        opens_with(&[b"\x89PNG", b"\xFF\xD8\xFF", b"GIF8"]).then(|| msg!("refused-picture"))
    }
}

/// CDS/ISIS writes ISO 2709 with a leader of figures alone, and `#` for its terminators.
fn is_cds_isis(start: &[u8]) -> bool {
    start
        .get(..36)
        .is_some_and(|head| head.iter().all(u8::is_ascii_digit) && &head[20..23] == b"450")
        && start.contains(&b'#')
        && !start.contains(&iso2709::FIELD_END)
}
