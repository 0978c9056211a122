//! Records and findings as documents: text, JSON, CSV and HTML.

pub mod columns;
pub mod findings;
mod tables;
