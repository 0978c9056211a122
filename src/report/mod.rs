//! Records and findings as documents: text, JSON, CSV and HTML.

pub mod acquisitions;
pub mod columns;
pub mod findings;
pub mod spellings;
pub mod tables;
pub mod values;

pub use crate::sheet::csv;
