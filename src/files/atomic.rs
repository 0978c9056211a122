//! Writes a file so that, whenever the program or the machine stops, the old one or the new one is there whole.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use tempfile::NamedTempFile;

use super::rights;
use crate::i18n::{Message, explain, msg};

const TEMPORARY: &str = ".pave-tmp";
/// A large file starts on its way to the disk while the rest is being made.
const SYNC_EVERY: usize = 32 << 20;
/// The pauses, in milliseconds, before a rename that is held up is tried again.
const PAUSES: [u64; 8] = [10, 25, 50, 100, 250, 500, 1000, 2000];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backup {
    /// The earlier version stays as `NAME.bak`.
    Keep,
    None,
}

/// The new content of a file. Dropped without [`AtomicFile::commit`], it leaves the file as it was.
pub struct AtomicFile {
    target: PathBuf,
    file: BufWriter<File>,
    /// `None` for a device or a pipe, which cannot be replaced.
    temporary: Option<tempfile::TempPath>,
    unsynced: usize,
    syncing: Option<JoinHandle<io::Result<()>>>,
}

/// `path` with `suffix` after its whole name.
pub fn beside(path: &Path, suffix: &str) -> PathBuf {
    let mut name = OsString::from(path);
    name.push(suffix);
    name.into()
}

pub fn cannot_write(path: &Path, error: &io::Error) -> Message {
    msg!("cannot-write", file = path, cause = explain(error))
}

pub fn write_whole(path: &Path, content: &[u8], backup: Backup) -> io::Result<()> {
    let mut replacement = AtomicFile::of(path)?;
    replacement.write_all(content)?;
    replacement.commit(backup)
}

/// Writes one of Pavé's own files, making its folder if need be.
pub fn store(path: &Path, value: &impl serde::Serialize, backup: Backup) -> Result<(), Message> {
    let write = || {
        path.parent().map(fs::create_dir_all).transpose()?;
        write_whole(path, crate::data::to_ron(value)?.as_bytes(), backup)
    };
    write().map_err(|error| cannot_write(path, &error))
}

impl AtomicFile {
    pub fn of(path: &Path) -> io::Result<Self> {
        Self::no_wider_than(path, path)
    }

    /// For a file that takes some of the content of `model`, and so its rights, unless its own are narrower.
    pub fn no_wider_than(model: &Path, path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        if existing
            .as_ref()
            .is_some_and(|metadata| !metadata.is_file())
        {
            return Ok(Self::new(path.to_owned(), File::create(path)?, None));
        }
        // A rename would pass over what the owner asked for.
        match &existing {
            Some(metadata) if metadata.permissions().readonly() => {
                return Err(io::ErrorKind::PermissionDenied.into());
            }
            Some(_) => {
                File::options().write(true).open(path)?;
            }
            None => {}
        }
        let target = linked_to(path)?;
        remove_leftovers(&target);
        let takes_model = model.is_file() && (existing.is_none() || rights::is_wider(path, model));
        let model = if takes_model {
            Some(model)
        } else {
            existing.map(|_| path)
        };
        let (file, temporary) = temporary_beside(&target, model)?.into_parts();
        // The lock tells `remove_leftovers` in another Pavé that this file is in use. Not every drive has locks.
        let _ = file.try_lock();
        Ok(Self::new(target, file, Some(temporary)))
    }

    fn new(target: PathBuf, file: File, temporary: Option<tempfile::TempPath>) -> Self {
        Self {
            target,
            file: BufWriter::new(file),
            temporary,
            unsynced: 0,
            syncing: None,
        }
    }

    fn sync_in_background(&mut self) -> io::Result<()> {
        self.finish_syncing()?;
        let file = self.file.get_ref().try_clone()?;
        self.syncing = Some(thread::Builder::new().spawn(move || file.sync_data())?);
        self.unsynced = 0;
        Ok(())
    }

    /// The system tells of a failed write only once, so the background's answer must be heard.
    fn finish_syncing(&mut self) -> io::Result<()> {
        self.syncing.take().map_or(Ok(()), |thread| {
            thread.join().unwrap_or(Err(io::ErrorKind::Other.into()))
        })
    }

    pub fn commit(mut self, backup: Backup) -> io::Result<()> {
        self.finish_syncing()?;
        let file = self
            .file
            .into_inner()
            .map_err(io::IntoInnerError::into_error)?;
        let Some(temporary) = self.temporary else {
            return Ok(());
        };
        file.sync_all()?;
        let earlier = (backup == Backup::Keep && self.target.exists())
            .then(|| set_aside(&self.target))
            .transpose()?;
        drop(file);
        put_in_place(&temporary, &self.target, earlier.as_deref())?;
        // Makes the rename itself last. Windows and some drives cannot sync a folder.
        let _ = self
            .target
            .parent()
            .map(|folder| File::open(folder).and_then(|folder| folder.sync_all()));
        Ok(())
    }
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let is_idle = self.syncing.as_ref().is_none_or(JoinHandle::is_finished);
        if self.unsynced >= SYNC_EVERY && self.temporary.is_some() && is_idle {
            self.sync_in_background()?;
        }
        self.file
            .write(bytes)
            .inspect(|written| self.unsynced += written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// Through a link, it is the file linked to that is replaced, even if that file or its drive has gone.
fn linked_to(path: &Path) -> io::Result<PathBuf> {
    match (fs::canonicalize(path), fs::read_link(path)) {
        (Ok(target), _) => Ok(target),
        (Err(error), Ok(link)) if error.kind() == io::ErrorKind::NotFound => {
            linked_to(&path.with_file_name(link))
        }
        (Err(error), Ok(_)) => Err(error),
        (Err(_), Err(_)) => std::path::absolute(path),
    }
}

/// Whether two paths lead to one file that exists.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    one.canonicalize()
        .is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}

fn temporary_prefix(target: &Path) -> String {
    format!(
        ".{}.",
        target
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .chars()
            .take(40)
            .collect::<String>()
    )
}

/// An empty file with the rights of `model`, or else those of any new file.
fn temporary_beside(target: &Path, model: Option<&Path>) -> io::Result<NamedTempFile> {
    let create = |path: &Path| {
        if model.is_some() {
            rights::create_private(path)
        } else {
            File::create_new(path)
        }
    };
    let temporary = tempfile::Builder::new()
        .prefix(&temporary_prefix(target))
        .suffix(TEMPORARY)
        .make_in(target.parent().unwrap_or(target), create)?;
    if let Some(model) = model {
        rights::copy(model, temporary.as_file(), temporary.path())?;
    }
    Ok(temporary)
}

/// A save that was killed leaves its temporary file behind.
fn remove_leftovers(target: &Path) {
    let prefix = temporary_prefix(target);
    for entry in target
        .parent()
        .and_then(|folder| folder.read_dir().ok())
        .into_iter()
        .flatten()
        .flatten()
    {
        let is_ours = entry
            .file_name()
            .to_str()
            .is_some_and(|name| name.starts_with(&prefix) && name.ends_with(TEMPORARY));
        if is_ours && File::open(entry.path()).is_ok_and(|file| file.try_lock().is_ok()) {
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// The target under a second, temporary name; or a copy of it, on a drive that has no hard links.
fn set_aside(target: &Path) -> io::Result<tempfile::TempPath> {
    let link = temporary_beside(target, None)?.into_temp_path();
    fs::remove_file(&link)?;
    if fs::hard_link(target, &link).is_ok() {
        return Ok(link);
    }
    let mut copy = temporary_beside(target, Some(target))?;
    io::copy(&mut File::open(target)?, copy.as_file_mut())?;
    copy.as_file().sync_all()?;
    Ok(copy.into_temp_path())
}

/// The older backup goes only once the new file is in place. If it cannot, the save is undone.
fn put_in_place(new: &Path, target: &Path, earlier: Option<&Path>) -> io::Result<()> {
    let rename = |from: &Path, to: &Path| patiently(|| fs::rename(from, to));
    rename(new, target)?;
    let Some(earlier) = earlier else {
        return Ok(());
    };
    match rename(earlier, &beside(target, ".bak")) {
        Err(error) if rename(earlier, target).is_ok() => Err(error),
        // The new file is there, whole: the save cannot be called a failure.
        _ => Ok(()),
    }
}

/// An antivirus or an indexer holds a file for a moment after it is written.
fn patiently(mut attempt: impl FnMut() -> io::Result<()>) -> io::Result<()> {
    for pause in PAUSES {
        match attempt() {
            Err(error) if is_held(&error) => thread::sleep(Duration::from_millis(pause)),
            outcome => return outcome,
        }
    }
    attempt()
}

fn is_held(error: &io::Error) -> bool {
    // Access denied, sharing violation and lock violation.
    let is_held_on_windows = cfg!(windows) && matches!(error.raw_os_error(), Some(5 | 32 | 33));
    is_held_on_windows || error.kind() == io::ErrorKind::ResourceBusy
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(folder: &Path) -> Vec<String> {
        let mut names: Vec<_> = folder
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    #[test]
    fn one_backup_is_kept_and_nothing_else_is_left() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("lot.mrc");
        fs::write(folder.path().join(".lot.mrc.abc123.pave-tmp"), "killed").unwrap();
        for content in ["first", "second", "third"] {
            write_whole(&path, content.as_bytes(), Backup::Keep).unwrap();
        }
        assert_eq!(names(folder.path()), ["lot.mrc", "lot.mrc.bak"]);
        assert_eq!(fs::read_to_string(beside(&path, ".bak")).unwrap(), "second");
    }

    #[test]
    fn a_failed_save_costs_neither_the_file_nor_its_backup() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("lot.mrc");
        let backup = beside(&path, ".bak");
        fs::write(&path, "second").unwrap();
        fs::write(&backup, "first").unwrap();
        let replacement = AtomicFile::of(&path).unwrap();
        fs::remove_file(replacement.temporary.as_ref().unwrap()).unwrap();
        assert!(replacement.commit(Backup::Keep).is_err());
        assert_eq!(
            [&path, &backup].map(|file| fs::read_to_string(file).unwrap()),
            ["second", "first"]
        );

        fs::remove_file(&backup).unwrap();
        fs::create_dir(&backup).unwrap();
        assert!(write_whole(&path, b"third", Backup::Keep).is_err());
        assert_eq!(fs::read_to_string(&path).unwrap(), "second");
        assert_eq!(names(folder.path()), ["lot.mrc", "lot.mrc.bak"]);
    }

    #[test]
    fn only_a_rename_that_is_held_up_is_tried_again() {
        use io::ErrorKind::{NotFound, ResourceBusy};
        let after = |failures: &[io::ErrorKind]| {
            let mut failures = failures.iter();
            patiently(|| failures.next().map_or(Ok(()), |&kind| Err(kind.into())))
        };
        assert!(after(&[ResourceBusy, ResourceBusy]).is_ok() && after(&[NotFound]).is_err());
    }

    #[cfg(unix)]
    #[test]
    fn a_file_made_from_a_private_one_is_private() {
        use std::os::unix::fs::PermissionsExt;
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("lot.mrc");
        let rejects = folder.path().join("lot.mrc.rejected");
        fs::write(&path, "old").unwrap();
        for (of_model, expected) in [(0o640, 0o640), (0o600, 0o600), (0o666, 0o600)] {
            fs::set_permissions(&path, fs::Permissions::from_mode(of_model)).unwrap();
            AtomicFile::no_wider_than(&path, &rejects)
                .unwrap()
                .commit(Backup::None)
                .unwrap();
            assert_eq!(
                rejects.metadata().unwrap().permissions().mode() & 0o777,
                expected
            );
        }
    }

    #[cfg(target_os = "linux")]
    #[test]
    #[ignore = "needs setfacl and getfacl"]
    fn an_acl_is_kept_and_none_is_taken_from_the_folder() {
        let folder = tempfile::tempdir().unwrap();
        let run = |program: &str, arguments: &[&str]| {
            let output = std::process::Command::new(program)
                .args(arguments)
                .current_dir(&folder)
                .output()
                .unwrap();
            assert!(output.status.success());
            String::from_utf8(output.stdout).unwrap()
        };
        for name in ["shared", "plain"] {
            fs::write(folder.path().join(name), "old").unwrap();
        }
        run("setfacl", &["-m", "u:1234:rw,g::-,o::-", "shared"]);
        run("setfacl", &["-d", "-m", "u:4321:rw", "."]);
        for name in ["shared", "plain"] {
            let before = run("getfacl", &["-c", name]);
            write_whole(&folder.path().join(name), b"new", Backup::Keep).unwrap();
            assert_eq!(run("getfacl", &["-c", name]), before);
            assert_eq!(run("getfacl", &["-c", &format!("{name}.bak")]), before);
        }
    }

    #[test]
    fn a_file_that_is_synced_as_it_grows_is_whole() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("lot.mrc");
        let part = vec![7; SYNC_EVERY];
        let mut replacement = AtomicFile::of(&path).unwrap();
        [&part[..], b"end"]
            .into_iter()
            .try_for_each(|bytes| replacement.write_all(bytes))
            .unwrap();
        assert!(replacement.syncing.is_some());
        replacement.commit(Backup::None).unwrap();
        assert!(fs::read(&path).unwrap() == [&part[..], b"end"].concat());
    }

    #[test]
    fn an_abandoned_replacement_leaves_the_file_as_it_was() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("lot.mrc");
        fs::write(&path, "old").unwrap();
        AtomicFile::of(&path).unwrap().write_all(b"half").unwrap();
        assert_eq!(
            (
                fs::read_to_string(&path).unwrap().as_str(),
                names(folder.path()).len()
            ),
            ("old", 1)
        );
    }

    #[cfg(unix)]
    #[test]
    fn a_link_to_a_file_that_has_gone_stays_a_link() {
        let folder = tempfile::tempdir().unwrap();
        let drive = folder.path().join("drive");
        let link = folder.path().join("link.mrc");
        std::os::unix::fs::symlink("drive/lot.mrc", &link).unwrap();
        assert_eq!(
            write_whole(&link, b"new", Backup::Keep).unwrap_err().kind(),
            io::ErrorKind::NotFound
        );
        fs::create_dir(&drive).unwrap();
        write_whole(&link, b"new", Backup::Keep).unwrap();
        assert!(link.is_symlink() && fs::read(drive.join("lot.mrc")).unwrap() == b"new");
    }

    #[cfg(unix)]
    #[test]
    fn permissions_and_links_are_kept_and_a_read_only_file_is_refused() {
        use std::os::unix::fs::PermissionsExt;
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("lot.mrc");
        let link = folder.path().join("link.mrc");
        fs::write(&path, "old").unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
        std::os::unix::fs::symlink(&path, &link).unwrap();
        write_whole(&link, b"new", Backup::None).unwrap();
        assert!(link.is_symlink());
        assert_eq!(
            (
                fs::read(&path).unwrap(),
                path.metadata().unwrap().permissions().mode() & 0o777
            ),
            (b"new".to_vec(), 0o640)
        );
        fs::set_permissions(&path, fs::Permissions::from_mode(0o440)).unwrap();
        assert_eq!(
            write_whole(&path, b"newer", Backup::None)
                .unwrap_err()
                .kind(),
            io::ErrorKind::PermissionDenied
        );
    }
}
