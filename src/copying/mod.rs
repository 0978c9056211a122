//! One record made from another's: derived from a source's, overlaid with it, or merged with its duplicate.

pub mod brief;
mod cleaning;
pub mod derive;
pub mod identity;
mod links;
pub mod merge;
pub mod overlay;
pub mod protection;
mod provenance;
#[cfg(test)]
mod tests;
