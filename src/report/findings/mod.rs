//! The findings on a file as a document: text, JSON, CSV or HTML.

mod batch;
mod checked;
mod csv;
mod html;
mod json;
mod listing;
mod row;
mod totals;

pub use checked::Checked;
pub use listing::Listing;
pub use row::ListingFormat;
