//! What the form works out or suggests for the cataloguer.

pub mod bibliographic;
pub mod completions;
pub mod suggestions;
