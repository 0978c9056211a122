//! Changes to many records, each worked out as a proposal.

pub mod proposal;
