//! Where records are copied from: SRU servers, and reference files on disk.

pub mod authorities;
pub mod finder;
pub mod found;
pub mod http;
mod journal;
pub mod link_targets;
pub mod reference;
pub mod service;
pub mod source;
pub mod sru;
pub mod store;
#[cfg(test)]
pub mod stub;
pub mod trial;
pub mod wanted;
