//! Edition, imprint and terms of availability: RDA-FR 2.5 to 2.11 and chapter 4.

pub mod acquisition;
pub mod copyright;
pub mod dates;
pub mod edition;
pub mod places_and_names;
pub mod shared;
pub mod statements;
