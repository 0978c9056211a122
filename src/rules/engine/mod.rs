//! What every rule is made of, and what it is given to work with.

pub mod finding;
pub mod guard;
pub mod overlaps;
pub mod removals;
pub mod rewording;
pub mod rule;
pub mod survey;
pub mod tag_set;
pub mod values;
