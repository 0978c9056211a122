//! A file of records held open: as it was read, with its changes, their history, its saving and its recovery.

mod changes;
mod history;
mod load;
mod open_file;
mod packed;
pub mod recovery;
pub mod save;
mod snapshot;
mod stored_xml;
#[cfg(test)]
mod tests;

pub use history::{Batch, Revision, new_identifier};
pub use load::{Loaded, load, load_bytes};
pub use open_file::OpenFile;
pub use packed::Packed;
pub use snapshot::{Change, RecordId, Snapshot};
