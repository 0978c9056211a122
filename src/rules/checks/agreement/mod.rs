//! Fields that contradict each other.

pub mod coded;
pub mod languages;
pub mod numbers;
pub mod types;
