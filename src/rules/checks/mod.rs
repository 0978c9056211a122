//! The built-in rules, in a file for each family.

pub mod access;
pub mod agreement;
pub mod authority;
pub mod batch;
pub mod carrier;
pub mod format;
pub mod intermarc_title;
pub mod items;
pub mod misplaced;
pub mod publication;
pub mod sudoc;
pub mod title;
pub mod transcription;
