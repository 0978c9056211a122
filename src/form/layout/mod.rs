//! A draft as cards and rows, and what can be chosen or added in them.

mod adding;
pub mod additions;
mod compact;
pub mod completions;
mod items;
mod locate;
mod picking;
mod repeating;
mod rows;
pub mod sheet;
pub mod suggestions;
