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
pub mod places;
pub mod record_type;
pub mod text_codes;
pub mod title_language;
pub mod translation;
pub mod types;
pub mod vocabulary;
pub mod words;
