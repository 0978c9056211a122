//! Files in UTF-16, which are read as UTF-8.

use std::io::{self, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// The stream in UTF-8 if it is in UTF-16, and then the length of its byte-order mark.
pub fn without_utf16<'a>(
    mut source: impl Read + Send + 'a,
) -> io::Result<(Box<dyn Read + Send + 'a>, Option<u64>)> {
    let mut head = Vec::new();
    source.by_ref().take(4).read_to_end(&mut head)?;
    let found = match head[..] {
        [0xFF, 0xFE, ..] => Some((UTF_16LE, 2)),
        [0xFE, 0xFF, ..] => Some((UTF_16BE, 2)),
        [1..=0x7F, 0, 1..=0x7F, 0] => Some((UTF_16LE, 0)),
        [0, 1..=0x7F, 0, 1..=0x7F] => Some((UTF_16BE, 0)),
        _ => None,
    };
    let source = Cursor::new(head).chain(source);
    let Some((encoding, bom_length)) = found else {
        return Ok((Box::new(source), None));
    };
    let transcoded = DecodeReaderBytesBuilder::new()
        .encoding(Some(encoding))
        .strip_bom(true)
        .build(source);
    Ok((Box::new(transcoded), Some(bom_length)))
}

/// How many bytes this UTF-8 took as UTF-16.
pub fn utf16_length(utf8: &[u8]) -> u64 {
    let length = |byte: &u8| match byte {
        0x80..=0xBF => 0,
        0xF0.. => 4,
        _ => 2,
    };
    utf8.iter().map(length).sum()
}
