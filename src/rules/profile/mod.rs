//! A profile chooses which rules run, and how much each matters.

mod accepting;
mod catalogue;
pub mod dismissals;
mod house_rule;
mod load;
mod practice;
mod selection;

pub use catalogue::Entry;
pub use practice::{Practice, Spot, is_a_habit};
pub use selection::Profile;
