//! CSV as a French Excel opens it: a byte-order mark, semicolons, and no live formula.

/// Opens the file; without it Excel reads UTF-8 as Windows-1252.
pub const BYTE_ORDER_MARK: &str = "\u{feff}";

/// One line. A cell that a spreadsheet would run as a formula gets an apostrophe before it.
pub fn line<S: AsRef<str>>(cells: impl IntoIterator<Item = S>) -> String {
    let cell = |cell: S| {
        let text = cell.as_ref().replace(char::is_control, " ");
        let text = if text.trim_start().starts_with(['=', '+', '-', '@']) {
            format!("'{text}")
        } else {
            text
        };
        // Commas too, for a spreadsheet that splits on them.
        if text.contains([';', ',', '"']) {
            format!("\"{}\"", text.replace('"', "\"\""))
        } else {
            text
        }
    };
    cells.into_iter().map(cell).collect::<Vec<_>>().join(";") + "\r\n"
}
