//! Titles, series, and books of several works.

pub mod area;
pub mod parallel;
pub mod related;
pub mod series;
pub mod several_works;
