//! Headings, and the authority records that establish them. Nothing here goes to the network.
//!
//! - An [`AccessPoint`] is a field of a bibliographic record, read as a [`Heading`] of one or more elements.
//! - An [`Entry`] is a heading that can be picked: an authority's, or one that records use.
//! - `matching` says how well an entry fits a heading, and `transfer` writes it into a field.
//! - An [`Index`] finds entries by the start of their text, by name and by number. [`Known`] holds all the indexes.

mod access_point;
mod dates;
pub mod display;
mod entry;
mod heading;
pub mod index;
mod kept_links;
mod kind;
mod known;
pub mod layout;
pub mod matching;
pub mod number;
pub mod record;
pub mod review;
mod suggestion;
mod tally;
#[cfg(test)]
mod tests;
pub mod transfer;

pub use access_point::{AccessPoint, Role};
pub use dates::Dates;
pub use entry::{Entry, Numbering, Usage, is_period};
pub use heading::{Element, Heading, Links, bare_name, spelling};
pub use index::Index;
pub use kept_links::kept_links;
pub use kind::Kind;
pub use known::{Known, Origin, Shelf};
pub use number::Agency;
pub use suggestion::{Extent, Query, Suggestion};
pub use tally::Tally;
