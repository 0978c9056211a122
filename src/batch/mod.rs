//! Whole files of records: streamed by the commands, or held open by the window.

pub mod export;
pub mod presets;
pub mod replacement;
pub mod stream;
pub mod target;

mod changes;
pub mod checker;
pub mod columns;
pub mod declaration;
pub mod dismissals;
pub mod duplicates;
mod holders;
pub mod index;
pub mod items;
pub mod job;
pub mod listing;
mod load;
mod lock;
mod marks;
mod open;
mod operation;
pub mod proposal;
pub mod query;
pub mod recipe;
pub mod recovery;
mod restoring;
mod rights;
pub mod save;
mod snapshot;
mod stored_xml;
mod substitution;
pub mod summary;
mod tables;
#[cfg(test)]
mod tests;
pub mod totals;
pub mod update;
mod warning;

pub use load::{Loaded, load, load_bytes};
pub use lock::Lock;
pub use open::{Batch, OpenFile};
pub use snapshot::{Change, RecordId, Snapshot};
