//! Turns one record's bytes into text that an XML parser can take.

use std::borrow::Cow;

use quick_xml::escape::unescape;

use crate::formats::charset::{RecordCharset, as_utf8};
use crate::formats::{CharsetHint, Parsed};
use crate::i18n::{Message, msg};

/// The record's XML. Its character set and the repairs are noted in `parsed`.
pub fn text_of<'a>(
    bytes: &'a [u8],
    hint: CharsetHint,
    parsed: &mut Parsed,
) -> Result<Cow<'a, str>, Message> {
    let mut source = decode(bytes, hint, parsed);
    if is_packed(bytes) {
        source = unpack(&source)?.into();
    }
    if let Some(mended) = escape_stray_brackets(&source) {
        parsed.notes.push(msg!("xml-stray-bracket").into());
        source = mended.into();
    }
    Ok(source)
}

fn decode<'a>(bytes: &'a [u8], mut hint: CharsetHint, parsed: &mut Parsed) -> Cow<'a, str> {
    // For what is not UTF-8, the declaration is the best witness.
    if hint.forced.is_none() && hint.usual.is_some() && as_utf8(bytes).is_none() {
        hint.forced = hint.usual;
    }
    let charset = RecordCharset::of(bytes, hint, |byte| byte == b'<');
    parsed.charset = charset.charset;
    parsed.doubtful = charset.is_doubtful();
    let text = charset.decode(bytes, b'<', |message| parsed.notes.push(message.into()));
    let guessed = charset
        .charset
        .filter(|found| hint.forced.is_none() && !found.is_utf8());
    let remark = charset
        .remark()
        .or(guessed.map(|found| msg!("xml-not-utf8", charset = found.to_string()).into()));
    parsed.notes.extend(remark);
    text
}

/// Whether a record is written as text, as SRU's `recordPacking=string` has it.
pub fn is_packed(content: &[u8]) -> bool {
    let content = content.trim_ascii_start();
    content.starts_with(b"&lt;") || content.starts_with(b"<![CDATA[")
}

pub fn unpack(source: &str) -> Result<String, Message> {
    match source.trim().strip_prefix("<![CDATA[") {
        Some(inner) => Ok(inner
            .strip_suffix("]]>")
            .unwrap_or(inner)
            .replace("]]><![CDATA[", "")),
        None => unescape(source)
            .map(Cow::into_owned)
            .map_err(|error| msg!("xml-broken", cause = error.to_string())),
    }
}

/// Written without branches, so that the compiler tests many bytes at once.
#[inline]
#[allow(
    clippy::needless_bitwise_bool,
    reason = "with no branch, many bytes are tested at once"
)]
fn is_stray_bracket(byte: u8, next: u8) -> bool {
    let is_letter = (next | 0x20).wrapping_sub(b'a') < 26;
    (byte == b'<')
        & !(is_letter | (next == b'/') | (next == b'!') | (next == b'?') | (next == b'_'))
}

/// A `<` that opens no tag, as in "x < 3", is text that its producer forgot to escape.
fn escape_stray_brackets(source: &str) -> Option<String> {
    let bytes = source.as_bytes();
    let pairs = bytes.iter().zip(bytes.get(1..)?);
    // With no early exit, the compiler tests many bytes at once.
    let has_any = pairs.fold(false, |found, (&byte, &next)| {
        found | is_stray_bracket(byte, next)
    });
    if !has_any {
        return None;
    }
    let mut mended = String::new();
    let mut done = 0;
    let mut section_end = 0;
    for at in memchr::memchr_iter(b'<', bytes) {
        let rest = &source[at..];
        if at < section_end {
            continue;
        } else if let Some((_, closing)) = super::SECTIONS
            .iter()
            .find(|(opening, _)| rest.starts_with(opening))
        {
            section_end = at + rest.find(closing).unwrap_or(rest.len());
        } else if bytes
            .get(at + 1)
            .is_some_and(|&next| is_stray_bracket(b'<', next))
        {
            mended.extend([&source[done..at], "&lt;"]);
            done = at + 1;
        }
    }
    (done > 0).then(|| mended + &source[done..])
}
