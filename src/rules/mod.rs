//! Record to findings. A rule is a function: `engine` says what it is given, `checks` holds them, `registry` lists
//! them, a `profile` chooses among them, and `run` runs those.

mod checks;
pub mod engine;
mod fix;
mod intermarc;
pub mod profile;
mod registry;
mod run;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod upgrade;

pub use engine::applies::Target;
pub use engine::{
    Finding, Fingerprint, Fix, FormTable, Holder, Key, KeyKind, KeyTable, Lookup, Place, Severity,
};
pub use fix::{apply_fixes, upgrade};
pub use profile::{Entry, Profile};
pub use run::{RUN, check, check_across, check_run};
