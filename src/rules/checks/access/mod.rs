//! Access points and languages, against the description.

pub mod languages;
pub mod links;
pub mod names;
pub mod persons;
pub mod subjects;
