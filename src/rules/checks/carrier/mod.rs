//! Types, extent, dimensions and other characteristics of the carrier: RDA-FR chapter 3.

pub mod characteristics;
pub mod dimensions;
pub mod extent;
pub mod pagination;
pub mod shared;
pub mod types;
