//! A lock on a folder's small files, held for a moment, among programs that may run on several machines.
//!
//! The system's locks stay on one machine with some mounts, and say nothing of it. Creating a file that must not exist
//! yet is decided by the server, on SMB and on NFS alike.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use super::atomic::beside;
use crate::i18n::{Message, explain, msg};

const NAME: &str = "pave.lock";
const WAIT: Duration = Duration::from_secs(3);
const PAUSE: Duration = Duration::from_millis(7);
/// A lock as old as this was left by a crash.
const ABANDONED: Duration = Duration::from_secs(20);
/// Windows refuses the name of a file for as long as it is being deleted.
const DENIAL_WAIT: Duration = Duration::from_millis(if cfg!(windows) { 200 } else { 0 });

pub struct FolderLock {
    path: PathBuf,
    /// The content of the file, which no other lock has.
    token: String,
}

impl FolderLock {
    /// Waits a few seconds at most. Makes the folder if need be.
    pub fn take(folder: &Path) -> Result<Self, Message> {
        let refusal = |error| {
            msg!(
                "folder-unwritable",
                folder = folder,
                cause = explain(&error)
            )
        };
        fs::create_dir_all(folder).map_err(refusal)?;
        let path = folder.join(NAME);
        let start = Instant::now();
        let mut first_denial = None;
        while start.elapsed() < WAIT {
            match Self::create(&path) {
                Ok(lock) => return Ok(lock),
                Err(error) if error.kind() == ErrorKind::AlreadyExists => first_denial = None,
                Err(error) => {
                    if first_denial.get_or_insert_with(Instant::now).elapsed() >= DENIAL_WAIT {
                        return Err(refusal(error));
                    }
                }
            }
            if start.elapsed() > WAIT / 6 {
                remove_if_abandoned(&path);
            }
            std::thread::sleep(PAUSE);
        }
        Err(msg!("folder-busy", folder = folder))
    }

    fn create(path: &Path) -> io::Result<Self> {
        let token = format!("{:016x}", RandomState::new().hash_one(SystemTime::now()));
        let written = File::create_new(path)?.write_all(token.as_bytes());
        if let Err(error) = written {
            let _ = fs::remove_file(path);
            return Err(error);
        }
        Ok(Self {
            path: path.to_owned(),
            token,
        })
    }

    /// Fails if the lock was taken for abandoned, as after the machine has slept.
    pub fn check(&self) -> Result<(), Message> {
        if fs::read_to_string(&self.path).is_ok_and(|token| token == self.token) {
            return Ok(());
        }
        let folder = self.path.parent().unwrap_or(&self.path);
        Err(msg!("folder-busy", folder = folder))
    }
}

impl Drop for FolderLock {
    fn drop(&mut self) {
        if self.check().is_ok() {
            let _ = fs::remove_file(&self.path);
        }
    }
}

/// Under a second lock, or one program could remove the lock that another has just put in its place.
fn remove_if_abandoned(lock: &Path) {
    if !is_abandoned(lock) {
        return;
    }
    let second = beside(lock, ".removal");
    let held = FolderLock::create(&second);
    let obstacle = if held.is_ok() { lock } else { &second };
    if is_abandoned(obstacle) {
        let _ = fs::remove_file(obstacle);
    }
}

/// By the clock of the machine that holds the folder, read from a new file: a workstation's own may be wrong.
fn is_abandoned(lock: &Path) -> bool {
    let age = || -> io::Result<Duration> {
        let probe = tempfile::NamedTempFile::new_in(lock.parent().unwrap_or(lock))?;
        let now = probe.as_file().metadata()?.modified()?;
        let made = fs::metadata(lock)?.modified()?;
        // A clock that was put back leaves a lock from the future.
        Ok(now
            .duration_since(made)
            .unwrap_or_else(|ahead| ahead.duration()))
    };
    age().is_ok_and(|age| age >= ABANDONED)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lock_keeps_others_out_until_it_is_abandoned_and_its_holder_then_knows() {
        let folder = tempfile::tempdir().unwrap();
        let first = FolderLock::take(folder.path()).unwrap();
        let refusal = FolderLock::take(folder.path()).err().unwrap();
        assert_eq!(refusal.id, "folder-busy");
        let file = File::options().write(true).open(&first.path).unwrap();
        file.set_modified(SystemTime::now() - 2 * ABANDONED)
            .unwrap();
        drop(file);
        let second = FolderLock::take(folder.path()).unwrap();
        assert!(first.check().is_err());
        drop(first);
        second.check().unwrap();
        drop(second);
        assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    }
}
