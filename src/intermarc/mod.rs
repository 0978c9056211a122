//! What INTERMARC's tags mean, and its conversion to UNIMARC.

mod coded;
mod condition;
mod conversion;
mod family;
mod fields;
pub mod filing;
mod mapping;
mod names;
pub mod scripts;
#[cfg(test)]
mod tests;
pub mod title;
mod traced;
mod unmapped;
mod view;

pub use family::{Family, is_analytic};
pub use unmapped::Tally;
pub use view::View;
