//! Record to findings. A rule is a function: `engine` says what it is given, `checks` holds them, `registry` lists
//! them, a `profile` chooses among them, and `run` runs those.

mod checks;
pub mod engine;
mod fix;
mod intermarc;
pub mod profile;
mod registry;
mod run;
mod setting;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod upgrade;

pub use engine::applies::Target;
pub use engine::{
    Finding, Fingerprint, Fix, FormTable, Holder, ItemCodes, Key, KeyKind, KeyTable, Lookup, Place,
    Severity,
};
pub use fix::{apply_fixes, apply_fixes_in, apply_fixes_to_run, upgrade};
pub use profile::{Entry, Practice, Profile, Spot, is_a_habit};
pub use run::{RUN, check, check_across, check_run};
pub use setting::{can_be_set, set_value};
