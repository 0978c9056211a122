//! The Sudoc's own practice, as its QualiMarc service checks it.

pub mod access;
pub mod description;
pub mod linked;
pub mod material;
pub mod theses;
