//! ISO 2709: a leader, a directory of twelve-byte entries, then the fields.

mod field;
mod read;
mod recover;
mod split;
mod write;

pub use read::{read, stored_fields};
pub use split::{holds_a_record, opens_a_record, oversize_end, split};
pub use write::{lengths, write};

use crate::record::Tag;

pub const RECORD_END: u8 = 0x1D;
pub const FIELD_END: u8 = 0x1E;
const DELIMITER: u8 = 0x1F;
const ENTRY_BYTES: usize = 12;
pub const MAX_FIELD: usize = 9_999;
const MAX_RECORD: usize = 99_999;

/// A field as it is stored, without its terminator.
type RawField<'a> = (Tag, &'a [u8]);

fn is_delimiter(byte: u8) -> bool {
    (RECORD_END..=DELIMITER).contains(&byte)
}

#[inline]
fn number(digits: &[u8]) -> Option<usize> {
    digits.iter().try_fold(0, |number, byte| {
        byte.is_ascii_digit()
            .then(|| number * 10 + usize::from(byte - b'0'))
    })
}

/// Fills `digits` with `number`, padded with zeros.
#[inline]
pub fn put_number(digits: &mut [u8], mut number: usize) {
    for digit in digits.iter_mut().rev() {
        *digit = b'0' + (number % 10) as u8;
        number /= 10;
    }
}
