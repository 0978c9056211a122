//! Records and findings as documents: text, JSON, CSV and HTML.

pub mod columns;
pub mod csv;
pub mod findings;
pub mod spellings;
mod tables;
pub mod values;
