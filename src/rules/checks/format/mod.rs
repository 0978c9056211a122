//! What UNIMARC asks of any record: structure, codes, characters and numbers.

pub mod characters;
pub mod coded_data;
pub mod codes;
mod decided;
pub mod identifiers;
pub mod markup;
pub mod misread;
pub mod punctuation;
pub mod resource_type;
pub mod structure;
