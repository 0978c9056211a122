//! What a window has open, and all that can be done to it. No egui.

pub mod barcodes;
mod document;
pub mod editor;
pub mod headings;
mod indexer;
pub mod jobs;
pub mod list;
pub mod queue;
pub mod settings;
pub mod sharing;
pub mod table;
#[cfg(test)]
mod tests;
mod workspace;

pub use document::{Arrival, Document, DocumentId, RecordSet, Selecting, Transaction, title_of};
pub use workspace::Workspace;

use std::time::Duration;

/// How long the window waits for work that may be over at once, to spare a flicker.
pub const SHORT_WAIT: Duration = Duration::from_millis(60);
