//! What the end-to-end tests share.

// Each test program uses its own part of this.
#![allow(dead_code)]

use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

/// An ordinary book, as tagged text.
pub const BOOK: &str = "LDR 00000nam0#2200000###450#
001 pave-1
100 ## $a20261221d2019####m##y0frey50######ba
101 0# $afre
200 1# $aLes misérables$fVictor Hugo
214 #0 $aParis$cGallimard$d2019
215 ## $a1 volume (534 pages)$d18 cm
";

/// A temporary folder in which Pavé runs, in English and with a home of its own.
pub struct Desk {
    folder: TempDir,
    home: TempDir,
}

/// How a program ended.
#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub bytes: Vec<u8>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command
            .output()
            .unwrap_or_else(|error| panic!("{command:?}: {error}"));
        Self {
            code: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
            bytes: output.stdout,
        }
    }

    /// Asserts the exit code.
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}", self.stderr);
        self
    }

    /// Asserts that standard error holds `words`.
    #[track_caller]
    pub fn tells(self, words: &str) -> Self {
        assert!(
            self.stderr.contains(words),
            "no “{words}” in: {}",
            self.stderr
        );
        self
    }

    /// Asserts success with nothing on standard error.
    #[track_caller]
    pub fn quietly(self) -> Self {
        assert_eq!(self.stderr, "");
        self.exits(0)
    }
}

impl Desk {
    pub fn new() -> Self {
        Self {
            folder: TempDir::new().unwrap(),
            home: TempDir::new().unwrap(),
        }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The value of `PAVE_HOME`.
    pub fn home(&self) -> &Path {
        self.home.path()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    #[track_caller]
    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// The names of the folder's files, sorted.
    pub fn names(&self) -> Vec<String> {
        names_in(self.folder.path())
    }

    /// Any program, to be run in the folder.
    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command
            .args(arguments)
            .current_dir(self.folder.path())
            .env("PAVE_HOME", self.home())
            .env("PAVE_OFFLINE", "1");
        command
    }

    pub fn pave_command(&self, arguments: &[&str]) -> Command {
        let language: &[&str] = if arguments.contains(&"--lang") {
            &[]
        } else {
            &["--lang", "en"]
        };
        self.command(pave_program(), &[arguments, language].concat())
    }

    pub fn pave(&self, arguments: &[&str]) -> Run {
        Run::of(&mut self.pave_command(arguments))
    }

    /// Runs an outside tool, such as `yaz-marcdump`.
    pub fn tool(&self, program: &str, arguments: &[&str]) -> Run {
        Run::of(&mut self.command(program, arguments))
    }
}

pub fn pave_program() -> &'static str {
    env!("CARGO_BIN_EXE_pave")
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = folder.read_dir().unwrap();
    let mut names: Vec<_> = entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

/// A path in the folder of standards and real files that CI keeps beside the checkout.
pub fn shared(path: &str) -> String {
    format!("{}/../shared/{path}", env!("CARGO_MANIFEST_DIR"))
}

/// The path of one of the real files.
pub fn real(name: &str) -> String {
    shared(&format!("records/{name}"))
}

/// The names of all the real files that hold records.
pub fn real_files() -> Vec<String> {
    let names = |folder: &'static str| {
        names_in(Path::new(&real(folder)))
            .into_iter()
            .map(move |name| format!("{folder}{name}"))
    };
    let holds_records = |name: &String| {
        [".mrc", ".xml", ".txt"]
            .iter()
            .any(|end| name.ends_with(end))
            && !name.starts_with("sudoc-cbs")
    };
    names("")
        .chain(names("sudoc-rdafr/"))
        .filter(holds_records)
        .collect()
}
