//! Forms: their definitions, and their rows bound to a record. No egui.

pub mod assist;
pub mod definition;
mod draft;
pub mod layout;
#[cfg(test)]
mod tests;

pub use assist::completions::Completions;
pub use draft::cell::{Cell, InputKind, Part};
pub use draft::moving::Direction;
pub use draft::{Bound, Draft, View};
pub use layout::choices::{Choice, Choices};
