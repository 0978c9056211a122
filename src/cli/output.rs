//! Where a command's results go: standard output, or a record file that is replaced whole or not at all.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{Arg, ArgMatches, value_parser};

use super::input::{InputRecord, Remarks};
use super::{Failure, tell};
use crate::export::file::Destination;
use crate::export::lots::Lots;
use crate::export::{Export, Origin, Output, RecordItems, items};
use crate::files::atomic::is_same_file;
use crate::i18n::{Message, explain, msg, t};

pub fn argument() -> Arg {
    Arg::new("output")
        .short('o')
        .long("output")
        .value_name("OUT")
        .value_parser(value_parser!(PathBuf))
        .help(t!("cli-output"))
}

pub fn print(bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    out.write_all(bytes.as_ref())
        .and_then(|()| out.flush())
        .map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::PipeClosed,
            _ => msg!("cannot-write-stdout", cause = explain(&error)).into(),
        })
}

/// Fails if OUT is `source`, a file that the command draws on, and is not also the FILE that it rewrites.
pub fn refuse_to_replace(source: &Path, arguments: &ArgMatches) -> Result<(), Message> {
    let names_source = |name| {
        let path = arguments.try_get_one::<PathBuf>(name).ok().flatten();
        path.is_some_and(|path| is_same_file(path, source))
    };
    if names_source("output") && !names_source("file") {
        return Err(msg!("out-over-source", file = source));
    }
    Ok(())
}

/// Adds one unchanged record of the input to `output`.
pub fn export_item(export: &Export, item: InputRecord, output: &mut Output, remarks: &mut Remarks) {
    let Some(parsed) = item.parsed else {
        return export.add_unreadable(item.source, output);
    };
    if output.bytes.is_empty() {
        // Room for a whole chunk's XML, which spares copying it as it grows.
        output.bytes.reserve(2 << 20);
    }
    let id = parsed.record.id().map(compact_str::CompactString::from);
    let fields = match export.system {
        Some(_) => items::of(&parsed.record),
        None => Vec::new(),
    };
    if let Err(cause) = export.add(
        parsed,
        Origin::Unchanged(item.source),
        output,
        &mut remarks.notes,
    ) {
        remarks.failure = Some(
            msg!(
                "record-unwritable",
                id = id.as_deref().unwrap_or("–"),
                cause = cause.describe()
            )
            .into(),
        );
    } else if !fields.is_empty() {
        output.items.push(RecordItems {
            position: item.position,
            fields,
        });
    }
}

pub enum RecordFile {
    Whole(Destination<Failure>),
    Lots(Lots),
}

impl RecordFile {
    pub fn create(path: &Path, export: &Export) -> Result<Self, Failure> {
        let format = export.format;
        if path == "-" {
            Destination::stream(|bytes| print(bytes), format)
        } else {
            Destination::file(path, format, export.layout)
        }
        .map(Self::Whole)
    }

    pub fn in_lots(path: &Path, export: &Export, size: NonZeroUsize) -> Result<Self, Failure> {
        if path == "-" {
            return Err(msg!("lots-need-file").into());
        }
        Ok(Self::Lots(Lots::new(path, export.format, size)))
    }

    pub fn add(&mut self, output: Output) -> Result<(), Failure> {
        match self {
            Self::Whole(file) => file.add(output),
            Self::Lots(lots) => Ok(lots.add(output)?),
        }
    }

    pub fn commit(self) -> Result<(), Failure> {
        let told = match self {
            Self::Whole(file) => file.commit()?,
            Self::Lots(lots) => lots.commit()?,
        };
        for message in told {
            tell(&message);
        }
        Ok(())
    }
}
