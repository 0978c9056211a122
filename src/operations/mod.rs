//! Changes to many records, each worked out as a proposal. Every function gives `None` if it is cancelled.

mod addition;
pub mod comparison;
mod conversion;
mod corrections;
mod duplicates;
mod habits;
mod inbound;
pub mod link;
mod overlay;
mod proposal;
mod refresh;
mod rewriting;

pub use addition::{Addition, propose_addition};
pub use conversion::propose_unimarc;
pub use corrections::propose_corrections;
pub use duplicates::{Merged, propose_merge, propose_merges};
pub use habits::{propose_habit_fixes, propose_habit_value};
pub use inbound::{InboundLink, links_to};
pub use overlay::{Counting, Doubt, OtherFile, Overlaid, comparable, propose_overlay};
pub use proposal::{Proposal, objection};
pub use refresh::Matches;
pub use rewriting::{propose_cells, propose_fixes, propose_recipe, propose_upgrade};
