//! Writing and locking files safely, whatever they hold.

pub mod atomic;
pub mod lock;
mod rights;
