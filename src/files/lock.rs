//! Locks that last as long as the program that holds them, so that a crash leaves none behind.

use std::fs::{self, File, TryLockError};
use std::path::Path;

#[derive(Debug)]
pub struct Lock {
    _file: Option<File>,
}

impl Lock {
    /// `None` when another program holds it. Where locks do not work at all, no one is kept out.
    pub fn take(path: &Path) -> Option<Self> {
        let _ = path.parent().map(fs::create_dir_all);
        let Ok(file) = File::options()
            .create(true)
            .append(true)
            .read(true)
            .open(path)
        else {
            return Some(Self { _file: None });
        };
        (!matches!(file.try_lock(), Err(TryLockError::WouldBlock)))
            .then_some(Self { _file: Some(file) })
    }

    /// Says that this Pavé has a record file open. The lock is in the data folder, to leave the library's folders clean.
    pub fn on_file(file: &Path, data: &Path) -> Option<Self> {
        let file = fs::canonicalize(file).unwrap_or_else(|_| file.to_owned());
        let name = xxhash_rust::xxh3::xxh3_64(file.as_os_str().as_encoded_bytes());
        Self::take(&data.join("locks").join(format!("{name:016x}.lock")))
    }
}
