//! Access points and languages, against the description.

pub mod languages;
pub mod names;
