//! The editor of one record, with no egui. Each part imports only from those before it:
//!
//! - `call_number` writes a value from a pattern;
//! - `definition` reads the forms, and `choices` the lists that they name;
//! - `draft` binds a form's rows to a record, and declares what it asks of an `Assistant`;
//! - `layout` arranges a draft in cards and rows, and gives the cell to go to after a change;
//! - `assist` has the assistant of each dialect;
//! - `overview` words what the ISBD leaves out;
//! - `tagged` is the record as editable lines.

pub mod assist;
pub mod call_number;
mod choices;
pub mod columns;
pub mod definition;
mod draft;
pub mod layout;
pub mod overview;
pub mod tagged;
#[cfg(test)]
mod tests;

pub use crate::unimarc::heading;
pub use choices::{Choice, Choices};
pub use draft::cell::{Cell, Part};
pub use draft::filing::with_article_marked;
pub use draft::links::LinkMark;
pub use draft::moving::Direction;
pub use draft::offer::{Offer, Translators};
pub use draft::{Bound, Draft, House, View};
pub use layout::completions::Completions;
pub use layout::sheet::InputKind;
pub use layout::suggestions::Opening;
