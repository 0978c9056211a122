//! MARC-in-JSON: one record, an array of them, or one on each line.

mod read;
mod split;
mod write;

use memchr::memmem::find;
pub use read::read;
pub use split::{oversize_end, split};
pub use write::write;

/// Whether JSON that starts so has the keys of a record.
pub fn holds_a_record(head: &[u8]) -> bool {
    let has = |key: &str| find(head, key.as_bytes()).is_some();
    has("\"fields\"") && (has("\"leader\"") || has("\"subfields\""))
}
