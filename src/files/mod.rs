//! Writing and locking files safely, whatever they hold.

pub mod atomic;
pub mod folder_lock;
pub mod lock;
mod rights;
