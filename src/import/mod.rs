//! A spreadsheet's rows as new records, or as corrections to records. Each part imports only from those before it:
//!
//! - `target` is what a column can become, and `plan` says so for each column of one table;
//! - `values` and `names` read cells;
//! - `guess` makes a plan from the headings, and `mapping` from a saved file;
//! - `entries` gathers the rows of each record, and `fields`, `description` and `items` turn them into fields;
//! - `completion` takes the description from a source, and `records` does it all;
//! - `update` reads a table back into the records that it came from.

pub mod barcodes;
pub mod completion;
mod description;
mod entries;
mod fields;
mod guess;
mod items;
pub mod mapping;
mod names;
mod plan;
mod records;
mod remark;
mod target;
#[cfg(test)]
mod tests;
pub mod update;
mod values;

pub use entries::Entries;
pub use plan::{NameOrder, Plan};
pub use records::{Imported, Importer};
pub use remark::Remark;
pub use target::Target;
