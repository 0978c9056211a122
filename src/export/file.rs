//! A record file being written, with its rejects: for a save, an export or a command.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::rejects::Rejects;
use super::{Layout, Output};
use crate::files::atomic::{AtomicFile, Backup, cannot_write};
use crate::formats::Format;
use crate::i18n::{Message, msg};

/// Where the rejects go when the records go to no file.
const STREAM: &str = "stdout";

type Print<E> = fn(&[u8]) -> Result<(), E>;

enum Sink<E> {
    File(AtomicFile),
    Stream(Print<E>),
}

/// Dropped without [`Destination::commit`], it leaves its files as they were. `E` is the caller's kind of failure.
pub struct Destination<E> {
    path: PathBuf,
    separator: &'static str,
    footer: &'static str,
    sink: Sink<E>,
    rejects: Rejects,
    written: usize,
}

impl<E: From<Message>> Destination<E> {
    pub fn file(path: &Path, format: Format, layout: Layout) -> Result<Self, E> {
        let file = AtomicFile::of(path).map_err(|error| cannot_write(path, &error))?;
        // Nothing belongs beside a device or a pipe.
        let is_a_file = path.is_file() || !path.exists();
        Self::start(
            path,
            format,
            layout,
            Sink::File(file),
            if is_a_file { path } else { Path::new(STREAM) },
        )
    }

    pub fn stream(print: Print<E>, format: Format) -> Result<Self, E> {
        Self::start(
            Path::new(STREAM),
            format,
            Layout::Own,
            Sink::Stream(print),
            Path::new(STREAM),
        )
    }

    fn start(
        path: &Path,
        format: Format,
        layout: Layout,
        sink: Sink<E>,
        rejects: &Path,
    ) -> Result<Self, E> {
        let (header, footer) = match layout {
            Layout::Own => (format.header(), format.footer()),
            // They come with the first and the last record.
            Layout::Kept => ("", ""),
        };
        let mut destination = Self {
            path: path.to_owned(),
            separator: format.separator(),
            footer,
            sink,
            rejects: Rejects::beside(rejects),
            written: 0,
        };
        destination.write(header.as_bytes())?;
        Ok(destination)
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), E> {
        match &mut self.sink {
            Sink::File(file) => file
                .write_all(bytes)
                .map_err(|error| cannot_write(&self.path, &error).into()),
            Sink::Stream(print) => print(bytes),
        }
    }

    pub fn add(&mut self, output: Output) -> Result<(), E> {
        let bytes = match output.bytes.strip_prefix(self.separator.as_bytes()) {
            Some(first) if self.written == 0 => first,
            _ => &output.bytes,
        };
        self.write(bytes)?;
        self.written += output.written;
        let kept = output
            .rejected
            .into_iter()
            .try_for_each(|rejected| self.rejects.add(rejected));
        Ok(kept.map_err(|error| cannot_write(&self.path, &error))?)
    }

    /// Gives what there is to tell: where the rejects are, and that a file was not replaced by an empty one.
    pub fn commit(mut self) -> Result<Vec<Message>, E> {
        self.write(self.footer.as_bytes())?;
        let failed = |error| cannot_write(&self.path, &error);
        // The rejects are made safe first, since the file may be the one that they came from.
        let mut told = Vec::from_iter(self.rejects.commit().map_err(failed)?);
        match self.sink {
            Sink::File(_) if self.written == 0 && self.path.is_file() => {
                told.push(msg!("nothing-written", file = self.path.as_path()));
            }
            Sink::File(file) => file.commit(Backup::Keep).map_err(failed)?,
            Sink::Stream(_) => {}
        }
        Ok(told)
    }
}
