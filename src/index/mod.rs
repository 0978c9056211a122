//! The summaries and findings of a whole batch, kept in step with its changes.

mod batch_index;
pub mod checker;
pub mod duplicates;
pub mod faults;
pub mod filter;
mod identifiers;
pub mod summary;
pub mod update;

pub use batch_index::{Flags, Index};
