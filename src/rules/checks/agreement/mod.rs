//! Fields that contradict each other.

pub mod coded;
pub mod languages;
pub mod notes;
pub mod numbers;
pub mod plausibility;
pub mod types;
