//! A file of records held open: as it was read, with its changes, their history, its saving and its recovery.

mod changes;
mod history;
mod load;
mod open_file;
pub mod recovery;
pub mod save;
mod snapshot;
mod stored_xml;
#[cfg(test)]
mod tests;

pub use changes::Packed;
pub use history::{Batch, Revision, new_identifier};
pub use load::{Loaded, load, load_bytes};
pub use open_file::OpenFile;
pub use snapshot::{Change, RecordId, Snapshot};
