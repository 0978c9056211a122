//! Fixed-length values, read and written by character position.

/// The characters from `start` on, padded with blanks where the value is short.
pub fn get(value: &str, start: usize, length: usize) -> String {
    value
        .chars()
        .skip(start)
        .chain(std::iter::repeat(' '))
        .take(length)
        .collect()
}

/// `value` with `code` in place of the `length` characters at `start`, and nothing else changed.
pub fn set(value: &str, start: usize, length: usize, code: &str) -> String {
    let mut changed = get(value, 0, start) + &get(code, 0, length);
    changed.extend(value.chars().skip(start + length));
    changed
}
