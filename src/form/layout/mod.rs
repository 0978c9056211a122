//! A draft as cards and rows, and what can be chosen or added in them.

mod adding;
pub mod additions;
pub mod completions;
mod locate;
mod repeating;
mod rows;
pub mod sheet;
pub mod suggestions;
