//! Changes to many records, each worked out as a proposal. Every function gives `None` if it is cancelled.

mod addition;
mod conversion;
mod proposal;
mod rewriting;

pub use addition::{Addition, propose_addition};
pub use conversion::propose_unimarc;
pub use proposal::{Proposal, objection};
pub use rewriting::{propose_fixes, propose_recipe, propose_upgrade};
