//! The records that an export has written or turned down, before they go to a file.

use crate::formats::stream::Position;
use crate::record::{Field, Record};

/// A run of records, written in memory. `bytes` hold `written` whole records, with no header or footer.
#[derive(Debug, Default)]
pub struct Output {
    pub bytes: Vec<u8>,
    pub written: usize,
    /// Where each record that was exported ends in `bytes`.
    pub ends: Vec<usize>,
    pub rejected: Vec<Rejected>,
    /// Those of the records that a command wrote for a library system, to be checked in the file's order.
    pub items: Vec<RecordItems>,
}

#[derive(Debug)]
pub struct RecordItems {
    pub position: Position,
    pub fields: Vec<Field>,
}

impl Output {
    /// Adds one record that is already in the output's format.
    pub(super) fn add_bytes(&mut self, record: &[u8]) {
        self.bytes.extend_from_slice(record);
        self.end_record();
    }

    pub(super) fn end_record(&mut self) {
        self.written += 1;
        self.ends.push(self.bytes.len());
    }
}

/// A record that could not be read or written, kept whole.
#[derive(Debug)]
pub enum Rejected {
    Bytes(Vec<u8>),
    Record(Record),
}
