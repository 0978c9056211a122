//! The file that a command reads: opened, streamed on every core, its repairs told in order.

use std::fs::File;
use std::io::{IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::vec::Drain;

use clap::{Arg, ArgMatches, value_parser};
use indicatif::{ProgressBar, ProgressStyle};

use super::doubts::Doubts;
use super::selection::Selection;
use super::{Failure, Outcome, diagnostic, tell, write_diagnostics};
use crate::export::SourceBytes;
use crate::formats::stream::{self, Cores, Position, Stopped};
use crate::formats::{Charset, Chunk, Note, NoteKind, Parsed, ReadError, Reader};
use crate::i18n::{Message, msg, t};

pub fn arguments() -> [Arg; 2] {
    let charset = |name: &str| {
        Charset::named(name).ok_or_else(|| t!("charset-unknown", known = Charset::USUAL.join(", ")))
    };
    [
        Arg::new("file")
            .value_name("FILE")
            .required(true)
            .value_parser(value_parser!(PathBuf))
            .help(t!("cli-file")),
        Arg::new("from-encoding")
            .long("from-encoding")
            .value_name("NAME")
            .value_parser(charset)
            .help(t!("cli-from-encoding")),
    ]
}

/// One record of the input, as a command is given it.
pub struct InputRecord<'a> {
    pub position: Position,
    pub source: SourceBytes<'a>,
    /// `None` when the bytes could not be read; that has been told.
    pub parsed: Option<Parsed>,
    pub padding: Padding<'a>,
}

/// The line breaks and the like that some systems put round an ISO 2709 record; in XML, all that is no record.
#[derive(Clone, Copy)]
pub struct Padding<'a> {
    pub before: &'a [u8],
    pub after: &'a [u8],
}

/// What a command has to say about one record.
#[derive(Default)]
pub struct Remarks {
    pub notes: Vec<Note>,
    /// Why the record was not written.
    pub failure: Option<Note>,
}

impl Remarks {
    /// Takes over the repairs of a record that was read, or the reason why it was not.
    fn take_from(&mut self, read: Result<Parsed, Note>) -> Option<Parsed> {
        match read {
            Ok(mut parsed) => {
                self.notes = std::mem::take(&mut parsed.notes);
                Some(parsed)
            }
            Err(cause) => {
                self.failure = Some(msg!("record-unreadable", cause = cause.describe()).into());
                None
            }
        }
    }
}

/// A record file, or standard input, opened for one pass.
pub struct Input {
    pub path: PathBuf,
    pub reader: Reader<'static>,
    size: Option<u64>,
    selection: Option<Selection>,
    cores: Cores,
}

impl Input {
    /// The command's first FILE.
    pub fn from_arguments(arguments: &ArgMatches) -> Result<Self, Message> {
        Self::open(
            arguments
                .get_one::<PathBuf>("file")
                .map_or(Path::new("-"), PathBuf::as_path),
            arguments,
        )
    }

    pub fn open(path: &Path, arguments: &ArgMatches) -> Result<Self, Message> {
        let selection = Selection::asked(arguments)?;
        let open = || {
            let (source, size): (Box<dyn Read + Send>, _) = if path == "-" {
                (Box::new(std::io::stdin()), None)
            } else {
                (
                    Box::new(File::open(path)?),
                    path.metadata().ok().map(|metadata| metadata.len()),
                )
            };
            Ok(Self {
                path: path.to_owned(),
                reader: Reader::open(source, arguments.get_one("from-encoding").copied())?,
                size,
                selection,
                cores: Cores::All,
            })
        };
        open().map_err(|error: ReadError| error.about(path))
    }

    /// For work that must meet the records in their order.
    pub fn use_one_core(&mut self) {
        self.cores = Cores::One;
    }

    /// Calls `work` on each record that `--where` takes, with the part of the results that its chunk is building,
    /// then `deliver` on those parts in the file's order.
    pub fn process<T: Default>(
        &mut self,
        work: impl Fn(InputRecord, &mut T, &mut Remarks) + Sync,
        deliver: impl FnMut(T) -> Result<(), Failure> + Send,
    ) -> Result<Outcome, Failure> {
        let one_by_one = |run: Drain<InputRecord>, part: &mut T, remarks: &mut [Remarks]| {
            for (item, remarks) in run.zip(remarks) {
                work(item, part, remarks);
            }
        };
        self.process_runs(1, one_by_one, deliver)
    }

    /// The same, for work that takes up to `length` records at a time.
    pub fn process_runs<T: Default>(
        &mut self,
        length: usize,
        work: impl Fn(Drain<InputRecord>, &mut T, &mut [Remarks]) + Sync,
        mut deliver: impl FnMut(T) -> Result<(), Failure> + Send,
    ) -> Result<Outcome, Failure> {
        let decoder = self.reader.decoder();
        let progress = self.progress_bar();
        let path = self.path.as_path();
        let selection = self.selection.as_ref();
        let mut outcome = Outcome::Done;
        let mut doubts = Doubts::default();
        let work_on_chunk = |chunk: &Chunk| {
            let mut worked = ChunkResult::<T>::default();
            let mut items = Vec::new();
            let mut positions = Vec::new();
            let mut remarks = Vec::<Remarks>::new();
            for run in stream::positioned(chunk).collect::<Vec<_>>().chunks(length) {
                for &(position, piece) in run {
                    let read = decoder.decode(&chunk.bytes, piece);
                    if let (Some(selection), Ok(parsed)) = (selection, &read)
                        && !selection.takes(&parsed.record)
                    {
                        continue;
                    }
                    positions.push(position);
                    let parsed = remarks.push_mut(Remarks::default()).take_from(read);
                    let source = SourceBytes {
                        bytes: &chunk.bytes[piece.range.clone()],
                        decoder,
                    };
                    let padded = piece.padded_range();
                    let padding = Padding {
                        before: &chunk.bytes[padded.start..piece.range.start],
                        after: &chunk.bytes[piece.range.end..padded.end],
                    };
                    items.push(InputRecord {
                        position,
                        source,
                        parsed,
                        padding,
                    });
                }
                work(items.drain(..), &mut worked.part, &mut remarks);
                for (position, remarks) in positions.drain(..).zip(remarks.drain(..)) {
                    worked.tell(path, position, &remarks);
                }
            }
            worked
        };
        let streamed = stream::for_each_chunk_on(
            self.cores,
            &mut self.reader,
            work_on_chunk,
            |chunk, worked| {
                if worked.has_faults {
                    outcome = Outcome::Faults;
                }
                doubts.append(worked.doubts);
                progress.set_position(chunk.utf16_offset.unwrap_or(chunk.offset));
                if !worked.told.is_empty() {
                    progress.suspend(|| write_diagnostics(&worked.told));
                }
                // Results shown on the terminal must not be drawn over.
                if std::io::stdout().is_terminal() {
                    progress.suspend(|| deliver(worked.part))
                } else {
                    deliver(worked.part)
                }
            },
        );
        progress.finish_and_clear();
        for cause in doubts.messages() {
            tell(&msg!("in-file", file = path, cause = cause));
        }
        streamed.map_err(|stopped| match stopped {
            Stopped::Reading(error) => ReadError::Io(error).about(path).into(),
            Stopped::Delivering(failure) => failure,
        })?;
        let not_found = selection.map(Selection::remarks).unwrap_or_default();
        for remark in self.reader.remark().into_iter().chain(not_found) {
            tell(&msg!("in-file", file = path, cause = remark));
        }
        if self.reader.lacks_records() {
            outcome = Outcome::Faults;
        }
        Ok(outcome)
    }

    /// Drawn only on a terminal, and only for a file that takes a while.
    fn progress_bar(&self) -> ProgressBar {
        let style = ProgressStyle::with_template("{wide_bar} {percent:>3} %");
        let bar = self
            .size
            .filter(|&size| size > 20 << 20)
            .map_or_else(ProgressBar::hidden, ProgressBar::new);
        bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
    }
}

/// A command's results for one chunk, and what is to be told of its records.
#[derive(Default)]
struct ChunkResult<T> {
    part: T,
    /// Lines for standard error.
    told: String,
    doubts: Doubts,
    has_faults: bool,
}

impl<T> ChunkResult<T> {
    fn tell(&mut self, path: &Path, position: Position, remarks: &Remarks) {
        self.has_faults |= remarks.failure.is_some();
        for note in remarks.notes.iter().chain(&remarks.failure) {
            if note.kind == NoteKind::CharsetDoubtful {
                self.doubts.add(position, note);
            } else {
                self.told += &diagnostic(&msg!(
                    "in-file",
                    file = path,
                    cause = position.describe(note)
                ));
            }
        }
    }
}
