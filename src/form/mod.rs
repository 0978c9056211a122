//! Forms: their definitions, and their rows bound to a record. No egui.

mod access_points;
pub mod additions;
mod cell;
mod choices;
mod completions;
pub mod definition;
mod draft;
mod editing;
mod faults;
mod filing;
mod follow;
mod languages;
pub mod library;
mod locate;
mod moving;
pub mod offers;
mod removal;
pub mod sheet;
mod soundness;
mod structure;
mod suggestions;
pub mod template;
#[cfg(test)]
mod tests;
mod types;
pub mod works;

pub use cell::{Cell, Editor, Part};
pub use choices::{Choice, Choices};
pub use completions::Completions;
pub use draft::{Bound, Draft, View};
pub use moving::Direction;
