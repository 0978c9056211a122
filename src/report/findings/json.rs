//! One JSON object on a line for each finding.

use std::fmt::Write;

use super::row::Row;

/// Written by hand because serde_json, which looks at one byte at a time, took a tenth of `pave check`.
pub(super) fn row(row: &Row) -> String {
    let mut line = String::with_capacity(row.message.len() + 256);
    let _ = write!(line, r#"{{"record":{}"#, row.record);
    let mut code = [0; 4];
    for (key, text) in [
        (r#","id":"#, row.id),
        (r#","rule":"#, Some(row.rule)),
        (r#","source":"#, Some(row.source)),
        (r#","severity":"#, Some(row.severity)),
        (r#","tag":"#, Some(row.tag.as_str())),
        (
            r#","subfield":"#,
            row.subfield.map(|letter| &*letter.encode_utf8(&mut code)),
        ),
        (r#","message":"#, Some(&row.message)),
    ] {
        line += key;
        match text {
            Some(text) if is_plain(text) => line.extend(["\"", text, "\""]),
            other => line += &serde_json::Value::from(other).to_string(),
        }
    }
    line + if row.fixable {
        ",\"fixable\":true}\n"
    } else {
        ",\"fixable\":false}\n"
    }
}

#[allow(
    clippy::needless_bitwise_bool,
    reason = "with no branch, the loop is vectorised"
)]
fn is_plain(text: &str) -> bool {
    text.bytes().fold(true, |is_plain, byte| {
        is_plain & (byte >= b' ') & (byte != b'"') & (byte != b'\\')
    })
}
