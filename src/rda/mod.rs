//! RDA-FR's vocabularies, and its values once parsed.

pub mod articles;
pub mod dates;
pub mod designation;
pub mod dimensions;
pub mod extent;
pub mod identifiers;
pub mod implied_types;
pub mod imprint;
pub mod language;
pub mod linking_words;
pub mod number;
pub mod omitted_names;
pub mod pattern;
#[allow(dead_code)]
pub mod places;
#[allow(dead_code)]
pub mod record_type;
#[allow(dead_code)]
pub mod text_codes;
#[allow(dead_code)]
pub mod translation;
pub mod types;
pub mod vocabulary;
pub mod words;
