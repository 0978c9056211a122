//! A draft as cards and rows, and what can be chosen or added in them.

pub mod additions;
pub mod choices;
pub mod invalid_codes;
pub mod sheet;
