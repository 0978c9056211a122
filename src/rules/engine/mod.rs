//! What every rule is made of, and what it is given to work with. It knows no rule.

pub mod applies;
mod context;
mod finding;
mod forms;
pub mod guard;
mod heading_keys;
mod keys;
mod lookup;
mod options;
pub mod overlaps;
mod precedence;
pub mod removals;
pub mod rewording;
mod rule;
mod signs;
mod survey;
pub mod tag_set;
pub mod targets;
pub mod values;

pub use context::{BatchContext, Context};
pub use finding::{Finding, Fix, Place, Severity};
pub use forms::FormTable;
pub use keys::{Fingerprint, Key, KeyKind, barcodes};
pub use lookup::{Holder, KeyTable, Lookup};
pub use options::{ItemCodes, ProfileOptions};
pub use precedence::Precedence;
pub use rule::{Report, Rule, Scope};
