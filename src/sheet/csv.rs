//! CSV as a French Excel opens it: a byte-order mark, semicolons, and no live formula.

/// Opens the file; without it Excel reads UTF-8 as Windows-1252.
pub const BYTE_ORDER_MARK: &str = "\u{feff}";

/// One line. A cell that a spreadsheet would run as a formula gets an apostrophe before it.
pub fn line<S: AsRef<str>>(cells: impl IntoIterator<Item = S>) -> String {
    let mut line = String::new();
    for cell in cells {
        let text = cell.as_ref();
        // Commas too, for a spreadsheet that splits on them.
        let quote = if text.contains([';', ',', '"']) {
            "\""
        } else {
            ""
        };
        line += quote;
        if needs_apostrophe(text) {
            line.push('\'');
        }
        for letter in text.chars() {
            match letter {
                '"' => line += "\"\"",
                _ if letter.is_control() => line.push(' '),
                _ => line.push(letter),
            }
        }
        line += quote;
        line.push(';');
    }
    line.pop();
    line + "\r\n"
}

/// A text that has such an apostrophe of its own gets another, so that [`without_apostrophe`] gives it back.
fn needs_apostrophe(text: &str) -> bool {
    text.trim_start_matches('\'')
        .trim_start_matches(|letter: char| letter.is_whitespace() || letter.is_control())
        .starts_with(['=', '+', '-', '@'])
}

/// The text of a cell that [`line`] wrote.
pub fn without_apostrophe(cell: &str) -> &str {
    match cell.strip_prefix('\'') {
        Some(text) if needs_apostrophe(text) => text,
        _ => cell,
    }
}
