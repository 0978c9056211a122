//! The aids that know UNIMARC bibliographic records.

pub mod contents;
pub mod derived;
pub mod names;
pub mod offers;
pub mod types;
