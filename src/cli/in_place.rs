//! `pave fix` on the file that it reads: the file keeps its format and notation, or is left alone.

use std::fs::File;
use std::io::Read;

use super::input::{Input, InputRecord};
use crate::formats::{Container, ReadError, text};
use crate::i18n::{Message, msg};

const UTF8_BOM: &[u8] = b"\xEF\xBB\xBF";

pub fn refusal(input: &Input, cause: Message) -> Message {
    msg!(
        "in-place-refused",
        file = input.path.as_path(),
        cause = cause
    )
}

/// Fails if the file has a form that would not be written back.
pub fn check(input: &Input) -> Result<(), Message> {
    let mut head = Vec::new();
    let read = File::open(&input.path).and_then(|file| file.take(4096).read_to_end(&mut head));
    read.map_err(|error| ReadError::Io(error).about(&input.path))?;
    let decoder = input.reader.decoder();
    let charset = decoder
        .hint
        .forced
        .or(decoder.hint.usual)
        .unwrap_or_default();
    let cause = match decoder.container {
        _ if input.reader.is_archive() => msg!("in-place-archive"),
        _ if decoder.from_utf16 => msg!("in-place-charset", charset = "UTF-16"),
        Container::Iso2709 | Container::Xml => return Ok(()),
        _ if input.reader.is_foreign() => msg!("in-place-notation"),
        _ if !charset.is_utf8() => msg!("in-place-charset", charset = charset.to_string()),
        _ if head.starts_with(UTF8_BOM) => msg!("in-place-bom"),
        Container::Text if head.contains(&b'\r') => msg!("in-place-line-ends"),
        _ => return Ok(()),
    };
    Err(refusal(input, cause))
}

/// Whether writing the record anew would also change how it is spelt, as for one pasted from another program.
pub fn would_be_respelt(item: &InputRecord) -> bool {
    let Some(parsed) = &item.parsed else {
        return false;
    };
    item.source.decoder.container == Container::Text
        && text::write(&parsed.record).as_bytes().trim_ascii_end()
            != item.source.bytes.trim_ascii_end()
}
