//! Headings against their authorities and against each other, and authority records themselves.

pub mod batch;
pub mod links;
pub mod numbers;
pub mod records;
