//! Each kind of fault, on a small input named after it.

mod archives;
mod charsets;
mod chunks;
mod containers;
mod iso2709;
mod pasted;
mod rewriting;
mod round_trips;
mod structure;
mod text;
mod xml;

use super::{Note, Parsed, Reader};
use crate::testing::read_all;

const LEADER: &str = "00000nam0 2200000   450 ";

/// An ISO 2709 record with true lengths, made without the writer under test. `$` stands for the delimiter.
fn iso(fields: &[(&str, &[u8])]) -> Vec<u8> {
    let mut directory = String::new();
    let mut data = Vec::new();
    for (tag, content) in fields {
        directory += &format!("{tag}{:04}{:05}", content.len() + 1, data.len());
        data.extend(
            content
                .iter()
                .map(|&byte| if byte == b'$' { 0x1F } else { byte }),
        );
        data.push(0x1E);
    }
    let base = 24 + directory.len() + 1;
    let head = format!(
        "{:05}nam0 22{base:05}   450 {directory}\x1e",
        base + data.len() + 1
    );
    [head.as_bytes(), &data, b"\x1d"].concat()
}

/// `bytes` with the first `from` made into `to`.
#[track_caller]
fn replaced(bytes: &[u8], from: impl AsRef<[u8]>, to: impl AsRef<[u8]>) -> Vec<u8> {
    let at = memchr::memmem::find(bytes, from.as_ref()).expect("the text to replace");
    [
        &bytes[..at],
        to.as_ref(),
        &bytes[at + from.as_ref().len()..],
    ]
    .concat()
}

/// The record's fields as tagged lines, then the id of each note after a `!`; or why it cannot be read.
fn summary(read: &Result<Parsed, Note>) -> String {
    match read {
        Ok(parsed) => {
            let fields = parsed.record.fields.iter().map(super::text::write_field);
            fields
                .chain(
                    parsed
                        .notes
                        .iter()
                        .map(|note| format!("!{}", note.message.id)),
                )
                .collect::<Vec<_>>()
                .join(" | ")
        }
        Err(cause) => format!("unreadable: {}", cause.message.id),
    }
}

/// The summary of each record of a file.
fn read(bytes: impl AsRef<[u8]>) -> Vec<String> {
    read_all(bytes.as_ref()).iter().map(summary).collect()
}

fn first(bytes: impl AsRef<[u8]>) -> Parsed {
    read_all(bytes.as_ref()).remove(0).unwrap()
}

/// Why the whole file is refused.
fn refusal(bytes: impl AsRef<[u8]>) -> String {
    Reader::open(bytes.as_ref(), None)
        .err()
        .expect("a refusal")
        .to_string()
}
